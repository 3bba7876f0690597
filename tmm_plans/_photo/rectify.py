"""Undoes the perspective of a picture, from the four corners of a rectangle of known size."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._geometry.vectors import cross
from .corners import Corners, area, in_order, sides, whole
from .flat import Flat
from .picture import KEPT_PIXELS, Photograph

LEAST_MM, MOST_MM = 20, 1500  # a side of the rectangle

_FINEST = 10.0  # pixels in a millimetre: a pencil line needs no more
_LEAST_SIDE = 20  # pixels
_LEAST_SINE = 0.3  # of a corner's angle
_FARTHEST = 2.0  # times the depth of the rectangle's farthest corner; beyond it the paper is too foreshortened to read
_REACH = 900.0  # millimetres round the rectangle, which is more than the long side of A1
_SHEET_MARGIN = 2.0


def is_quadrangle(corners: Sequence[complex]) -> bool:
    """Whether a rectangle could be seen so: convex, and neither tiny nor nearly flat."""
    if len(corners) != 4:
        return False
    ways = [end - start for start, end in sides(in_order(corners))]
    return min(map(abs, ways)) >= _LEAST_SIDE and all(
        cross(ways[k - 1], ways[k]) > _LEAST_SINE * abs(ways[k - 1] * ways[k]) for k in range(4)
    )


def proportion(corners: Sequence[complex]) -> float:
    """Width over height, as it looks."""
    top, right, bottom, left = (abs(end - start) for start, end in sides(in_order(corners)))
    return (top + bottom) / (left + right)


class Rectification:
    """Maps a picture to its flat copy. Both have places of column + i·row; `size` is the rectangle's, in millimetres.

    The copy shows all that the picture does, unless the rectangle is `alone`: a sheet with nothing but a desk round it.
    """

    def __init__(self, frame: complex, corners: Sequence[complex], size: complex, alone: bool = False) -> None:
        import cv2

        corners = in_order(corners)
        seen, true = (np.array([(at.real, at.imag) for at in four], np.float32) for four in (corners, whole(size)))
        to_mm = cv2.getPerspectiveTransform(seen, true)
        low, high = _extent(to_mm, frame, corners, size, _SHEET_MARGIN if alone else _REACH)
        span = high - low
        self.seen_per_mm = math.sqrt(area(corners) / (size.real * size.imag))
        self.per_mm = min(self.seen_per_mm, _FINEST, math.sqrt(KEPT_PIXELS / (span.real * span.imag)))
        self.frame = complex(math.ceil(span.real * self.per_mm), math.ceil(span.imag * self.per_mm))
        self.origin = (1j * size.imag - low) * self.per_mm  # the rectangle's bottom left corner, in the copy
        self._matrix = _similar(self.per_mm, -low * self.per_mm) @ to_mm

    def in_flat(self, place: complex) -> complex:
        return _mapped(self._matrix, place)

    def in_picture(self, place: complex) -> complex:
        return _mapped(np.linalg.inv(self._matrix), place)

    def flat(self, picture: Photograph) -> Flat:
        import cv2

        pixels: NDArray[Any] = picture.pixels
        share = self.per_mm / self.seen_per_mm
        if share < 0.7:  # warping only samples, and would step over thin lines
            pixels = cv2.resize(pixels, None, fx=share, fy=share, interpolation=cv2.INTER_AREA)
        else:
            share = 1
        # OpenCV counts from the middle of the first pixel.
        matrix = _similar(1, -0.5 - 0.5j) @ self._matrix @ _similar(1 / share, (0.5 + 0.5j) / share)
        shape = int(self.frame.real), int(self.frame.imag)
        blank = np.median(pixels[::16, ::16], axis=(0, 1)).tolist()  # an edge of black or white would pass for a line
        warped = cv2.warpPerspective(pixels, matrix, shape, flags=cv2.INTER_CUBIC, borderValue=blank)
        return Flat(np.asarray(warped, np.uint8), self.per_mm)


def _extent(
    to_mm: NDArray[Any], frame: complex, corners: Corners, size: complex, reach: float
) -> tuple[complex, complex]:
    """The box round the rectangle and round what the picture shows within `reach` of it."""
    x, y = np.meshgrid(np.linspace(0, frame.real, 65), np.linspace(0, frame.imag, 65))
    across, down, nearness = to_mm @ np.array([x.ravel(), y.ravel(), np.ones(x.size)])
    own = np.array([to_mm[2] @ (at.real, at.imag, 1) for at in corners])
    seen = nearness / own[abs(own).argmin()] > 1 / _FARTHEST
    xs, ys = (
        np.append(np.clip(part[seen] / nearness[seen], -reach, side + reach), (0, side))
        for part, side in ((across, size.real), (down, size.imag))
    )
    return complex(xs.min(), ys.min()), complex(xs.max(), ys.max())


def _similar(scale: float, shift: complex) -> NDArray[np.float64]:
    return np.array([[scale, 0, shift.real], [0, scale, shift.imag], [0, 0, 1]])


def _mapped(matrix: NDArray[Any], place: complex) -> complex:
    x, y, w = matrix @ (place.real, place.imag, 1)
    return complex(x, y) / (float(w) or 1e-12)
