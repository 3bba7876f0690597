"""Finds ruled tables: the lettering that lines enclose, cell by cell."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..ink.boxes import Box, Nearby
from ..ink.model import Ink, Piece
from ..ink.text import LONGEST, index

_JOINED = 0.8  # mm by which ruled lines may miss each other
_TALLEST, _WIDEST = 14.0, 70.0  # of a cell, in heights of its lettering
_MOST_RULES = 4000  # each way; the longest are kept
_LEAST_CELLS = 4

Rules = NDArray[np.float64]  # a row for each line: where it lies, and where it starts and ends


@dataclass(frozen=True, eq=False)
class Cell:
    text: str
    box: Box
    rules: frozenset[tuple[bool, int]]  # its four sides


def ruled_tables(ink: Ink) -> list[list[Cell]]:
    """Empty cells are left out."""
    ends = [(line.tail, line.head) for path in ink.paths for line in path]
    level, upright = _rules(ends), _rules((tail.conjugate() * 1j, head.conjugate() * 1j) for tail, head in ends)
    contents: dict[tuple[int, int, int, int], list[Piece]] = {}
    for piece in dict.fromkeys(piece for piece in ink.pieces if abs(piece.angle) < 0.05):
        if sides := _sides(piece, level, upright):
            contents.setdefault(sides, []).append(piece)
    cells = [
        Cell(
            _text(pieces),
            Box(upright[left, 0], level[bottom, 0], upright[right, 0], level[top, 0]),
            frozenset({(True, left), (False, bottom), (True, right), (False, top)}),
        )
        for (left, bottom, right, top), pieces in contents.items()
    ]
    return [table for table in _together(cells) if len(table) >= _LEAST_CELLS]


def is_grid(cells: Sequence[Cell]) -> bool:
    """Whether most cells have fellows in their row and in their column. The lines of a figure enclose letters too."""
    rows = Counter((cell.box.bottom, cell.box.top) for cell in cells)
    columns = Counter((cell.box.left, cell.box.right) for cell in cells)
    regular = sum(
        min(rows[cell.box.bottom, cell.box.top], columns[cell.box.left, cell.box.right]) > 1 for cell in cells
    )
    return regular >= len(cells) / 2


def _rules(ends: Iterable[tuple[complex, complex]]) -> Rules:
    """The level lines, with those that continue each other made one."""
    level = sorted(
        (round((tail + head).imag / 2, 1), *sorted((tail.real, head.real)))
        for tail, head in ends
        if abs((head - tail).imag) < min(0.3, 0.02 * abs(head - tail))
    )
    rules: list[list[float]] = []
    for at, start, end in level:
        if rules and rules[-1][0] == at and start < rules[-1][2] + _JOINED:
            rules[-1][2] = max(rules[-1][2], end)
        else:
            rules.append([at, start, end])
    longest = sorted(rules, key=lambda rule: rule[1] - rule[2])[:_MOST_RULES]
    return np.array(longest).reshape(-1, 3)


def _sides(piece: Piece, level: Rules, upright: Rules) -> tuple[int, int, int, int] | None:
    """The left, bottom, right and top rules round a text. A bar over a letter is no rule, as it meets none."""
    x, y = piece.at.real + min(piece.width / 2, piece.height), piece.at.imag + 0.4 * piece.height
    crossed = (upright[:, 1] < y) & (y < upright[:, 2]) & (upright[:, 2] - upright[:, 1] > 1.2 * piece.height)
    if not (across := _around(upright, crossed, x, _WIDEST * piece.height)):
        return None
    left, right = upright[across[0]], upright[across[1]]
    spanning = (level[:, 1] < left[0] + _JOINED) & (level[:, 2] > right[0] - _JOINED)
    if not (up := _around(level, spanning, y, _TALLEST * piece.height)):
        return None
    bottom, top = level[up[0], 0], level[up[1], 0]
    if max(left[1], right[1]) > bottom + _JOINED or min(left[2], right[2]) < top - _JOINED:
        return None
    return across[0], up[0], across[1], up[1]


def _around(rules: Rules, among: NDArray[np.bool_], at: float, farthest: float) -> tuple[int, int] | None:
    before, after = np.flatnonzero(among & (rules[:, 0] < at)), np.flatnonzero(among & (rules[:, 0] >= at))
    if not len(before) or not len(after):
        return None
    first, last = int(before[rules[before, 0].argmax()]), int(after[rules[after, 0].argmin()])
    return (first, last) if rules[last, 0] - rules[first, 0] < farthest else None


def _text(pieces: Sequence[Piece]) -> str:
    """Line after line, each with its indices."""
    height = max(piece.height for piece in pieces)
    baselines: list[float] = []
    for piece in sorted(pieces, key=lambda piece: -piece.height):
        if piece.height > 0.85 * height and all(abs(piece.at.imag - other) > 0.8 * height for other in baselines):
            baselines.append(piece.at.imag)
    lines = []
    for baseline in sorted(baselines, reverse=True):
        own = [one for one in pieces if min(baselines, key=lambda at: abs(one.at.imag - at)) == baseline]
        text, end = "", -np.inf
        for piece in sorted(own, key=lambda piece: (round(piece.at.real / height, 1), piece.at.imag)):
            rise = (piece.at.imag - baseline) / height
            if abs(rise) > 0.15 or piece.height < 0.8 * height:
                text += index(piece.text, rise > 0.25)
            else:
                is_parted = piece.at.real - end > 0.4 * height and piece.text[0] not in ",.)"
                text += " " * is_parted + piece.text
            end = max(end, piece.at.real + piece.width)
        lines.append(text.strip())
    return " ".join(lines)[:LONGEST]


def _together(cells: Sequence[Cell]) -> Iterator[list[Cell]]:
    """Cells are of one table if they lie between the same two rules with little between them, or if they touch."""
    near, left = Nearby(cells, lambda cell: cell.box), dict.fromkeys(cells)
    while left:
        table = [next(iter(left))]
        del left[table[0]]
        for cell in table:  # it grows on the way
            touching = near.within(cell.box, _JOINED)
            for other in near.within(cell.box, 2 * max(cell.box.width, cell.box.top - cell.box.bottom)):
                if other in left and len(cell.rules & other.rules) >= (1 if other in touching else 2):
                    table.append(other)
                    del left[other]
        yield table
