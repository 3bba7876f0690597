"""Marks the results that a student calculated in a topic, against the quantities of that topic's solution.

A result that is off is worked out again by its own formula from the student's earlier results. If that gives their
number, the mistake is an earlier one.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence

from .._drawing.display import plain
from .._record import record
from .._solution.expression import Quantity
from .._solution.rounding import magnitude
from .._solution.topic import Result, Solution
from .._solution.wording import unit_text
from .._task import spelling, units
from .._words.catalogue import LANGUAGES, say, spelt
from .._words.problems import Problem, TaskError
from .answers import Calculated
from .result import Mark, Status

_Key = tuple[str, float]  # a quantity's id and true size, since an id may come again with another value
_IGNORED = str.maketrans("", "", " _{}()[],.^")
_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУавсекморху", "ABCEHKMOPTXYabcekmopxy")
_TIMES = re.compile(r"[*·⋅∙•×]")
_KILO = ("k", "к")


@record
class _Answer:
    """A row of the table, with the result that it names and its number in that result's unit."""

    row: Calculated
    result: Result
    quantity: Quantity
    size: float


def mark_calculations(solution: Solution, rows: Sequence[Calculated], share: float) -> list[Mark]:
    """The marks are in the order of the solution. `share` is the part of a value by which it may be off."""
    results = [(result, result.quantity) for result in solution.results() if result.quantity]
    order = _order_of_working([quantity for _, quantity in results])
    answers = sorted((_understood(solution, results, row) for row in rows), key=lambda one: order[_key(one.quantity)])
    written: dict[_Key, float] = {}  # all that the student has shown so far
    mistaken: dict[_Key, float] = {}  # those of them that are off
    marks = []
    for answer in answers:
        status, due = _judged(answer, written, mistaken, share)
        marks.append(_mark(solution, answer, status, due))
        written[_key(answer.quantity)] = answer.size
        if status != "ok":
            mistaken[_key(answer.quantity)] = answer.size
    return marks


# Judging


def _judged(
    answer: _Answer, written: Mapping[_Key, float], mistaken: Mapping[_Key, float], share: float
) -> tuple[Status, float | None]:
    """The status, and what the student's own results lead to if the quantity rests on a mistaken one.

    A student may go on from the rounded numbers that they wrote down, or from all the figures in their calculator.
    """
    quantity = answer.quantity

    def fits(due: float | None) -> bool:
        return due is not None and abs(answer.size - due) <= _allowance(quantity, due, share)

    if fits(quantity.size):
        return "ok", None
    after_mistakes, after_all = _worked_from(quantity, mistaken), _worked_from(quantity, written)
    if fits(after_mistakes) or fits(after_all):
        return "ok" if after_mistakes is None else "follows", None
    return "wrong", after_mistakes


def _allowance(quantity: Quantity, due: float, share: float) -> float:
    """A number that is rounded as the note rounds it always passes. A count has to be exact."""
    if isinstance(quantity.size, int):
        return 1e-9
    last_figure = 10.0 ** (magnitude(due) + 1 - quantity.figures) if due else 0.0
    return max(share * abs(due), last_figure / 2) + 1e-9


def _worked_from(quantity: Quantity, own: Mapping[_Key, float]) -> float | None:
    """The value of a quantity's formula with the student's `own` numbers in it and in all that it rests on.

    It is None if none of them goes into it, or if the formula has no value with them.
    """
    worked: dict[int, float | None] = {}

    def taken(operand: Quantity) -> float | None:
        if _key(operand) in own:
            return own[_key(operand)]
        if id(operand) not in worked:
            worked[id(operand)] = again(operand)
        return worked[id(operand)]

    def read(operand: Quantity) -> float:
        value = taken(operand)
        return operand.size if value is None else value

    def again(each: Quantity) -> float | None:
        if each.formula is None or all(taken(operand) is None for operand in each.operands):
            return None
        value = each.formula.value(read)
        is_magnitude = each.size * each.formula.exact < 0
        return abs(value) if is_magnitude else value

    try:
        value = again(quantity)
    except (ArithmeticError, ValueError):
        return None
    return value if value is not None and math.isfinite(value) else None


def _order_of_working(quantities: Sequence[Quantity]) -> dict[_Key, int]:
    """Numbers the quantities so that each comes after all that its formula needs."""
    order: dict[_Key, int] = {}
    seen: set[int] = set()

    def visit(quantity: Quantity) -> None:
        if id(quantity) not in seen:
            seen.add(id(quantity))
            for operand in quantity.operands:
                visit(operand)
            order.setdefault(_key(quantity), len(order))

    for quantity in quantities:
        visit(quantity)
    return order


def _key(quantity: Quantity) -> _Key:
    return quantity.id, quantity.size


