"""Reads a student's table of ruler readings, coordinates and calculated results, CSV or XLSX."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..._marking.answers import PLANS, Answers, Calculated, PlanKind, Reading
from ..._record import record
from ..._solution.topic import Topic
from ..._task.cell_values import decimal_marks
from ..._task.cells import Cell, Grid, read_grids
from ..._task.spelling import excerpt, position_in, suggestion
from ..._task.units import unit_named
from ..._words.catalogue import Phrase, say
from ..._words.problems import Place, Problem, TaskError
from .numbers import WrittenNumber, is_filled
from .units import ReadingUnit, measure_of, paper_millimetres
from .words import column_of, plan_of, topic_of

LARGEST = 1e12
MOST_READINGS = 5000
_NUMBERS = ("value", "x", "y")
_LONGEST_ITEM = 60
_MINUTES = re.compile(r"""° ?(?P<minutes>[0-5]?[0-9](?:[.,][0-9]+)?)'(?: ?(?P<seconds>[0-5]?[0-9])(?:''|["″]))?""")

Row = Mapping[int, Cell]


@record
class _Layout:
    grid: Grid
    header: int  # an index of the grid's rows


def read_answer_table(path: Path, language: str, topics: Sequence[Topic] = ()) -> Answers:
    """Of a workbook, every visible worksheet that has the headings is read. A row may name one of the `topics`."""
    grids = read_grids(path, language, "cp1251")  # by its letters alone, pв3 would pass for the Western pâ3
    layouts = [layout for grid in grids if (layout := _headed(grid))]
    if not layouts:
        key = "check.no_header" if any(grid.rows for grid in grids) else "check.empty"
        raise TaskError(Problem(Place(str(path)), key), language)
    if layouts[0].grid.worksheet is None:
        layouts = [max(layouts, key=lambda layout: len(_columns(layout.grid.rows[layout.header])))]
    found = {}
    for layout in layouts:
        file = f"{path} [{layout.grid.worksheet}]" if len(layouts) > 1 else str(path)
        if own := list(_Reader(file, layout, language, topics).readings()):
            found[layout.grid.worksheet] = own
    readings = tuple(reading for own in found.values() for reading in own)
    if not 0 < len(readings) <= MOST_READINGS:
        key = "check.too_many" if readings else "check.empty"
        raise TaskError(Problem(Place(str(path)), key, {"limit": MOST_READINGS}), language)
    return Answers(
        str(path),
        tuple(each for each in readings if isinstance(each, Reading)),
        (Phrase("check.worksheets", {"names": list(found)}),) if len(found) > 1 else (),
        tuple(each for each in readings if isinstance(each, Calculated)),
    )


def _headed(grid: Grid) -> _Layout | None:
    return next((_Layout(grid, index) for index, row in enumerate(grid.rows) if _is_header(row)), None)


def _is_header(row: Row) -> bool:
    columns = _columns(row)
    return {"plan", "item"} <= columns and not columns.isdisjoint(_NUMBERS)


def _columns(row: Row) -> set[str]:
    return {found[0] for cell in row.values() if (found := column_of(cell.text))}


