"""The part of a plan that a page has room for."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ..._drawing.draft import Segment
from ..._record import record


@record
class Window:
    low: complex = complex(-math.inf, -math.inf)
    high: complex = complex(math.inf, math.inf)

    @staticmethod
    def round(points: Iterable[complex]) -> Window:
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return Window(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @property
    def size(self) -> complex:
        return self.high - self.low

    def holds(self, point: complex) -> bool:
        inside, short = point - self.low, self.high - point
        return min(inside.real, inside.imag, short.real, short.imag) > -1e-6

    def cut_to(self, size: complex, kept: Window) -> Window:
        """A part no larger than `size` that holds the origin, and `kept` if it can."""
        left, right = _span(size.real, self.low.real, self.high.real, kept.low.real, kept.high.real)
        bottom, top = _span(size.imag, self.low.imag, self.high.imag, kept.low.imag, kept.high.imag)
        return Window(complex(left, bottom), complex(right, top))

    def clipped(self, start: complex, end: complex) -> Segment | None:
        first, last, span = 0.0, 1.0, end - start
        for at, step, low, high in (
            (start.real, span.real, self.low.real, self.high.real),
            (start.imag, span.imag, self.low.imag, self.high.imag),
        ):
            if abs(step) > 1e-6:
                enters, leaves = sorted(((low - 1e-6 - at) / step, (high + 1e-6 - at) / step))
                first, last = max(first, enters), min(last, leaves)
            elif not low - 1e-5 <= at <= high + 1e-5:
                return None
        return (start + span * first, start + span * last) if first <= last else None


def _span(length: float, low: float, high: float, kept_low: float, kept_high: float) -> tuple[float, float]:
    if high - low <= length:
        return low, high
    start = min(max((kept_low + kept_high - length) / 2, low), high - length)
    start = min(max(start, -length), 0)
    return start, start + length
