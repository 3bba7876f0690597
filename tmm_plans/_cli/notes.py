"""Makes the explanatory note of a task, for `note` and for `batch`."""

from __future__ import annotations

from collections.abc import Sequence

from .._drawing.display import Page
from .._drawing.document import Picture
from .._export.docx.package import docx_bytes
from .._readers.findings import warnings_of
from .._readers.missing_letters import letter_warnings
from .._readers.note.document import note_document
from .._readers.sheets import compose_sheets, sheets_of
from .._task.model import TaskFile
from .._topics.registry import topics_of
from .._words.problems import Problem


def note_file(task: TaskFile, pages: Sequence[Page] | None = None) -> tuple[bytes, tuple[Problem, ...]]:
    """The DOCX and its warnings. `pages` are all the task's sheets, if they have been drawn already."""
    if pages is None:
        pages = compose_sheets(task, "all").pages if sheets_of(task) else ()  # a motor has a chapter, but no view
    document = note_document(task, pages)
    pictures = (block.page for block in document.blocks if isinstance(block, Picture))
    return docx_bytes(document), warnings_of(task, topics_of(task), *letter_warnings(task, pictures))
