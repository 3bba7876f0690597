"""A drawn sheet, to save or to show in Jupyter."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Literal

from .._export.files import Options, render, write_all
from .._export.svg import svg_text
from .._readers.sheets import compose_sheets
from .._task.model import TaskFile
from .._task.spelling import excerpt
from .._topics.registry import sheet_numbers
from .task import Task, file_of


class Sheet:
    """Make one with `sheet`."""

    def __init__(self, task: TaskFile, number: int | Literal["all"] | None = None) -> None:
        if number not in (None, "all", *sheet_numbers()):
            raise task.source.error((), "cli.sheet", text=excerpt(str(number)))
        composed = compose_sheets(task, number)
        self._language = task.language
        self._pages = composed.pages
        self.warnings: tuple[str, ...] = tuple(problem.text(task.language) for problem in composed.warnings)

    def save(
        self, path: str | os.PathLike[str], *, tiles: bool = False, strokes: bool = False, dpi: int = 150
    ) -> list[Path]:
        """Writes .svg, .pdf, .png or .dxf, and returns the files: one for each page, except for a PDF."""
        files = render(self._pages, Path(path), Options(tiles, strokes, dpi, self._language))
        write_all(files, self._language)
        return list(files)

    def _repr_svg_(self) -> str:
        return svg_text(self._pages[0])


def sheet(task: Task | str | os.PathLike[str], number: int | Literal["all"] | None = None) -> Sheet:
    """Draws sheet 1 (linkage), 2 (flywheel), 3 (gears), 4 (cam), 5 (the rest) or "all"; by default the task's first."""
    return Sheet(file_of(task), number)
