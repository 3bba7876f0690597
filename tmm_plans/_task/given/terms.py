"""Multiplies a formula out into terms, each of which must have the unit of the key that the formula is put to."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import assert_never

from ..._record import record
from ..formulas import Amount, Formula, FormulaError
from ..formulas.evaluation import constant, raised
from ..formulas.syntax import DIRECT, INVERSE, PI, Call, Name, Power, Product, Sum, Tree
from ..units import ANGLE, NONE, PURE, Dimension, Unit

_MOST_TERMS = 32
_DEGREES = ANGLE.unit(1)


@record
class Monomial:
    """A product of names, bare numbers and written units, and the unit that its value is taken in."""

    names: tuple[tuple[str, float], ...] = ()  # each once, with its power
    factors: tuple[float, ...] = ()
    written: Dimension = NONE
    unit: Unit = PURE

    def times(self, other: Monomial, power: float) -> Monomial:
        names = dict(self.names)
        for name, own in other.names:
            names[name] = names.get(name, 0) + own * power
        return Monomial(
            tuple((name, own) for name, own in names.items() if own),
            (*self.factors, *raised(other.factors, power)),
            self.written.times(other.written, power),
        )


def terms_of(formula: Formula, unit: Unit | None, names: Collection[str]) -> Iterator[Monomial]:
    """Those of the formula, which is in `unit` if that is known, and those inside its functions."""
    expansion = _Expansion(names)
    try:
        whole = expansion.of(formula.tree)
    except FormulaError:  # it is reported when its key is read
        return
    yield from (replace(term, unit=unit) for term in whole if term.names and unit)
    yield from (term for term in expansion.inner if term.names)


class _Expansion:
    """Only units matter here, so a power of a sum is taken as the sum of the powers."""

    def __init__(self, names: Collection[str]) -> None:
        self.names = names
        self.inner: list[Monomial] = []

    def of(self, tree: Tree) -> list[Monomial]:
        match tree:
            case Amount():
                return [Monomial(factors=tree.factors, written=tree.dimension)]
            case Name(name):
                return [self.named(name)]
            case Sum(parts):
                terms = [term for _, part in parts for term in self.of(part)]
                # A bare number takes the unit of what it is added to, and so tells nothing.
                telling = [term for term in terms if term.names or term.written != NONE]
                return telling or (terms if len(parts) == 1 else [Monomial()])
            case Product(factors):
                terms = [Monomial()]
                for power, factor in factors:
                    others = self.of(factor)
                    terms = [term.times(other, power) for term in terms for other in others][:_MOST_TERMS]
                return terms
            case Power(base, exponent):
                return [Monomial().times(term, constant(exponent)) for term in self.of(base)]
            case Call(function, argument):
                return self.call(function, self.of(argument))
            case _:
                assert_never(tree)

    def named(self, name: str) -> Monomial:
        if name in self.names:
            return Monomial(((name, 1),))
        if name.lower() in PI:
            return Monomial(factors=(math.pi,))
        raise FormulaError("name")

    def call(self, function: str, argument: list[Monomial]) -> list[Monomial]:
        if function in DIRECT:
            self.inner += [replace(term, unit=_DEGREES) for term in argument]
            return [Monomial()]
        if function in INVERSE:
            self.inner += argument
            return [Monomial(written=ANGLE.dimension)]
        return [Monomial().times(term, 0.5) for term in argument] if function == "sqrt" else argument
