"""The classic mistakes on a plan of velocities or accelerations."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import assert_never

import numpy as np

from ..._mechanism.model import FRAME
from ..._record import record
from ..._topics.linkage.construction.force_steps import Add, Apply, Close, Moments, Polygon, Reverse
from ..._topics.linkage.construction.plan_steps import (
    Coincide,
    FalsePositions,
    Intersect,
    LayOff,
    Measure,
    Plan,
    Similar,
    Sliding,
    Turning,
    TurnWith,
)
from ..coincident import Carried
from ..course import BALANCING, Balance, Move
from ..hypothesis import Change, Hypothesis, Suspect
from .search import EVERYWHERE, RARE, USUAL, Search, repeated

# By the part of an acceleration: each cause, with what it does to the vector.
_PARTS: dict[str, dict[str, float]] = {
    "normal": {"normal-reversed": -1, "normal-omitted": 0},
    "coriolis": {"coriolis-reversed": -1, "coriolis-omitted": 0, "coriolis-halved": 0.5},
}
_TELLING = 0.1  # a length that differs less from the right one cannot be told from a slip of the ruler


@record
class _Astray:
    """An intersection with some of its lines drawn at right angles to where they should be."""

    step: Intersect
    turns: tuple[complex, ...]

    def do(self, plan: Plan) -> None:
        rays = zip(self.step.rays, self.turns, strict=True)
        self.step.along(plan, [ray.term.direction.at(plan.positions) * turn for ray, turn in rays])


@record
class _Mirrored:
    """A similar figure with its letters going round the other way: flipped over its base, or end for end."""

    step: Similar
    over: bool
    ends: bool

    def do(self, plan: Plan) -> None:
        shape = self.step.shape(plan)
        shape = (1 - shape.real if self.ends else shape.real) + 1j * (-shape.imag if self.over else shape.imag)
        self.step.copy(plan, shape)


@record
class _Inverted:
    """bs = bc·BC/BS, where it should be bc·BS/BC. If that is done for another point, this one is set off from it."""

    step: Similar
    inverted: Similar

    def do(self, plan: Plan) -> None:
        ratio = abs(self.inverted.shape(plan)[0])
        self.step.copy(plan, self.step.shape(plan) / (ratio**2 or 1))


@record
class _Unsquared:
    """aⁿ = ω·l."""

    step: LayOff

    def do(self, plan: Plan) -> None:
        assert plan.velocities
        relation = self.step.term.relation
        normal = -abs(plan.velocities.rate[relation.link]) * plan.arm(relation)
        plan.image[self.step.finds] = plan.image[self.step.start] + normal


@record
class _OtherOmega:
    """A Coriolis acceleration with the ω of another link than the guide."""

    step: LayOff
    omega: float

    def do(self, plan: Plan) -> None:
        assert plan.velocities
        guide, rates = self.step.term.relation.link, plan.velocities.rate
        mistaken = replace(plan.velocities, rate=rates | {guide: np.full_like(rates[guide], self.omega)})
        self.step.do(replace(plan, velocities=mistaken))


class OnPlans(Search):
    def behind(self, hypothesis: Hypothesis, moves: Sequence[Move]) -> Iterator[Suspect]:
        for move in moves:
            match step := move.step:
                case LayOff():
                    yield from self._laid_off(hypothesis, move, step)
                case Intersect():
                    yield from self._astray(hypothesis, move, step)
                case Similar():
                    yield from self._mirrored(hypothesis, move, step)
                case Measure():
                    yield from self._wrong_length(hypothesis, move, step)
                case Coincide() | FalsePositions() | TurnWith() | Carried():
                    pass  # no classic mistake is made in these
                case Apply() | Reverse() | Moments() | Polygon() | Close() | Add() | Balance():
                    pass  # they are not steps on a plan
                case _:
                    assert_never(step)

    def _astray(self, hypothesis: Hypothesis, move: Move, step: Intersect) -> Iterator[Suspect]:
        if move.plan != "acceleration":  # a couple has no meaning on the image of a link that lies the wrong way
            hypothesis = replace(hypothesis, doubted=hypothesis.doubted | {BALANCING})
        for turns in ((1j, 1), (1, 1j), (1j, 1j)):
            astray = [ray.term.relation for ray, turn in zip(step.rays, turns, strict=True) if turn != 1]
            cause, odds = "line-along-link", USUAL + 1
            if len(astray) > 1:
                odds += 2
            if all(isinstance(one, Sliding) for one in astray):
                cause, odds = "line-across-guide", odds + 1.5
            yield self.suspect(cause, hypothesis, {move: Change(step=_Astray(step, turns))}, odds)

    def _mirrored(self, hypothesis: Hypothesis, move: Move, step: Similar) -> Iterator[Suspect]:
        for fellows in self.alike(move, lambda other: isinstance(other.step, Similar) and other.step.base == step.base):
            similar = {each: each.step for each in fellows if isinstance(each.step, Similar)}
            for over, ends, odds in ((True, False, USUAL), (False, True, USUAL + 1.5), (True, True, USUAL + 1.5)):
                changes = {each: Change(step=_Mirrored(own, over, ends)) for each, own in similar.items()}
                yield self.suspect("similarity-mirrored", hypothesis, changes, repeated(odds, fellows))
            inverted = {each: Change(step=_Inverted(own, own)) for each, own in similar.items()}
            yield self.suspect("proportion-inverted", hypothesis, inverted, repeated(USUAL + 1, fellows))
            for first in similar if len(similar) > 1 else ():
                following = {each: Change(step=_Inverted(similar[each], similar[first])) for each in (first, *similar)}
                yield self.suspect("proportion-inverted", hypothesis, following, RARE)

    def _wrong_length(self, hypothesis: Hypothesis, move: Move, step: Measure) -> Iterator[Suspect]:
        """ω or ε with another length under the line, or with the point's absolute vector over it."""
        right, relation = self.replayer.right, step.ray.term.relation
        points, links = right.positions.points, self.study.mechanism.links
        true = float(abs(right.plans[move.plan].arm(relation)[0]))
        factors: dict[float, float] = {}  # each with the odds against it
        for link in (link for name, link in links.items() if name != FRAME):
            for one, other in combinations(link.points, 2):
                if length := abs(points[one][0] - points[other][0]):
                    is_near = link.name == step.link and relation.about.point in (one, other)
                    odds = RARE if is_near else RARE + 2
                    factors[true / length] = min(odds, factors.get(true / length, odds))
        spot, start = right[move.plan, relation.spot][0], right[move.plan, step.ray.start][0]
        if spot != start:
            factors[abs(spot) / abs(spot - start)] = RARE
        twins = [each for each in self.course.moves if isinstance(each.step, Measure) and each.step.link == step.link]
        for factor, odds in factors.items():
            if abs(factor - 1) > _TELLING:
                yield self.suspect("wrong-length", hypothesis, {move: Change(factor)}, odds)
                if move.plan == "velocity":  # and the same length again for ε
                    later = {each: Change(factor) for each in twins if each.plan == "acceleration"}
                    yield self.suspect("wrong-length", hypothesis, {move: Change(factor)} | later, odds)

    def _laid_off(self, hypothesis: Hypothesis, move: Move, step: LayOff) -> Iterator[Suspect]:
        part, driver = step.term.part, self.driver

        def same(other: Move) -> bool:
            return isinstance(other.step, LayOff) and other.step.term.part == part

        sets = [*self.alike(move, lambda other: same(other) and other.stage == move.stage)]
        sets += [*self.alike(move, lambda other: same(other) and other.stage != driver), *self.alike(move, same)]
        for cause, factor in _PARTS.get(part, {}).items():
            for fellows in dict.fromkeys(sets):
                odds = USUAL if len(fellows) == 1 else EVERYWHERE
                yield self.suspect(cause, hypothesis, dict.fromkeys(fellows, Change(factor)), odds)
        if part == "normal":
            for fellows in dict.fromkeys(sets):
                yield self._unsquared(hypothesis, fellows)
        if part == "coriolis":
            yield from self._other_omega(hypothesis, move, step)
        if part in ("whole", "tangential") and isinstance(step.term.relation, Turning):
            for turn in (1j, -1j):
                yield self.suspect("line-along-link", hypothesis, {move: Change(turn)}, RARE)
        if part in ("tangential", "sliding") and move.stage == driver:
            yield self.suspect("rotation-reversed", hypothesis, {move: Change(-1)}, USUAL)

    def _unsquared(self, hypothesis: Hypothesis, moves: Sequence[Move]) -> Suspect:
        """On the crank it looks like a wrong μ. But a μ is seldom off by just ω, unless ω is a round number."""
        steps = {move: move.step for move in moves if isinstance(move.step, LayOff)}
        omega = abs(self.replayer.right["velocity", steps[moves[0]].term.relation.link][0])
        odds = USUAL if len(moves) == 1 else EVERYWHERE
        if moves[0].stage == self.driver and not _is_round(omega):
            odds -= 4
        changes = {move: Change(step=_Unsquared(step)) for move, step in steps.items()}
        return self.suspect("omega-not-squared", hypothesis, changes, odds)

    def _other_omega(self, hypothesis: Hypothesis, move: Move, step: LayOff) -> Iterator[Suspect]:
        """The crank's ω is the usual one to take for the guide's: with its own sense, or only for the size."""
        leaders, guide = self.study.linkage.velocity_plan.leaders, step.term.relation.link
        rates = self.replayer.right.plans["velocity"].rate
        for link in dict.fromkeys(leaders.values()):
            if link not in (FRAME, leaders[guide]):
                odds = USUAL + 1 if link in self.driver else RARE + 1
                opposed = rates[link][0] * rates[guide][0] < 0
                for sense in (1, -1) if opposed else (1,):
                    change = Change(step=_OtherOmega(step, sense * rates[link][0]))
                    yield self.suspect("coriolis-wrong-omega", hypothesis, {move: change}, odds)


def _is_round(number: float) -> bool:
    """Whether one usual μ could be this many times another."""
    if not number:
        return False
    leading = 10 ** (math.log10(number) % 1)
    return any(abs(leading / usual - 1) < 0.03 for usual in (1, 1.25, 2, 2.5, 4, 5, 8, 10))
