"""A rigid rotor. Its unbalances D = m·r add up to zero, and with two planes so do their moments D·a about the first.

A moment is laid off along its unbalance, not across it, which turns the whole polygon and changes nothing else.
"""

from __future__ import annotations

import cmath
from functools import cached_property

from tmm_plans._record import record

from .table import GivenRotor


def closing(sides: list[complex]) -> complex:
    """The side that closes a polygon; exactly zero if only rounding is left."""
    gap = -sum(sides, 0j)
    return gap if abs(gap) > 1e-9 * sum(map(abs, sides)) else 0j


@record
class Rotor:
    given: GivenRotor

    @cached_property
    def unbalances(self) -> list[complex]:
        return [cmath.rect(each.mass * each.radius, each.angle) for each in self.given.masses]

    @property
    def dynamic(self) -> bool:
        return bool(self.given.planes)

    @property
    def arms(self) -> list[float]:
        """From the first plane, positive towards the second."""
        first, second = self.given.planes
        return [(each.at - first) * (1 if second > first else -1) + 0.0 for each in self.given.masses]

    @property
    def span(self) -> float:
        return abs(self.given.planes[1] - self.given.planes[0])

    @cached_property
    def moments(self) -> list[complex]:
        return [unbalance * arm for unbalance, arm in zip(self.unbalances, self.arms, strict=True)]

    @cached_property
    def corrections(self) -> list[complex]:
        """The unbalance of the counterweight in each plane."""
        second = [closing(self.moments) / self.span] if self.dynamic else []
        return [closing([*self.unbalances, *second]), *second]

    @property
    def masses(self) -> list[float]:
        return [abs(each) / radius for each, radius in zip(self.corrections, self.given.radii, strict=True)]
