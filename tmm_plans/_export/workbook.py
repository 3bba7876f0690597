"""Writes XLSX tables: the same input gives the same bytes, and a user's text never becomes a formula."""

from __future__ import annotations

import datetime
import io
import re
import textwrap
import zipfile
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import Any, Literal, cast

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.writer.excel import ExcelWriter

from .._record import record

Value = float | str | None
Tint = Literal["failed", "noted"] | None

_EPOCH = datetime.datetime(1980, 1, 1)  # the earliest that a zip file can record
_INPUT_WIDTH = 12  # characters
_WORDY_WIDTH = 18
_BOLD_WIDTH = 1.25  # of a bold Cyrillic letter, in the digits that a column is measured by
_A4 = 9  # the file format's number for it
_NARROW_MARGIN = 0.4  # inches
_MOST_LINES = 12
_LINE_HEIGHT = 15  # points
_BOLD = Font(name="Calibri", size=11, bold=True)
_INDEX = InlineFont(rFont="Calibri", sz=11, b=True, vertAlign="subscript")
_MARK = InlineFont(rFont="Calibri", sz=11, b=True, vertAlign="superscript")
_BASE = InlineFont(rFont="Calibri", sz=11, b=True)
_HEADER_FILL = PatternFill("solid", fgColor="E7ECF2")
_TINTS = {"failed": PatternFill("solid", fgColor="FCE4E0"), "noted": PatternFill("solid", fgColor="FFF8DC")}
_RULE = Side("thin", color="9AA5B1")
_CENTRED = Alignment(horizontal="center", vertical="center", wrap_text=True)
_WRAPPED = Alignment(horizontal="left", indent=1, wrap_text=True)


@record
class WorksheetColumn:
    """A column of a worksheet: the band above it (none for words), its own heading, and its cells from the top."""

    band: str
    symbol: str
    values: Sequence[Value]
    index: str = ""
    unit: str = ""
    number_format: str = "General"
    inputs: Collection[int] = ()  # the rows that are to be filled in
    widest: int = 48  # in characters; longer text wraps
    mark: str = ""  # a superscript, after the index
    wordy: bool = False  # its heading is a phrase, which wraps over a narrow column of results

    @property
    def after_index(self) -> str:
        return f", {self.unit}" if self.unit else ""


def new_book(title: str) -> Workbook:
    book = Workbook(write_only=True)
    book.properties.title = _literal(title)
    book.properties.creator = "tmm-plans"
    book.properties.created = book.properties.modified = _EPOCH
    return book


def label(name: str) -> Value:
    """A plain number goes in as a number, to sort and look up as one; "007" stays as it is."""
    return int(name) if re.fullmatch(r"0|[1-9][0-9]{0,8}", name) else name or None


