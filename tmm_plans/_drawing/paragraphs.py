"""Sets paragraphs in lines of a given width."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from .._record import record
from . import lettering
from .display import BLACK, Colour, Span, Text, Words, words

_LEADING = 1.75  # of the height of capitals
_INDEXED_LEADING = 2.0  # room for a subscript over the next line's superscript or vector bar
_BREAKS = re.compile(r"(?!(?<=\d) \w{1,2}\b) (?!—)")  # a unit stays with its number, and a dash with the word before


@record
class Paragraph:
    """Once it is wrapped, also one line."""

    words: Words
    height: float = 3.5
    colour: Colour = BLACK
    above: float = 0.0
    loose: bool = False  # its lines are far enough apart for any indices

    @property
    def depth(self) -> float:
        return self.above + (_INDEXED_LEADING * max(self.height, 3.3) if self.loose else _LEADING * self.height)


def wrapped(paragraphs: Iterable[Paragraph], width: float) -> list[Paragraph]:
    return [
        replace(paragraph, words=line, above=0.0 if number else paragraph.above)
        for paragraph in paragraphs
        for number, line in enumerate(_lines(paragraph, width - 0.3 * paragraph.height))  # the last letter leans out
    ]


def depth(lines: Iterable[Paragraph]) -> float:
    return sum(line.depth for line in lines)


def lettered(lines: Sequence[Paragraph], corner: complex) -> list[Text]:
    """Downwards from the top left `corner`."""
    texts = []
    for line in lines:
        corner -= 1j * line.depth
        texts.append(Text(line.words, corner + 0.5j * line.height, line.height, colour=line.colour))
    return texts


def _lines(paragraph: Paragraph, width: float) -> Iterator[Words]:
    line: Words = ()
    for word in (piece for long in _words(paragraph.words) for piece in _pieces(long, paragraph.height, width)):
        longer = _joined(_joined(line, words(" ")), word) if line else word
        if line and lettering.width(longer, paragraph.height) > width:
            yield line
            longer = word
        line = longer
    if line:
        yield line


def _words(line: Words) -> Iterator[Words]:
    word: Words = ()
    for span in line:
        *whole, last = [span.base] if span.bar else _BREAKS.split(span.base.replace("\n", " "))
        for part in whole:
            if word := _joined(word, words(part) if part else ()):
                yield word
            word = ()
        if last or span.sub or span.sup:
            word = _joined(word, (replace(span, base=last),))
    if word:
        yield word


def _joined(line: Words, word: Words) -> Words:
    """Plain letters stay in one span, which CAD shows as one text."""
    if line and word and line[-1] == Span(line[-1].base) and not word[0].bar:
        return (*line[:-1], replace(word[0], base=line[-1].base + word[0].base), *word[1:])
    return line + word


def _pieces(word: Words, height: float, width: float) -> Iterator[Words]:
    """A plain word that is longer than a line, in parts."""
    if word != words(rest := word[0].base):
        yield word
        return
    while rest:
        count = min(len(rest), max(1, int(width)))
        while count > 1 and (length := lettering.width(words(rest[:count]), height)) > width:
            count = max(1, min(count - 1, int(count * width / length)))
        yield words(rest[:count])
        rest = rest[count:]
