"""The places of a figure that a letter could name."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from ...._geometry.vectors import cross, nearest_on_segment, unit
from ...._record import record
from .arrows import near_lines
from .boxes import Box, Nearby
from .figures import TOUCH, JoinedLines
from .model import MOST_OBJECTS, MOST_TEXTS, InkLine, Refusal

# How much nearer, in mm, a plainer place must be to a letter to be preferred to a dot.
_DOT, _TIP, _CORNER, _FOOT, _CROSSING, _FREE = 0.0, 0.5, 0.7, 1.0, 1.5, 2.5
_SAME = 0.3  # mm
_ASKANCE = 2.5  # mm along a line, past the edge of a letter, that its point may lie
_OVERSHOOT = 20.0  # mm, of a construction line past its last crossing
_MOST_LOOKS = 500_000  # at a line, in all: a heap of letters on a heap of lines would take minutes
_MOST_LINES = 40  # near one letter, to be crossed with each other


@record
class Vertex:
    at: complex
    handicap: float
    figure: JoinedLines
    lines: tuple[InkLine, ...]  # that meet there

    @property
    def is_dot(self) -> bool:
        return self.handicap == _DOT

    @property
    def is_marked(self) -> bool:
        """By a dot or by the tip of an arrow."""
        return self.handicap <= _TIP

    @property
    def is_free(self) -> bool:
        return self.handicap == _FREE


class Vertices:
    def __init__(self, figures: Sequence[JoinedLines], tips: Sequence[complex]) -> None:
        self._looks = 0
        self._owners = {line: figure for figure in figures for line in figure.lines}
        self._lines = near_lines(list(self._owners))
        self._dots = Nearby([(dot, each) for each in figures for dot in each.dots], lambda dot: Box.round(dot[:1]))
        self._tips = Nearby(tips, lambda tip: Box.round([tip]))

    def near(self, box: Box, reach: float) -> list[Vertex]:
        found = [Vertex(dot, _DOT, figure, self._through(dot)) for dot, figure in self._dots.within(box, reach)]
        lines = [line for line in self._lines.within(box, reach) if line.distance(box.centre) < reach + box.width]
        lines = sorted(lines, key=lambda line: line.distance(box.centre))[:_MOST_LINES]
        for tip in self._tips.within(box, reach):
            if through := self._through(tip):
                found.append(Vertex(tip, _TIP, self._owners[through[0]], through))
        for line in lines:
            found += [
                each for end in (line.tail, line.head) if box.distance(end) < reach if (each := self._end(line, end))
            ]
        for one, other in combinations(lines, 2):
            at = _crossing(one, other)
            if at is not None and box.distance(at) < reach and self._owners[one] is self._owners[other]:
                found.append(Vertex(at, _CROSSING, self._owners[one], (one, other)))
            elif at is not None and box.distance(at) < reach and min(one.length, other.length) < 5:  # a tick
                found.append(Vertex(at, _CROSSING, self._owners[max(one, other, key=lambda line: line.length)], ()))
        kept: list[Vertex] = []
        for vertex in sorted(found, key=lambda vertex: vertex.handicap):
            if box.distance(vertex.at) < reach and all(abs(vertex.at - other.at) > _SAME for other in kept):
                kept.append(vertex)
        return kept

    def stretches(self, box: Box, reach: float) -> list[tuple[JoinedLines, complex, complex]]:
        """The parts of lines that run close beside a letter, the nearest first. A point may lie on one unmarked."""
        found = []
        for line in self._lines.within(box, reach)[: 5 * _MOST_LINES]:
            foot, way = nearest_on_segment(box.centre, line.tail, line.head), unit(line.head - line.tail)
            half = abs(way.real) * box.width / 2 + abs(way.imag) * (box.top - box.bottom) / 2 + _ASKANCE
            ends = [nearest_on_segment(foot + side * half * way, line.tail, line.head) for side in (-1, 1)]
            if box.distance(foot) < reach:
                found.append((box.distance(foot), self._owners[line], ends[0], ends[1]))
        found.sort(key=lambda each: each[0])
        return [each[1:] for each in found]

    def _through(self, point: complex) -> tuple[InkLine, ...]:
        lines = self._lines.at(point, TOUCH)
        self._looks += len(lines)
        if self._looks > _MOST_LOOKS:
            raise Refusal("too_many", objects=MOST_OBJECTS, texts=MOST_TEXTS)
        return tuple(line for line in lines if line.distance(point) < TOUCH)

    def _end(self, line: InkLine, end: complex) -> Vertex | None:
        through = self._through(end)
        ending = [each for each in through if min(abs(each.tail - end), abs(each.head - end)) < TOUCH]
        if len(through) > 1:
            return Vertex(end, _CORNER if len(ending) > 1 else _FOOT, self._owners[line], through)
        crossings = (_crossing(line, other) for other in self._lines.at(end, _OVERSHOOT)[: 5 * _MOST_LINES])
        if any(at is not None and abs(at - end) < _OVERSHOOT for at in crossings):
            return None
        return Vertex(end, _FREE, self._owners[line], through)


def _crossing(one: InkLine, other: InkLine) -> complex | None:
    """Clear of the ends of both."""
    first, second = one.head - one.tail, other.head - other.tail
    turn = cross(first, second)
    if abs(turn) <= 0.03 * one.length * other.length:
        return None
    at = complex(one.tail + first * cross(other.tail - one.tail, second) / turn)
    inside = one.distance(at) + other.distance(at) < 1e-3
    return at if inside and all(abs(end - at) > TOUCH for end in (one.tail, one.head, other.tail, other.head)) else None
