"""The three four-link mechanisms: of what kind given lengths make each, and where its hinges then are.

Extreme 1 is the far one, with crank and rod stretched out; in extreme 2 they are folded.
"""

from __future__ import annotations

import cmath
import math
from typing import Literal

from tmm_plans._record import record
from tmm_plans._topics.common.triangles import cosine_between, squared_leg

from .formulas import grashof_sums, pin_height, reaches

CLOSE = 1e-9  # lengths that differ by less than this share are equal


def angle_between(one: float, other: float, opposite: float) -> float:
    """An angle of a triangle, in radians, by its sides."""
    return math.acos(max(-1.0, min(1.0, cosine_between(one, other, opposite))))


def circumcentre(a: complex, b: complex, c: complex) -> complex | None:
    """There is none if the points lie on a line, or two of them coincide."""
    u, v = b - a, c - a
    area = (u.conjugate() * v).imag
    if abs(area) <= CLOSE * max(abs(u), abs(v)) ** 2:
        return None
    return a + 1j * (u * abs(v) ** 2 - v * abs(u) ** 2) / (2 * area)


@record
class SliderCrank:
    """The crank turns about the origin; the guide runs along x, `offset` above it."""

    crank: float
    rod: float
    offset: float = 0.0

    mechanism = "slider-crank"

    @property
    def lengths(self) -> dict[str, float]:
        return {"crank": self.crank, "rod": self.rod, "offset": self.offset}

    @property
    def kind(self) -> str:
        return "slider-crank" if self.turns else "slider-rocker"

    @property
    def turns(self) -> bool:
        return pin_height(self.crank, abs(self.offset)) < self.rod * (1 - CLOSE)

    @property
    def extremes(self) -> tuple[complex, complex]:
        """The slider's extremes, if the crank turns."""
        far, near = (math.sqrt(squared_leg(reach, self.offset)) for reach in reaches(self.crank, self.rod))
        return complex(far, self.offset), complex(near, self.offset)

    def slider(self, pin: complex) -> complex:
        return complex(pin.real + math.sqrt(max(0, squared_leg(self.rod, self.offset - pin.imag))), self.offset)


@record
class SlottedLink:
    """The link swings if the crank is shorter than the frame, and otherwise turns right round.

    One that turns drives a slider along the line through its pivot, square to the frame.
    """

    crank: float
    frame: float

    turns = True

    @property
    def lengths(self) -> dict[str, float]:
        return {"crank": self.crank, "frame": self.frame}

    @property
    def swings(self) -> bool:
        return self.crank < self.frame

    @property
    def kind(self) -> str:
        return "slotted-link" if self.swings else "turning-slotted-link"

    mechanism = kind


@record
class FourBar:
    """The crank turns about the origin, and the rocker about a point on the x axis."""

    crank: float
    rod: float
    rocker: float
    frame: float

    mechanism = "four-bar"

    @property
    def lengths(self) -> dict[str, float]:
        return {"crank": self.crank, "rod": self.rod, "rocker": self.rocker, "frame": self.frame}

    @property
    def spare(self) -> float:
        """Grashof's test: by how much the middle two lengths exceed the shortest and the longest."""
        lengths = sorted(self.lengths.values())
        ends, middle = grashof_sums(*lengths)
        return middle - ends if abs(middle - ends) > CLOSE * lengths[-1] else 0.0

    @property
    def grashof_sign(self) -> str:
        """How the shortest and the longest length together compare with the other two."""
        if not self.spare:
            return "="
        return "<" if self.spare > 0 else ">"

    @property
    def kind(self) -> Literal["crank-rocker", "double-crank", "rocker-crank", "double-rocker", "change-point"]:
        least, spare = min(self.lengths.values()), self.spare
        if not spare:
            return "change-point"
        if spare < 0 or least == self.rod:
            return "double-rocker"
        if least == self.crank:
            return "crank-rocker"
        return "double-crank" if least == self.frame else "rocker-crank"

    @property
    def turns(self) -> bool:
        return self.spare >= 0 and min(self.crank, self.frame) <= min(self.rod, self.rocker) * (1 + CLOSE)

    @property
    def extremes(self) -> tuple[complex, complex]:
        """Those of the end of a crank-rocker's rocker."""
        angles = (angle_between(self.frame, self.rocker, reach) for reach in reaches(self.crank, self.rod))
        far, near = (self.frame - cmath.rect(self.rocker, -angle) for angle in angles)
        return far, near

    def joint(self, pin: complex) -> complex:
        """The hinge of rod and rocker, to the left as one looks from the crank's pin to the rocker's pivot."""
        diagonal = self.frame - pin
        return pin + cmath.rect(self.rod, cmath.phase(diagonal) + angle_between(self.rod, abs(diagonal), self.rocker))


Loop = SliderCrank | SlottedLink | FourBar


class Unmet(Exception):
    """No linkage meets the data. `key` names a table of the catalogue's sizing.unmet, and `at` the key to blame."""

    def __init__(self, key: str, at: str, lengths: dict[str, float] | None = None, **values: object) -> None:
        super().__init__(key)
        self.key, self.at, self.lengths, self.values = key, at, lengths or {}, values
