"""Packs rectangles into a box in reading order, with the spare room shared out evenly.

A sequence is cut in two, side by side or one above the other, and so is each part. For every run of it we keep the
least height that it needs at each width, which tells at once whether the whole fits and how it may be cut.
"""

from __future__ import annotations

import math
from functools import lru_cache, reduce

import numpy as np
from numpy.typing import NDArray

from .._record import record
from .rows import Rows, arrangements, set_rows

_CELL = 2.0  # mm
_COUNT = 595  # of cells, along the longest side of any paper; to need this many is not to fit
_Cells = NDArray[np.intp]


# A size (width + i·height), rows, or a sequence of any of them.
Block = complex | Rows | tuple["Block", ...]


@record
class Area:
    corner: complex  # top left
    size: complex


@record
class Corner:
    at: complex
    banner: complex | None = None  # the corner of the banner over it, if it is the first of some rows


@record
class _Needs:
    height: _Cells  # at each width in cells
    width: _Cells  # at each height
    area: float

    def length(self, beside: bool, across: float) -> float:
        """The least width at a height, or else the least height at a width, in millimetres."""
        cells = int((self.width if beside else self.height)[_index(across)])
        return cells * _CELL if cells < _COUNT else math.inf


def fits(block: Block, size: complex) -> bool:
    if _area(block) > size.real * size.imag:
        return False
    return _needs(block).length(False, size.real) <= _floor(size.imag)


def _area(block: Block) -> float:
    if isinstance(block, complex):
        return block.real * block.imag
    return sum(map(_area, (*block.sizes, block.banner) if isinstance(block, Rows) else block))


def pack(block: Block, area: Area, top: bool = False) -> list[Corner]:
    """The top left corner of each rectangle, in order.

    With `top`, the block starts at the top of the area, so that its heading lines up with its neighbour's.
    """
    width, height = area.size.real, area.size.imag
    if isinstance(block := _joined(block), Rows):
        banner, first_row, *others = (area.corner + corner for corner in set_rows(block, area.size, top))
        return [Corner(first_row, banner if block.banner else None), *map(Corner, others)]
    if not isinstance(block, tuple):
        return [Corner(area.corner + complex((width - block.real) / 2, 0 if top else -0.45 * (height - block.imag)))]
    if len(block) == 1:
        return pack(block[0], area, top)
    _, index, beside, share = min(_cuts(block, area.size))
    first, second = block[:index], block[index:]
    if not beside:
        lower = Area(area.corner - 1j * share, area.size - 1j * share)
        return pack(first, Area(area.corner, complex(width, share)), top) + pack(second, lower)
    needed = max(_needs(first).length(False, share), _needs(second).length(False, width - share))
    drop = 0.0 if top else _floor(min(0.4 * (height - needed), 25))
    left = Area(area.corner - 1j * drop, complex(share, height - drop))
    right = Area(left.corner + share, complex(width - share, height - drop))
    return pack(first, left, True) + pack(second, right, True)


def _cuts(block: tuple[Block, ...], size: complex) -> list[tuple[float, int, bool, float]]:
    """Each way to cut that fits: how uneven it leaves the parts, where, whether side by side, and the first's share."""
    cuts = []
    for index in range(1, len(block)):
        first, second = _needs(block[:index]), _needs(block[index:])
        ways = [(False, size.imag, size.real), (True, size.real, size.imag)]
        for beside, length, across in ways[:1] if _parts_rows(block, index) else ways:
            least, rest = first.length(beside, across), second.length(beside, across)
            if least + rest <= length:
                fair = length * first.area / (first.area + second.area)
                even = least + (length - least - rest) / 2
                share = min(max(_floor((fair + even) / 2), least), _floor(length - rest))
                # The emptier part's spare room is what the eye sees as a hole.
                hole = max(share * across - first.area, (length - share) * across - second.area, 0)
                spare = max(length * across - first.area - second.area, 1)
                uneven = abs(share - fair) / length + 0.25 * hole / spare
                if beside != (size.real > size.imag):  # the cut runs along the longer side
                    uneven += 0.05
                uneven += 0.1 * _parts_rows(block, index)
                cuts.append((uneven, index, beside, float(share)))
    return cuts


@lru_cache(maxsize=4096)
def _needs(block: Block) -> _Needs:
    if isinstance(block := _joined(block), Rows):
        height = _steps(list(arrangements(block).values()))
        return _Needs(height, _inverse(height), _area(block))
    if not isinstance(block, tuple):
        return _Needs(_steps([block]), _steps([complex(block.imag, block.real)]), _area(block))
    if len(block) == 1:
        return _needs(block[0])
    halves = [(_needs(block[:index]), _needs(block[index:])) for index in range(1, len(block))]
    stacked = reduce(np.minimum, [first.height + second.height for first, second in halves])
    abreast = [one.width + other.width for i, (one, other) in enumerate(halves, 1) if not _parts_rows(block, i)]
    height = np.minimum(stacked, _inverse(reduce(np.minimum, abreast)))
    return _Needs(height, _inverse(height), halves[0][0].area + halves[0][1].area)


def _joined(block: Block) -> Block:
    """Rows that follow each other are set as one, unless a cut parts them to flow round something else."""
    if not isinstance(block, tuple):
        return block
    parts = [part for part in block if isinstance(part, Rows)]
    return (
        Rows(tuple(size for part in parts for size in part.sizes), parts[0].banner)
        if len(parts) == len(block)
        else block
    )


def _parts_rows(block: tuple[Block, ...], index: int) -> bool:
    """Rows read downwards, like text, so a cut through them may not put the later ones beside the earlier."""
    return isinstance(block[index - 1], Rows) and isinstance(block[index], Rows)


def _steps(sizes: list[complex]) -> _Cells:
    """The least height at each width, for something that may take any of these sizes."""
    heights = np.full(_COUNT + 1, _COUNT)
    for size in sizes:
        column = min(math.ceil(size.real / _CELL), _COUNT)
        heights[column] = min(heights[column], math.ceil(size.imag / _CELL))
    return np.minimum.accumulate(heights[:-1])


def _inverse(need: _Cells) -> _Cells:
    """From the least height at each width to the least width at each height, or back: the count of those too small."""
    return np.asarray(_COUNT - np.add.accumulate(np.bincount(need, minlength=_COUNT)[:_COUNT]))


def _index(length: float) -> int:
    return min(max(int(length / _CELL + 1e-9), 0), _COUNT - 1)


def _floor(length: float) -> float:
    return _index(length) * _CELL
