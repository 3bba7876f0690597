"""A marking as a short report for a person to read."""

from __future__ import annotations

import cmath
import math
import shutil
import textwrap
from collections.abc import Sequence
from itertools import groupby

from ..._answers.table.words import plan_name
from ..._marking.answers import MECHANISM
from ..._marking.result import Mark, Marking
from ..._marking.summary import footnotes, shortfalls, summary
from ..._solution import wording
from ..._solution.rounding import to_decimals
from ..._words.catalogue import number, say
from ..._words.console import Column, aligned

EXIT_STATUS = {"correct": 0, "wrong": 1, "incomplete": 3}
_WIDEST = 120


def report_text(marking: Marking, language: str) -> str:
    """The verdict comes first, then what it rests on, and last what is only for the record."""
    marks = marking.marks
    several = len({mark.position for mark in marks if mark.position}) > 1
    blocks = ["\n".join(_folded(sentence, "") for sentence in summary(marking, language))]
    blocks += (_folded(mark.message, f"{ordinal}. ") for ordinal, mark in enumerate(marking.errors, 1))
    blocks += (_list(*each) for each in shortfalls(marking, language))
    blocks.append(_table(marks, several, marking.hints_only, language))
    blocks += (_list(*each) for each in footnotes(marking, language))
    return "\n\n".join(blocks)


def _list(heading: str, sentences: Sequence[str]) -> str:
    return "\n".join((heading, *(_folded(sentence, "- ") for sentence in sentences)))


def plan_text(mark: Mark, language: str) -> str:
    """The mark's plan or topic, as a table of answers may name it."""
    if mark.plan == MECHANISM:
        return say(language, f"check.plan.{MECHANISM}")
    return mark.title or plan_name(mark.plan, mark.links, language)


def cause_text(mark: Mark, language: str) -> str:
    return say(language, f"marking.cause.{mark.cause or 'unknown'}")


def unit_text(mark: Mark, language: str) -> str:
    return wording.unit_text(mark.unit, language)


def value_text(value: float | complex, mark: Mark, language: str) -> str:
    if not cmath.isfinite(value):
        return "—"
    if isinstance(value, complex):
        return _vector_text(value - (mark.pole or 0), language)
    if mark.title:  # it is calculated
        return number(round(value, 10), language, 5)
    # No ruler reads finer than a tenth of a millimetre.
    return number(to_decimals(value, 1), language, 8) if mark.unit == "mm" else number(round(value, 10), language)


def _vector_text(vector: complex, language: str) -> str:
    """As a ruler and a protractor find it: a point from its pole, and a force from its tail."""
    length = to_decimals(abs(vector), 1)
    angle = round(math.degrees(cmath.phase(vector))) % 360
    return f"{number(length, language, 8)} ∠{angle}°" if length else "0"


def _table(marks: Sequence[Mark], with_positions: bool, hints_only: bool, language: str) -> str:
    plans = [plan_text(mark, language) for mark in marks]
    cells = {
        "position": [mark.position for mark in marks],
        "plan": [text for plan, run in groupby(plans) for text in (plan, *[""] * (len(list(run)) - 1))],
        "item": [mark.symbol or mark.item for mark in marks],
        "given": [value_text(mark.given, mark, language) for mark in marks],
        "expected": [value_text(mark.expected, mark, language) for mark in marks],
        "unit": [unit_text(mark, language) for mark in marks],
        "status": [say(language, f"check.status.{mark.status}") for mark in marks],
    }
    columns = [
        Column(say(language, f"check.column.{name}"), "", texts, numeric=name in ("given", "expected"))
        for name, texts in cells.items()
        if (with_positions or name != "position") and not (hints_only and name == "expected")
    ]
    return aligned(columns)


def _folded(text: str, indent: str) -> str:
    width = max(min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST) - 1, 40)
    return textwrap.fill(
        text, width, initial_indent=indent, subsequent_indent=" " * len(indent), break_on_hyphens=False
    )
