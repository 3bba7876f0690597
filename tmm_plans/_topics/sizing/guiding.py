"""A four-bar that carries its rod through two or three given positions."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

from tmm_plans._geometry.vectors import cross
from tmm_plans._mechanism.mirror import mirrored_place
from tmm_plans._record import record

from .loops import CLOSE, FourBar, Unmet, circumcentre


@record
class Guidance:
    """The places are in the task's coordinates. Of each pair, the first is the crank's and the second the rocker's."""

    pivots: tuple[complex, complex]
    pins: tuple[tuple[complex, ...], tuple[complex, ...]]  # the rod's hinges, in each position

    @property
    def loop(self) -> FourBar:
        (a, d), b, c = self.pivots, self.pins[0][0], self.pins[1][0]
        return FourBar(abs(b - a), abs(c - b), abs(d - c), abs(d - a))

    @property
    def assemblies(self) -> list[float]:
        """For each position, the sine of the angle from the rod to the rocker."""
        scale = self.loop.rod * self.loop.rocker
        return [cross(c - b, c - self.pivots[1]) / scale for b, c in zip(*self.pins, strict=True)]

    @property
    def passes_dead_point(self) -> bool:
        return _of_both_signs(self.assemblies)

    def mirrored(self) -> Guidance:
        a, d = map(mirrored_place, self.pivots)
        first, second = (tuple(map(mirrored_place, pins)) for pins in self.pins)
        return Guidance((a, d), (first, second))


def guide_rod(rod: float, positions: Sequence[tuple[complex, float]]) -> Guidance:
    """A position is the place of the rod's hinge with the crank, and the direction from there to its other hinge."""
    first = tuple(at for at, _ in positions)
    second = tuple(at + cmath.rect(rod, angle) for at, angle in positions)
    found = Guidance((_pivot(first, rod, "crank"), _pivot(second, rod, "rocker")), (first, second))
    loop, (a, d) = found.loop, found.pivots
    if loop.frame < 1e-6 * rod:
        raise Unmet("one_pivot", "positions")
    # A linkage that passes Grashof's test has two circuits. If its crank only rocks, they lie either side of the frame.
    sides = [cross(d - a, b - a) / (loop.frame * loop.crank) for b in first]
    if loop.spare > 0 and _of_both_signs(found.assemblies if loop.turns else sides):
        raise Unmet("circuits", "positions")
    return found


def _pivot(pins: Sequence[complex], rod: float, link: str) -> complex:
    """The centre of the circle through the pins; with only two, the one on the x axis."""
    if len(pins) == 3:
        if (centre := circumcentre(*pins)) is None:
            raise Unmet(f"in_line_{link}", "positions")
        return centre
    one, other = pins
    if abs(one.real - other.real) < CLOSE * rod:
        raise Unmet(f"upright_{link}", "positions")
    return complex((abs(one) ** 2 - abs(other) ** 2) / (2 * (one.real - other.real)))


def _of_both_signs(sines: Sequence[float]) -> bool:
    return min(sines) < -CLOSE and max(sines) > CLOSE
