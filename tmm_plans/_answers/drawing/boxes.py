"""Upright boxes, and finding the lines and points that are near one."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np

from ..._record import record

T = TypeVar("T")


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

    def distance(self, point: complex) -> float:
        x, y = point.real, point.imag
        return math.hypot(max(self.left - x, x - self.right, 0), max(self.bottom - y, y - self.top, 0))

    def gap_across(self, other: Box) -> float:
        return max(self.left - other.right, other.left - self.right, 0)


class Nearby(Generic[T]):
    def __init__(self, things: Sequence[T], box: Callable[[T], Box]) -> None:
        self._things = things
        boxes = [(each.left, each.bottom, -each.right, -each.top) for each in map(box, things)]
        self._sides = np.array(boxes).reshape(-1, 4).T.copy()

    def within(self, box: Box, reach: float) -> list[T]:
        """Those whose boxes come within `reach` of this one, both across and up."""
        limits = np.array([[box.right], [box.top], [-box.left], [-box.bottom]]) + reach
        return [self._things[index] for index in np.flatnonzero((self._sides <= limits).all(axis=0)).tolist()]

    def at(self, point: complex, reach: float) -> list[T]:
        return self.within(Box.round([point]), reach)
