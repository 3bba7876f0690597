"""A four-bar: the extremes of its rocker, its given positions, and those of its least transmission angle."""

from __future__ import annotations

import cmath
import math
from itertools import pairwise

from tmm_plans._drawing.display import Pen, Span, words
from tmm_plans._drawing.draft import Label
from tmm_plans._geometry.vectors import cross, unit
from tmm_plans._mechanism.sizing.guiding import Guidance
from tmm_plans._mechanism.sizing.loops import FourBar, angle_between

from . import extremes
from .board import Board
from .symbols import LEAST, OVERLAP, SWING

ROD_ANGLES = (Span("γ", "1"), Span("γ", "2"))


def draw_four_bar(board: Board, loop: FourBar) -> None:
    symbols, method = board.symbols, board.symbols.sizing.method
    if symbols.sizing.guidance:
        _guided(board, symbols.sizing.guidance)
        return
    if loop.kind != "crank-rocker":
        _assembled(board, loop)
        return
    board.at = at = extremes.extreme_hinges(loop.crank, *loop.extremes) | {"d": complex(loop.frame)}
    if method in ("time", "best"):
        with board.step("swing", *symbols.told("rocker", "swing")):
            board.pivot("d")
            _rockers(board)
            board.chain(Pen.THIN, "c1", "c2")
            board.angle(SWING, at["d"], at["c1"], at["c2"])
        extremes.locus(board)
        with board.step("best" if method == "best" else "frame_arc", *symbols.told("frame")):
            if method == "time":
                board.arc(at["d"], [0j], 18)
            board.pivot("a")
            board.chain(Pen.AXIS, "a", "d")
    else:
        _frame(board)
    if method == "extremes":
        with board.step("rockers", *symbols.told("rocker", "extremes2", "extremes1")):
            _rockers(board)
            board.angle(symbols.of("extremes1"), at["d"], 0j, at["c2"], 0.22)
            board.angle(symbols.of("extremes2"), at["d"], 0j, at["c1"], 0.42)
    if method == "check":
        with board.step("strike_arc", *extremes.reaches(board)):
            extremes.strike(board)
            _rockers(board)
        angles = (*symbols.told("swing"), symbols.angle(OVERLAP, loop.overlap or 0), *symbols.told("time_ratio"))
        with board.step("measure_swing", *angles):
            board.chain(Pen.THIN, "c1", "a", "c2")
            board.angle(SWING, at["d"], at["c1"], at["c2"])
            extremes.mark_overlap(board)
    else:
        extremes.halves(board)
    with board.step("links", *symbols.told(*loop.lengths)):
        board.circle(0j, loop.crank)
        extremes.crank_and_rod(board, Pen.MAIN)
        board.chain(Pen.MAIN, "c1", "d")


def _frame(board: Board) -> None:
    with board.step("frame", *board.symbols.told("frame")):
        board.pivot("a")
        board.pivot("d")
        board.chain(Pen.AXIS, "a", "d")


def _rockers(board: Board) -> None:
    board.chain(Pen.THIN, "c1", "d", "c2")
    board.arc(board.at["d"], [board.at["c1"], board.at["c2"]], pen=Pen.AXIS)
    board.hinges("c1")
    board.hinges("c2", pen=Pen.THIN)


def _assembled(board: Board, loop: FourBar) -> None:
    """Midway through the lengths that the diagonal from the crank's pin to the far pivot can have."""
    least = max(abs(loop.frame - loop.crank), abs(loop.rod - loop.rocker))
    most = min(loop.frame + loop.crank, loop.rod + loop.rocker)
    pin = cmath.rect(loop.crank, angle_between(loop.crank, loop.frame, math.hypot(least, most) / math.sqrt(2)))
    board.at = {"a": 0j, "b": pin, "c": loop.joint(pin), "d": complex(loop.frame)}
    _frame(board)
    with board.step("assemble", *board.symbols.told("crank", "rod", "rocker")):
        board.chain(Pen.MAIN, *"abcd")
        board.hinges("b", "c")
        board.arc(pin, [board.at["c"]], 12)
        board.arc(board.at["d"], [board.at["c"]], 12)
        if loop.turns:
            board.circle(0j, loop.crank)


