"""A marking as a short report for a person to read."""

from __future__ import annotations

import shutil
import textwrap
from collections.abc import Sequence

from ..._marking.result import Marking
from ..._marking.summary import footnotes, shortfalls, summary
from ..._project.mark_text import mark_columns
from ..._words.catalogue import say
from ..._words.console import Column, aligned

EXIT_STATUS = {"correct": 0, "wrong": 1, "incomplete": 3}
_WIDEST = 120


def report_text(marking: Marking, language: str) -> str:
    """The verdict comes first, then what it rests on, and last what is only for the record."""
    blocks = ["\n".join(_folded(sentence, "") for sentence in summary(marking, language))]
    blocks += (_folded(mark.message, f"{ordinal}. ") for ordinal, mark in enumerate(marking.errors, 1))
    blocks += (_list(*each) for each in shortfalls(marking, language))
    blocks.append(_table(marking, language))
    blocks += (_list(*each) for each in footnotes(marking, language))
    return "\n\n".join(blocks)


def _list(heading: str, sentences: Sequence[str]) -> str:
    return "\n".join((heading, *(_folded(sentence, "- ") for sentence in sentences)))


def _table(marking: Marking, language: str) -> str:
    columns = [
        Column(say(language, f"check.column.{name}"), "", texts, numeric=name in ("given", "expected"))
        for name, texts in mark_columns(marking, language).items()
    ]
    return aligned(columns)


def _folded(text: str, indent: str) -> str:
    width = max(min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST) - 1, 40)
    return textwrap.fill(
        text, width, initial_indent=indent, subsequent_indent=" " * len(indent), break_on_hyphens=False
    )
