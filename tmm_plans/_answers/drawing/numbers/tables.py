"""Reads a ruled table in either orientation: by positions, by points, by links, or a list of values.

Each number is named by the heads of its row and of its column. One of them has the symbol; the other may have a
position, an index or a unit.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...._record import record
from ...._task import spelling, units
from ..ink.boxes import Box
from ..ink.text import flat
from .cells import Cell
from .written import Amount, Written, amount_at, is_symbol, is_unit, unit_of

_POSITION = re.compile(r"полож|пол\.|posit|pos\.|^(?:№|no\.?|#|n|i)$|№ ?п/п", re.IGNORECASE)
_MEMBER = re.compile(r"звен|ланк|link|колес|wheel|gear|точк|point", re.IGNORECASE)
_POINTS = re.compile(r"(?:[A-ZА-Я]'?\d{0,2}'?){1,2}")
_NUMBERS = re.compile(r"\d{1,2}'{0,3}(?:\s*[,;(≡=]\s*\d{1,2}'{0,3}\)?)*")
_TITLE_BLOCK = re.compile(
    r"^(?:изм|зм|лист|аркуш|арк|разраб|розроб|пров|перев|утв|затв|подп|підп|дата|масштаб|масса|маса|лит|літ|№ докум"
    r"|drawn|checked|approved|sheet|scale|date|rev|signed)",
    re.IGNORECASE,
)
_BY_UNIT = {units.VELOCITY: "v", units.ACCELERATION: "a", units.OMEGA: "ω", units.EPSILON: "ε"}
_MOST_CELLS = 2000


@record
class _Head:
    """What all the heads on one side of a number say."""

    symbol: str = ""
    unit: str = ""
    words: str = ""
    numbers: tuple[str, ...] = ()  # of positions, of a link or of a wheel
    cell: Cell | None = None  # the nearest


class Table:
    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = cells
        self.box = Box.round(corner for cell in cells for corner in cell.box.corners)
        self.is_title_block = sum(bool(_TITLE_BLOCK.match(cell.text)) for cell in cells) > 2
        self._amounts = {cell: amount for cell in cells if (amount := _amount_in(cell))}
        self._numbering = self._numbering_cells() if len(cells) <= _MOST_CELLS else set()
        self.values = [cell for cell in self._amounts if cell not in self._numbering]

    def numbers(self) -> Iterator[tuple[Cell, Written]]:
        """A number whose heads have no symbol has their words for one."""
        if len(self.cells) > _MOST_CELLS:
            yield from ((cell, Written(("?",), self._amounts[cell], is_qualified=True)) for cell in self.values[:1])
            return
        for cell in self.values:
            row, column = self._head(self._before(cell, True)), self._head(self._before(cell, False))
            for written in _named(self._amounts[cell], row, column):
                if not self.is_title_block or (written.amount.unit and is_symbol(written.symbol)):
                    yield cell, written

    def _before(self, cell: Cell, in_row: bool) -> list[Cell]:
        """The cells on its left, or those above it; the nearest first."""
        x, y = cell.box.centre.real, cell.box.centre.imag
        if in_row:
            row = (each for each in self.cells if each.box.bottom < y <= each.box.top and each.box.right < x)
            return sorted(row, key=lambda each: -each.box.left)
        column = (each for each in self.cells if each.box.left < x <= each.box.right and each.box.bottom > y)
        return sorted(column, key=lambda each: each.box.bottom)

    def _numbering_cells(self) -> set[Cell]:
        """A row or a column of different whole numbers, with no symbol at its head, numbers the others."""
        found: set[Cell] = set()
        for in_row in (True, False):
            lines: dict[int, list[Cell]] = {}
            for cell in self.cells:
                lines.setdefault(round(-cell.box.top if in_row else cell.box.left), []).append(cell)
            for rank, (_, line) in enumerate(sorted(lines.items())):
                numbers = [cell for cell in line if _NUMBERS.fullmatch(spelling.plain(cell.text))]
                heads = [spelling.plain(cell.text) for cell in line if cell not in numbers]
                if not numbers or len({cell.text for cell in numbers}) < len(numbers):
                    continue
                if any(cell in self._amounts and cell not in numbers for cell in line):
                    continue
                if rank and not heads and self._are_values(numbers, in_row):
                    continue
                is_named = any(_POSITION.search(text) or _MEMBER.match(text) for text in heads)
                is_plain = not any(_parsed(text).symbol or _parsed(text).unit for text in heads)
                over = [each.text for each in self._before(numbers[0], not in_row)[:1]]
                is_first = rank == 0 or any(_POSITION.search(text) or _MEMBER.match(text) for text in over)
                has_symbols = any(_parsed(text).symbol and not _POSITION.search(text) for text in over)
                if (is_first and (is_plain or is_named)) or (is_named and is_plain and not has_symbols):
                    found.update(numbers)
        return found

    def _are_values(self, numbers: Sequence[Cell], in_row: bool) -> bool:
        """Whether all but the first stand under symbols of their own with units: 5,29 is then no pair of positions."""
        heads = [head for cell in numbers[1:] for head in self._before(cell, not in_row)[-1:]]
        are_own = len(set(heads)) == len(numbers) - 1
        return bool(heads) and are_own and all(_parsed(head.text).symbol and _parsed(head.text).unit for head in heads)

    def _head(self, before: Sequence[Cell]) -> _Head:
        """The nearest run of heads. A table may go on under a second row of them."""
        run: list[Cell] = []
        for cell in before:
            is_value = cell in self._amounts and cell not in self._numbering
            if is_value and run:
                break
            if not is_value and spelling.plain(cell.text).strip("-+∞?"):
                run.append(cell)
        heads = [_parsed(cell.text) for cell in run if cell not in self._numbering]
        numbered = next((cell for cell in run if cell in self._numbering), None)
        words = [head.words for head in heads]
        numbers = next((head.numbers for head in heads if head.numbers), ())
        if numbered:
            numbers = tuple(re.findall(r"\d+'*", spelling.plain(numbered.text)))
        if numbered or (run and _POINTS.fullmatch(flat(run[0].text))):  # its line has a head of its own
            around = (each for in_row in (True, False) for each in self._before(numbered or run[0], in_row)[-1:])
            words += [each.text for each in around if each not in self._amounts]
        symbols = [head.symbol for head in heads if head.symbol]
        if len(symbols) > 1 and _POINTS.fullmatch(symbols[0]):
            symbols[0] = symbols[1] + symbols[0]
        unit = next((head.unit for head in heads if head.unit), "")
        return _Head(next(iter(symbols), ""), unit, " ".join(words).strip(), numbers, run[0] if run else None)


def _amount_in(cell: Cell) -> Amount | None:
    """A remark may follow the number, as in "1,63 по часовой"."""
    read = amount_at(cell.text)
    return read[0] if read and not re.search(r"[=\d]", read[1]) else None


def _parsed(text: str) -> _Head:
    """A head is words, a symbol and a unit, of which any may be missing: "Модуль m, мм", "v (м/с)", "Колесо 1"."""
    text, unit = spelling.plain(text), ""
    if is_unit(text) and not re.fullmatch("[A-Zgst]", text):
        return _Head(unit=flat(text))
    for cut in re.finditer(r",\s*|\s+|(?=[(\[])", text):
        before, after = text[: cut.start()].rstrip(", "), text[cut.end() :].strip("()[] ")
        is_plainly_unit = cut[0].strip() or not cut[0] or len(after) > 1 or is_symbol(before)
        if before and is_unit(after) and is_plainly_unit:
            text, unit = before, flat(after)
            break
    *words, last = text.rstrip(",").split() or [""]
    if words and _NUMBERS.fullmatch(last) and (_POSITION.search(text) or _MEMBER.search(text)):
        return _Head("", unit, " ".join(words), (last,))
    if is_symbol(last) and not _POSITION.fullmatch(last.replace("n", "").replace("i", "") or "?"):
        return _Head(flat(last), unit, " ".join(words))
    return _Head("", unit, text)


def _named(amount: Amount, row: _Head, column: _Head) -> Iterator[Written]:
    def rank(head: _Head) -> tuple[bool, bool, bool]:
        return (
            bool(head.symbol and not _POINTS.fullmatch(head.symbol)),
            bool(head.unit and not head.numbers),
            bool(head.symbol),
        )

    own, other = (row, column) if rank(row) >= rank(column) else (column, row)
    if not own.symbol and other.symbol and not _letter_for(own.unit):
        own, other = other, own
    amount = replace(amount, unit=amount.unit or own.unit or other.unit)
    symbol = own.symbol or (_letter_for(amount.unit) if other.symbol or other.numbers else "")
    heads = tuple(flat(head.cell.text) for head in (row, column) if head.cell)
    written = Written((symbol,), amount, series=id(own.cell), heads=heads)
    if not symbol:
        yield replace(written, symbols=(flat(own.words or other.words) or "?",), is_qualified=True)
    elif other.numbers and _POSITION.search(other.words):
        yield from (replace(written, position=spelling.position_in(name)) for name in other.numbers)
    elif other.numbers and (_MEMBER.search(other.words) or len(symbol) == 1):
        is_point = _POINTS.fullmatch(symbol) and not amount.unit  # so the numbers are indices of a lost symbol
        yield replace(written, symbols=(symbol + other.numbers[0],), is_qualified=bool(is_point))
    elif other.numbers:  # they may count anything, unless they have no name at all
        yield replace(written, position=spelling.position_in(other.numbers[0]), is_qualified=bool(other.words))
    elif other.symbol and _POINTS.fullmatch(other.symbol):
        yield replace(written, symbols=(symbol + other.symbol,))
    elif other.symbol and re.search(r"[^\W\d]", other.symbol) and other.cell and own.cell:
        yield replace(written, is_qualified=True)
    else:
        yield written


def _letter_for(unit: str) -> str:
    """Of a column that is headed only in words, as "Скорость, м/с"."""
    known = unit_of(unit)
    return next((letter for kind, letter in _BY_UNIT.items() if known and known.dimension == kind.dimension), "")
