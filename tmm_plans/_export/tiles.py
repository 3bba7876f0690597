"""Divides a sheet among A4 pages at 1:1, with what is needed to check the print and to glue it together.

Neighbours overlap, and the seam runs down the middle of the overlap. A tile is cut along its left and top seams and
laid over its neighbours, which hides their margins and the legend under their window.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from .._drawing import lettering
from .._drawing.display import Item, Pen, Solid, Stroke, Text, words
from .._record import record
from .._words.catalogue import Phrase, say

_A4 = (210.0, 297.0)
_MARGIN = 6.5  # home printers leave up to a quarter of an inch blank
_LEGEND = 15.0  # the height of the strip under the window
_LEAST_OVERLAP, _BEST_OVERLAP = 5.0, 12.0
_BAR = 100.0
_MAP = (20.0, 12.0)
_CROSS = 2.0  # the length of an arm
_LETTERS = 2.5


@record
class Tile:
    """All but `shift`, which takes a point of the sheet onto the tile, is in the tile's own coordinates."""

    width: float
    height: float
    window: tuple[float, float, float, float]  # left, bottom, right, top
    shift: complex
    guides: tuple[Item, ...]
    legend: tuple[Item, ...]

    def shows(self, point_of_sheet: complex) -> bool:
        left, bottom, right, top = self.window
        point = point_of_sheet + self.shift
        return left <= point.real <= right and bottom <= point.imag <= top


@record
class _Axis:
    """How windows `reach` long cover a `length` of the sheet, measured from its left or its top edge."""

    length: float
    reach: float

    @property
    def count(self) -> int:
        return max(1, math.ceil((self.length - _LEAST_OVERLAP) / (self.reach - _LEAST_OVERLAP)))

    @property
    def overlap(self) -> float:
        return min(_BEST_OVERLAP, (self.count * self.reach - self.length) / max(1, self.count - 1))

    def start(self, index: int) -> float:
        return index * (self.reach - self.overlap)

    def kept(self, index: int) -> tuple[float, float]:
        """What stays in sight of a window once it is glued: from seam to seam, or to the edge of the sheet."""
        first = self.overlap / 2 if index else 0.0
        last = self.reach - self.overlap / 2 if index < self.count - 1 else self.length - self.start(index)
        return first, last


def tiles(width: float, height: float, language: str, number: int | None = None) -> Iterator[Tile]:
    """Row by row from the top left, upright or on their side, whichever takes fewer. `number` is the sheet's."""

    def grid(paper: tuple[float, float]) -> tuple[_Axis, _Axis]:
        return _Axis(width, paper[0] - 2 * _MARGIN), _Axis(height, paper[1] - 2 * _MARGIN - _LEGEND)

    paper = min(_A4, _A4[::-1], key=lambda paper: math.prod(axis.count for axis in grid(paper)))
    across, down = grid(paper)
    corner = complex(_MARGIN, paper[1] - _MARGIN)
    window = (_MARGIN, _MARGIN + _LEGEND, paper[0] - _MARGIN, corner.imag)
    for row in range(down.count):
        for column in range(across.count):
            place = {"row": row + 1, "rows": down.count, "column": column + 1, "columns": across.count}
            name = Phrase("export.tile.name", place)
            name = name if number is None else Phrase("export.tile.sheet", {"number": number, "name": name})
            shift = corner - complex(across.start(column), height - down.start(row))
            legend = (*_map(across.count, down.count, column, row), *_legend(name, window[2], language))
            yield Tile(*paper, window, shift, tuple(_guides(corner, across, down, column, row)), legend)


def _guides(corner: complex, across: _Axis, down: _Axis, column: int, row: int) -> Iterator[Item]:
    """Lines to cut along, at the left and top seams and at the sheet's own edges, and crosses on every seam."""
    left, right = (corner.real + x for x in across.kept(column))
    top, bottom = (corner.imag - y for y in down.kept(row))
    last_column, last_row = column == across.count - 1, row == down.count - 1
    # Each side: its ends, whether it is a seam, and whether it is cut.
    sides = (
        (complex(left, top), complex(left, bottom), column > 0, True),
        (complex(left, top), complex(right, top), row > 0, True),
        (complex(right, top), complex(right, bottom), not last_column, last_column),
        (complex(left, bottom), complex(right, bottom), not last_row, last_row),
    )
    for start, end, seam, cut in sides:
        if cut:
            yield Stroke((start, end), Pen.DASHED)
        for share in (0.1, 0.9) if seam else ():
            centre = start + share * (end - start)
            # Diagonal arms, so that a cut along the seam leaves half of each to meet the neighbour's.
            yield from (Stroke((centre - _CROSS * arm, centre + _CROSS * arm), Pen.THIN) for arm in (1 + 1j, 1 - 1j))


def _map(columns: int, rows: int, column: int, row: int) -> Iterator[Item]:
    """The grid of tiles, this one filled."""
    width, height = _MAP[0] / columns, _MAP[1] / rows
    for i in range(columns):
        for j in range(rows):
            origin = complex(_MARGIN + 0.2 + i * width, _MARGIN + 0.2 + (rows - 1 - j) * height)
            cell = (origin, origin + width, origin + complex(width, height), origin + 1j * height)
            yield Stroke(cell, Pen.THIN, closed=True)
            if (i, j) == (column, row):
                yield Solid(cell, Pen.THIN)


def _legend(name: Phrase, right: float, language: str) -> Iterator[Item]:
    left = _MARGIN + _MAP[0] + 3
    bar = complex(right - _BAR - 0.2, _MARGIN + 10)
    yield Stroke((bar, bar + _BAR), Pen.THIN)
    for mm in range(0, round(_BAR) + 1, 10):
        yield Stroke((bar + mm, bar + mm + (1.2j if mm % 50 else 2.5j)), Pen.THIN)
    yield _line(say(language, name.key, **name.values), complex(left, bar.imag), bar.real - 4)
    yield _line(say(language, "export.tile.actual_size"), bar - 4.2j, right - 1)
    yield _line(say(language, "export.tile.glue"), complex(left, _MARGIN + 1.2), right - 1)


def _line(string: str, at: complex, right: float) -> Text:
    line = words(string)
    return Text(line, at, _LETTERS, squeeze=min(1.0, (right - at.real) / lettering.width(line, _LETTERS)))