def _guided(board: Board, guidance: Guidance) -> None:
    symbols, numbers = board.symbols, range(1, len(guidance.pins[0]) + 1)
    pins = {f"{x}{n}": at for x, row in zip("bc", guidance.pins, strict=True) for n, at in enumerate(row, 1)}
    board.at = at = pins | dict(zip("ad", guidance.pivots, strict=True))
    with board.step("rods", *symbols.told("rod")):
        for number in numbers:
            pen = Pen.MAIN if number == 1 else Pen.COMPONENT
            board.chain(pen, f"b{number}", f"c{number}")
            board.hinges(f"b{number}", f"c{number}", pen=pen)
        if len(numbers) == 2:
            xs = [place.real for place in at.values()]
            board.line(complex(min(xs)), complex(max(xs)), Pen.AXIS, 20, 12)
            board.draft.labels.append(Label(words("x"), board.heights.name, max(xs) / board.mu + 20 + 0j, side=1))
    for pin, pivot, link in (("b", "a", "crank"), ("c", "d", "rocker")):
        places = [at[f"{pin}{number}"] for number in numbers]
        with board.step(f"{link}_of_{len(numbers)}", *symbols.told(f"{link}_x", f"{link}_y", link)):
            for one, other in pairwise(places):
                middle, across = (one + other) / 2, 1j * unit(other - one) * board.mu
                across *= math.copysign(1, cross(other - one, at[pivot] - one))
                board.line(one, other)
                board.line(middle, at[pivot] + across, before=6)
                board.square(middle, other, middle + across)
            board.arc(at[pivot], places, pen=Pen.AXIS)
            board.pivot(pivot, 1j if sum(places).imag < len(places) * at[pivot].imag else -1j)
    with board.step("join", *symbols.told("frame")):
        for number in numbers:
            board.chain(Pen.MAIN if number == 1 else Pen.DASHED, "a", f"b{number}")
            board.chain(Pen.MAIN if number == 1 else Pen.DASHED, "d", f"c{number}")


def draw_rod_angles(board: Board, loop: FourBar) -> None:
    """The position with the worse angle is in main lines."""
    symbols, pins = board.symbols, (complex(loop.crank), complex(-loop.crank))
    guidance = symbols.sizing.guidance
    first = 1 + (len(guidance.pins[0]) if guidance else 2 * (loop.kind == "crank-rocker"))  # after those of the sizing
    board.at = at = {"a": 0j, "d": complex(loop.frame)} | {
        f"{letter}{number}": place
        for number, pin in enumerate(pins, first)
        for letter, place in (("b", pin), ("c", loop.joint(pin)))
    }
    worst = first + (loop.rod_angles[0] > math.pi - loop.rod_angles[1])
    with board.step("grashof", *symbols.grashof(loop)):
        board.pivot("a")
        board.pivot("d", 1j if loop.crank > loop.frame else -1j)
        board.line(pins[1], max(pins[0], at["d"], key=abs), Pen.AXIS, 6, 6)
        board.circle(0j, loop.crank)
    told = zip(("inner", "outer"), ROD_ANGLES, loop.rod_angles, strict=True)
    for number, (key, name, angle) in enumerate(told, first):
        pen, b, c = Pen.MAIN if number == worst else Pen.THIN, f"b{number}", f"c{number}"
        with board.step(key, symbols.angle(name, angle)):
            board.chain(pen, "a", b, c, "d")
            board.hinges(b, c, pen=pen)
            board.angle(name, at[c], at[b], at["d"], 0.25, 0.33, 0.18, 0.45)
    with board.step("least", symbols.angle(LEAST, loop.transmission or 0)):
        pass
