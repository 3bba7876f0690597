"""Several graphs over the cycle in one drawing, so that lines can be carried from one to another."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import numpy as np

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import NamedPoint, Part, Pen, Span, Text, Words, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._drawing.panel import PanelInk
from tmm_plans._geometry.vectors import Reals
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.rounding import rounded
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.working import listed

from ..construction import FACTOR_FIGURES, Construction
from ..steady import Steady

_SEEN = 1.5  # mm: a part that differs less from zero, or from the sum, is not drawn
_OVER_GRAPH = 7.0


def part(name: str, colour: int | str | None = None) -> Part:
    """What some ink of the graphs depicts. On a slide it takes the colour of that link."""
    return Part("graph", name, None if colour is None else str(colour))


class Board:
    """A drawing of graphs while it is made. It is `titled` on the sheet, where each graph has a title of its own."""

    def __init__(self, setting: Setting, steady: Steady, titled: bool) -> None:
        self.draft, self.steady, self.symbols = Draft(), steady, steady.symbols
        self.names, self.heights = setting.names, setting.heights
        self.titled, self.taught = titled, setting.taught
        self.phi, self.stations = steady.reduction.phi, steady.reduction.stations
        self.factors: dict[str, float] = {}
        self.construction = Construction(steady, self.factors)  # it sees each factor once that is chosen

    def figure(self) -> PanelInk:
        return PanelInk(self.draft, factors=tuple(self.factors.items()))

    @property
    def overhead(self) -> float:
        """The paper that a graph takes above its highest value."""
        title = 2 * self.heights.heading if self.titled else 0
        return _OVER_GRAPH + 1.8 * self.heights.small + title

    @property
    def foot(self) -> float:
        """The paper that a graph takes below its lowest value."""
        return (3.8 if self.titled else 3.2) * self.heights.small

    @property
    def length(self) -> float:
        return float(self.phi[-1] / self.factors["phi"])

    def phi_factor(self, length: float, name: str = "phi") -> float:
        """Sets μφ for an abscissa of about this length that is easy to divide."""
        step = 12 if length > 150 else 6
        self.factors[name] = rounded(float(self.phi[-1]) / max(step * math.floor(length / step), 24), FACTOR_FIGURES)
        return self.factors[name]

    def factor(self, quantity: str, span: float, millimetres: float) -> float:
        self.factors[quantity] = factor_for(span, max(millimetres, 8), self.names.mu.series())
        return self.factors[quantity]

    @contextmanager
    def showing(self, name: str, colour: int | str | None = None) -> Iterator[None]:
        with self.draft.showing(part(name, colour)):
            yield

    def caption(self, key: str, quantities: Sequence[str], middle: complex, width: float) -> None:
        """The title and the scale factors, with their top at `middle`."""
        lines = [(words(self.symbols.word(f"title.{key}")), self.heights.heading)] if self.titled else []
        lines.append((listed(map(self._stated_factor, quantities), ";  "), self.heights.small))
        self.write(lines, middle, width)

    def _stated_factor(self, name: str) -> Words:
        """The factor "phi_inertia" is a second μφ, that of the graph of inertia."""
        if name == "work":
            return self.names.stated(self.construction.work_factor(self.construction.pole))
        return self.symbols.scale(name.partition("_")[0], self.factors[name]).words

    def write(self, lines: Sequence[tuple[Words, float]], middle: complex, width: float) -> None:
        for line, height in lines:
            length = lettering.width(line, height)
            squeeze = max(0.7, min(1.0, width / length))
            self.draft.add(Text(line, middle - squeeze * length / 2 - 1.2j * height, height, squeeze=squeeze))
            middle -= 2j * height

    def graph(self, quantity: str, name: Span, corner: complex, low: float, high: float, ticks: bool = True) -> Graph:
        """Draws a graph's axes and caption, from the top left `corner` of its room down."""
        mu_x, mu_y, small = self.factors["phi"], self.factors[quantity], self.heights.small
        graph = Graph(self.draft, corner - 1j * (self.overhead + max(high / mu_y, small)), mu_x, mu_y)
        with self.showing(f"{quantity} axes"):
            self.caption(quantity, (quantity, "phi"), corner + self.length / 2 + 9, self.length)
            self.axes(graph, quantity, self.symbols.axis(name, quantity), low, high)
            if ticks:
                graph.graduate(low, high, self.number, small)
        return graph

    def axes(self, graph: Graph, quantity: str, name: Words, low: float, high: float) -> None:
        graph.abscissa(0, self.phi[-1], words("φ"), self.heights.name)
        graph.ordinate(low, high, name, self.heights.small)
        self.draft.add(NamedPoint(quantity, graph.origin))

    @property
    def states_measures(self) -> bool:
        """A figure that repeats the sheet at another size gives no lengths or angles, as they are not the sheet's."""
        return self.titled or self.taught

    def measured(self, quantity: Quantity) -> Words:
        """The label of a length or an angle of the drawing."""
        return self.names.stated(quantity, unit=False) if self.states_measures else quantity.name

    def number(self, value: float) -> Words:
        return words(self.names.number(value, 6))

    def ordinates(self, graph: Graph, values: Reals, tag: str) -> None:
        """The ordinates come with the curve of that `tag`; their numbers are there from the start."""
        for at, number in zip(self.stations, self._numbers(graph), strict=True):
            with self.showing("positions"):
                graph.station(self.phi[at], [values[at]], number, self.heights.small, drawn=False)
            with self.showing(tag):
                self.draft.line(graph.at(self.phi[at], 0), graph.at(self.phi[at], values[at]))

    def _numbers(self, graph: Graph) -> list[Words]:
        """The positions' numbers along an abscissa. Of those too close, a primed or later one is left blank."""
        places, names = self.phi[self.stations] / graph.mu_x, self.steady.position_names
        widths = [lettering.width(words(name), self.heights.small) for name in names]
        shown: list[int] = []
        for index in sorted(range(len(names)), key=lambda index: not names[index].isdigit()):
            if all(abs(places[index] - places[k]) > (widths[index] + widths[k]) / 2 + 2.5 for k in shown):
                shown.append(index)
        return [words(name) if index in shown else () for index, name in enumerate(names)]

    def curves(
        self, graph: Graph, whole: Reals, name: Words, parts: Mapping[Span, tuple[Reals, str]], tag: str
    ) -> None:
        """A sum in a main line, and its parts in thin ones, each with the colour that it takes on a slide."""
        seen = {
            key: each
            for key, each in parts.items()
            if min(abs(each[0]).max(), abs(each[0] - whole).max()) > _SEEN * graph.mu_y
        }
        every = [whole, *(values for values, _ in seen.values())]
        for key, (values, colour) in seen.items():
            with self.showing(f"{tag} parts", colour):
                graph.curve(self.phi, values, Pen.THIN)
                self.name(graph, values, words(key), every)
        with self.showing(tag):
            graph.curve(self.phi, whole)
            self.name(graph, whole, name, every)

    def name(self, graph: Graph, values: Reals, name: Words, others: Sequence[Reals] = ()) -> None:
        """Names a curve between two ordinates, where it stands furthest from the axis and from the others."""
        ends = self.phi[self.stations]
        middles = np.searchsorted(self.phi, (ends[1:] + ends[:-1]) / 2)
        rivals = [0 * values, *(other for other in others if other is not values)]
        room = np.min([abs(values - other)[middles] for other in rivals], axis=0)
        at = middles[int(np.argmax(room * (1 + 0.01 * np.arange(len(middles)) / len(middles))))]
        graph.name(self.phi[at], values[at], name, self.heights.small)
