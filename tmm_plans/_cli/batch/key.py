"""Writes the answer key: a summary with a row per variant, and the worksheets of the topics' results.

Results that lie in sections go into the summary, and the others onto a worksheet of their topic.
Teachers' formulas and scripts refer to the summary's columns by place and by heading, so further ones go at its end.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from ..._drawing.display import Span
from ..._export.workbook import Tint, Value, WorksheetColumn, add_sheet, label, new_book, saved
from ..._solution.topic import Result, Section
from ..._solution.wording import unit_text
from ..._task.spelling import primed_position_in
from ..._words.catalogue import Phrase, say, spelt
from .variant import Outcome

_DIGITS = 4  # significant, in a column's typical value
_ROUNDING_NOISE = 1e-10  # of a column's largest value


class _Row(NamedTuple):
    """A variant in one position."""

    outcome: Outcome
    position: str
    results: Sequence[Result]


def answer_key(title: str, units: Mapping[str, str], outcomes: Sequence[Outcome], language: str) -> bytes:
    """`units` has the table's columns, in its order, each with the unit of its header or ""."""
    book = new_book(title)
    rows = [row for outcome in outcomes for row in _analysed_rows(outcome)]
    tints: list[Tint] = ["failed" if row.outcome.failures else None for row in rows]
    add_sheet(book, say(language, "batch.key.summary"), _summary(rows, units, language), tints, "B3")

    for name, rows in _listed_rows(outcomes, language).items():
        fields = [
            _variants([row.outcome for row in rows], language),
            _positions([row.position for row in rows], language),
            *_sections(rows, language),
        ]
        add_sheet(book, name, fields, [None] * len(rows), "C3")

    for topic_title in dict.fromkeys(each for outcome in outcomes for each in outcome.results):
        for name, fields, corner in _topic_sheets(topic_title, outcomes, language):
            add_sheet(book, name, fields, [None] * len(fields[0].values), corner)
    return saved(book)


def _in_sections(outcome: Outcome) -> Iterator[tuple[Section, Result]]:
    for results in outcome.results.values():
        yield from ((result.section, result) for result in results if result.section)


def _analysed_rows(outcome: Outcome) -> Iterator[_Row]:
    """A variant that has failed, or that analyses no position, has one row all the same."""
    for position in outcome.analysed or ("",):
        results = [result for _, result in _in_sections(outcome) if result.position in (position, None)]
        yield _Row(outcome, position, results)


def _listed_rows(outcomes: Sequence[Outcome], language: str) -> dict[str, list[_Row]]:
    """The rows of each worksheet that lists some sections in every position, by its name."""
    worksheets: dict[str, list[_Row]] = {}
    for outcome in outcomes:
        listed: dict[tuple[str, str], list[Result]] = {}
        for section, result in _in_sections(outcome):
            if section.worksheet:
                listed.setdefault((spelt(language, section.worksheet), result.position or ""), []).append(result)
        for (name, position), results in listed.items():
            worksheets.setdefault(name, []).append(_Row(outcome, position, results))
    return worksheets


def _summary(rows: Sequence[_Row], units: Mapping[str, str], language: str) -> list[WorksheetColumn]:
    outcomes, positions = [row.outcome for row in rows], [row.position for row in rows]
    status = WorksheetColumn(
        "", say(language, "batch.key.status"), [_status(outcome, language) for outcome in outcomes]
    )
    understood, typed = _given(outcomes, units, language)
    fields = [_variants(outcomes, language), status, *understood]
    if any(positions):
        fields.append(_positions(positions, language))
    return [*fields, *_sections(rows, language), *typed]


def _variants(outcomes: Sequence[Outcome], language: str) -> WorksheetColumn:
    return WorksheetColumn(
        "", say(language, "batch.key.variant"), [label(outcome.variant.name) for outcome in outcomes]
    )


def _positions(names: Sequence[str], language: str) -> WorksheetColumn:
    return WorksheetColumn("", say(language, "batch.key.position"), [label(name) for name in names])


def _status(outcome: Outcome, language: str) -> str:
    if outcome.failures:
        return " ".join(failure.cause(language) for failure in outcome.failures)
    return " ".join([say(language, "batch.key.solved"), *(warning.cause(language) for warning in outcome.warnings)])


