"""The conditions on the teeth in words and numbers: for the sheet's table, for the note and for the console."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tmm_plans._drawing.display import Words, plain, words
from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.steps import rule_of
from tmm_plans._solution.substitution import worked
from tmm_plans._solution.wording import Wording
from tmm_plans._solution.working import listed
from tmm_plans._words.catalogue import Phrase

from ..formulas import in_line
from .conditions import Limit, ToothSet, exactly


@record
class Check:
    """A row of the table."""

    condition: str
    working: Words
    met: bool | None  # None for a row that only finds a value


def verdict(met: bool) -> Phrase:
    return Phrase("planetary.met" if met else "planetary.not_met")


def check_rows(names: Wording, teeth: ToothSet) -> list[list[Words]]:
    rows = [[names.phrase(f"planetary.column.{key}") for key in ("condition", "check", "verdict")]]
    for check in _checks(names, teeth):
        result = words("–") if check.met is None else names.phrase(verdict(check.met).key)
        rows.append([names.phrase(f"planetary.condition.{check.condition}"), check.working, result])
    return rows


def _checks(names: Wording, teeth: ToothSet) -> Iterator[Check]:
    yield Check("ratio", in_line(worked(names, teeth.ratio)), None)
    if teeth.deviation:
        yield _deviation(names, teeth, teeth.deviation)
    yield _coaxiality(teeth)
    if teeth.reducer.planets > 1:
        yield _neighbourhood(names, teeth)
        yield _assembly(names, teeth)
    for condition, limits in (("least_teeth", teeth.least_teeth), ("difference", teeth.least_differences)):
        if limits:
            yield Check(condition, limit_words(limits), all(limit.met for limit in limits))


def _deviation(names: Wording, teeth: ToothSet, deviation: Quantity) -> Check:
    """Its numbers stand without the formula in symbols, as the sheet has no symbol for the required ratio."""
    met, calculation = teeth.met["ratio"], worked(names, deviation)
    substitution = calculation[len(rule_of(deviation).formula) :]
    limit = words(" ≤ " if met else " > ", names.amount(teeth.tolerance))
    return Check("deviation", words(deviation.name, in_line(substitution), limit), met)


def _coaxiality(teeth: ToothSet) -> Check:
    met = teeth.met["coaxiality"]
    rule = listed((in_line(span.symbols) for span in teeth.spans), " = ")
    numbers = (in_line(span.written(lambda z: (str(z.size),))) for span in teeth.spans)
    return Check("coaxiality", words(rule, ":  ", listed(numbers, " = " if met else " ≠ ")), met)


def _neighbourhood(names: Wording, teeth: ToothSet) -> Check:
    met, sides = teeth.met["neighbourhood"], (teeth.sine, teeth.bound)
    numbers = listed(map(names.amount, sides), " > " if met else " ≤ ")
    return Check("neighbourhood", words(listed(map(_rule, sides), " > "), ":  ", numbers, _where(names, teeth.k)), met)


def _assembly(names: Wording, teeth: ToothSet) -> Check:
    met = teeth.met["assembly"]
    value = str(exactly(teeth.assembly)).replace("-", "−")
    remark = names.phrase("planetary.whole" if met else "planetary.never_whole")
    return Check("assembly", words(_rule(teeth.assembly), f" = {value}", _where(names, teeth.turns), ", ", remark), met)


def _rule(quantity: Quantity) -> Words:
    assert quantity.formula
    return in_line(quantity.formula.symbols)


def _where(names: Wording, quantity: Quantity) -> Words:
    return words("  (", names.stated(quantity), ")")


def _against_limit(limit: Limit, space: str) -> Words:
    sign = "≥" if limit.met else "<"
    return words(in_line(limit.teeth.symbols), f" = {limit.count} {sign} {limit.least}".replace(" ", space))


def limit_words(limits: Sequence[Limit]) -> Words:
    """As z₁ = 18 ≥ 17; z₄ − z₃ = 94 ≥ 8."""
    return listed((_against_limit(limit, "\u00a0") for limit in limits), "; ")


def in_plain_text(teeth: ToothSet, condition: str) -> dict[str, Phrase]:
    """The name of a condition and its numbers, for the console and for a warning."""
    numbers = Phrase(f"planetary.numbers.{condition}", _numbers(teeth, condition))
    return {"condition": Phrase(f"planetary.condition.{condition}"), "numbers": numbers}


def _numbers(teeth: ToothSet, condition: str) -> dict[str, object]:
    match condition:
        case "ratio":
            assert teeth.wanted and teeth.deviation
            return {"wanted": teeth.wanted.size, "deviation": teeth.deviation.size, "tolerance": teeth.tolerance.size}
        case "coaxiality":
            return {"first": round(teeth.spans[0].exact), "second": round(teeth.spans[1].exact)}
        case "neighbourhood":
            return {"rule": plain(_rule(teeth.sine)), "sine": teeth.sine.size, "bound": teeth.bound.size}
        case "assembly":
            return {"rule": plain(_rule(teeth.assembly)), "whole": exactly(teeth.assembly), "turns": teeth.turns.size}
        case _:
            return {"limits": [plain(_against_limit(limit, " ")) for limit in teeth.limits]}
