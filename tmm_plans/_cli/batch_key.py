"""Writes the answer key: a summary with a row per variant, and the velocities at all positions."""

from __future__ import annotations

import datetime
import io
import math
import re
import textwrap
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from statistics import median
from typing import Any, cast

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from .._words.catalogue import say
from .batch_answers import Column, Position
from .batch_variant import Outcome

Value = float | str | None

_SECTIONS = ("driver", "speed", "omega", "acceleration", "epsilon", "reaction", "couple", "balancing", "lever")
_EPOCH = datetime.datetime(1980, 1, 1)  # the earliest that a zip file can record
_DIGITS = 4  # significant, in a column's typical value
_WIDEST = 48  # a column, in characters; longer text wraps
_A4 = 9  # the file format's number for it
_MOST_LINES = 12
_LINE_HEIGHT = 15  # points
_BOLD = Font(name="Calibri", size=11, bold=True)
_INDEX = InlineFont(rFont="Calibri", sz=11, b=True, vertAlign="subscript")
_BASE = InlineFont(rFont="Calibri", sz=11, b=True)
_HEADER_FILL = PatternFill("solid", fgColor="E7ECF2")
_FAILED_FILL = PatternFill("solid", fgColor="FCE4E0")
_RULE = Side("thin", color="9AA5B1")
_CENTRED = Alignment(horizontal="center", vertical="center", wrap_text=True)
_WRAPPED = Alignment(horizontal="left", indent=1, wrap_text=True)


@dataclass(frozen=True)
class _Field:
    """A column of a worksheet: the band above it (none for words), its own heading, and its cells from the top."""

    band: str
    symbol: str
    values: Sequence[Value]
    index: str = ""
    unit: str = ""
    number_format: str = "General"

    @property
    def after_index(self) -> str:
        return f", {self.unit}" if self.unit else ""


def answer_key(title: str, units: Mapping[str, str], outcomes: Sequence[Outcome], language: str) -> bytes:
    """`units` has the table's columns, in its order, each with the unit of its header or ""."""
    book = Workbook(write_only=True)
    book.properties.title = _literal(title)
    book.properties.creator = "tmm-plans"
    book.properties.created = book.properties.modified = _EPOCH

    analysed = [
        (outcome, position)
        for outcome in outcomes
        for position in (outcome.answers.analysed if outcome.answers else [Position("", {})])
    ]
    variant, position, *results = _results(analysed, language)
    owners = [outcome for outcome, _ in analysed]
    status = _Field("", say(language, "batch.key.status"), [_status(outcome, language) for outcome in owners])
    fields = [variant, status, *_given(owners, units, language), position, *results]
    _add_sheet(book, say(language, "batch.key.summary"), fields, [bool(owner.failure) for owner in owners], "B3")

    every = [(outcome, position) for outcome in outcomes if outcome.answers for position in outcome.answers.velocities]
    _add_sheet(book, say(language, "batch.key.velocities"), _results(every, language), [False] * len(every), "C3")
    return _saved(book)


def _status(outcome: Outcome, language: str) -> str:
    if outcome.failure:
        return outcome.failure.cause(language)
    return " ".join([say(language, "batch.key.solved"), *(warning.cause(language) for warning in outcome.warnings)])


def _given(outcomes: Sequence[Outcome], units: Mapping[str, str], language: str) -> list[_Field]:
    """The table's columns as they were typed, then the task's other values."""
    band = say(language, "batch.sections.given")
    others = dict.fromkeys(name for outcome in outcomes for name in outcome.given if name not in units)
    return [
        *(_Field(band, name, [o.variant.shown.get(name) for o in outcomes], unit=unit) for name, unit in units.items()),
        *(_Field(band, name, [outcome.given.get(name) for outcome in outcomes]) for name in others),
    ]


def _results(rows: Sequence[tuple[Outcome, Position]], language: str) -> list[_Field]:
    fields = [
        _Field("", say(language, "batch.key.variant"), [_label(outcome.variant.name) for outcome, _ in rows]),
        _Field("", say(language, "batch.key.position"), [_label(position.name) for _, position in rows]),
    ]
    columns = dict.fromkeys(column for _, position in rows for column in position.values)
    for column in sorted(columns, key=lambda column: _SECTIONS.index(column.section)):
        values = [position.values.get(column) for _, position in rows]
        # Most sliders are loaded through their pin, and a column of zero couples would tell nothing.
        if column.section != "couple" or any(values):
            fields.append(_result(column, values, language))
    return fields


