"""Reads a sense of turning that is written beside a number, in a cell or on a drawing: "cw", "по часовой", "↻"."""

from __future__ import annotations

import re
from functools import cache

from ..._record import record
from .words import any_spelling

_LONGEST = 200  # letters of a text that may hold a sense


@record
class WrittenSense:
    sign: int  # +1 anticlockwise, −1 clockwise
    before: str  # the rest of the text
    words: str
    after: str


def written_sense(text: str) -> WrittenSense | None:
    """The first sense that the text names."""
    match = _senses().search(text) if len(text) <= _LONGEST else None
    if not match:
        return None
    sign = 1 if match["anticlockwise"] else -1
    words = match[0].strip(" ,;-()")
    return WrittenSense(-sign if match["negation"] else sign, text[: match.start()], words, text[match.end() :])


def sense_in(text: str) -> int:
    """The sign of a sense that is all that the text says, and otherwise 0."""
    sense = written_sense(text)
    return sense.sign if sense and not sense.before and not sense.after else 0


def speaks_of_sense(text: str) -> bool:
    """Whether it seems to name a sense, even in words that `written_sense` does not know."""
    return bool(re.search(any_spelling("sense.sign"), text, re.IGNORECASE) or written_sense(text))


@cache
def _senses() -> re.Pattern[str]:
    lead, negation, anticlockwise, clockwise, hand = (
        any_spelling(f"sense.{key}") for key in ("lead", "negation", "anticlockwise", "clockwise", "hand")
    )
    opening = rf"(?<![^\W\d])(?<!/)(?:{lead}[ :-]+)?(?:(?P<negation>{negation}) )?"
    words = rf"{opening}(?:(?P<anticlockwise>{anticlockwise}|[↺⟲↶])|{clockwise}|[↻⟳↷])(?: ?{hand})?"
    return re.compile(rf"[ ,;]*(?:- )?\(?{words}\.?\)?(?![^\W\d])", re.IGNORECASE)
