"""Directions that a student takes from the drawing of the mechanism with a set square: ∥AB, ⊥AB, along a guide."""

from __future__ import annotations

from dataclasses import dataclass

from .._geometry.vectors import Vectors, unit
from .._mechanism.assembly import Positions
from .._mechanism.model import Contact
from .._mechanism.structure import Slide


@dataclass(frozen=True)
class Direction:
    of: tuple[str, str] | Slide | Contact  # two points, a prismatic pair's line, or a common tangent
    across: bool = False

    def at(self, positions: Positions) -> Vectors:
        along: Vectors
        if isinstance(self.of, Slide | Contact):
            along = positions.along(self.of)
        else:
            along = unit(positions.points[self.of[1]] - positions.points[self.of[0]])
        return 1j * along if self.across else along
