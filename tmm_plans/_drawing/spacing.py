"""Optical spacing: how far a glyph may move up to the one before it, judged by the edges that face each other.

Everything is upright and in grid units; slanting the line afterwards keeps every horizontal distance.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import pairwise

import numpy as np

from .._record import record
from .alphabet import Glyph, glyph

GAP = 2.0  # between letters, GOST 2.304

_SHARE = 0.7  # of the spare room that kerning takes up; all of it would look cramped
_MOST = 2.0
_RELATIONS = "⊥⟂∥‖"  # set close to a name, they would read as its first letters


@record
class _Edges:
    """How far the ink stays from the glyph's left and right sides, at each whole height that has ink."""

    left: dict[int, float]
    right: dict[int, float]


@cache
def kerning(first: str, second: str) -> float:
    """What to take off the gap between two characters. Numbers keep their even pitch."""
    if (first in _RELATIONS and second.isalnum()) or (second in _RELATIONS and first.isalnum()):
        return -GAP / 2
    if second.isdecimal() and not first.isalpha():
        return 0.0
    room = spare_room(glyph(first), glyph(second))
    return min(_SHARE * room, _MOST if first.isalpha() else _MOST / 2)


@cache
def spare_room(first: Glyph, second: Glyph, scale: float = 1.0, rise: float = 0.0) -> float:
    """How much further apart the facing edges are than the glyphs' boxes, with `second` scaled and raised."""
    right, left = _edges(first).right, _edges(second).left
    if not right or not left:
        return 0.0
    # Ink that is well above or below still counts, as if it were further away: a comma must not go under a quote.
    (levels, ahead), (heights, behind) = (np.array(list(edge.items())).T for edge in (left, right))
    apart = np.maximum(0.0, abs((levels * scale + rise)[:, None] - heights) - 1.5)
    return float((behind + ahead[:, None] * scale + apart).min())


@cache
def _edges(shape: Glyph) -> _Edges:
    levels: dict[int, list[float]] = {}
    for contour in shape.contours:
        for start, end in pairwise(contour):
            steps = math.ceil(abs(end.imag - start.imag)) or 1
            for step in range(steps + 1):
                point = start + (end - start) * step / steps
                levels.setdefault(round(point.imag), []).append(point.real)
    return _Edges(
        {y: min(xs) - shape.pen / 2 for y, xs in levels.items()},
        {y: shape.width - max(xs) - shape.pen / 2 for y, xs in levels.items()},
    )
