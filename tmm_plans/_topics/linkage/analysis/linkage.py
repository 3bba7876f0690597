"""A mechanism with its constructions, and their evaluation at any of the driver's coordinates."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, cross, unit
from tmm_plans._mechanism.assembly import Pose, Positions
from tmm_plans._mechanism.branch import Branch
from tmm_plans._mechanism.decomposition import find_structure
from tmm_plans._mechanism.model import Driver, Mechanism
from tmm_plans._mechanism.special_points import special_points, with_nearest_points
from tmm_plans._mechanism.structure import Contour, Group, Triad, pin
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once

from .. import mechanism_of
from ..construction.directions import Direction
from ..construction.equilibrium import Equilibrium
from ..construction.force_plans import construct_forces
from ..construction.kinematic_plans import construct_plan
from ..construction.lever import LeverConstruction, construct_lever
from ..construction.plan_steps import FalsePositions, Intersect, Plan, draw_plan
from .locking import refuse_locking_links
from .mending import naming_lengths

_NODES = 0.02 * np.array([-4, -3, -2, -1, 1, 2, 3, 4])
_PARALLEL = 2e-4  # the sine at which an intersection still leaves accelerations seven good figures
_NEAR = 0.01  # of a change point, where intersecting two almost parallel lines loses too many digits


@record
class Detour:
    """Replaces positions at change points, which have no plan, by a few on either side, and takes the limit."""

    coordinates: Reals  # to evaluate at: the positions asked for, then the further nodes of those replaced
    source: Reals  # of each of them, the index of the position that it serves
    rows: Reals  # the indices of the positions replaced
    nodes: Reals  # for each of those, the indices of its nodes
    weights: Reals

    @staticmethod
    def round(coordinates: Reals, past: Reals, near: float, pace: float) -> Detour:
        """`past` is how far each coordinate lies past its nearest change point."""
        count, rows = len(coordinates), np.flatnonzero(abs(past) < near * pace)
        if not len(rows):
            return Detour(coordinates, np.arange(count), rows, np.empty((0, len(_NODES)), int), _lagrange(past[rows]))
        places = (coordinates - past)[rows, None] + _NODES * pace
        further = count + np.arange(places[:, 1:].size).reshape(places[:, 1:].shape)
        everywhere = np.concatenate([coordinates, places[:, 1:].ravel()])
        everywhere[rows] = places[:, 0]
        source = np.concatenate([np.arange(count), np.repeat(rows, len(_NODES) - 1)])
        return Detour(everywhere, source, rows, np.column_stack([rows, further]), _lagrange(past[rows] / pace))

    def limit(self, values: Vectors) -> Vectors:
        result = values[: len(values) - self.nodes[:, 1:].size].copy()
        result[self.rows] = (values[self.nodes] * self.weights).sum(axis=1)
        return result

    def residue(self, values: Vectors) -> Reals:
        """Of each position replaced: how much of the values near it grows without bound as it is approached."""
        return np.asarray(abs((values[self.nodes] * _NODES * self.weights).sum(axis=1)) / abs(_NODES).min())


class Linkage:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.memo: dict[object, object] = {}  # what searches have found in its motion
        self.structure = find_structure(mechanism)
        self.branch = Branch(mechanism, self.structure)
        refuse_locking_links(self.branch)
        if any(isinstance(group, Triad) for group in self.structure.groups):
            self.structure = with_nearest_points(self.structure, self.branch.positions(self.course(72)))
        self.velocity_plan = construct_plan(mechanism, self.structure, accelerations=False)
        self.acceleration_plan = construct_plan(mechanism, self.structure, accelerations=True)

    @cached_property
    def force_plans(self) -> list[Equilibrium]:
        return construct_forces(self.mechanism, self.structure)

    @cached_property
    def lever(self) -> LeverConstruction:
        return construct_lever(self.mechanism, self.structure, self.velocity_plan)

    @property
    def round(self) -> float:
        """What the positions of a cycle divide: a turn of the crank, or all the turns that a gear-linkage needs."""
        return (self.mechanism.is_geared and self.branch.period) or 2 * np.pi

    def course(self, steps: int) -> Reals:
        """The driver's coordinates evenly over its sweep or its period; with no cycle, the sketch's alone."""
        cycle, branch = self.mechanism.cycle, self.branch
        if cycle and cycle.sweep:
            return branch.reached(np.linspace(*cycle.sweep, steps + 1), from_file=True)
        return branch.start + (np.linspace(0, branch.period, steps + 1) if cycle and branch.period else np.zeros(1))

    def velocities(self, coordinates: Reals, speed: float, alone: bool = False) -> Plan:
        """A second driver keeps pace, unless the first is to move `alone`."""
        return self._plan(coordinates, (speed, 0.0 if alone else speed * self.mechanism.second_ratio), None)

    def accelerations(self, coordinates: Reals) -> Plan:
        """The acceleration plan, which holds the velocity plan and the positions."""
        first, second = self.mechanism.driver, self.mechanism.second or Driver("", 0, 0)
        return self._plan(coordinates, (first.speed, second.speed), (first.acceleration, second.acceleration))

    def detour(self, coordinates: Reals, near: float) -> Detour:
        past = self.branch.nearest_change(coordinates)[0]
        if self.structure.rank > 2:
            past = np.where([bool(group) for group in self.undrawable(coordinates)], 0, past)
        return Detour.round(coordinates, past, near, self.branch.pace)

    def undrawable(self, coordinates: Reals) -> list[Group | None]:
        """For each position, a group that moves well enough there, but whose construction has parallel lines."""
        found: list[Group | None] = [None] * len(coordinates)
        at = self.branch.positions(coordinates)
        for group, point in special_points(self.structure).items():
            sines = [point.sine(at)] if isinstance(group, Triad) else self._contour_sines(group, at)
            for index in np.flatnonzero(np.min(sines, axis=0) < _PARALLEL):
                found[index] = group
        return found

    def _contour_sines(self, contour: Contour, at: Positions) -> list[Reals]:
        """Of the trials' intersections, and of the first tie with the side that its force is found from."""
        (step,) = (step for step in self.velocity_plan.stages[contour.numbers] if isinstance(step, FalsePositions))
        meetings = [
            [r.term.direction for r in each.rays] for each in step.trials[0].steps if isinstance(each, Intersect)
        ]
        b, e, c = (pin(pair) for pair in contour.pairs[1:4])
        meetings.append([Direction((b, e)), Direction((b, c))])
        return [abs(cross(one.at(at), other.at(at))) for one, other in meetings]

    def _plan(self, coordinates: Reals, speed: tuple[float, float], acceleration: tuple[float, float] | None) -> Plan:
        detour = self.detour(coordinates, _NEAR)
        positions = self.branch.positions(detour.coordinates)
        plan = draw_plan(self.velocity_plan.steps, positions, speed[0], None, speed[1])
        if acceleration is not None:
            plan = draw_plan(self.acceleration_plan.steps, positions, acceleration[0], plan, acceleration[1])
        if not len(detour.rows):
            return plan
        poses = {k: Pose(detour.limit(p.origin), unit(detour.limit(p.axis))) for k, p in positions.poses.items()}
        return _limit(plan, Positions(self.mechanism, poses), detour)


@once
def linkage_of(task: TaskFile) -> Linkage:
    mechanism = mechanism_of(task)
    with naming_lengths(task):
        return Linkage(mechanism)


def _limit(plan: Plan, positions: Positions, detour: Detour) -> Plan:
    return Plan(
        positions,
        plan.given,
        plan.velocities and _limit(plan.velocities, positions, detour),
        {node: detour.limit(image) for node, image in plan.image.items()},
        {link: detour.limit(rate) for link, rate in plan.rate.items()},
        plan.second,
    )


def _lagrange(places: Reals) -> Reals:
    weights = np.ones((len(places), len(_NODES)))
    for index, node in enumerate(_NODES if len(places) else ()):
        others = np.delete(_NODES, index)
        weights[:, index] = ((places[:, None] - others) / (node - others)).prod(axis=1)
    return weights
