"""The lettering above and below the fields of a handout's page. It takes the same room on an answer page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import Item, Pen, Stroke, Text, Words, moved, words
from tmm_plans._drawing.panel import RunningText
from tmm_plans._drawing.paragraphs import Paragraph, depth, lettered, wrapped
from tmm_plans._drawing.table import draw_table, table_size
from tmm_plans._record import record
from tmm_plans._solution.exercise import GAP, Band, blank, heading
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.rounding import FIGURES
from tmm_plans._words.catalogue import say

from ..views.context import Context
from .exercise import Exercise, Section

_BAR = 50.0  # mm


@record
class Writer:
    context: Context
    width: float
    solved: bool

    def head(self, view: str) -> Band:
        """The title, and lines for the student's name and group."""
        study, title = self.context.study, self._say(f"title.{view}")
        if len(study.timing.names) > 1:
            title += ". " + self.context.names.say("position", name=self.context.position(study.analysed[0]))
        return heading(study.task, title, self.context.heights, self.width, self.solved)

    def statement(self, exercise: Exercise) -> list[Band]:
        lines = wrapped([Paragraph(words(exercise.task), self._height)], self.width)
        first, *others = exercise.given
        lines += self._run(RunningText((words(self._say("given"), " ", first), *others)))
        small = Paragraph(words(exercise.conventions), self.context.heights.small, above=0.5)
        lines += wrapped([small], self.width)
        bands = [Band("statement", tuple(lettered(lines, 0j)), depth(lines) + GAP)]
        if exercise.table:
            height = self.context.heights.small
            while table_size(exercise.table, height).real > self.width and height > lettering.SMALLEST:
                height = max(0.9 * height, lettering.SMALLEST)
            size = table_size(exercise.table, height)
            items = (moved(item, (self.width - size.real) / 2) for item in draw_table(exercise.table, height).items)
            bands.append(Band("table", tuple(items), size.imag + GAP + 1))
        return bands

    def results(self, section: Section) -> Band:
        """In columns whose width does not depend on the values."""
        lines = self._run(section.order) if section.order else []
        items: list[Item] = [*lettered(lines, -1j * GAP)]
        names, length, pitch = self.context.names, 5.5 * self._height, 2.3 * max(self._height, 3.3)
        sizes = (self._length(words(r.name, " = ", names.unit(r.unit))) + length + 6 for r in section.results)
        columns = max(1, int(self.width / max(sizes, default=1)))
        for number, result in enumerate(section.results):
            row, column = divmod(number, columns)
            at = complex(column * self.width / columns, -GAP - depth(lines) - (row + 0.72) * pitch)
            items += self._result(result, at, length)
        rows = -(-len(section.results) // columns)
        return Band("results", tuple(items), GAP + depth(lines) + rows * pitch)

    def foot(self, number: int, count: int) -> Band:
        """A bar that tells whether the printer has kept the scale."""
        height = lettering.SMALLEST
        y, page = -1j * (GAP + 1 + height), words(self._say("page", number=number, count=count))
        ticks = (Stroke((y + x, y + x + (1.2j if x % _BAR else 2.5j)), Pen.THIN) for x in range(0, int(_BAR) + 1, 10))
        items: list[Item] = [Stroke((y, y + _BAR), Pen.THIN), *ticks]
        items.append(Text(words(self._say("bar", length=_BAR)), y + _BAR + 3, height))
        if count > 1:
            items.append(Text(page, y + self.width - lettering.width(page, height) - 1, height))
        return Band("check", tuple(items), 1 - y.imag)

    def _result(self, result: Quantity, at: complex, length: float) -> list[Item]:
        names, name = self.context.names, words(result.name, " =")
        if self.solved:
            return [Text(names.stated(replace(result, figures=FIGURES)), at, self._height)]
        start = at + self._length(name) + 1.5
        unit = Text(names.unit(result.unit), start + length + 1.2, self._height)
        return [Text(name, at, self._height), blank(start, start + length), unit]

    def _run(self, note: RunningText) -> list[Paragraph]:
        """Lines break between the phrases, so that a value stays with its name."""
        lines: list[Words] = []
        for phrase in _parted(note.phrases, note.between):
            if lines and self._length(lines[-1] + phrase) < self.width - 1:
                lines[-1] += phrase
            else:
                lines.append(phrase)
        paragraphs = [Paragraph(line, self._height, loose=True) for line in lines]
        return [
            piece
            for line in paragraphs
            for piece in ([line] if self._length(line.words) < self.width - 1 else wrapped([line], self.width))
        ]

    @property
    def _height(self) -> float:
        return self.context.heights.caption

    def _length(self, line: Words) -> float:
        return lettering.width(line, self._height)

    def _say(self, key: str, **values: object) -> str:
        return say(self.context.names.language, f"handout.{key}", **values)


def _parted(phrases: Sequence[Words], between: str) -> list[Words]:
    return [*(words(phrase, between) for phrase in phrases[:-1]), phrases[-1]]
