"""The sheets of a course project: each holds the views of its topics, on as many framed pages as they take."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from tmm_plans._drawing.display import Page, View
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.faults import faults
from tmm_plans._drawing.frames import Frame, frame, paper_size
from tmm_plans._drawing.layout import TooLargeError
from tmm_plans._record import record
from tmm_plans._solution.layout import Layout, view_words
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.topic import Solution, Topic
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import remembered
from tmm_plans._topics.registry import TOPICS, sheet_numbers, solution_of, topics_of
from tmm_plans._words.catalogue import Phrase, spelt
from tmm_plans._words.problems import Problem

from .findings import each_or_all_faults, each_topic, warnings_of
from .missing_letters import letter_warnings

SheetChoice = int | tuple[int, ...] | Literal["all"] | None


@record
class Composed:
    pages: tuple[Page, ...]
    warnings: tuple[Problem, ...]


def sheets_of(task: TaskFile) -> list[int]:
    return sorted({topic.sheet for topic in topics_of(task) if topic.views})


def sheets_chosen(task: TaskFile, which: SheetChoice) -> list[int]:
    """By default the first sheet that the task has. One that it has no topic for is an error."""
    own = sheets_of(task)
    if which == "all":
        return own
    if which is None:
        return own[:1]
    numbers = sorted(set(which)) if isinstance(which, tuple) else [which]
    for number in numbers:
        if number not in own:
            raise [topic for topic in TOPICS if topic.sheet == number][-1].missing_from(task)
    return numbers


def compose_sheets(task: TaskFile, which: SheetChoice = None, alone: bool = False) -> Composed:
    """Title blocks count the project's sheets, whether or not all are drawn; those of sheets that stand `alone` count
    no others."""
    numbers = sheets_chosen(task, which) or sheets_chosen(task, sheet_numbers()[0])
    layouts = dict(zip(numbers, each_or_all_faults(partial(_laid_out, task), numbers), strict=True))
    undrawn = [] if alone else [number for number in sheets_of(task) if number not in numbers]
    count = len(undrawn) + sum(len(layout.pages) for layout in layouts.values())
    pages: list[Page] = []
    warnings = [warning for layout in layouts.values() for warning in layout.warnings]
    for number, layout in layouts.items():
        skipped = sum(other < number for other in undrawn)
        for views in layout.pages:
            border = _frame(task, _first_on(task, number).title_for(views), skipped + len(pages) + 1, count)
            pages.append(Page(*paper_size(task.sheet.paper), (*views, border.view), task.title))
            warnings += _crowding(task, views, border, layout.adjustable)
    topics = [topic for number in numbers for topic in _topics_on(task, number)]
    return Composed(tuple(pages), warnings_of(task, topics, *warnings, *letter_warnings(task, pages)))


def sheet_entries(task: TaskFile, number: int) -> list[Entry]:
    """What a sheet holds, before it is laid out. Its last topic is its main one, and comes first on the paper."""
    topics = _topics_on(task, number)
    setting = replace(Setting.of(task), shared=len(topics) > 1)
    by_topic = each_topic(task, topics[::-1], lambda solution: solution.entries(setting))
    return [entry for entries in by_topic for entry in entries]


def _topics_on(task: TaskFile, number: int) -> list[Topic]:
    return [topic for topic in topics_of(task) if topic.sheet == number and topic.views]


def _first_on(task: TaskFile, number: int) -> Solution:
    return solution_of(task, _topics_on(task, number)[0])


def _laid_out(task: TaskFile, number: int) -> Layout:
    """It is kept with the task, since marking asks for one sheet on behalf of each of its topics."""
    return remembered(task.memo, (Layout, number), lambda: _lay_out(task, number))


def _lay_out(task: TaskFile, number: int) -> Layout:
    entries = sheet_entries(task, number)
    try:
        return _first_on(task, number).lay_out(entries, _frame(task, "", 1, 1))
    except TooLargeError as error:
        view = view_words(error.entry.panel.view)
        raise task.source.error(("sheet", "paper"), "sheet.too_large", view=view, paper=task.sheet.paper) from None


def _frame(task: TaskFile, subject: Phrase | str, number: int, count: int) -> Frame:
    fields = {"subject": spelt(task.language, subject), **task.title_block}
    return frame(task.sheet.paper, task.sheet.notation.frame, task.language, fields, number, count)


def _crowding(task: TaskFile, views: Sequence[View], border: Frame, adjustable: bool) -> Iterator[Problem]:
    """Pins and nudges are offered as the remedy only where they act. Views that overlap unpinned lack paper."""
    for fault in faults(views, border):
        mendable = adjustable and (fault.kind != "overlap" or task.sheet.pins)
        key = f"sheet.{fault.kind}" if mendable else "sheet.cramped"
        yield task.source.problem(("sheet",), key, view=view_words(fault.view), labels=fault.quoted or "—")
