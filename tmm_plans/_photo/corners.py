"""Finds the corners of a sheet in a photograph, in its pixels. They go clockwise from the top left."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .._geometry.vectors import cross, dot, meet
from .._record import record
from .picture import Photograph

Corners = tuple[complex, ...]
_Grey = NDArray[Any]

_SMALL = 640  # the longer side of the copy in which sides are sought
_STEP = 0.07  # the least fall in the logarithm of brightness from the sheet to the desk
_SUPPORT = 0.7  # of each side must show that fall: a finger or a pencil may hide the rest
_LEAST_SHARE = 0.12  # of the picture
_LINES = 24


@record
class Proposal:
    kind: Literal["sheet", "whole", "none"]  # a sheet on a desk, a scan that fills the picture, or neither
    corners: Corners = ()


@record
class _Line:
    through: complex
    way: complex  # of unit length; the brighter side is at `way` · i, which is to its right in the picture

    def crossing(self, other: _Line) -> complex:
        return complex(meet(self.through, self.way, other.through, other.way))

    def sine(self, other: _Line) -> float:
        return float(cross(self.way, other.way))


def propose_corners(picture: Photograph) -> Proposal:
    if found := _sheet(picture):
        return Proposal("sheet", found)
    size = picture.size
    # A close-up fills the picture with paper too, but no camera's frame has the proportions of a sheet.
    if picture.paper or abs(max(size.real / size.imag, size.imag / size.real) / math.sqrt(2) - 1) < 0.025:
        return Proposal("whole", whole(size))
    return Proposal("none")


def whole(size: complex) -> Corners:
    return 0j, complex(size.real), size, 1j * size.imag


def in_order(corners: Sequence[complex]) -> Corners:
    """The top side is the one that runs most nearly to the right."""
    middle = sum(corners) / len(corners)
    ring = sorted(corners, key=lambda corner: cmath.phase(corner - middle))
    rings = [ring[start:] + ring[:start] for start in range(len(ring))]
    return tuple(min(rings, key=lambda r: abs(cmath.phase(r[1] - r[0] + r[2] - r[3]))))


def sides(corners: Corners) -> list[tuple[complex, complex]]:
    return list(zip(corners, (*corners[1:], corners[0]), strict=True))


def area(corners: Corners) -> float:
    return float(sum(cross(start, end) for start, end in sides(corners))) / 2


def _sheet(picture: Photograph) -> Corners | None:
    import cv2

    # Paper is bright in every colour, and a light wooden desk is not.
    red, green, blue = cv2.split(picture.pixels)
    grey = np.minimum(np.minimum(red, green), blue)
    factor = max(max(grey.shape) / _SMALL, 1)
    small = cv2.resize(grey, None, fx=1 / factor, fy=1 / factor, interpolation=cv2.INTER_AREA)
    blank = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((7, 7), np.uint8))  # no lines, nor the sheet's frame
    levels = cv2.GaussianBlur(np.log(blank.astype(np.float32) + 12), (0, 0), 1)  # a shadow keeps ratios
    scored = [(_support(levels, corners), corners) for corners in _quadrangles(_lines(levels), levels.shape)]
    support, rough = max(scored, key=lambda each: each[0], default=(0.0, ()))
    if not support:
        return None
    corners: Corners | None = tuple(corner * factor for corner in rough)
    # Whole sides first. Paper curls and lenses bend, so each corner is then found from the part that is near it.
    for share, reach in ((0.96, 4 * factor), (0.3, 2.5 * factor)):
        corners = corners and _refined(grey, corners, share, reach)
    return corners and in_order(corners)


def _lines(levels: _Grey) -> list[_Line]:
    import cv2

    slopes = [np.int16(cv2.Sobel(levels, cv2.CV_32F, *order) * 500) for order in ((1, 0), (0, 1))]
    edges = cv2.Canny(np.asarray(slopes[0]), np.asarray(slopes[1]), 50, 90, L2gradient=True)
    found = cv2.HoughLines(edges, 1.5, math.pi / 360, min(levels.shape) // 8)
    rows, columns = np.nonzero(edges)
    places = columns + 1j * rows
    rises = np.asarray(slopes[0])[rows, columns] + 1j * np.asarray(slopes[1])[rows, columns]
    free, lines = np.ones(len(places), bool), list[_Line]()
    for distance, angle in [] if found is None else found.reshape(-1, 2)[:400]:
        normal = cmath.rect(1, angle)
        near = free & (abs(dot(places, normal) - distance) < 2.5)
        facing = dot(rises, normal) / abs(rises)
        own = max((near & (sign * facing > 0.9) for sign in (1, -1)), key=np.count_nonzero)
        if np.count_nonzero(own) >= min(levels.shape) // 8 and len(lines) < _LINES:
            lines.append(_fitted(places[own] + 0.5 + 0.5j, -1j * rises[own].sum()))
            free &= ~own
    return lines


def _fitted(places: NDArray[np.complex128], roughly: complex) -> _Line:
    import cv2

    points = np.column_stack([places.real, places.imag]).astype(np.float32)
    across, down, x, y = cv2.fitLine(points, cv2.DIST_L1, 0, 0.01, 0.001).ravel()
    way = complex(across, down)
    return _Line(complex(x, y), way if dot(way, roughly) > 0 else -way)


def _quadrangles(lines: list[_Line], shape: tuple[int, ...]) -> Iterator[Corners]:
    """Four lines that each turn right from the last, round a bright inside, with their corners in the picture."""
    rings = [[number] for number in range(len(lines))]
    for _ in range(3):
        rings = [[*r, n] for r in rings for n in range(r[0] + 1, len(lines)) if lines[r[-1]].sine(lines[n]) > 0.7]
    for ring in (ring for ring in rings if lines[ring[-1]].sine(lines[ring[0]]) > 0.7):
        own = [lines[number] for number in ring]
        corners = tuple(own[k - 1].crossing(own[k]) for k in range(4))
        inside = all(-20 < at.real < shape[1] + 20 and -20 < at.imag < shape[0] + 20 for at in corners)
        forward = all(dot(end - start, line.way) > 0 for (start, end), line in zip(sides(corners), own, strict=True))
        if inside and forward and area(corners) > _LEAST_SHARE * shape[0] * shape[1]:
            yield corners


def _sampled(grey: _Grey, places: NDArray[np.complex128]) -> _Grey:
    import cv2

    x, y = ((part - 0.5).astype(np.float32) for part in (places.real, places.imag))
    return cv2.remap(grey, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE).astype(np.float32)


def _support(levels: _Grey, corners: Corners) -> float:
    """0 if a side is too weak. Else it grows with the length that is borne out, and with the brightness inside."""
    total = 0.0
    for start, end in sides(corners):
        inward = 1j * (end - start) / abs(end - start)
        along = start + (end - start) * np.linspace(0.02, 0.98, 60)
        inside, outside = _sampled(levels, along + inward * np.array([[3.5], [-3.5]]))
        share = float(np.mean(inside - outside > _STEP))
        if share < _SUPPORT:
            return 0.0
        # Squared, so that a sheet outweighs the larger but darker desk or folder that it lies on.
        total += abs(end - start) * share**3 * math.exp(2 * float(np.median(inside)))
    return total


def _refined(grey: _Grey, corners: Corners, share: float, reach: float) -> Corners | None:
    found = []
    for before, corner, after in zip((corners[-1], *corners[:-1]), corners, (*corners[1:], corners[0]), strict=True):
        shares = np.linspace(0.015, share, 100)
        coming = _edge(grey, corner + (before - corner) * shares, corner - before, reach)
        going = _edge(grey, corner + (after - corner) * shares, after - corner, reach)
        if coming.sine(going) < 0.5:
            return None
        crossing = coming.crossing(going)
        found.append(crossing if abs(crossing - corner) < 2 * reach else corner)  # else something lies over it
    return tuple(found)


def _edge(grey: _Grey, places: NDArray[np.complex128], way: complex, reach: float) -> _Line:
    """The line through the steepest rise across each place, within `reach` of it."""
    import cv2

    way, offsets = way / abs(way), np.arange(-reach - 2, reach + 2, 0.5)
    strips = [_sampled(grey, (places + way * shift)[:, None] + 1j * way * offsets) for shift in (-2, -1, 0, 1, 2)]
    profiles = cv2.GaussianBlur(np.mean(strips, axis=0), (0, 1), sigmaX=2.5, borderType=cv2.BORDER_REPLICATE)
    slopes = np.gradient(profiles, axis=1)
    peaks = slopes[:, 1:-1].argmax(axis=1) + 1
    low, top, high = (slopes[np.arange(len(places)), peaks + step] for step in (-1, 0, 1))
    between = np.clip((high - low) / np.maximum(2 * (2 * top - low - high), 1e-6), -0.5, 0.5)
    clear = top >= 0.4 * np.quantile(top, 0.75) if top.min() < top.max() > 0 else np.ones(len(top), bool)
    return _fitted((places + 1j * way * (offsets[peaks] + between / 2))[clear], way)
