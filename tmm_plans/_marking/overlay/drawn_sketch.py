"""Draws a sketch at 1:1, as much of it as lies in a window, and places its labels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
import shapely

from ..._drawing.display import (
    BLACK,
    Colour,
    Item,
    NamedPoint,
    NamedVector,
    Pen,
    Stroke,
    Text,
    Words,
    coloured,
    moved,
    words,
)
from ..._drawing.draft import Draft, Label, Segment, shapes_of
from ..._drawing.labels import place_labels
from ..._drawing.lanes import Lanes, overlap
from ..._drawing.vector_plan import SHORTEST, clusters, joint
from ..._geometry.vectors import dot, middle_of, unit
from ..._record import record
from .ink import DOT, RED, RING, Role, arrowhead, bow, pointer_head, ring, shaft, symbol
from .sketch import Sketch, SketchLine, SketchPoint
from .window import Window

_LETTERS = 3.5
_LANE = 2.8


@record
class DrawnSketch:
    """The ink of a sketch, with its top left corner at the origin."""

    items: tuple[Item, ...] = ()
    right_marks: tuple[Item, ...] = ()
    size: complex = 0j


def draw_sketch(sketch: Sketch, window: Window) -> DrawnSketch:
    drawing = _Drawing(sketch, window)
    items = [*drawing.draft.items, *drawing.labels()]
    left, bottom, right, top = shapely.total_bounds(np.array(shapes_of(items), object))
    by = complex(0.5 - left, -0.5 - top)

    def marks(marks: Sequence[Item]) -> list[Item]:
        return [moved(mark, by) for mark in marks if all(map(window.holds, _places(mark)))]

    return DrawnSketch(
        (*(moved(item, by) for item in items), *marks(sketch.drawn_marks)),
        tuple(marks(sketch.right_marks)),
        complex(right - left + 1, top - bottom + 1),
    )


def _places(mark: Item) -> tuple[complex, ...]:
    assert isinstance(mark, NamedPoint | NamedVector)
    return (mark.at,) if isinstance(mark, NamedPoint) else (mark.tail, mark.head)


class _Drawing:
    def __init__(self, sketch: Sketch, window: Window) -> None:
        self.draft, self._sketch, self._window = Draft(), sketch, window
        self._middle = middle_of(filter(window.holds, (*sketch.drawn, *sketch.right)))
        self._colours: list[Colour] = []
        self._taken: list[Segment] = []
        self._lanes = {right: Lanes(_LANE) for right in (False, True)}
        for line in sorted(sketch.lines, key=_precedence):
            self._line(line)
        self._points([*sketch.points, *self._exits()])
        for miss in sketch.misses:
            self._miss(*miss)
        if not self.draft.items:
            self.draft.add(symbol(0j, Role.GIVEN))

    def labels(self) -> Iterator[Item]:
        """The placer gives them back in their order, each followed by its leader."""
        colours, colour = iter(self._colours), BLACK
        for item in place_labels(self.draft, {})[0].items:
            colour = next(colours) if isinstance(item, Text) else colour
            yield coloured(item, colour)

    def _label(self, label: Label, role: Role) -> None:
        self.draft.labels.append(label)
        self._colours.append(role.colour)

    def _line(self, line: SketchLine) -> None:
        part = self._window.clipped(line.tail, line.head)
        if not part or abs(part[1] - part[0]) < 0.3:
            return
        tail, head = part
        if self._sketch.lanes and line.arrow:
            by = self._lanes[line.role is Role.RIGHT].shift(tail, head, (tail + head) / 2 - self._middle)
            ticks = [(end, end + by + unit(by)) for end in part if by]
            self.draft.add(*(Stroke(tick, Pen.THIN, colour=line.role.colour) for tick in ticks))
            tail, head = tail + by, head + by
        end = head
        if line.arrow and self._window.holds(line.head) and abs(head - tail) >= SHORTEST:
            item, end = arrowhead(tail, head, line.role)
            self.draft.add(item)
        self.draft.add(*(shaft(*piece, line.role, line.pen) for piece in _uncovered((tail, end), self._taken)))
        self._taken.append((tail, head))
        if line.name and abs(head - tail) >= SHORTEST:
            self._label(Label(line.name, _LETTERS, tail, head, side=(tail + head) / 2 - self._middle), line.role)
        else:
            self.draft.rivals.append((tail, head))

    def _exits(self) -> Iterator[SketchPoint]:
        """A point beyond the window is named, in brackets, where a line to it leaves."""
        for point in self._sketch.points:
            if point.name and not self._window.holds(point.at):
                ends = (line for line in self._sketch.lines if line.head == point.at and self._window.holds(line.tail))
                if (line := next(ends, None)) and (part := self._window.clipped(line.tail, line.head)):
                    yield _Exit(part[1], point.role, words("(", point.name, ")"))

    def _points(self, points: Sequence[SketchPoint]) -> None:
        """Points that the eye cannot part share a label, if they have one colour."""
        points = sorted((p for p in points if isinstance(p, _Exit) or self._window.holds(p.at)), key=lambda p: p.role)
        for _, alike in groupby(points, lambda point: point.role.colour):
            fellows = list(alike)
            for cluster in clusters([point.at for point in fellows], SHORTEST):
                first = fellows[cluster[0]]
                if not isinstance(first, _Exit):
                    self.draft.add(symbol(first.at, first.role, first.given))
                names: list[Words] = list(dict.fromkeys(fellows[i].name for i in cluster if fellows[i].name))
                if names:
                    self._label(self._point_label(joint(names), first.at), first.role)

    def _point_label(self, name: Words, at: complex) -> Label:
        label = Label(name, _LETTERS, at, clear=DOT, side=at - self._middle)
        rings = [abs(at - centre) for centre, _ in self._sketch.misses if abs(at - centre) < RING]
        return replace(label, beyond=RING) if rings else label

    def _miss(self, at: complex, should: complex) -> None:
        if self._window.holds(at):
            self.draft.add(ring(at))
        if at == should or not (part := self._window.clipped(at, should)):
            return
        at, should = part
        reach = min(0.22 * abs(should - at), 14)
        bows = [curve for bulge in (1, -1, 0.55, -0.55) if (curve := bow(at, should, bulge * reach))]
        if not bows:
            return
        crowding = [self.draft.clutter([_sampled(curve)], 1.5)[0] for curve in bows]
        curve = bows[crowding.index(min(crowding))]
        self.draft.add(Stroke((*curve[:-1:3], curve[-1]), Pen.THIN, colour=RED), pointer_head(curve))


class _Exit(SketchPoint):
    """Where a line to a point leaves the window."""


def _precedence(line: SketchLine) -> tuple[object, ...]:
    return line.across and line.role is not Role.WRONG, line.role, -line.pen.width, -abs(line.head - line.tail)


def _sampled(curve: Sequence[complex]) -> list[complex]:
    return [curve[(len(curve) - 1) * step // 24] for step in range(25)]


def _uncovered(segment: Segment, others: Sequence[Segment]) -> list[Segment]:
    """The stretches along which none of the others runs. Two dashed lines on one another would look solid."""
    start, way, length = segment[0], unit(segment[1] - segment[0]), abs(segment[1] - segment[0])
    spans = [sorted(dot(way, end - start) for end in other) for other in others if overlap(segment, other, 0.3)]
    stops = sorted({0.0, length, *(stop for span in spans for stop in span if 0 < stop < length)})
    free = [(a, b) for a, b in pairwise(stops) if not any(low < (a + b) / 2 < high for low, high in spans)]
    return [(start + way * a, start + way * b) for a, b in free if b - a > 0.05]
