"""The classic mistakes, each a way to alter the hypothesis. They are offered for the moves behind a wrong reading."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..answers import PLANS
from ..course import Key
from ..evidence import Evidence
from ..hypothesis import Hypothesis, Suspect
from ..replay import Replay, Replayer
from .in_data import InData
from .on_forces import OnForces
from .on_plans import OnPlans

_ENOUGH = 3  # readings of a plan


class Suspects:
    def __init__(self, replayer: Replayer, index: int) -> None:
        self._replayer, self._course = replayer, replayer.course
        self._on_plans = OnPlans(replayer, index)
        self._on_forces = OnForces(replayer, index)
        self._in_data = InData(replayer, index)

    def behind(self, failing: Evidence, replay: Replay, hypothesis: Hypothesis, settled: set[Key]) -> Iterator[Suspect]:
        """`settled` are the results that the student showed in full: no mistake before those can reach past them."""
        keys = self._course.behind((failing.key, *failing.also), settled)
        moves = [move for move in self._course.moves if keys.intersection(move.finds)]
        moves = [
            move for move in moves if PLANS.index(move.plan) >= hypothesis.since and move not in hypothesis.changes
        ]
        # A mistake is looked for on the plan where it shows, before the hidden steps of an earlier plan.
        yield from self._on_forces.behind(hypothesis, failing, keys)
        for suspect in self._on_plans.behind(hypothesis, moves):
            if suspect.moves[0].plan == failing.paper[0]:
                yield suspect
            else:
                yield replace(suspect, odds=suspect.odds + 3.5)
        yield from self._in_data.in_scale(hypothesis, failing, replay)
        if failing.paper[0] == "lever" and not hypothesis.unturned:
            yield from self._on_forces.unturned(hypothesis)
        if hypothesis.scene is self._replayer.scene:
            for suspect in self._in_data.behind(failing, replay):
                yield replace(suspect, hypothesis=replace(hypothesis, scene=suspect.hypothesis.scene))
                if self._may_start_afresh(failing):
                    yield replace(
                        suspect,
                        hypothesis=hypothesis.afresh(failing.paper[0], suspect.hypothesis.scene),
                        odds=suspect.odds + 3,
                    )

    def _may_start_afresh(self, failing: Evidence) -> bool:
        """Whether a later plan may have other data than the first. Some data or other would fit a lone number."""
        plans = [each.paper[0] for each in self._replayer.evidence]
        return failing.paper[0] != plans[0] and plans.count(failing.paper[0]) >= _ENOUGH
