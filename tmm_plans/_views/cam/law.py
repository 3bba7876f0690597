"""The graphs of the law of motion, one under another, each the graphical integral of the one above it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..._drawing.display import NamedPoint, Span, words
from ..._drawing.draft import Draft
from ..._drawing.graph import Graph, factor_for
from ..._drawing.integration import Integration
from ..._drawing.panel import Figure
from ..context import Heights
from .marks import write_factors
from .numbers import with_numbers
from .symbols import CAM, FOLLOWER, GUIDE, QUANTITIES, Symbols, part
from .turn import Turn

_COLOURS = (FOLLOWER, GUIDE, CAM)
_SHARES = (0.9, 1.0, 1.0)  # of the height, by the order of the derivative


def draw_law(symbols: Symbols, heights: Heights, size: complex, orders: Sequence[int] = (2, 1, 0)) -> Figure:
    """`orders` are the derivatives that are drawn, from the top."""
    draft, turn = Draft(), Turn(symbols, 0.9 * size.real - 28)
    between = 14 + 3.8 * heights.name
    each = max(size.imag - len(orders) * between - 5 * heights.name, 20 * len(orders))
    each /= sum(_SHARES[order] for order in orders)
    graphs, top = dict[int, Graph](), 0.0
    for order in orders:
        values = turn.states[order + 1]
        mu = factor_for(float(np.ptp(values)), 1.04 * each * _SHARES[order], symbols.series)
        graphs[order] = Graph(draft, 1j * (top - values.max() / mu), turn.mu, mu)
        with draft.showing(part(f"axes {order}")):
            _axes(turn, graphs[order], order, heights, top)
        top -= np.ptp(values) / mu + between
    for order, graph in graphs.items():
        _curve(turn, graph, order, heights.small)
    for rate, total in pairwise(orders):
        _integration(turn, graphs[rate], graphs[total], rate, heights)
    last = graphs[orders[-1]]
    turn.phases(last, 2 * heights.small + 8 - turn.states[orders[-1] + 1].min() / last.mu_y, heights.small)
    factors = (("phi", turn.mu), *((QUANTITIES[order], graph.mu_y) for order, graph in graphs.items()))
    return Figure(with_numbers(draft), factors=factors)


def _axes(turn: Turn, graph: Graph, order: int, heights: Heights, top: float) -> None:
    symbols, values = turn.symbols, turn.states[order + 1]
    turn.axes(graph, QUANTITIES[order], values.min(), values.max(), words(symbols.rate(order)), heights.name)
    factors = [symbols.factor(QUANTITIES[order], graph.mu_y), *[symbols.factor("phi", turn.mu)] * (not top)]
    write_factors(graph.draft, factors, complex(2.5 * heights.name, top + 7), heights.caption)


def _curve(turn: Turn, graph: Graph, order: int, height: float) -> None:
    phi, values = turn.states.phi, turn.states[order + 1]
    with graph.draft.showing(part(f"curve {order}", _COLOURS[order])):
        graph.curve(np.concatenate([[0], phi, [turn.angle]]), np.concatenate([[0], values, [0]]))
    turn.stations(graph, [each.state[order + 1] for each in turn.motion.positions], height, part(f"curve {order}"))


def _integration(turn: Turn, rate: Graph, total: Graph, order: int, heights: Heights) -> None:
    states, draft = [position.state for position in turn.motion.positions], rate.draft
    xs, totals = (np.array([state[field] for state in states]) for field in (0, order))
    integration, number = Integration(rate, total, xs, totals), str(3 - order)
    with draft.showing(part(f"pole {order}")):
        drop = 2 * heights.small + 3 - integration.means.min() / rate.mu_y
        distance = words(Span("H", number), f" = {turn.symbols.names.number(integration.distance)}")
        integration.draw_pole(words(Span("P", number)), distance, heights.small, drop)
        draft.items[:] = [
            NamedPoint(f"P{number}", item.at) if isinstance(item, NamedPoint) and item.name == "P" else item
            for item in draft.items
        ]
    for index in range(len(xs) - 1):
        with draft.showing(part(f"ray {order} {index}")):
            integration.draw_ray(index)
            integration.draw_chord(index)
