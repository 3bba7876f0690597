"""Marks the results that a student calculated in a topic, against the quantities of that topic's solution.

A result that is off is worked out again by its own formula from the student's earlier results. If that gives their
number, the mistake is an earlier one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from .._solution.expression import Quantity
from .._solution.rounding import magnitude, to_decimals
from .._solution.topic import Solution
from .._task.units import LENGTH
from .._words.catalogue import say, spelt
from .answers import Calculated
from .meanings import Meaning, fault, meanings_of
from .result import Mark, Marking, Status
from .rules import Tolerance
from .stated import Key, Rank, Statements, key_of

_BEST_FIRST: tuple[Status, ...] = ("ok", "follows", "wrong")
_ABSURD = 10  # times the right value: what a student's results lead to is not told if it is further off
_COLUMN_FIGURES = range(3, 7)  # that the greatest number in a column of a table may have


def mark_calculations(solution: Solution, rows: Sequence[Calculated], tolerance: Tolerance) -> Marking:
    """The marks are in the order of the solution."""
    statements = Statements(solution)
    judge = _Judge(statements, tolerance)
    answers = [sorted(meanings_of(solution, statements, row), key=_remoteness) for row in rows]
    answers.sort(key=lambda meanings: statements.order[key_of(meanings[0].quantity)])
    marks, unjudged, understood = [], [], list[str]()
    for meanings in answers:
        answer = min(meanings, key=lambda meaning: _BEST_FIRST.index(judge.verdict(meaning)[0]))
        status, due = judge.verdict(answer)
        if status == "wrong" and key_of(answer.quantity) in statements.of_drawing:
            unjudged.append(_remark(solution, answer, "own_scales"))
            continue
        if status == "wrong" and _position_is_guessed(statements, answer):
            raise fault(solution, answer.row, "result_position", names=statements.positions)
        marks.append(_mark(solution, answer, status, due))
        understood += _how_read(solution, answer)
        judge.remember(answer, status)
    return Marking(tuple(marks), tuple(unjudged), understood=tuple(understood))


def _remoteness(meaning: Meaning) -> float:
    """By how many orders the number misses the right one. A wrong number is taken in the meaning that is nearest."""
    size, right = abs(meaning.size), abs(meaning.quantity.size)
    return abs(math.log10(size) - math.log10(right)) if size and right else math.inf


def _position_is_guessed(statements: Statements, answer: Meaning) -> bool:
    """A row with no position was taken in the one that the chapter works, but it may be right in another."""
    row, quantity = answer.row, answer.quantity
    if row.position or "@" in row.item or not quantity.position or len(statements.positions) == 1:
        return False
    return answer.stated.rank != Rank.FOUND or key_of(quantity) in statements.in_chapter


def _in_si(quantity: Quantity) -> float:
    """The size of its unit. One formula may take a length in metres, and the next in millimetres."""
    return replace(quantity, size=1.0).si


class _Judge:
    """Judges one student's results, in the order of the solution."""

    def __init__(self, statements: Statements, tolerance: Tolerance) -> None:
        self._statements, self._tolerance = statements, tolerance
        self._written: dict[Key, float] = {}  # all that the student has shown so far, in SI units
        self._mistaken: dict[Key, float] = {}  # those of them that are off

    def remember(self, answer: Meaning, status: Status) -> None:
        self._written[key_of(answer.quantity)] = answer.size * _in_si(answer.quantity)
        if status != "ok":
            self._mistaken[key_of(answer.quantity)] = answer.size * _in_si(answer.quantity)

    def verdict(self, answer: Meaning) -> tuple[Status, float | None]:
        """The status, and what the student's own results lead to if the quantity rests on a mistaken one.

        A student may go on from the rounded numbers that they wrote, or from all the figures in their calculator.
        """
        quantity = answer.quantity
        if self._fits(answer, quantity.size) or self._is_as_tabled(answer):
            return "ok", None
        after_mistakes = self._worked_from(quantity, self._mistaken)
        if self._fits(answer, after_mistakes) or self._fits(answer, self._worked_from(quantity, self._written)):
            return "ok" if after_mistakes is None else "follows", None
        return "wrong", after_mistakes

    def _fits(self, answer: Meaning, due: float | None) -> bool:
        """A number that is rounded as the note rounds it always passes. A count has to be exact."""
        if due is None:
            return False
        quantity, miss = answer.quantity, answer.size - due
        if quantity.is_direction:
            return abs(math.remainder(miss, 360)) <= self._tolerance.degrees + 1e-9
        if isinstance(quantity.size, int):
            return abs(miss) <= 1e-9
        last_figure = 10.0 ** (magnitude(due) + 1 - quantity.figures) if due else 0.0
        return abs(miss) <= max(self._tolerance.calculated * abs(due), last_figure / 2) + 1e-9

    def _is_as_tabled(self, answer: Meaning) -> bool:
        """A column of values by position has the decimals of its greatest number, so a small one has few figures."""
        quantity = answer.quantity
        if not quantity.position:
            return False
        column = (each.quantity for each in self._statements.all if each.symbols == answer.stated.symbols)
        top = magnitude(max(abs(each.size) for each in column))
        printed = (to_decimals(quantity.size, figures - 1 - top) for figures in _COLUMN_FIGURES)
        return any(math.isclose(answer.size, each) for each in printed)

    def _worked_from(self, quantity: Quantity, own: Mapping[Key, float]) -> float | None:
        """The value of a quantity's formula with the student's `own` numbers in it and in all that it rests on.

        It is None if none of them goes into it, or if the formula has no value with them.
        """
        worked: dict[Key, float | None] = {key_of(quantity): None}

        def taken(operand: Quantity) -> float | None:
            key = key_of(operand)
            if key not in worked:
                worked[key] = None  # two quantities may each be checked by the other
                worked[key] = own[key] if key in own else again(operand)
            return worked[key]

        def read(operand: Quantity) -> float:
            value = taken(operand)
            return operand.size if value is None else value / _in_si(operand)

        def again(each: Quantity) -> float | None:
            each = self._statements.worked(each)
            if each.formula is None or all(taken(operand) is None for operand in each.operands):
                return None
            value = each.formula.value(read) * _in_si(each)
            is_magnitude = each.size * each.formula.exact < 0
            return abs(value) if is_magnitude else value

        try:
            value = again(quantity)
        except (ArithmeticError, ValueError):
            return None
        return value / _in_si(quantity) if value is not None and math.isfinite(value) else None


