"""Chooses among the places that the ink offers: crossings, ends and dots. The guesses only weigh them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, dot, unit
from .ink import Ink
from .ink_marks import Mark
from .ink_strokes import Stroke
from .tracing_guesses import Outlook

_OFF_LINE = 1.1  # millimetres by which a confirmed point may miss a line that was ruled from it
_SHORT = 1.3  # by which a line may stop short of its point, as it does at a ring
_SAME = 0.8  # places nearer than this are one point
_ANYWHERE = 2e-6  # the density, per mm², of a point drawn where no guess has it
_CHANCE = 0.04  # that a line runs from a given point to a crossing which has nothing to do with it
_ENOUGH = -5.0  # the least score that is proposed
_MOST = 1500  # places that are looked at closely


@dataclass(frozen=True)
class Tie:
    """A confirmed point, and how likely it is that a line is drawn from it to the one that is wanted."""

    start: complex
    likely: float


class _Lines:
    """Strokes as arrays, with a column for each."""

    def __init__(self, strokes: Sequence[Stroke]) -> None:
        self.start, self.way = np.array([each.start for each in strokes]), np.array([each.way for each in strokes])
        self.length = np.array([each.length for each in strokes])

    def misses(self, places: Vectors | complex, beyond: float = _SHORT) -> Reals:
        """How far each line passes from each place; infinite if it stops short."""
        local = (np.asarray(places)[..., None] - self.start) / self.way
        return np.where(abs(local.real - self.length / 2) < self.length / 2 + beyond, abs(local.imag), np.inf)

    def crossings(self, chosen: Reals) -> Vectors:
        """Of the chosen lines with all."""
        start, way, length = (each[chosen, None] for each in (self.start, self.way, self.length))
        sine = cross(way, self.way)
        apart = np.where(abs(sine) > 0.04, sine, 1e-9)
        own, other = cross(self.start - start, self.way) / apart, cross(self.start - start, way) / apart
        met = (abs(own - length / 2) < length / 2 + _SHORT) & (abs(other - self.length / 2) < self.length / 2 + _SHORT)
        return np.asarray((start + way * own)[met & (abs(sine) > 0.04)])


def choose(ink: Ink, outlook: Outlook, ties: Sequence[Tie], taken: Sequence[complex]) -> complex | None:
    """`taken` are the confirmed points."""
    sharp = [guess for guess in outlook.guesses if not guess.vague]
    likely = [guess.at for guess in sorted(sharp, key=lambda guess: -guess.weight)[:5] if guess.weight > 0.01]
    strokes = ink.strokes([*(tie.start for tie in ties), *likely], 12)
    if not strokes or not ties:
        return None
    lines = _Lines(strokes)
    tied = [lines.misses(tie.start, 3) < _OFF_LINE for tie in ties]
    chosen = np.any(tied, axis=0) | (lines.misses(np.array(likely, complex)) < 1.5).any(axis=0)
    marks = [mark for number in np.flatnonzero(chosen) for mark in ink.marks(strokes[number])]
    places = np.r_[lines.crossings(chosen), [mark.at for mark in marks]]
    places = places[np.unique(np.round(places * 10), return_index=True)[1]]
    if not len(places):
        return None

    free = abs(places[:, None] - np.array(taken)).min(axis=1) > _SAME
    prior = sum((guess.density(places) * (free | (not guess.vague)) for guess in outlook.guesses), _ANYWHERE * free)
    kept = np.argsort(-prior, kind="stable")[:_MOST]
    places, prior = places[kept], prior[kept]
    on = np.exp(-0.5 * (lines.misses(places) / 0.22) ** 2)
    drawn = [_drawn(ink, tie, places, on * own) for tie, own in zip(ties, tied, strict=True)]
    score = np.log(prior + 1e-30) + _shown(places, on, lines, marks, ties, drawn)
    for tie, share in zip(ties, drawn, strict=True):
        score += np.log(tie.likely * share / _CHANCE + 1 - tie.likely)
    for way in outlook.onward:
        ruled = on * np.exp(-0.5 * (cross(lines.way, way) / 0.035) ** 2) * (lines.length > 4)
        score += np.log(0.3 + 15 * ruled.max(axis=1))
    score[np.max(drawn, axis=0) < 0.25] -= 3
    best = int(score.argmax())
    if score[best] < _ENOUGH:
        return None
    place = _settled(ink, complex(places[best]), strokes, lines, np.any(tied, axis=0), marks)
    if min(abs(place - each) for each in taken) < _SAME:
        said = any(guess.right and guess.weight > 0.05 and abs(guess.at - place) < 2.5 for guess in sharp)
        return place if said else None
    return place


def _drawn(ink: Ink, tie: Tie, places: Vectors, on: Reals) -> Reals:
    """From 0 to 1, how surely a line runs from the tie to each place. One too short to be a stroke need only be dark."""
    span = abs(places - tie.start)
    inked = np.clip((ink.joins(tie.start, places) - 0.5) / 0.4, 0, 1)
    return np.asarray(inked * np.maximum(on.max(axis=1), np.where(span < 6, 0.6, 0.25)) * np.clip(span / 2, 0.2, 1))


def _shown(
    places: Vectors, on: Reals, lines: _Lines, marks: Sequence[Mark], ties: Sequence[Tie], drawn: Sequence[Reals]
) -> Reals:
    """How much more each place looks like a point of a plan than like two lines that happen to cross."""
    score = 0.5 * np.minimum((on * (lines.length > 6)).sum(axis=1), 4)
    if marks:
        at, facing = np.array([mark.at for mark in marks]), np.array([mark.facing for mark in marks])
        clarity, apart = np.array([mark.clarity for mark in marks]), abs(places[:, None] - at)
        score += 1.2 * (clarity * (facing == 0) * np.exp(-0.5 * (apart / 0.35) ** 2)).max(axis=1)
        for tie, share in zip(ties, drawn, strict=True):
            arriving = dot(unit(places - tie.start)[:, None], facing) > 0.97
            score += 1.5 * share * (clarity * arriving * np.exp(-0.5 * (apart / 0.7) ** 2)).max(axis=1)
    return np.asarray(score)


def _settled(
    ink: Ink, place: complex, strokes: Sequence[Stroke], lines: _Lines, tied: Reals, marks: Sequence[Mark]
) -> complex:
    """The place that best fits all the lines and marks at it. Each says how far along some direction it lies."""
    says: list[tuple[complex, complex, float]] = []  # a place, the direction, and the deviation
    for number in np.flatnonzero(lines.misses(place) < 0.5):
        stroke = ink.near(strokes[number], place)
        says.append((stroke.start, 1j * stroke.way, (0.1 if tied[number] else 0.14) + 0.6 / stroke.length))
    for mark in (mark for mark in marks if abs(mark.at - place) < 1.2):
        ways = (mark.facing,) if mark.facing else (1, 1j)
        says += [(mark.at, way, (0.5 if mark.facing else 0.3) / mark.clarity) for way in ways]
    says += [(place, 1, 1.0), (place, 1j, 1.0)]
    at, ways, deviations = (np.array(each) for each in zip(*says, strict=True))
    for _ in range(4):
        errors = dot(at - place, ways) / deviations
        trust = 1 / np.sqrt(1 + (errors / 2) ** 2)
        rows = np.c_[ways.real, ways.imag] * (trust / deviations)[:, None]
        place += complex(*np.linalg.lstsq(rows, errors * trust, rcond=None)[0])
    return place
