"""Rectangles on a page that make room for each other: one grows, and pushes its neighbours into the free paper.

They slide along one axis at a time. Within a zone, each stays above or to the left of all that follow it, so the page
reads in the same order. Those that share a top or a middle line move together for as long as they can.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._geometry.vectors import Reals
from .frames import Box

_ACROSS, _DOWN = 0, 1
_SLACK = 1e-6


@dataclass(frozen=True)
class Floor:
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
    ) -> Floor:
        left, bottom, right, top = np.array(boxes).reshape(-1, 4).T
        hook, size = np.array([(left + right) / 2, -top]), np.array([right - left, top - bottom])
        return Floor(hook, size, tuple(zone), tuple(in_rows), room, tuple(taken))

    @property
    def boxes(self) -> list[Box]:
        (left, top), (right, bottom) = self._edges()
        return list(zip(left.tolist(), (-bottom).tolist(), right.tolist(), (-top).tolist(), strict=True))

    def resized(self, sizes: Sequence[complex]) -> Floor | None:
        """With the least pushing that makes room for these sizes, or None."""
        size = np.array([np.real(sizes), np.imag(sizes)])
        if (size <= self.size + _SLACK).all():
            return replace(self, size=size)
        shrunk = replace(self, size=np.minimum(size, self.size))
        for aligned, leans in ((True, (0,)), (False, (0, -1, 1))):
            for lean in leans:
                for first in (_ACROSS, _DOWN):
                    floor = shrunk._slid(first, size[first], aligned, lean)
                    if floor and (floor := floor._slid(1 - first, size[1 - first], aligned)):
                        return floor
        return None

    def evened(self, drop: float) -> Floor:
        """With each line of rectangles midway between its neighbours; but the topmost take only the share `drop` of
        their spare room above them."""
        floor = self
        for axis in (_ACROSS, _DOWN, _ACROSS):
            line, apart, low, high = floor._constraints(axis, floor.size[axis], True)
            at = np.zeros(len(low))
            at[line] = floor.hook[axis]
            for index in sorted(set(line) - set(line[list(self.in_rows)])) * 4:
                start = max(low[index], (at + apart[:, index]).max())
                end = min(high[index], (at - apart[index]).min())
                share = drop if axis == _DOWN and start == low[index] else 0.5
                at[index] = start + (end - start) * share if start < end else at[index]
            floor = floor._with(axis, at[line], floor.size[axis])
        return floor

    def _slid(self, axis: int, size: Reals, aligned: bool, lean: int = 0) -> Floor | None:
        """With `lean`, the rectangles that grow go as far as they can that way, past the corners of others."""
        line, apart, low, high = self._constraints(axis, size, aligned)
        for index in reversed(range(len(high))):
            high[index] = min(high[index], (high - apart[index]).min())
        if (low > high + _SLACK).any():
            return None
        at = np.zeros(len(low))
        at[line] = self.hook[axis]
        at[line[size > self.size[axis] + _SLACK]] += lean * 1e4
        for index in range(len(at)):
            at[index] = min(max(at[index], low[index], (at + apart[:, index]).max()), high[index])
        return self._with(axis, at[line], size)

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
        follows = np.triu(np.equal.outer(self.zone, self.zone))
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

    def _with(self, axis: int, hook: Reals, size: Reals) -> Floor:
        hooks, sizes = self.hook.copy(), self.size.copy()
        hooks[axis], sizes[axis] = hook, size
        return replace(self, hook=hooks, size=sizes)


def _turned(box: Box) -> tuple[tuple[float, float], tuple[float, float]]:
    """The start and the end of a box, with y measured downwards."""
    return (box[0], -box[3]), (box[2], -box[1])
