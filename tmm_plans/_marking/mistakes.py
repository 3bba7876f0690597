"""The classic mistakes, each a way to alter the hypothesis. They are offered for the moves behind a wrong reading."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import assert_never

import numpy as np

from .._record import record
from .._topics.linkage.construction.force_steps import Action, Add, Apply, Close, Moments, Polygon, Reverse
from .._topics.linkage.construction.plan_steps import (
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
from .._words.catalogue import Phrase
from .._words.problems import TaskError
from .answers import PLANS
from .coincident import Carried
from .course import BALANCING, Balance, Key, Move, Premises
from .evidence import Evidence
from .hypothesis import Change, Hypothesis, Suspect
from .replay import Replay, Replayer

# By the part of an acceleration: each cause, with what it does to the vector.
_PARTS: dict[str, dict[str, float]] = {
    "normal": {"normal-reversed": -1, "normal-omitted": 0},
    "coriolis": {"coriolis-reversed": -1, "coriolis-omitted": 0, "coriolis-halved": 0.5},
}
_USUAL, _EVERYWHERE, _RARE = 1.5, 2.5, 4.0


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


class Suspects:
    def __init__(self, replayer: Replayer, index: int) -> None:
        self._replayer, self._index = replayer, index
        self._study, self._course = replayer.study, replayer.course

    def behind(self, failing: Evidence, replay: Replay, hypothesis: Hypothesis, settled: set[Key]) -> Iterator[Suspect]:
        """`settled` are the results that the student showed in full: no mistake before those can reach past them."""
        keys = self._course.behind((failing.key, *failing.also), settled)
        moves = [move for move in self._course.moves if keys.intersection(move.finds)]
        moves = [
            move for move in moves if PLANS.index(move.plan) >= hypothesis.since and move not in hypothesis.changes
        ]
        # A mistake is looked for on the plan where it shows, before the hidden steps of an earlier plan.
        yield from self._on_forces(hypothesis, failing, keys)
        for suspect in self._on_plans(hypothesis, moves):
            if suspect.moves[0].plan == failing.paper[0]:
                yield suspect
            else:
                yield replace(suspect, odds=suspect.odds + 3.5)
        yield from self._in_scale(hypothesis, failing, replay)
        if failing.paper[0] == "lever" and not hypothesis.unturned:
            yield from self._unturned(hypothesis)
        if hypothesis.scene is self._replayer.scene:
            for suspect in self._in_data(failing, replay):
                yield replace(suspect, hypothesis=replace(hypothesis, scene=suspect.hypothesis.scene))
                if PLANS.index(failing.paper[0]) > PLANS.index(self._replayer.evidence[0].paper[0]):
                    yield replace(
                        suspect,
                        hypothesis=hypothesis.afresh(failing.paper[0], suspect.hypothesis.scene),
                        odds=suspect.odds + 3,
                    )

    def _on_plans(self, hypothesis: Hypothesis, moves: Sequence[Move]) -> Iterator[Suspect]:
        for move in moves:
            match step := move.step:
                case LayOff():
                    yield from self._laid_off(hypothesis, move, step)
                case Intersect():
                    yield from self._astray(hypothesis, move, step)
                case Similar():
                    yield from self._mirrored(hypothesis, move, step)
                case Coincide() | FalsePositions() | Measure() | TurnWith() | Carried():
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
            cause, odds = "line-along-link", _USUAL + 1
            if len(astray) > 1:
                odds += 2
            if all(isinstance(one, Sliding) for one in astray):
                cause, odds = "line-across-guide", odds + 1.5
            yield self._suspect(cause, hypothesis, {move: Change(step=_Astray(step, turns))}, odds)

    def _mirrored(self, hypothesis: Hypothesis, move: Move, step: Similar) -> Iterator[Suspect]:
        for fellows in self._alike(
            move, lambda other: isinstance(other.step, Similar) and other.step.base == step.base
        ):
            similar = {each: each.step for each in fellows if isinstance(each.step, Similar)}
            for over, ends, odds in ((True, False, _USUAL), (False, True, _USUAL + 1.5), (True, True, _USUAL + 1.5)):
                changes = {each: Change(step=_Mirrored(own, over, ends)) for each, own in similar.items()}
                yield self._suspect("similarity-mirrored", hypothesis, changes, _repeated(odds, fellows))

    def _laid_off(self, hypothesis: Hypothesis, move: Move, step: LayOff) -> Iterator[Suspect]:
        part, driver = step.term.part, self._course.moves[0].stage

        def same(other: Move) -> bool:
            return isinstance(other.step, LayOff) and other.step.term.part == part

        sets = [*self._alike(move, lambda other: same(other) and other.stage == move.stage)]
        sets += [*self._alike(move, lambda other: same(other) and other.stage != driver), *self._alike(move, same)]
        for cause, factor in _PARTS.get(part, {}).items():
            for fellows in dict.fromkeys(sets):
                odds = _USUAL if len(fellows) == 1 else _EVERYWHERE
                yield self._suspect(cause, hypothesis, dict.fromkeys(fellows, Change(factor)), odds)
        if part in ("whole", "tangential") and isinstance(step.term.relation, Turning):
            for turn in (1j, -1j):
                yield self._suspect("line-along-link", hypothesis, {move: Change(turn)}, _RARE)
        if part in ("tangential", "sliding") and move.stage == driver:
            yield self._suspect("rotation-reversed", hypothesis, {move: Change(-1)}, _USUAL)

    def _on_forces(self, hypothesis: Hypothesis, failing: Evidence, keys: set[Key]) -> Iterator[Suspect]:
        """A load may have been listed and still be left out of the equations, so its uses are altered."""
        used = {key for found in keys for key in (found, *self._course.maker[found].needs) if key[0] == "force"}
        on_lever = failing.paper[0] == "lever"
        for move in (move for move in self._course.moves if move.finds[0] in used):
            action = getattr(move.step, "finds", None)
            if not isinstance(action, Action) or not self._replayer.right[move.finds[0]][0]:
                continue
            if isinstance(move.step, Reverse) and move.finds[0] in keys:
                yield from self._not_reversed(hypothesis, move)
            for cause, factor, fellows in self._loads(move, action) if isinstance(move.step, Apply) else ():
                odds = _repeated(_RARE if cause in ("inertia-omitted", "load-reversed") else _USUAL, fellows)
                inputs = {each.finds[0]: complex(factor) for each in fellows}
                users = [each for each in self._course.moves if inputs.keys() & set(each.needs)]
                users = [each for each in users if each.plan == "lever" or not on_lever]
                if move.finds[0] in keys and not on_lever and (factor or failing.key == move.finds[0]):
                    yield self._suspect(cause, hypothesis, dict.fromkeys(fellows, Change(factor)), odds)
                else:
                    changed = hypothesis.changed(dict.fromkeys(users, Change(inputs=inputs)))
                    yield Suspect(cause, changed, odds, fellows)

    def _not_reversed(self, hypothesis: Hypothesis, move: Move) -> Iterator[Suspect]:
        """One reaction, with its couple if it is a guide's; or all that are passed between groups."""
        others = [each for each in self._course.moves if isinstance(each.step, Reverse) and each is not move]
        pair = (move, *(each for each in others if each.action.pair == move.action.pair))
        for fellows in dict.fromkeys([pair, (move,), (move, *filter(_passed, others))]):
            odds = _USUAL if _passed(move) else _RARE
            if fellows != pair:
                odds += 1
            yield self._suspect("reaction-not-reversed", hypothesis, dict.fromkeys(fellows, Change(-1)), odds)

    def _loads(self, move: Move, action: Action) -> Iterator[tuple[str, float, tuple[Move, ...]]]:
        """What is done to this load alone, to the like ones of its link or group, or to all."""
        causes = {"weight": {"weight-omitted": 0}, "load": {"load-reversed": -1}}.get(
            action.kind, {"inertia-reversed": -1, "couple-omitted" if action.couple else "inertia-omitted": 0}
        )
        kin = [each for each in self._course.moves if isinstance(each.step, Apply) and each.action.kind == action.kind]
        for cause, factor in causes.items():
            pools = [[each for each in kin if each.action.couple == action.couple]]
            if factor:  # forces and couples may be reversed together
                pools.append(kin)
            scopes: list[Callable[[Move], bool]] = [
                lambda each: each is move,
                lambda each: each.action.on == action.on,
                lambda each: each.stage == move.stage,
                lambda each: True,
            ]
            sets = ((move, *(e for e in pool if scope(e) and e is not move)) for pool in pools for scope in scopes)
            yield from ((cause, factor, fellows) for fellows in dict.fromkeys(sets))

    def _in_scale(self, hypothesis: Hypothesis, failing: Evidence, replay: Replay) -> Iterator[Suspect]:
        """The whole plan is at another μ than it says; or its first vector is, or the driver's speed is mistaken."""
        paper, evidence = replay.papers[failing.paper], self._replayer.evidence
        drawn, due = abs(paper.true(failing)), abs(replay.verdicts[evidence.index(failing)].replayed)
        if not drawn or not due:
            return
        maker, driver = self._course.maker[failing.key], self._course.moves[0].stage
        first = isinstance(maker.step, Apply) or (isinstance(maker.step, LayOff) and maker.stage == driver)
        odds, details = 8.0 if not first else 6.0 if failing.paper[0] == "force" else 1.0, {"times": drawn / due}
        if failing.on_paper and paper.source == "fitted":  # then the rest are out of scale with the first vector
            rest = [move for move in self._course.moves if move.paper == failing.paper and move.stage != driver]
            laid = [move for move in rest if isinstance(move.step, LayOff) and move is not maker]
            if isinstance(maker.step, LayOff) and not first and laid:
                suspect = self._suspect("scale", hypothesis, dict.fromkeys([maker, *laid], Change(drawn / due)), 8.0)
                yield replace(suspect, details=details)
            return
        if failing.on_paper and failing.paper not in hypothesis.rescaled:
            rescaled = replace(hypothesis, rescaled={**hypothesis.rescaled, failing.paper: due / drawn})
            yield Suspect("scale", rescaled, odds, (), details)
        if failing.on_paper and first and failing.paper[0] != "force":
            yield replace(self._suspect("scale", hypothesis, {maker: Change(drawn / due)}, odds + 0.5), details=details)
            speed = hypothesis.scene.speed * (drawn / due) ** (0.5 if failing.paper[0] == "acceleration" else 1)
            yield Suspect(
                "scale", replace(hypothesis, scene=replace(hypothesis.scene, speed=speed)), odds + 1, (), details
            )

    def _unturned(self, hypothesis: Hypothesis) -> Iterator[Suspect]:
        """On a plan that is not turned, each force has the moment that it should have if it were turned itself."""
        balance = self._course.moves[-1]
        assert isinstance(balance.step, Balance)
        # The forces of a couple have no arm then; but a student may take its moment as M·ω, of either sign.
        for turn, couples in ((1j, True), (1j, False), (-1j, False)):
            loads = [load for load in balance.step.lever.loads if load.spot and (couples or not load.base)]
            inputs: dict[Key, complex] = {("force", load.action): turn for load in loads}
            unturned = replace(hypothesis.changed({balance: Change(inputs=inputs)}), unturned=True)
            yield Suspect("lever-not-turned", unturned, 1.0)

    def _in_data(self, failing: Evidence, replay: Replay) -> Iterator[Suspect]:
        yield from self._other_scenes
        paper, due = replay.papers[failing.paper], replay.verdicts[self._replayer.evidence.index(failing)].replayed
        if failing.item.kind == "place" and due and not self._study.mechanism.slides_in:  # the crank at any angle
            turned = self._study.timing.coordinates[self._index] + cmath.phase(paper.true(failing) / due)
            for angle in (turned, turned + math.pi) if failing.paper[0] == "lever" else (turned,):
                yield from self._at_angle(angle, 11)

    @cached_property
    def _other_scenes(self) -> list[Suspect]:
        study, scene, timing = self._study, self._replayer.scene, self._study.timing
        found = [Suspect("rotation-reversed", Hypothesis(replace(scene, speed=-scene.speed)), 0)]
        here = timing.coordinates[self._index : self._index + 1]
        if not study.mechanism.slides_in:
            found.append(Suspect("rpm-as-omega", Hypothesis(replace(scene, speed=scene.speed * 30 / math.pi)), -3))
            # Positions numbered against the rotation; an angle taken from another axis.
            angles = [2 * timing.origin - here[0]] if study.mechanism.cycle else np.radians([0, 90, 180]) - here[0]
            found += [suspect for angle in angles for suspect in self._at_angle(angle, 6.5)]
        for number, group in enumerate(study.linkage.structure.groups):
            if positions := study.linkage.branch.other_assembly(here, number):
                hypothesis = Hypothesis(Premises.of(study, self._index, positions))
                found.append(Suspect("other-assembly", hypothesis, _RARE, (), {"group": group.name}))
        for index, name in enumerate(timing.names):
            if index != self._index and index not in study.flat:
                apart = abs(index - self._index)
                odds = (5.5 if apart > 1 else 4) + 1e-3 * apart
                where = Phrase("marking.named_position", {"name": name})
                found.append(
                    Suspect("wrong-position", Hypothesis(Premises.of(study, index)), odds, (), {"where": where})
                )
        return found

    def _at_angle(self, angle: float, odds: float) -> Iterator[Suspect]:
        branch = self._study.linkage.branch
        try:
            positions = branch.positions(branch.reached(np.array([angle])))
        except TaskError:  # the crank does not get there
            return
        where = Phrase("marking.crank_angle", {"angle": round(math.degrees(angle)) % 360})
        yield Suspect(
            "wrong-position", Hypothesis(Premises.of(self._study, self._index, positions)), odds, (), {"where": where}
        )

    def _alike(self, move: Move, same: Callable[[Move], bool]) -> list[tuple[Move, ...]]:
        """The move alone; and with the others of its plan in which the same misconception would show."""
        others = [
            other for other in self._course.moves if other is not move and other.plan == move.plan and same(other)
        ]
        return list(dict.fromkeys([(move,), (move, *others)]))

    def _suspect(self, cause: str, hypothesis: Hypothesis, changes: dict[Move, Change], odds: float) -> Suspect:
        """What is done on the velocity plan is done on the lever too."""
        twins = {
            self._course.maker["lever", move.finds[0][1]]: change
            for move, change in changes.items()
            if move.plan == "velocity"
        }
        return Suspect(cause, hypothesis.changed(changes | twins), odds, tuple(changes))


def _repeated(odds: float, moves: Sequence[Move]) -> float:
    """A mistake is less likely to be made in several moves than in one."""
    return odds + 1 if len(moves) > 1 else odds


def _passed(move: Move) -> bool:
    """Whether a reaction comes from another group."""
    return move.action.by not in move.stage
