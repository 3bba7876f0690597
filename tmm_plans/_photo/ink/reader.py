"""The pencil work on a flattened photograph. It knows nothing of what ought to be drawn there."""

from __future__ import annotations

from collections.abc import Iterable
from threading import RLock

import numpy as np

from ..._geometry.vectors import Reals, Vectors, unit
from ..flat import Flat
from .marks import PencilMark, marks_on
from .points import Points, Sought
from .shade import Shade, Tile
from .strokes import FIRM, INKED, PencilLine, distinct, strokes_in

_PIECES = 12  # into which a line is cut to see how much of it is drawn
_AROUND = np.exp(1j * np.radians(np.arange(0, 360, 30)))


class InkReader:
    """Cheap to make: it reads only the parts that are asked about, and each once. Threads may share one."""

    def __init__(self, flat: Flat) -> None:
        self.size = flat.size
        self._shade, self._lock = Shade(flat), RLock()
        self._strokes: dict[Tile, list[PencilLine]] = {}
        self._marks: dict[PencilLine, list[PencilMark]] = {}

    def strokes(self, places: Iterable[complex], reach: float) -> list[PencilLine]:
        """The straight lines that come within `reach` of any of the places, and some more; the longest first."""
        corner = reach * (1 + 1j)
        tiles = sorted({tile for place in places for tile in self._shade.tiles(place - corner, place + corner)})
        with self._lock:
            for tile in tiles:
                if tile not in self._strokes:
                    self._strokes[tile] = strokes_in(self._shade, tile)
        return distinct(stroke for tile in tiles for stroke in self._strokes[tile])

    def has_line_at(self, place: complex) -> bool:
        return any(stroke.firm >= FIRM and stroke.holds(place, 1.2, 2) for stroke in self.strokes([place], 12))

    def marks(self, stroke: PencilLine) -> list[PencilMark]:
        with self._lock:
            if stroke not in self._marks:
                self._marks[stroke] = marks_on(self._shade, stroke)
            return self._marks[stroke]

    def points(self, sought: Sought) -> Points:
        """For one thread. It may read a tile of the shade while another does, which only writes the same twice."""
        return Points(self._shade, sought)

    def roundness(self, places: Vectors) -> Reals:
        """Near 1 where it is dark all round, as in a dot or a meeting of lines; near 0 on a bare line."""
        with self._lock:
            middle = self._shade.at(places[:, None] + np.r_[0, 0.3 * _AROUND[::2]]).mean(axis=1)
            rim = self._shade.at(places[:, None] + 0.6 * _AROUND).min(axis=1)
        return np.asarray(np.clip(rim / np.maximum(middle, INKED), 0, 1))

    def joins(self, start: complex, ends: Vectors) -> Reals:
        """For each end, the share of the way to it that is drawn. `start` may be a little off its line."""
        shares = (np.arange(5 * _PIECES) + 0.5) / (5 * _PIECES)
        starts = start + 1j * unit(ends - start)[:, None] * np.array([-0.7, -0.35, 0, 0.35, 0.7])
        places = starts[..., None] + (ends[:, None] - starts)[..., None] * shares
        with self._lock:
            shade = self._shade.at(places.reshape(len(ends), -1))
        pieces = np.minimum(shade, 3 * INKED).reshape(len(ends), -1, _PIECES, 5).mean(axis=-1)
        return np.asarray(np.clip(pieces / INKED * 2 - 0.6, 0, 1).mean(axis=-1).max(axis=-1))
