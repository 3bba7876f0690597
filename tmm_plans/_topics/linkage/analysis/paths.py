"""Curves that are traced through the whole motion: paths of points, centrodes, and hodographs of reactions."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, cross
from tmm_plans._mechanism.model import FRAME

from ..construction.force_steps import Action
from ..construction.plan_steps import Spot
from .centres import in_motion
from .strokes import pivot_of
from .study import Study

_STEPS = 1440  # in a turn
_SHORT_OF = 2e-3  # of a rocking driver's range: at its very ends there is no plan
_STRAIGHT = 1e6  # a radius of curvature of so many sizes of the mechanism is infinite


def is_swept(study: Study) -> bool:
    """Whether the positions run from one place of the driver to another, and not round a cycle."""
    return bool(study.mechanism.cycle and study.mechanism.cycle.sweep)


def swept(study: Study) -> Study:
    """In small steps through the task's sweep or one period of the motion; failing both, all the driver's range."""
    branch, mechanism = study.linkage.branch, study.mechanism
    if mechanism.second and mechanism.second.speed and not mechanism.driver.speed:
        raise study.task.source.error(("driver",), "constructions.first_at_rest")
    if is_swept(study):
        return Study(study.task, _as_typed(study, study.linkage.course(_STEPS // 2)), study.linkage)
    if branch.period:
        return at_phases(study, np.linspace(0, branch.period, round(_STEPS * branch.period / math.tau) + 1))
    back, on = (branch.pace if end is None else end for end in branch.reach)
    shares = _SHORT_OF + (1 - 2 * _SHORT_OF) * (1 - np.cos(np.linspace(0, math.pi, _STEPS // 2))) / 2
    coordinates = branch.start - back + (back + on) * shares
    return Study(study.task, _as_typed(study, coordinates), study.linkage)


def through_cycle(study: Study) -> Study:
    """In small steps through all the turns of the cycle, its own positions among them."""
    if is_swept(study):
        places = study.linkage.course((len(study.timing.names) - 1) * (1 + _STEPS // len(study.timing.names)))
        dense = Study(study.task, _as_typed(study, places), study.linkage)
        dense.timing = replace(dense.timing, phases=abs(places - places[0]))
        return dense
    assert study.mechanism.cycle and study.linkage.branch.period
    length = max(study.mechanism.cycle.turns * math.tau, study.linkage.branch.period)
    count = round(_STEPS * length / math.tau)
    return at_phases(study, np.union1d((np.arange(count) + 0.5) * length / count, study.timing.phases))


def at_phases(study: Study, phases: Reals) -> Study:
    """With the crank turned so far from position 0."""
    origin = study.timing.origin
    dense = Study(study.task, _as_typed(study, origin + study.mechanism.driver.sense * phases), study.linkage)
    dense.timing = replace(dense.timing, origin=origin, phases=phases)
    return dense


def _as_typed(study: Study, coordinates: Reals) -> Reals:
    return np.asarray(coordinates / study.mechanism.unit if study.mechanism.slides_in else np.degrees(coordinates))


def turns(study: Study, link: str) -> bool:
    return study.linkage.velocity_plan.leaders[link] != FRAME


def couplers(study: Study) -> list[str]:
    """The links that have no pair with the frame."""
    guided = {name for name, link in study.mechanism.links.items() if link.slides and link.slides.on == FRAME}
    return [k for k in study.mechanism.links if k != FRAME and k not in guided and not pivot_of(study.linkage, k)]


def coupler_points(study: Study) -> list[str]:
    """Those that only couplers carry. Any other point runs on a circle or a straight line."""
    links, free = study.mechanism.links, couplers(study)
    plain = {point for name, link in links.items() if name not in free for point in link.points}
    return list(dict.fromkeys(point for name in free for point in links[name].points if point not in plain))


def motion_of(study: Study, point: str, index: int) -> tuple[complex, complex]:
    """Its velocity and its acceleration, with the driver `in_motion`."""
    plan = in_motion(study)
    assert plan.velocities
    return complex(plan.velocities.image[Spot(point)][index]), complex(plan.image[Spot(point)][index])


def curvature_centre(study: Study, point: str, index: int) -> complex | None:
    """On the normal to the path, at ρ = v² / aⁿ. None where the path is straight.

    Where the point stops, its path has a cusp or an end, and no curvature to draw: the point itself is given.
    """
    plan, size = in_motion(study), study.mechanism.size
    assert plan.velocities
    place = complex(plan.positions.points[point][index])
    v, a = motion_of(study, point, index)
    if abs(v) <= 1e-7 * max(abs(image[index]) for image in plan.velocities.image.values()):
        return place
    if abs(v) ** 3 >= _STRAIGHT * size * abs(cross(v, a)):
        return None
    return complex(place + 1j * v * abs(v) ** 2 / cross(v, a))


def reactions_of(study: Study) -> dict[tuple[str, str], tuple[Action, int]]:
    """By the link acted on and the link that acts: the force of the plans, and −1 if it is the opposite one."""
    found: dict[tuple[str, str], tuple[Action, int]] = {}
    for pair in study.linkage.structure.pairs:
        action = next(a for a in study.forces.value if a.pair == pair and a.part == "whole" and not a.couple)
        found[action.on, action.by], found[action.by, action.on] = (action, 1), (action, -1)
    return found


def hodograph(study: Study, on: str, by: str, axes: str) -> Vectors:
    """The reaction on one link from another, as it is seen from the link `axes`."""
    action, sign = reactions_of(study)[on, by]
    return np.asarray(sign * study.forces.value[action] / study.positions.poses[axes].axis)
