"""Reads a teacher's table of variants: for each, its name and the values that it puts into [given].

A fault in the header stops everything. A fault in a cell stops only that variant.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..._record import record
from ..._words.problems import Place, Problem, TaskError
from ..cell_values import decimal_marks, given_text, number_in, objection
from ..cells import Cell, read_grids, table_error
from ..given.replacing import InColumn
from ..spelling import excerpt, plain, suggestion
from .headings import GivenNames, PartedGrid, ends_in_unit, is_unit, is_word, layouts, unit_text

MOST_VARIANTS = 1000

Row = Mapping[int, Cell]


@record
class Variant:
    name: str
    place: Place
    given: Mapping[str, str]  # as `--set` would take them
    shown: Mapping[str, float | str]  # as the table has them, in the units of its headings
    faults: tuple[Problem, ...] = ()
    student: str = ""  # these two are the parts of its name, if the table has a column of students' names
    number: str = ""


@record
class VariantTable:
    units: Mapping[str, str]  # the [given] names that it sets, in its order, each with its heading's unit or ""
    variants: tuple[Variant, ...]
    warnings: tuple[Problem, ...]


def read_table(path: Path, known: Sequence[str], language: str) -> VariantTable:
    """`known` are the names of the task's [given]."""
    names = GivenNames(known)
    readings = [layout for grid in read_grids(path, language) for layout in layouts(grid, names)]
    readings = [layout for layout in readings if layout.score]
    if not readings:
        raise table_error(Place(str(path)), language, "no_header", known=known)
    # A workbook's selected sheet is read if it looks like a table at all; of a text's readings, the one that fits best.
    worksheets = list(dict.fromkeys(layout.grid.worksheet for layout in readings if layout.score > 1))
    candidates = [layout for layout in readings if not worksheets or layout.grid.worksheet == worksheets[0]]
    reader = _Reader(str(path), max(candidates, key=lambda layout: layout.score), names, language)
    if others := worksheets[1:]:
        values = {"read": worksheets[0], "others": others}
        reader.warnings.append(Problem(Place(str(path)), "batch.other_worksheets", values))
    return reader.table()


