"""Sheet 2: the graphs that lead to the flywheel, the crank's true motion, and the wheel itself."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from tmm_plans._drawing.display import Span, View, Words, words
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._geometry.scale import round_scales
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.tables import TABLE_SCALES, cells, table_panel
from tmm_plans._topics.linkage.views.names import Names

from ..steady import Steady, steady_of
from ..wheel import Wheel, wheel_for
from .board import Board
from .energies import draw_inertia, draw_mertsalov, draw_wittenbauer, energy_range
from .sketch import draw_wheel
from .speed import draw_speed
from .symbols import ENERGY, Symbols
from .works import abscissa_for, draw_works

_SIZES = tuple(1.06**step for step in range(22, -5, -1))  # how many times smaller than wanted a drawing of graphs is
_MOST_ROWS = 26


def entries(setting: Setting) -> list[Entry]:
    """The parts of the main drawing are views of their own only in a figure."""
    steady = steady_of(setting.task)
    if setting.asked in ("works", "inertia", "energy"):
        return [graphs(setting, setting.asked)]
    wheel = wheel_for(steady.given, steady.flywheel)
    sketch = [_sketch(setting, steady, wheel)] if wheel else []
    return [graphs(setting, "dynamics"), graphs(setting, "speed"), *sketch, *_tables(setting, steady)]


def graphs(setting: Setting, kind: str) -> Entry:
    steady = steady_of(setting.task)
    draw, wanted = _GRAPHS[kind]
    size = wanted * (setting.share if kind in ("dynamics", "speed") and not setting.asked else 1)
    if setting.taught:
        size = setting.paper
    elif setting.asked and setting.paper.real < size.real:  # a figure of a set size takes that shape
        size = complex(setting.paper.real, min(setting.paper.imag, 1.3 * setting.paper.real * size.imag / size.real))

    def figure(smaller: float) -> Figure:
        board = Board(setting, steady, titled=kind == "dynamics")
        draw(board, size / smaller)
        return board.figure()

    title = kind if kind != "energy" else steady.method
    heading = [] if kind == "dynamics" else setting.heading(f"flywheel.heading.{title}")
    notes = _results(Symbols(Names.of(setting.task), steady)) if kind == "speed" else ()
    panel = Panel(View(kind, ()), heading, None, figure, size, 0j, notes, setting.heights.small)
    return Entry(panel, Scale(_SIZES, 1.0, 6 if kind == "dynamics" else 1), "flywheel", panel)


def _dynamics(board: Board, size: complex) -> None:
    if board.steady.idle:
        board.phi_factor(size.real - 70)
        top = draw_inertia(board, 0j, 0.42 * size.imag)
        draw_mertsalov(board, 1j * top, size.imag + top - 30)
    elif board.steady.method == "mertsalov":
        abscissa_for(board, size.real - 105, size.imag - 20, 0.5)
        foot = draw_works(board, 0j, size.imag - 20)
        top = draw_inertia(board, complex(board.length + 52, 0), 0.4 * size.imag)
        draw_mertsalov(board, complex(board.length + 52, top), max(top - foot, 0.5 * size.imag))
    else:
        # Where the tangents reach far past the graph of energy, they leave bare paper under it, and so get less.
        low, high = energy_range(board.steady)
        height = size.imag * (0.74 - 0.12 * np.ptp(board.steady.energy) / (high - low or 1))
        width = abscissa_for(board, size.real - 80, height, 0.6) - board.length
        foot = draw_works(board, 0j, height)
        draw_wittenbauer(board, 1j * foot, size.imag + foot, board.length + 46, width)


def _works(board: Board, size: complex) -> None:
    abscissa_for(board, size.real - (80 if board.taught else 28), size.imag, 0.5 if board.taught else 1)
    draw_works(board, 0j, size.imag)


def _inertia(board: Board, size: complex) -> None:
    board.phi_factor(size.real - 42)
    draw_inertia(board, 0j, size.imag)


def _energy(board: Board, size: complex) -> None:
    if board.steady.method == "mertsalov":
        board.phi_factor(size.real - 52)
        draw_mertsalov(board, 0j, size.imag)
    else:
        board.phi_factor(0.55 * (size.real - 72))
        draw_wittenbauer(board, 0j, size.imag, board.length + 38, size.real - 72 - board.length)


def _speed(board: Board, size: complex) -> None:
    board.phi_factor(size.real - 36)
    draw_speed(board, size.imag)


# With the size that each would have on A1.
_GRAPHS: dict[str, tuple[Callable[[Board, complex], None], complex]] = {
    "dynamics": (_dynamics, 565 + 580j),
    "works": (_works, 260 + 220j),
    "inertia": (_inertia, 240 + 120j),
    "energy": (_energy, 330 + 170j),
    "speed": (_speed, 235 + 155j),
}


def _results(symbols: Symbols) -> list[Note]:
    steady = symbols.steady
    speeds = {
        symbols.mean: steady.given.speed,
        Span("ω", "max"): steady.omega.max(),
        Span("ω", "min"): steady.omega.min(),
    }
    stated = [symbols.equals(name, float(value), "omega") for name, value in speeds.items()]
    stated.append(symbols.equals(Span("δ"), steady.delta))
    unneeded = not steady.flywheel and steady.given.inertia is None
    return [Note(tuple(stated)), *[Note((words(symbols.word("not_needed")),))] * unneeded]


def _sketch(setting: Setting, steady: Steady, wheel: Wheel) -> Entry:
    symbols, names, heights = Symbols(Names.of(setting.task), steady), setting.names, setting.heights
    told = [symbols.equals(symbols.flywheel, wheel.inertia, "inertia"), symbols.equals(Span("m"), wheel.mass, "mass")]
    if steady.given.ratio != 1:
        told.append(symbols.equals(Span("ω", symbols.flywheel.sub), wheel.omega, "omega"))
    panel = Panel(
        View("flywheel", ()),
        setting.heading("flywheel.heading.sketch"),
        lambda mu: (names.scale("length", mu), heights.caption),
        lambda mu: Figure(draw_wheel(wheel, mu, names, heights.small)),
        complex(wheel.outside + wheel.width, wheel.outside),
        48 + 20j,
        [Note((*told, words(symbols.word(f"material.{wheel.material}"))))],
        heights.small,
    )
    wanted = wheel.outside / (105 * (1 if setting.asked else setting.share))
    return Entry(panel, Scale(round_scales(wanted / 2, 8)[::-1], wanted, 0.6), "flywheel", panel)


def table_rows(symbols: Symbols) -> list[list[Words]]:
    """A row for each position, under the heads."""
    steady, names = symbols.steady, symbols.names
    columns = {
        symbols.moment(symbols.varying): ("moment", steady.reduction.moment),
        symbols.work(symbols.varying): ("work", steady.reduction.work),
        ENERGY: ("energy", steady.energy),
        symbols.inertia(): ("inertia", steady.inertia),
        Span("ω"): ("omega", steady.omega),
        Span("ε"): ("epsilon", steady.epsilon),
    }
    at, finer = steady.reduction.stations, -math.floor(math.log10(max(steady.delta, 1e-3)))
    body = [
        [
            symbols.axis(name, quantity),
            *cells(values[at], names, abs(values).max(), 3 + (finer if quantity == "omega" else 1)),
        ]
        for name, (quantity, values) in columns.items()
    ]
    first = [words(symbols.word("position")), *map(words, symbols.positions)]
    return [list(row) for row in zip(first, *body, strict=True)]


def _tables(setting: Setting, steady: Steady) -> Iterator[Entry]:
    head, *rows = table_rows(Symbols(Names.of(setting.task), steady))
    heading = [(setting.names.phrase("flywheel.heading.table"), setting.heights.caption)]
    for piece in np.array_split(np.arange(len(rows)), math.ceil(len(rows) / _MOST_ROWS)):
        panel = table_panel("dynamics-table", heading, [head, *(rows[each] for each in piece)], setting.heights.small)
        yield Entry(panel, Scale(TABLE_SCALES, 1.0, 0.2, spare_only=True), "flywheel", panel)
