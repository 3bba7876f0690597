"""A hypothesis on how the student worked: the right construction, with some of it altered."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field, replace

from .._record import record
from .answers import PLANS, PlanKind
from .course import Drawable, Key, Move, PaperKey, Premises


@record
class Change:
    """What is done differently in one move."""

    factor: complex = 1  # on the vector that it lays off
    inputs: Mapping[Key, complex] = field(default_factory=dict)  # factors on what it uses: 0 leaves a force out
    step: Drawable | None = None  # made in its place

    def then(self, other: Change) -> Change:
        return Change(self.factor * other.factor, {**self.inputs, **other.inputs}, other.step or self.step)


@record
class Hypothesis:
    scene: Premises
    changes: Mapping[Move, Change] = field(default_factory=dict)
    rescaled: Mapping[PaperKey, float] = field(default_factory=dict)  # the μ drawn at, over the μ stated
    unturned: bool = False  # the lever
    doubted: frozenset[Key] = frozenset()  # results that cannot be replayed after these changes
    since: int = 0  # the student began afresh with this one of PLANS, from right results of those before

    def changed(self, changes: Mapping[Move, Change]) -> Hypothesis:
        both = {move: self.changes.get(move, Change()).then(change) for move, change in changes.items()}
        return replace(self, changes={**self.changes, **both})

    def afresh(self, plan: PlanKind, scene: Premises) -> Hypothesis:
        since = PLANS.index(plan)
        changes = {move: change for move, change in self.changes.items() if PLANS.index(move.plan) >= since}
        return replace(self, scene=scene, changes=changes, since=since)


@record
class Suspect:
    """One more mistake, and the hypothesis with it. `odds` is twice the logarithm of how unlikely it is beforehand."""

    cause: str
    hypothesis: Hypothesis
    odds: float
    moves: tuple[Move, ...] = ()  # where it was made; none if in the data of the task
    details: Mapping[str, object] = field(default_factory=dict)  # for its message