def _result(column: Column, values: Sequence[float | None], language: str) -> _Field:
    sizes = [abs(value) for value in values if value]
    decimals = max(0, _DIGITS - 1 - math.floor(math.log10(median(sizes)))) if sizes else 0
    band, unit = say(language, f"batch.sections.{column.section}"), say(language, f"batch.units.{column.unit}")
    return _Field(band, column.symbol, values, column.subscript, unit, f"{0:.{decimals}f}")


def _label(name: str) -> Value:
    """A plain number goes in as a number, to sort and look up as one; "007" stays as it is."""
    return int(name) if re.fullmatch(r"0|[1-9][0-9]{0,8}", name) else name or None


def _add_sheet(book: Workbook, title: str, fields: Sequence[_Field], failed: Sequence[bool], corner: str) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = corner
    sheet.auto_filter.ref = f"A2:{get_column_letter(len(fields))}{len(failed) + 2}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", _A4
    sheet.print_title_rows, sheet.print_title_cols = "1:2", "A:A"
    sheet.row_dimensions[1].height = 3 * _LINE_HEIGHT
    sheet.row_dimensions[2].height = 1.4 * _LINE_HEIGHT
    for number, field in enumerate(fields, 1):
        sheet.column_dimensions[get_column_letter(number)].width = _width(field)
    sheet.append(_bands(sheet, fields))
    sheet.append([_header_cell(sheet, _heading(field)) for field in fields])
    for row, has_failed in enumerate(failed):
        # LibreOffice does not fit a row to its wrapped text on opening.
        lines = max(len(textwrap.wrap(str(field.values[row]), _WIDEST - 4)) for field in fields if not field.band)
        if lines > 1:
            sheet.row_dimensions[row + 3].height = min(lines, _MOST_LINES) * _LINE_HEIGHT
        sheet.append([_body_cell(sheet, field, row, has_failed) for field in fields])


def _bands(sheet: Any, fields: Sequence[_Field]) -> list[Any]:
    cells: list[Any] = []
    for band, members in groupby(fields, key=lambda field: field.band):
        first, count = len(cells) + 1, len(list(members))
        cells += [_header_cell(sheet, None if number else band or None) for number in range(count)]
        if band and count > 1:
            sheet.merged_cells.add(f"{get_column_letter(first)}1:{get_column_letter(len(cells))}1")
    return cells


def _heading(field: _Field) -> str | CellRichText:
    if not field.index:
        return field.symbol + field.after_index
    parts = ((_BASE, field.symbol), (_INDEX, field.index), (_BASE, field.after_index))
    return CellRichText([TextBlock(font, _literal(text)) for font, text in parts if text])


def _width(field: _Field) -> float:
    """Room for the heading with its filter button, for the band's longest word, and for the cells."""
    heading = len(field.symbol + field.index + field.after_index) + 3
    band = max(map(len, field.band.split()), default=0) + 1 if field.unit and not field.index else 0
    cells = (_length(value, field.number_format) for value in field.values)
    return min(_WIDEST, max(heading, band, *cells) + 2)


def _length(value: Value, number_format: str) -> int:
    if isinstance(value, str) or value is None:
        return len(value or "")
    return len(f"{value:.8g}") if number_format == "General" else len(f"{value:.0f}") + len(number_format) - 1


def _header_cell(sheet: Any, text: str | CellRichText | None) -> Any:
    cell = _cell(sheet, text)
    cell.font, cell.fill, cell.alignment = _BOLD, _HEADER_FILL, _CENTRED
    cell.border = Border(left=_RULE, right=_RULE, bottom=_RULE)
    return cell


def _body_cell(sheet: Any, field: _Field, row: int, failed: bool) -> Any:
    cell = _cell(sheet, field.values[row])
    cell.number_format = field.number_format
    if not field.band:
        cell.alignment = _WRAPPED
    if failed:
        cell.fill = _FAILED_FILL
    return cell


def _cell(sheet: Any, value: Value | CellRichText) -> Any:
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, cast(Any, value))  # the stubs do not know of rich text
    cell = WriteOnlyCell(sheet, _literal(value))
    cell.data_type = "s"  # openpyxl takes "=…" for a formula and "#N/A" for an error
    if value.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # and so would Excel, once the cell is edited
    return cell


def _literal(text: str) -> str:
    """XML cannot hold control characters, and Excel would read _x0041_ as the letter A."""
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", "".join(c if c.isprintable() else " " for c in text))


def _saved(book: Workbook) -> bytes:
    """`Workbook.save` stamps the time on the document and on each part, so the parts are packed here."""
    draft, result = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as parts, zipfile.ZipFile(result, "w") as archive:
        for name in parts.namelist():
            entry = zipfile.ZipInfo(name, _EPOCH.timetuple()[:6])
            entry.create_system = 0
            archive.writestr(entry, parts.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
