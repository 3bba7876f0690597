"""Where the ink looks like a point of a plan: a dot, a tick, the tip of an arrow, a lettered corner or crossing.

A small network tells it from the shade alone, some 10 mm round each place. `tests/photo_training.py` trains it.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np

from .._geometry.vectors import Reals, Vectors
from .ink_shade import PER_MM, TILE, Shade, Tile, Tiled

NETWORK = Path(__file__).with_suffix(".onnx")
_MARGIN = 8  # millimetres round a tile
WINDOW = (TILE + 2 * _MARGIN) * PER_MM
_FAINTEST = 0.01  # of a summit that is a place on offer


def levelled(shade: Reals) -> Reals:
    """What the network is shown: faint lines and bold ones differ less in it."""
    return np.asarray(np.arcsinh(shade / 3), np.float32)


class Points(Tiled):
    """How many points of a plan are to be expected in a square millimetre at each place."""

    def __init__(self, shade: Shade) -> None:
        import cv2

        super().__init__(shade.size)
        self._shade = shade
        # From memory, since OpenCV cannot open a path with Cyrillic letters on Windows.
        self._network = cv2.dnn.readNetFromONNX(np.frombuffer(NETWORK.read_bytes(), np.uint8))

    def summits(self, tile: Tile) -> Vectors:
        import cv2

        places = self._grid(tile, 1)
        values = self.at(places)
        tops = (values == cv2.dilate(values, np.ones((3, 3), np.uint8))) & (values > _FAINTEST)
        return np.asarray(places[PER_MM:-PER_MM, PER_MM:-PER_MM][tops[PER_MM:-PER_MM, PER_MM:-PER_MM]])

    def _tile(self, tile: Tile) -> Reals:
        self._network.setInput(levelled(self._shade.at(self._grid(tile, _MARGIN)))[None, None])
        inner = slice(_MARGIN * PER_MM, -_MARGIN * PER_MM)
        return np.asarray(np.exp(np.minimum(self._network.forward()[0, 0, inner, inner], 3)))

    @staticmethod
    def _grid(tile: Tile, margin: int) -> Vectors:
        """The middles of the pixels."""
        steps = (np.arange((TILE + 2 * margin) * PER_MM) + 0.5) / PER_MM - margin
        return np.asarray(complex(*tile) * TILE + steps + 1j * steps[:, None])
