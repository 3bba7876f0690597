"""Upright boxes, and finding the lines and points that are near one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np

from ...._record import record
from .model import MOST_OBJECTS, MOST_TEXTS, Refusal

T = TypeVar("T")

_MOST_FINDS = 1_000_000  # by one search in all: a heap of letters on a heap of lines would take hours
_SCAN = 2000  # boxes that are compared in the time that one find is dealt with


@record
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def round(points: Iterable[complex]) -> Box:
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def centre(self) -> complex:
        return sum(self.corners) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: Box) -> bool:
        return self.common(other) == other

    def common(self, other: Box) -> Box:
        """It is inside out if they have nothing in common, and then holds nothing."""
        left, bottom = max(self.left, other.left), max(self.bottom, other.bottom)
        return Box(left, bottom, min(self.right, other.right), min(self.top, other.top))

    def is_corner(self, point: complex) -> bool:
        return point.real in (self.left, self.right) and point.imag in (self.bottom, self.top)

    def cut(self, tail: complex, head: complex) -> tuple[complex, complex] | None:
        """The part of a line that is inside."""
        first, last, run = 0.0, 1.0, head - tail
        for start, step, low, high in (
            (tail.real, run.real, self.left, self.right),
            (tail.imag, run.imag, self.bottom, self.top),
        ):
            if low > high or (not step and not low <= start <= high):
                return None
            if step:
                enters, leaves = sorted(((low - start) / step, (high - start) / step))
                first, last = max(first, enters), min(last, leaves)
        return (tail + first * run, tail + last * run) if first < last else None

    def distance(self, point: complex) -> float:
        x, y = point.real, point.imag
        return math.hypot(max(self.left - x, x - self.right, 0), max(self.bottom - y, y - self.top, 0))

    def gap_across(self, other: Box) -> float:
        return max(self.left - other.right, other.left - self.right, 0)


class Nearby(Generic[T]):
    def __init__(self, things: Sequence[T], box: Callable[[T], Box]) -> None:
        self._things, self._finds = things, 0
        boxes = [(each.left, each.bottom, -each.right, -each.top) for each in map(box, things)]
        self._sides = np.array(boxes).reshape(-1, 4).T.copy()

    def within(self, box: Box, reach: float) -> list[T]:
        """Those whose boxes come within `reach` of this one, both across and up."""
        limits = np.array([[box.right], [box.top], [-box.left], [-box.bottom]]) + reach
        found = np.flatnonzero((self._sides <= limits).all(axis=0)).tolist()
        self._finds += len(found) + len(self._things) // _SCAN
        if self._finds > _MOST_FINDS:
            raise Refusal("too_many", objects=MOST_OBJECTS, texts=MOST_TEXTS)
        return [self._things[index] for index in found]

    def at(self, point: complex, reach: float) -> list[T]:
        return self.within(Box.round([point]), reach)
