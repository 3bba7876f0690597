"""The lettering of messages and of the overlay's head."""

from __future__ import annotations

import re

from ..._drawing import lettering
from ..._drawing.display import Span, Text, Words, words

HEADING, SMALL = 5.0, 2.5  # mm

# How a message types a symbol on one line: aᵏ_B3B2, n_CB, Fⁿ21, Fi5, ω2, pb3.
_SYMBOL = re.compile(r"\b(?:([^\W\d_])([ⁿᵏʳᵗ]?)(?:_([^\W_]+)|(\d+|(?<=[FPM])(?:i|и|ін)\d+))|([a-zπ]{2})(\d+))\b")
_RAISED = str.maketrans("ⁿᵏʳᵗ", "nkrτ")


def squeezed(string: str, at: complex, height: float, width: float) -> Text:
    """One line, narrowed a little and then cut short if it must be."""
    line, kept = words(string), len(string)
    while (length := lettering.width(line, height)) > width / 0.7:
        kept = min(kept - 1, int(kept * width / 0.7 / length))
        line = words(string[:kept] + "…")
    return Text(line, at, height, squeeze=min(1.0, width / (length or 1)))


def indexed(message: str) -> Words:
    """With its typed indices set as indices."""
    spans, end = list[Span](), 0
    for found in _SYMBOL.finditer(message):
        base, raised = message[end : found.start()] + (found[1] or found[5]), (found[2] or "").translate(_RAISED)
        spans.append(Span(base, found[3] or found[4] or found[6], raised))
        end = found.end()
    return (*spans, Span(message[end:])) if message[end:] else tuple(spans)
