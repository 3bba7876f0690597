"""The three four-link mechanisms, and what follows from their lengths.

θ, the `overlap`, is the angle by which the crank's slow stroke exceeds half a turn. Extreme 1 is the far one, with
crank and rod stretched out; in extreme 2 they are folded.
"""

from __future__ import annotations

import cmath
import math
from typing import Literal

from ..._record import record

CLOSE = 1e-9  # lengths that differ by less than this share are equal


def overlap_of(time_ratio: float) -> float:
    return math.pi * (time_ratio - 1) / (time_ratio + 1)


def time_ratio_of(overlap: float) -> float:
    return (math.pi + overlap) / (math.pi - overlap)


def angle_between(one: float, other: float, opposite: float) -> float:
    """Of a triangle, by its sides."""
    return math.acos(max(-1.0, min(1.0, (one**2 + other**2 - opposite**2) / (2 * one * other))))


def circumcentre(a: complex, b: complex, c: complex) -> complex | None:
    """None if the points lie on a line, or two of them coincide."""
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

    @property
    def turns(self) -> bool:
        return self.crank + abs(self.offset) < self.rod * (1 - CLOSE)

    @property
    def extremes(self) -> tuple[complex, complex]:
        """Of the slider, if the crank turns."""
        far, near = (math.sqrt((self.rod + sign * self.crank) ** 2 - self.offset**2) for sign in (1, -1))
        return complex(far, self.offset), complex(near, self.offset)

    @property
    def stroke(self) -> float:
        return abs(self.extremes[0] - self.extremes[1])

    @property
    def overlap(self) -> float | None:
        return abs(cmath.phase(self.extremes[0] / self.extremes[1])) if self.turns else None

    @property
    def transmission(self) -> float | None:
        """The least angle between the rod and the normal to the guide."""
        return math.acos((self.crank + abs(self.offset)) / self.rod) if self.turns else None

    def slider(self, pin: complex) -> complex:
        return complex(pin.real + math.sqrt(max(0, self.rod**2 - (self.offset - pin.imag) ** 2)), self.offset)


@record
class SlottedLink:
    """The link swings if the crank is shorter than the frame, and otherwise turns right round.

    One that turns drives a slider along the line through its pivot, square to the frame.
    """

    crank: float
    frame: float
    stroke: float | None = None  # the chord between the extremes of the link's driving point
    block: float | None = None  # its length along the slot

    turns = True
    transmission = math.pi / 2  # a block presses square to its slot

    @property
    def swings(self) -> bool:
        return self.crank < self.frame

    @property
    def overlap(self) -> float:
        return 2 * math.asin(min(self.crank, self.frame) / max(self.crank, self.frame))

    @property
    def rocker(self) -> float | None:
        """From the link's pivot to its driving point."""
        return self.stroke and self.stroke / 2 / (math.sin(self.overlap / 2) if self.swings else 1)

    @property
    def slot(self) -> float:
        """How far from the link's pivot it must reach to hold the whole block, which is hinged at its middle."""
        return self.crank + self.frame + (self.block or 0) / 2


@record
class FourBar:
    """The crank turns about the origin, and the rocker about a point on the x axis."""

    crank: float
    rod: float
    rocker: float
    frame: float

    @property
    def lengths(self) -> dict[str, float]:
        return {"crank": self.crank, "rod": self.rod, "rocker": self.rocker, "frame": self.frame}

    @property
    def spare(self) -> float:
        """Grashof's test: by how much the middle two lengths exceed the shortest and the longest."""
        least, second, third, most = sorted(self.lengths.values())
        spare = second + third - least - most
        return spare if abs(spare) > CLOSE * most else 0.0

    @property
    def kind(self) -> Literal["crank-rocker", "double-crank", "rocker-crank", "double-rocker", "change-point"]:
        least = min(self.lengths.values())
        if not self.spare:
            return "change-point"
        if self.spare < 0 or least == self.rod:
            return "double-rocker"
        return "crank-rocker" if least == self.crank else "double-crank" if least == self.frame else "rocker-crank"

    @property
    def turns(self) -> bool:
        return self.spare >= 0 and min(self.crank, self.frame) <= min(self.rod, self.rocker) * (1 + CLOSE)

    @property
    def rocker_angles(self) -> tuple[float, float]:
        """Between the frame and the rocker of a crank-rocker, in its extremes."""
        far, near = (angle_between(self.frame, self.rocker, self.rod + sign * self.crank) for sign in (1, -1))
        return far, near

    @property
    def extremes(self) -> tuple[complex, complex]:
        far, near = (self.frame - cmath.rect(self.rocker, -angle) for angle in self.rocker_angles)
        return far, near

    @property
    def swing(self) -> float | None:
        return self.rocker_angles[0] - self.rocker_angles[1] if self.kind == "crank-rocker" else None

    @property
    def overlap(self) -> float | None:
        return abs(cmath.phase(self.extremes[0] / self.extremes[1])) if self.kind == "crank-rocker" else None

    @property
    def rod_angles(self) -> tuple[float, float]:
        """The least and the greatest between rod and rocker: with the crank along the frame, and away from it."""
        least, most = (angle_between(self.rod, self.rocker, self.frame + sign * self.crank) for sign in (-1, 1))
        return least, most

    @property
    def transmission(self) -> float | None:
        """The least acute angle between the lines of rod and rocker, over a whole turn."""
        if not self.turns:
            return None
        return min(self.rod_angles[0], math.pi - self.rod_angles[1]) if self.spare else 0.0

    def joint(self, pin: complex) -> complex:
        """Of rod and rocker, to the left as one looks from the crank's pin to the rocker's pivot."""
        diagonal = self.frame - pin
        return pin + cmath.rect(self.rod, cmath.phase(diagonal) + angle_between(self.rod, abs(diagonal), self.rocker))


Loop = SliderCrank | SlottedLink | FourBar


class Unmet(Exception):
    """No linkage meets the data. `key` names a table of the catalogue's sizing.unmet, and `at` the key to blame."""

    def __init__(self, key: str, at: str, lengths: dict[str, float] | None = None, **values: object) -> None:
        super().__init__(key)
        self.key, self.at, self.lengths, self.values = key, at, lengths or {}, values
