"""The note while it is being written: sentences from the catalogue, equations, and numbered parts."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from .._analysis.study import Study
from .._drawing.display import Page, Span, Words, words
from .._drawing.document import Block, Equation, Formula, Heading, Paragraph, Picture, System, Table
from .._task.model import TaskFile
from .._views.context import Context
from .._views.names import Names
from .._words.catalogue import say
from .calculation import equated, numeral, result, side_by_side, worked
from .expression import FIGURES, Expression, Quantity, found
from .lines import broken
from .scales import SheetScales

Text = str | Span | Words
_OWN_UNITS = ("rpm", "degree", "percent")
_IN_A_LINE = 3
_SLOT = re.compile("\0(\\w+)\0")


class Manuscript:
    """A key names an entry of the note's catalogue or, written as "gears:title", of a topic's table `note`."""

    def __init__(self, task: TaskFile, sheet: Sequence[Page]) -> None:
        self.task, self.names = task, Names(task.sheet.notation, task.language)
        self.scales = SheetScales(self.names, sheet)
        self.measured: set[tuple[int, Span]] = set()  # distances already taken off the drawing, by position
        self._blocks: list[Block] = []
        self._chapters = self._sections = self._tables = self._pictures = 0

    @cached_property
    def study(self) -> Study:
        return Study(self.task)

    @cached_property
    def context(self) -> Context:
        return Context.of(self.study)

    def plain(self, key: str, /, **values: object) -> str:
        return say(self.names.language, key.replace(":", ".note.") if ":" in key else f"note.{key}", **values)

    def phrase(self, key: str, /, **values: Text) -> Words:
        """The values are put in after the catalogue has done its work, so they may hold symbols, or any text at all."""
        text = self.plain(key, **{name: f"\0{name}\0" for name in values}).replace(" —", "\u00a0—")
        for name, value in values.items():  # a number or a letter stays on one line with its noun
            if isinstance(value, Span) or (isinstance(value, str) and value[:1].isdigit()):
                text = re.sub(rf"(?<=\w) (?=\0{name}\0)", "\u00a0", text)
        return words(*(values[part] if index % 2 else part for index, part in enumerate(_SLOT.split(text)) if part))

    def unit(self, quantity: str) -> str:
        if ":" in quantity:
            return self.plain(quantity)
        if not quantity or quantity in _OWN_UNITS:
            return quantity and self.plain(f"unit.{quantity}")
        return "".join(span.base + span.sup.replace("2", "²") for span in self.names.unit(quantity))

    def number(self, size: float, figures: int = FIGURES) -> str:
        return numeral(self.names, size, figures)

    def equals(self, name: Text, quantity: Quantity, unit: str) -> Words:
        """For a sentence or a table."""
        return words(name, "\u00a0=\u00a0", result(self.names, quantity, self.unit(unit)))

    def sense(self, sign: float) -> str:
        return self.plain("ccw" if sign > 0 else "cw")

    def chapter(self, key: str, numbered: bool = True) -> None:
        self._chapters, self._sections = self._chapters + numbered, 0
        self._blocks.append(Heading(self.plain(key), 1, str(self._chapters) if numbered else ""))

    def section(self, title: str, index: int | None = None) -> None:
        """With the position's name, if an index is given and several positions are analysed."""
        self._sections += 1
        self._blocks.append(Heading(self.titled(title, index), 2, f"{self._chapters}.{self._sections}"))

    def titled(self, title: str, index: int | None) -> str:
        if index is None or len(self.study.analysed) == 1:
            return title
        return self.plain("in_position", title=title, position=self.context.position(index))

    def say(self, key: str, /, **values: Text) -> None:
        self.paragraph(self.phrase(key, **values))

    def paragraph(self, text: Words) -> None:
        self._blocks.append(Paragraph(text))

    def add(self, key: str, /, **values: Text) -> None:
        """A further sentence of the paragraph just written, if the last thing written is one."""
        last = self._blocks[-1]
        if isinstance(last, Paragraph) and last.style == "body":
            self._blocks[-1] = Paragraph(words(last.words, " ", self.phrase(key, **values)))
        else:
            self.say(key, **values)

    def items(self, lines: Sequence[Words]) -> None:
        for count, line in enumerate(lines, 1):
            self._blocks.append(Paragraph(words(line, ";" if count < len(lines) else "."), "item"))

    def equation(self, formula: Formula) -> None:
        self._blocks.append(Equation(broken(formula, repeat=self.names.language != "en")))

    def state(self, symbols: Sequence[Span], size: float, unit: str) -> None:
        """Symbols that are equal, and their value."""
        value = result(self.names, found(symbols[0], size), self.unit(unit))
        self.equation(equated(*((symbol,) for symbol in symbols), (value,)))

    def values(self, quantities: Sequence[Quantity], unit: str) -> None:
        """Side by side, a few in a line."""
        stated = [equated(each.symbol, (result(self.names, each, self.unit(unit)),)) for each in quantities]
        for start in range(0, len(stated), _IN_A_LINE):
            self.equation(side_by_side(*stated[start : start + _IN_A_LINE]))

    def calculate(self, symbol: Span | Formula, expression: Expression, unit: str) -> Quantity:
        answer = Quantity((symbol,) if isinstance(symbol, Span) else symbol, expression.exact)
        return self.derive(answer, expression, unit)

    def derive(self, answer: Quantity, expression: Expression, unit: str) -> Quantity:
        """The `answer` lends its symbol and its number of figures. The value is the expression's."""
        answer = replace(answer, size=expression.exact)
        self.equation(worked(self.names, answer, expression, self.unit(unit)))
        return answer

    @property
    def next_table(self) -> str:
        return str(self._tables + 1)

    @property
    def next_picture(self) -> str:
        return str(self._pictures + 1)

    def table(self, caption: str, rows: Iterable[Iterable[Text]]) -> None:
        self._tables += 1
        cells = tuple(tuple(words(cell) for cell in row) for row in rows)
        self._blocks.append(Table(self.plain("table"), self._tables, caption, cells))

    def picture(self, caption: str, page: Page) -> None:
        self._pictures += 1
        self._blocks.append(Picture(self.plain("figure"), self._pictures, caption, page))

    def finished(self) -> tuple[Block, ...]:
        """An equation is a part of its sentence, and takes the stop that belongs after it."""
        blocks = list(self._blocks)
        for index, (block, following) in enumerate(zip(blocks, [*blocks[1:], None], strict=True)):
            if isinstance(block, Equation):
                goes_on = isinstance(following, Paragraph) and following.words[0].base[:1].islower()
                stop = ";" if isinstance(following, Equation) else "," if goes_on else "."
                blocks[index] = replace(block, lines=(*block.lines[:-1], _ended(block.lines[-1], stop)))
        return tuple(blocks)


def _ended(line: Formula, stop: str) -> Formula:
    if isinstance(system := line[-1], System):
        return (*line[:-1], System((*system.rows[:-1], (*system.rows[-1], stop))))
    return (*line, stop)


def listed(items: Iterable[Text], between: str = ", ") -> Words:
    return words(*(part for item in items for part in (between, item)))[1:]


def series(note: Manuscript, items: Iterable[Text]) -> Words:
    """As a sentence names them: A, B and C."""
    named = list(items)
    return note.phrase("both", one=listed(named[:-1]), other=named[-1]) if len(named) > 1 else listed(named)


def all_equal(items: Iterable[Text]) -> Words:
    return listed(items, "\u00a0=\u00a0")
