"""Successive approximation: the force steps are replayed, with the last round's friction among the loads.

Round 0 has no friction. Arrays have a row for each pair and a column for each position.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, dot
from tmm_plans._mechanism.model import Load
from tmm_plans._mechanism.structure import Hinge
from tmm_plans._record import record
from tmm_plans._topics.linkage.analysis.linkage import Linkage
from tmm_plans._topics.linkage.construction.force_plans import construct_forces
from tmm_plans._topics.linkage.construction.force_steps import Action, Apply, Forces
from tmm_plans._topics.linkage.construction.plan_steps import Plan

from .pairs import Rubbing, senses

MOST_SHOWN = 6
ENOUGH = 1e-3  # of the largest reaction: the change at which a draughtsman stops
_SETTLED = 1e-11
_PLAIN = 40  # later rounds go half way, which calms those that swing from side to side
_MOST = 600
_RUNAWAY = 1e6  # times the reactions without friction
_NOISE = 1e-9  # of the largest reaction: what rounding leaves of a force that is zero


@record
class Round:
    forces: Forces
    friction: Reals  # that was applied: a hinge's moment, or a slider's force along its guide
    reactions: Vectors  # whole: a slider's leans from the normal by the angle of friction
    normal: Vectors  # the reactions, without the sliders' friction
    pressing: Reals
    balancing: Reals


@record
class Approximation:
    senses: Reals
    rounds: list[Round]  # the first few
    limit: Round
    unsettled: Reals  # true where a pair's reaction has no limit

    @cached_property
    def jammed(self) -> Reals:
        return np.asarray(self.unsettled.any(axis=0))

    def shown(self, index: int) -> list[Round]:
        """As far as the first that changes no reaction by more than a draughtsman would mind."""
        sizes = np.array([abs(each.reactions[:, index]) for each in self.rounds])
        close = abs(np.diff(sizes, axis=0)).max(axis=1) <= ENOUGH * sizes[1:].max(axis=1)
        return self.rounds[: int(close.argmax()) + 2] if close.any() else self.rounds


class Replay:
    """The linkage's force plans, made again for a mechanism that has the pairs' friction among its loads."""

    def __init__(self, linkage: Linkage, rubbings: list[Rubbing]) -> None:
        self.linkage, self.rubbings, mechanism = linkage, rubbings, linkage.mechanism
        places = [(row, *place) for row, each in enumerate(rubbings) for place in each.places(mechanism)]
        self.rows = {
            Action("load", link, point, couple=point is None, number=number): row
            for number, (row, link, point) in enumerate(places, len(mechanism.loads))
        }
        further = (Load(action.on, 0, action.point) for action in self.rows)
        self.plans = construct_forces(replace(mechanism, loads=(*mechanism.loads, *further)), linkage.structure)
        steps = (step for plan in self.plans for step in plan.steps)
        self._steps = [step for step in steps if not (isinstance(step, Apply) and step.finds in self.rows)]
        self._factors = np.array([[each.factor] for each in rubbings])
        self._drive = next(action for action in self.plans[-1].found if action.kind == "balancing")

    def approximate(self, coordinates: Reals, loads: Mapping[int, Reals]) -> Approximation:
        with np.errstate(all="ignore"):  # at a change point the reactions are infinite, and count as unsettled
            plan, ways = self.linkage.accelerations(coordinates), senses(self.linkage, self.rubbings, coordinates)
            factors = -ways * self._factors
            rounds = [last := self._round(plan, loads, 0 * ways)]
            start = last.pressing.max(axis=0)
            for count in range(_MOST):
                lost = ~(last.pressing.max(axis=0) <= _RUNAWAY * start)
                wanted = factors * last.pressing
                unsettled = ~(abs(wanted - last.friction) <= _SETTLED * abs(factors) * last.pressing.max(axis=0))
                if count >= MOST_SHOWN and not unsettled[:, ~lost].any():
                    break
                wanted = wanted if count < _PLAIN else (wanted + last.friction) / 2
                last = self._round(plan, loads, np.where(lost & (count >= MOST_SHOWN), last.friction, wanted))
                if count < MOST_SHOWN:
                    rounds.append(last)
            unsettled = ~(abs(wanted - last.friction) <= 1e-6 * abs(factors) * last.pressing.max(axis=0))
            rounds, last = [self._without_noise(each) for each in rounds], self._without_noise(last)
        unsettled[:, self.linkage.detour(coordinates, 1e-5).rows] = True
        return Approximation(ways, rounds, last, unsettled)

    def _round(self, plan: Plan, loads: Mapping[int, Reals], friction: Reals) -> Round:
        known = {action: self.rubbings[row].load(action, friction[row], plan) for action, row in self.rows.items()}
        forces, pair = Forces(plan, loads, known), self.linkage.structure.driver_pair
        for step in self._steps:
            step.do(forces)
        normal, pressing = zip(*(each.pressing(forces) for each in self.rubbings), strict=True)
        if isinstance(pair, Hinge):
            balancing = forces.moment([self._drive], plan.positions.points[pair.point])
        else:
            balancing = dot(forces.value[self._drive], plan.positions.along(pair))
        reactions = np.array(normal)
        for row, each in enumerate(self.rubbings):
            if not each.turns:
                reactions[row] += friction[row] * plan.positions.poses[each.on].axis
        return Round(forces, friction, reactions, np.array(normal), np.array(pressing), balancing)

    def _without_noise(self, one: Round) -> Round:
        least = _NOISE * one.pressing.max(axis=0)

        def cleaned(values: Vectors, bound: Reals) -> Vectors:
            return np.where((abs(values) > bound) | ~np.isfinite(values), values, 0)

        return replace(
            one,
            friction=cleaned(one.friction, least * self._factors),
            reactions=cleaned(one.reactions, least),
            normal=cleaned(one.normal, least),
            pressing=cleaned(one.pressing, least),
        )
