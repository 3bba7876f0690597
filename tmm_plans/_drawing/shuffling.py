"""Rectangles on a page that make room for each other: one grows, and pushes its neighbours into the free paper.

They slide along one axis at a time. Within a zone, each stays above or to the left of all that follow it, so the page
reads in the same order. Those that share a top or a middle line move together for as long as they can.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from operator import add, sub

import numpy as np

from .._geometry.vectors import Reals
from .._record import record
from .frames import Box

_ACROSS, _DOWN = 0, 1
_SLACK = 1e-6


@record
class Rectangles:
    """Row 0 of each array is x, and row 1 is measured downwards. A rectangle hangs by the middle of its top."""

    hook: Reals
    size: Reals
    zone: tuple[str, ...]
    in_rows: tuple[bool, ...]  # these stay level with their row, and are spaced evenly already
    room: Box
    taken: tuple[Box, ...]

    @staticmethod
    def of(
        boxes: Sequence[Box], zone: Sequence[str], in_rows: Sequence[bool], room: Box, taken: Sequence[Box]
    ) -> Rectangles:
        left, bottom, right, top = np.array(boxes).reshape(-1, 4).T
        hook, size = np.array([(left + right) / 2, -top]), np.array([right - left, top - bottom])
        return Rectangles(hook, size, tuple(zone), tuple(in_rows), room, tuple(taken))

    @property
    def boxes(self) -> list[Box]:
        (left, top), (right, bottom) = self._edges()
        return list(zip(left.tolist(), (-bottom).tolist(), right.tolist(), (-top).tolist(), strict=True))

    def resized(self, sizes: Sequence[complex]) -> Rectangles | None:
        """With the least pushing that makes room for these sizes, or None."""
        size = np.array([np.real(sizes), np.imag(sizes)])
        if (size <= self.size + _SLACK).all():
            return replace(self, size=size)
        shrunk = replace(self, size=np.minimum(size, self.size))
        for aligned, leans in ((True, (0,)), (False, (0, -1, 1))):
            slides = [shrunk._slid(first, size[first], aligned, leans) for first in (_ACROSS, _DOWN)]
            for _ in leans:
                for first, slide in enumerate(slides):
                    rectangles = next(slide, None)
                    if rectangles and (
                        rectangles := next(rectangles._slid(1 - first, size[1 - first], aligned, (0,)), None)
                    ):
                        return rectangles
        return None

    def evened(self, drop: float) -> Rectangles:
        """With each line of rectangles midway between its neighbours; but the topmost take only the share `drop` of
        their spare room above them."""
        rectangles = self
        for axis in (_ACROSS, _DOWN, _ACROSS):
            line, apart, low, high = rectangles._constraints(axis, rectangles.size[axis], True)
            at = np.zeros(len(low))
            at[line] = rectangles.hook[axis]
            for index in sorted(set(line) - set(line[list(self.in_rows)])) * 4:
                start = max(low[index], (at + apart[:, index]).max())
                end = min(high[index], (at - apart[index]).min())
                share = drop if axis == _DOWN and start == low[index] else 0.5
                at[index] = start + (end - start) * share if start < end else at[index]
            rectangles = rectangles._with(axis, at[line], rectangles.size[axis])
        return rectangles

    def _slid(self, axis: int, size: Reals, aligned: bool, leans: Sequence[int]) -> Iterator[Rectangles]:
        """For each lean, or for none if there is no room. With a lean, the rectangles that grow go as far as they can
        that way, past the corners of others."""
        line, apart, lows, highs = self._constraints(axis, size, aligned)
        low, high, ahead = lows.tolist(), highs.tolist(), apart.tolist()  # so few that lists are the quicker
        for index in reversed(range(len(high))):
            high[index] = min(high[index], *map(sub, high, ahead[index]))
            if low[index] > high[index] + _SLACK:
                return
        for lean in leans:
            wanted = np.zeros(len(low))
            wanted[line] = self.hook[axis]
            wanted[line[size > self.size[axis] + _SLACK]] += lean * 1e4
            at = wanted.tolist()
            for index, behind in enumerate(apart.T.tolist()):
                at[index] = min(max(at[index], low[index], *map(add, at, behind)), high[index])
            yield self._with(axis, np.array(at)[line], size)

    def _constraints(self, axis: int, size: Reals, aligned: bool) -> tuple[np.ndarray, Reals, Reals, Reals]:
        """For lines of rectangles that move as one, in order: each rectangle's line; how far one line must stay
        behind another (−∞ if they can pass); and the least and the greatest place of each."""
        hook = self.hook[axis]
        own = [-1 if in_row and axis == _DOWN else index for index, in_row in enumerate(self.in_rows)]
        keys = [(round(place, 3), 0 if aligned else each) for place, each in zip(hook.tolist(), own, strict=True)]
        number = {key: index for index, key in enumerate(sorted(set(keys)))}
        line, count = np.array([number[key] for key in keys]), len(number)
        before = size / 2 if axis == _ACROSS else 0 * size
        after = size - before
        starts, ends = (edge[1 - axis] for edge in self._edges())
        short_of = starts < ends[:, None] - _SLACK  # the second is not wholly past the first, along the other axis
        follows = _follows(self.zone)
        one, other = np.nonzero(short_of & (short_of.T | follows) & (line[:, None] < line))
        apart = np.full((count, count), -np.inf)
        np.maximum.at(apart, (line[one], line[other]), after[one] + before[other])
        least, most = (np.full(len(hook), edge[axis]) for edge in _turned(self.room))
        for start, end in map(_turned, self.taken):
            facing = (starts < end[1 - axis] - _SLACK) & (ends > start[1 - axis] + _SLACK)
            ahead = hook < (start[axis] + end[axis]) / 2
            most = np.where(facing & ahead, np.minimum(most, start[axis]), most)
            least = np.where(facing & ~ahead, np.maximum(least, end[axis]), least)
        low, high = np.full(count, -np.inf), np.full(count, np.inf)
        np.maximum.at(low, line, least + before)
        np.minimum.at(high, line, most - after)
        return line, apart, low, high

    def _edges(self) -> tuple[Reals, Reals]:
        start = self.hook - self.size * [[0.5], [0]]
        return start, start + self.size

    def _with(self, axis: int, hook: Reals, size: Reals) -> Rectangles:
        hooks, sizes = self.hook.copy(), self.size.copy()
        hooks[axis], sizes[axis] = hook, size
        return replace(self, hook=hooks, size=sizes)


@lru_cache(maxsize=16)
def _follows(zone: tuple[str, ...]) -> Reals:
    """For each two rectangles, whether the second comes after the first in one zone."""
    return np.triu(np.equal.outer(zone, zone))


def _turned(box: Box) -> tuple[tuple[float, float], tuple[float, float]]:
    """The start and the end of a box, with y measured downwards."""
    return (box[0], -box[3]), (box[2], -box[1])
