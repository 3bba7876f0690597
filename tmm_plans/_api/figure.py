"""A figure, to save, to draw onto matplotlib's axes, or to show in Jupyter."""

from __future__ import annotations

import html
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from .._export.files import write_all
from .._export.svg import svg_text
from .._readers.figures import figure as figures
from .._readers.figures.request import Request
from .task import Task, file_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Figure:
    """Make one with `figure`. Its length is the number of its pages."""

    def __init__(self, drawing: figures.Rendering) -> None:
        self._drawing = drawing
        self._pages = drawing.pages()
        self.warnings: tuple[str, ...] = tuple(problem.text(drawing.task.language) for problem in drawing.warnings)

    def __len__(self) -> int:
        return len(self._pages)

    def save(self, path: str | os.PathLike[str], *, strokes: bool = False, dpi: int | None = None) -> list[Path]:
        """Writes .svg, .pdf, .png, .dxf, .pptx, .html or .gif, and returns the files."""
        files = self._drawing.files(Path(path), strokes, dpi)
        write_all(files, self._drawing.task.language)
        return list(files)

    def draw(self, axes: Axes | None = None, page: int = 0) -> Axes:
        """Draws a page in millimetres of its paper, by default onto pyplot's current axes."""
        from .._export.axes import draw_on

        if axes is None:
            from matplotlib import pyplot

            axes = pyplot.gca()
        draw_on(self._pages[page], axes)
        return axes

    def _repr_svg_(self) -> str:
        return svg_text(self._pages[-1 if self._drawing.request.steps else 0])

    def _repr_html_(self) -> str | None:
        """Several pages are stepped through, in a frame that keeps their keys and styles from the notebook's."""
        if len(self) == 1:
            return None
        page = html.escape(self._drawing.html())
        return f'<iframe srcdoc="{page}" allowfullscreen style="width:100%;aspect-ratio:16/10;border:0"></iframe>'


def figure(
    task: Task | str | os.PathLike[str],
    view: str,
    *,
    position: str | int | None = None,
    angle: float | None = None,
    links: Iterable[str | int] = (),
    steps: bool = False,
    handout: bool = False,
    style: str | None = None,
    size: tuple[float, float] | None = None,
    lettering: float | None = None,
    scale: float | str | None = None,
    point: str | None = None,
) -> Figure:
    """Draws one view. The arguments are the options of `tmm-plans figure`; `size` is a width and height in mm."""
    name, numbers = None if position is None else str(position), tuple(map(str, links))
    traced = None if point is None else str(point)
    request = Request(
        str(view), name, angle, numbers, bool(steps), bool(handout), style, size, lettering, scale, traced
    )
    return Figure(figures.Rendering(file_of(task), request))
