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
_LEAST_SIGNS, _LEAST_SCORE = 3.8, 1.5  # of a place that is proposed
_PLAIN = 7.0  # signs that are enough wherever the place is
_UNCHECKED = 5.7  # the least signs of a point that no later step rests on: there a wrong proposal would hide a mistake
_LEAD = 2.5  # in score, that a place needs over another which has lines of its own from the ties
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
    apart = abs(places - places[best])
    rivals = (apart > 3) & (found["beside"] < 0.3) & (found["ruled"] > 1.2) & (found["fresh"] > 0.75)
    least = _UNCHECKED if question.last and found["beside"][best] < 0.6 else _LEAST_SIGNS
    if shown[best] < least or (score[best] < _LEAST_SCORE and shown[best] < _PLAIN):
        return None
    if not offered.work.is_drawn(complex(places[best])) or found["loose"][best] > 0.9:
        return None
    if (score[rivals] > score[best] - _LEAD).any():
        return None
    guess = max(guesses, key=lambda guess: float(guess.density(places[best])))
    if not guess.right and min(abs(places[best] - each) for each in question.taken) < _SAME:
        return None  # the student left the step out
    # One point shows as a cluster of crossings. Within it the guess may weigh more, since it can hide no mistake.
    merits = (3 * expected + shown)[apart < 2] / 2
    place = np.average(places[apart < 2], weights=np.exp(merits - merits.max()))
    return offered.work.settled(complex(place), None if guess.vague else guess)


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
    return Offer(work, places, signs(work, places, ties, outlook.onward, taken))


def prior(guesses: Sequence[Guess], places: Vectors, taken: Sequence[complex]) -> Reals:
    """A mistake seldom leads to a confirmed point, though a step that is left out does."""
    apart = abs(places[:, None] - np.array(taken)).min(axis=1)
    free = np.clip((apart - _SAME) / 3, 0, 1) ** 3
    shares = (free if guess.vague else 1 if guess.right else np.maximum(free, 0.05) for guess in guesses)
    densities = (guess.density(places) * share for guess, share in zip(guesses, shares, strict=True))
    return np.asarray(sum(densities, _ANYWHERE * free) + 1e-30)
