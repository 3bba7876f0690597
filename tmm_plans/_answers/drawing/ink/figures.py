"""Divides a drawing into figures: lines that hang together, with their dots."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from ...._geometry.vectors import as_xy, unit
from .boxes import Box, Nearby
from .labels import FoundLabel
from .model import DOT, MOST_OBJECTS, MOST_TEXTS, InkLine, Refusal, Round

TOUCH = 0.7  # mm: lines drawn with no snapping meet this nearly
_SMALLEST = 7.0  # mm: less is a drawn sign, such as ⊥
_MOST_CONTACTS = 2_000_000


@dataclass(eq=False)
class JoinedLines:
    """One figure of a student's drawing, before it is known whether it is a plan."""

    lines: list[InkLine] = field(default_factory=list)
    dots: list[complex] = field(default_factory=list)
    labels: list[FoundLabel] = field(default_factory=list)  # of its points, once they are found

    @cached_property
    def box(self) -> Box:
        return Box.round([*self.dots, *(end for line in self.lines for end in (line.tail, line.head))])


def dots_of(rounds: Sequence[Round]) -> list[Round]:
    largest = {
        (round(each.centre.real, 2), round(each.centre.imag, 2)): each
        for each in sorted(rounds, key=lambda each: each.radius)
        if each.radius <= DOT
    }
    return list(largest.values())


def figures_of(lines: Sequence[InkLine], dots: Sequence[Round]) -> list[JoinedLines]:
    """Lines that only cross are not joined, since construction lines run on over their neighbours."""
    near = Nearby([dot for dot in dots if dot.radius > 0.3], lambda dot: Box.round([dot.centre]))
    lines = [
        InkLine(_centred(line.tail, line.head, near), _centred(line.head, line.tail, near), line.arrows)
        for line in lines
    ]
    ends = np.array([*((line.tail, line.head) for line in lines), *((dot.centre,) * 2 for dot in dots)]).reshape(-1, 2)
    strokes, points = shapely.linestrings(as_xy(ends[: len(lines)])), shapely.points(as_xy(ends[len(lines) :, 0]))
    shapes = np.append(np.asarray(strokes), np.asarray(points))
    tree, leader, contacts = shapely.STRtree(shapes), list(range(len(ends))), 0

    def root(index: int) -> int:
        while leader[index] != index:
            leader[index] = index = leader[leader[index]]
        return index

    for start in range(0, len(ends), 50):
        pairs = tree.query(shapely.points(as_xy(ends[start : start + 50].ravel())), "dwithin", TOUCH)
        if (contacts := contacts + pairs.shape[1]) > _MOST_CONTACTS:
            raise Refusal("too_many", objects=MOST_OBJECTS, texts=MOST_TEXTS)
        for end, other in pairs.T.tolist():
            leader[root(start + end // 2)] = root(other)
    figures: dict[int, JoinedLines] = {}
    for index, line in enumerate(lines):
        figures.setdefault(root(index), JoinedLines()).lines.append(line)
    for index, dot in enumerate(dots, len(lines)):
        figures.setdefault(root(index), JoinedLines()).dots.append(dot.centre)
    return [
        each for each in figures.values() if each.dots or abs(each.box.corners[1] - each.box.corners[0]) > _SMALLEST
    ]


def _centred(end: complex, other: complex, near: Nearby[Round]) -> complex:
    """A line that is trimmed at a small circle really goes to its centre."""
    for dot in near.at(end, DOT + 0.1):
        local = (dot.centre - end) / unit(end - other)
        if abs(local - dot.radius) < 0.08:
            return dot.centre
    return end
