"""How the page lies in a flat picture, as far as its frame, its edges, its ruling and its lettering show."""

from __future__ import annotations

import cmath
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._geometry.vectors import Reals, Vectors
from .._record import record
from .flat import Flat

QUARTERS = (0, 1, 2, 3)
MOST_SKEW = math.radians(10)

_LEAST_SKEW = math.radians(0.25)  # a smaller one is not told from none
_PER_MM = 4.0
_MOST_PLACES = 60_000  # of ink, that are projected at each angle
_LONG = 0.55  # of the rectangle's side: a line of a plan is seldom as long, and several never are
_RIM = 2.0  # millimetres along the rectangle's sides, where a scanner leaves a shadow of its own
_BINDING, _MARGINS = 15.0, (2.5, 9.0)  # by how much an ESKD frame's left margin is wider, and how wide the others are
_LEAST_LETTERS = 8


@record
class Lie:
    """Turns are anticlockwise, from an upright page to the one in the picture."""

    skew: float | None = 0.0  # radians; None if the picture does not show it
    quarters: tuple[int, ...] = QUARTERS  # the quarter turns that the picture leaves possible

    @property
    def level(self) -> complex:
        """The direction of the page's lines that run nearly to the right."""
        return cmath.rect(1, self.skew or 0)

    def explaining(self, drawn: complex, due: complex) -> complex | None:
        """A further turn of the page that would make a vector look as it is drawn; `due` is at `level` already."""
        off = cmath.phase(drawn / due)
        quarters = round(off / (math.pi / 2))
        rest = off - quarters * math.pi / 2
        if self.skew is None and math.radians(0.5) < abs(rest) < MOST_SKEW:
            return cmath.rect(1, off)
        return 1j**quarters if quarters and abs(rest) < math.radians(3) else None


LEVEL = Lie()


def lie_of(flat: Flat, corner: complex, size: complex, is_level: bool) -> Lie:
    """Within a rectangle of the paper, given by its bottom left `corner`. It `is_level` if it is one of the page's own.

    Lettering tells whether the page lies sideways, but not which way up it is. A frame tells which way up it is not.
    """
    darkness = _darkness(flat, corner + _RIM * (1 + 1j), size - 2 * _RIM * (1 + 1j))
    ridges = _Ridges(darkness, size)
    skew = 0.0 if is_level else ridges.skew()
    quarters = _by_lettering(darkness)
    if skew is not None and (side := ridges.binding_side(skew)) is not None:
        quarters = tuple(quarter for quarter in quarters if quarter != side)  # no page is bound on its right
    return Lie(skew, quarters)


def _darkness(flat: Flat, corner: complex, size: complex) -> NDArray[Any]:
    """How much darker thin marks are than the paper round them, in grey levels; the bottom row comes first."""
    import cv2

    low, high = flat.in_picture(corner), flat.in_picture(corner + size)
    part = flat.pixels[max(round(high.imag), 0) : round(low.imag), max(round(low.real), 0) : round(high.real)]
    grey = cv2.cvtColor(np.ascontiguousarray(part[::-1]), cv2.COLOR_RGB2GRAY)
    grey = cv2.resize(grey, (round(size.real * _PER_MM), round(size.imag * _PER_MM)), interpolation=cv2.INTER_AREA)
    return cv2.morphologyEx(cv2.GaussianBlur(grey, (0, 0), 0.7), cv2.MORPH_BLACKHAT, np.ones((9, 9), np.uint8))


