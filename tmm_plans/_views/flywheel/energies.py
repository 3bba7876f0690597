"""The graphs of energy and inertia, and from them the flywheel: by Wittenbauer's curve, or by Mertsalov's graph."""

from __future__ import annotations

import cmath
import math

import numpy as np

from ..._drawing.arrows import arc_arrow, dimension
from ..._drawing.display import Circle, NamedPoint, Pen, Span, Words, words
from ..._drawing.draft import Label
from ..._drawing.graph import Graph
from ..._drawing.vector_plan import clusters, joint
from ..._geometry.vectors import Reals
from ..._machine.flywheel.steady import Steady, Tangent
from .board import Board
from .symbols import ENERGY

_STEEPEST = 1.0  # of the tangents, as a slope on paper
_BESIDE = 9.0  # mm from the upright line to the dimension of the intercept


def energy_range(steady: Steady) -> tuple[float, float]:
    ends = [tangent.at(steady.cut) for tangent in steady.tangents(steady.drawn_delta)]
    return min(steady.energy.min(), *ends), max(steady.energy.max(), *ends)


def draw_inertia(board: Board, corner: complex, height: float) -> float:
    """Upright. Returns the level of its foot."""
    most = float(board.steady.inertia.max())
    board.factor("inertia", most, height - board.overhead - board.foot)
    graph = board.graph("inertia", board.symbols.inertia(), corner, 0, most)
    _inertia_curves(board, graph)
    return graph.origin.imag - board.foot


def draw_wittenbauer(board: Board, corner: complex, height: float, left: float, width: float, top: float) -> None:
    """ΔE from `corner` down. From `left`, the energy–mass curve level with it, and over that J, turned, up to `top`."""
    steady, symbols, small = board.steady, board.symbols, board.heights.small
    tangents, (low, high), most = steady.tangents(steady.drawn_delta), energy_range(steady), float(steady.inertia.max())
    mu_e = board.factor("energy", high - low, height - board.overhead - board.foot - 2 * small)
    # Tangents near the upright would cut the axis too far off to be drawn, or measured.
    steepest = _STEEPEST * max(1, most / (most - steady.cut or most or 1)) * (high - low) / mu_e
    mu_j = board.factor("inertia", most, min(width, max(steepest, 0.6 * width)))
    energy = board.graph("energy", ENERGY, corner, steady.energy.min(), high)
    _energy_curve(board, energy)
    diagram = Graph(board.draft, complex(left, energy.origin.imag), mu_j, mu_e)
    start = complex(left, top - board.overhead - 1.2 * small)
    length = start.imag - diagram.at(0, high).imag - 28 - 2 * small
    inertia = Graph(board.draft, start, board.phi_factor(length, "phi_inertia"), mu_j, -1j, 1)
    middle = left + max(most / mu_j, 0.6 * width) / 2
    board.caption("inertia", ("inertia", "phi_inertia"), complex(middle, top), width + 20)
    board.axes(inertia, "inertia", symbols.axis(symbols.inertia(), "inertia"), 0, most)
    inertia.graduate(0, most, board.number, small, 2 + 0.8 * small * len(board.number(most)[0].base[:6]))
    _inertia_curves(board, inertia)
    with board.showing("diagram"):
        diagram.abscissa(0, most, words(symbols.inertia()), small)
        diagram.ordinate(low, high, words(ENERGY), small)
        board.draft.add(NamedPoint("O", diagram.origin))
    _carry(board, energy, inertia, diagram)
    with board.showing("curve"):
        diagram.curve(steady.inertia, steady.energy)
    for tangent, name, index in zip(tangents, "ab", ("max", "min"), strict=True):
        with board.showing(index, 1):
            _tangent(board, diagram, tangent, name, index)
    with board.showing("intercept", 3):
        _intercept(board, diagram, tangents, low, high)
    if board.titled:
        foot = complex(middle, diagram.at(0, low).imag - 5 - 2.5 * small * bool(steady.cut))
        board.write([(words(symbols.word("title.wittenbauer")), board.heights.caption)], foot, width + 20)


def draw_mertsalov(board: Board, corner: complex, height: float) -> None:
    steady, phi = board.steady, board.phi
    left, links = steady.mertsalov, steady.energy - steady.mertsalov
    every = np.concatenate([steady.energy, links, left, [0]])
    board.factor("energy", float(np.ptp(every)), height - board.overhead - board.foot)
    graph = board.graph("energy", ENERGY, corner, every.min(), every.max())
    curves = {"energy": (ENERGY, steady.energy), "links": (Span("E", "II"), links), "left": (Span("ΔE", "I"), left)}
    for tag, (name, values) in curves.items():
        with board.showing(tag, {"energy": 2, "links": 4}.get(tag)):
            graph.curve(phi, values, Pen.MAIN if tag == "left" else Pen.COMPONENT)
            board.name(graph, values, words(name), [each for _, each in curves.values()])
    board.ordinates(graph, 0 * left)
    with board.showing("left"):
        for at in board.stations:
            board.draft.line(graph.at(phi[at], 0), graph.at(phi[at], left[at]))
    with board.showing("intercept", 3):
        ends = [graph.at(phi[-1], left[at]) + 24 for at in (left.argmax(), left.argmin())]
        for end, at, name in zip(ends, (left.argmax(), left.argmin()), "ab", strict=True):
            board.draft.line(graph.at(phi[at], left[at]), end + 2)
            _point(board, end, words(name), name, 1 + (1j if name == "a" else -1j), dot=False)
        _measure(board, *ends, side=1)


