"""The machine reduced to its crank, over one cycle: its moment, the work of that, and its inertia.

φ is the crank's turn from position 0, and a moment here is positive if it drives, whichever way the crank goes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from tmm_plans._geometry.vectors import Reals
from tmm_plans._mechanism.model import Cycle
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once

from .cycle import Timing
from .loads import load_sizes
from .reduced import link_inertias, load_moments, weight_moments
from .study import Study

_STEPS = 1440  # in a turn
_STRAIGHT = 2e-5  # of a curve's largest value: how far it may leave a chord
_NO_WORK = 5e-5  # of the work to and fro: the error of the sum
_HALVINGS = 14
_MOST_PLACES = 60_000


@record
class Reduction:
    study: Study  # in the numbered positions
    phi: Reals  # from 0 to the cycle's angle: the positions, and places close enough between them to join by lines
    loads: Mapping[int, Reals]
    weights: Reals
    inertias: Mapping[str, Reals]

    @property
    def angle(self) -> float:
        return float(self.phi[-1])

    @cached_property
    def stations(self) -> Reals:
        """The indices in `phi` of the numbered positions, and then of the cycle's end."""
        return np.append(np.searchsorted(self.phi, self.study.timing.phases), len(self.phi) - 1)

    @cached_property
    def moment(self) -> Reals:
        return sum(self.loads.values(), self.weights)

    @cached_property
    def work(self) -> Reals:
        """The work since position 0. The error that the sum has gathered by the cycle's end is spread evenly."""
        work = self.integral(self.moment)
        return np.asarray(work + (self.load_work - work[-1]) * self.phi / self.angle)

    @cached_property
    def load_work(self) -> float:
        """The work of one cycle, in which weights do none. It is negative if the loads resist."""
        moment = sum(self.loads.values(), 0 * self.phi)
        work = float(self.integral(moment)[-1])
        return work if abs(work) > _NO_WORK * self.integral(abs(moment))[-1] else 0.0

    @cached_property
    def inertia(self) -> Reals:
        return sum(self.inertias.values(), np.zeros(len(self.phi)))

    def integral(self, values: Reals) -> Reals:
        return np.append(0, np.cumsum(np.diff(self.phi) * (values[1:] + values[:-1]) / 2))


@once
def reduction_of(task: TaskFile) -> Reduction:
    """A task with no [cycle] gets the usual twelve positions."""
    if task.mechanism:
        cycle = task.mechanism.cycle or Cycle()
        task = replace(task, mechanism=replace(task.mechanism, cycle=cycle))
    study = Study(task)
    if study.mechanism.second or (study.mechanism.cycle and study.mechanism.cycle.sweep):
        raise task.source.error(("cycle",), "drivers.no_steady_cycle")
    angle = _angle_of_cycle(study)
    even = np.linspace(0, angle, round(_STEPS * min(angle / math.tau, 16)) + 1)
    apart = abs(even[:, None] - study.timing.phases).min(axis=1) > 1e-7
    phi = np.sort(np.append(even[apart], study.timing.phases))
    return _reduced(study, _refined(phi, lambda at: _reduced(study, at).moment))


def with_jumps_of_loads(reduction: Reduction) -> Reduction:
    """The same with more places. A load that jumps at a dead centre leaves the moment smooth, but not the reactions."""
    study, phi = reduction.study, reduction.phi

    def size(number: int, at: Reals) -> Reals:
        return load_sizes(study.linkage, study.strokes, _timing(study, at))[number]

    for number in reduction.loads:
        phi = _refined(phi, partial(size, number))
    return _reduced(study, phi)


def _angle_of_cycle(study: Study) -> float:
    """The whole turns after which the linkage and its loads both repeat."""
    cycle, period = study.mechanism.cycle, study.linkage.branch.period
    assert cycle and period
    if study.mechanism.is_geared and cycle.turns == 1:  # a pinion need not make whole turns
        return study.linkage.round
    angle = max(cycle.turns * math.tau, period, study.timing.phases[-1])
    return math.tau * math.ceil(angle / math.tau - 1e-9)


def cycle_angle(task: TaskFile) -> float:
    return reduction_of(task).angle


def load_work(task: TaskFile) -> float:
    return reduction_of(task).load_work


def _refined(phi: Reals, curve: Callable[[Reals], Reals]) -> Reals:
    """Halves the steps in which a curve jumps or has a corner, so that its area is true and its jumps upright."""
    coarse = curve(phi)
    starts, ends, lows, highs = phi[:-1], phi[1:], coarse[:-1], coarse[1:]
    for _ in range(_HALVINGS):
        middles = (starts + ends) / 2
        values = curve(middles)
        bent = abs(values - (lows + highs) / 2) > _STRAIGHT * abs(coarse).max()
        if not bent.any() or len(phi) > _MOST_PLACES:
            break
        phi = np.append(phi, middles[bent])
        starts, ends = np.append(starts[bent], middles[bent]), np.append(middles[bent], ends[bent])
        lows, highs = np.append(lows[bent], values[bent]), np.append(values[bent], highs[bent])
    return np.sort(phi)


def _timing(study: Study, phi: Reals) -> Timing:
    origin = study.timing.origin
    return Timing((), origin + study.mechanism.driver.sense * phi, origin, phi)


def _reduced(study: Study, phi: Reals) -> Reduction:
    sense, timing = study.mechanism.driver.sense, _timing(study, phi)
    plan = study.linkage.velocities(timing.coordinates, sense)
    loads = load_moments(plan, load_sizes(study.linkage, study.strokes, timing))
    weights = sense * sum(weight_moments(plan).values(), 0 * phi)
    return Reduction(study, phi, {number: sense * each for number, each in loads.items()}, weights, link_inertias(plan))
