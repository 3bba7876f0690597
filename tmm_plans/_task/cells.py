"""Reads a CSV, XLSX or ODS file into grids of cells, knowing nothing yet of what the cells mean."""

from __future__ import annotations

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from .._record import record
from .._words.problems import Place, Problem, TaskError
from .decoding import read_text

MOST_CELLS = 200_000
MOST_UNPACKED_MB = 30
SEPARATORS = ";\t,|"  # in order of preference: a comma may be a decimal mark

_HIDDEN_ROWS = 100  # are enough to tell whether a hidden worksheet holds anything
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@record
class Cell:
    """A cell that is not empty. A formula is one whose value the file does not hold."""

    text: str
    line: int  # in the file, for messages
    column: int  # from 0
    kind: Literal["text", "number", "date", "formula", "error"] = "text"

    @property
    def address(self) -> str:
        """As a spreadsheet shows it: C5."""
        letters, number = "", self.column + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.line}"


@record
class Grid:
    """One reading of the file: a worksheet, or the text split at one separator."""

    rows: tuple[dict[int, Cell], ...]  # none of them empty
    worksheet: str | None = None
    separator: str | None = None
    is_hidden: bool = False

    def transposed(self) -> Grid:
        columns: dict[int, dict[int, Cell]] = {}
        for index, row in enumerate(self.rows):
            for column, cell in row.items():
                columns.setdefault(column, {})[index] = cell
        return Grid(tuple(columns[column] for column in sorted(columns)), self.worksheet, self.separator)


def table_error(place: Place, language: str, key: str, /, **values: object) -> TaskError:
    return TaskError(Problem(place, f"batch.{key}", values), language)


def read_grids(path: Path, language: str, code_page: str | None = None, hidden: bool = False) -> list[Grid]:
    """Every reading of the file, the likeliest first. Its first bytes tell the format, whatever its suffix.

    `hidden` asks for a workbook's hidden worksheets too.
    """
    try:
        with path.open("rb") as file:
            signature = file.read(4)
    except OSError as error:
        raise table_error(Place(str(path)), language, "no_table") from error
    if signature == _OLD_OFFICE:
        raise table_error(Place(str(path)), language, "unreadable")
    if signature != _ZIP:
        return _splittings(path, language, code_page)
    return [grid for grid in _worksheets(path, language) if hidden or not grid.is_hidden]


def _splittings(path: Path, language: str, code_page: str | None) -> list[Grid]:
    text = read_text(path, language, code_page)
    declared = re.match(r'"?sep=([^\w" ])"?\s*\n', text)
    try:
        return [
            Grid(_rows(_split(text, separator), path, language), separator=separator)
            for separator in (declared[1] if declared else SEPARATORS)
        ]
    except csv.Error as error:
        raise table_error(Place(str(path)), language, "unreadable") from error


def _split(text: str, separator: str) -> Iterator[list[Cell]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    line = 1
    for row in reader:
        yield [Cell(_tidy(field), line, column) for column, field in enumerate(row) if field]
        line = reader.line_num + 1


def _worksheets(path: Path, language: str) -> list[Grid]:
    from .ods import is_ods

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_MB * 2**20:
                raise _too_large(path, language)
            if is_ods(archive):
                return list(_read_ods(archive, path, language))
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that openpyxl does not keep
            return _read_workbook(path, language)
    except TaskError:
        raise
    except Exception as error:  # openpyxl meets a damaged file with whatever its parsers happen to raise
        raise table_error(Place(str(path)), language, "unreadable") from error


def _read_ods(archive: zipfile.ZipFile, path: Path, language: str) -> Iterator[Grid]:
    from .ods import worksheets_in

    for name, is_hidden, rows in worksheets_in(archive):
        lines = ([Cell(_tidy(text), line, column, kind) for text, line, column, kind in row] for row in rows)
        yield Grid(_rows(lines, path, language), _tidy(name), is_hidden=is_hidden)


def _read_workbook(path: Path, language: str) -> list[Grid]:
    """Read twice, since openpyxl gives a cell's formula or its saved value but never both."""
    from openpyxl import load_workbook

    content = path.read_bytes()
    with (
        closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as values,
        closing(load_workbook(io.BytesIO(content), read_only=True)) as formulas,
    ):
        grids = []
        for sheet in sorted(values.worksheets, key=lambda sheet: sheet is not values.active):
            is_hidden, lines = sheet.sheet_state != "visible", _worksheet_cells(sheet, formulas[sheet.title])
            rows = _rows(islice(lines, _HIDDEN_ROWS) if is_hidden else lines, path, language)
            grids.append(Grid(rows, _tidy(sheet.title), is_hidden=is_hidden))
        return grids


def _worksheet_cells(values: Any, formulas: Any) -> Iterator[list[Cell]]:
    # Some programs record a wrong size for the sheet, and openpyxl would trust it.
    values.reset_dimensions()
    formulas.reset_dimensions()
    for line, (saved_row, typed_row) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        yield [
            _worksheet_cell(saved, line, column)
            for column, (saved, typed) in enumerate(zip(saved_row, typed_row, strict=True))
            # A formula that came out as empty text has the type "str", and is an empty cell.
            if saved.value is not None or (typed.data_type == "f" and saved.data_type != "str")
        ]


def _worksheet_cell(cell: Any, line: int, column: int) -> Cell:
    value = cell.value
    if value is None:
        return Cell("=", line, column, "formula")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), line, column, "date")
    if cell.data_type == "e" or isinstance(value, bool):
        return Cell(_tidy(str(value)), line, column, "error")
    if isinstance(value, int | float):
        return Cell(f"{value:.15g}", line, column, "number")  # Excel itself keeps 15 digits
    return Cell(_tidy(str(value)), line, column)


def _rows(lines: Iterable[list[Cell]], path: Path, language: str) -> tuple[dict[int, Cell], ...]:
    rows, count = [], 0
    for cells in lines:
        if row := {cell.column: cell for cell in cells if cell.text}:
            rows.append(row)
            count += len(row)
        if count > MOST_CELLS:
            raise _too_large(path, language)
    return tuple(rows)


def _too_large(path: Path, language: str) -> TaskError:
    return table_error(Place(str(path)), language, "too_large", cells=MOST_CELLS, megabytes=MOST_UNPACKED_MB)


def _tidy(text: str) -> str:
    """On one line and with nothing invisible, so that it is safe in a terminal, a drawing and a workbook."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else " " for c in text if unicodedata.category(c) != "Cf")
    return " ".join(unicodedata.normalize("NFC", text).split())
