"""Sets a line of words in slanted type B letters (GOST 2.304), with indices and vector bars, and measures it.

A line is set upright and slanted as a whole, so a subscript and a superscript start on one slanted line of the grid.
"""

from __future__ import annotations

import cmath
import math
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np
import shapely

from .._record import record
from .alphabet import HEIGHT, PEN, Contour, Glyph, glyph
from .display import Span, Text, Words
from .spacing import GAP, kerning, spare_room

SLANT = 0.268  # 75° to the baseline
SMALLEST = 2.5  # mm, the least height of lettering

_INDEX = 0.7  # of the height of the line
_DROP = 3 / 7  # of a subscript, in its own height: 0.3h where it is 0.7h high
# In grid units:
_RISE = 6.0  # of a superscript
_INDEX_GAP = 1.7  # between a letter and its index, and between the two indices
_INDEX_TUCK = 2.5  # the furthest an index goes under or over its letter
_BAR_GAP = 1.6
_SHORTEST_BAR = 4.0
# An octagon about the pen's circle, so that a hull holds all the ink.
_NIB = tuple(cmath.rect(0.5 / math.cos(math.pi / 8), math.pi * (2 * k + 1) / 8) for k in range(8))


@record
class Glyphs:
    contours: tuple[Contour, ...]
    pen: float  # mm, with round caps and joins; 0 for the filled outline of a borrowed glyph


@record
class Run:
    """Characters of one size on one baseline. `at` is on the paper; the run is to be turned by its text's angle."""

    string: str
    at: complex
    height: float
    width: float


@record
class _Word:
    """A string set upright in grid units: its glyphs with their x, its advance, and the heights its ink spans."""

    glyphs: tuple[tuple[Glyph, float], ...]
    advance: float
    bottom: float
    top: float


@dataclass
class _Line:
    """Runs and bars in millimetres from the left end of the baseline, slanted."""

    runs: list[Run] = field(default_factory=list)
    bars: list[Contour] = field(default_factory=list)
    advance: float = 0.0


def width(line: Words, height: float) -> float:
    """The advance: where more lettering would start. It includes the gap after the last letter."""
    return _set(line, height).advance


@lru_cache(maxsize=8192)
def hull(line: Words, height: float) -> tuple[complex, ...]:
    """The convex hull of the ink, pen included, anticlockwise. A blank line has only its starting point."""
    setting = _set(line, height)
    points = [end + offset * _pen(height) for bar in setting.bars for end in bar for offset in _NIB]
    for run in setting.runs:
        unit = run.height / HEIGHT
        points += [run.at + (point + x) * unit for shape, x in _word(run.string).glyphs for point in _outline(shape)]
    return _convex_hull(points) or (0j,)


@lru_cache(maxsize=8192)
def extent(line: Words, height: float) -> tuple[float, float, float, float]:
    """Left, bottom, right and top of the ink."""
    corners = hull(line, height)
    xs, ys = [point.real for point in corners], [point.imag for point in corners]
    return min(xs), min(ys), max(xs), max(ys)


def ink(text: Text) -> list[Glyphs]:
    """Everything to draw for a text, placed on the paper: the strokes of each pen, and each filled glyph."""
    strokes: dict[float, list[Contour]] = {}
    filled: list[Glyphs] = []
    for run in _set(text.words, text.height).runs:
        unit = run.height / HEIGHT
        for shape, x in _word(run.string).glyphs:
            contours = _placed(_slanted(shape), text, run.at + x * unit, unit)
            if shape.pen:
                strokes.setdefault(_pen(run.height), []).extend(contours)
            else:
                filled.append(Glyphs(contours, 0.0))
    return [Glyphs(tuple(contours), pen) for pen, contours in strokes.items() if contours] + filled + bars(text)


def runs(text: Text) -> list[Run]:
    """Each base and each index apart, for formats that keep text as text."""
    turn = cmath.rect(1, text.angle)
    return [
        Run(
            run.string,
            text.at + complex(run.at.real * text.squeeze, run.at.imag) * turn,
            run.height,
            run.width * text.squeeze,
        )
        for run in _set(text.words, text.height).runs
    ]


def bars(text: Text) -> list[Glyphs]:
    """The vector bars alone, placed on the paper."""
    contours = _set(text.words, text.height).bars
    return [Glyphs(_placed(contours, text), _pen(text.height))] if contours else []


def _pen(height: float) -> float:
    return height * PEN / HEIGHT


def _slant(point: complex) -> complex:
    return point + SLANT * point.imag


