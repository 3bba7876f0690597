"""How much room text and formulas will take in a word processor, in points, without asking one."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import matplotlib
from fontTools.ttLib import TTFont

from ..._drawing.display import Span, Words
from ..._drawing.document import Brackets, Formula, Fraction, Power, Root, System, Underlined
from ..characters import printable
from .math import needs_equation

DOUBT = 0.025  # of a line's length. Lines in STIX, which comes with matplotlib, are within 1.5 % of Times New Roman
_INDEX = 0.67  # of the size of the text
_MATH_WIDTH = 1.12  # Cambria Math against Times
_SPACE = re.compile("( )")
_BREAKS = re.compile(r"( |(?<=[^\W\d]-)(?=[^\W\d]))")
_MAY_BREAK = re.compile("( |(?<=[-–—/])(?=[^ ]))")


class Range(NamedTuple):
    """Word processors differ; each is expected to fall between the two."""

    least: float
    most: float

    def plus(self, least: float, most: float) -> Range:
        return Range(self.least + least, self.most + most)


class Extent(NamedTuple):
    """Of a formula, in sizes of its type."""

    width: float
    above: float  # the baseline
    below: float


def text_width(text: str, size: float) -> float:
    advances = _advances()
    return size * sum(advances.get(character, 1.0) for character in printable(text))


def word_widths(line: Words, size: float) -> list[float]:
    """Of the stretches between spaces."""
    return [width for width, _ in _stretches(line, size, _SPACE)]


def line_width(line: Words, size: float) -> float:
    widths = word_widths(line, size)
    return sum(widths) + (len(widths) - 1) * text_width(" ", size)


def line_count(line: Words, size: float, room: float, first: float = 0.0) -> Range:
    """`first` is the indent of the first line."""
    space = text_width(" ", size)
    # Word narrows the spaces of a justified line to take one more word in.
    least = _lines(_stretches(line, size, _MAY_BREAK), 0.75 * space, room * (1 + DOUBT), first)
    return Range(least, _lines(_stretches(line, size, _BREAKS), space, room * (1 - DOUBT), first))


def extent(formula: Formula) -> Extent:
    """As Word sets it, or a little larger."""
    parts = [Extent(0.0, 0.8, 0.25), *map(_extent, formula)]
    return Extent(sum(p.width for p in parts), max(p.above for p in parts), max(p.below for p in parts))


def _extent(term: str | Span | Fraction | Power | Root | Brackets | Underlined | System) -> Extent:
    match term:
        case str():
            return Extent(_MATH_WIDTH * text_width(term, 1), 0.8, 0.25)
        case Span():
            above = 1.0 if term.sup or term.bar else 0.8
            return Extent(_MATH_WIDTH * _symbol_width(term) + 0.1, above, 0.4 if term.sub else 0.25)
        case Fraction():
            over, under = extent(term.over), extent(term.under)
            width = max(over.width, under.width) + 0.2
            return Extent(width, over.above + over.below + 0.45, under.above + under.below - 0.1)
        case Power():
            width, above, below = extent(term.base)
            return Extent(width + _INDEX * _MATH_WIDTH * text_width(term.exponent, 1), above + 0.2, below)
        case Root():
            width, above, below = extent(term.inside)
            return Extent(width + 0.8, above + 0.45, below + 0.3)  # the sign grows in steps
        case Brackets():
            width, above, below = extent(term.inside)
            return Extent(width + 0.9, above + 0.1, below + 0.1)
        case Underlined():
            width, above, below = extent(term.inside)
            return Extent(width, above, below + 0.25 * term.lines)
        case System():
            rows = [extent(row) for row in term.rows]
            half = sum(row.above + row.below + 0.3 for row in rows) / 2
            return Extent(max((row.width for row in rows), default=0) + 0.8, half + 0.3, half - 0.3)


def _symbol_width(span: Span) -> float:
    return text_width(span.base, 1) + _INDEX * max(text_width(span.sub, 1), text_width(span.sup, 1))


def _stretches(line: Words, size: float, breaks: re.Pattern[str]) -> list[tuple[float, bool]]:
    """The widths between places where the line can break, and whether a space stands before each."""
    widths, spaced = [0.0], [False]
    for span in line:
        if span.sub or span.sup or span.bar:
            widths[-1] += _symbol_width(span) * size * (_MATH_WIDTH if needs_equation(span) else 1)
            continue
        first, *rest = breaks.split(printable(span.base))
        widths[-1] += text_width(first, size)
        spaced += map(bool, rest[::2])
        widths += (text_width(piece, size) for piece in rest[1::2])
    return list(zip(widths, spaced, strict=True))


def _lines(stretches: list[tuple[float, bool]], space: float, room: float, first: float) -> int:
    count, used = 1, first
    for number, (width, spaced) in enumerate(stretches):
        used += space * spaced + width
        if number and width and used > room:
            count, used = count + 1, width
        while width and used > room:  # a word longer than the line is cut
            count, used = count + 1, used - room
    return count


@cache
def _advances() -> dict[str, float]:
    with TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", "STIXGeneral.ttf")) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[name][0] / em for code, name in font.getBestCmap().items()}
