"""The figures of a topic's chapter."""

from __future__ import annotations

from .._drawing.document import TEXT_WIDTH
from .._figures.look import Look
from .._figures.topics import topic_page
from .._task.topics import topic_showing
from .._words.problems import TaskError, problem_of
from .manuscript import Manuscript

_TALLEST = 220.0  # mm


def show_view(note: Manuscript, view: str, sentence: str, caption: str, height: float = 150.0) -> None:
    """Drawn to fit the page, with its own scale factors. `sentence` is the key of one that refers to the {figure}."""
    topic = topic_showing(view)
    assert topic
    for most in dict.fromkeys((height, _TALLEST)):
        try:
            page = topic_page(note.task, topic, view, Look(size=complex(TEXT_WIDTH, most), lettering=3.5), bare=True)
        except TaskError as error:
            if problem_of(error).key != "figure.too_small":
                raise
        else:
            note.add(sentence, figure=note.next_picture)
            note.picture(note.plain(caption), page)
            return
