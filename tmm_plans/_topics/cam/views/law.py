"""The graphs of the law of motion, one under another, each the graphical integral of the one above it."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import NamedPoint, Span, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.graph import Graph, factor_for
from tmm_plans._drawing.integration import Integration
from tmm_plans._drawing.panel import PanelInk
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.setting import Heights

from ..data import Data
from ..symbols import GRAPHS
from .marks import CAM, FOLLOWER, GUIDE, part, write_factors
from .numbers import with_numbers
from .turn import Turn

_COLOURS = (FOLLOWER, GUIDE, CAM)
# Of the height, by the order of the derivative. An integral lower than its rate puts the pole well away from the axis.
_SHARES = (0.78, 1.05, 1.2)


def draw_law(data: Data, heights: Heights, size: complex) -> PanelInk:
    draft, turn, between = Draft(), Turn(data, 0.9 * size.real - 28), 14 + 3.8 * heights.name
    room = max(size.imag - 3 * between - 5 * heights.name, 54)
    graphs, top = dict[int, Graph](), 0.0
    for order in (2, 1, 0):
        # What a round factor leaves unused goes to the graphs below.
        height = room * _SHARES[order] / sum(_SHARES[: order + 1]) * (1.1 if order else 1)
        graphs[order] = _graph(draft, turn, order, heights, 1j * top, height, not top)
        taken = np.ptp(turn.states[order + 1]) / graphs[order].mu_y
        top, room = top - taken - between, room - taken
    turn.phases(graphs[0], 2 * heights.small + 8, heights.small)
    return _figure(draft, turn, graphs, heights)


def draw_integral(data: Data, heights: Heights, order: int, size: complex) -> PanelInk:
    """One derivative with its integral beside it, which suits a slide."""
    draft, turn = Draft(), Turn(data, 0.45 * size.real - 22)
    height = max(size.imag - 14 - 6 * heights.name, 18)
    beside = complex(turn.length + 18 + 2 * heights.name)
    graphs = {
        order: _graph(draft, turn, order, heights, 0j, height * _SHARES[order] / _SHARES[2], False),
        order - 1: _graph(draft, turn, order - 1, heights, beside, height * _SHARES[order - 1] / _SHARES[2], False),
    }
    at = beside + complex(2.5 * heights.name, -height - 2 * heights.name)
    write_factors(draft, [data.symbols.scale("phi", turn.mu)], at, turn.caption(heights))
    return _figure(draft, turn, graphs, heights)


def _graph(draft: Draft, turn: Turn, order: int, heights: Heights, top: complex, height: float, first: bool) -> Graph:
    """A graph's axes, with its greatest value level with `top`. The `first` has the abscissa's factor over it too."""
    symbols, values = turn.data.symbols, turn.states[order + 1]
    mu = factor_for(float(np.ptp(values)), height, symbols.names.mu.series())
    graph = Graph(draft, top - 1j * values.max() / mu, turn.mu, mu)
    turn.axes(graph, GRAPHS[order], values.min(), values.max(), words(symbols.rate(order)), heights.name)
    factors = [symbols.scale(GRAPHS[order], mu)]
    if first:
        factors.append(symbols.scale("phi", turn.mu))
    write_factors(draft, factors, top + 2.5 * heights.name + 7j, turn.caption(heights))
    return graph


def _figure(draft: Draft, turn: Turn, graphs: Mapping[int, Graph], heights: Heights) -> PanelInk:
    for order, graph in graphs.items():
        _curve(turn, graph, order, heights.small)
    factors = {"phi": turn.mu} | {GRAPHS[order]: graph.mu_y for order, graph in graphs.items()}
    for rate, total in pairwise(graphs):
        _integration(turn, graphs[rate], graphs[total], rate, turn.data.pole_distance(rate, factors), heights)
    return PanelInk(with_numbers(draft), factors=tuple(factors.items()))


def _curve(turn: Turn, graph: Graph, order: int, height: float) -> None:
    phi, values = turn.states.phi, turn.states[order + 1]
    with graph.draft.showing(part(f"curve {order}", _COLOURS[order])):
        graph.curve(np.concatenate([[0], phi, [turn.angle]]), np.concatenate([[0], values, [0]]))
    turn.stations(graph, [each.state[order + 1] for each in turn.motion.positions], height, part(f"curve {order}"))


def _integration(turn: Turn, rate: Graph, total: Graph, order: int, pole: Quantity, heights: Heights) -> None:
    states, draft = [position.state for position in turn.motion.positions], rate.draft
    xs, totals = (np.array([state[field] for state in states]) for field in (0, order))
    integration, number = Integration(rate, total, xs, totals), str(3 - order)
    with draft.showing(part(f"pole {order}")):
        distance = turn.data.symbols.dimension(pole)
        # The lettering stands over its line if it fits between the extension lines, and otherwise under it.
        drop = 3 - integration.means.min() / rate.mu_y
        if lettering.width(distance, heights.small) + 3 < integration.distance:
            drop += 2 * heights.small
        integration.draw_pole(words(Span("P", number)), distance, heights.small, drop)
        draft.items[:] = [
            NamedPoint(f"P{number}", item.at) if isinstance(item, NamedPoint) and item.name == "P" else item
            for item in draft.items
        ]
    for index in range(len(xs) - 1):
        with draft.showing(part(f"ray {order} {index}")):
            integration.draw_ray(index)
            integration.draw_chord(index)
