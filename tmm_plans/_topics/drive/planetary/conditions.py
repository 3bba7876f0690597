"""The conditions on the teeth of a planetary reducer, for one set of teeth and in exact numbers."""

from __future__ import annotations

import math
from fractions import Fraction

from tmm_plans._record import record

from .table import LeastTeeth, Reducer

Limit = tuple[tuple[str, ...], int, int]  # a wheel, or a ring less its planet; its teeth; the least that it may have
ROUNDING = 1e-9  # what floating point may have added to a ratio that is just on its limit


def least_teeth(least: LeastTeeth, sign: int) -> tuple[int, int]:
    """Of a central wheel and of its planet, in an external (+1) or internal (−1) mesh."""
    return (least.external, least.external) if sign > 0 else (least.ring, max(least.pinion, least.external))


@record
class ToothSet:
    reducer: Reducer
    teeth: tuple[int, int, int, int]

    @property
    def by_wheel(self) -> dict[str, int]:
        return dict(zip(self.reducer.scheme.wheels, self.teeth, strict=True))

    @property
    def ratio(self) -> Fraction:
        """Willis: u₁ₕ = 1 − u₁₄ with the carrier held."""
        (z1, z2, z3, z4), scheme = self.teeth, self.reducer.scheme
        return 1 - scheme.first * scheme.second * Fraction(z2 * z4, z1 * z3)

    @property
    def deviation(self) -> float:
        wanted = self.reducer.ratio
        deviation = abs(float(self.ratio) / wanted - 1) if wanted else 0.0
        return deviation if deviation > 1e-12 else 0.0

    @property
    def spans(self) -> tuple[int, int]:
        """Twice the distance from the main axis to a planet's, in modules, by each of the meshes."""
        (z1, z2, z3, z4), scheme = self.teeth, self.reducer.scheme
        return z1 + scheme.first * z2, z4 + scheme.second * z3

    @property
    def larger_planet(self) -> str:
        return self.reducer.scheme.wheels[1 if self.teeth[1] >= self.teeth[2] else 2]

    @property
    def size(self) -> int:
        """The diameter, in modules, of the circle that holds all pitch circles."""
        return max(self.spans[0] + self.teeth[1], self.spans[1] + self.teeth[2])

    @property
    def neighbourhood(self) -> tuple[float, float]:
        """sin(π/k), and what it must exceed for the tips of the planets to clear each other."""
        return math.sin(math.pi / self.reducer.planets), (max(self.teeth[1:3]) + 2) / self.spans[0]

    @property
    def assembly(self) -> tuple[int, Fraction]:
        """The fewest whole turns p of the carrier that make z₁·u·(1 + k·p)/k whole, and that number; else p = 0."""
        k, share = self.reducer.planets, self.teeth[0] * self.ratio / self.reducer.planets
        turns = -pow(k, -1, share.denominator) % share.denominator if math.gcd(k, share.denominator) == 1 else 0
        return turns, share * (1 + k * turns)

    @property
    def limits(self) -> list[Limit]:
        scheme, least, z = self.reducer.scheme, self.reducer.least, self.by_wheel
        own, differences = dict.fromkeys(z, 0), []
        for sign, mesh in ((scheme.first, scheme.wheels[:2]), (scheme.second, scheme.wheels[:1:-1])):
            for wheel, fewest in zip(mesh, least_teeth(least, sign), strict=True):
                own[wheel] = max(own[wheel], fewest)
            differences += [(mesh, z[mesh[0]] - z[mesh[1]], least.difference)] * (sign < 0)
        return [*(((wheel,), z[wheel], fewest) for wheel, fewest in own.items()), *differences]

    @property
    def met(self) -> dict[str, bool]:
        """Only the conditions that apply: a lone planet has no neighbour, and given teeth need no ratio."""
        sine, bound = self.neighbourhood
        several = self.reducer.planets > 1
        verdicts = {
            "ratio": self.deviation <= self.reducer.tolerance + ROUNDING if self.reducer.ratio else None,
            "coaxiality": self.spans[0] == self.spans[1],
            "neighbourhood": sine > bound + ROUNDING if several else None,
            "assembly": self.assembly[1].denominator == 1 if several else None,
            "least_teeth": all(teeth >= fewest for _, teeth, fewest in self.limits),
        }
        return {name: verdict for name, verdict in verdicts.items() if verdict is not None}
