"""Chooses among the places that the ink offers. The guesses only weigh them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np

from ..._geometry.vectors import Reals, Vectors
from ..._record import record
from ..ink.points import Points, Sought
from ..ink.reader import InkReader
from .guesses import Guess, Outlook
from .places import Pencilwork
from .signs import WEIGHTS, Tie, signs

_SAME = 0.8  # millimetres: places nearer than this are one point
_ANYWHERE = 3e-6  # the density, per mm², of a point drawn where no guess has it
_SLIPPED, _SLIP = 2.5e-3, 30.0  # the same for a student who often slips, and how far in millimetres
_HINTED, _PROPOSED = 0.25, 0.5  # the least chances, of a place with its near neighbours
# The least odds on a point at its right place, if that student drew it: to be faint, and to be plain.
_ODDS, _LAST_ODDS = (1.0, 20.0), (50.0, 1000.0)
_DUE = 1.2  # millimetres from its right place, within which a point would pass
_SLIGHTEST = 0.45  # of the sign "sought"; a bare line has less
_STEP = 0.1  # millimetres
_PATCH = _STEP * (np.arange(-15, 16) + 1j * np.arange(-15, 16)[:, None])
_ROUND = 8 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])  # millimetres from a likely place
_MOST = 600  # places that are weighed
_CONTENDERS, _LEAST_CHANCE = 4, 3e-4  # of those that are looked at closely


@record
class Question:
    """All that is known of a point before the ink is looked at."""

    outlook: Outlook
    ties: Sequence[Tie]
    sought: Sought
    last: bool  # no later step starts from it


@record
class Offer:
    work: Pencilwork
    points: Points
    places: Vectors
    signs: dict[str, Reals]

    @cached_property
    def shown(self) -> Reals:
        """The odds that the ink gives each place."""
        return np.asarray(np.exp(np.sum([weight * self.signs[name] for name, weight in WEIGHTS.items()], axis=0)))


class Trust(IntEnum):
    HINT = 0  # the user has to place the point
    FAINT = 1  # it is proposed, but the user has to place it before its plan is called right
    PLAIN = 2


@record
class Proposal:
    at: complex
    trust: Trust


def choose(ink: InkReader, question: Question) -> Proposal | None:
    """None if the ink shows no such point."""
    if not (offered := offer(ink, question)):
        return None
    places, found, guesses, taken = offered.places, offered.signs, question.outlook.guesses, question.sought.taken
    odds = offered.shown * prior(guesses, places, taken)  # against the point's being at none of the places
    best = int(odds.argmax())
    apart, guess = abs(places - places[best]), max(guesses, key=lambda guess: float(guess.density(places[best])))
    chance = odds[apart < 2].sum() / (1 + odds.sum())
    bare = found["sought"][best] < _SLIGHTEST and found["beside"][best] < 0.5
    if chance < _HINTED or bare or found["loose"][best] > 0.9 or not offered.work.is_drawn(complex(places[best])):
        return None
    middle = complex(np.average(places, weights=odds * (apart < 1.2)))  # one point shows as a cluster of crossings
    at = _spot(offered.points, question, middle)
    right = guess.right or any(each.right and abs(each.at - at) < _DUE for each in guesses)
    if not right and min(abs(places[best] - each) for each in taken) < _SAME:
        return None  # the student left the step out
    if chance < _PROPOSED:
        return Proposal(at, Trust.HINT)
    return Proposal(at, _trust(question, offered, best) if right else Trust.PLAIN)


def _trust(question: Question, offered: Offer, best: int) -> Trust:
    """In a point at its right place, where a wrong proposal would hide a mistake.

    Its being due there may count for little; least for a last point, since no later step would betray it.
    """
    found, apart = offered.signs, abs(offered.places - offered.places[best])
    wary, rivals = offered.shown * wary_prior(question, offered.places), apart > 2.5
    odds = wary[apart < 2].sum() / (1 + wary[rivals].sum())
    faint, plain = _LAST_ODDS if question.last else _ODDS
    # On a confirmed point it has no ink of its own, so any plain point that nothing accounts for may be the one.
    spare = found["on"][best] > 0.5 and (rivals & (found["plain sought"] > 0.3) & (found["spare"] > 0.5)).any()
    if odds < faint or (spare and question.last):
        return Trust.HINT
    return Trust.FAINT if odds < plain or spare else Trust.PLAIN


def _spot(points: Points, question: Question, place: complex) -> complex:
    """Within a millimetre or so of a chosen place, if the network sees anything there."""
    patch, window = place + _PATCH, np.exp(-(abs(_PATCH) ** 2))
    sought = points.at(patch)[..., 0]
    if (sought * window).sum() * _STEP**2 < 0.005:
        return place
    expected = prior(question.outlook.guesses, patch.ravel(), question.sought.taken).reshape(patch.shape)
    return complex(np.average(patch, weights=sought**0.6 * window * expected))


def offer(ink: InkReader, question: Question) -> Offer | None:
    outlook, ties, taken = question.outlook, question.ties, question.sought.taken
    sharp = sorted((guess for guess in outlook.guesses if not guess.vague), key=lambda guess: -guess.weight)
    if not sharp or not ties:
        return None
    likely = [guess.at for guess in sharp[:5] if guess.weight > 0.01]
    work, points = Pencilwork(ink, [tie.start for tie in ties], likely), ink.points(question.sought)
    if not len(work.start):
        return None

    def likeliest(places: Vectors) -> Vectors:
        places = places[np.unique(np.round(places * 5), return_index=True)[1]]
        return np.asarray(places[np.argsort(-prior(outlook.guesses, places, taken), kind="stable")[:_MOST]])

    places = likeliest(np.r_[work.places(), [at for at in taken if (work.misses(at, 2) < 1).any()]])
    places = likeliest(np.r_[points.summits(np.r_[places, (np.array(likely)[:, None] + _ROUND).ravel()]), places])
    if not len(places):
        return None

    def weighed() -> Offer:
        return Offer(work, points, places, signs(work, points, places, ties, outlook))

    for place in reversed(list(_contenders(question, weighed()))):  # where they overlap, the likeliest is read last
        points.look_closely(place)
    return weighed()


def _contenders(question: Question, offered: Offer) -> Iterator[complex]:
    """The likeliest place, and then others that are likely for a careful student or for one who often slips."""
    places = offered.places
    careful = offered.shown * prior(question.outlook.guesses, places, question.sought.taken)
    wary = offered.shown * wary_prior(question, places)
    chances, best = np.maximum(careful / (1 + careful.sum()), wary / (1 + wary.sum())), careful.argmax()
    for _ in range(_CONTENDERS):
        yield complex(places[best])
        chances[abs(places - places[best]) < 3] = 0
        if chances[best := chances.argmax()] < _LEAST_CHANCE:
            return


def prior(guesses: Sequence[Guess], places: Vectors, taken: Sequence[complex]) -> Reals:
    """A mistake seldom leads to a confirmed point, though a step that is left out does."""
    apart = abs(places[:, None] - np.array(taken)).min(axis=1)
    free = np.clip((apart - _SAME) / 3, 0, 1) ** 3
    shares = (free if guess.vague else 1 if guess.right else np.maximum(free, 0.05) for guess in guesses)
    densities = (guess.density(places) * share for guess, share in zip(guesses, shares, strict=True))
    return np.asarray(sum(densities, _ANYWHERE * free) + 1e-30)


def wary_prior(question: Question, places: Vectors) -> Reals:
    """For a student who slips as often as not, and by any amount."""
    guesses = question.outlook.guesses
    apart = abs(places - max(guesses, key=lambda guess: guess.weight).at)
    return np.asarray(prior(guesses, places, question.sought.taken) + _SLIPPED / (1 + (apart / _SLIP) ** 2) ** 3)
