"""The shape of each character: our own strokes from glyphs.txt, else an outline from DejaVu Sans, else a box.

Glyphs are upright, in grid units: capitals are `HEIGHT` high and the pen is `PEN` wide. The ink starts at x = 0.
"""

from __future__ import annotations

import cmath
import math
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

HEIGHT = 10.0
PEN = 1.0

Contour = tuple[complex, ...]

_SPACE = 2.6  # with the letter gap on either side, a little over the standard's 0.6h between words
_ARC_STEP = math.radians(18)  # the chords of a round corner stray under 0.04 mm from it in 10 mm lettering
_DOT = (0.14, 0.14j, -0.14, -0.14j, 0.14)  # some programs draw nothing for a stroke of no length
_BOX = "0,0 0,9 5,9 5,0 z"
_DEJAVU_CAPITALS = 1493 / 2048  # of the em
_LOWEST, _HIGHEST = -3.0, 12.4  # the ink of our «р» and «Й»: what a row of a title block has room for


@dataclass(frozen=True, eq=False)
class Glyph:
    contours: tuple[Contour, ...]
    width: float
    pen: float = PEN  # 0 when the contours are filled


@cache
def glyph(character: str) -> Glyph:
    if character in _drawings():
        return _stroked(_drawings()[character])
    if _is_blank(character):
        return Glyph((), _SPACE)
    return _borrowed(character) or _stroked(_BOX)


@cache
def can_letter(character: str) -> bool:
    """A script that runs from right to left has its letters in the font, but would be set backwards and unjoined."""
    if character in _drawings() or _is_blank(character):
        return True
    return unicodedata.bidirectional(character) not in ("R", "AL") and _borrowed(character) is not None


def _is_blank(character: str) -> bool:
    return character.isspace() or unicodedata.category(character) == "Cc"


@cache
def _drawings() -> dict[str, str]:
    lines = Path(__file__).with_name("glyphs.txt").read_text(encoding="utf-8").splitlines()
    entries = (line.split(maxsplit=1) for line in lines if line and not line.startswith("//"))
    return {character: drawing for characters, drawing in entries for character in characters}


def _stroked(drawing: str) -> Glyph:
    strokes = _strokes(drawing)
    xs = [point.real for stroke in strokes for point in stroke]
    shift = complex(PEN / 2 - min(xs), PEN / 2)
    return Glyph(tuple(tuple(point + shift for point in stroke) for stroke in strokes), max(xs) - min(xs) + PEN)


def _strokes(drawing: str) -> list[Contour]:
    strokes: list[Contour] = []
    for stroke in drawing.split(";"):
        first, *rest = stroke.split()
        strokes += _copy(first[1:], *rest) if first.startswith("@") else [_polyline([first, *rest])]
    return strokes


def _copy(character: str, shift: str = "0,0", scale: str = "1") -> list[Contour]:
    by, times = complex(*map(float, shift.split(","))), float(scale)
    return [tuple(point * times + by for point in stroke) for stroke in _strokes(_drawings()[character])]


def _polyline(tokens: list[str]) -> Contour:
    nodes = [[float(number) for number in token.split(",")] for token in tokens if token != "z"]
    corners = [complex(x, y) for x, y, *_ in nodes]
    if len(corners) == 1:
        return tuple(corners[0] + offset for offset in _DOT)
    points: list[complex] = []
    for i, (corner, (_, _, *reach)) in enumerate(zip(corners, nodes, strict=True)):
        if reach:
            back, ahead = corners[i - 1] - corner, corners[(i + 1) % len(corners)] - corner
            points += _round_corner(corner, back / abs(back) * reach[0], ahead / abs(ahead) * reach[-1])
        else:
            points.append(corner)
    if tokens[-1] == "z":
        points.append(points[0])
    return tuple(point for i, point in enumerate(points) if i == 0 or abs(point - points[i - 1]) > 1e-9)


def _round_corner(corner: complex, back: complex, ahead: complex) -> list[complex]:
    """The arc that touches both sides: circular if `back` and `ahead` are equally long, else elliptical."""
    turn = abs(cmath.phase(-ahead / back))
    steps = max(2, round(turn / _ARC_STEP))
    angles = (turn * step / steps for step in range(steps + 1))
    unit = 1 - math.cos(turn)
    return [corner + (back * (1 - math.cos(turn - a)) + ahead * (1 - math.cos(a))) / unit for a in angles]


@cache
def _borrowed(character: str) -> Glyph | None:
    """The outline in the DejaVu Sans that matplotlib ships, if it has one."""
    import matplotlib
    import numpy
    from matplotlib.ft2font import FT2Font
    from matplotlib.path import Path as Outline

    font = FT2Font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")))
    if not font.get_char_index(ord(character)):
        return None
    em = 400  # points: so large that hinting does not show, and curves are flattened finely enough
    font.set_size(em, 72)
    font.load_char(ord(character))
    vertices, codes = font.get_path()
    if not len(vertices):
        return Glyph((), 0.0)
    scale = HEIGHT / (em * _DEJAVU_CAPITALS)
    rings = [numpy.asarray(ring).tolist() for ring in Outline(vertices, codes).to_polygons()]
    xs = [x for ring in rings for x, _ in ring]
    left, right = min(xs), max(xs)
    contours = [tuple(complex(x - left, y) * scale for x, y in ring) for ring in rings]
    return Glyph(_within_line(contours), (right - left) * scale, pen=0.0)


def _within_line(contours: list[Contour]) -> tuple[Contour, ...]:
    """Flattens tails and accents that reach further than ours, and leaves the body of the letter as it is."""
    ys = [point.imag for contour in contours for point in contour]
    under = _LOWEST / min(_LOWEST, *ys)
    over = (_HIGHEST - HEIGHT) / (max(_HIGHEST, *ys) - HEIGHT)

    def level(y: float) -> float:
        return y * under if y < 0 else min(y, HEIGHT + (y - HEIGHT) * over)

    return tuple(tuple(complex(point.real, level(point.imag)) for point in contour) for contour in contours)
