"""Sheet 2: the graphs that lead to the flywheel, the crank's true motion, and the wheel itself."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from tmm_plans._drawing.display import View
from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._drawing.panel import Panel, PanelInk
from tmm_plans._solution.setting import Setting

from ..steady import Steady
from ..wheel import Flywheel
from .board import Board
from .energies import draw_inertia, draw_mertsalov, draw_wittenbauer, energy_range
from .sketch import sketch_entry
from .speed import draw_speed, speed_notes
from .table import table_entries
from .works import abscissa_for, draw_works

_SIZES = tuple(1.06**step for step in range(22, -5, -1))  # how many times smaller than wanted a drawing of graphs is


def entries(setting: Setting, steady: Steady, wheel: Flywheel | None) -> list[Entry]:
    """The parts of the main drawing are views of their own only in a figure."""
    if setting.asked in ("works", "inertia", "energy"):
        return [graphs(setting, steady, setting.asked)]
    drawn = [graphs(setting, steady, "dynamics"), graphs(setting, steady, "speed")]
    if wheel:
        drawn.append(sketch_entry(setting, wheel))
    return [*drawn, *table_entries(setting, steady)]


def graphs(setting: Setting, steady: Steady, kind: str) -> Entry:
    draw, on_a1 = _GRAPHS[kind]
    size, is_main = _size(setting, on_a1), kind == "dynamics"

    def figure(smaller: float) -> PanelInk:
        board = Board(setting, steady, titled=is_main)
        draw(board, size / smaller)
        return board.figure()

    title = steady.method if kind == "energy" else kind
    heading = [] if is_main else setting.heading(f"flywheel.heading.{title}")
    notes = speed_notes(steady) if kind == "speed" else ()
    panel = Panel(View(kind, ()), heading, None, figure, size, 0j, notes, setting.heights.small)
    return Entry(panel, ScaleChoice(_SIZES, 1.0, 6 if is_main else 1), "flywheel", panel)


def _size(setting: Setting, on_a1: complex) -> complex:
    paper = setting.paper
    if setting.taught:
        return paper
    if not setting.asked:
        return on_a1 * setting.share
    if paper.real < on_a1.real:  # a figure of a set size takes that shape
        return complex(paper.real, min(paper.imag, 1.3 * paper.real * on_a1.imag / on_a1.real))
    return on_a1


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
    if board.taught:  # the two graphs stand side by side
        abscissa_for(board, size.real - 80, size.imag, 0.5)
    else:
        abscissa_for(board, size.real - 28, size.imag)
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
