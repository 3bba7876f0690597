"""A drawn sheet, to save or to show in Jupyter."""

from __future__ import annotations

import os
from pathlib import Path

from .._export.files import Options, render, write_all
from .._export.svg import svg_text
from .._task.model import TaskFile
from .._views.sheet import compose
from .task import Task, file_of


class Sheet:
    """Make one with `sheet`."""

    def __init__(self, task: TaskFile) -> None:
        composed = compose(task)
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


def sheet(task: Task | str | os.PathLike[str]) -> Sheet:
    """Draws sheet 1: positions, velocity and acceleration plans, force plans and Zhukovsky's lever."""
    return Sheet(file_of(task))
