"""Draws a page onto a user's matplotlib axes, whose data coordinates become millimetres of paper."""

from __future__ import annotations

import math
from typing import Any

from matplotlib.artist import Artist, allow_rasterization
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from .._drawing.display import Page
from .painter import marks


def draw_on(page: Page, axes: Axes) -> Artist:
    """Returns the one artist that holds the drawing. Its lines grow and shrink with it, as they would on paper."""
    drawing = axes.add_artist(_Drawing(page))
    axes.update_datalim([(0, 0), (page.width, page.height)])
    axes.set_xlim(0, page.width)
    axes.set_ylim(0, page.height)
    axes.set_aspect("equal")
    return drawing


class _Drawing(Artist):
    zorder = 1.75  # over a grid, and under lines that the user plots

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._paper = Bbox.from_bounds(0, 0, page.width, page.height)
        self._marks = marks(item for view in page.views for item in view.items)
        for mark in self._marks:
            mark.path.should_simplify = False  # it would take the corners off small letters

    def get_window_extent(self, renderer: Any = None) -> Bbox:
        return self._paper.transformed(self.get_transform())

    @allow_rasterization  # type: ignore[untyped-decorator]
    def draw(self, renderer: Any) -> None:
        if not self.get_visible():
            return
        window = self.get_window_extent()
        # Known only now: zooming, the layout and the file's resolution all change it.
        per_mm = math.sqrt(abs(window.width * window.height) / (self._paper.width * self._paper.height))
        transform, alpha = self.get_transform(), self.get_alpha()
        renderer.open_group("drawing", self.get_gid())
        gc = renderer.new_gc()
        gc.set_capstyle("round")
        gc.set_joinstyle("round")
        gc.set_snap(False)
        if self.get_clip_on():
            gc.set_clip_rectangle(self.get_clip_box())
            gc.set_clip_path(self.get_clip_path())
        for mark in self._marks:
            colour = (*(part / 255 for part in mark.colour), 1.0 if alpha is None else alpha)
            gc.set_foreground(colour)
            gc.set_linewidth(mark.pen * per_mm / renderer.points_to_pixels(1.0))
            path = transform.transform_path_non_affine(mark.path)
            renderer.draw_path(gc, path, transform.get_affine(), None if mark.pen else colour)
        gc.restore()
        renderer.close_group("drawing")
        self.stale = False
