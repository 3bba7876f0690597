"""The verdict in words, as the report, the marked-up drawing, the workbook and the page all give it."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Sequence

from .._words.catalogue import say
from .result import Marking

Listed = tuple[str, Sequence[str]]  # a heading, and the sentences under it
_LONGEST_SHORTFALL, _LONGEST_FOOTNOTE = 900, 220  # letters of a sentence; the JSON has each whole


def summary(marking: Marking, language: str) -> list[str]:
    """The verdict, and how much of the solution it is a verdict on."""
    counts = Counter(mark.status for mark in marking.marks)
    values = {status: counts[status] for status in ("ok", "wrong", "follows")}
    verdict = say(language, f"verdict.summary.{marking.verdict}", count=len(marking.marks), **values)
    shown, due = sum(part.shown for part in marking.parts), sum(part.due for part in marking.parts)
    if not due:
        return [verdict]
    sentences = [f"{verdict} {say(language, 'verdict.extent', shown=shown, due=due)}"]
    if absent := [part.title for part in marking.parts if not part.is_given and not part.required]:
        sentences.append(say(language, "verdict.not_given", parts=absent))
    return sentences


def shortfalls(marking: Marking, language: str) -> list[Listed]:
    """What keeps the answers from being correct, mistakes apart."""
    return _listed(language, _LONGEST_SHORTFALL, missing=marking.missing, unjudged=marking.unjudged)


def footnotes(marking: Marking, language: str) -> list[Listed]:
    """What does not bear on the verdict."""
    lists = {"remarks": marking.remarks, "understood": marking.understood, "aside": marking.aside}
    return _listed(language, _LONGEST_FOOTNOTE, **lists)


def _listed(language: str, longest: int, /, **lists: Sequence[str]) -> list[Listed]:
    return [
        (
            say(language, f"verdict.heading.{name}"),
            [textwrap.shorten(each, longest, placeholder=" …") for each in texts],
        )
        for name, texts in lists.items()
        if texts
    ]
