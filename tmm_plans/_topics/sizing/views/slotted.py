"""A slotted link at the ends of its stroke."""

from __future__ import annotations

import cmath
import math

from tmm_plans._drawing.arrows import arc_arrow
from tmm_plans._drawing.display import Pen, Span, words
from tmm_plans._drawing.draft import Label
from tmm_plans._drawing.symbols import BLOCK
from tmm_plans._geometry.vectors import unit

from ..loops import SlottedLink
from .board import Board


def draw_slotted(board: Board, loop: SlottedLink) -> None:
    """The link's pivot is the origin, and the crank's stands above it. Extreme 1 is the left one."""
    sizes, half = board.sizes, board.sizes.radians("overlap") / 2
    ways = [cmath.rect(1, math.pi / 2 + side * (half if loop.swings else math.pi / 2)) for side in (1, -1)]
    arm = math.sqrt(abs(loop.frame**2 - loop.crank**2))
    board.at = {"a": 1j * loop.frame, "c": 0j, "b1": arm * ways[0], "b2": arm * ways[1]}
    if "rocker" in sizes:
        board.at = {**board.at, "d1": sizes["rocker"].size * ways[0], "d2": sizes["rocker"].size * ways[1]}
    tips = [way * _reach(board) for way in ways]
    if sizes.method == "check":
        with board.step("pivots", *sizes.stated("crank", "frame")):
            _pivot(board, loop)
            _crank(board, loop)
        with board.step("tangents" if loop.swings else "secant", *sizes.stated("overlap")):
            _rays(board, loop, tips)
            _pins(board, loop)
    else:
        with board.step("rays" if loop.swings else "slide_line", sizes["overlap"]):
            _pivot(board, loop)
            _rays(board, loop, tips)
        known, sought = ("crank", "frame") if "crank" in sizes.data else ("frame", "crank")
        with board.step("touch" if loop.swings else "cross", sizes[known], sizes[sought]):
            _crank(board, loop)
            _pins(board, loop)
    if "rocker" in sizes:
        with board.step("chord" if loop.swings else "diameter", sizes["rocker"]):
            _stroke(board, loop)
    with board.step("strokes", *sizes.stated("time_ratio")):
        board.line(0j, tips[0], Pen.MAIN)
        board.chain(Pen.MAIN, "a", "b1")
        board.block("b1", ways[0], BLOCK, Pen.MAIN)
        board.block("b2", ways[1], BLOCK, Pen.THIN)
        _phases(board, loop)


def _reach(board: Board) -> float:
    """How long the slotted link is drawn: to its driving point, or to the end of its slot."""
    return max(length.size for length in board.sizes.stated("rocker", "slot"))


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
        board.angle(board.sizes["overlap"].name, 0j, board.at["b1"], board.at["b2"], 0.4, 0.3, 0.5)


def _pins(board: Board, loop: SlottedLink) -> None:
    at = board.at
    board.chain(Pen.THIN, "b1", "a", "b2")
    down = 0j if loop.swings else -0.5j
    for hinge, pen in (("b1", Pen.MAIN), ("b2", Pen.THIN)):
        board.hinges(hinge, pen=pen, beyond=BLOCK.imag / 2, side=unit(at[hinge] - at["a"]) + down)
    if not loop.swings:
        board.angle(words("θ/2"), at["b2"], at["a"], 0j, 0.4, 0.5, 0.3)


def _stroke(board: Board, loop: SlottedLink) -> None:
    ends = board.at["d1"], board.at["d2"]
    board.hinges("d1")
    board.hinges("d2", pen=Pen.THIN)
    if loop.swings:
        board.arc(0j, ends, 0, Pen.AXIS)
        clear = _reach(board) - ends[0].imag
        board.measure("stroke", *ends, 1j, (clear / board.mu + 10,))
    else:
        board.measure("stroke", *ends, -1j, (max((loop.crank - loop.frame) / board.mu, 10) + 12,))


def _phases(board: Board, loop: SlottedLink) -> None:
    """The crank's turn in the slow stroke and in the quick one, inside its circle."""
    centre, radius = board.at["a"] / board.mu, 0.62 * loop.crank / board.mu
    if radius < 17:
        return
    half = (math.pi - board.sizes.radians("overlap")) / 2
    for key, middle, reach in (("quick", -math.pi / 2, half), ("slow", math.pi / 2, math.pi - half)):
        board.draft.add(*arc_arrow(centre, radius, middle - reach, middle + reach, Pen.THIN, both=True))
        out = cmath.rect(1, middle + reach / 2)
        name = words(Span("φ", board.symbols.word(f"index.{key}")))
        board.draft.labels.append(Label(name, board.heights.name, centre + radius * out, side=out))
