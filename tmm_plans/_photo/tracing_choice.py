"""Chooses among the places that the ink offers. The guesses only weigh them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._geometry.vectors import Reals, Vectors
from .._record import record
from .ink import Ink
from .tracing_guesses import Guess, Outlook
from .tracing_places import Pencilwork
from .tracing_signs import WEIGHTS, Tie, signs

_SAME = 0.8  # millimetres: places nearer than this are one point
_ANYWHERE = 3e-6  # the density, per mm², of a point drawn where no guess has it
_LEAST_SIGNS, _LEAST_SCORE = 3.8, 2.0  # of a place that is proposed
_LEAST_SHARE = 0.65  # that it has, with its near neighbours, of the odds of all places
_UNCHECKED = 6.0  # the least signs of a point that no later step rests on
_PLAIN, _PLAINER = 13.0, 4.0  # the signs of an unmistakable point, and a lead in signs that raises doubt
_STEP = 0.1  # millimetres
_PATCH = _STEP * (np.arange(-15, 16) + 1j * np.arange(-15, 16)[:, None])
_MOST = 600  # places that are looked at closely


@record
class Question:
    """All that is known of a point before the ink is looked at."""

    outlook: Outlook
    ties: Sequence[Tie]
    taken: Sequence[complex]  # the confirmed points
    last: bool  # no later step starts from it


@record
class Offer:
    work: Pencilwork
    places: Vectors
    signs: dict[str, Reals]


def choose(ink: Ink, question: Question) -> complex | None:
    """None if the ink is too slight, or leaves it in doubt."""
    if not (offered := offer(ink, question)):
        return None
    places, found, guesses = offered.places, offered.signs, question.outlook.guesses
    expected = np.log(prior(guesses, places, question.taken))
    shown = np.sum([weight * found[name] for name, weight in WEIGHTS.items()], axis=0)
    score = expected + shown
    best = int(score.argmax())
    apart, odds = abs(places - places[best]), np.exp(score - score[best])
    if score[best] < _LEAST_SCORE or odds[apart < 2].sum() < _LEAST_SHARE * odds.sum():
        return None
    if shown[best] < _LEAST_SIGNS or found["loose"][best] > 0.9 or not offered.work.is_drawn(complex(places[best])):
        return None
    guess = max(guesses, key=lambda guess: float(guess.density(places[best])))
    if not guess.right and min(abs(places[best] - each) for each in question.taken) < _SAME:
        return None  # the student left the step out
    # One point shows as a cluster of crossings, within which the guess may weigh more.
    merits = np.where(apart < 2, (3 * expected + shown) / 2, -np.inf)
    if question.last and any(_may_hide_a_mistake(question, offered, shown, k) for k in (best, int(merits.argmax()))):
        return None
    place = complex(np.average(places, weights=np.exp(merits - merits.max())))
    spot = _spot(ink, question, place)
    return offered.work.settled(place, None if guess.vague else guess) if spot is None else spot


def _may_hide_a_mistake(question: Question, offered: Offer, shown: Reals, best: int) -> bool:
    """No later step would betray a wrong proposal of a last point, so it needs ink of its own and no plainer rival."""
    place, beside = offered.places[best], offered.signs["beside"]
    rivals = (abs(offered.places - place) > 2.5) & (beside < 0.5) & (shown > shown[best] + _PLAINER)
    if offered.signs["claimed"][best] > 0.5:
        return True
    if beside[best] < 0.2:
        return bool(shown[best] < _UNCHECKED or rivals.any())
    # At a tie the point's own line is too short to show. At any other point, the ink is that point's and no more.
    borrowed = beside[best] > 0.95 and min(abs(place - tie.start) for tie in question.ties) > 3
    return bool(borrowed or (rivals & ((shown > _PLAIN) | (offered.signs["free point"] > 0.5))).any())


def _spot(ink: Ink, question: Question, place: complex) -> complex | None:
    """Within a millimetre or so of a chosen place, if the network sees at least a tenth of a point there."""
    patch, window = place + _PATCH, np.exp(-(abs(_PATCH) ** 2))
    pointed = ink.pointedness(patch)
    if (pointed * window).sum() * _STEP**2 < 0.1:
        return None
    expected = prior(question.outlook.guesses, patch.ravel(), question.taken).reshape(patch.shape)
    return complex(np.average(patch, weights=pointed**0.75 * window * expected))


def offer(ink: Ink, question: Question) -> Offer | None:
    outlook, ties, taken = question.outlook, question.ties, question.taken
    sharp = sorted((guess for guess in outlook.guesses if not guess.vague), key=lambda guess: -guess.weight)
    if not sharp or not ties:
        return None
    work = Pencilwork(ink, [tie.start for tie in ties], [guess.at for guess in sharp[:5] if guess.weight > 0.01])
    places = np.r_[work.places(), [at for at in taken if (work.misses(at, 2) < 1).any()]]
    if not len(places):
        return None
    places = places[np.argsort(-prior(outlook.guesses, places, taken), kind="stable")[:_MOST]]
    return Offer(work, places, signs(work, places, ties, outlook, taken))


def prior(guesses: Sequence[Guess], places: Vectors, taken: Sequence[complex]) -> Reals:
    """A mistake seldom leads to a confirmed point, though a step that is left out does."""
    apart = abs(places[:, None] - np.array(taken)).min(axis=1)
    free = np.clip((apart - _SAME) / 3, 0, 1) ** 3
    shares = (free if guess.vague else 1 if guess.right else np.maximum(free, 0.05) for guess in guesses)
    densities = (guess.density(places) * share for guess, share in zip(guesses, shares, strict=True))
    return np.asarray(sum(densities, _ANYWHERE * free) + 1e-30)
