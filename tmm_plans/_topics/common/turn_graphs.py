"""Graphs over the crank's turn, one under another, with ordinates at the numbered positions."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import NamedPoint, Part, Pen, Span, Text, View, Words, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._drawing.panel import Panel, PanelInk, RunningText
from tmm_plans._geometry.scale import round_scales
from tmm_plans._geometry.vectors import Reals
from tmm_plans._record import record
from tmm_plans._solution.setting import Setting

_SIZES = tuple(1.08**step for step in range(16, -7, -1))  # how many times smaller than wanted the drawing is
_SEEN = 2.0  # mm: a further curve that differs less from zero, or from the first, is not drawn


@record
class Plot:
    quantity: str  # its key among the view's factors
    letter: str
    unit: Words
    curves: Sequence[tuple[Reals, Words]]  # never negative; the first is in a main line
    share: float = 1.0  # of the height
    top: float = 0.0  # the axis reaches at least this value


@record
class Turn:
    phi: Reals
    stations: Reals  # the indices in `phi` of the numbered positions
    names: Sequence[str]
    radian: str


def scale_near(wanted: float, weight: float = 1.0) -> ScaleChoice:
    return ScaleChoice(round_scales(wanted / 1.7, 13)[::-1], wanted, weight)


def graphs_entry(
    setting: Setting,
    kind: str,
    title: str,
    turn: Turn,
    plots: Sequence[Plot],
    size: complex,
    notes: Sequence[RunningText],
) -> Entry:
    """`title` is a key of the catalogue, and `size` that of the drawing on A1."""
    size *= 1 if setting.asked else setting.share
    panel = Panel(
        View(kind, ()),
        setting.heading(title),
        None,
        lambda smaller: _figure(setting, turn, plots, size / smaller),
        size,
        30 + 32j * len(plots),
        notes,
        setting.heights.small,
    )
    return Entry(panel, ScaleChoice(_SIZES, 1.0, 2), title.partition(".")[0], panel)


def _figure(setting: Setting, turn: Turn, plots: Sequence[Plot], size: complex) -> PanelInk:
    draft, names, small, top = Draft(), setting.names, setting.heights.small, 0.0
    length = max(12 * math.floor(size.real / 12), 36)
    factors = {"phi": float(f"{turn.phi[-1] / length:.5g}")}
    for plot in plots:
        most = float(max(plot.top, *(values.max() for values, _ in plot.curves)))
        series = names.mu.series()
        mu = factors[plot.quantity] = factor_for(most, max(size.imag * plot.share, 14), series)
        stated = [names.scale_of(Span("μ", plot.letter), plot.unit, mu)] if plot.unit else []
        if plot is plots[0]:
            stated.append(names.scale_of(Span("μ", "φ"), words(turn.radian), factors["phi"]))
        with draft.showing(Part("graph", plot.quantity)):
            for line in stated:
                top -= 2 * small
                draft.add(Text(line, complex(max((length - lettering.width(line, small)) / 2, 8), top), small))
            top -= 14 + 2 * small + most / mu
            graph = Graph(draft, 1j * top, factors["phi"], mu)
            graph.abscissa(0, turn.phi[-1], words("φ"), setting.heights.name)
            graph.ordinate(0, most, words(plot.letter, ", " if plot.unit else "", plot.unit), small)
            graph.graduate(0, most, lambda value: words(names.number(value, 6)), small)
            draft.add(NamedPoint(plot.quantity, graph.origin))
            _curves(graph, turn, plot, small)
        top -= 2.5 * small
    return PanelInk(draft, factors=tuple(factors.items()))


def _curves(graph: Graph, turn: Turn, plot: Plot, height: float) -> None:
    (first, name), *others = plot.curves
    seen = [each for each in others if min(each[0].max(), abs(each[0] - first).max()) > _SEEN * graph.mu_y]
    curves = [(first, name), *seen]
    ends = np.append(turn.phi[turn.stations], turn.phi[-1])
    middles = np.searchsorted(turn.phi, (ends[1:] + ends[:-1]) / 2)
    for values, text in curves:
        graph.curve(turn.phi, values, Pen.MAIN if values is first else Pen.THIN)
        rivals = [0 * values, *(other for other, _ in curves if other is not values)]
        at = middles[int(np.min([abs(values - other)[middles] for other in rivals], axis=0).argmax())]
        if text:
            graph.name(turn.phi[at], values[at], text, height)
    numbered: list[tuple[float, float]] = []  # of numbers too close, a primed or later one is left out
    for at, number in sorted(zip(turn.stations, turn.names, strict=True), key=lambda each: not each[1].isdigit()):
        x, width = turn.phi[at] / graph.mu_x, lettering.width(words(number), height)
        free = all(abs(x - other) > (width + wide) / 2 + 2.5 for other, wide in numbered)
        numbered += [(x, width)] * free
        graph.station(
            turn.phi[at], [values[at] for values, _ in curves], words(number.replace("'", "′")) * free, height
        )
