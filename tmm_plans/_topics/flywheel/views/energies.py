"""The graphs of energy and inertia, and from them the flywheel: by Wittenbauer's curve, or by Mertsalov's graph."""

from __future__ import annotations

import cmath
import math

import numpy as np

from tmm_plans._drawing.arrows import arc_arrow, dimension
from tmm_plans._drawing.display import Circle, NamedPoint, Pen, Span, Words, words
from tmm_plans._drawing.draft import Label
from tmm_plans._drawing.graph import Graph
from tmm_plans._drawing.vector_plan import clusters, joint
from tmm_plans._geometry.vectors import Reals

from ..steady import Steady, Tangent
from .board import Board
from .symbols import ENERGY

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


def draw_wittenbauer(board: Board, corner: complex, height: float, left: float, width: float) -> None:
    """ΔE from `corner` down, and from `left` the energy–mass curve. On the sheet, J stands turned above that."""
    steady, symbols, small = board.steady, board.symbols, board.heights.small
    tangents, (low, high), most = steady.tangents(steady.drawn_delta), energy_range(steady), float(steady.inertia.max())
    mu_e = board.factor("energy", high - low, height - board.overhead - board.foot - (6 if board.titled else 2) * small)
    mu_j = board.factor("inertia", most, width)
    energy = board.graph("energy", ENERGY, corner, steady.energy.min(), high)
    _energy_curve(board, energy)
    diagram = Graph(board.draft, complex(left, energy.origin.imag), mu_j, mu_e)
    middle = left + max(most / mu_j, 0.6 * width) / 2
    inertia = _turned_inertia(board, diagram, high, middle, width) if board.titled else None
    with board.showing("diagram"):
        diagram.abscissa(0, most, words(symbols.inertia()), small)
        diagram.ordinate(low, high, words(ENERGY), small)
        board.draft.add(NamedPoint("O", diagram.origin))
    _carry(board, energy, inertia, diagram)
    with board.showing("curve"):
        diagram.curve(steady.inertia, steady.energy)
    for tangent, name, index in zip(tangents, "ab", ("max", "min"), strict=True):
        with board.showing(index, 1):
            _tangent(board, diagram, tangent, name, index, high)
    with board.showing("intercept", 3):
        _intercept(board, diagram, tangents, low, high)
    foot = complex(middle, diagram.at(0, low).imag - 6 - 2.5 * small * bool(steady.cut))
    if not board.titled:
        with board.showing("diagram"):
            board.caption("inertia", ("inertia",), foot + 9, width)
    else:
        title = words(symbols.word("title.wittenbauer")), board.heights.heading
        result = [(_result(board, steady.needed(steady.drawn_delta)), small)] if steady.delta else []
        intercept = (tangents[0].intercept - tangents[1].intercept) / mu_e
        far = words(symbols.far_rule, f" = {symbols.names.number(round(intercept, 1))} ", symbols.unit("mm"))
        board.write([title, *[(far, small)] * bool(steady.cut), *result], foot, width + 20)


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
    board.ordinates(graph, left, "left")
    with board.showing("intercept", 3):
        ends = [graph.at(phi[-1], left[at]) + 24 for at in (left.argmax(), left.argmin())]
        for end, at, letter in zip(ends, (left.argmax(), left.argmin()), "ab", strict=True):
            board.draft.line(graph.at(phi[at], left[at]), end + 2)
            _point(board, end, words(letter), letter, 1 + (1j if letter == "a" else -1j), dot=False)
        _measure(board, ends[0], ends[1], side=1)
    if board.titled and steady.delta:
        foot = graph.at(phi[-1] / 2, every.min()) - 1j * board.foot
        rough = _result(board, steady.rough)
        exact = board.symbols.word("exactly", inertia=steady.needed(steady.drawn_delta))
        board.write([(words(rough, "; ", exact), board.heights.small)], foot, phi[-1] / graph.mu_x)


def _result(board: Board, inertia: float) -> Words:
    return board.symbols.equals(board.symbols.rule, inertia, "inertia")


def _turned_inertia(board: Board, diagram: Graph, high: float, middle: float, width: float) -> Graph:
    """From the top of the drawing down to the diagram, with whose abscissa its ordinate lies in line."""
    small, most, symbols = board.heights.small, float(board.steady.inertia.max()), board.symbols
    start = complex(diagram.origin.real, -board.overhead - 1.2 * small)
    length = start.imag - diagram.at(0, high).imag - 28 - 2 * small
    graph = Graph(board.draft, start, board.phi_factor(length, "phi_inertia"), diagram.mu_x, -1j, 1)
    board.caption("inertia", ("inertia", "phi_inertia"), middle + 0j, width + 20)
    board.axes(graph, "inertia", symbols.axis(symbols.inertia(), "inertia"), 0, most)
    graph.graduate(0, most, board.number, small, 2 + 0.8 * small * len(board.number(most)[0].base[:6]))
    _inertia_curves(board, graph)
    return graph


def _energy_curve(board: Board, graph: Graph) -> None:
    with board.showing("energy"):
        graph.curve(board.phi, board.steady.energy)
    board.ordinates(graph, board.steady.energy, "energy")


