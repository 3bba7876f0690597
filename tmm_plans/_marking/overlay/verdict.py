"""The words with which a marked-up drawing opens and ends: whose it is, the verdict, and what that rests on."""

from __future__ import annotations

from ..._drawing.display import BLACK, View, words
from ..._drawing.paragraphs import Paragraph
from ..._words.catalogue import say
from ..result import Marking
from ..summary import footnotes, shortfalls, summary
from .flow import WORDS, Section
from .ink import RED
from .text import HEADING, SMALL, indexed

_MOST_FOOTNOTES = 12  # under one heading; the report has them all


def verdict_section(marking: Marking, whose: str, language: str) -> Section:
    """Every part that was handed in is counted here, so those that have no plan to draw are told of too."""
    verdict = say(language, f"check.verdict.{marking.verdict}")
    title = f"{whose}: {verdict}" if whose else verdict.capitalize()
    heading = Paragraph(words(title), HEADING, RED if marking.errors else BLACK)
    text = [Paragraph(words(" ".join(summary(marking, language))), SMALL, above=1.0)]
    counts = [
        say(language, "overlay.part", title=part.title, right=part.right, count=part.right + part.wrong)
        for part in marking.parts
        if part.is_given
    ]
    if counts:
        text.append(Paragraph(words(say(language, "overlay.parts", parts="; ".join(counts))), SMALL))
    for name, sentences in shortfalls(marking, language):
        text.append(Paragraph(words(name), above=1.5))
        text += (Paragraph(indexed(f"– {sentence}"), SMALL, loose=True) for sentence in sentences)
    return Section(View(WORDS, ()), [heading], text)


def footnote_sections(marking: Marking, language: str) -> list[Section]:
    """One section, or none."""
    text = []
    for name, sentences in footnotes(marking, language):
        more = ["…"] if len(sentences) > _MOST_FOOTNOTES else []
        text.append(Paragraph(words(" ".join((name, *sentences[:_MOST_FOOTNOTES], *more))), SMALL, above=1.0))
    return [Section(View(WORDS, ()), (), text)] if text else []
