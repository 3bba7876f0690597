"""How much darker each place is than the paper round it, with the light and the printed squares taken out."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from itertools import product
from typing import Any

import numpy as np

from ..._geometry.vectors import Reals, Vectors
from ..flat import Flat

PER_MM = 5
TILE = 48  # millimetres
Tile = tuple[int, int]  # column and row, from the bottom left

_PITCH = (5.8, 11.6)  # holds a multiple of any smaller square, and the bold lines of graph paper
_MARGIN = 13  # round a tile: a pitch and a little more
_WIDEST = 3.4  # a mark wider than this is a shadow
_FAINTEST = 0.009  # optical density: the least noise that is assumed, so that a clean scan's creases are not lines


class Tiled(ABC):
    """A value at each place of the paper, or one in each of its `layers`. A tile is worked out when first looked at."""

    def __init__(self, size: complex, layers: int = 1) -> None:
        self.size = size
        self._count = math.ceil(size.real / TILE), math.ceil(size.imag / TILE)
        columns, rows = (count * TILE * PER_MM for count in self._count)
        self._values = np.zeros((rows, columns, layers), np.float32).squeeze()
        self._done: set[Tile] = set()

    def tiles(self, low: complex, high: complex) -> list[Tile]:
        """Those of the picture that a box touches."""
        spans = zip((low.real, low.imag), (high.real, high.imag), self._count, strict=True)
        columns, rows = (range(max(int(a // TILE), 0), min(int(b // TILE) + 1, count)) for a, b, count in spans)
        return list(product(columns, rows))

    def at(self, places: Vectors) -> Reals:
        """At a table of places. It is 0 outside the picture."""
        import cv2

        x, y = places.real.astype(np.float32), places.imag.astype(np.float32)
        for tile in self.tiles(complex(x.min(), y.min()), complex(x.max(), y.max())):
            if tile not in self._done and ((x // TILE == tile[0]) & (y // TILE == tile[1])).any():
                column, row, side = (TILE * PER_MM * each for each in (*tile, 1))
                self._values[row : row + side, column : column + side] = self._tile(tile)
                self._done.add(tile)
        return cv2.remap(self._values, x * PER_MM - 0.5, y * PER_MM - 0.5, cv2.INTER_LINEAR)

    def _correct(self, places: Vectors, values: Reals) -> None:
        """Sets the pixels whose middles these are."""
        self.at(places)  # or their tiles would be worked out later, over them
        column, row = (np.floor(part * PER_MM).astype(int) for part in (places.real, places.imag))
        inside = (column >= 0) & (row >= 0) & (row < self._values.shape[0]) & (column < self._values.shape[1])
        self._values[row[inside], column[inside]] = values[inside]

    @abstractmethod
    def _tile(self, tile: Tile) -> Reals:
        """Bottom row first."""


class Shade(Tiled):
    """In units of the paper's own noise."""

    def __init__(self, flat: Flat) -> None:
        super().__init__(flat.size)
        self._flat = flat

    def _tile(self, tile: Tile) -> Reals:
        import cv2

        corner = complex(*tile) * TILE
        grey = cv2.GaussianBlur(self._grey(corner - _MARGIN * (1 + 1j), TILE + 2 * _MARGIN), (0, 0), 0.12 * PER_MM) + 4
        side = round(_WIDEST * PER_MM) | 1
        paper = cv2.morphologyEx(cv2.GaussianBlur(grey, (0, 0), 1), cv2.MORPH_CLOSE, np.ones((side, side), np.uint8))
        # Smoothed, but not across the edge of a shadow, which would then look like a line.
        density = np.log(np.clip(cv2.GaussianBlur(paper, (0, 0), 0.5 * PER_MM), 0.99 * paper, 1.01 * paper) / grey)
        room = self._flat.size - corner  # what lies outside the picture tells nothing of its noise
        seen = np.s_[: max(int(room.imag * PER_MM), 2) : 2, : max(int(room.real * PER_MM), 2) : 2]
        inner = density[_MARGIN * PER_MM : -_MARGIN * PER_MM, _MARGIN * PER_MM : -_MARGIN * PER_MM]
        ruling = _ruling(density)
        if _is_there(ruling[seen], inner[seen]):
            inner = inner - 1.1 * ruling  # with some to spare, as print is uneven
        low, level, high = np.quantile(inner[seen], [0.16, 0.5, 0.7])
        return np.asarray((inner - level) / max((high - low) / 1.52, _FAINTEST), np.float32)

    def _grey(self, corner: complex, side: float) -> Reals:
        """A square of the picture, bottom row first."""
        import cv2

        flat, step = self._flat, self._flat.per_mm / PER_MM
        first, span = flat.in_picture(corner + (0.5 + 0.5j) / PER_MM) - (0.5 + 0.5j), side * flat.per_mm
        left, top = max(int(first.real) - 2, 0), max(int(first.imag - span) - 2, 0)
        part = flat.pixels[top : int(first.imag) + 3, left : int(first.real + span) + 3]
        grey: Any = cv2.cvtColor(np.ascontiguousarray(part), cv2.COLOR_RGB2GRAY).astype(np.float32)
        if step > 1.2:
            grey = cv2.GaussianBlur(grey, (0, 0), 0.4 * step)
        matrix = np.array([[step, 0, first.real - left], [0, -step, first.imag - top]])
        size, flags = (round(side * PER_MM),) * 2, cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
        return cv2.warpAffine(grey, matrix, size, flags=flags, borderMode=cv2.BORDER_REPLICATE)