def _energy_curve(board: Board, graph: Graph) -> None:
    with board.showing("energy"):
        graph.curve(board.phi, board.steady.energy)
    board.ordinates(graph, board.steady.energy)


def _inertia_curves(board: Board, graph: Graph) -> None:
    steady, symbols = board.steady, board.symbols
    parts = {symbols.inertia(link): (values, link) for link, values in steady.parts.items()}
    board.curves(graph, steady.inertia, words(symbols.inertia()), parts, "inertia")
    board.ordinates(graph, steady.inertia)


def _carry(board: Board, energy: Graph, inertia: Graph, diagram: Graph) -> None:
    """Each position's ΔE across and its J down. Lines that would run together are drawn once, the longest."""
    steady, stations, names = board.steady, board.stations[:-1], board.symbols.positions
    points = diagram.places(steady.inertia[stations], steady.energy[stations])
    for graph, values in ((energy, steady.energy), (inertia, steady.inertia)):
        _projections(board, graph, values, points)
    with board.showing("points"):
        for cluster in clusters(list(map(complex, points)), 1.2):
            at = complex(points[cluster[0]])
            board.draft.add(Circle(at, 0.7, Pen.MAIN, filled=True))
            text = joint([words(names[index]) for index in cluster[:4]]) + words("…") * (len(cluster) > 4)
            board.draft.labels.append(Label(text, board.heights.small, at, clear=0.8, side=at - points.mean()))


def _projections(board: Board, graph: Graph, values: Reals, points: Reals) -> None:
    """A line is broken off short of the axis's numbers: it shows where it starts, and where it ends."""
    stations = board.stations[:-1]
    starts = graph.places(board.phi[stations], values[stations])
    edge = graph.at(board.phi[-1], 0) + 2 * graph.along
    for number, (start, point) in enumerate(zip(starts, points, strict=True)):
        off_axis = abs(values[stations[number]]) / graph.mu_y
        if off_axis > 0.5:
            beside_numbers = off_axis < 2.6 * board.heights.small
            start = edge + graph.up * values[stations[number]] / graph.mu_y if beside_numbers else start
            with board.showing("first point" if number == 1 else "points", 2):
                board.draft.line(complex(start), complex(point), Pen.DASHED)


def _tangent(board: Board, diagram: Graph, tangent: Tangent, name: str, index: str) -> None:
    steady, draft = board.steady, board.draft
    start = diagram.at(steady.cut, tangent.at(steady.cut))
    touch = diagram.at(steady.inertia[tangent.touch], steady.energy[tangent.touch])
    angle = math.atan(tangent.slope * diagram.mu_x / diagram.mu_y)
    width = (steady.inertia.max() - steady.cut) / diagram.mu_x
    radius = min(max(0.45 * width, 18), 60)
    draft.line(start, start + cmath.rect(max(abs(touch - start) + 10, radius + 3), angle), Pen.VECTOR)
    draft.line(start, start + radius + 2)
    if radius * angle > 3:
        draft.add(*arc_arrow(start, radius, 0, angle, Pen.THIN, both=True))
    text = words(Span("ψ", index), f" = {board.symbols.names.number(math.degrees(angle))}°")
    draft.labels.append(Label(text, board.heights.small, start + cmath.rect(radius, angle / 2), clear=0.5, side=1))
    primed = name + "′" * bool(steady.cut)
    _point(board, start, words(primed), name, -1 + (1j if name == "a" else -1j))


def _intercept(board: Board, diagram: Graph, tangents: tuple[Tangent, Tangent], low: float, high: float) -> None:
    cut, draft = board.steady.cut, board.draft
    ends = [diagram.at(cut, tangent.at(cut)) for tangent in tangents]
    if cut:
        foot = diagram.at(cut, low) - 7j
        draft.line(diagram.at(cut, high), foot - 1.5j)
        draft.line(diagram.at(0, low), complex(diagram.origin.real, foot.imag - 1.5))
        span = complex(diagram.origin.real, foot.imag), foot
        draft.add(*dimension(*span))
        text = words(f"d = {board.symbols.names.number(round(cut / diagram.mu_x, 1))}")
        draft.labels.append(Label(text, board.heights.small, *span, side=-1j, along=0.5))
    for end in ends:
        draft.line(end, end - _BESIDE - 1.5)
    _measure(board, *(end - _BESIDE for end in ends), side=-1)


def _measure(board: Board, one: complex, other: complex, side: complex) -> None:
    if abs(one - other) > 0.5:
        board.draft.add(*dimension(one, other))
        text = words(board.symbols.names.number(round(abs(one - other), 1)))
        board.draft.labels.append(Label(text, board.heights.small, one, other, side=side, turned=True, along=0.5))


def _point(board: Board, at: complex, text: Words, name: str, side: complex, dot: bool = True) -> None:
    board.draft.add(NamedPoint(name, at), *[Circle(at, 0.7, Pen.MAIN, filled=True)] * dot)
    board.draft.labels.append(Label(text, board.heights.name, at, clear=0.8, side=side))