# What the student is told


def _mark(solution: Solution, answer: Meaning, status: Status, due: float | None) -> Mark:
    """A length that was not given in metres is told in millimetres."""
    row, quantity, names = answer.row, answer.quantity, solution.names
    title = spelt(names.language, solution.topic.title)
    unit, factor = ("mm", 1000) if answer.metres and quantity.unit == "length" else (quantity.unit, 1)

    def shown(size: float) -> float:
        return float(f"{size * factor:.15g}")

    def amount(size: float) -> str:
        number, text = names.number(shown(size), max(4, quantity.figures)), names.unit_text(unit)
        return f"{number}{text}" if unit == "degree" else f"{number} {text}".strip()

    message = ""
    if status == "wrong":
        plan = ". ".join(filter(None, (title, spelt(names.language, answer.stated.name))))
        given = say(names.language, "marking.drawn", plan=plan, item=row.item, value=amount(answer.size))
        key, size = "marking.should_be", quantity.size
        if due is not None and abs(size) / _ABSURD <= abs(due) <= abs(size) * _ABSURD:
            key, size = "marking.should_then", due
        message = f"{given} {say(names.language, key, item=row.item, value=amount(size))}"
    return Mark(
        solution.topic.name,
        quantity.position or "",
        row.item,
        status,
        shown(answer.size),
        shown(quantity.size),
        unit if isinstance(unit, str) else "",
        cause="unknown" if status == "wrong" else None,
        message=message,
        title=title,
        id=quantity.id,
    )


def _how_read(solution: Solution, answer: Meaning) -> Iterator[str]:
    if answer.metres:
        yield _remark(solution, answer, "unit_taken", unit=LENGTH.unit(answer.metres).label(solution.task.language))
    if answer.row.position and not answer.quantity.position:
        yield _remark(solution, answer, "in_no_position", name=answer.row.position)


def _remark(solution: Solution, answer: Meaning, key: str, **values: str) -> str:
    language = solution.task.language
    title = spelt(language, solution.topic.title)
    return say(language, f"marking.{key}", topic=title, item=answer.row.item, **values)
