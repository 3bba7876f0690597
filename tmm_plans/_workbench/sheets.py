"""The sheets of a task, as many of them as can be drawn."""

from __future__ import annotations

from contextlib import suppress

from .._drawing.display import Page
from .._project import Project
from .._project.products import Drawing
from .._record import record
from .._words.problems import Problem, TaskError, once_each, problems_of


@record
class Gap:
    """A sheet that cannot be drawn."""

    sheet: int
    index: int  # the number of drawn pages before it
    problems: tuple[Problem, ...]


def drawable_sheets(project: Project) -> tuple[Drawing, list[Gap]]:
    """They are composed together if they can be, since only then do the title blocks count every page."""
    numbers = project.sheet_numbers()
    if len(numbers) > 1 and not any(topic.views for topic in project.faults()):
        with suppress(TaskError):
            return project.sheets("all"), []
    pages, warnings, gaps = list[Page](), list[Problem](), list[Gap]()
    for number in numbers:
        try:
            sheet = project.sheets(number)
        except TaskError as error:
            gaps.append(Gap(number, len(pages), problems_of(error)))
        else:
            pages += sheet.pages
            warnings += sheet.warnings
    return Drawing(tuple(pages), once_each(warnings), project.language), gaps