def _is_there(ruling: Reals, density: Reals) -> bool:
    """Whether the tile has what its surroundings foretell. On plain paper they foretell only noise."""
    foretold, found = ruling - ruling.mean(), np.minimum(density, ruling.max())
    return bool((foretold * found).sum() > 0.6 * (foretold**2).sum())


def _ruling(density: Reals) -> Reals:
    """What is printed on the tile: that which is also found a square away in most directions.

    A pencil line is found again in two of the eight at most, so it survives even where it runs along a printed one.
    """
    import cv2

    across, up = _pitches(density)
    size, flags, copies = (TILE * PER_MM,) * 2, cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP, []
    for one, other in product((-1, 0, 1), repeat=2):
        if one or other:
            shift = one * across + other * up + _MARGIN * PER_MM * (1 + 1j)
            matrix = np.array([[1, 0, shift.real], [0, 1, shift.imag]])
            copies.append(cv2.warpAffine(density, matrix, size, flags=flags, borderMode=cv2.BORDER_REPLICATE))
    for last in range(7, 1, -1):  # enough of a bubble sort to find the lower middle; far quicker than np.median
        for k in range(last):
            copies[k : k + 2] = cv2.min(copies[k], copies[k + 1]), cv2.max(copies[k], copies[k + 1])
    ruling = (copies[2] + copies[3]) / 2
    return np.asarray(np.minimum(ruling, np.quantile(ruling[::2, ::2], 0.99)))  # darker still is a crowd of lines


def _pitches(density: Reals) -> tuple[complex, complex]:
    """The shifts, in pixels, nearly level and nearly upright, after which the picture is most like itself."""
    import cv2

    faint = np.minimum(density, np.float32(np.quantile(density[::3, ::3], 0.93)))  # so that bold lines have no say
    faint = cv2.copyMakeBorder(faint - faint.mean(), 0, 14, 0, 14, cv2.BORDER_CONSTANT)  # to a size that suits the DFT
    spectrum = cv2.dft(faint)
    likeness = cv2.idft(cv2.mulSpectrums(spectrum, spectrum, 0, conjB=True), flags=cv2.DFT_REAL_OUTPUT)
    (least, most), aside, found = (round(pitch * PER_MM) for pitch in _PITCH), PER_MM, []
    for table in (likeness, likeness.T):
        near = table[np.arange(-aside - 1, aside + 2), least - 1 : most + 2]
        near = near / (1 - np.arange(least - 1, most + 2) / len(density))  # a longer shift overlaps less
        row, column = np.add(np.unravel_index(near[1:-1, 1:-1].argmax(), near[1:-1, 1:-1].shape), 1)
        along = least - 1 + column + summit(*near[row, column - 1 : column + 2])
        found.append(complex(along, row - aside - 1 + summit(*near[row - 1 : row + 2, column])))
    return found[0], 1j * found[1].conjugate()


def summit(before: Any, top: Any, after: Any) -> Any:
    """How far past the middle of three values their parabola has its top."""
    return np.clip((after - before) / np.maximum(2 * (2 * top - before - after), 1e-9), -0.5, 0.5)
