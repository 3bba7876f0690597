"""Fits a pen's dash pattern to the length of a line, so that every format breaks it at the same places."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from .._drawing.display import Arc, Circle, Stroke

# A line that has no room for dashes of this share of their usual length is drawn solid, as GOST 2.303 does with
# the centre lines of small circles.
_SHORTEST = 0.4


class Dashes(NamedTuple):
    pattern: tuple[float, ...]
    offset: float  # how far into the pattern the line starts


def fitted(item: Stroke | Circle | Arc) -> Dashes | None:
    """The dashes of `item`, or None if it is solid. Only the long dash stretches; gaps and dots keep their size.

    An open line begins and ends on a whole dash. A closed one starts in the middle of a dash, and so looks the same
    whichever way round a format draws it.
    """
    if not item.pen.dashes:
        return None
    usual, *rest = item.pen.dashes
    length, gap = _length(item), sum(rest)
    closed = isinstance(item, Circle) or (isinstance(item, Stroke) and item.closed)
    if closed:
        gaps = max(2, round(length / (usual + gap)))
        dash = length / gaps - gap
    else:
        gaps = max(1, round((length - usual) / (usual + gap)))
        dash = (length - gaps * gap) / (gaps + 1)
    return Dashes((dash, *rest), dash / 2 if closed else 0.0) if dash >= _SHORTEST * usual else None


def _length(item: Stroke | Circle | Arc) -> float:
    if isinstance(item, Stroke):
        points = item.points + item.points[:1] if item.closed else item.points
        return sum(abs(b - a) for a, b in pairwise(points))
    return item.radius * (math.tau if isinstance(item, Circle) else item.end - item.start)
