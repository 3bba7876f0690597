"""Writes on one line the fractions that are drawn as texts over and under a bar."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from .arrows import near_lines
from .boxes import Box, Nearby
from .labels import labels_of
from .leaders import ends_clear
from .model import Ink, InkLine, Piece
from .text import flat

_TYPED_BAR = re.compile(r"\s*(?:[_—–―─-]{3,}|[—―─]{2})\s*")
_LEADS_TO_FRACTION = re.compile(r"=|(?:[≈·×*+−–(,;:-]|(?<!\w)\d+)\s*$")  # an equation, a sign or a number
_MOST_NEAR = 100  # texts by one bar; more than that are a heap
_MOST_BARS = 3000  # that are tried on a page


def with_fractions(ink: Ink) -> Ink:
    """Each fraction becomes one piece, (a)/(b), on the baseline of the lettering beside it. Its bar goes."""
    level = [piece for piece in ink.pieces if abs(piece.angle) < 0.02]
    if not level:
        return ink
    lines = [line for path in ink.paths for line in path]
    near, others, height = Nearby(level, lambda piece: Box.round(piece.corners)), near_lines(lines), ink.text_height
    bars: dict[InkLine, Piece | None] = {
        line: None
        for line, *more in ink.paths
        if not more and abs((line.head - line.tail).imag) < 0.03 * line.length and 0.3 < line.length / height < 60
    }
    for piece in level:
        if _TYPED_BAR.fullmatch(piece.text):
            start = piece.at + 1j * piece.height * (-0.15 if "_" in piece.text else 0.4)
            bars[InkLine(start, start + piece.width)] = piece
        elif piece.underlined:
            start = piece.at - 0.2j * piece.height
            bars[InkLine(start, start + piece.width)] = None
    used, fractions = set[object](), []
    for bar in sorted(bars, key=lambda bar: -bar.length)[:_MOST_BARS]:
        box = Box.round([bar.tail, bar.head])
        close = near.within(box, 3 * height)[:_MOST_NEAR]
        around = [piece for piece in close if piece not in used and piece is not bars[bar]]
        if (beside := _beside(box, around)) is None:
            continue
        over, under = _terms(box, [piece for piece in around if piece is not beside], beside.height)
        if over and under and not bar.arrows and ends_clear(bar, others):
            used |= {bar, bars[bar], *over, *under}
            text = f"({_text(over)})/({_text(under)})"
            fractions.append(Piece(text, complex(box.left, beside.at.imag), beside.height, box.width, measured=True))
    pieces = [piece for piece in ink.pieces if piece not in used]
    return replace(ink, pieces=[*pieces, *fractions], paths=[path for path in ink.paths if path[0] not in used])


def _beside(bar: Box, pieces: Sequence[Piece]) -> Piece | None:
    """A fraction's bar is at the waist of the lettering beside it, as an underline or a vector's bar is not."""
    found = []
    for piece in pieces:
        slack = 0 if piece.measured else 0.25 * piece.width
        before, after = bar.left - piece.at.real - piece.width, piece.at.real - bar.right
        touches = -0.5 * piece.height - slack < before < 1.5 * piece.height + slack and piece.at.real < bar.left
        touches = touches and bool(_LEADS_TO_FRACTION.search(flat(piece.text)))
        if touches or (-0.5 < after / piece.height < 1.5 and piece.text.lstrip()[0] in "=≈·×*"):
            found += [piece] if 0.05 < (bar.top - piece.at.imag) / piece.height < 0.78 else []
    return max(found, key=lambda piece: piece.height, default=None)


def _terms(bar: Box, pieces: Sequence[Piece], height: float) -> tuple[list[Piece], list[Piece]]:
    """The numerator and the denominator, each with its indices."""
    inside = [
        piece
        for piece in pieces
        if bar.left - height < piece.at.real and bar.left < piece.at.real + piece.width / 2 < bar.right + height / 3
        if piece.width < 1.3 * bar.width + height
    ]
    over = _nearest_line([piece for piece in inside if piece.at.imag + piece.height / 2 > bar.top], bar, height)
    under = _nearest_line([piece for piece in inside if piece.at.imag + piece.height / 2 < bar.top], bar, height)
    ends = [end.real for piece in (*over, *under) for end in piece.corners]
    fills = ends and bar.width < 1.3 * (max(ends) - min(ends)) + 2 * height
    return (over, under) if fills else ([], [])


def _nearest_line(pieces: Sequence[Piece], bar: Box, height: float) -> list[Piece]:
    def gap(piece: Piece) -> float:
        return max(piece.at.imag - bar.top, bar.top - piece.at.imag - piece.height)

    close = [piece for piece in pieces if gap(piece) < 0.9 * height and 0.4 < piece.height / height < 1.2]
    if not close:
        return []
    main = max(close, key=lambda piece: (round(piece.height / height, 1), -gap(piece)))
    return [piece for piece in pieces if -0.6 < (piece.at.imag - main.at.imag) / main.height < 0.95]


def _text(pieces: Sequence[Piece]) -> str:
    return " ".join(label.text for label in sorted(labels_of(pieces), key=lambda label: label.box.left))
