"""Puts a letter and its indices together again, where a file holds them as separate texts."""

from __future__ import annotations

import cmath
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .boxes import Box, Nearby
from .ink import Piece
from .text import LONGEST, flat, index

_SHORT = set("acemnopqrsuvwxyzπτυасеногпр,. ")  # letters with no ascender
_TAKES_LETTERS = "μkKкКmpPрРoOоОπ"
_JOINING = ",;=≈/()·×*+–-:"


@dataclass(frozen=True, eq=False)
class FoundLabel:
    text: str
    box: Box
    height: float
    baseline: float
    bar: bool = False
    upright: bool = True


def labels_of(pieces: Sequence[Piece]) -> list[FoundLabel]:
    by_angle: dict[int, list[Piece]] = {}
    for piece in dict.fromkeys(pieces):
        by_angle.setdefault(round(piece.angle * 50), []).append(piece)
    return [label for group in by_angle.values() for label in _lines(group)]


def _lines(pieces: Sequence[Piece]) -> Iterator[FoundLabel]:
    turn = cmath.rect(1, pieces[0].angle)
    level = sorted((replace(piece, at=piece.at / turn) for piece in pieces), key=lambda piece: piece.at.real)
    starts, taken = Nearby(level, lambda piece: Box.round([piece.at])), set[Piece]()
    for first in level:
        if first in taken:
            continue
        parts, text, end = [first], first.text, first.at.real + first.width
        taken.add(first)
        while len(text) < LONGEST:
            near = starts.within(Box.round([parts[-1].at, complex(end, first.at.imag)]), 1.6 * first.height)
            joined = ((piece, more) for piece in near if piece not in taken if (more := _more(parts, text, end, piece)))
            piece, more = next(joined, (first, ""))
            if not more:
                break
            taken.add(piece)
            parts.append(piece)
            text, end = text + more, max(end, piece.at.real + piece.width)
        box = Box.round(corner * turn for part in parts for corner in _corners(part))
        text = re.sub(r"([_^])\{([^{}]*)\}\1\{", r"\1{\2", text).strip()
        yield FoundLabel(text, box, first.height, first.at.imag, any(part.bar for part in parts), abs(turn - 1) < 0.1)


def _more(parts: Sequence[Piece], text: str, end: float, piece: Piece) -> str:
    """What `piece` adds to the line, or nothing if it is another label."""
    first, last = parts[0], parts[-1]
    gap, rise = (piece.at.real - end) / first.height, (piece.at.imag - first.at.imag) / first.height
    size = piece.height / first.height
    if piece.at.real < first.at.real + 0.2 * first.height:
        return ""
    if abs(rise) < 0.15 and 0.9 < size < 1.15:
        # A guessed width errs more the longer the text is.
        slack = 0.25 * last.width / first.height
        signs = text[-1] in _JOINING or piece.text.lstrip()[0] in _JOINING
        wordy = signs or re.search(r"[^\W\d_]{4}|=", flat(text))
        widest = 0.4 if piece.text[0] in ",;" else 1.3 if wordy else 0.12
        if not -0.6 - slack < gap < widest:
            return ""
        return f" {piece.text}" if gap > 0.3 else piece.text
    if not (-0.8 < rise < 1.0 and 0.35 < size < 1.05) or "{" in piece.text or piece.bar:
        return ""
    if re.fullmatch("[avw]", piece.text) and text[-1] not in _TAKES_LETTERS:  # the name of a vector, passing close
        return ""
    beside_index = last is not first and abs(piece.at.real - last.at.real) < 0.5 * first.height
    stacked = beside_index and abs(piece.at.imag - last.at.imag) > 0.5 * first.height and text.endswith("}")
    # No label is a bare number, so a number may stand further off.
    near = -0.7 < gap < (0.7 if re.fullmatch(r"[\d,]+", piece.text.strip()) else 0.3)
    follows = not text.endswith("}") or abs(piece.at.imag - last.at.imag) < 0.1 * first.height
    return index(piece.text, rise > 0.25) if stacked or (near and follows) else ""


def _corners(piece: Piece) -> list[complex]:
    letters = set(flat(piece.text))
    top = 0.7 if letters <= _SHORT else 1.0
    bottom = -0.3 if "_{" in piece.text or letters & set("gjpqyру") else 0.0
    indent = 0.5 * piece.height * (len(piece.text) - len(piece.text.lstrip()))
    across = (indent, max(indent, piece.width - 0.1 * piece.height))
    return [piece.at + complex(x, y * piece.height) for x in across for y in (bottom, top)]
