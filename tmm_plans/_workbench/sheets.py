"""The sheets of a task, as many of them as can be drawn."""

from __future__ import annotations

from contextlib import suppress

from .._drawing.display import Page
from .._readers.sheets import compose_sheets, sheets_of
from .._record import record
from .._task.model import TaskFile
from .._words.problems import Problem, TaskError, problems_of
from .faults import once_each, topic_faults


@record
class Gap:
    """A sheet that cannot be drawn."""

    sheet: int
    index: int  # the number of drawn pages before it
    problems: tuple[Problem, ...]


@record
class Sheets:
    pages: tuple[Page, ...]
    warnings: tuple[Problem, ...]
    gaps: tuple[Gap, ...] = ()


def drawable_sheets(task: TaskFile) -> Sheets:
    """They are composed together if they can be, since only then do the title blocks count every page."""
    numbers = sheets_of(task)
    if len(numbers) > 1 and not any(topic.views for topic in topic_faults(task)):
        with suppress(TaskError):
            whole = compose_sheets(task, "all")
            return Sheets(whole.pages, whole.warnings)
    pages, warnings, gaps = list[Page](), list[Problem](), list[Gap]()
    for number in numbers:
        try:
            composed = compose_sheets(task, number)
        except TaskError as error:
            gaps.append(Gap(number, len(pages), problems_of(error)))
        else:
            pages += composed.pages
            warnings += composed.warnings
    return Sheets(tuple(pages), tuple(once_each(warnings)), tuple(gaps))
