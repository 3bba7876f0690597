"""Zhukovsky's lever: the velocity plan, turned through a right angle, as a rigid lever on its pole.

Each applied force stands at the image of its point. Its moment about the pole is then its power, so the balancing
load comes from one equation, with no reaction in it.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, cross, dot
from tmm_plans._mechanism.model import FRAME, Mechanism
from tmm_plans._mechanism.structure import Slide, Structure
from tmm_plans._record import record

from .force_plans import applied, pushed_point
from .force_steps import Action, Apply, find_forces
from .kinematic_plans import PlanConstruction
from .plan_steps import Plan, Spot, Turning

TURN = -1j  # clockwise, which makes a moment about the pole equal to the power, sign and all


@record
class LeverLoad:
    """A force at the image of `spot`. A couple M becomes two of them, M / l across the two points of its `base`.

    A couple on a link that has no two points has no `spot`: it goes on the lever as the moment M·ω.
    """

    action: Action
    spot: Spot | None
    base: Turning | None = None


@record
class LeverConstruction:
    loads: tuple[LeverLoad, ...]
    balancing: LeverLoad


@record
class Lever:
    value: Mapping[LeverLoad, Vectors]  # forces in newtons; the moment M·ω of a load with no spot
    balancing: Reals  # a crank's moment, or the force along a slider's guide


def construct_lever(mechanism: Mechanism, structure: Structure, plan: PlanConstruction) -> LeverConstruction:
    loads = []
    for action in (action for link in mechanism.links if link != FRAME for action in applied(mechanism, link)):
        if action.point:
            loads.append(LeverLoad(action, Spot(action.point)))
        elif base := plan.bases.get(action.on):
            loads += [LeverLoad(action, base.spot, base), LeverLoad(action, base.about, base)]
        elif plan.leaders[action.on] != FRAME:  # a couple does no work on a link that does not turn
            loads.append(LeverLoad(action, None))
    driver, base = structure.driver, plan.bases.get(structure.driver)
    if isinstance(structure.driver_pair, Slide):
        base = None
        spot: Spot | None = Spot(pushed_point(mechanism, structure))
    else:
        spot = base.spot if base else None
    balancing = Action("balancing", driver, spot.point if spot else None, couple=spot is None)
    return LeverConstruction(tuple(loads), LeverLoad(balancing, spot, base))


def balance_lever(lever: LeverConstruction, velocities: Plan, accelerations: Plan, loads: Mapping[int, Reals]) -> Lever:
    """`velocities` may be at any speed but zero."""
    sizes = find_forces((Apply(load.action) for load in lever.loads), accelerations, loads).value
    return balance_loads(lever, velocities, sizes)


def balance_loads(lever: LeverConstruction, velocities: Plan, sizes: Mapping[Action, Vectors]) -> Lever:
    value = {load: _carried(load, sizes[load.action], velocities) for load in lever.loads}
    moments = (_moment(load, force, velocities) for load, force in value.items())
    needed = -sum(moments, np.zeros_like(velocities.rate[FRAME]))
    drive, one = lever.balancing, np.ones_like(needed)
    if drive.spot and not drive.base:
        unit_load = velocities.positions.poses[drive.action.on].axis
        balancing = needed / dot(velocities.image[drive.spot], unit_load)
    else:
        unit_load = _carried(drive, one, velocities)
        balancing = needed / _moment(drive, unit_load, velocities)
    return Lever(value | {drive: unit_load * balancing}, balancing)


def _carried(load: LeverLoad, size: Vectors, velocities: Plan) -> Vectors:
    if load.base:
        arm = velocities.arm(load.base)
        force: Vectors = 1j * arm * size / abs(arm) ** 2
        return force if load.spot == load.base.spot else -force
    return size if load.spot else size * velocities.rate[load.action.on]


def _moment(load: LeverLoad, value: Vectors, velocities: Plan) -> Reals:
    return np.asarray(cross(TURN * velocities.image[load.spot], value)) if load.spot else value
