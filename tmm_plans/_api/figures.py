"""A figure, to save, to draw onto matplotlib's axes, or to show in Jupyter."""

from __future__ import annotations

import html
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsIndex

from .arguments import path_of, wrong_type
from .plain import saved, texts
from .task import Task, project_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .._project import figures


class Figure:
    """Make one with `figure`. Its length is the number of its pages."""

    def __init__(self, drawing: figures.Rendering) -> None:
        self._drawing = drawing
        self._pages = drawing.pages()
        self.warnings: tuple[str, ...] = texts(drawing.warnings, drawing.task.language)

    def __len__(self) -> int:
        return len(self._pages)

    def save(self, path: str | os.PathLike[str], *, strokes: bool = False, dpi: int | None = None) -> list[Path]:
        """Writes .svg, .pdf, .png, .dxf, .pptx, .html or .gif, and returns the files."""
        return saved(self._drawing.files(path_of("path", path), strokes, dpi), self._drawing.task.language)

    def draw(self, axes: Axes | None = None, page: int = 0) -> Axes:
        """Draws a page in millimetres of its paper, by default onto pyplot's current axes."""
        from .._export.axes import draw_on

        if not isinstance(page, SupportsIndex):
            raise wrong_type("page", "a whole number", page)
        if axes is None:
            from matplotlib import pyplot

            axes = pyplot.gca()
        elif not hasattr(axes, "add_patch"):
            raise wrong_type("axes", "matplotlib's Axes", axes)
        draw_on(self._pages[page], axes)
        return axes

    def _repr_svg_(self) -> str:
        from .._export.svg import svg_text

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
    look = {"style": style, "size": size, "lettering": lettering, "scale": scale}
    request = request_of(view, position, links, point, angle=angle, steps=bool(steps), handout=bool(handout), **look)
    return Figure(project_of(task).figure(request))


def request_of(
    view: str, position: str | int | None = None, links: Iterable[str | int] = (), point: str | None = None, **rest: Any
) -> figures.Request:
    """A script may give the names of positions and links as numbers."""
    from .._project.figures import Request

    if not isinstance(links, Iterable):
        raise wrong_type("links", "a list of links, such as [4, 5]", links)
    return Request(
        str(view),
        position=None if position is None else str(position),
        links=tuple(map(str, links)),
        point=None if point is None else str(point),
        **rest,
    )
