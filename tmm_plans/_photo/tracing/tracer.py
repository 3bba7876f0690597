"""Traces a plan on a photograph: which points it has, where the ink puts the next one, and the answers that result."""

from __future__ import annotations

from collections.abc import Mapping
from typing import cast

import numpy as np

from ..._drawing.display import Words, words
from ..._marking.answers import PlanKind, Reading
from ..._marking.course import Move
from ..._marking.items import Vocabulary
from ..._record import record
from ..._task.model import TaskFile
from ..._task.spelling import excerpt
from ..._topics.linkage.analysis.study import Study
from ..._topics.linkage.construction.plan_steps import POLE, Coincide, Intersect, LayOff, Node, PlanStep, Similar, Spot
from ..._topics.linkage.views.context import Context
from ..._words.catalogue import say
from ..._words.problems import Place, Problem, TaskError
from ..ink.points import Sought
from ..ink.reader import InkReader
from .choice import Proposal, Question, Trust, choose
from .guesses import Guesser
from .signs import Tie

_PLACE = Place("")


@record
class TracedPlan:
    key: PlanKind
    title: str


@record
class Wanted:
    item: str  # as a table of answers names it
    name: Words  # as the sheet letters it


def traceable(task: TaskFile) -> tuple[TracedPlan, ...]:
    """The plans that the marker takes as points. It takes a force plan as vectors, in any order, so that is not one."""
    if task.mechanism is None:
        return ()
    keys: list[PlanKind] = ["velocity", "acceleration"]
    keys += ["lever"] if task.mechanism.is_loaded else []
    return tuple(TracedPlan(key, say(task.language, f"drawing.plan.{key}")) for key in keys)


class Tracer:
    """For one plan in one position; None is the analysed one. Places are millimetres on the paper, y up.

    Raises ValueError for a plan that is not `traceable`, and TaskError for a position that has no construction.
    """

    def __init__(self, task: TaskFile, plan_key: str, position: str | None = None) -> None:
        if plan_key not in [plan.key for plan in traceable(task)]:
            raise ValueError(f"{plan_key!r} cannot be traced")
        self.study, self.plan = Study(task), plan_key
        index = _index(self.study, position)
        self.position = self.study.timing.names[index]
        vocabulary, names = Vocabulary(self.study), Context.of(self.study).names
        self._guesser = Guesser(self.study, index, self.plan, vocabulary)
        course = self._guesser.course
        self._steps = {move.finds[0][1]: move.step for move in course.moves if move.plan == self.plan}
        items = {item.key: item.name for item in vocabulary.usual(self.plan, True, index)}
        self._nodes = {items[key]: cast(Node, key) for key in (POLE, *self._steps) if key in items}
        self.points = tuple(
            Wanted(item, words(names.image(node) if node else names.pole(self.plan == "acceleration")))
            for item, node in self._nodes.items()
        )

    def propose(
        self, ink: InkReader, placed: Mapping[str, complex], item: str, mu: float | None = None
    ) -> Proposal | None:
        """Where the ink has this point; None if nowhere, or if the pole is not placed.

        `placed` are the points confirmed so far, by item; any but the pole may be missing. `mu` is in SI units per mm.
        """
        known, same = self._known(placed, item), self._same(self._nodes[item])
        if POLE not in known:
            return None
        if same not in known:
            return choose(ink, self.question(placed, item, mu))
        if not ink.has_line_at(known[same]):
            return None
        # It lies on a confirmed point, unless the student has drawn it apart. Only such ink puts it in doubt.
        found = choose(ink, self.question(placed, item, mu))
        plain = found and found.trust > Trust.HINT and abs(found.at - known[same]) < 1.5
        return Proposal(known[same], Trust.PLAIN if plain else Trust.FAINT)

    def question(self, placed: Mapping[str, complex], item: str, mu: float | None = None) -> Question:
        """The pole must be among those `placed`."""
        known, own = self._known(placed, item), self._nodes[item]
        node = own if self._same(own) in known else self._same(own)
        named = {name: known.get(each, known[POLE]) for name, each in self._nodes.items() if each in (*known, node)}
        with np.errstate(all="ignore"):  # a mistaken hypothesis may draw lines that never meet
            outlook = self._guesser.outlook(self.answers(named, mu), known, node, mu)
        later = (move for move in self._guesser.course.moves if move.plan == self.plan and self._is_drawn(move))
        last = not any(self._same(cast(Node, key[1])) == node for move in later for key in move.needs)
        step, spot = self._steps[node], isinstance(node, Spot)
        assert isinstance(step, PlanStep)
        starts, taken = self._starts(step, known), list(dict.fromkeys(known.values()))
        ties = [Tie(known[start], chance) for start, chance in (({POLE: 0.8} if spot else {}) | starts).items()]
        sought = Sought(known[POLE], [known[start] for start in starts], taken, spot, isinstance(step, Intersect))
        return Question(outlook, ties, sought, last)

    def answers(self, placed: Mapping[str, complex], mu: float | None = None) -> tuple[Reading, ...]:
        """The rows of a table of answers: μ if it is given, then the points in the order of the construction.

        To mark them, with those of other plans if there are any: `mark(study, Answers(file, rows), Tolerance())`.
        """
        rows = [Reading(self.plan, "mu", _PLACE, value=mu, position=self.position)] if mu else []
        rows += [
            Reading(self.plan, item, _PLACE, at=placed[item], position=self.position)
            for item in self._nodes
            if item in placed
        ]
        return tuple(rows)

    def is_own(self, item: str) -> bool:
        """False for a point that the construction puts on an earlier one, as it does all of a link that only slides."""
        return self._same(self._nodes[item]) == self._nodes[item]

    def _is_drawn(self, move: Move) -> bool:
        return isinstance(move.step, LayOff | Intersect | Similar) and move.step.finds in self._nodes.values()

    def _known(self, placed: Mapping[str, complex], but: str) -> dict[Node, complex]:
        """A point that was confirmed only under a later name is known under its first one too."""
        known = {self._nodes[name]: at for name, at in placed.items() if name != but}
        return {self._same(node): at for node, at in known.items()} | known

    def _same(self, node: Node) -> Node:
        """The first point that the construction puts at the same place."""
        while isinstance(step := self._steps.get(node), Coincide):
            node = step.same_as
        return node

    def _starts(self, step: PlanStep, known: Mapping[Node, complex]) -> dict[Node, float]:
        """The confirmed points that a step builds on, each with the chance that a line is drawn from it."""
        found: dict[Node, float] = {}
        if isinstance(step, Coincide):
            found[self._same(step.same_as)] = 0.5
        if isinstance(step, Similar):
            found |= {self._same(end): 0.8 for end in (step.base.about, step.base.spot)}
        for way in step.rays if isinstance(step, Intersect) else [step] if isinstance(step, LayOff) else []:
            start, chance = self._same(way.start), 0.95
            while start not in known and isinstance(before := self._steps[start], LayOff):  # it may be left out
                start, chance = self._same(before.start), 0.6
            found[start] = max(chance, found.get(start, 0))
        return {start: chance for start, chance in found.items() if start in known}


def _index(study: Study, position: str | None) -> int:
    names = study.timing.names
    if position is not None and position not in names:
        problem = Problem(_PLACE, "marking.no_position", {"name": excerpt(position), "names": names})
        raise TaskError(problem, study.task.language)
    index = study.analysed[0] if position is None else names.index(position)
    if index in study.flat:
        raise TaskError(study.dead_point(index, "mechanics.flat_analysed"), study.task.language)
    return index
