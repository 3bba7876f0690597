"""The motion that a film shows: a whole turn of the crank, or a swing to and fro between the driver's dead points."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from tmm_plans._geometry.vectors import Reals

from ..analysis.linkage import Linkage
from ..analysis.study import Study
from ..construction.plan_steps import Plan

_FRAMES = 72  # in a turn
_MOST_TURNS = 2  # a longer period is filmed in longer steps
_SHORT_OF = 0.12  # of the range: accelerations grow without bound towards a dead point, and would dwarf the rest


class Sweep:
    """A moment is the driver's coordinate and its way: 1 as the task has it, or −1 on the way back of a swing."""

    def __init__(self, study: Study) -> None:
        self.linkage, self.driver = study.linkage, study.mechanism.driver
        swept = study.mechanism.cycle and study.mechanism.cycle.sweep
        self.period = None if swept else study.linkage.branch.period
        if self.period:
            self.count = _FRAMES * min(round(self.period / math.tau), _MOST_TURNS)
            step = math.tau / _FRAMES  # whole degrees are easier to read as they run
            self._first, self._span = round(study.timing.origin / step) * step, self.driver.sense * self.period
        else:
            self.count = _FRAMES
            self._first, last = study.linkage.course(1) if swept else _swing(study.linkage)[:: self.driver.sense]
            self._span = last - self._first

    def moments(self, per_frame: int = 1) -> tuple[Reals, Reals]:
        """Coordinates and ways, evenly through the film."""
        shares = np.arange(self.count * per_frame) / (self.count * per_frame)
        if self.period:
            return self._first + self._span * shares, np.ones(len(shares))
        return self._first + self._span * (1 - abs(1 - 2 * shares)), np.where(shares < 0.5, 1.0, -1.0)

    def time(self, coordinate: float, way: float) -> float:
        """In frames from the first. Beyond the end of a swing, it is that of the end."""
        share = (coordinate - self._first) / self._span
        if self.period:
            return share % 1 * self.count
        half = min(max(share, 0), 1) * self.count / 2
        return half if way > 0 else self.count - half

    @property
    def speed(self) -> float:
        return self.driver.speed or self.driver.sense

    def at_unit_speed(self, kind: str) -> bool:
        """Whether a plan would be only a point, with the driver at rest."""
        return not self.driver.speed and (kind == "velocity" or not self.driver.acceleration)

    def plan(self, kind: str, coordinates: Reals, ways: Reals) -> Plan:
        if kind == "acceleration":  # the speed enters it squared, so it is the same both ways
            return self._accelerated.accelerations(coordinates)
        plan = self.linkage.velocities(coordinates, self.speed)
        image, rate = {k: v * ways for k, v in plan.image.items()}, {k: v * ways for k, v in plan.rate.items()}
        return replace(plan, image=image, rate=rate)

    @cached_property
    def _accelerated(self) -> Linkage:
        if not self.at_unit_speed("acceleration"):
            return self.linkage
        return Linkage(replace(self.linkage.mechanism, driver=replace(self.driver, speed=self.speed)))


def _swing(linkage: Linkage) -> tuple[float, float]:
    """The least and greatest coordinate. Where nothing stops a slider, it goes the mechanism's own length."""
    branch = linkage.branch
    back, on = (branch.pace if end is None else end for end in branch.reach)
    low, high = (0.0 if end is None else _SHORT_OF * (back + on) for end in branch.reach)
    return branch.start - back + low, branch.start + on - high