def _mark(solution: Solution, answer: _Answer, status: Status, due: float | None) -> Mark:
    row, quantity, names = answer.row, answer.quantity, solution.names
    title = spelt(names.language, solution.topic.title)

    def amount(size: float) -> str:
        number, unit = names.number(size, max(4, quantity.figures)), names.unit_text(quantity.unit)
        return f"{number}{unit}" if quantity.unit == "degree" else f"{number} {unit}".strip()

    message = ""
    if status == "wrong":
        name = spelt(names.language, answer.result.name)
        given = say(names.language, "marking.drawn", plan=f"{title}. {name}", item=row.item, value=amount(answer.size))
        key, size = ("marking.should_be", quantity.size) if due is None else ("marking.should_then", due)
        message = f"{given} {say(names.language, key, item=row.item, value=amount(size))}"
    return Mark(
        solution.topic.name,
        answer.result.position or "",
        row.item,
        status,
        answer.size,
        float(quantity.size),
        quantity.unit if isinstance(quantity.unit, str) else "",
        cause="unknown" if status == "wrong" else None,
        message=message,
        title=title,
    )


# What a row names


def _understood(solution: Solution, results: Sequence[tuple[Result, Quantity]], row: Calculated) -> _Answer:
    language = solution.task.language

    def error(key: str, **values: object) -> TaskError:
        values |= {"topic": solution.topic.title, "item": row.item}
        return TaskError(Problem(row.place, f"marking.{key}", values), language)

    named = _named(results, row.item)
    if not named:
        known = dict.fromkeys(quantity.id for _, quantity in results)
        raise error("unknown_result", hint=spelling.suggestion(row.item, known))
    # A result of the whole cycle is in no position, though its row may continue one from above.
    here = [each for each in named if each[0].position == row.position]
    here = here or [each for each in named if each[0].position is None]
    if not here:
        raise error("result_position", names=list(dict.fromkeys(result.position for result, _ in named)))
    if len({_key(quantity) for _, quantity in here}) > 1:
        raise error("several_results", known=list(dict.fromkeys(quantity.id for _, quantity in here)))
    result, quantity = here[0]
    factor = _conversion(row.unit, quantity) if row.unit else 1.0
    if factor is None:
        usual = unit_text(quantity.unit, language)
        raise error("result_unit" if usual else "pure_number", unit=spelling.excerpt(row.unit), usual=usual)
    return _Answer(row, result, quantity, float(f"{row.value * factor:.15g}"))


def _named(results: Sequence[tuple[Result, Quantity]], item: str) -> list[tuple[Result, Quantity]]:
    """The results that have this id or symbol. Case counts only if it tells two of them apart, as r from R."""
    spellings: tuple[Callable[[str], str], ...] = (str, _typed, lambda name: _typed(name).lower().replace("*", ""))
    for spell in spellings:
        by_id = [each for each in results if spell(each[1].id) == spell(item)]
        by_symbol = [each for each in results if spell(plain(each[1].name)) == spell(item)]
        if named := by_id or by_symbol:
            return named
    return []


def _typed(name: str) -> str:
    """A symbol as a keyboard gives it: α_w is alphaw, and a Cyrillic letter is the Latin one of its shape."""
    text = unicodedata.normalize("NFKC", spelling.plain(name)).translate(_IGNORED).translate(_LOOK_ALIKES)
    return "".join(map(_spelt_out, text))


def _spelt_out(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if not name.startswith("GREEK"):
        return letter
    word = name.split()[-1].lower().replace("lamda", "lambda")
    return word.capitalize() if letter.isupper() else word


# Units


def _conversion(written: str, quantity: Quantity) -> float | None:
    """How many of the quantity's own unit the written one is. None if it measures something else."""
    own = [unit_text(quantity.unit, language) for language in LANGUAGES]
    for name in filter(None, own):
        if _bare(written) == _bare(name):
            return 1.0
        if _bare(written) in (prefix + _bare(name) for prefix in _KILO):
            return 1000.0
    theirs = _unit(written)
    ours = _unit(unit_text(quantity.unit, "en")) if quantity.unit else units.PURE
    if theirs is None or ours is None or not theirs.is_like(ours):
        return None
    return theirs.size / ours.size


def _bare(unit: str) -> str:
    """A unit with no brackets, carets, spaces or signs of multiplication."""
    return _TIMES.sub("", unicodedata.normalize("NFKC", spelling.plain(unit)).translate(_IGNORED))


def _unit(text: str) -> units.Unit | None:
    """A unit that a task may have, or a product of those, as g·mm."""
    text = re.sub(r"[()\[\] ]", "", spelling.plain(text))
    if whole := units.unit_named(text):
        return whole
    product = units.PURE
    for factor in map(units.unit_named, _TIMES.split(text)):
        if factor is None:
            return None
        product = product.times(factor)
    return product
