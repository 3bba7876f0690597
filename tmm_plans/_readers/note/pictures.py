"""The figures of a topic's chapter."""

from __future__ import annotations

from tmm_plans._drawing.display import Page
from tmm_plans._drawing.document import TEXT_WIDTH
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.registry import topic_showing
from tmm_plans._words.problems import TaskError, problem_of

from ..figures.look import Look
from ..figures.topics import topic_page

_TALLEST = 220.0  # mm


def picture_of(task: TaskFile, view: str, height: float) -> Page | None:
    """Drawn to fit the page, with its own scale factors: in that height if it can be. None if it fits no page."""
    topic = topic_showing(view)
    assert topic
    for most in dict.fromkeys((height, _TALLEST)):
        try:
            return topic_page(task, topic, view, Look(size=complex(TEXT_WIDTH, most), lettering=3.5), bare=True)
        except TaskError as error:
            if problem_of(error).key != "figure.too_small":
                raise
    return None