def _placed(contours: Iterable[Contour], text: Text, origin: complex = 0j, unit: float = 1.0) -> tuple[Contour, ...]:
    turn = cmath.rect(1, text.angle)
    start = text.at + complex(origin.real * text.squeeze, origin.imag) * turn
    along, up = turn * unit * text.squeeze, turn * unit * 1j
    return tuple(tuple([start + point.real * along + point.imag * up for point in contour]) for contour in contours)


@lru_cache(maxsize=8192)
def _set(line: Words, height: float) -> _Line:
    setting = _Line()
    for span in line:
        _add_span(setting, span, height)
    return setting


def _add_span(setting: _Line, span: Span, height: float) -> None:
    unit = height / HEIGHT
    scale = max(_INDEX, min(1.0, SMALLEST / height))
    base = _word(span.base)

    def add(string: str, at: complex, size: float) -> float:
        advance = _word(string).advance * size
        if string:
            setting.runs.append(Run(string, setting.advance + _slant(at * unit), height * size, advance * unit))
        return at.real + advance

    end = add(span.base, 0j, 1.0)
    right = max(0.0, end - GAP)
    if span.bar and base.top > base.bottom:
        setting.bars.append(tuple(setting.advance + _slant(point * unit) for point in _bar(base)))
    indices = _index_levels(span, scale)
    if indices:
        # A bar closes the room over its letter.
        tucks = (0.0 if span.bar and y > 0 else _tuck(base, _word(index), scale, y) for index, y in indices)
        x = right + _INDEX_GAP - min(tucks) if span.base else 0.0
        end = max(end, *(add(index, complex(x, y), scale) for index, y in indices))
    setting.advance += end * unit


def _bar(base: _Word) -> Contour:
    middle = complex((base.advance - GAP) / 2, base.top + _BAR_GAP + PEN / 2)
    half = (max(base.advance - GAP, _SHORTEST_BAR) - PEN) / 2
    return middle - half, middle + half


def _index_levels(span: Span, scale: float) -> list[tuple[str, float]]:
    """The indices there are, each with the height of its baseline in the grid units of the base."""
    low, high = -_DROP * HEIGHT * scale, _RISE
    if span.sub and span.sup:
        high = max(high, low + (_word(span.sub).top - _word(span.sup).bottom) * scale + _INDEX_GAP)
    return [(index, y) for index, y in ((span.sub, low), (span.sup, high)) if index]


def _tuck(base: _Word, index: _Word, scale: float, y: float) -> float:
    if not base.glyphs:
        return 0.0
    last = base.glyphs[-1][0]
    # A narrow first character lets the second reach the base too.
    room = min(spare_room(last, shape, scale, y) + x * scale for shape, x in index.glyphs[:2])
    return min(0.8 * room, _INDEX_TUCK, last.width / 2)


@lru_cache(maxsize=8192)
def _word(string: str) -> _Word:
    glyphs: list[tuple[Glyph, float]] = []
    x, previous = 0.0, ""
    for character in unicodedata.normalize("NFC", string):
        shape = glyph(character)
        if previous and unicodedata.combining(character):
            letter, at = glyphs[-1]
            glyphs.append((shape, at + (letter.width - shape.width) / 2))
            continue
        x -= kerning(previous, character) if previous else 0.0
        glyphs.append((shape, x))
        x += shape.width + GAP if shape.width else 0.0
        previous = character
    spans = [_heights(shape) for shape, _ in glyphs if shape.contours] or [(0.0, 0.0)]
    return _Word(tuple(glyphs), x, min(low for low, _ in spans), max(high for _, high in spans))


@cache
def _heights(shape: Glyph) -> tuple[float, float]:
    ys = [point.imag for contour in shape.contours for point in contour]
    return min(ys) - shape.pen / 2, max(ys) + shape.pen / 2


@cache
def _slanted(shape: Glyph) -> tuple[Contour, ...]:
    return tuple(tuple(map(_slant, contour)) for contour in shape.contours)


@cache
def _outline(shape: Glyph) -> Contour:
    corners = _convex_hull(point for contour in _slanted(shape) for point in contour)
    return _convex_hull(corner + offset * shape.pen for corner in corners for offset in _NIB)


def _convex_hull(points: Iterable[complex]) -> Contour:
    """Anticlockwise."""
    if not (listed := list(points)):
        return ()
    line = shapely.linestrings(np.array([*listed, listed[0]], complex).view(float).reshape(-1, 2))
    corners = shapely.get_coordinates(shapely.convex_hull(line)).view(complex)[:, 0].tolist()
    return tuple(corners[:0:-1] if len(corners) > 2 else corners)
