"""The signs that a place is the wanted point and not two lines that happen to cross."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._geometry.vectors import Reals, Vectors, cross, dot, unit
from ..._record import record
from ..ink.marks import Kind
from ..ink.points import Points
from .guesses import Outlook
from .places import Pencilwork

# The logarithm of the odds that each sign gives. `tools/photo_weights.py` fits them.
WEIGHTS = {
    "place": -4.6,  # any that is on offer, against none
    "spot": 4.7,  # the same, for a point of a link, which is seldom left out
    "inked": 0.5,  # the way from a tie is dark
    "blank": -1.3,  # a line that the step needs is missing
    "loose": -0.7,  # no tie reaches the place
    "onward": 2.3,  # a later step's line goes through it
    "fresh": 1.5,  # lines from the ties that no other point accounts for
    "spent": -3.1,  # a line that only passes on its way between two other points
    "point": 2.0,  # the network sees one that is not confirmed
    "sought": 5.4,  # it takes it for the one that is sought
    "plain sought": 3.4,  # and is sure of that
    "spare": 0.3,  # a plain point that is ruled from a tie, and is no other point
    "claimed": -3.7,  # a later point is due there
    "round": 1.3,
    "aimed": 1.0,  # a mark, with a line from every tie
    "letter": 1.0,  # short strokes near it
    "beside": 3.9,  # a confirmed point is near, so that the other signs count for little
    "on": -2.8,  # it is within a millimetre or so
}
_DISC = np.r_[0, 0.3 * np.exp(1j * np.radians(np.arange(0, 360, 60)))]  # millimetres


@record
class Tie:
    """A confirmed point, and how likely it is that a line is drawn from it to the one that is wanted."""

    start: complex
    likely: float


def signs(work: Pencilwork, points: Points, places: Vectors, ties: Sequence[Tie], outlook: Outlook) -> dict[str, Reals]:
    """Each is from 0 to about 1, or a sum of such over the ties."""
    on, taken = _bell(work.misses(places), 0.25), points.sought.taken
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
    firm = on * np.clip(work.firm / 7, 0, 1)
    turned = [(firm * _bell(cross(work.way, way), 0.04)).max(axis=1) for way in outlook.onward]
    marked = np.max([spot, *arrow, *end], axis=0)
    tied, spent, clear = work.tied.any(axis=0), _spent(work, places, taken), on * np.clip((work.firm - 3) / 6, 0, 1)
    sought, pointed = points.at(places[:, None] + _DISC).mean(axis=1).T
    found = {
        "inked": (inked * share).sum(axis=0),
        "blank": ((1 - inked) * telling * (likely[:, None] > 0.9)).sum(axis=0),
        "loose": 1 - np.maximum(inked, 1 - telling / likely[:, None]).max(axis=0),
        "onward": np.max([0 * spot, *turned], axis=0),
        "fresh": np.minimum((clear * (tied & ~spent)).sum(axis=1), 2) / 2,
        "spent": (clear * (spent & ~tied)).max(axis=1),
        "point": 1 + np.log10(np.clip(pointed, 1e-3, 1)) / 3,
        "round": work.ink.roundness(places),
        "aimed": np.minimum((ruled * (share > 0.2)).min(axis=0), marked),
        "letter": np.minimum(((work.misses(places, 4) < 5) & (work.firm < 7)).sum(axis=1), 12) / 12,
    }
    # Lines meet at a confirmed point anyway, so there they say little of another. The network allows for that itself.
    apart = abs(places[:, None] - np.array(taken)).min(axis=1)
    beside, claimed = _bell(apart, 2.5), _claimed(outlook, places)
    damping = 1 - 0.75 * beside
    tied_point = np.minimum(pointed, 1) * damping * np.minimum((ruled * share).sum(axis=0) * damping, 1)
    return {name: value * damping for name, value in found.items()} | {
        "place": np.ones(len(places)),
        "spot": np.full(len(places), float(points.sought.spot)),
        "sought": 1 + np.log10(np.maximum(sought, 1e-5)) / 5,
        "plain sought": np.minimum(sought / 2, 1),
        "spare": tied_point * (1 - claimed) * (1 - beside),
        "claimed": claimed,
        "beside": beside,
        "on": _bell(apart, 1),
    }


def _claimed(outlook: Outlook, places: Vectors) -> Reals:
    """Whether a later point is due at each place, unless the wanted one is due there as well."""
    due, found = max(outlook.guesses, key=lambda guess: guess.weight).at, np.zeros(len(places))
    for other in outlook.others:
        found = np.maximum(found, other.remoteness(places, 0.5) ** -2 * min(abs(other.at - due) / 3, 1))
    return found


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
