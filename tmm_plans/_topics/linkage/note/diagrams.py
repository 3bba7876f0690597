"""The chapter on the kinematic diagrams: their scale factors, and their values beside those of the plans."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Span, words
from tmm_plans._solution.expression import PI, Constant, Quantity, Size, found, given, on_paper, whole
from tmm_plans._solution.scales import Scale
from tmm_plans._solution.wording import Text

from ..analysis.diagrams import ALLOWED, diagrams_of
from ..views.constructions.diagrams import ORDERS, Symbols
from .manuscript import Manuscript
from .pictures import show_construction
from .positions import by_position, fixed_point


def write_diagrams(note: Manuscript) -> None:
    study, factors = note.study, note.scales.factors("diagrams")
    diagrams = diagrams_of(study)
    symbols, driver = Symbols(note.context, diagrams), study.mechanism.driver
    note.chapter("constructions:title")
    note.section(note.plain("constructions:drawing"))
    note.say("constructions:method", link=diagrams.link, name=symbols.name(0))
    show_construction(note, "diagrams", note.plain("constructions:figure", link=diagrams.link))
    note.say("constructions:period")
    turned = whole(round(diagrams.period * abs(driver.speed) / math.pi)) * PI
    period = note.calculate(Span("T"), turned / given(Span("ω", driver.link), abs(driver.speed)), "constructions:time")
    length = given(Span("L"), round(diagrams.period / factors["time"]))
    note.say("constructions:length", length=note.equals("L", length, "mm"))
    inverted = note.names.notation.scale == "mm-per"
    mu_t = note.calculate(symbols.mu(None), length / period if inverted else period / length, _unit(symbols, None))
    before = Scale(note.names, "", factors[ORDERS[0]], symbols.factor(0, factors[ORDERS[0]]))
    note.say("constructions:chords", name=symbols.name(0), scale=before.stated, count=str(len(diagrams.ends) - 1))
    mus = [before.factor]
    for order in (1, 2):
        millimetres = round(factors[ORDERS[order - 1]] / (factors["time"] * factors[ORDERS[order]]))
        distance = given(Span("H", str(order)), millimetres)
        stated = note.equals(Span("H", str(order)), distance, "mm")
        note.say(f"constructions:pole_{order}", name=symbols.name(order), distance=stated)
        rule = mus[-1] * distance / mu_t if inverted else mus[-1] / (mu_t * distance)
        mus.append(note.calculate(symbols.mu(order), rule, _unit(symbols, order)))
    note.section(note.plain("constructions:comparison"))
    for order in (1, 2):
        _compare(note, symbols, order, mus[order], factors[ORDERS[order]])
    note.say("constructions:all")
    by_position(note, "constructions:table", diagrams.indices, [*_rows(note, symbols, 1), *_rows(note, symbols, 2)])
    within = max(symbols.rate(order).gaps.max() for order in (1, 2)) <= ALLOWED
    note.say("constructions:worst", first=symbols.worst(1), second=symbols.worst(2))
    note.add("constructions:within" if within else "constructions:beyond", limit=symbols.percent(ALLOWED))


def _unit(symbols: Symbols, order: int | None) -> str:
    """The key of a factor's unit."""
    quantity = "time" if order is None else symbols.quantity(order)
    return f"constructions:{symbols.context.names.notation.scale}.{quantity}"


def _compare(note: Manuscript, symbols: Symbols, order: int, factor: Quantity, mu: float) -> None:
    """In the first analysed position."""
    index, rate, unit = note.study.analysed[0], symbols.rate(order), symbols.quantity(order)
    station = symbols.found.station_of(note.study, index)
    # A value that would not show on the paper is only what rounding has left of a zero.
    size = float(rate.drawn[station]) * (abs(rate.drawn[station]) > 0.005 * mu)
    drawn_name, planned_name = (_marked(note, symbols, order, key) for key in ("drawn", "planned"))
    ordinate = on_paper((Span("y", symbols.letter(order)),), size / mu) if size else found(Span("y"), 0)
    note.say(f"constructions:read_{order}", position=note.context.position(index), name=symbols.name(order))
    inverted = note.names.notation.scale == "mm-per"
    drawn = note.calculate(drawn_name, ordinate / factor if inverted else ordinate * factor, unit)
    planned, peak = found(planned_name, rate.planned[station]), found(Span(symbols.letter(order), "max"), rate.peak)
    note.say(
        "constructions:against",
        planned=note.equals(planned_name, planned, unit),
        peak=note.equals(Span(symbols.letter(order), "max"), peak, unit),
    )
    gap = Size(drawn - planned) / peak * Constant("100", 100)
    note.calculate(Span("Δ", symbols.letter(order)), gap, "percent")


def _marked(note: Manuscript, symbols: Symbols, order: int, key: str) -> Span:
    name = symbols.name(order)
    return Span(name.base, name.sub, note.plain(f"constructions:index.{key}"))


def _rows(note: Manuscript, symbols: Symbols, order: int) -> list[list[Text]]:
    rate, unit = symbols.rate(order), note.unit(symbols.quantity(order))
    places = max(0, 2 - math.floor(math.log10(rate.peak or 1)))
    rows: list[list[Text]] = [
        [words(_marked(note, symbols, order, key), f", {unit}"), *(fixed_point(note, size, places) for size in sizes)]
        for key, sizes in (("drawn", rate.drawn), ("planned", rate.planned))
    ]
    gaps = (fixed_point(note, 100 * gap, 1) for gap in rate.gaps)
    return [*rows, [words(Span("Δ", symbols.letter(order)), ", %"), *gaps]]
