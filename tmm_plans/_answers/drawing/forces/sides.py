"""Finds the sides of a force plan that have no arrowhead, and gives them the senses of the chain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from ...._geometry.vectors import cross, dot, meet, unit
from ..ink.figures import TOUCH
from ..ink.model import InkLine

_MOST_STOPS = 8  # on one line
_MOST_UNSENSED = 10  # sides of one polygon
_JOINED = 2.5  # mm


def stretches(line: InkLine, lines: Sequence[InkLine], marks: Sequence[complex]) -> list[InkLine]:
    """The parts of a line between any two places where it meets another line or a mark; the longest comes first.

    A side may be part of a construction line that runs on, and sides that are in line may be one stroke.
    """
    way, stops = unit(line.head - line.tail), list[complex]()
    for at in sorted((*marks, *_meetings(line, lines)), key=lambda at: float(dot(at - line.tail, way))):
        if line.distance(at) < TOUCH and (not stops or abs(at - stops[-1]) > TOUCH):
            stops.append(at)
    if len(stops) > _MOST_STOPS:
        stops = [stops[0], stops[-1]]
    return sorted((InkLine(*ends) for ends in combinations(stops, 2)), key=lambda part: -part.length)


def _meetings(line: InkLine, lines: Sequence[InkLine]) -> Iterator[complex]:
    way = unit(line.head - line.tail)
    for other in (other for other in lines if other is not line):
        yield from (other.tail, other.head)
        along = unit(other.head - other.tail)
        if other.arrows != 1 and abs(cross(way, along)) > 0.02:
            crossing = complex(meet(line.tail, way, other.tail, along))
            if other.distance(crossing) < TOUCH:
                yield crossing


def under_head(side: InkLine, arrows: Sequence[InkLine]) -> InkLine:
    """The side as an arrow, if just one of its ends lies under the head of an arrow that runs along it.

    Two heads that fall together are seen as one, which goes to only one of their lines.
    """
    headed = [
        InkLine(tail, head, arrows=1)
        for tail, head in ((side.tail, side.head), (side.head, side.tail))
        if any(
            abs(arrow.head - head) < TOUCH and abs(unit(arrow.head - arrow.tail) - unit(head - tail)) < 0.1
            for arrow in arrows
        )
    ]
    return headed[0] if len(headed) == 1 else side


def chained(unsensed: Sequence[InkLine], sensed: Sequence[InkLine]) -> list[InkLine]:
    """The `unsensed` sides, with as few of them reversed as will lay the most sides head to tail."""
    if len(unsensed) > _MOST_UNSENSED:
        return list(unsensed)
    both = [(side, InkLine(side.head, side.tail)) for side in unsensed]
    everything = [*sensed, *(side for pair in both for side in pair)]
    onward = {one: {other for other in everything if abs(one.head - other.tail) < _JOINED} for one in everything}

    def merit(sides: Sequence[InkLine]) -> tuple[int, int]:
        chain = {*sensed, *sides}
        return sum(bool(onward[side] & chain) for side in chain), len(chain.intersection(unsensed))

    return list(max(product(*both), key=merit))
