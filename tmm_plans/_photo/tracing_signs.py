"""The signs, in the ink alone, that a place is the wanted point and not two lines that happen to cross."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, dot, unit
from .._record import record
from .ink_marks import Kind
from .tracing_places import Pencilwork

# The logarithm of the odds that each sign gives. `tests/photo_weights.py` fits them.
WEIGHTS = {
    "inked": 0.4,  # the way from a tie is dark
    "ruled": 1.0,  # and a straight line runs along it
    "blank": -3.6,  # a line that the step needs is missing
    "loose": -0.8,  # no tie reaches the place
    "onward": 3.0,  # a later step's line goes through it
    "crossing": 1.3,
    "lines": 2.9,  # how many long ones meet
    "fresh": 0.8,  # lines from the ties that no other point accounts for
    "spent": -1.1,  # a line that only passes on its way between two other points
    "dot": 0.7,
    "habit": 1.8,  # a dot, where the ties have dots too
    "round": 4.4,
    "arrow": 1.8,
    "end": 1.7,
    "tip": 1.1,  # an arrowhead or an end just beyond, as at the far edge of a ring
    "aimed": 2.7,  # a mark, with a line from every tie
    "clutter": 0.3,  # a short stroke through it: a barb or a tick
    "letter": 2.2,  # short strokes near it
    "beside": 2.8,  # a confirmed point is near, so that the other signs count for little
}


@record
class Tie:
    """A confirmed point, and how likely it is that a line is drawn from it to the one that is wanted."""

    start: complex
    likely: float


def signs(
    work: Pencilwork, places: Vectors, ties: Sequence[Tie], onward: Sequence[complex], taken: Sequence[complex]
) -> dict[str, Reals]:
    """Each is from 0 to 1, or a sum of such over the ties.

    `onward` are the directions of later steps' lines, and `taken` the confirmed points.
    """
    misses = work.misses(places)
    on = _bell(misses, 0.25)
    long = on * np.clip((work.firm - 5) / 8, 0, 1)
    starts, likely = np.array([tie.start for tie in ties]), np.array([tie.likely for tie in ties])
    spans = places - starts[:, None]  # these have a row for each tie
    telling = np.clip((abs(spans) - 0.7) / 2, 0, 1) * likely[:, None]  # a very short line cannot be seen
    inked = np.array([np.clip((work.ink.joins(tie.start, places) - 0.5) / 0.4, 0, 1) for tie in ties])
    ruled = np.array([(on * own).max(axis=1) for own in work.tied]) * inked
    ruled = np.maximum(ruled, inked * np.clip(1.2 - abs(spans) / 8, 0, 0.8))
    # Ties that lie on one line with the place share its ink, so they do not each bear witness.
    alike = abs(cross(unit(spans)[:, None], unit(spans))) < 0.06
    share = telling / np.maximum((alike * (telling > 0)).sum(axis=1), 1)

    spot = _clearest(work, "dot", places, 0.4)
    arrow, end = (_clearest(work, kind, places, 0.6, unit(spans)) * inked for kind in ("arrow", "end"))
    doubled = abs(long @ work.way**2)  # as great as their sum only if the lines all run one way
    crossing = np.clip(np.sqrt(np.maximum(long.sum(axis=1) - doubled, 0)), 0, 1)
    turned = [(on * _bell(cross(work.way, way), 0.04) * np.clip(work.firm / 7, 0, 1)).max(axis=1) for way in onward]
    marked = np.max([spot, *arrow, *end], axis=0)
    tied, spent, clear = work.tied.any(axis=0), _spent(work, places, taken), on * np.clip((work.firm - 3) / 6, 0, 1)
    found = {
        "inked": (inked * share).sum(axis=0),
        "ruled": (ruled * share).sum(axis=0),
        "blank": ((1 - inked) * telling * (likely[:, None] > 0.9)).sum(axis=0),
        "loose": 1 - np.maximum(inked, 1 - telling / likely[:, None]).max(axis=0),
        "onward": np.max([0 * spot, *turned], axis=0),
        "crossing": crossing,
        "lines": np.minimum(long.sum(axis=1), 4) / 4,
        "fresh": np.minimum((clear * (tied & ~spent)).sum(axis=1), 2) / 2,
        "spent": (clear * (spent & ~tied)).max(axis=1),
        "dot": spot,
        "habit": spot * _clearest(work, "dot", starts, 0.6).mean(),
        "round": work.ink.roundness(places),
        "arrow": arrow.max(axis=0),
        "end": end.max(axis=0),
        "tip": _tip(work, places, unit(spans), inked),
        "aimed": np.minimum((ruled * (share > 0.2)).min(axis=0), marked),
        "clutter": ((misses < 1.5) & (work.firm < 7)).any(axis=1),
        "letter": np.minimum(((work.misses(places, 4) < 5) & (work.firm < 7)).sum(axis=1), 12) / 12,
    }
    # Lines meet at a confirmed point anyway, so there they say little of another.
    beside = _bell(abs(places[:, None] - np.array(taken)).min(axis=1), 2.5)
    return {name: value * (1 - 0.75 * beside) for name, value in found.items()} | {"beside": beside}


def _spent(work: Pencilwork, places: Vectors, taken: Sequence[complex]) -> Reals:
    """For each place and line, whether the place is on a stretch of it that joins two confirmed points."""
    ends, own = (((np.array(each)[:, None] - work.start) / work.way).real for each in (taken, places))
    holds = work.misses(np.array(taken), 2) < 0.8
    first, last = np.where(holds, ends, np.inf).min(axis=0), np.where(holds, ends, -np.inf).max(axis=0)
    return np.asarray((own > first + 1) & (own < last - 1))


def _bell(distance: Reals, deviation: float) -> Reals:
    return np.asarray(np.exp(-0.5 * np.minimum(distance / deviation, 9) ** 2))


def _clearest(work: Pencilwork, kind: Kind, places: Vectors, deviation: float, ways: Vectors | None = None) -> Reals:
    """Of the marks of a kind at each place. With `ways`, a row for each: of the marks that point that way."""
    marks = [mark for mark in work.marks if mark.kind == kind]
    at, way = np.array([mark.at for mark in marks], complex), np.array([mark.way for mark in marks], complex)
    clear = np.clip((np.array([mark.clarity for mark in marks]) - 0.3) / 0.55, 0, 1)
    found = clear * _bell(abs(places[:, None] - at), deviation)
    if ways is None:
        return np.asarray(found.max(axis=1, initial=0))
    return np.array([(found * (dot(each[:, None], way) > 0.97)).max(axis=1, initial=0) for each in ways])


def _tip(work: Pencilwork, places: Vectors, ways: Vectors, inked: Reals) -> Reals:
    """Of a vector from a tie, a little past the place."""
    marks = [mark for mark in work.marks if mark.kind != "dot" and mark.clarity > 0.6]
    at, way = np.array([mark.at for mark in marks], complex), np.array([mark.way for mark in marks], complex)
    local, clarity = (places[:, None] - at) / way, np.array([mark.clarity for mark in marks])
    behind = np.clip(-local.real - 0.4, 0, 1) * (local.real > -4.5) * (abs(local.imag) < 0.7) * clarity
    found = [(behind * (dot(each[:, None], way) > 0.97)).max(axis=1, initial=0) for each in ways]
    return np.asarray((np.array(found) * inked).max(axis=0))
