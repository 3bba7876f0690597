"""Where the crank's pivot of a crank-rocker goes, for a given swing and time ratio. Angles are in radians.

The rocker's pivot is the origin, and the chord between its extremes is level.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import lru_cache

from tmm_plans._record import record

from .formulas import acute_angles, diagonals, halves
from .loops import FourBar, Unmet, angle_between
from .sizes import time_ratio_at

_SAMPLES = 120  # places of the crank's pivot on an arc, in each round of the search
_ROUNDS = 5


@record
class Pivot:
    """A place of the crank's pivot, by its distances from the rocker's extremes and from the rocker's pivot."""

    far: float
    near: float
    frame: float
    transmission: float = 0.0  # the least such angle, by which places are compared; 0 for one that will not do
    is_free: bool = False  # the data left it free on its arc, and the best place was taken


def place_pivot_in_line(rocker: float, swing: float, frame: float | None) -> Pivot:
    """With a time ratio of 1 the pivot lies on the line of the chord, and the frame's length must say where."""
    if not frame or frame <= rocker * (1 + 1e-6):
        raise Unmet("even", "frame", {"least": rocker})
    end = _chord_end(rocker, swing)
    along = math.sqrt(frame**2 - end.imag**2)
    return Pivot(along + end.real, along - end.real, frame)


@lru_cache(maxsize=16)  # the reader of a task asks for the lengths, and then the topic does
def place_pivot(rocker: float, swing: float, overlap: float, frame: float | None) -> Pivot:
    """Of the places that meet the data, this is the one with the best transmission angle."""
    loci = _Loci(rocker, swing, overlap)
    if frame and (met := [pivot for pivot in loci.at_distance(frame) if pivot.transmission]):
        return max(met, key=_merit)
    best = max(map(loci.best_on, loci.centres), key=_merit)
    if not best.transmission:
        raise Unmet("rocker_time_ratio", "time_ratio", most=time_ratio_at(math.pi / 2 + swing / 2))
    if frame:
        raise Unmet("frame", "frame", {"best": best.frame})
    return best


class _Loci:
    """The two circles from which the chord is seen at θ. Their centres are on the y axis."""

    def __init__(self, rocker: float, swing: float, overlap: float) -> None:
        self.rocker, self.swing, self.overlap = rocker, swing, overlap
        self.end = end = _chord_end(rocker, swing)
        self.centres = [end.imag + side * end.real / math.tan(overlap) for side in (-1, 1)]
        self.radius = abs(end - 1j * self.centres[0])

    def at_distance(self, frame: float) -> list[Pivot]:
        """The places that are this far from the rocker's pivot; those that it fixes come first."""
        fixed, free = [], []
        for centre in self.centres:
            if abs(centre) + abs(frame - self.radius) < 1e-7 * self.rocker:  # the arc is about the rocker's own pivot
                free.append(self.best_on(centre))
            elif centre and abs(y := (frame**2 - self.radius**2 + centre**2) / (2 * centre)) < frame:
                fixed.append(self._tried(complex(-math.sqrt(frame**2 - y**2), y)))
        return fixed + free

    def best_on(self, centre: float) -> Pivot:
        def place(angle: float) -> complex:
            return 1j * centre + cmath.rect(self.radius, angle)

        middle, reach = math.pi, math.pi / 2
        for _ in range(_ROUNDS):
            angles = [middle + reach * (2 * step / _SAMPLES - 1) for step in range(_SAMPLES + 1)]
            middle = max(angles, key=lambda angle: self._transmission(place(angle)))
            reach *= 2 / _SAMPLES
        return replace(self._tried(place(middle)), is_free=True)

    def _tried(self, place: complex) -> Pivot:
        return Pivot(*self._reaches(place), abs(place), self._transmission(place))

    def _reaches(self, place: complex) -> tuple[float, float]:
        right, left = abs(self.end - place), abs(-self.end.conjugate() - place)
        return (right, left) if right > left else (left, right)

    def _transmission(self, place: complex) -> float:
        crank, rod = halves(*self._reaches(place))
        rocker, frame = self.rocker, abs(place)
        if min(crank, rod, frame) <= 1e-6 * rocker or not self._meets_data(FourBar(crank, rod, rocker, frame)):
            return 0.0
        shortest, longest = diagonals(crank, frame)
        return min(acute_angles(angle_between(rod, rocker, shortest), angle_between(rod, rocker, longest), math.pi))

    def _meets_data(self, loop: FourBar) -> bool:
        """A place fails if the two extremes belong to different assemblies, or to another θ."""
        if loop.kind != "crank-rocker":
            return False
        far, near = loop.extremes
        swing, overlap = cmath.phase((near - loop.frame) / (far - loop.frame)), abs(cmath.phase(far / near))
        return abs(swing - self.swing) + abs(overlap - self.overlap) < 1e-7


def _chord_end(rocker: float, swing: float) -> complex:
    """The chord's right end."""
    return cmath.rect(rocker, (math.pi - swing) / 2)


def _merit(pivot: Pivot) -> float:
    return pivot.transmission
