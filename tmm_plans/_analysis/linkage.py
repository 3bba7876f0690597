"""A mechanism with its constructions, and their evaluation at any of the driver's coordinates."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._construction.force_plans import Equilibrium, construct_forces
from .._construction.kinematic_plans import construct_plan
from .._construction.lever import LeverConstruction, construct_lever
from .._construction.plan_steps import Plan, draw_plan
from .._geometry.vectors import Reals, Vectors, unit
from .._mechanism.assembly import Pose, Positions
from .._mechanism.branch import Branch
from .._mechanism.model import Mechanism
from .._mechanism.structure import find_structure

_NODES = 0.02 * np.array([-4, -3, -2, -1, 1, 2, 3, 4])
_NEAR = 0.01  # of a change point, where intersecting two almost parallel lines loses too many digits


@dataclass(frozen=True)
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
        places = (coordinates - np.where(np.isfinite(past), past, 0))[rows, None] + _NODES * pace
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
        self.structure = find_structure(mechanism)
        self.branch = Branch(mechanism, self.structure)
        self.velocity_plan = construct_plan(mechanism, self.structure, accelerations=False)
        self.acceleration_plan = construct_plan(mechanism, self.structure, accelerations=True)

    @cached_property
    def force_plans(self) -> list[Equilibrium]:
        return construct_forces(self.mechanism, self.structure)

    @cached_property
    def lever(self) -> LeverConstruction:
        return construct_lever(self.mechanism, self.structure, self.velocity_plan)

    def velocities(self, coordinates: Reals, speed: float) -> Plan:
        return self._plan(coordinates, speed, None)

    def accelerations(self, coordinates: Reals) -> Plan:
        """The acceleration plan, which holds the velocity plan and the positions."""
        return self._plan(coordinates, self.mechanism.driver.speed, self.mechanism.driver.acceleration)

    def detour(self, coordinates: Reals, near: float) -> Detour:
        return Detour.round(coordinates, self.branch.nearest_change(coordinates)[0], near, self.branch.pace)

    def _plan(self, coordinates: Reals, speed: float, acceleration: float | None) -> Plan:
        detour = self.detour(coordinates, _NEAR)
        positions = self.branch.positions(detour.coordinates)
        plan = draw_plan(self.velocity_plan.steps, positions, speed)
        if acceleration is not None:
            plan = draw_plan(self.acceleration_plan.steps, positions, acceleration, plan)
        if not len(detour.rows):
            return plan
        poses = {k: Pose(detour.limit(p.origin), unit(detour.limit(p.axis))) for k, p in positions.poses.items()}
        return _limit(plan, Positions(self.mechanism, poses), detour)


def _limit(plan: Plan, positions: Positions, detour: Detour) -> Plan:
    return Plan(
        positions,
        plan.given,
        plan.velocities and _limit(plan.velocities, positions, detour),
        {node: detour.limit(image) for node, image in plan.image.items()},
        {link: detour.limit(rate) for link, rate in plan.rate.items()},
    )


def _lagrange(places: Reals) -> Reals:
    weights = np.ones((len(places), len(_NODES)))
    for index, node in enumerate(_NODES if len(places) else ()):
        others = np.delete(_NODES, index)
        weights[:, index] = ((places[:, None] - others) / (node - others)).prod(axis=1)
    return weights