class _Reader:
    def __init__(self, file: str, layout: _Layout, language: str, topics: Sequence[Topic]) -> None:
        self.file, self.grid, self.language, self.topics = file, layout.grid, language, topics
        self.body = layout.grid.rows[layout.header + 1 :]
        self.read_header(layout.grid.rows[layout.header])
        numbers = [self.columns[name] for name in _NUMBERS if name in self.columns]
        figures = [WrittenNumber.read(row[column]).figures for row in self.body for column in numbers if column in row]
        self.marks = decimal_marks(figures, self.grid.separator)
        self.has_points = any("." in cell.text for cell in figures)

    def read_header(self, header: Row) -> None:
        self.header = header
        self.columns: dict[str, int] = {}
        for column, cell in header.items():
            name, unit = column_of(cell.text) or ("", "")
            if name in self.columns:
                raise self.error(cell, "batch.repeated_heading", name=cell.text, first=self.heading(name).address)
            # One column holds lengths, μ and ω, so no other unit can be true of all of it.
            if name in _NUMBERS and unit and paper_millimetres(unit) != 1:
                raise self.error(cell, "check.heading_unit")
            if name:
                self.columns[name] = column

    def heading(self, name: str) -> Cell:
        return self.header[self.columns[name]]

    def readings(self) -> Iterator[Reading | Calculated]:
        above: dict[str, Cell] = {}
        for row in self.body:
            if _is_header(row):  # repeated for a new page, or that of a second table with other columns
                self.read_header(row)
                continue
            cells = {name: row[c] for name, c in self.columns.items() if c in row and is_filled(row[c])}
            above = ({} if "plan" in cells else above) | {
                key: cells[key] for key in ("plan", "position") if key in cells
            }
            self.mind_strays(row)
            if not cells.keys().isdisjoint(_NUMBERS):
                yield self.reading(above | cells)

    def mind_strays(self, row: Row) -> None:
        """A number that has slipped out of its column must not pass for a comment."""
        last = max(self.columns[name] for name in _NUMBERS if name in self.columns)
        stray = row.get(last + 1)
        if not stray or stray.column in self.columns.values():
            return
        written = WrittenNumber.read(stray)
        numeric = not written.objection(".,") and (not written.unit or self.is_unit(written.unit))
        if stray.column not in self.header and (numeric or self.is_unit(stray.text)):
            raise self.error(stray, "batch.no_heading")
        whole = last in row and re.fullmatch("[-+]?[0-9]+", row[last].text)
        if numeric and whole and self.grid.separator == "," and (not self.has_points or max(row) > max(self.header)):
            raise self.error(stray, "check.split_number", before=row[last].text)

    def reading(self, cells: Mapping[str, Cell]) -> Reading | Calculated:
        first = next(cells[name] for name in _NUMBERS if name in cells)
        if "item" not in cells:
            raise self.error(first, "check.no_item")
        item = excerpt(cells["item"].text, _LONGEST_ITEM)
        if "plan" not in cells:
            raise self.error(cells["item"], "check.no_plan", known=self.plans)
        place = Place(self.file, first.line)
        if topic := topic_of(cells["plan"].text, self.topics):
            return self.calculated(topic, item, place, cells)
        plan, links = self.plan(cells["plan"])
        position = self.position(cells.get("position"))
        reading = Reading(plan, item, place, at=self.point(cells, item), position=position, links=links)
        if "value" not in cells:
            return reading
        written = self.written(cells["value"], item)
        unit = written.unit or (cells["unit"].text if "unit" in cells else "")
        if not (measure := measure_of(unit, plan) if unit else ReadingUnit(1)):
            raise self.error(cells["value" if written.unit else "unit"], "check.unit", name=item, unit=excerpt(unit))
        value = self.bounded(measure.of(written.number), cells["value"], item)
        return replace(reading, value=value, on_paper=measure.on_paper if unit else None, signed=written.signed)

    def calculated(self, topic: Topic, item: str, place: Place, cells: Mapping[str, Cell]) -> Calculated:
        if "x" in cells or "y" in cells:
            raise TaskError(Problem(place, "marking.not_a_point", {"item": item}), self.language)
        written = self.written(cells["value"], item)
        value, unit = written.number, written.unit or (cells["unit"].text if "unit" in cells else "")
        if arc := _MINUTES.fullmatch(unit):
            minutes = float(arc["minutes"].replace(",", ".")) + float(arc["seconds"] or 0) / 60
            value, unit = value + (-minutes if written.figures.text.startswith("-") else minutes) / 60, "°"
        value = self.bounded(value, cells["value"], item)
        return Calculated(topic.name, item, place, value, unit, self.position(cells.get("position")))

    @property
    def plans(self) -> list[str]:
        """What the column of plans may hold."""
        plans = [say(self.language, f"check.plan.{plan}") for plan in PLANS]
        return [*plans, *(topic.name for topic in self.topics)]

    def is_unit(self, text: str) -> bool:
        return any(measure_of(text, plan) for plan in PLANS) or bool(self.topics and unit_named(text))

    def plan(self, cell: Cell) -> tuple[PlanKind, tuple[str, ...]]:
        if not (found := plan_of(cell.text)):
            raise self.error(cell, "check.unknown_plan", hint=suggestion(cell.text, self.plans))
        return found

    def position(self, cell: Cell | None) -> str | None:
        if cell is None:
            return None
        if (name := position_in(re.sub(r"^'|[.,]0+$", "", cell.text))) is None:
            raise self.error(cell, "check.position")
        return name

    def point(self, cells: Mapping[str, Cell], item: str) -> complex | None:
        coordinates = {axis: self.coordinate(cells, axis, item) for axis in "xy" if axis in cells}
        if len(coordinates) == 1:
            (axis,) = coordinates
            raise self.error(cells[axis], "check.lone_coordinate", name=item, has=axis, lacks="xy".replace(axis, ""))
        return complex(coordinates["x"], coordinates["y"]) if coordinates else None

    def coordinate(self, cells: Mapping[str, Cell], axis: str, item: str) -> float:
        written = self.written(cells[axis], item)
        unit = written.unit or (cells["unit"].text if "unit" in cells and "value" not in cells else "mm")
        if not (millimetres := paper_millimetres(unit)):
            raise self.error(cells[axis], "check.coordinate_unit", name=item, unit=excerpt(unit))
        return self.bounded(written.number * millimetres, cells[axis], item)

    def written(self, cell: Cell, item: str) -> WrittenNumber:
        written = WrittenNumber.read(cell)
        if key := written.objection(self.marks):
            raise self.error(written.figures if key == "ambiguous" else cell, f"batch.{key}", name=item)
        return written

    def bounded(self, value: float, cell: Cell, item: str) -> float:
        if value and not 1 / LARGEST**3 < abs(value) <= LARGEST:
            raise self.error(cell, "check.magnitude", name=item)
        return value

    def error(self, cell: Cell, key: str, /, **values: object) -> TaskError:
        values = {"cell": cell.address, "text": excerpt(cell.text), **values}
        return TaskError(Problem(Place(self.file, cell.line), key, values), self.language)
