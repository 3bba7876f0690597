"""Keeps lines that would lie on top of each other readable, by moving the later ones aside, parallel to themselves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from .._geometry.vectors import dot, unit
from .draft import Segment


def overlap(one: Segment, other: Segment, near: float = 0.9) -> bool:
    """Whether the two run together, closer than `near`, for a stretch that could be seen."""
    length = abs(one[1] - one[0])
    if length < 1e-9:
        return False
    way = (one[1] - one[0]) / length
    start, end = (other[0] - one[0]) / way, (other[1] - one[0]) / way
    start, end = (end, start) if end.real < start.real else (start, end)
    low, high = max(start.real, 0), min(end.real, length)
    if high - low < 0.8 or abs(end.imag - start.imag) > 0.12 * (end.real - start.real):
        return False
    slope = (end.imag - start.imag) / (end.real - start.real)
    return all(abs(start.imag + slope * (x - start.real)) < near for x in (low, high))


@dataclass
class Lanes:
    step: float
    taken: list[Segment] = field(default_factory=list)

    def occupy(self, segments: Iterable[Segment]) -> None:
        self.taken += segments

    def shift(self, start: complex, end: complex, side: complex) -> complex:
        """How far to move a line to find it a free lane, towards `side` if both ways are as good. Takes that lane."""
        normal = 1j * unit(end - start)
        normal = -normal if dot(normal, side) < -1e-9 else normal
        for lane in range(40):
            by: complex = normal * self.step * ((lane + 1) // 2) * (1 if lane % 2 else -1)
            if not any(overlap((start + by, end + by), other, 0.55 * self.step) for other in self.taken):
                break
        self.taken.append((start + by, end + by))
        return by
