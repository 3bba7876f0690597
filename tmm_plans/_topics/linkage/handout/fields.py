"""The ruled fields of a handout. Each holds a figure as it is set and as it is solved, at one place and scale."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import Item, NamedPoint, Pen, Stroke, Text, View, Words, words
from tmm_plans._drawing.panel import Drawn, Panel, PanelInk
from tmm_plans._geometry.scale import round_scales
from tmm_plans._record import record

from ..views.context import Context

_SERIES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # easy to divide by, and close enough to use the paper well
_PADDING = 2.5
_SLACK = 2.0  # round what a student draws
_LARGEST = 1.45  # times the wanted size


@record
class FieldBox:
    corner: complex  # top left
    size: complex


@dataclass(eq=False)
class Field:
    """`blank` draws what the student starts from. Its first named point is laid on that of the solved figure."""

    context: Context
    solved: Panel
    blank: Callable[[float], PanelInk] | None
    wanted: float  # the factor at which it is comfortable to draw and measure
    weight: float = 1.0
    room: float = 0.0  # between labels and lines, beyond the usual
    # By scale: the corners of the solved and the blank figure in the box that holds both, and its size.
    _drawn: dict[float, tuple[complex, complex, complex]] = field(default_factory=dict)
    _sizes: dict[float, complex] = field(default_factory=dict)

    @cached_property
    def scales(self) -> list[float]:
        """From the largest drawing to the smallest."""
        series = self.context.names.mu.series(_SERIES)
        return round_scales(self.wanted / _LARGEST, len(series) + 1, series)

    def size(self, mu: float) -> complex:
        """Exact once the field has been drawn at this scale, else an estimate."""
        if mu not in self._sizes:
            figure = self._drawn[mu][2] if mu in self._drawn else self._panels[0].size(mu)
            heading = self._heading(mu, figure.real)
            width = max(figure.real, *(lettering.width(line, self._height) + 1 for line in heading))
            padding = _PADDING + _SLACK if self.blank else _PADDING
            self._sizes[mu] = complex(width, figure.imag + self._depth(heading)) + padding * (2 + 2j)
        return self._sizes[mu]

    def is_drawn(self, mu: float) -> bool:
        return mu in self._drawn

    def crowding(self, mu: float) -> float:
        """Of the labels, as far as it is known. A smaller drawing is taken to be no better than a larger one."""
        return max((self._panels[0].draw(other).crowding for other in self._drawn if other <= mu), default=0.0)

    def draw(self, mu: float) -> None:
        self._sizes.clear()
        solved, blank = (panel.draw(mu) for panel in self._panels)
        start = _marks(blank)[0]
        by = next(mark.at for mark in _marks(solved) if mark.name == start.name) - start.at
        corner = complex(min(0, by.real), max(0, by.imag))
        right, bottom = (
            max(solved.size.real, by.real + blank.size.real),
            max(solved.size.imag, blank.size.imag - by.imag),
        )
        self._drawn[mu] = (-corner, by - corner, complex(right - corner.real, bottom + corner.imag))

    def view(self, mu: float, box: FieldBox, solved: bool) -> View:
        *corners, figure = self._drawn[mu]
        heading, (width, height) = self._heading(mu, figure.real), (box.size.real, box.size.imag)
        outline = tuple(box.corner + corner for corner in (0, width, width - 1j * height, -1j * height))
        items: list[Item] = [Stroke(outline, Pen.THIN, closed=True)]
        for row, line in enumerate(heading):
            at = complex((width - lettering.width(line, self._height)) / 2, -_PADDING - (1.2 + 2 * row) * self._height)
            items.append(Text(line, box.corner + at, self._height))
        corner = box.corner + complex(width - figure.real, figure.imag - height - self._depth(heading)) / 2
        view = self._panels[not solved].draw(mu).at(corner + corners[not solved])[0]
        return replace(view, items=(*items, *view.items), shows=(*[()] * len(items), *view.shows), scale=mu)

    @cached_property
    def _panels(self) -> tuple[Panel, Panel]:
        def bare(figure: Callable[[float], PanelInk]) -> Panel:
            old, small = self.solved, self.context.heights.small
            return Panel(old.view, (), None, figure, old.extent, old.margin, note_height=small, room=self.room)

        solved = bare(self.solved.figure)
        return solved, bare(self.blank) if self.blank else solved

    @property
    def _height(self) -> float:
        return self.context.heights.caption

    def _heading(self, mu: float, width: float) -> list[Words]:
        assert self.solved.scale_line
        title, scale = self.solved.heading[0][0], self.solved.scale_line(mu)[0]
        line = words(title, ", ", scale)
        return [line] if lettering.width(line, self._height) < width else [title, scale]

    def _depth(self, heading: list[Words]) -> float:
        return (2 * len(heading) + 0.4) * self._height


def _marks(drawn: Drawn) -> list[NamedPoint]:
    return [item for item in drawn.views[0].items if isinstance(item, NamedPoint)]
