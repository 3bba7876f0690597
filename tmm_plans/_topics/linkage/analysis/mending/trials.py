"""Tries a changed mechanism: how much of the motion that its task needs does it make?"""

from __future__ import annotations

import math
from dataclasses import field

import numpy as np

from tmm_plans._mechanism.branch import Branch
from tmm_plans._mechanism.decomposition import find_structure
from tmm_plans._mechanism.model import Mechanism
from tmm_plans._record import record
from tmm_plans._words.problems import TaskError

from ..locking import refuse_locking_links

_ALMOST = 0.999


@record
class Outcome:
    progress: float  # 0 if it cannot be put together, 1 if it makes all of the motion
    revolving: frozenset[str] = frozenset()  # the links that then turn right round
    branch: Branch | None = field(default=None, compare=False)  # if it works

    @property
    def works(self) -> bool:
        return self.progress == 1


class Trials:
    def __init__(self, mechanism: Mechanism, must_turn: bool) -> None:
        self.structure = find_structure(mechanism)
        cycle = mechanism.cycle
        self._sweep = cycle.sweep if cycle else None
        # These need extreme positions, so they have to go to and fro.
        self._stroked = {load.link for load in mechanism.loads if load.diagram} | {cycle.output if cycle else None}
        self._must_turn = must_turn or (not self._sweep and bool(cycle or any(k.diagram for k in mechanism.loads)))
        try:
            self.own: Branch | None = Branch(mechanism, self.structure)
        except TaskError:
            self.own = None
        self.present = self.outcome(mechanism, self.own) if self.own else Outcome(0)

    @property
    def are_slow(self) -> bool:
        """Whether a group has to be followed step by step."""
        return self.structure.rank > 2

    def outcome(self, mechanism: Mechanism | None, like: Branch | None = None) -> Outcome:
        """It is rough, if the mechanism is slow to try and is `like` one whose branch is known."""
        if mechanism is None:
            return Outcome(0)
        try:
            branch = Branch(mechanism, self.structure, like if self.are_slow else None)
            refuse_locking_links(branch)
            if self._must_turn:
                return self._turning(branch)
            if mechanism.cycle and mechanism.cycle.sweep:
                branch.reached(np.array(mechanism.cycle.sweep))
        except TaskError:
            return Outcome(0)
        return Outcome(1, branch=branch)

    def _turning(self, branch: Branch) -> Outcome:
        if not branch.period:
            reach = sum(end or 0 for end in branch.reach)
            return Outcome(_ALMOST * min(reach / math.tau, 1))
        coordinates = branch.start + np.linspace(0, branch.period, 72 * round(branch.period / math.tau) + 1)
        if np.isfinite(branch.nearest_change(coordinates)[0]).any():  # it gets round only by way of a dead point
            return Outcome(_ALMOST)
        turns = {link: np.unwrap(np.angle(pose.axis)) for link, pose in branch.positions(coordinates).poses.items()}
        revolving = frozenset(link for link, angles in turns.items() if abs(angles[-1] - angles[0]) > math.pi)
        return Outcome(0) if revolving & self._stroked else Outcome(1, revolving, branch)
