"""What the task gives, and the formulas that need no size of the cam: those of its law of motion."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Span, words
from tmm_plans._solution.expression import (
    PI,
    Constant,
    Expression,
    Quantity,
    Square,
    derived,
    explained,
    found,
    given,
    whole,
)
from tmm_plans._solution.wording import Wording

from .motion import FAR_DWELL, NEAR_DWELL, RETURN, RISE, FollowerMotion
from .symbols import GRAPHS, PHASE_NAMES, Symbols
from .table import NO_LIMIT, Law

LEAST = Span("r", "0min")

# The greatest analogues of velocity and of acceleration, for a unit rise over a unit phase.
_PEAKS: dict[Law, tuple[Expression, Expression]] = {
    "constant": (whole(2), whole(4)),
    "linear": (whole(3) / whole(2), whole(6)),
    "cosine": (PI / whole(2), Constant("π²", math.pi**2) / whole(2)),
    "sine": (whole(2), whole(2) * PI),
}


class Data:
    """Lengths are in metres, and angles in degrees unless their names say otherwise."""

    def __init__(self, motion: FollowerMotion, names: Wording) -> None:
        self.motion, self.task = motion, motion.task
        self.symbols = Symbols(names, self.task.kind == "rocker")
        self.arm = given(Span("l"), self.task.arm, "length")
        self.least_curvature = given(Span("[ρ]"), self.task.min_curvature, "length")
        if self.task.arm:
            self.travel = given(Span("ψ", "max"), math.degrees(self.task.travel), "degree")
        else:
            self.travel = given(Span("h"), self.task.travel, "length")

    @cached_property
    def phases(self) -> list[Quantity]:
        """The angles of the rise, the far dwell, the return and the near dwell."""
        angles = [
            given(Span("φ", self.symbols.index(phase)), math.degrees(angle), "degree", key=f"φ.{PHASE_NAMES[phase]}")
            for phase, angle in enumerate(self.task.phases)
        ]
        rest = whole(360) - angles[RISE] - angles[FAR_DWELL] - angles[RETURN]
        angles[NEAR_DWELL] = explained(angles[NEAR_DWELL], rest)
        return angles

    @cached_property
    def limits(self) -> dict[int, Quantity]:
        """The permitted pressure angle of each phase that has one. It has the phase's index only if there are two."""
        angles = {phase: self.task.limits[phase // 2] for phase in (RISE, RETURN)}
        angles = {phase: angle for phase, angle in angles.items() if angle < NO_LIMIT}
        differ = len(set(angles.values())) > 1
        limits = {}
        for phase, angle in angles.items():
            letter = Span("α", self.symbols.index(phase) if differ else "")
            limit = given(letter, math.degrees(angle), "degree", key=f"[α].{PHASE_NAMES[phase]}")
            limits[phase] = replace(limit, symbol=words("[", letter, "]"))
        return limits

    @staticmethod
    def in_radians(quantity: Quantity) -> Quantity:
        """An angle as the law's formulas take it. A length stays as it is."""
        if quantity.unit != "degree":
            return quantity
        return found(quantity.symbol, math.radians(quantity.size), "radian", key=f"{quantity.id}.radians")

    def peaks(self, phase: int) -> tuple[Quantity, Quantity]:
        """The greatest sizes of the analogues of velocity and of acceleration, on the rise or on the return."""
        travel, angle = self.in_radians(self.travel), self.in_radians(self.phases[phase])
        of_velocity, of_acceleration = _PEAKS[self.task.laws[phase // 2]]

        def peak(order: int, formula: Expression) -> Quantity:
            symbol = self.symbols.rate(order, f"{self.symbols.index(phase)} max")
            return derived(symbol, formula, self.analogue_unit, key=f"{GRAPHS[order]}.{PHASE_NAMES[phase]}")

        return peak(1, of_velocity * (travel / angle)), peak(2, of_acceleration * (travel / Square(angle)))

    @property
    def analogue_unit(self) -> str:
        """A rocker's analogues are radians to the radian."""
        return "" if self.task.arm else "length"

    def pole_distance(self, order: int, factors: Mapping[str, float]) -> Quantity:
        """H, by which the graph of this derivative is integrated. `factors` has μ of "phi" and of the GRAPHS."""
        rate, total, phi = (
            self.symbols.scale(name, factors[name]).factor for name in (GRAPHS[order], GRAPHS[order - 1], "phi")
        )
        over, under = self.symbols.names.mu.ordered(total, rate * phi)
        return derived(Span("H", str(3 - order)), over / under, "mm")

    @cached_property
    def depth(self) -> Quantity:
        """How far S + S″ falls below zero, which matters under a flat face."""
        lowest = self.motion.deepest.value
        if abs(lowest) < 1e-9 * self.task.travel:
            lowest = 0.0
        symbol = words("(", self.symbols.rate(0), " + ", self.symbols.rate(2), Span(")", "min"))
        return derived(Span("a"), -found(symbol, lowest, "length"), "length")

    @cached_property
    def convex_radius(self) -> Quantity:
        """The least base radius that keeps the profile under a flat face to its limit of curvature."""
        return derived(LEAST, self.depth + self.least_curvature, "length")

    @cached_property
    def face(self) -> list[Quantity]:
        """How far the contact moves from the middle of a flat face, on the rise and on the return."""
        return [
            derived(Span("l", number), self.peaks(phase)[0], "length") for number, phase in (("1", RISE), ("2", RETURN))
        ]

    @property
    def face_diameter(self) -> Quantity:
        """That of the least round face."""
        return derived(Span("d"), whole(2) * max(self.face, key=lambda reach: reach.size), "length")
