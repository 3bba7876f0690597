"""Sheet 3: a planetary reducer, drawn as any train is, and the table of the conditions on its teeth."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.entries import Entry
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.wording import Wording

from ..train.views.panels import link_rows, train_entries
from .conditions import Limit, ToothSet
from .solution import planetary_of

_RATIO = Span("u", "1H")


def entries(setting: Setting) -> list[Entry]:
    planetary, names = planetary_of(setting.task), setting.names
    teeth, gearing = planetary.teeth, planetary.gearing
    rows = [[names.phrase(f"planetary.column.{key}") for key in ("condition", "check", "verdict")]]
    for name, check, met in _checks(names, teeth):
        verdict = words("–") if met is None else names.phrase("planetary.met" if met else "planetary.not_met")
        rows.append([names.phrase(f"planetary.condition.{name}"), check, verdict])
    tables = {"train.links": link_rows(names, gearing), "planetary.conditions": rows}
    return train_entries(setting, "planetary", gearing, tables, teeth.reducer.planets)


def limit_words(limits: Sequence[Limit]) -> Words:
    """As z₁ = 18 ≥ 17; z₄ − z₃ = 94 ≥ 8."""
    line: Words = ()
    for wheels, count, least in limits:
        terms = words(*(part for wheel in wheels for part in (" − ", Span("z", wheel))))[1:]
        line += words("; ", terms, f"\u00a0=\u00a0{count}\u00a0{'≥' if count >= least else '<'}\u00a0{least}")
    return line[1:]


def _checks(names: Wording, teeth: ToothSet) -> Iterator[tuple[str, Words, bool | None]]:
    """The rows of the table: a name, a formula with its numbers, and whether it is met."""
    reducer, scheme, met, number = teeth.reducer, teeth.reducer.scheme, teeth.met, names.number
    (z1, z2, z3, z4), (s1, s2, s3, s4) = teeth.teeth, (Span("z", wheel) for wheel in scheme.wheels)
    sign, k, ratio = " − " if scheme.alike else " + ", reducer.planets, float(teeth.ratio)
    if scheme.single:
        formula = words(s4, "/", s1, f" = 1 + {z4}/{z1}")
    else:
        formula = words(s2, "·", s4, "/(", s1, "·", s3, f") = 1{sign}{z2}·{z4}/({z1}·{z3})")
    yield "ratio", words(_RATIO, f" = 1{sign}", formula, f" = {number(ratio, 5)}"), None
    if reducer.ratio:
        within = (
            f"{number(100 * teeth.deviation, 3)} % {'≤' if met['ratio'] else '>'} {number(100 * reducer.tolerance)} %"
        )
        wanted = number(reducer.ratio, 5)
        wanted = f"({wanted})" if reducer.ratio < 0 else wanted
        yield "deviation", words("|", _RATIO, f"/{wanted} − 1| = {within}"), met["ratio"]
    first, second = (" + " if mesh > 0 else " − " for mesh in (scheme.first, scheme.second))
    equal = "=" if met["coaxiality"] else "≠"
    yield (
        "coaxiality",
        words(s1, first, s2, " = ", s4, second, s3, f":  {z1}{first}{z2} {equal} {z4}{second}{z3}"),
        met["coaxiality"],
    )
    if k > 1:
        (sine, bound), (turns, whole) = teeth.neighbourhood, teeth.assembly
        rule = words("sin(180°/k) > (", Span("z", teeth.larger_planet), " + 2)/(", s1, first, s2, ")")
        more = ">" if met["neighbourhood"] else "≤"
        yield "neighbourhood", words(rule, f":  {number(sine)} {more} {number(bound)}  (k = {k})"), met["neighbourhood"]
        verdict = names.phrase("planetary.whole" if met["assembly"] else "planetary.never_whole")
        value = str(whole).replace("-", "−")
        yield "assembly", words(s1, "·", _RATIO, f"·(1 + k·p)/k = {value}  (p = {turns}), ", verdict), met["assembly"]
    for name, wheels in (("least_teeth", 1), ("difference", 2)):
        if limits := [limit for limit in teeth.limits if len(limit[0]) == wheels]:
            yield name, limit_words(limits), all(count >= least for _, count, least in limits)
