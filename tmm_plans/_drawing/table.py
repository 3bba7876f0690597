"""A ruled table whose first row and first column are headings."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from . import lettering
from .display import Pen, Stroke, Text, Words
from .draft import Draft

_PADDING = 1.6
_CLEAR = 0.6  # between an index and a rule: the line shifts, or its row grows, to keep it


def table_size(rows: Sequence[Sequence[Words]], height: float, even: bool = True) -> complex:
    return complex(sum(_widths(rows, height, even)), sum(_pitch(row, height) for row in rows))


def draw_table(rows: Sequence[Sequence[Words]], height: float, even: bool = True) -> Draft:
    """All columns after the first are of one width, if they are to be `even`."""
    draft, pitches = Draft(), [_pitch(row, height) for row in rows]
    edges = list(accumulate(_widths(rows, height, even), initial=0.0))
    depths = list(accumulate(pitches, initial=0.0))
    right, bottom = edges[-1], -1j * depths[-1]
    draft.add(Stroke((0j, right + 0j, right + bottom, bottom), Pen.MAIN, closed=True))
    for index, x in enumerate(edges[1:-1]):
        draft.line(x + 0j, x + bottom, Pen.THIN if index else Pen.MAIN)
    for index, (row, pitch) in enumerate(zip(rows, pitches, strict=True)):
        top = -1j * depths[index]
        if index:
            draft.line(top, top + right, Pen.THIN if index > 1 else Pen.MAIN)
        for column, cell in enumerate(row):
            spare = edges[column + 1] - edges[column] - lettering.width(cell, height)
            x = edges[column] + (spare / 2 if column else _PADDING)
            _, tail, _, head = lettering.extent(cell, height) if cell else (0, 0, 0, 0)
            drop = min(max((pitch + 0.9 * height) / 2, head + _CLEAR), pitch + tail - _CLEAR)
            draft.add(Text(cell, top + complex(x, -drop), height))
    return draft


def _pitch(row: Sequence[Words], height: float) -> float:
    boxes = (lettering.extent(cell, height) for cell in row if any(span.sup for span in cell))
    return max([1.3 * height + 3, *(head - tail + 2 * _CLEAR for _, tail, _, head in boxes)])


def _widths(rows: Sequence[Sequence[Words]], height: float, even: bool) -> list[float]:
    first, *others = (max(lettering.width(cell, height) for cell in column) for column in zip(*rows, strict=True))
    if not even:
        return [width + 2 * _PADDING + 0.4 * height for width in (first, *others)]
    return [first + 2 * _PADDING] + [max(*others, 2 * height) + 1.5 * _PADDING] * len(others)
