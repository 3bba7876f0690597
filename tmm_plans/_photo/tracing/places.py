"""The places that the ink offers for a point: where lines cross or end, and the dots and arrowheads on them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._geometry.vectors import Reals, Vectors, cross
from ..ink.reader import InkReader
from ..ink.strokes import FIRM

_OFF_LINE = 1.1  # millimetres by which a confirmed point may miss a line that was ruled from it
_SHORT = 1.3  # by which a line may stop short of its point, as it does at a ring
_LEAST_SINE = 0.04


class Pencilwork:
    """The lines round the confirmed points `starts` and round the `likely` places, as arrays with a column for each."""

    def __init__(self, ink: InkReader, starts: Sequence[complex], likely: Sequence[complex]) -> None:
        self.ink, self._strokes = ink, ink.strokes([*starts, *likely], 12)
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
        return np.asarray(np.r_[[mark.at for mark in self.marks], (start + way * own)[met]], complex)