def _inertia_curves(board: Board, graph: Graph) -> None:
    steady, symbols = board.steady, board.symbols
    parts = {symbols.inertia(link): (values, link) for link, values in steady.parts.items()}
    board.curves(graph, steady.inertia, words(symbols.inertia()), parts, "inertia")
    board.ordinates(graph, steady.inertia, "inertia")


def _carry(board: Board, energy: Graph, inertia: Graph | None, diagram: Graph) -> None:
    """Each position's ΔE across and its J down."""
    steady, stations, names = board.steady, board.stations[:-1], board.symbols.positions
    points = diagram.places(steady.inertia[stations], steady.energy[stations])
    _projections(board, energy, steady.energy, points)
    if inertia:
        _projections(board, inertia, steady.inertia, points)
    elif len(points) > 1:
        with board.showing("first point", 2):
            board.draft.line(diagram.at(steady.inertia[stations[1]], 0), complex(points[1]), Pen.DASHED)
    with board.showing("points"):
        for cluster in clusters(list(map(complex, points)), 1.2):
            at = complex(points[cluster[0]])
            board.draft.add(Circle(at, 0.7, Pen.MAIN, filled=True))
            text = joint([words(names[index]) for index in cluster[:4]]) + words("…") * (len(cluster) > 4)
            board.draft.labels.append(Label(text, board.heights.small, at, clear=0.8, side=at - points.mean()))


def _projections(board: Board, graph: Graph, values: Reals, points: Reals) -> None:
    """Of lines that would run together only the longest is drawn. One that would hit the numbers starts beyond."""
    stations, drawn = board.stations[:-1], list[float]()
    starts = graph.places(board.phi[stations], values[stations])
    for number in sorted(range(len(stations)), key=lambda number: (number != 1, -abs(points[number] - starts[number]))):
        level, start = values[stations[number]] / graph.mu_y, complex(starts[number])
        if all(abs(level - other) > 0.5 for other in (0, *drawn)):
            drawn.append(level)
            if abs(level) < 2.6 * board.heights.small:
                start = graph.at(board.phi[-1], 0) + 2 * graph.along + level * graph.up
            with board.showing("first point" if number == 1 else "points", 2):
                board.draft.line(start, complex(points[number]), Pen.DASHED)


def _tangent(board: Board, diagram: Graph, tangent: Tangent, name: str, index: str, high: float) -> None:
    steady, draft = board.steady, board.draft
    start = diagram.at(steady.cut, tangent.at(steady.cut))
    touch = diagram.at(steady.inertia[tangent.touch], steady.energy[tangent.touch])
    angle = math.atan(tangent.slope * diagram.mu_x / diagram.mu_y)
    width = (steady.inertia.max() - steady.cut) / diagram.mu_x
    clear = (steady.inertia.min() - steady.cut) / diagram.mu_x - 24  # before the curve, if there is room
    radius = min(max(clear if clear > 18 else 0.45 * width, 18), 60)
    radius = min(radius, max(12, (diagram.at(0, high).imag + 14 - start.imag) / max(math.sin(angle), 0.01)))
    draft.line(start, start + cmath.rect(max(abs(touch - start) + 10, radius + 3), angle), Pen.VECTOR)
    draft.line(start, start + radius + 2)
    if radius * angle > 3:
        draft.add(*arc_arrow(start, radius, 0, angle, Pen.THIN, both=True))
    text = board.measured(Span("ψ", index), math.degrees(angle), "°")
    draft.labels.append(Label(text, board.heights.small, start + cmath.rect(radius, angle / 2), clear=0.5, side=1))
    primed = name + "′" * bool(steady.cut)
    _point(board, start, words(primed), name, -1 + (1j if name == "a" else -1j))


def _intercept(board: Board, diagram: Graph, tangents: tuple[Tangent, Tangent], low: float, high: float) -> None:
    cut, draft = board.steady.cut, board.draft
    ends = [diagram.at(cut, tangent.at(cut)) for tangent in tangents]
    if cut:
        foot = diagram.at(cut, low) - 9j
        draft.line(diagram.at(cut, high), foot - 1.5j)
        draft.line(diagram.at(0, low), complex(diagram.origin.real, foot.imag - 1.5))
        span = complex(diagram.origin.real, foot.imag), foot
        draft.add(*dimension(*span))
        text = board.measured("d", round(cut / diagram.mu_x, 1))
        draft.labels.append(Label(text, board.heights.small, *span, side=1j, along=0.5))
    for end in ends:
        draft.line(end, end - _BESIDE - 1.5)
    _measure(board, ends[0] - _BESIDE, ends[1] - _BESIDE, side=-1)


def _measure(board: Board, one: complex, other: complex, side: complex) -> None:
    if abs(one - other) > 0.5:
        board.draft.add(*dimension(one, other))
        if text := board.measured("", round(abs(one - other), 1)):
            board.draft.labels.append(Label(text, board.heights.small, one, other, side=side, turned=True, along=0.5))


def _point(board: Board, at: complex, text: Words, name: str, side: complex, dot: bool = True) -> None:
    board.draft.add(NamedPoint(name, at), *[Circle(at, 0.7, Pen.MAIN, filled=True)] * dot)
    board.draft.labels.append(Label(text, board.heights.name, at, clear=0.8, side=side))
