"""Fits text into a cell: wraps it, then reduces it, then squeezes it, and never cuts it."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from .alphabet import HEIGHT, PEN
from .display import Text, words
from .lettering import SMALLEST, extent, width

Box = tuple[float, float, float, float]  # left, bottom, right, top
Paragraph = tuple[str, float]  # a string and the height wanted for it

_SIZES = (20.0, 14.0, 10.0, 7.0, 5.0, 3.5, SMALLEST)  # GOST 2.304
# Room under and over a baseline, in heights; together they make the standard's line pitch of 1.7.
_BELOW, _ABOVE = 0.3, 1.4
_AFTER_HYPHEN = re.compile(r"(?<=[^\W\d]{3}-)(?=[^\W\d]{3})")  # in a compound word, but not in «АТ-312»


def fit(paragraphs: Sequence[Paragraph], room: Box, *, centred: bool = True, quarter_turns: int = 0) -> list[Text]:
    """The paragraphs one under another, with all their ink inside `room`, turned anticlockwise as asked."""
    left, bottom, right, top = room
    across, up = (top - bottom, right - left) if quarter_turns % 2 else (right - left, top - bottom)
    split = [(_split(string), height) for string, height in paragraphs]
    lines = _lines([(parts, height) for parts, height in split if parts], across, up)
    if not lines:
        return []
    low, high = _ink_levels(lines)
    # Capitals are centred and room is kept for tails, there or not, so that neighbouring cells share a baseline.
    low = min(low, lines[-1].at.imag - _BELOW * lines[-1].height)
    shift = -(lines[0].height + lines[-1].at.imag) / 2
    shift = min(max(shift, -up / 2 - low), up / 2 - high)
    middle, turn = complex(left + right, bottom + top) / 2, 1j**quarter_turns
    aligned = (_aligned(line, across, centred) for line in lines)
    return [
        replace(line, at=middle + (line.at + 1j * shift) * turn, angle=quarter_turns * math.pi / 2) for line in aligned
    ]


def _split(string: str) -> list[str]:
    """The pieces between which a line may break, each with the space after it. A no-break space is no such place."""
    spaced = "".join(" " if unicodedata.category(c) in ("Cc", "Zl", "Zp") else c for c in string)
    return [piece for word in spaced.split(" ") if word.strip() for piece in _AFTER_HYPHEN.split(word + " ")]


def _lines(paragraphs: list[tuple[list[str], float]], across: float, up: float) -> list[Text]:
    """The largest setting that fits; failing all, the smallest, in lines that are left too long."""
    if not paragraphs:
        return []
    texts = [parts for parts, _ in paragraphs]
    for heights in _size_choices([height for _, height in paragraphs]):
        lines = _stack(texts, heights, across)
        if _depth(lines) <= up and all(_length(line) <= across for line in lines):
            return lines
    while _depth(lines) > up and len(lines) > len(texts):
        across *= max(1.05, _depth(lines) / up / 2)
        lines = _stack(texts, heights, across)
    return lines


def _size_choices(wanted: list[float]) -> Iterator[tuple[float, ...]]:
    """Largest first. A paragraph that should be smaller than the one above stays so while it can."""
    for heights in product(*([height, *(size for size in _SIZES if size < height)] for height in wanted)):
        steps = zip(pairwise(wanted), pairwise(heights), strict=True)
        if all(lower < upper or lower <= SMALLEST for (first, second), (upper, lower) in steps if second < first):
            yield heights


def _stack(texts: list[list[str]], heights: Sequence[float], across: float) -> list[Text]:
    """Lines with the first baseline at y = 0."""
    lines: list[Text] = []
    for parts, height in zip(texts, heights, strict=True):
        for string in _wrap_evenly(parts, height, across):
            y = lines[-1].at.imag - _BELOW * lines[-1].height - _ABOVE * height if lines else 0.0
            lines.append(Text(words(string), 1j * y, height))
    return lines


def _wrap_evenly(parts: list[str], height: float, across: float) -> list[str]:
    """As few lines as `across` allows, of lengths as like as may be."""
    lines = _wrap(parts, height, across)
    for share in (0.9, 0.8, 0.7, 0.6) if len(lines) > 1 else ():
        narrower = _wrap(parts, height, across * share)
        if len(narrower) > len(lines):
            break
        lines = narrower
    return lines


def _wrap(parts: list[str], height: float, across: float) -> list[str]:
    lines: list[list[str]] = []
    used = math.inf
    for piece in parts:
        if used + extent(words(piece), height)[2] > across:
            lines.append([])
            used = 0.0
        lines[-1].append(piece)
        used += width(words(piece), height)
    return ["".join(line).rstrip(" ") for line in lines]


def _ink_levels(lines: list[Text]) -> tuple[float, float]:
    first, last = lines[0], lines[-1]
    return last.at.imag + extent(last.words, last.height)[1], extent(first.words, first.height)[3]


def _depth(lines: list[Text]) -> float:
    low, high = _ink_levels(lines)
    return high - low


def _length(line: Text) -> float:
    left, _, right, _ = extent(line.words, line.height)
    return right - left


def _aligned(line: Text, across: float, centred: bool) -> Text:
    """The line within ±across/2. Squeezing narrows the pen's path and not the pen."""
    pen = line.height * PEN / HEIGHT
    path = _length(line) - pen
    squeeze = (across - pen) / path if path > across - pen else 1.0
    start = -path * squeeze / 2 if centred else (pen - across) / 2
    x = start - (extent(line.words, line.height)[0] + pen / 2) * squeeze
    return replace(line, at=line.at + x, squeeze=squeeze)
