"""Works out a formula, keeping track of its units."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import assert_never

from ..._record import record
from .. import limits
from ..spelling import suggestion
from ..units import ANGLE, DEGREE, NONE, NUMBER, Dimension, kind_name, usual_unit
from .amount import Amount, FormulaError, checked
from .syntax import DIRECT, FUNCTIONS, INVERSE, PI, Call, Formula, Name, Power, Product, Sum, Tree

_MOST_KEPT = 32  # factors or units of one value; a chain of names that square each other would double them at each step


def evaluate(formula: Formula, names: Mapping[str, Amount], metres: float) -> Amount:
    """`metres` is the file's unit of length."""
    return _checked(_Evaluation(names, metres, formula.is_sum), formula.tree)


def constant(tree: Tree) -> float:
    """The value of a part of a formula; a `FormulaError` if it has a name in it."""
    return _checked(_Evaluation({}, 1, only_adds=False), tree).value


def _checked(evaluation: _Evaluation, tree: Tree) -> Amount:
    try:
        return evaluation.of(tree)
    except ZeroDivisionError:
        raise FormulaError("zero") from None
    except OverflowError:
        raise FormulaError("huge", limit=limits.MAGNITUDE) from None


@record
class _Evaluation:
    names: Mapping[str, Amount]
    metres: float
    only_adds: bool  # then a bare name is of the kind of the other terms, and leaves no doubt of the result's

    def of(self, tree: Tree) -> Amount:
        match tree:
            case Amount():
                return tree
            case Name(name):
                return self.named(name)
            case Sum(terms):
                return self.sum([_signed(sign, self.of(term)) for sign, term in terms])
            case Product(factors):
                return _product([(power, self.of(factor)) for power, factor in factors])
            case Power(base, exponent):
                return _power(self.of(base), self.of(exponent).measure(NUMBER, self.metres))
            case Call(function, argument):
                return self.call(function, self.of(argument))
            case _:
                assert_never(tree)

    def named(self, name: str) -> Amount:
        if name in self.names:
            value = self.names[name]
            return value if self.only_adds or value.dimension != NONE else replace(value, loose=True)
        if name.lower() in PI:
            return Amount(math.pi, factors=(math.pi,))
        if name.lower() in FUNCTIONS:
            raise FormulaError("function", part=name, known=FUNCTIONS)
        raise FormulaError("name", part=name, hint=suggestion(name, self.names))

    def sum(self, terms: list[Amount]) -> Amount:
        total = terms[0]
        for term in terms[1:]:
            term = self.alike(term, total)
            total = self.alike(total, term)
            if total.dimension != term.dimension:
                raise FormulaError("sum", first=kind_name(total.dimension), second=kind_name(term.dimension))
            # The first term that has a unit speaks for the sum; a bare sum is no factor that changes a unit.
            leader = next((each for each in (total, term) if each.sizes), Amount(0))
            value, loose = checked(total.value + term.value), total.loose or term.loose
            total = Amount(value, total.dimension, loose, leader.sizes, leader.factors)
        return total

    def alike(self, term: Amount, other: Amount) -> Amount:
        """A bare number added to a value with a unit is in the file's usual unit for that value."""
        loose_length = term.loose and term.dimension.is_geometric and other.dimension.is_geometric
        if other.dimension in (NONE, term.dimension) or not (term.dimension == NONE or loose_length):
            return term
        value = term.bare(self.metres) * usual_unit(other.dimension, self.metres).size
        return Amount(value, other.dimension, term.loose)

    def call(self, function: str, argument: Amount) -> Amount:
        if function == "sqrt":
            return _power(argument, 0.5)
        if function == "abs":
            return replace(argument, value=abs(argument.value))
        if function in DIRECT:
            return Amount(checked(DIRECT[function](argument.measure(ANGLE, self.metres) * DEGREE)))
        ratio = argument.measure(NUMBER, self.metres)
        try:
            # Rounding may carry a ratio that is exactly 1 a hair past it.
            return Amount(math.degrees(INVERSE[function](round(ratio) if 1 < abs(ratio) < 1 + 1e-12 else ratio)))
        except ValueError:
            raise FormulaError("ratio", part=function, value=ratio) from None


def _signed(sign: int, term: Amount) -> Amount:
    return replace(term, value=sign * term.value)


def _product(factors: list[tuple[int, Amount]]) -> Amount:
    total = Amount(1.0)
    for power, factor in factors:
        value = total.value * factor.value if power == 1 else total.value / factor.value
        total = Amount(
            checked(value),
            _bounded(total.dimension.times(factor.dimension, power)),
            total.loose or factor.loose,
            (*total.sizes, *raised(factor.sizes, power))[:_MOST_KEPT],
            (*total.factors, *raised(factor.factors, power))[:_MOST_KEPT],
        )
    return total


def _power(base: Amount, exponent: float) -> Amount:
    if abs(exponent) > limits.EXPONENT:
        raise FormulaError("exponent", limit=limits.EXPONENT)
    if base.value < 0 and exponent != round(exponent):
        raise FormulaError("root")
    value, dimension = checked(base.value**exponent), _bounded(NONE.times(base.dimension, exponent))
    return Amount(value, dimension, base.loose, raised(base.sizes, exponent), raised(base.factors, exponent))


def raised(numbers: tuple[float, ...], power: float) -> tuple[float, ...]:
    """Each to that power, leaving out any that is far too large or small to be a unit's size."""
    return tuple(number**power for number in numbers if number and abs(math.log10(number) * power) < 30)


def _bounded(dimension: Dimension) -> Dimension:
    """A millimetre to a higher power would be too small for a float."""
    if max(map(abs, dimension)) > limits.EXPONENT:
        raise FormulaError("exponent", limit=limits.EXPONENT)
    return dimension
