"""Steady running: the flywheel that keeps the crank's speed within δ, and the speed that the crank then has.

Over a cycle the machine's energy is (J_I + J_II(φ))·ω²/2 = E₀ + ΔE(φ). J_I is constant: the crank, the rotors and the
flywheel. In the plane of J_II and ΔE, the states of one speed lie on a line of slope ω²/2, so the fastest and slowest
are where such lines touch the cycle's curve. They cut the ordinate at a and b, and a − b = J_I·δ·ω².
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from tmm_plans._geometry.vectors import Reals
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._topics.linkage.analysis.reduction import Reduction, reduction_of

from .table import Flywheel, read_flywheel

_STALL = 2.0  # at this δ the least speed is zero
_FAR = 0.6  # of the diagram's height: an intercept further below it is off the sheet


@record
class Tangent:
    speed: float
    touch: int  # the index in the cycle
    intercept: float

    @property
    def slope(self) -> float:
        return self.speed**2 / 2

    def at(self, inertia: float) -> float:
        return self.intercept + self.slope * inertia


@record
class Steady:
    given: Flywheel
    reduction: Reduction

    @property
    def engine(self) -> bool:
        """The loads drive, and the constant moment resists."""
        return self.reduction.load_work > 0

    @property
    def idle(self) -> bool:
        """No load or weight does any work, so only the links' inertia changes the speed."""
        return not abs(self.reduction.moment).max() > 1e-9 * self.given.speed**2 * self.reduction.inertia.max()

    @property
    def method(self) -> str:
        """An idle machine's energy–mass curve would be a straight line."""
        return "mertsalov" if self.idle else self.given.method

    @property
    def constant_moment(self) -> float:
        """It does as much work in a cycle as the loads, with the other sign."""
        return -self.reduction.load_work / self.reduction.angle

    @cached_property
    def energy(self) -> Reals:
        """ΔE, from position 0."""
        energy = self.reduction.work + self.constant_moment * self.reduction.phi
        return np.where(abs(energy).max() > 1e-7 * abs(self.reduction.work).max() and not self.idle, energy, 0.0)

    @cached_property
    def parts(self) -> Mapping[str, Reals]:
        """Of J_II, by link."""
        driver = self.reduction.study.mechanism.driver.link
        return {link: part for link, part in self.reduction.inertias.items() if link != driver}

    @cached_property
    def inertia(self) -> Reals:
        return sum(self.parts.values(), 0 * self.reduction.phi)

    @property
    def crank(self) -> float:
        return float(self.reduction.inertia[0] - self.inertia[0])

    @property
    def own(self) -> float:
        """The part of J_I that the machine has without a flywheel."""
        return self.crank + sum(rotor.inertia * rotor.ratio**2 for rotor in self.given.rotors)

    def tangents(self, delta: float) -> tuple[Tangent, Tangent]:
        """The upper one and the lower."""
        return self._tangent(delta, 1), self._tangent(delta, -1)

    def needed(self, delta: float) -> float:
        """J_I. It is negative if the links alone are more than enough."""
        upper, lower = self.tangents(delta)
        return (upper.intercept - lower.intercept) / (delta * self.given.speed**2)

    @cached_property
    def flywheel(self) -> float:
        """Reduced to the crank."""
        if self.given.inertia is not None:
            return self.given.inertia * self.given.ratio**2
        return max(0.0, self.needed(self.drawn_delta) - self.own)

    @property
    def stalls(self) -> bool:
        return self.needed(_STALL * 0.999) > self.own + self.flywheel

    @cached_property
    def delta(self) -> float:
        """With the flywheel. A larger δ needs less inertia, so it is found by halving."""
        if self.given.inertia is None and self.flywheel:
            return self.drawn_delta
        low, high = 0.0, _STALL
        for _ in range(45):
            middle = (low + high) / 2
            low, high = (middle, high) if self.needed(middle) > self.own + self.flywheel else (low, middle)
        return high if high > 1e-9 else 0.0

    @property
    def drawn_delta(self) -> float:
        """The one that the tangents are drawn for."""
        return self.given.delta if self.given.delta and self.given.inertia is None else self.delta

    @cached_property
    def cut(self) -> float:
        """The J_II of the upright line on which the intercept is measured: 0, unless that would be off the sheet."""
        lower, least = self.tangents(self.drawn_delta)[1], float(self.inertia.min())
        height = max(self.energy.max() - lower.at(least), lower.slope * np.ptp(self.inertia))
        return least if lower.slope * least > _FAR * height else 0.0

    @cached_property
    def omega(self) -> Reals:
        upper, whole = self.tangents(self.delta)[0], self.own + self.flywheel + self.inertia
        if not whole.all():  # no inertia, and so nothing that would change the speed
            return 0 * whole + self.given.speed
        square = upper.speed**2 + 2 * self._above(upper.slope, upper.intercept) / whole
        return np.asarray(np.sqrt(np.maximum(square, 0)))

    @cached_property
    def epsilon(self) -> Reals:
        """Positive while the crank gains speed: J·ε + (ω²/2)·dJ/dφ = M."""
        whole = self.own + self.flywheel + self.inertia
        if not self.delta:
            return 0 * whole
        slope = np.gradient(self.inertia, self.reduction.phi, edge_order=2)
        return np.asarray((self.reduction.moment + self.constant_moment - self.omega**2 / 2 * slope) / whole)

    @cached_property
    def mertsalov(self) -> Reals:
        """ΔE_I: what is left to the constant inertia, if the other links are taken to run at the mean speed."""
        return self._above(self.given.speed**2 / 2, 0)

    @property
    def rough(self) -> float:
        """J_I by Mertsalov."""
        return float(np.ptp(self.mertsalov)) / (self.drawn_delta * self.given.speed**2)

    def _above(self, slope: float, intercept: float) -> Reals:
        return np.asarray(self.energy - slope * self.inertia - intercept)

    def _tangent(self, delta: float, side: int) -> Tangent:
        line = Tangent(self.given.speed * (1 + side * delta / 2), 0, 0)
        heights = self._above(line.slope, 0)
        touch = int((side * heights).argmax())
        return replace(line, touch=touch, intercept=float(heights[touch]))


@once
def steady_of(task: TaskFile) -> Steady:
    steady = Steady(read_flywheel(task), reduction_of(task))
    if steady.stalls:
        least = (steady.needed(_STALL * 0.999) - steady.own) / steady.given.ratio**2
        raise task.source.error(("flywheel", "inertia"), "flywheel.stalls", least=least)
    return steady
