"""Traces a group's force polygon: each force from its tail to its head, since students lay them off in any order."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import numpy as np

from ..._drawing.display import plain, words
from ..._geometry.vectors import Vectors, dot, unit
from ..._mechanism.assembly import Positions
from ..._record import record
from ..._task.model import TaskFile
from ..._topics.linkage.analysis.study import study_of
from ..._topics.linkage.construction.directions import Direction
from ..._topics.linkage.construction.force_steps import Action, Moments, Polygon, load_direction
from ..._topics.linkage.views.context import Context
from ..._topics.linkage.views.loading import Loading
from ..ink.points import Sought
from ..ink.reader import InkReader
from ..lie import LEVEL, Lie
from .choice import Proposal, Question, Trust, choose
from .guesses import MISTAKEN, SURE, Guess, Outlook
from .signs import Tie
from .traced import RuledLine, Traceable, Wanted

_SAME = 1.0  # millimetres: ends nearer than this are one corner
_SHORTEST = 2.5  # millimetres: a shorter force shows no line of its own
_LEAST_SHARE = 0.7  # of its length that a long force is drawn to, at least, for its line to be known for its own
_JOINED = 0.8  # the share of a line that is drawn, if it is there


@record
class _Side:
    action: Action
    row: str
    true: complex  # newtons

    @property
    def tail(self) -> str:
        return f"{self.row} tail"

    @property
    def head(self) -> str:
        return f"{self.row} head"


class PolygonTracer(Traceable):
    """The user clicks both ends of the longest known force. The others follow round the chain, then those across it."""

    def __init__(self, task: TaskFile, links: tuple[str, ...], position: str | None = None) -> None:
        super().__init__(study_of(task), "force", links, position)
        self._group = next(group for group in self.study.linkage.force_plans if group.links == links)
        loading = Loading(Context.of(self.study), self.index)
        chain = loading.acting(self._group.chain)
        first = max(chain, key=lambda action: (action in self._group.known, abs(loading.value(action))), default=None)
        start = chain.index(first) if first else 0
        across = loading.acting(action for action, _ in self._group.across if action not in chain)
        self._sides = [
            _Side(action, plain((loading.name(action),)), loading.value(action))
            for action in (*chain[start:], *chain[:start], *across)
        ]
        self._chain = self._sides[: len(chain)]
        points = []
        for side in self._sides:
            action, name = side.action, words(loading.name(side.action))
            opposite = words(loading.name(action.opposite)) if action.pair and action.by in links else ()
            points.append(Wanted(side.tail, name, side.row, "tail", opposite))
            points.append(Wanted(side.head, name, side.row, "head", opposite))
        self.points = tuple(points)

    def measured(self, placed: Mapping[str, complex]) -> dict[str, complex]:
        return {side.row: drawn for side, drawn in self._drawn(placed)}

    def ruled(self, placed: Mapping[str, complex]) -> Iterator[RuledLine]:
        for side, drawn in self._drawn(placed):
            if way := self._way(side.action):
                yield RuledLine(drawn, way, self.index)

    def propose(
        self, ink: InkReader, placed: Mapping[str, complex], item: str, mu: float | None = None, lie: Lie = LEVEL
    ) -> Proposal | None:
        side = next(side for side in self._sides if item in (side.tail, side.head))
        others = {name: at for name, at in placed.items() if name not in (side.tail, side.head)}
        factor = self._factor(others, mu, lie)
        if not factor or abs(side.true * factor) < _SHORTEST:
            return None
        if item == side.tail:
            return self._tail(ink, others, side, side.true * factor)
        return self._head(ink, others, side, placed[side.tail], factor) if side.tail in placed else None

    def _drawn(self, placed: Mapping[str, complex]) -> list[tuple[_Side, complex]]:
        whole = (side for side in self._sides if side.tail in placed and side.head in placed)
        return [(side, placed[side.head] - placed[side.tail]) for side in whole]

    def _factor(self, placed: Mapping[str, complex], mu: float | None, lie: Lie) -> complex | None:
        """What takes a true force to the paper, by the first long one that is drawn if μ is not given."""
        first = next((pair for pair in self._drawn(placed) if abs(pair[1]) > SURE), None)
        if not first:
            return lie.level / mu if mu else None
        side, drawn = first
        further = lie.explaining(drawn, side.true * lie.level) or 1
        if further.real < -0.5:  # that force is likelier to be reversed than the page to be upside down
            further = -further
        return lie.level * further * (1 / mu if mu else abs(drawn / side.true))

    def _tail(self, ink: InkReader, placed: Mapping[str, complex], side: _Side, due: complex) -> Proposal | None:
        """A confirmed corner from which the ink runs as this force does."""
        if side not in self._chain:
            starts = (tail for tail in placed.values() if _corner_at(ink, placed, tail, _due_at(tail, due)) is not None)
            return next((Proposal(tail, Trust.PLAIN) for tail in starts), None)
        tails = [placed[each.tail] for each in self._chain if each.tail in placed]
        for before, drawn in reversed(self._drawn(placed)):
            corner, reach = placed[before.head], complex(unit(due)) * max(min(abs(due), SURE), _LEAST_SHARE * abs(due))
            if any(abs(corner - tail) < _SAME < abs(drawn) for tail in tails):
                continue
            # A reversed force runs the other way; but so does the ink of a force that came along the same line.
            ways = [reach] if dot(unit(drawn), unit(due)) > 0.98 else [reach, -reach]
            if ink.joins(corner, corner + np.array(ways)).max() > _JOINED:
                return Proposal(corner, Trust.PLAIN)
        return None

    def _head(
        self, ink: InkReader, placed: Mapping[str, complex], side: _Side, tail: complex, factor: complex
    ) -> Proposal | None:
        due = side.true * factor
        right, way, size = _due_at(tail, due), complex(unit(due)), abs(due)
        waiting = [each for each in self._chain if each is not side and each.head not in placed]
        if not waiting and (corner := _corner_at(ink, placed, tail, right)) is not None:
            return Proposal(corner, Trust.PLAIN)
        guesses = [
            right,
            Guess(tail - due, way, right.long, right.wide, MISTAKEN),
            Guess(right.at, way, 3 + 0.4 * size, right.wide, 0.3, vague=True),  # it is miscalculated
            Guess(tail, way, 25 + size, right.wide, 0.05, vague=True),
            Guess(right.at, 1, 14, 14, 0.05, vague=True),
        ]
        onward = [complex(unit(each.true * factor)) for each in waiting]
        taken = list(dict.fromkeys([*placed.values(), tail]))
        sought = Sought(tail, [tail], taken, spot=True, crossing=False)
        return choose(ink, Question(Outlook(guesses, onward, []), [Tie(tail, 0.95)], sought, last=not waiting))

    def _way(self, action: Action) -> Callable[[Positions], Vectors] | None:
        """The direction of a force that has one before any size is known."""
        if action.kind == "weight":
            return lambda positions: np.full(len(next(iter(positions.points.values()))), -1j)
        if action.kind == "load":
            return partial(load_direction, self.study.mechanism.loads[action.number])
        for step in self._group.steps:
            if isinstance(step, Polygon) and action in step.finds:
                return step.directions[step.finds.index(action)].at
            if isinstance(step, Moments) and step.finds == action and isinstance(step.direction, Direction):
                return step.direction.at
        return None


def _due_at(tail: complex, due: complex) -> Guess:
    """Its length is calculated from what was measured on earlier plans, so it is less sure than its direction."""
    return Guess(tail + due, complex(unit(due)), 0.6 + 0.02 * abs(due), 0.5 + 0.008 * abs(due), right=True)


def _corner_at(ink: InkReader, placed: Mapping[str, complex], tail: complex, guess: Guess) -> complex | None:
    """The confirmed corner that the guess points to, if a line is drawn to it."""
    corners = np.array([at for at in placed.values() if abs(at - tail) > _SHORTEST], complex)
    if not len(corners):
        return None
    remoteness = guess.remoteness(corners)
    nearest = corners[[remoteness.argmin()]]
    return complex(nearest[0]) if remoteness.min() < 2.5 and ink.joins(tail, nearest)[0] > _JOINED else None
