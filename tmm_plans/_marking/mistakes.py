"""The classic mistakes, each as a way to alter the story. They are offered for the moves behind a wrong reading."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from .._record import record
from .._topics.linkage.construction.force_steps import Action, Apply, Reverse
from .._topics.linkage.construction.plan_steps import Intersect, LayOff, Plan, Similar, Sliding, Turning
from .._words.catalogue import Phrase
from .._words.problems import TaskError
from .answers import PLANS
from .desk import BALANCING, Balance, Key, Move, Scene
from .evidence import Evidence
from .replay import Replay, Replayer
from .story import Change, Story, Suspect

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

    def behind(self, failing: Evidence, replay: Replay, story: Story, settled: set[Key]) -> Iterator[Suspect]:
        """`settled` are the results that the student showed in full: no mistake before those can reach past them."""
        keys = self._course.behind((failing.key, *failing.also), settled)
        moves = [move for move in self._course.moves if keys.intersection(move.finds)]
        moves = [move for move in moves if PLANS.index(move.plan) >= story.since and move not in story.changes]
        # A mistake is looked for on the plan where it shows, before the hidden steps of an earlier plan.
        yield from self._on_forces(story, failing, keys)
        for suspect in self._on_plans(story, moves):
            earlier = suspect.moves[0].plan != failing.paper[0]
            yield replace(suspect, odds=suspect.odds + 3.5 * earlier)
        yield from self._in_scale(story, failing, replay)
        if failing.paper[0] == "lever" and not story.unturned:
            yield from self._unturned(story)
        if story.scene is self._replayer.scene:
            for suspect in self._in_data(failing, replay):
                yield replace(suspect, story=replace(story, scene=suspect.story.scene))
                if PLANS.index(failing.paper[0]) > PLANS.index(self._replayer.evidence[0].paper[0]):
                    yield replace(
                        suspect, story=story.afresh(failing.paper[0], suspect.story.scene), odds=suspect.odds + 3
                    )

    def _on_plans(self, story: Story, moves: Sequence[Move]) -> Iterator[Suspect]:
        for move in moves:
            step = move.step
            if isinstance(step, LayOff):
                yield from self._laid_off(story, move, step)
            elif isinstance(step, Intersect):
                for turns in ((1j, 1), (1, 1j), (1j, 1j)):
                    astray = [ray.term.relation for ray, turn in zip(step.rays, turns, strict=True) if turn != 1]
                    cause = (
                        "line-across-guide" if all(isinstance(one, Sliding) for one in astray) else "line-along-link"
                    )
                    odds = _USUAL + 1 + 2 * (len(astray) > 1) + 1.5 * (cause == "line-across-guide")
                    # A couple has no meaning on the image of a link that lies the wrong way.
                    doubted = replace(
                        story, doubted=story.doubted | ({BALANCING} if move.plan != "acceleration" else set())
                    )
                    yield self._suspect(cause, doubted, {move: Change(step=_Astray(step, turns))}, odds)
            elif isinstance(step, Similar):
                yield from self._mirrored(story, move, step)

    def _mirrored(self, story: Story, move: Move, step: Similar) -> Iterator[Suspect]:
        for fellows in self._alike(move, lambda other: getattr(other.step, "base", None) == step.base):
            for over, ends in ((True, False), (False, True), (True, True)):
                changes = {each: Change(step=_Mirrored(each.step, over, ends)) for each in fellows}
                yield self._suspect("similarity-mirrored", story, changes, _USUAL + 1.5 * ends + (len(fellows) > 1))

    def _laid_off(self, story: Story, move: Move, step: LayOff) -> Iterator[Suspect]:
        part, driver = step.term.part, self._course.moves[0].stage

        def same(other: Move) -> bool:
            return isinstance(other.step, LayOff) and other.step.term.part == part

        sets = [*self._alike(move, lambda other: same(other) and other.stage == move.stage)]
        sets += [*self._alike(move, lambda other: same(other) and other.stage != driver), *self._alike(move, same)]
        for cause, factor in _PARTS.get(part, {}).items():
            for fellows in dict.fromkeys(sets):
                odds = _USUAL if len(fellows) == 1 else _EVERYWHERE
                yield self._suspect(cause, story, dict.fromkeys(fellows, Change(factor)), odds)
        if part in ("whole", "tangential") and isinstance(step.term.relation, Turning):
            for turn in (1j, -1j):
                yield self._suspect("line-along-link", story, {move: Change(turn)}, _RARE)
        if part in ("tangential", "sliding") and move.stage == driver:
            yield self._suspect("rotation-reversed", story, {move: Change(-1)}, _USUAL)

    def _on_forces(self, story: Story, failing: Evidence, keys: set[Key]) -> Iterator[Suspect]:
        """A load may have been listed and still be left out of the equations, so its uses are altered."""
        used = {key for found in keys for key in (found, *self._course.maker[found].needs) if key[0] == "force"}
        on_lever = failing.paper[0] == "lever"
        for move in (move for move in self._course.moves if move.finds[0] in used):
            action = getattr(move.step, "finds", None)
            if not isinstance(action, Action) or not self._replayer.right[move.finds[0]][0]:
                continue
            if isinstance(move.step, Reverse) and move.finds[0] in keys:
                yield from self._not_reversed(story, move)
            for cause, factor, fellows in self._loads(move, action) if isinstance(move.step, Apply) else ():
                odds = (_RARE if cause in ("inertia-omitted", "load-reversed") else _USUAL) + (len(fellows) > 1)
                inputs = {each.finds[0]: complex(factor) for each in fellows}
                users = [each for each in self._course.moves if inputs.keys() & set(each.needs)]
                users = [each for each in users if each.plan == "lever" or not on_lever]
                if move.finds[0] in keys and not on_lever and (factor or failing.key == move.finds[0]):
                    yield self._suspect(cause, story, dict.fromkeys(fellows, Change(factor)), odds)
                else:
                    changed = story.changed(dict.fromkeys(users, Change(inputs=inputs)))
                    yield Suspect(cause, changed, odds, fellows)

    def _not_reversed(self, story: Story, move: Move) -> Iterator[Suspect]:
        """One reaction, with its couple if it is a guide's; or all that are passed between groups."""
        others = [each for each in self._course.moves if isinstance(each.step, Reverse) and each is not move]
        pair = (move, *(each for each in others if each.step.finds.pair == move.step.finds.pair))
        for fellows in dict.fromkeys([pair, (move,), (move, *filter(_passed, others))]):
            odds = (_USUAL if _passed(move) else _RARE) + (fellows != pair)
            yield self._suspect("reaction-not-reversed", story, dict.fromkeys(fellows, Change(-1)), odds)

    def _loads(self, move: Move, action: Action) -> Iterator[tuple[str, float, tuple[Move, ...]]]:
        """What is done to this load alone, to the like ones of its link or group, or to all."""
        causes = {"weight": {"weight-omitted": 0}, "load": {"load-reversed": -1}}.get(
            action.kind, {"inertia-reversed": -1, "couple-omitted" if action.couple else "inertia-omitted": 0}
        )
        kin = [
            each for each in self._course.moves if isinstance(each.step, Apply) and each.step.finds.kind == action.kind
        ]
        for cause, factor in causes.items():
            pools = [[each for each in kin if each.step.finds.couple == action.couple], *[kin] * bool(factor)]
            scopes: list[Callable[[Move], bool]] = [
                lambda each: each is move,
                lambda each: each.step.finds.on == action.on,
                lambda each: each.stage == move.stage,
                lambda each: True,
            ]
            sets = ((move, *(e for e in pool if scope(e) and e is not move)) for pool in pools for scope in scopes)
            yield from ((cause, factor, fellows) for fellows in dict.fromkeys(sets))

    def _in_scale(self, story: Story, failing: Evidence, replay: Replay) -> Iterator[Suspect]:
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
                suspect = self._suspect("scale", story, dict.fromkeys([maker, *laid], Change(drawn / due)), 8.0)
                yield replace(suspect, details=details)
            return
        if failing.on_paper and failing.paper not in story.rescaled:
            rescaled = replace(story, rescaled={**story.rescaled, failing.paper: due / drawn})
            yield Suspect("scale", rescaled, odds, (), details)
        if failing.on_paper and first and failing.paper[0] != "force":
            yield replace(self._suspect("scale", story, {maker: Change(drawn / due)}, odds + 0.5), details=details)
            speed = story.scene.speed * (drawn / due) ** (0.5 if failing.paper[0] == "acceleration" else 1)
            yield Suspect("scale", replace(story, scene=replace(story.scene, speed=speed)), odds + 1, (), details)

    def _unturned(self, story: Story) -> Iterator[Suspect]:
        """On a plan that is not turned, each force has the moment that it should have if it were turned itself."""
        balance = self._course.moves[-1]
        assert isinstance(balance.step, Balance)
        # The forces of a couple have no arm then; but a student may take its moment as M·ω, of either sign.
        for turn, couples in ((1j, True), (1j, False), (-1j, False)):
            loads = [load for load in balance.step.lever.loads if load.spot and (couples or not load.base)]
            inputs: dict[Key, complex] = {("force", load.action): turn for load in loads}
            unturned = replace(story.changed({balance: Change(inputs=inputs)}), unturned=True)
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
        found = [Suspect("rotation-reversed", Story(replace(scene, speed=-scene.speed)), 0)]
        here = timing.coordinates[self._index : self._index + 1]
        if not study.mechanism.slides_in:
            found.append(Suspect("rpm-as-omega", Story(replace(scene, speed=scene.speed * 30 / math.pi)), -3))
            # Positions numbered against the rotation; an angle taken from another axis.
            angles = [2 * timing.origin - here[0]] if study.mechanism.cycle else np.radians([0, 90, 180]) - here[0]
            found += [suspect for angle in angles for suspect in self._at_angle(angle, 6.5)]
        for number, group in enumerate(study.linkage.structure.groups):
            if positions := study.linkage.branch.other_assembly(here, number):
                story = Story(Scene.of(study, self._index, positions))
                found.append(Suspect("other-assembly", story, _RARE, (), {"group": group.name}))
        for index, name in enumerate(timing.names):
            if index != self._index and index not in study.flat:
                odds = 4 + 1.5 * (abs(index - self._index) > 1) + 1e-3 * abs(index - self._index)
                where = Phrase("marking.named_position", {"name": name})
                found.append(Suspect("wrong-position", Story(Scene.of(study, index)), odds, (), {"where": where}))
        return found

    def _at_angle(self, angle: float, odds: float) -> Iterator[Suspect]:
        branch = self._study.linkage.branch
        try:
            positions = branch.positions(branch.reached(np.array([angle])))
        except TaskError:  # the crank does not get there
            return
        where = Phrase("marking.crank_angle", {"angle": round(math.degrees(angle)) % 360})
        yield Suspect(
            "wrong-position", Story(Scene.of(self._study, self._index, positions)), odds, (), {"where": where}
        )

    def _alike(self, move: Move, same: Callable[[Move], bool]) -> list[tuple[Move, ...]]:
        """The move alone; and with the others of its plan in which the same misconception would show."""
        others = [
            other for other in self._course.moves if other is not move and other.plan == move.plan and same(other)
        ]
        return list(dict.fromkeys([(move,), (move, *others)]))

    def _suspect(self, cause: str, story: Story, changes: dict[Move, Change], odds: float) -> Suspect:
        """What is done on the velocity plan is done on the lever too."""
        twins = {
            self._course.maker["lever", move.finds[0][1]]: change
            for move, change in changes.items()
            if move.plan == "velocity"
        }
        return Suspect(cause, story.changed(changes | twins), odds, tuple(changes))


def _passed(move: Move) -> bool:
    """Whether a reaction comes from another group."""
    return bool(move.step.finds.by not in move.stage)
