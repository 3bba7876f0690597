"""Where the ink looks like a point of a plan: a dot, a tick, the tip of an arrow, a lettered corner or crossing.

A small network tells it from the shade some 10 mm round each place. It is told which points are confirmed, so that
their marks and letters are not counted twice, and which of them the sought point is built from. It is not told where
that point ought to be. `tools/photo_training.py` trains it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np

from ..._geometry.vectors import Reals, Vectors
from ..._record import record
from .shade import PER_MM, TILE, Shade, Tile, Tiled

NETWORK = Path(__file__).with_suffix(".onnx")
_MARGIN = 8  # millimetres round a tile
WINDOW = (TILE + 2 * _MARGIN) * PER_MM
COARSER = 4  # the bearings have one pixel to so many of the shade
_CLICK = 0.35  # millimetres: the deviation of a confirmed point's bell
_FAINTEST = 0.01  # of a summit that is a place on offer
_CLOSE, _KEPT = 96, 34  # pixels across a close look, and across the middle of it that is used
_RUNNING = Lock()


@record
class Sought:
    pole: complex
    starts: Sequence[complex]  # the two points, at most, that it is built from
    taken: Sequence[complex]  # all the confirmed points
    spot: bool  # it is the image of a point of a link, and not the end of a normal or Coriolis part
    crossing: bool  # it is found where two lines cross

    def seen(self, middle: complex, mirrored: bool, quarters: int) -> Sought:
        """From `middle`, on a picture that is mirrored in its rising diagonal and then turned anticlockwise."""
        places = np.array([self.pole, *self.starts, *self.taken]) - middle
        pole, *rest = (1j * places.conjugate() if mirrored else places) * 1j**quarters
        return replace(self, pole=pole, starts=rest[: len(self.starts)], taken=rest[len(self.starts) :])


def shown(shade: Reals, soughts: Sequence[Sought], corner: complex) -> dict[str, Reals]:
    """The network's inputs, for square shades that have their bottom left at `corner`, and a point sought on each."""
    side = shade.shape[-1]
    taken = np.array([bells(np.array(each.taken) - corner, side, _CLICK) for each in soughts])
    ink = np.stack([np.arcsinh(shade / 3), 2 * np.minimum(taken, 2)], axis=1)  # faint lines and bold ones differ less

    steps = (np.arange(side // COARSER) + 0.5) * COARSER / PER_MM
    ends = np.array([[each.pole, *each.starts, np.nan, np.nan][:3] for each in soughts]) - corner
    spans = (steps + 1j * steps[:, None] - np.nan_to_num(ends)[..., None, None]).astype(np.complex64)
    known, apart = np.isfinite(ends)[..., None, None], abs(spans)
    way = known * spans / (apart + 0.5)
    kinds = np.array([(each.spot, each.crossing) for each in soughts])[..., None, None] + 0 * apart[:, :1]
    parts = [way.real, way.imag, (way * way).real, (way * way).imag, known * np.exp(-apart / 4), kinds]
    return {"ink": np.asarray(ink, np.float32), "bearings": np.concatenate(parts, axis=1, dtype=np.float32)}


def bells(places: Vectors, side: int, deviation: float) -> Reals:
    """A picture, `side` pixels square, with a bell of height 1 at each place."""
    steps = (np.arange(side) + 0.5) / PER_MM
    x, y = (np.minimum(((steps - part[:, None]) / deviation) ** 2, 60) for part in (places.real, places.imag))
    return np.asarray(np.exp(-0.5 * np.float32(y)).T @ np.exp(-0.5 * np.float32(x)))


class Points(Tiled):
    """Two layers: the chance, per mm², that the sought point is at a place; and that any unconfirmed point is."""

    def __init__(self, shade: Shade, sought: Sought) -> None:
        super().__init__(shade.size, 2)
        self._shade, self.sought = shade, sought

    def summits(self, places: Vectors) -> Vectors:
        """The likeliest places of the sought point, in the tiles that hold these places."""
        import cv2

        found = [np.empty(0, complex)]
        for tile in sorted({tile for place in places for tile in self.tiles(place, place)}):
            grid = self._grid(tile, 0)
            values = self.at(grid)[..., 0].copy()
            found.append(grid[(values == cv2.dilate(values, np.ones((3, 3), np.uint8))) & (values > _FAINTEST)])
        return np.concatenate(found)

    def look_closely(self, place: complex) -> None:
        """Reads some 3 mm round a place anew, turned and mirrored in all eight ways, whose mean errs less."""
        middle, ways = complex(np.round(place * PER_MM) / PER_MM), list(product((False, True), range(4)))
        steps = (np.arange(_CLOSE) + 0.5 - _CLOSE / 2) / PER_MM
        grid, kept = middle + steps + 1j * steps[:, None], slice((_CLOSE - _KEPT) // 2, (_CLOSE + _KEPT) // 2)
        shade = self._shade.at(grid)
        # The bottom row comes first, so numpy's turns go the other way.
        shades = np.array([np.rot90(shade.T if mirrored else shade, -quarters) for mirrored, quarters in ways])
        soughts = [self.sought.seen(middle, *way) for way in ways]
        found = _logarithms(shown(shades, soughts, -_CLOSE / PER_MM * (0.5 + 0.5j)))
        upright = [np.rot90(each, quarters) for each, (_, quarters) in zip(found, ways, strict=True)]
        mean = np.mean([*upright[:4], *(each.swapaxes(0, 1) for each in upright[4:])], axis=0)
        self._correct(grid[kept, kept], np.exp(mean[kept, kept]))

    def _tile(self, tile: Tile) -> Reals:
        corner, inner = complex(*tile) * TILE - _MARGIN * (1 + 1j), slice(_MARGIN * PER_MM, -_MARGIN * PER_MM)
        inputs = shown(self._shade.at(self._grid(tile, _MARGIN))[None], [self.sought], corner)
        return np.asarray(np.exp(_logarithms(inputs)[0, inner, inner]))

    @staticmethod
    def _grid(tile: Tile, margin: int) -> Vectors:
        """The middles of the pixels."""
        steps = (np.arange((TILE + 2 * margin) * PER_MM) + 0.5) / PER_MM - margin
        return np.asarray(complex(*tile) * TILE + steps + 1j * steps[:, None])


def _logarithms(inputs: dict[str, Reals]) -> Reals:
    """By picture, row, column and layer."""
    with _RUNNING:
        network = _network(inputs["ink"].shape)
        for name, values in inputs.items():
            network.setInput(values, name)
        return np.asarray(np.minimum(network.forward(), 3)).transpose(0, 2, 3, 1)


@cache
def _network(_shape: tuple[int, ...]) -> Any:
    """One for each shape of input, since OpenCV lays out its memory anew whenever that changes."""
    import cv2

    # From memory, since OpenCV cannot open a path with Cyrillic letters on Windows.
    return cv2.dnn.readNetFromONNX(np.frombuffer(NETWORK.read_bytes(), np.uint8))
