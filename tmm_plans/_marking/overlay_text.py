"""Sets paragraphs in lines of a given width."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from .._drawing import lettering
from .._drawing.display import BLACK, Colour, Span, Text, Words, words

_LEADING = 1.75  # of the height of capitals
_BREAKS = re.compile(r"(?!(?<=\d) \w{1,2}\b) (?!—)")  # a unit stays with its number, and a dash with the word before
# How a message types a symbol on one line: aᵏ_B3B2, n_CB, Fⁿ21, Fi5, ω2, pb3.
_SYMBOL = re.compile(r"\b(?:([^\W\d_])([ⁿᵏʳᵗ]?)(?:_([^\W_]+)|(\d+|(?<=[FPM])(?:i|и|ін)\d+))|([a-zπ]{2})(\d+))\b")
_RAISED = str.maketrans("ⁿᵏʳᵗ", "nkrτ")


@dataclass(frozen=True)
class Paragraph:
    """Once it is wrapped, also one line."""

    words: Words
    height: float = 3.5
    colour: Colour = BLACK
    above: float = 0.0
    symbols: bool = False  # its typed indices are to be set as indices

    @property
    def depth(self) -> float:
        return self.above + _LEADING * self.height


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


def squeezed(string: str, at: complex, height: float, width: float) -> Text:
    """One line, narrowed a little and then cut short if it must be."""
    line, kept = words(string), len(string)
    while (length := lettering.width(line, height)) > width / 0.7:
        kept = min(kept - 1, int(kept * width / 0.7 / length))
        line = words(string[:kept] + "…")
    return Text(line, at, height, squeeze=min(1.0, width / (length or 1)))


def _lines(paragraph: Paragraph, width: float) -> Iterator[Words]:
    line: Words = ()
    for word in _pieces(paragraph, width):
        longer = _joined(line, word)
        if line and lettering.width(longer, paragraph.height) > width:
            yield line
            longer = word
        line = longer
    if line:
        yield line


def _indexed(word: str) -> Words:
    spans, end = list[Span](), 0
    for found in _SYMBOL.finditer(word):
        base, raised = word[end : found.start()] + (found[1] or found[5]), (found[2] or "").translate(_RAISED)
        spans.append(Span(base, found[3] or found[4] or found[6], raised))
        end = found.end()
    return (*spans, Span(word[end:])) if word[end:] else tuple(spans)


def _joined(line: Words, word: Words) -> Words:
    """Plain letters stay in one span, which CAD shows as one text."""
    if not line:
        return word
    if line[-1] == Span(line[-1].base):
        return (*line[:-1], replace(word[0], base=f"{line[-1].base} {word[0].base}"), *word[1:])
    return words(line, " ", word)


def _pieces(paragraph: Paragraph, width: float) -> Iterator[Words]:
    """Its words; one that is longer than a line, in parts. A line with indices is a formula, and stays whole."""
    if paragraph.words != words(paragraph.words[0].base):
        yield paragraph.words
        return
    for word in filter(None, _BREAKS.split(paragraph.words[0].base.replace("\n", " "))):
        while word:
            count = min(len(word), int(width))
            while count > 1 and (length := lettering.width(words(word[:count]), paragraph.height)) > width:
                count = max(1, min(count - 1, int(count * width / length)))
            yield _indexed(word[:count]) if paragraph.symbols else words(word[:count])
            word = word[count:]
