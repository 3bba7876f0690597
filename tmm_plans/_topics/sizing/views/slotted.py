"""A slotted link at the ends of its stroke."""

from __future__ import annotations

import cmath
import math

from tmm_plans._drawing.arrows import arc_arrow
from tmm_plans._drawing.display import Pen, Span, words
from tmm_plans._drawing.draft import Label
from tmm_plans._drawing.symbols import BLOCK
from tmm_plans._geometry.vectors import unit
from tmm_plans._mechanism.sizing.loops import SlottedLink

from .board import Board
from .extremes import overlap_rule
from .symbols import OVERLAP, STROKE


def draw_slotted(board: Board, loop: SlottedLink) -> None:
    """The link's pivot is the origin, and the crank's stands above it. Extreme 1 is the left one."""
    symbols, half = board.symbols, loop.overlap / 2
    ways = [cmath.rect(1, math.pi / 2 + side * (half if loop.swings else math.pi / 2)) for side in (1, -1)]
    arm = math.sqrt(abs(loop.frame**2 - loop.crank**2))
    board.at = {"a": 1j * loop.frame, "c": 0j, "b1": arm * ways[0], "b2": arm * ways[1]}
    if loop.rocker:
        board.at = {**board.at, "d1": loop.rocker * ways[0], "d2": loop.rocker * ways[1]}
    tips = [way * max(loop.rocker or 0, loop.slot) for way in ways]
    if symbols.sizing.method == "check":
        with board.step("pivots", *symbols.told("crank", "frame")):
            _pivot(board, loop)
            _crank(board, loop)
        with board.step("tangents" if loop.swings else "secant", symbols.angle(OVERLAP, loop.overlap)):
            _rays(board, loop, tips)
            _pins(board, loop)
    else:
        with board.step("rays" if loop.swings else "slide_line", overlap_rule(board)):
            _pivot(board, loop)
            _rays(board, loop, tips)
        short, long = ("crank", "frame") if loop.swings else ("frame", "crank")
        rule = words(symbols.of(short), " = ", symbols.of(long), "·sin(θ/2)")
        with board.step("touch" if loop.swings else "cross", rule, *symbols.told("crank", "frame")):
            _crank(board, loop)
            _pins(board, loop)
    if loop.rocker:
        rule = words(symbols.of("rocker"), " = H/(2·sin(θ/2))" if loop.swings else " = H/2")
        with board.step("chord" if loop.swings else "diameter", symbols.equals(rule, loop.rocker)):
            _stroke(board, loop)
    with board.step("strokes", *symbols.told("time_ratio")):
        board.line(0j, tips[0], Pen.MAIN)
        board.chain(Pen.MAIN, "a", "b1")
        board.block("b1", ways[0], BLOCK, Pen.MAIN)
        board.block("b2", ways[1], BLOCK, Pen.THIN)
        _phases(board, loop)


def _pivot(board: Board, loop: SlottedLink) -> None:
    board.pivot("c")
    board.line(0j, 1j * (loop.frame + loop.crank), Pen.AXIS, 5)


def _crank(board: Board, loop: SlottedLink) -> None:
    board.pivot("a", 1j)
    board.circle(board.at["a"], loop.crank)


def _rays(board: Board, loop: SlottedLink, tips: list[complex]) -> None:
    for tip in tips:
        board.line(0j, tip)
    if loop.swings:
        board.angle(OVERLAP, 0j, board.at["b1"], board.at["b2"], 0.4, 0.3, 0.5)


def _pins(board: Board, loop: SlottedLink) -> None:
    at = board.at
    board.chain(Pen.THIN, "b1", "a", "b2")
    for hinge, pen in (("b1", Pen.MAIN), ("b2", Pen.THIN)):
        board.hinges(hinge, pen=pen, beyond=BLOCK.imag / 2, side=unit(at[hinge] - at["a"]) - 0.5j * (not loop.swings))
    if not loop.swings:
        board.angle(words("θ/2"), at["b2"], at["a"], 0j, 0.4, 0.5, 0.3)


def _stroke(board: Board, loop: SlottedLink) -> None:
    ends = board.at["d1"], board.at["d2"]
    board.hinges("d1")
    board.hinges("d2", pen=Pen.THIN)
    if loop.swings:
        board.arc(0j, ends, 0, Pen.AXIS)
        clear = max(abs(ends[0]), loop.slot) - ends[0].imag
        board.measure(STROKE, *ends, 1j, (clear / board.mu + 10,))
    else:
        board.measure(STROKE, *ends, -1j, (max((loop.crank - loop.frame) / board.mu, 10) + 12,))


def _phases(board: Board, loop: SlottedLink) -> None:
    """The crank's turn in the slow stroke and in the quick one, inside its circle."""
    centre, radius = board.at["a"] / board.mu, 0.62 * loop.crank / board.mu
    if radius < 17:
        return
    half = (math.pi - loop.overlap) / 2
    for key, middle, reach in (("quick", -math.pi / 2, half), ("slow", math.pi / 2, math.pi - half)):
        board.draft.add(*arc_arrow(centre, radius, middle - reach, middle + reach, Pen.THIN, both=True))
        out = cmath.rect(1, middle + reach / 2)
        name = words(Span("φ", board.symbols.plain(f"index.{key}")))
        board.draft.labels.append(Label(name, board.heights.name, centre + radius * out, side=out))