def _given(
    outcomes: Sequence[Outcome], units: Mapping[str, str], language: str
) -> tuple[list[WorksheetColumn], list[WorksheetColumn]]:
    """All values as they were understood, the table's first; and the table's columns as typed, where that differs."""
    understood, typed = [], []
    for name in dict.fromkeys([*units, *(name for outcome in outcomes for name in outcome.given)]):
        unit = next(filter(None, (outcome.given_units.get(name) for outcome in outcomes)), "")
        values = [_understood(outcome, name, unit) for outcome in outcomes]
        shown = [outcome.variant.shown.get(name) for outcome in outcomes]
        heading_unit = units.get(name, "")
        if name in units and _differ(values, shown, outcomes):
            # Its heading is the table's own, unless that is the bare name, which the understood value has.
            heading = name if heading_unit else f"({name})"
            typed.append(WorksheetColumn(say(language, "batch.sections.typed"), heading, shown, unit=heading_unit))
            heading_unit = ""
        elif name in units:
            values = list(shown)  # They are the same, and a variant that could not be read has only this.
        band = ", ".join(filter(None, (say(language, "batch.sections.given"), unit)))
        understood.append(WorksheetColumn(band, name, values, unit=heading_unit))
    return understood, typed


def _understood(outcome: Outcome, name: str, column_unit: str) -> Value:
    """A number in the column's unit. A position such as 7', or a value in another unit, is text."""
    if name not in outcome.given:
        return None
    if position := primed_position_in(outcome.variant.given.get(name, "")):
        return position
    value, unit = float(f"{outcome.given[name]:.14g}"), outcome.given_units.get(name, "")
    return value if unit in ("", column_unit) else f"{value:g} {unit}"


def _differ(values: Sequence[Value], shown: Sequence[Value], outcomes: Sequence[Outcome]) -> bool:
    return any(value != cell for value, cell, outcome in zip(values, shown, outcomes, strict=True) if outcome.given)


def _sections(rows: Sequence[_Row], language: str) -> Iterator[WorksheetColumn]:
    """A column for each symbol of each section, under the band of the section's title."""
    sections: dict[str, Section] = {}
    columns: dict[tuple[str, Span, str], list[Value]] = {}
    for index, row in enumerate(rows):
        for result in row.results:
            assert result.section
            band = spelt(language, result.section.title)
            sections[band] = result.section
            column = (band, result.symbol or Span(spelt(language, result.name)), result.unit)
            columns.setdefault(column, [None] * len(rows))[index] = _cell(result, language)
    for band, symbol, unit in sorted(columns, key=lambda column: sections[column[0]].place):
        values = columns[band, symbol, unit]
        if sections[band].shown_if_zero or any(values):
            yield WorksheetColumn(
                band,
                symbol.base,
                values,
                symbol.sub,
                unit_text(unit, language),
                _number_format(values),
                mark=symbol.sup,
            )


def _topic_sheets(
    title: str, outcomes: Sequence[Outcome], language: str
) -> Iterator[tuple[str, list[WorksheetColumn], str]]:
    """Each worksheet's name, columns and first cell that scrolls: one for the topic, and one for its positions."""
    whole: list[tuple[Outcome, list[Result]]] = []
    placed: list[tuple[Outcome, str, list[Result]]] = []
    for outcome in outcomes:
        by_position: dict[str | None, list[Result]] = {}
        for result in outcome.results.get(title, ()):
            if not result.section:
                by_position.setdefault(result.position, []).append(result)
        whole.append((outcome, by_position.get(None, [])))
        placed += [(outcome, name, results) for name, results in by_position.items() if name is not None]
    if fields := list(_result_fields([results for _, results in whole], language)):
        yield title, [_variants(outcomes, language), *fields], "B2"
    if placed:
        fields = [
            _variants([outcome for outcome, _, _ in placed], language),
            _positions([name for _, name, _ in placed], language),
            *_result_fields([results for _, _, results in placed], language),
        ]
        yield say(language, "batch.key.positions", title=title), fields, "C2"


def _result_fields(rows: Sequence[Sequence[Result]], language: str) -> Iterator[WorksheetColumn]:
    """A column for each result that some variant has a value of."""
    cells = [{(spelt(language, result.name), result.unit): _cell(result, language) for result in row} for row in rows]
    for name, unit in dict.fromkeys(column for row in cells for column in row):
        values = [row.get((name, unit)) for row in cells]
        if any(value is not None for value in values):
            yield WorksheetColumn(
                "", name, values, unit=unit_text(unit, language), number_format=_number_format(values), wordy=True
            )


def _cell(result: Result, language: str) -> Value:
    return spelt(language, result.value) if isinstance(result.value, Phrase) else result.value


def _number_format(values: Sequence[Value]) -> str:
    """As many decimals as the column's typical value needs; none for counts."""
    sizes = [abs(value) for value in values if isinstance(value, float) and value]
    if not sizes:
        return "0"
    typical = median(size for size in sizes if size > _ROUNDING_NOISE * max(sizes))
    decimals = min(max(0, _DIGITS - 1 - math.floor(math.log10(typical))), 10)
    return f"{0:.{decimals}f}"
