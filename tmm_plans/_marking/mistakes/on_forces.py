"""The classic mistakes of the force analysis and of the lever."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..._topics.linkage.construction.force_steps import Action, Apply, Moments, Reverse
from ..course import Balance, Key, Move
from ..evidence import Evidence
from ..hypothesis import Change, Hypothesis, Suspect
from .search import RARE, USUAL, Search, repeated

_ODDS = {"inertia-omitted": RARE, "load-reversed": RARE, "weight-is-mass": RARE}


class OnForces(Search):
    def behind(self, hypothesis: Hypothesis, failing: Evidence, keys: set[Key]) -> Iterator[Suspect]:
        """A load may have been listed and still be left out of the equations, so its uses are altered."""
        used = {key for found in keys for key in (found, *self.course.maker[found].needs) if key[0] == "force"}
        on_lever = failing.paper[0] == "lever"
        if failing.placed and failing.paper[0] == "force":
            yield from self._backwards(hypothesis, failing)
        for move in (move for move in self.course.moves if move.finds[0] in used):
            action = getattr(move.step, "finds", None)
            if not isinstance(action, Action) or not self.replayer.right[move.finds[0]][0]:
                continue
            if isinstance(move.step, Reverse) and move.finds[0] in keys:
                yield from self._not_reversed(hypothesis, move)
            if isinstance(move.step, Moments) and action.part == "tangential" and not on_lever:
                yield from self._tangential(hypothesis, move)
            for cause, factor, fellows in self._loads(move, action) if isinstance(move.step, Apply) else ():
                odds = repeated(_ODDS.get(cause, USUAL), fellows)
                inputs = {each.finds[0]: complex(factor) for each in fellows}
                users = [each for each in self.course.moves if inputs.keys() & set(each.needs)]
                users = [each for each in users if each.plan == "lever" or not on_lever]
                if move.finds[0] in keys and not on_lever and (factor or failing.key == move.finds[0]):
                    yield self.suspect(cause, hypothesis, dict.fromkeys(fellows, Change(factor)), odds)
                else:
                    changed = hypothesis.changed(dict.fromkeys(users, Change(inputs=inputs)))
                    yield Suspect(cause, changed, odds, fellows)

    def _backwards(self, hypothesis: Hypothesis, failing: Evidence) -> Iterator[Suspect]:
        """All the arrows of a polygon run round it the wrong way; or those of every polygon do."""
        known = [move for move in self.course.moves if isinstance(move.step, Apply | Reverse)]
        own = [move for move in known if move.paper == failing.paper]
        for moves in (own, known):
            loads = [move for move in moves if isinstance(move.step, Apply) or (moves is own and _passed(move))]
            changed = hypothesis.changed(dict.fromkeys(loads, Change(-1)))
            yield Suspect("arrow-reversed", changed, RARE + 2)

    def _not_reversed(self, hypothesis: Hypothesis, move: Move) -> Iterator[Suspect]:
        """One reaction, with its couple if it is a guide's; or all that are passed between groups."""
        others = [each for each in self.course.moves if isinstance(each.step, Reverse) and each is not move]
        pair = (move, *(each for each in others if each.action.pair == move.action.pair))
        for fellows in dict.fromkeys([pair, (move,), (move, *filter(_passed, others))]):
            odds = USUAL if _passed(move) else RARE
            if fellows != pair:
                odds += 1
            yield self.suspect("reaction-not-reversed", hypothesis, dict.fromkeys(fellows, Change(-1)), odds)

    def _tangential(self, hypothesis: Hypothesis, move: Move) -> Iterator[Suspect]:
        """The sum of moments gave it a minus, and it was laid off the way that it had been assumed."""

        def is_tangential(other: Move) -> bool:
            return other.stage == move.stage and isinstance(other.step, Moments) and other.action.part == "tangential"

        for fellows in self.alike(move, is_tangential):
            changes = dict.fromkeys(fellows, Change(-1))
            yield self.suspect("tangential-reversed", hypothesis, changes, repeated(USUAL, fellows))

    def _loads(self, move: Move, action: Action) -> Iterator[tuple[str, float, tuple[Move, ...]]]:
        """What is done to this load alone, to the like ones of its link or group, or to all."""
        causes: dict[str, float]
        if action.kind == "weight":
            causes = {"weight-omitted": 0, "weight-is-mass": 1 / self.study.mechanism.gravity, "load-reversed": -1}
        elif action.kind == "load":
            causes = {"load-reversed": -1}
        else:
            causes = {"inertia-reversed": -1, "couple-omitted" if action.couple else "inertia-omitted": 0}
        kin = [each for each in self.course.moves if isinstance(each.step, Apply) and each.action.kind == action.kind]
        for cause, factor in causes.items():
            pools = [[each for each in kin if each.action.couple == action.couple]]
            if factor < 0:  # forces and couples may be reversed together
                pools.append(kin)
            scopes: list[Callable[[Move], bool]] = [
                lambda each: each is move,
                lambda each: each.action.on == action.on,
                lambda each: each.stage == move.stage,
                lambda each: True,
            ]
            if cause == "weight-is-mass":  # whoever forgets g forgets it for a whole group
                scopes = scopes[2:]
            sets = ((move, *(e for e in pool if scope(e) and e is not move)) for pool in pools for scope in scopes)
            yield from ((cause, factor, fellows) for fellows in dict.fromkeys(sets))

    def unturned(self, hypothesis: Hypothesis) -> Iterator[Suspect]:
        """On a plan that is not turned, each force has the moment that it should have if it were turned itself."""
        balance = self.course.moves[-1]
        assert isinstance(balance.step, Balance)
        # The forces of a couple have no arm then; but a student may take its moment as M·ω, of either sign.
        for turn, couples in ((1j, True), (1j, False), (-1j, False)):
            loads = [load for load in balance.step.lever.loads if load.spot and (couples or not load.base)]
            inputs: dict[Key, complex] = {("force", load.action): turn for load in loads}
            unturned = replace(hypothesis.changed({balance: Change(inputs=inputs)}), unturned=True)
            yield Suspect("lever-not-turned", unturned, 1.0)


def _passed(move: Move) -> bool:
    """Whether a reaction comes from another group."""
    return move.action.by not in move.stage
