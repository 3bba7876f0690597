"""Arrows, straight and curved, and dimensions (GOST 2.307). The tip of a head is exactly on its point."""

from __future__ import annotations

import cmath
import math

from .._geometry.vectors import unit
from .display import Arc, Item, Pen, Solid, Stroke

_HEADS = {Pen.MAIN: 5.5, Pen.VECTOR: 5.0, Pen.COMPONENT: 4.0}
_DIMENSION_HEAD = 3.5
_SLENDERNESS = 0.165  # half a head's width over its length: about 20° at the tip


def head(tip: complex, way: complex, length: float, pen: Pen) -> Solid:
    back, half = tip - way * length, 1j * way * max(length * _SLENDERNESS, min(0.5, length / 3))
    return Solid((tip, back + half, back - half), pen)


def arrow(tail: complex, tip: complex, pen: Pen, room: float = math.inf) -> list[Item]:
    """The head takes at most half the vector, and no more than `room`."""
    way, length = unit(tip - tail), min(_HEADS.get(pen, _DIMENSION_HEAD), abs(tip - tail) / 2, room)
    return [Stroke((tail, tip - way * length), pen), head(tip, way, length, pen)]


def dimension(start: complex, end: complex) -> list[Item]:
    """A thin line with a head at each end; if there is no room between them, the heads come from outside."""
    way = unit(end - start)
    if abs(end - start) > 2 * _DIMENSION_HEAD + 1:
        line, outwards = Stroke((start + way, end - way), Pen.THIN), way
    else:
        line, outwards = Stroke((start - 5 * way, end + 5 * way), Pen.THIN), -way
    return [line, head(start, -outwards, _DIMENSION_HEAD, Pen.THIN), head(end, outwards, _DIMENSION_HEAD, Pen.THIN)]


def arc_arrow(centre: complex, radius: float, start: float, end: float, pen: Pen, both: bool = False) -> list[Item]:
    """From the angle `start` to `end`, either way round."""
    length = min(_HEADS.get(pen, _DIMENSION_HEAD), 4.0, radius * abs(end - start) / (3 if both else 2))
    taken = math.copysign(length / radius, end - start)
    ends = [(end, end - taken)]  # of each head: its tip and its back
    if both:
        ends.append((start, start + taken))
    low, high = sorted((start + taken if both else start, end - taken))
    items: list[Item] = [Arc(centre, radius, low, high, pen)]
    for tip, back in ((centre + cmath.rect(radius, a), centre + cmath.rect(radius, b)) for a, b in ends):
        items.append(head(tip, unit(tip - back), abs(tip - back), pen))
    return items
