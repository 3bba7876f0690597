"""Sets words as the runs of a slide's text, at a size that fits their box."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font

from ..._drawing.display import Words
from ..characters import printable
from ..docx.markup import slanted, slants

FONT = "Arial"
LEADING = 1.0  # of the font's own
_LINE = 1.25  # ems from line to line, with room for indices
_INDEX = 0.7  # of the size of the text
_BAR = "\u0304"


def runs(line: Words, language: str = "en") -> Iterator[tuple[str, int, bool]]:
    """Each piece of text, with how far it is raised in hundredths of its size, and whether it is italic.

    Indices cannot stand over each other. The upper one is the shorter, so it goes first.
    """
    for span, pieces in zip(line, slanted(line, language), strict=True):
        for text, italic in pieces:
            yield printable("".join(letter + _BAR for letter in text) if span.bar else text), 0, italic
        for index, rise in ((span.sup, 30), (span.sub, -25)):
            yield from ((printable(text), rise, italic) for text, italic in slants(index))


def fitting_size(line: Words, largest: float, width: float, height: float) -> float:
    """In points. PowerPoint shrinks text to its box only once it is edited, so the size must be right in the file."""
    lengths = [0.0]  # of the words, in ems, each with the space after it
    for text, rise, _ in runs(line):
        for piece in re.split("(?<= )", text):
            lengths[-1] += sum(map(_advance, piece)) * (_INDEX if rise else 1)
            if piece.endswith(" "):
                lengths.append(0.0)
    sizes = (halves / 2 for halves in range(math.floor(2 * largest), 2, -1))
    return next((size for size in sizes if _lines(lengths, width / size) * _LINE * size <= height), 1.0)


def _lines(lengths: list[float], width: float) -> int:
    count, filled = 1, 0.0
    for length in lengths:
        if filled and filled + length > width:
            count, filled = count + 1, 0.0
        broken, filled = divmod(filled + length, width)
        count += int(broken)
    return count


@cache
def _face() -> FT2Font:
    face = FT2Font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")))
    face.set_size(100, 72)
    return face


@cache
def _advance(character: str) -> float:
    """In ems of DejaVu Sans, which is wider than Arial and than the fonts that stand in for it."""
    if not _face().get_char_index(ord(character)):
        return 1.0
    return _face().load_char(ord(character)).linearHoriAdvance / 65536 / 100
