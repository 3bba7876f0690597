"""Finds the header of a table of variants, whichever way the table lies, and tells what each heading means."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ..._record import record
from ..._words.catalogue import LANGUAGES, say
from ..cells import Cell, Grid
from ..spelling import latin, plain
from ..units import unit_at

_NAME_AND_UNIT = re.compile(r"([^\s,(\[/]+)[\s,/]*(.*)")
_LONGEST_HEADING = 100


@record
class PartedGrid:
    """A grid turned so that each variant is a row, and parted at its header."""

    grid: Grid
    above: tuple[dict[int, Cell], ...]  # titles and descriptions
    header: dict[int, Cell]
    body: tuple[dict[int, Cell], ...]
    score: int  # how many different headings are understood


class GivenNames:
    """The names of a task's [given], as a heading may spell them."""

    def __init__(self, known: Sequence[str]) -> None:
        self.known = list(known)
        self._exact = set(known)
        # Case is forgiven in AB but not in a lone letter: m1 is a mass and M1 a moment, n a speed and N a number.
        self._by_lower: dict[str, list[str]] = {}
        for name in known:
            if sum(map(str.isalpha, name)) > 1:
                self._by_lower.setdefault(name.lower(), []).append(name)

    def split(self, heading: str) -> tuple[str, str] | None:
        """The name that begins a heading such as "AB, mm" or "AB (mm)", and what follows it."""
        if not (match := _NAME_AND_UNIT.fullmatch(heading)):
            return None
        typed = latin(match[1])
        found = [typed] if typed in self._exact else self._by_lower.get(latin(typed.upper()).lower(), [])
        return (found[0], unit_text(match[2])) if len(found) == 1 else None

    def meaning(self, heading: str) -> str | None:
        """The name that a heading gives, "" if it heads the variants' own names, or None."""
        if len(heading) > _LONGEST_HEADING or heading[0].isdigit():
            return None
        if (parts := self.split(heading)) and is_unit(parts[1]):
            return parts[0]
        return "" if is_word(heading, "variant", "student", "parameter") else None


def unit_text(text: str) -> str:
    """Without its brackets; a dash means that there is no unit."""
    text = plain(text)
    text = text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text
    return "" if text == "-" else text


def is_unit(text: str) -> bool:
    return not text or ((unit := unit_at(text, 0)) is not None and unit.end == len(text))


def ends_in_unit(text: str) -> bool:
    """As "Length of the crank, cm" does."""
    unit = unit_text(re.split(r"[,(\[]", text)[-1].rstrip(")]"))
    return bool(unit) and is_unit(unit)


def is_word(heading: str, *kinds: str) -> bool:
    """Whether it is one of the catalogue's batch.headings, in any language."""
    return any(_word(heading) in _words(kind) for kind in kinds)


def layouts(grid: Grid, names: GivenNames) -> list[PartedGrid]:
    """With the variants in rows, and in columns."""
    return [_headed(grid, names), _without_title(_headed(grid.transposed(), names), names)] if grid.rows else []


def _headed(grid: Grid, names: GivenNames) -> PartedGrid:
    """The header is the first of the rows that have the most headings we understand."""
    scores = [len({names.meaning(cell.text) for cell in row.values()} - {None}) for row in grid.rows]
    at = scores.index(max(scores))
    header = grid.rows[at]
    # A heading merged over two rows, as "Variant" often is, has its text in the upper one.
    above = grid.rows[at - 1] if at else {}
    merged = {column: cell for column, cell in above.items() if names.meaning(cell.text) == ""}
    return PartedGrid(grid, grid.rows[:at], merged | header, grid.rows[at + 1 :], scores[at])


def _without_title(layout: PartedGrid, names: GivenNames) -> PartedGrid:
    """Once a table is transposed, the lines of its title are columns to the left of the first heading."""
    meanings = {column: names.meaning(cell.text) for column, cell in layout.header.items()}
    first = min((column for column, meaning in meanings.items() if meaning), default=0)
    filled = Counter(column for row in layout.body for column in row if column < first)
    # The variants' names are the last full line above the values, unless that has the heading of something else.
    labels = [
        column for column, count in filled.items() if meanings.get(column, "") == "" and 2 * count > len(layout.body)
    ]
    start = max(labels) if labels else min((column for column in filled if column in meanings), default=first)

    def trimmed(row: dict[int, Cell]) -> dict[int, Cell]:
        return {column: cell for column, cell in row.items() if column >= start}

    return replace(layout, header=trimmed(layout.header), body=tuple(filter(None, map(trimmed, layout.body))))


def _word(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|[№#]", heading.lower()))


@cache
def _words(kind: str) -> frozenset[str]:
    return frozenset(_word(w) for language in LANGUAGES for w in say(language, f"batch.headings.{kind}").split("|"))
