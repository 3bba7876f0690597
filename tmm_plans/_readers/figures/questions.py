"""What an exercise in calculation gives and what it asks, in an order in which it can be worked."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Words
from tmm_plans._drawing.document import Brackets
from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.rounding import rounded
from tmm_plans._solution.steps import Step, Values
from tmm_plans._solution.substitution import enough_figures

_AGREES = 1e-3  # how nearly a formula must give a value, for it to be asked
_SAME_FIGURES = 9  # two values that share so many are one

Named = tuple[Quantity, Words]  # a result of the topic, with its name


@record
class Question:
    quantity: Quantity
    heading: Words  # none for a quantity that only serves to find another


class Exercise:
    """The quantities of some steps, each of which can be calculated from the data and those before it.

    It goes on to all the topic's results if it is to be `whole`, or if the steps reach none of them. Otherwise it
    goes on to those that are one formula away.
    """

    def __init__(self, steps: Sequence[Step], results: Sequence[Named], whole: bool) -> None:
        self._results = results
        self._steps = [(step.title, list(_calculated_in(step))) for step in steps]
        taught = [quantity for _, quantities in self._steps for quantity in quantities]
        final = [quantity for quantity, _ in results if _is_worth_asking(quantity)]
        self._with_formulas = [*taught, *final]
        self._data: list[Quantity] = []
        self._asked: list[Quantity] = []
        for quantity in taught:
            self._add(quantity)
        if any(_is_among(quantity, self._asked) for quantity in final) and not whole:
            final = [quantity for quantity in final if self._is_one_step_on(quantity)]
        for quantity in final:
            self._add(quantity)
        self.questions = [Question(quantity, self._heading(quantity)) for quantity in self._asked]
        self._figures = _figures_needed(self._asked)

    @property
    def common_data(self) -> list[Quantity]:
        return [datum for datum in self._data if not self._is_ambiguous(datum)]

    def own_data(self, quantity: Quantity) -> list[Quantity]:
        """A symbol that stands for several values, as in two positions, is given with each formula that takes it."""
        return [each for each in dict.fromkeys(quantity.operands) if each in self._data and self._is_ambiguous(each)]

    def name_of(self, quantity: Quantity) -> Words:
        return next((name for result, name in self._results if _is_same(result, quantity)), ())

    def as_printed(self, quantity: Quantity) -> Quantity:
        """A value has the same figures wherever it stands: as a datum, as an answer, and in a later formula."""
        return replace(quantity, figures=self._figures.get(_digits(quantity), quantity.figures))

    def _is_ambiguous(self, datum: Quantity) -> bool:
        return any(other.symbol == datum.symbol and not _is_same(other, datum) for other in (*self._data, *self._asked))

    def _is_one_step_on(self, quantity: Quantity) -> bool:
        calculated = [operand for operand in quantity.operands if operand.formula]
        return bool(calculated) and all(_is_among(operand, self._asked) for operand in calculated)

    def _heading(self, quantity: Quantity) -> Words:
        """A step's title says what the step is for. If that is a result, the title fits no other quantity."""
        if name := self.name_of(quantity):
            return name
        for title, quantities in self._steps:
            if _is_among(quantity, quantities) and not any(map(self.name_of, quantities)):
                return title
        return ()

    def _add(self, quantity: Quantity, waiting: tuple[Quantity, ...] = ()) -> None:
        """`waiting` are the quantities that cannot be calculated until this one is."""
        quantity = self._with_a_formula(_with_its_sign(quantity), waiting)
        if _is_among(quantity, (*self._data, *self._asked)):
            return
        if not _follows_from_its_formula(quantity):
            self._data.append(quantity)
            return
        for operand in quantity.operands:
            self._add(operand, (*waiting, quantity))
        if not _is_among(quantity, (*self._data, *self._asked)):  # a check leads back to what was given
            self._asked.append(quantity)

    def _with_a_formula(self, quantity: Quantity, waiting: Sequence[Quantity]) -> Quantity:
        """A bare value is not given away if it is calculated elsewhere, unless that would go round in a circle."""
        if quantity.formula:
            return quantity
        for other in self._with_formulas:
            if _is_same(other, quantity) and not _needs_any(other, (*waiting, quantity)):
                return other
        return quantity


def _calculated_in(step: Step) -> Iterator[Quantity]:
    stated = (each for line in step.lines if isinstance(line, Values) for each in line.quantities)
    return filter(_follows_from_its_formula, (*step.quantities, *stated))


def _is_same(one: Quantity, other: Quantity) -> bool:
    is_named_alike = one.id == other.id or one.symbol == other.symbol
    return is_named_alike and math.isclose(one.si, other.si, rel_tol=10**-_SAME_FIGURES) and one.unit == other.unit


def _is_among(quantity: Quantity, others: Iterable[Quantity]) -> bool:
    return any(_is_same(quantity, other) for other in others)


def _needs_any(quantity: Quantity, others: Sequence[Quantity]) -> bool:
    return any(_is_among(operand, others) or _needs_any(operand, others) for operand in quantity.operands)


def _follows_from_its_formula(quantity: Quantity) -> bool:
    """One that is rounded to a standard size does not, nor does one whose formula degenerates."""
    if not quantity.formula:
        return False
    try:
        return math.isclose(quantity.formula.exact, quantity.size, rel_tol=_AGREES, abs_tol=1e-12)
    except (ArithmeticError, ValueError):
        return False


def _is_worth_asking(result: Quantity) -> bool:
    """One that restates its own symbol by another rule of signs is not."""
    return _follows_from_its_formula(result) and all(operand.symbol != result.symbol for operand in result.operands)


def _with_its_sign(quantity: Quantity) -> Quantity:
    """An operand |x| is known once x is."""
    match quantity.symbol:
        case (Brackets(inside, "||"),) if quantity.formula and not _follows_from_its_formula(quantity):
            return replace(quantity, symbol=inside, size=-quantity.size)
    return quantity


def _digits(quantity: Quantity) -> float:
    return rounded(abs(quantity.size), _SAME_FIGURES)


def _figures_needed(asked: Sequence[Quantity]) -> dict[float, int]:
    """By `_digits`. It goes from the last formula back, since a longer answer may need longer operands."""
    figures: dict[float, int] = {}
    for quantity in reversed(asked):
        assert quantity.formula
        own = max(quantity.figures, figures.get(_digits(quantity), 0))
        figures[_digits(quantity)] = own
        for operand, count in enough_figures(quantity.formula, replace(quantity, figures=own)).items():
            figures[_digits(operand)] = max(count, figures.get(_digits(operand), 0))
    return figures