class _Reader:
    def __init__(self, file: str, layout: PartedGrid, names: GivenNames, language: str) -> None:
        self.file, self.layout, self.names, self.language = file, layout, names, language
        self.warnings: list[Problem] = []
        self.labels: list[int] = []  # the columns that name a variant
        self.columns: dict[str, int] = {}
        self.units: dict[str, str] = {}

    def table(self) -> VariantTable:
        self.read_header()
        rows = self.variant_rows()
        self.mind_units_above()
        if not rows:
            raise table_error(Place(self.file), self.language, "no_variants")
        if len(rows) > MOST_VARIANTS:
            raise table_error(Place(self.file), self.language, "too_many", count=len(rows), limit=MOST_VARIANTS)
        values = (row[column] for row in rows for column in self.columns.values() if column in row)
        marks = decimal_marks(values, self.layout.grid.separator)
        given = self.given(rows)
        variants = tuple(self.variant(row, number, given[number - 1], marks) for number, row in enumerate(rows, 1))
        return VariantTable(self.units, variants, tuple(self.warnings))

    def read_header(self) -> None:
        header = self.layout.header
        for column, cell in sorted(header.items()):
            if self.names.meaning(cell.text) == "":
                self.labels.append(column)
                continue
            name, unit = self.names.split(cell.text) or ("", "")
            if not name:
                raise self.error(cell, "unknown_heading", hint=suggestion(cell.text.split(",")[0], self.names.known))
            if name in self.columns:
                raise self.error(cell, "repeated_heading", name=name, first=header[self.columns[name]].address)
            self.columns[name] = column
            self.set_unit(name, unit, cell)
        if not self.columns:
            raise table_error(Place(self.file), self.language, "no_header", known=self.names.known)
        if not self.labels:  # The names may stand under an empty corner cell.
            self.labels = [min(self.columns.values()) - 1]

    def set_unit(self, name: str, unit: str, cell: Cell) -> None:
        if not is_unit(unit):
            raise self.error(cell, "unknown_unit", name=name, unit=excerpt(unit))
        self.units[name] = unit or self.units.get(name, "")

    def variant_rows(self) -> list[Row]:
        """The body without a row of units, rules of dashes, notes, and the header repeated for a new page."""
        rows: list[Row] = []
        for row in self.layout.body:
            if _texts(row) == _texts(self.layout.header) or all(set(plain(c.text)) == {"-"} for c in row.values()):
                continue
            if not rows and self.has_units(row):
                for name, column in self.columns.items():
                    if column in row:
                        self.set_unit(name, unit_text(row[column].text), row[column])
            elif self.is_note(row):
                self.warnings.append(self.problem(row[min(row)], "skipped"))
            else:
                rows.append(row)
        return rows

    def has_units(self, row: Row) -> bool:
        if any(is_word(row[column].text, "unit") for column in self.labels if column in row):
            return True
        cells = [row[column] for column in self.columns.values() if column in row]
        units = [unit_text(cell.text) for cell in cells]
        return any(unit and is_unit(unit) for unit in units) and all(number_in(cell) is None for cell in cells)

    def mind_units_above(self) -> None:
        """A unit above the header may belong to one column or to several, so it is pointed out and not guessed at."""
        for name, column in self.columns.items():
            cells = [row[column] for row in self.layout.above if column in row and ends_in_unit(row[column].text)]
            if cells and not self.units[name]:
                self.warnings.append(self.problem(cells[-1], "unit_above", name=name))

    def is_note(self, row: Row) -> bool:
        """A row of totals, one that has only a name, or one cell of words where several numbers belong."""
        first = row[min(row)]
        lone_words = len(row) == 1 < len(self.columns) and first.kind == "text" and number_in(first) is None
        return lone_words or is_word(first.text, "total") or all(column in self.labels for column in row)

    def cells(self, row: Row) -> dict[str, Cell]:
        return {name: row[c] for name, c in self.columns.items() if c in row and plain(row[c].text) != "-"}

    def given(self, rows: Sequence[Row]) -> list[dict[str, str]]:
        """Each row's values as `--set` would take them. The plain numbers of a column are read in one unit."""
        cells = [self.cells(row) for row in rows]
        given = [{name: given_text(cell, self.units[name]) for name, cell in row.items()} for row in cells]
        for name in self.columns:
            found = ((at, number_in(row[name])) for at, row in enumerate(cells) if name in row)
            numbers = {at: number for at, number in found if number is not None}
            values = InColumn.all_of([given[at][name] for at in numbers], list(numbers.values()))
            for at, value in zip(numbers, values, strict=True):
                given[at][name] = value
        return given

    def variant(self, row: Row, number: int, given: Mapping[str, str], marks: Collection[str]) -> Variant:
        label = " ".join(row[column].text for column in self.labels if column in row)
        place = Place(self.file, row[min(row)].line)
        cells = self.cells(row)
        shown = {name: cell.text if (value := number_in(cell)) is None else value for name, cell in cells.items()}
        faults = tuple(self.faults(row, cells, marks, place))
        variant = Variant(excerpt(label or str(number), 200), place, given, shown, faults)
        if student := self.texts_under(row, "student"):
            own = self.texts_under(row, "own_number") or self.texts_under(row, "variant", "student", "group")
            return replace(variant, student=student, number=own)
        return variant

    def texts_under(self, row: Row, kind: str, *but: str) -> str:
        """What the row has in the columns that name a variant and whose headings are of this kind."""
        headings = {column: cell.text for column, cell in self.layout.header.items() if column in self.labels}
        columns = [column for column, text in headings.items() if is_word(text, kind) and not is_word(text, *but)]
        return excerpt(" ".join(row[column].text for column in sorted(columns) if column in row), 200)

    def faults(self, row: Row, cells: Mapping[str, Cell], marks: Collection[str], place: Place) -> Iterator[Problem]:
        if strays := row.keys() - {*self.labels, *self.columns.values()}:
            yield self.problem(row[min(strays)], "no_heading")
            return  # The cells may have slipped out of their columns, so nothing more can be said of them.
        for name in self.columns:
            if name not in cells:
                yield Problem(place, "batch.empty", {"name": name})
            elif key := objection(cells[name], marks, self.names.known):
                yield self.problem(cells[name], key, name=name)

    def problem(self, cell: Cell, key: str, /, **values: object) -> Problem:
        values = {"cell": cell.address, "text": excerpt(cell.text), **values}
        return Problem(Place(self.file, cell.line), f"batch.{key}", values)

    def error(self, cell: Cell, key: str, /, **values: object) -> TaskError:
        return TaskError(self.problem(cell, key, **values), self.language)


def _texts(row: Row) -> dict[int, str]:
    return {column: cell.text for column, cell in row.items()}
