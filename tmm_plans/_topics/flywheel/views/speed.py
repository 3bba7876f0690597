"""The crank's true speed and acceleration over the cycle."""

from __future__ import annotations

import numpy as np

from tmm_plans._drawing.display import Pen, Span, words
from tmm_plans._drawing.draft import Label

from .board import Board


def draw_speed(board: Board, height: float) -> None:
    """The speed is drawn from its mean, or its changes would not be seen."""
    steady, symbols, phi = board.steady, board.symbols, board.phi
    change, each = (steady.omega - steady.given.speed) * bool(steady.delta), height / 2 - board.overhead - board.foot
    board.factor("omega", float(np.ptp(change)), each)
    graph = board.graph("omega", Span("Δω"), 0j, change.min(), change.max())
    graph.curve(phi, change)
    board.ordinates(graph, change)
    for level, index in ((change.max(), "max"), (change.min(), "min")) * bool(steady.delta):
        end = graph.at(phi[-1], level) + 2
        board.draft.line(graph.at(0, level), end, Pen.DASHED)
        board.draft.labels.append(Label(words(Span("ω", index)), board.heights.small, end, side=1))
    board.factor("epsilon", float(np.ptp(steady.epsilon)), each)
    corner = 1j * (graph.at(0, change.min()).imag - board.foot - 3)
    graph = board.graph("epsilon", Span(symbols.letter("epsilon")), corner, steady.epsilon.min(), steady.epsilon.max())
    graph.curve(phi, steady.epsilon)
    board.ordinates(graph, steady.epsilon)
