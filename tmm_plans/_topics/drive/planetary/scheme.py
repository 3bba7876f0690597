"""The schemes of a planetary reducer, and the formulas of its teeth z₁ to z₄.

The search works these out on arrays of many sets, and the set that is taken states them with its quantities.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from tmm_plans._geometry.vectors import Reals
from tmm_plans._record import record
from tmm_plans._solution.expression import Constant, Expression, Operand, trig

from ..formulas import across_planet

_ROUNDING = 1e-9  # what floating point may have added to a value that is just on its limit


@record
class Scheme:
    """Wheel 1 meshes with planet 2, and planet 3, which is one with 2, with the fixed wheel 4.

    A sign is +1 for an external mesh and −1 for an internal one: the axes are m·(z + sign·z of the planet)/2 apart.
    """

    name: str
    first: int
    second: int
    usual: tuple[float, float]  # how many times it commonly reduces the speed
    single: bool = False  # one rim of the planet meshes with both wheels

    @property
    def wheels(self) -> tuple[str, str, str, str]:
        return ("1", "2", "2", "3") if self.single else ("1", "2", "3", "4")

    @property
    def alike(self) -> bool:
        """With two meshes of one kind the ratio is under 1, and it is the carrier that a motor drives."""
        return self.first == self.second

    def ratio(self, z: Sequence[Operand]) -> Operand:
        """Willis: u₁ₕ = 1 − u₁₄ with the carrier held."""
        z1, z2, z3, z4 = z
        held = z4 / z1 if self.single else across_planet(z1, z2, z3, z4)
        return 1 - held if self.alike else 1 + held

    def spans(self, z: Sequence[Operand]) -> tuple[Operand, Operand]:
        """The span by each of the two meshes. The wheels are coaxial if they are equal."""
        z1, z2, z3, z4 = z
        return span_of(z1, z2, self.first), span_of(z4, z3, self.second)

    def size(self, z: Sequence[Reals]) -> Reals:
        """The diameter, in modules, of the circle that holds all pitch circles."""
        first, second = self.spans(z)
        return np.asarray(np.maximum(first + z[1], second + z[2]))


SCHEMES = {
    scheme.name: scheme
    for scheme in (
        Scheme("simple", 1, -1, (3, 9), single=True),
        Scheme("external-internal", 1, -1, (7, 25)),
        Scheme("external-external", 1, 1, (30, 150)),
        Scheme("internal-internal", -1, -1, (30, 1500)),
    )
}


def span_of(wheel: Operand, planet: Operand, sign: int) -> Operand:
    """Twice the distance from the main axis to a planet's, in modules."""
    return wheel + planet if sign > 0 else wheel - planet


def is_within(deviation: float | Reals, tolerance: float) -> Reals:
    return np.asarray(deviation <= tolerance + _ROUNDING)


# Neighbourhood


def neighbour_sine(k: Expression) -> Expression:
    return trig("sin", Constant("180°", 180) / k)


def neighbour_bound(larger_planet: Operand, span: Operand) -> Operand:
    return (larger_planet + 2) / span


def tips_clear(sine: float, bound: float | Reals) -> Reals:
    return np.asarray(sine > bound + _ROUNDING)


# Assembly


def assembly_number(z1: Operand, ratio: Operand, k: Operand, turns: Operand) -> Operand:
    """C. Equally spaced planets go in if it is whole after some whole turns p of the carrier."""
    return z1 * ratio * (1 + k * turns) / k


def can_be_made_whole(denominator: int | Reals, k: int) -> Reals:
    """Whether some p makes C whole, by its denominator for p = 0: 1 + k·p can take up any factor but those of k."""
    return np.asarray(np.gcd(denominator, k) == 1)
