"""Lengths that are calculated in metres, as a drawing states them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from .._drawing.document import Formula
from .._record import record
from .expression import Expression, Quantity

MM = 1000.0


def in_mm(quantity: Quantity) -> Quantity:
    """A quantity as a drawing or a sentence states it: with no formula and, if it is a length, in millimetres."""
    if quantity.unit != "length":
        return replace(quantity, formula=None)
    return replace(quantity, size=MM * quantity.size, unit="mm", formula=None)


def worked_in_mm(length: Quantity) -> Quantity:
    """A length in millimetres with its formula, which must be of other lengths alone."""
    assert length.formula
    return replace(in_mm(length), formula=_InMillimetres(length.formula))


@record
class _InMillimetres(Expression):
    formula: Expression

    def value(self, read: Callable[[Quantity], float]) -> float:
        return self.formula.value(lambda quantity: read(in_mm(quantity)))

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return self.formula.written(lambda quantity: write(in_mm(quantity)))

    def quantities(self) -> Iterator[Quantity]:
        return map(in_mm, self.formula.quantities())
