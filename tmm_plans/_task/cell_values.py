"""Turns a cell of a table into a number or a value for [given], refusing whatever could be read in two ways."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from .cells import Cell
from .formulas import FUNCTIONS, Formula, FormulaError
from .spelling import plain

_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?")
# Each has a group for the mark between thousands. A lone mark before three digits might be a decimal one instead.
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([ .,'])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_DOUBTFUL = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_POSITION = re.compile(r"[0-9]+'+")
_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    r"|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)[^\W\d]*\.?"
)
# As Excel prints a date or a time. Some would pass for formulas: 2024-05-01 is 2018, and 1/5/2024 nearly 0.
_DATE = re.compile(
    rf"\d{{1,4}}([-./])\d{{1,2}}\1\d{{1,4}}(?:[ T].*)?|\d{{1,2}}-\d{{1,2}}|\d+:\d\d(?::\d\d)?"
    rf"|\d{{1,2}}[-. /]{_MONTH}(?:[-. /]\d+)?|{_MONTH}[-. /]\d+",
    re.IGNORECASE,
)


def decimal_marks(cells: Iterable[Cell], separator: str | None) -> set[str]:
    """The marks that the table's numbers show beyond doubt to be decimal, or else those that its format allows.

    A workbook has no separator. It holds most of its numbers as numbers, so a lone "1,250" there is doubtful.
    """
    texts = (plain(cell.text) for cell in cells if cell.kind == "text")
    numbers = (_ungrouped(text) for text in texts if not _DOUBTFUL.fullmatch(text))
    shown = {mark for text in numbers if _NUMBER.fullmatch(text) for mark in ".," if mark in text}
    return shown or ({"."} if separator in (",", None) else {".", ","})


def objection(cell: Cell, marks: Collection[str], known: Collection[str]) -> str | None:
    """The entry of the catalogue that says why the cell cannot be used, if there is a reason."""
    if cell.kind != "text":
        return None if cell.kind == "number" else cell.kind
    text = plain(cell.text)
    if doubtful := _DOUBTFUL.fullmatch(text):
        return None if doubtful[1] in marks else "ambiguous"
    if number_in(cell) is not None or _POSITION.fullmatch(text):
        return None
    if is_date(cell):
        return "date"
    try:
        names = Formula.read(text).names
    except FormulaError:
        return "error"
    return None if all(name in known or name.lower() in (*FUNCTIONS, "pi", "π") for name in names) else "error"


def is_date(cell: Cell) -> bool:
    return cell.kind == "date" or bool(_DATE.fullmatch(plain(cell.text)))


def number_in(cell: Cell) -> float | None:
    text = plain(cell.text).removeprefix("'")  # the apostrophe that makes Excel keep a number as text
    text = text if _DOUBTFUL.fullmatch(text) else _ungrouped(text)
    return float(text.replace(",", ".")) if len(text) < 40 and _NUMBER.fullmatch(text) else None


def given_text(cell: Cell, unit: str) -> str:
    """The value as `--set` would take it. A cell that has a unit or a name of its own ignores its heading's unit."""
    if (number := number_in(cell)) is not None:
        return f"{number!r} {unit}".strip()
    return f"({cell.text}) * 1 {unit}" if unit and re.fullmatch(r"[-+*/^().,\d ]+", plain(cell.text)) else cell.text


def _ungrouped(text: str) -> str:
    grouped = _GROUPED.fullmatch(text)
    return text.replace(grouped[1], "") if grouped else text
