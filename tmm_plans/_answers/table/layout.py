"""Finds the tables on a worksheet, and for each number the labels that it stands under and beside."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ..._record import record
from ..._solution.topic import Topic
from ..._task.cells import Cell
from .labels import Label, is_equation, is_number, key_in
from .numbers import is_filled
from .senses import sense_in

Row = Mapping[int, Cell]


@record
class Entry:
    """A number of a table."""

    cell: Cell
    labels: tuple[Label, ...]  # those of its row, then of its column, then the titles; the nearest first
    sense: int = 0  # +1 anticlockwise, −1 clockwise, if the cell beside it says so
    heading: Label | None = None  # of its column, if its row has other numbers too
    is_lone: bool = False  # it is alone in a row under several positions, so it may be of them all or of none


def bands_of(rows: Sequence[Row]) -> list[list[Row]]:
    """The runs of rows between empty lines."""
    bands: list[list[Row]] = []
    for row in rows:
        if not bands or _line(row) > _line(bands[-1][-1]) + 1:
            bands.append([])
        bands[-1].append(row)
    return bands


def tables_in(rows: Sequence[Row], topics: Sequence[Topic], worksheet: Label) -> Iterator[list[Entry]]:
    filled = ({column: cell for column, cell in row.items() if is_filled(cell)} for row in rows)
    for band in _joined(bands_of([row for row in filled if row])):
        for block in _side_by_side(band):
            table = _Table(topics, worksheet)
            yield table.entries(block)
            worksheet = replace(worksheet, position=table.position or worksheet.position)


def _line(row: Row) -> int:
    return next(iter(row.values())).line


def _numbers(row: Row) -> list[int]:
    """The columns that hold them. One that comes with its own symbol stands under no heading."""
    return [column for column, cell in row.items() if is_number(cell) and not is_equation(cell)]


def _joined(bands: Sequence[list[Row]]) -> list[list[Row]]:
    """A title goes with what follows it, and so do rows whose numbers are in the same columns."""
    joined: list[list[Row]] = []
    before: set[int] = set()
    for band in bands:
        columns = {column for row in band for column in _numbers(row)}
        if joined and (not before or columns == before):
            joined[-1] += band
        else:
            joined.append(list(band))
        before = columns
    return joined


def _side_by_side(band: Sequence[Row]) -> Iterator[list[Row]]:
    """An empty column parts two tables, if each has both words and numbers."""
    body = [row for row in band if len(row) > 1] or band
    used = sorted({column for row in body for column in row})
    numbers = {column for row in body for column in _numbers(row)}
    words = {column for row in body for column, cell in row.items() if not is_number(cell)}
    gaps = [right for left, right in pairwise(used) if right > left + 1]
    starts = [0]
    for gap, end in zip(gaps, [*gaps[1:], used[-1] + 1], strict=False):
        right = range(gap, end)
        if any(starts[-1] <= column < gap for column in numbers) and any(column in right for column in words):
            starts.append(gap)
    for start, end in zip(starts, [*starts[1:], 2**20], strict=True):
        rows = ({column: cell for column, cell in row.items() if start <= column < end} for row in band)
        yield [row for row in rows if row]


class _Table:
    """Goes down the rows, and keeps the headings that are in force."""

    def __init__(self, topics: Sequence[Topic], worksheet: Label) -> None:
        self._topics = topics
        self._titles = [worksheet]  # the latest first
        self._heads: dict[int, list[Label]] = {}  # of each column, the lowest first
        self._last_heads: dict[int, Label] = {}  # the lowest row of them
        self._carried: dict[int, Label] = {}  # from the rows above, for cells that are merged downwards
        self._first_number: int | None = None  # the column of it, once the headings have numbers under them
        self._fresh_titles = 0  # how many have come since the last row of numbers
        self.position: str | None = None  # that a title names alone, which holds for the tables below too
        self._counted: int | None = None  # the column that counts the rows

    def entries(self, rows: Sequence[Row]) -> list[Entry]:
        entries: list[Entry] = []
        self._counted = _counting_column(rows)
        for row in rows:
            labels = {c: Label.read(cell, self._topics) for c, cell in row.items() if not is_number(cell)}
            numbers = _numbers(row)
            equations = [cell for cell in row.values() if is_equation(cell)]
            if keys := self._keys_across(row, labels, numbers):
                self._head(labels | keys)
            elif self._numbers_the_columns(row, numbers):
                continue
            elif numbers:
                entries += self._of_body(row, labels, numbers)
            elif self._is_heading(labels) and not equations:
                self._head(labels)
            elif not equations or len(row) == 1:
                self._entitle(Label.read(next(iter(row.values())), self._topics))
            entries += (entry for cell in equations for entry in self._of_equations(cell, labels))
        return entries

    # Headings

    def _is_heading(self, labels: Mapping[int, Label]) -> bool:
        """A row of the body that is left empty has words only where the others have theirs."""
        return self._first_number is None or max(labels, default=-1) >= self._first_number + (len(labels) == 1)

    def _head(self, labels: Mapping[int, Label]) -> None:
        if self._first_number is not None:
            self._heads, self._last_heads, self._carried, self._first_number = {}, {}, {}, None
            self._titles = [*self._titles[: self._fresh_titles], self._titles[-1]]
        if len(labels) == 1:
            self._entitle(*labels.values())
        for column, label in labels.items():
            merged = max((left for left in self._last_heads if left < column), default=None)
            if column not in self._heads and merged is not None and len(self._last_heads) > 1:
                self._heads[column] = self._heads[merged][self._heads[merged].index(self._last_heads[merged]) :]
            self._heads[column] = [label, *self._heads.get(column, ())]
        self._last_heads = dict(labels)

    def _entitle(self, label: Label) -> None:
        """Among the rows of a table, a title takes the place of the last one but for the position."""
        title = label.as_title()
        if title.is_given or label.heads == "value":
            self._titles[:-1] = [replace(each, is_given=False) for each in self._titles[:-1]]
        if not (title.subject or title.position or title.is_given or (title.unit and not label.names)):
            return
        if title.subject or title.unit:
            self._titles[:-1] = [Label(position=each.position) for each in self._titles[:-1] if each.position]
        if title.position and not title.subject and self._first_number is None and not self._heads:
            self.position = title.position
        self._titles.insert(0, title)
        self._fresh_titles = min(self._fresh_titles + 1, len(self._titles) - 1)

    def _keys_across(self, row: Row, labels: Mapping[int, Label], numbers: Sequence[int]) -> dict[int, Label]:
        """The labels that the row's numbers are, if they number positions or links."""
        keys = {column: key for column in numbers if (key := key_in(row[column]))}
        if not numbers or len(keys) < len(numbers) or len(set(list(keys.values())[1:])) < len(keys) - 1:
            return {}
        before = [label for column, label in labels.items() if column < numbers[0]]
        kind = next((label.heads for label in before if label.heads in ("position", "index", "ordinal")), "")
        if not kind:
            counts = [int(key.rstrip("'")) for key in keys.values()]
            is_counting = len(keys) > 1 and all(0 <= second - first <= 3 for first, second in pairwise(counts))
            if not is_counting or counts[0] == counts[-1]:
                return {}
            is_corner = counts[:3] in ([0, 1, 2], [1, 2, 3]) and all(each.is_mere_words for each in before)
            if not is_corner and any(each.is_naming or each.position for each in before):
                return {}
            if self._first_number is None and sum(column in self._last_heads for column in numbers) > 1:
                return {}
            if self._first_number is not None and self._down(numbers[0]):
                return {}
            kind = "position" if self._first_number is not None else self._down(numbers[0])
        return {column: _key(row[column], key, kind) for column, key in keys.items()}

    def _numbers_the_columns(self, row: Row, numbers: Sequence[int]) -> bool:
        """A row 1, 2, 3 under the headings, as the standard for tables has it."""
        texts = [cell.text for cell in row.values()]
        return self._first_number is None and len(numbers) > 2 and texts == [str(n + 1) for n in range(len(row))]

    def _down(self, column: int) -> str:
        """What the numbers of this column count, if anything."""
        if heads := self._heads.get(column):
            if heads[0].index and column > min(self._heads):  # "Колесо" over the wheel's sizes, not over its number
                return ""
            if heads[0].heads in ("position", "index", "ordinal"):
                return heads[0].heads
            is_number_sign = heads[0].names in (("N",), ("n",)) and not heads[0].index
            return "ordinal" if column == self._counted and (is_number_sign or heads[0].is_mere_words) else ""
        return "ordinal" if column == self._counted else ""

    # The body

    def _of_body(self, row: Row, labels: dict[int, Label], numbers: Sequence[int]) -> Iterator[Entry]:
        is_named = any(label.is_naming for label in labels.values())
        for column in numbers:
            if (kind := self._down(column)) and (key := key_in(row[column])):
                labels[column] = Label() if kind == "ordinal" and is_named else _key(row[column], key, kind)
        numbers = [column for column in numbers if column not in labels]
        if not numbers:
            return
        carried = {column: label for column, label in self._carried.items() if column < min(row)}
        self._carried = carried | {column: label for column, label in labels.items() if column < numbers[0]}
        labels |= {column: label.as_title() if is_named else label for column, label in carried.items()}
        self._first_number = min(numbers[0], self._first_number or numbers[0])
        self._fresh_titles = 0
        positions = [column for column, heads in self._heads.items() if heads[0].position]
        for column in numbers:
            beside = row.get(column + 1)
            own = [*self._unit_after(column, labels), *_before(column, labels, numbers)]
            over = [each.as_title() for left in sorted(labels) if left < column for each in self._heads.get(left, ())]
            yield Entry(
                row[column],
                (*own, *self._heads.get(column, ()), *self._titles[:-1], *over[:1], self._titles[-1]),
                sense_in(beside.text) if beside else 0,
                heading=self._heads[column][0] if len(numbers) > 1 and column in self._heads else None,
                is_lone=len(numbers) == 1 and len(positions) > 2 and column == min(positions),
            )

    def _unit_after(self, column: int, labels: Mapping[int, Label]) -> list[Label]:
        """A unit to the right of the numbers."""
        after = min((right for right in labels if right > column), default=None)
        if after is None or not labels[after].is_bare_unit:
            return []
        return [replace(labels[after], names=())]

    def _of_equations(self, cell: Cell, labels: Mapping[int, Label]) -> Iterator[Entry]:
        beside = [labels[column] for column in sorted(labels, reverse=True) if column < cell.column][:1]
        for text in re.split(r"(?:;|, | {2,}) *(?=[^\W\d][^\s=]* ?[=≈])", cell.text):
            if is_equation(part := replace(cell, text=text)):
                name = Label.read(replace(cell, text=re.split("[=≈]", text)[0]), self._topics)
                over = [each.as_title() for each in self._heads.get(cell.column, ()) if each.position and beside]
                yield Entry(part, (name, *beside, *over, *self._titles))


def _before(column: int, labels: Mapping[int, Label], numbers: Sequence[int]) -> list[Label]:
    """The labels to its left, as far as the numbers of another symbol; and the row's position, wherever it stands."""
    found: list[Label] = []
    for left in sorted((each for each in (*labels, *numbers) if each < column), reverse=True):
        is_named = any(each.is_naming for each in found)
        if left in labels and not (is_named and labels[left].is_bare_unit):
            found.append(labels[left])
        elif is_named:
            break
    return found + [label for label in labels.values() if label.position and label not in found]


def _key(cell: Cell, key: str, kind: str) -> Label:
    return Label(cell, index=key) if kind == "index" else Label(cell, position=key)


def _counting_column(rows: Sequence[Row]) -> int | None:
    """The first column, if its numbers go 0, 1, 2 or 1, 2, 3 with others beside them."""
    first = min(column for row in rows for column in row)
    keys = [key_in(row[first]) for row in rows if first in row and len(row) > 1 and is_number(row[first])]
    return first if keys[:3] in (["0", "1", "2"], ["1", "2", "3"]) else None