class _Ridges:
    """The middles of the lines that run nearly level, and of those that run nearly upright."""

    def __init__(self, darkness: NDArray[Any], size: complex) -> None:
        self._size = size
        least = 2 * float(np.median(darkness[::4, ::4])) + 4
        self._level = _crests(darkness, least)
        self._upright = _crests(darkness.T, least)

    def skew(self) -> float | None:
        """Of a frame, the edges of a sheet or a ruling: three long lines at least, of which two are far apart."""
        skew = 0.0
        for reach, step in ((MOST_SKEW, 0.2), (math.radians(0.2), 0.025)):
            angles = skew + np.arange(-reach, reach * 1.001, math.radians(step))
            skew = max(map(float, angles), key=lambda angle: sum(float(row @ row) for row in self._profiles(angle)))
        level, upright = self._lines(skew)
        apart = _span(level) > self._size.imag / 2 or _span(upright) > self._size.real / 2
        if not apart or len(level) + len(upright) < 3:
            return None
        return skew if abs(skew) > _LEAST_SKEW else 0.0

    def binding_side(self, skew: float) -> int | None:
        """Where an ESKD frame has its wide margin, in quarter turns from the right."""
        level, upright = self._lines(skew)
        if not all(2 <= len(lines) <= 4 for lines in (level, upright)):  # with more, it is a ruling
            return None
        half = self._size / 2
        margins = [half.real - upright[-1], half.imag - level[-1], half.real + upright[0], half.imag + level[0]]
        side = int(np.argmax(margins))
        margins[side] -= _BINDING
        return side if all(_MARGINS[0] < margin < _MARGINS[1] for margin in margins) else None

    def _lines(self, skew: float) -> list[Reals]:
        """How far from the middle the long level lines are, and the long upright ones."""
        found = []
        for profile, side in zip(self._profiles(skew), (self._size.real, self._size.imag), strict=True):
            long = np.flatnonzero(profile > _LONG * side)
            first = long[np.diff(long, prepend=-9) > 3]
            found.append((first + 0.5 - len(profile) / 2) / 2)
        return found

    def _profiles(self, skew: float) -> list[Reals]:
        """For every half millimetre across the lines, how many millimetres of line lie within one, above the usual."""
        count, profiles = 2 * math.ceil(abs(self._size)), []
        for (places, worth), angle in ((self._level, skew), (self._upright, -skew)):  # transposing mirrors the turn
            across = (places * cmath.rect(1, -angle)).imag
            lengths = np.convolve(np.bincount((2 * across + count / 2).astype(int), minlength=count), [1, 1], "same")
            usual = np.convolve(lengths, np.ones(21) / 21, "same")
            profiles.append(np.maximum(lengths - usual, 0) * worth)
        return profiles


def _crests(darkness: NDArray[Any], least: float) -> tuple[Vectors, float]:
    """Places darker than those above and below, in millimetres from the middle; and the length that each stands for."""
    middle = darkness[1:-1]
    rows, columns = np.nonzero((middle > least) & (middle > darkness[:-2]) & (middle >= darkness[2:]))
    every = 1 + len(rows) // _MOST_PLACES
    places = (columns + 0.5 + 1j * (rows + 1.5))[::every] - complex(*darkness.shape[::-1]) / 2
    return places / _PER_MM, every / _PER_MM


def _span(offsets: Reals) -> float:
    return float(np.ptp(offsets)) if len(offsets) else 0.0


def _by_lettering(darkness: NDArray[Any]) -> tuple[int, ...]:
    import cv2

    least = max(cv2.threshold(darkness, 0, 1, cv2.THRESH_OTSU)[0], 4 * float(np.median(darkness[::4, ::4])), 12)
    boxes = cv2.connectedComponentsWithStats((darkness > least).astype(np.uint8))[2][1:, :4] / _PER_MM
    sides = np.sort(boxes[:, 2:], axis=1)
    letters = boxes[(sides[:, 0] > 1.2) & (sides[:, 1] > 2) & (sides[:, 1] < 10)]
    if len(letters) > 3000:  # the crossings of a ruling, or dirt
        return QUARTERS
    level, upright = _in_rows(letters), _in_rows(letters[:, [1, 0, 3, 2]])
    if max(level, upright) < max(_LEAST_LETTERS, 5 * min(level, upright)):
        return QUARTERS
    return (0, 2) if level > upright else (1, 3)


def _in_rows(letters: Reals) -> int:
    """How many of the boxes (left, bottom, width, height) stand in a row, with a neighbour close on either side."""
    left, bottom, width, height = letters.T
    gap, middle = left - (left + width)[:, None], bottom + height / 2
    taller = np.maximum(height, height[:, None])
    follows = (gap > -0.2 * taller) & (gap < 0.8 * taller) & (abs(middle - middle[:, None]) < 0.35 * taller)
    np.fill_diagonal(follows, False)
    return int((follows.any(axis=0) & follows.any(axis=1)).sum())
