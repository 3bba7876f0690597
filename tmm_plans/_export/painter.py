"""Paints display items on a matplotlib figure, in a few large paths. PDF and PNG share it."""

from __future__ import annotations

import cmath
import math
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from .._drawing import lettering
from .._drawing.display import BLACK, Arc, Circle, Colour, Item, Solid, Stroke, Text, line_width
from .._record import record
from .dashes import Dashes, fitted
from .inks import by_colour

MM_PER_INCH = 25.4

_BATCH = 400  # contours in a path: Agg and printers have limits
_SAG = 0.003  # mm between a dashed arc and its chords
_SETTINGS = threading.Lock()

# A contour is its points, and matplotlib's code for each.
_Contour = tuple[Sequence[complex], Sequence[int]]
_MOVE, _LINE, _CLOSE = int(Path.MOVETO), int(Path.LINETO), int(Path.CLOSEPOLY)


@record
class Shape:
    path: Path
    pen: float  # its width, or 0 to fill
    colour: Colour


class Layer(Artist):
    """Marks in paper millimetres, moved by `shift` and cut to `window` (left, bottom, right, top). Black is `grey`."""

    def __init__(
        self,
        marks: Sequence[Shape],
        shift: complex = 0j,
        window: tuple[float, float, float, float] | None = None,
        grey: float = 0.0,
    ) -> None:
        super().__init__()
        self._marks = marks
        self._shift = shift
        self._window = window
        self._black = (grey, grey, grey)

    def draw(self, renderer: Any) -> None:
        per_mm = renderer.points_to_pixels(72 / MM_PER_INCH)
        to_device = Affine2D().translate(self._shift.real, self._shift.imag).scale(per_mm)
        gc = renderer.new_gc()
        gc.set_capstyle("round")
        gc.set_joinstyle("round")
        gc.set_snap(False)
        if self._window:
            gc.set_clip_rectangle(Bbox.from_extents(*(per_mm * edge for edge in self._window)))
        for mark in self._marks:
            colour = self._black if mark.colour == BLACK else tuple(part / 255 for part in mark.colour)
            gc.set_foreground(colour)
            gc.set_linewidth(mark.pen * 72 / MM_PER_INCH)
            renderer.draw_path(gc, mark.path, to_device, None if mark.pen else colour)
        gc.restore()


@contextmanager
def own_settings() -> Iterator[None]:
    """Matplotlib reads its global settings as it writes: hold ours for that time, and then put the user's back."""
    ours: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")}
    # Type 42 fonts keep Cyrillic and Greek as text.
    ours |= {"pdf.fonttype": 42, "ps.fonttype": 42, "path.simplify": False}
    with _SETTINGS, matplotlib.rc_context(ours):
        yield


def paper(width: float, height: float, layers: Iterable[Artist]) -> Figure:
    figure = Figure(figsize=(width / MM_PER_INCH, height / MM_PER_INCH), frameon=False)
    for layer in layers:
        figure.add_artist(layer)
    return figure


def marks(items: Iterable[Item]) -> list[Shape]:
    return [mark for colour, alike in by_colour(items).items() for mark in _marks(alike, colour)]


def _marks(items: Iterable[Item], colour: Colour) -> list[Shape]:
    by_pen: defaultdict[float, list[_Contour]] = defaultdict(list)
    glyphs = []
    for item in items:
        match item:
            case Solid():
                by_pen[0].append(_polyline(_anticlockwise(item.points), closed=True))
            case Circle(filled=True):
                by_pen[0].append(_outline(item))
            case Stroke() | Circle() | Arc():
                dashes = fitted(item)
                by_pen[line_width(item)] += _broken(item, dashes) if dashes else [_outline(item)]
            case Text():
                for ink in lettering.ink(item):
                    contours = [_polyline(points, closed=not ink.pen) for points in ink.contours]
                    if ink.pen:
                        by_pen[ink.pen] += contours
                    elif contours:  # its holes must stay in one path with it
                        glyphs.append(_mark(contours, 0, colour))
    return glyphs + [
        _mark(contours[first : first + _BATCH], pen, colour)
        for pen, contours in by_pen.items()
        for first in range(0, len(contours), _BATCH)
    ]


def _mark(contours: Sequence[_Contour], pen: float, colour: Colour) -> Shape:
    points = np.array([point for contour in contours for point in contour[0]], dtype=complex)
    codes = [code for contour in contours for code in contour[1]]
    return Shape(Path(points.view(float).reshape(-1, 2), codes), pen, colour)


def _polyline(points: Sequence[complex], closed: bool = False) -> _Contour:
    if closed:
        return [*points, points[0]], [_MOVE] + [_LINE] * (len(points) - 1) + [_CLOSE]
    if len(points) <= 2 and points[0] == points[-1]:
        points = (points[0], points[0] + 0.001)  # Agg gives no round cap to a line of no length
    return points, [_MOVE] + [_LINE] * (len(points) - 1)


def _anticlockwise(points: tuple[complex, ...]) -> tuple[complex, ...]:
    """Shapes filled as one path must all turn the same way, or they cancel where they overlap."""
    area = sum((points[i - 1].conjugate() * point).imag for i, point in enumerate(points))
    return points if area >= 0 else points[::-1]


def _outline(item: Stroke | Circle | Arc) -> _Contour:
    if isinstance(item, Stroke):
        return _polyline(item.points, item.closed)
    unit: Any = Path.unit_circle() if isinstance(item, Circle) else Path.arc(*np.degrees([item.start, item.end]))
    return (item.centre + item.radius * (unit.vertices @ (1, 1j))).tolist(), unit.codes.tolist()


def _broken(item: Stroke | Circle | Arc, dashes: Dashes) -> Iterator[_Contour]:
    """Each dash as a line of its own: matplotlib would restart its pattern wherever a tile's edge cuts the line."""
    points = np.array(_chords(item), dtype=complex)
    run = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    start = -dashes.offset
    for dash, gap in cycle(zip(dashes.pattern[::2], dashes.pattern[1::2], strict=True)):
        if start >= run[-1]:
            return
        stations = [start, *run[(run > start) & (run < start + dash)], start + dash]
        yield _polyline(np.interp(stations, run, points).tolist())
        start += dash + gap


def _chords(item: Stroke | Circle | Arc) -> Sequence[complex]:
    if isinstance(item, Stroke):
        return item.points + item.points[:1] if item.closed else item.points
    start, sweep = (0.0, math.tau) if isinstance(item, Circle) else (item.start, item.end - item.start)
    count = math.ceil(sweep * math.sqrt(item.radius / (8 * _SAG)))
    return [item.centre + cmath.rect(item.radius, start + sweep * i / count) for i in range(count + 1)]
