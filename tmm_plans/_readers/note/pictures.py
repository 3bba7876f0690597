"""The figures of a topic's chapter."""

from __future__ import annotations

from tmm_plans._drawing.display import Page
from tmm_plans._drawing.document import TEXT_WIDTH
from tmm_plans._solution.look import Look
from tmm_plans._solution.selection import Selection
from tmm_plans._task.model import TaskFile
from tmm_plans._words.problems import TaskError, problem_of

from ..figures.pages import figure_pages
from ..figures.request import subject_of

_LETTERING = 3.5


def picture_of(task: TaskFile, selection: Selection, height: float) -> Page | None:
    """The view across the page, with no heading. None if it does not fit in that height."""
    look = Look(size=complex(TEXT_WIDTH, height), lettering=_LETTERING)
    try:
        return figure_pages(subject_of(task, selection), look, bare=True)[0]
    except TaskError as error:
        if problem_of(error).key not in ("figure.too_small", "figure.too_large"):
            raise
        return None