def add_sheet(
    book: Workbook,
    title: str,
    fields: Sequence[WorksheetColumn],
    tints: Sequence[Tint],
    corner: str,
    printed: int = 0,
) -> None:
    """`tints` has an entry for each row; `corner` is the first cell that scrolls.

    If `printed` is given, so many columns are printed, across one page.
    """
    sheet = book.create_sheet(title)
    top = 1 + any(field.band for field in fields)
    if printed:
        sheet.print_area = f"A1:{get_column_letter(printed)}{len(tints) + top}"
        sheet.oddHeader.left.text, sheet.oddHeader.right.text = "&A", "&P / &N"  # the worksheet's name, and the page
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins.left = sheet.page_margins.right = _NARROW_MARGIN
        sheet.print_options.gridLines = True
    sheet.freeze_panes = corner
    sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(fields))}{len(tints) + top}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", _A4
    sheet.print_title_rows, sheet.print_title_cols = f"1:{top}", "A:A"
    sheet.row_dimensions[1].height = 3 * _LINE_HEIGHT
    sheet.row_dimensions[top].height = (0.4 + max(len(_heading_lines(field)) for field in fields)) * _LINE_HEIGHT
    for number, width in enumerate(_widths(fields), 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    if top > 1:
        sheet.append(_bands(sheet, fields))
    sheet.append([_header_cell(sheet, _heading(field)) for field in fields])
    for row, tint in enumerate(tints):
        # LibreOffice does not fit a row to its wrapped text on opening.
        lines = max(len(textwrap.wrap(str(field.values[row]), field.widest - 4)) for field in fields if not field.band)
        if lines > 1:
            sheet.row_dimensions[row + top + 1].height = min(lines, _MOST_LINES) * _LINE_HEIGHT
        sheet.append([_body_cell(sheet, field, row, tint) for field in fields])


def _bands(sheet: Any, fields: Sequence[WorksheetColumn]) -> list[Any]:
    cells: list[Any] = []
    for band, members in groupby(fields, key=lambda field: field.band):
        first, count = len(cells) + 1, len(list(members))
        cells += [_header_cell(sheet, None if number else band or None) for number in range(count)]
        if band and count > 1:
            sheet.merged_cells.add(f"{get_column_letter(first)}1:{get_column_letter(len(cells))}1")
    return cells


def _heading(field: WorksheetColumn) -> str | CellRichText:
    if not field.index:
        return field.symbol + field.after_index
    parts = ((_BASE, field.symbol), (_INDEX, field.index), (_MARK, field.mark), (_BASE, field.after_index))
    return CellRichText([TextBlock(font, _literal(text)) for font, text in parts if text])


def _heading_lines(field: WorksheetColumn) -> list[str]:
    text = field.symbol + field.index + field.mark + field.after_index
    return textwrap.wrap(text, _WORDY_WIDTH, break_long_words=False) if field.wordy else [text]


def _widths(fields: Sequence[WorksheetColumn]) -> Iterator[float]:
    """The columns under a band are together wide enough for its longest word."""
    for band, members in groupby(fields, key=lambda field: field.band):
        widths = [_width(field) for field in members]
        lacking = _BOLD_WIDTH * max(map(len, band.split()), default=0) + 2 - sum(widths)
        yield from (width + max(0, lacking) / len(widths) for width in widths)


def _width(field: WorksheetColumn) -> float:
    """Room for the heading with its filter button, and for the cells."""
    heading = max(map(len, _heading_lines(field))) + 3
    cells = (_length(value, field.number_format) for value in field.values)
    return min(field.widest, max(heading, _INPUT_WIDTH if field.inputs else 0, *cells) + 2)


def _length(value: Value, number_format: str) -> int:
    if isinstance(value, str) or value is None:
        return len(value or "")
    return len(f"{value:.8g}") if number_format == "General" else len(f"{value:.0f}") + len(number_format) - 1


def _header_cell(sheet: Any, text: str | CellRichText | None) -> Any:
    cell = _cell(sheet, text)
    cell.font, cell.fill, cell.alignment = _BOLD, _HEADER_FILL, _CENTRED
    cell.border = Border(left=_RULE, right=_RULE, bottom=_RULE)
    return cell


def _body_cell(sheet: Any, field: WorksheetColumn, row: int, tint: Tint) -> Any:
    cell = _cell(sheet, field.values[row])
    cell.number_format = field.number_format
    is_result = field.wordy and not isinstance(field.values[row], str)
    if not field.band and not is_result:
        cell.alignment = _WRAPPED
    if row in field.inputs:
        cell.fill, cell.border = _TINTS["noted"], Border(_RULE, _RULE, _RULE, _RULE)
    elif tint:
        cell.fill = _TINTS[tint]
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


def saved(book: Workbook) -> bytes:
    """`Workbook.save` stamps the time on the document and on each part, so the parts are packed here."""
    draft, result = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as parts, zipfile.ZipFile(result, "w") as archive:
        for name in parts.namelist():
            entry = zipfile.ZipInfo(name, _EPOCH.timetuple()[:6])
            entry.create_system = 0
            archive.writestr(entry, parts.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
