"""The explanatory note."""

from __future__ import annotations

import os
from pathlib import Path

from .._project import products
from .arguments import path_of
from .plain import saved, texts
from .task import Task, project_of


class Note:
    """Make one with `note`."""

    def __init__(self, written: products.Note) -> None:
        self._written = written
        self.warnings: tuple[str, ...] = texts(written.warnings, written.language)

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Writes a .docx, and returns a list of that one file."""
        return saved(self._written.files(path_of("path", path)), self._written.language)


def note(task: Task | str | os.PathLike[str]) -> Note:
    """Writes the note that goes with all the task's sheets."""
    return Note(project_of(task).note())
