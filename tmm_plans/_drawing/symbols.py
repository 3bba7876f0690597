"""Kinematic symbols (GOST 2.770). They keep their size on paper at any scale."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from .._geometry.vectors import unit
from .display import Item, Pen, Solid, Stroke
from .draft import Segment

PIN = 1.5  # the radius of a hinge's circle
SLIDER = 12 + 7j  # length and height: on a fixed guide
BLOCK = 10 + 6j  # on a moving link
_SUPPORT = 7.0  # the width of a fixed pivot's triangle
_HATCH_PITCH = 2.0
_HATCH_DEPTH = 2.6

Hole = tuple[complex, float]


def rectangle(centre: complex, along: complex, size: complex) -> tuple[complex, ...]:
    half = size / 2
    return tuple(centre + along * corner for corner in (half, -half.conjugate(), -half, half.conjugate()))


def ground(start: complex, end: complex, outwards: complex) -> list[Item]:
    """A fixed surface, hatched on the side `outwards`."""
    along, count = unit(end - start), int((abs(end - start) - _HATCH_DEPTH) / _HATCH_PITCH) + 1
    slant = along * cmath.rect(1, math.pi / 4)
    slant = _HATCH_DEPTH * math.sqrt(2) * (slant if (slant / outwards).real > 0 else -slant)
    first = start + along * ((abs(end - start) - (count - 1) * _HATCH_PITCH) - (slant / along).real) / 2
    feet = (first + along * _HATCH_PITCH * step for step in range(count))
    return [Stroke((start, end), Pen.MAIN), *(Stroke((foot, foot + slant), Pen.HATCH) for foot in feet)]


def fixed_pivot(at: complex, down: complex, height: float) -> list[Item]:
    """The triangle and ground under a hinge's circle, which is drawn with the other hinges."""
    base, across = at + down * height, 1j * down
    feet = (base + across * _SUPPORT / 2, base - across * _SUPPORT / 2)
    legs = [Stroke((at + unit(foot - at) * PIN, foot), Pen.MAIN) for foot in feet]
    return [*legs, *ground(base - 6 * across, base + 6 * across, down)]


def weld(corner: complex, one: complex, other: complex, hinged: bool) -> Solid:
    """Fills the corner between two arms of one link. Beside a hinge it stops short of the circle."""
    a, b = unit(one - corner), unit(other - corner)
    leg = min(5.5 if hinged else 3.0, 0.4 * abs(one - corner), 0.4 * abs(other - corner))
    if not hinged:
        return Solid((corner, corner + a * leg, corner + b * leg), Pen.MAIN)
    inner = min(leg, PIN / max(abs(a + b) / 2, 0.3))
    return Solid((corner + a * inner, corner + a * leg, corner + b * leg, corner + b * inner), Pen.MAIN)


def cut(segment: Segment, holes: Sequence[Hole]) -> list[Segment]:
    """What is left of a line outside some circles. Lines are cut, not masked, as CAD has no dependable white fill."""
    start, end = segment
    length, along = abs(end - start), unit(end - start)
    if length < 1e-9:
        return []
    gaps = []
    for centre, radius in holes:
        local = (centre - start) / along
        if abs(local.imag) < radius:
            half = math.sqrt(radius**2 - local.imag**2)
            gaps.append((local.real - half, local.real + half))
    pieces, reached = [], 0.0
    for low, high in [*sorted(gaps), (length, length)]:
        if min(low, length) - reached > 0.1:
            pieces.append((start + along * reached, start + along * min(low, length)))
        reached = max(reached, high)
    return pieces
