"""The places that the ink offers for a point: where lines cross or end, and the dots and arrowheads on them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, dot
from .ink import Ink
from .ink_marks import Mark
from .ink_strokes import FIRM
from .tracing_guesses import Guess

_OFF_LINE = 1.1  # millimetres by which a confirmed point may miss a line that was ruled from it
_SHORT = 1.3  # by which a line may stop short of its point, as it does at a ring
_ROUND = 8 * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])  # millimetres from a likely place
_LEAST_SINE = 0.04
_MARK_ERROR = {"dot": 0.2, "arrow": 0.6, "end": 0.5}  # along its line, if it is quite clear


class Pencilwork:
    """The lines round the confirmed points `starts` and round the `likely` places, as arrays with a column for each."""

    def __init__(self, ink: Ink, starts: Sequence[complex], likely: Sequence[complex]) -> None:
        self.ink, self._strokes = ink, ink.strokes([*starts, *likely], 12)
        self._starts, self._likely = starts, likely
        self.start = np.array([each.start for each in self._strokes], complex)
        self.way = np.array([each.way for each in self._strokes], complex)
        self.length = np.array([each.length for each in self._strokes])
        self.firm = np.array([each.firm for each in self._strokes])
        self.tied = self.misses(np.array(starts, complex), 3) < _OFF_LINE  # a row for each start
        passing = (self.misses(np.array(likely, complex)) < 1.5).any(axis=0)
        self._chosen = self.tied.any(axis=0) | (passing & (self.firm > 8))
        self.marks = [mark for number in np.flatnonzero(self._chosen) for mark in ink.marks(self._strokes[number])]

    def misses(self, places: Vectors | complex, beyond: float = _SHORT) -> Reals:
        """How far each line passes from each place; infinite if it stops short."""
        local = (np.asarray(places)[..., None] - self.start) / self.way
        return np.where(abs(local.real - self.length / 2) < self.length / 2 + beyond, abs(local.imag), np.inf)

    def is_drawn(self, place: complex) -> bool:
        """Whether a line that is too long to be the grain of the paper comes to the place, or all but."""
        return bool(((self.misses(place, 4) < 2.5) & (self.firm >= FIRM)).any())

    def places(self) -> Vectors:
        start, way, length = (each[self._chosen, None] for each in (self.start, self.way, self.length))
        sine = cross(way, self.way)
        met = abs(sine) > _LEAST_SINE
        own, other = (cross(self.start - start, each) / np.where(met, sine, 1) for each in (self.way, way))
        met &= (abs(own - length / 2) < length / 2 + _SHORT) & (abs(other - self.length / 2) < self.length / 2 + _SHORT)
        places = np.r_[[mark.at for mark in self.marks], (start + way * own)[met]]
        places = np.r_[self.ink.points(np.r_[places, (np.array(self._likely)[:, None] + _ROUND).ravel()]), places]
        return np.asarray(places[np.unique(np.round(places * 5), return_index=True)[1]])

    def settled(self, place: complex, guess: Guess | None) -> complex:
        """The spot, at a chosen place, that best fits all the lines and marks there.

        The `guess` counts for about as much as one mark, so it tells only where the ink is vague: along a taper, say.
        """
        says: list[tuple[complex, complex, float]] = []  # a place, the direction in which it binds, and how loosely
        for number in np.flatnonzero(self.misses(place) < 0.6):
            stroke = self.ink.near(self._strokes[number], place)
            loose = 0.15 + 3 / (1 + stroke.firm)
            says.append((stroke.start, 1j * stroke.way, loose))
        near = [mark for mark in self.marks if abs(mark.at - place) < 1.2 and self._arrives(mark)]
        says += [(mark.at, mark.way, _MARK_ERROR[mark.kind] / mark.clarity**2) for mark in near]
        if guess:
            says += [(guess.at, guess.way, 0.65 * guess.long), (guess.at, 1j * guess.way, 0.65 * guess.wide)]
        says += [(place, 1, 0.8), (place, 1j, 0.8)]
        at, ways, deviations = (np.array(each) for each in zip(*says, strict=True))
        for _ in range(3):
            errors = dot(at - place, ways) / deviations
            trust = 1 / np.sqrt(1 + (errors / 1.5) ** 2)
            rows = np.c_[ways.real, ways.imag] * (trust / deviations)[:, None]
            place += complex(*np.linalg.lstsq(rows, errors * trust, rcond=None)[0])
        return place

    def _arrives(self, mark: Mark) -> bool:
        """An arrowhead or an end tells of the point only if its line comes from a confirmed one."""
        spans = (mark.at - start for start in self._starts)
        return mark.kind == "dot" or any(dot(span, mark.way) > 0.95 * abs(span) > 2 for span in spans)
