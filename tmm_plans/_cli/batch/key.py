"""Writes the answer key: a summary with a row per variant, and the velocities at all positions."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from statistics import median

from ..._export.workbook import Field, add_sheet, label, new_book, saved
from ..._words.catalogue import say
from .answers import Column, Position
from .variant import Outcome

_SECTIONS = ("driver", "speed", "omega", "acceleration", "epsilon", "reaction", "couple", "balancing", "lever")
_DIGITS = 4  # significant, in a column's typical value


def answer_key(title: str, units: Mapping[str, str], outcomes: Sequence[Outcome], language: str) -> bytes:
    """`units` has the table's columns, in its order, each with the unit of its header or ""."""
    book = new_book(title)
    analysed = [
        (outcome, position)
        for outcome in outcomes
        for position in (outcome.answers.analysed if outcome.answers else [Position("", {})])
    ]
    variant, position, *results = _results(analysed, language)
    owners = [outcome for outcome, _ in analysed]
    status = Field("", say(language, "batch.key.status"), [_status(outcome, language) for outcome in owners])
    fields = [variant, status, *_given(owners, units, language), position, *results]
    add_sheet(
        book,
        say(language, "batch.key.summary"),
        fields,
        ["failed" if owner.failure else None for owner in owners],
        "B3",
    )

    every = [(outcome, position) for outcome in outcomes if outcome.answers for position in outcome.answers.velocities]
    add_sheet(book, say(language, "batch.key.velocities"), _results(every, language), [None] * len(every), "C3")
    return saved(book)


def _status(outcome: Outcome, language: str) -> str:
    if outcome.failure:
        return outcome.failure.cause(language)
    return " ".join([say(language, "batch.key.solved"), *(warning.cause(language) for warning in outcome.warnings)])


def _given(outcomes: Sequence[Outcome], units: Mapping[str, str], language: str) -> list[Field]:
    """The table's columns as they were typed, then the task's other values."""
    band = say(language, "batch.sections.given")
    others = dict.fromkeys(name for outcome in outcomes for name in outcome.given if name not in units)
    return [
        *(Field(band, name, [o.variant.shown.get(name) for o in outcomes], unit=unit) for name, unit in units.items()),
        *(Field(band, name, [outcome.given.get(name) for outcome in outcomes]) for name in others),
    ]


def _results(rows: Sequence[tuple[Outcome, Position]], language: str) -> list[Field]:
    fields = [
        Field("", say(language, "batch.key.variant"), [label(outcome.variant.name) for outcome, _ in rows]),
        Field("", say(language, "batch.key.position"), [label(position.name) for _, position in rows]),
    ]
    columns = dict.fromkeys(column for _, position in rows for column in position.values)
    for column in sorted(columns, key=lambda column: _SECTIONS.index(column.section)):
        values = [position.values.get(column) for _, position in rows]
        # Most sliders are loaded through their pin, and a column of zero couples would tell nothing.
        if column.section != "couple" or any(values):
            fields.append(_result(column, values, language))
    return fields


def _result(column: Column, values: Sequence[float | None], language: str) -> Field:
    sizes = [abs(value) for value in values if value]
    decimals = max(0, _DIGITS - 1 - math.floor(math.log10(median(sizes)))) if sizes else 0
    band, unit = say(language, f"batch.sections.{column.section}"), say(language, f"batch.units.{column.unit}")
    return Field(band, column.symbol, values, column.subscript, unit, f"{0:.{decimals}f}")
