"""The sum of vectors that are known by their sizes and angles, found from their projections."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Span
from tmm_plans._record import record
from tmm_plans._solution.expression import (
    Constant,
    Expression,
    Quantity,
    Square,
    Sum,
    derived,
    explained,
    found,
    root,
    trig,
)

ROUNDING = 1e-9  # of the terms of a sum: what is less is left only by rounding


def bearing(vector: complex) -> float:
    """Its direction in degrees, from 0 up to 360."""
    if not vector:
        return 0.0
    return round(math.degrees(cmath.phase(vector)) % 360, 9) % 360


def direction(symbol: Span, vector: complex, key: str = "") -> Quantity:
    return replace(found(symbol, bearing(vector), "degree", key), is_direction=True)


@record
class Polar:
    """A vector by its size and its angle. One of a negative size points the other way."""

    size: Expression
    angle: Quantity

    @property
    def vector(self) -> complex:
        return cmath.rect(self.size.exact, math.radians(self.angle.size))


class Resultant:
    """The ids of its projections end in `of`, which says what they serve to find."""

    def __init__(self, letter: str, terms: Sequence[Polar], unit: str, of: str) -> None:
        terms = [term for term in terms if term.vector]
        least = ROUNDING * sum(abs(term.vector) for term in terms)

        def projection(axis: str, function: str) -> Quantity:
            symbol, key = Span(letter, axis), f"{letter}{axis} of {of}"
            total = Sum([(1, term.size * trig(function, term.angle)) for term in terms])
            return derived(symbol, total, unit, key) if abs(total.exact) > least else found(symbol, 0, unit, key)

        self.projections = x, y = projection("x", "cos"), projection("y", "sin")
        self.size = root(Square(x) + Square(y))
        self.vector = complex(x.size, y.size)

    def opposite_angle(self, symbol: Span) -> Quantity:
        """The direction of the vector that cancels it. One along the y axis needs no formula."""
        x, y = self.projections
        angle = direction(symbol, -self.vector)
        if not x.size:
            return angle
        slope = trig("arctan", y / x)  # from −90° to 90°, so half turns are added to reach the vector's quadrant
        turn = 180 * round((angle.size - slope.exact) / 180)
        return explained(angle, Constant(f"{turn}°", turn) + slope if turn else slope)
