"""A slider-crank: its extreme positions, and the position of its least transmission angle."""

from __future__ import annotations

import cmath
import math

from tmm_plans._drawing.display import Pen
from tmm_plans._drawing.symbols import SLIDER, ground
from tmm_plans._solution.expression import Quantity

from ..loops import SliderCrank
from . import extremes
from .board import Board

_FLAT = math.radians(12)  # with extremes this near to one line, a third position is drawn to show the links
_GUIDE = 22.0  # mm


def draw_slider(board: Board, loop: SliderCrank) -> None:
    if not loop.turns:
        _rocking(board, loop)
        return
    sizes, (far, near) = board.sizes, loop.extremes
    board.at = extremes.extreme_hinges(loop.crank, far, near)
    if flat := abs(cmath.phase(near)) < _FLAT:
        # The rod is not to lie along the guide, nor the crank on its support.
        angle = 1.15 if abs(loop.offset) < 0.4 * loop.crank else -0.7
        pin = cmath.rect(loop.crank, -angle if loop.offset < 0 else angle)
        board.at = {**board.at, "b": pin, "c": loop.slider(pin)}
    if "locus_radius" in sizes:
        _from_stroke(board, loop)
    else:
        _from_lengths(board, loop)
    with board.step("links", *sizes.stated("crank", "rod", "offset")):
        if "crank" not in board.steps:
            board.circle(0j, loop.crank)
        extremes.crank_and_rod(board, Pen.THIN if flat else Pen.MAIN)
        board.block("c1", 1, SLIDER, Pen.THIN if flat else Pen.MAIN)
        board.block("c2", 1, SLIDER, Pen.THIN)
        pin, slider = (board.at[hinge if flat else f"{hinge}1"] for hinge in "bc")
        _guide(board, pin, slider)
        if flat:
            _pose(board)


def _from_stroke(board: Board, loop: SliderCrank) -> None:
    sizes, far = board.sizes, loop.extremes[0]
    with board.step("stroke", *sizes.stated("stroke")):
        _axis(board, loop, far)
        _ends(board, loop)
        _stroke(board, loop)
    extremes.locus(board)
    key, reach = ("reach", [sizes["far"]]) if sizes.method == "time" else ("level", [])
    with board.step(key, *reach, *sizes.stated("offset")):
        if reach:
            board.arc(far, [0j], 16)
        board.pivot("a", _down(loop))
        _offset(board, loop)
    extremes.halve(board)


def _from_lengths(board: Board, loop: SliderCrank) -> None:
    sizes = board.sizes
    with board.step("crank", *_lengths(board, loop)):
        board.pivot("a", _down(loop))
        board.circle(0j, loop.crank)
        _axis(board, loop, loop.extremes[0])
        _offset(board, loop)
    with board.step("strike_guide", sizes["far"], sizes["near"]):
        extremes.strike(board)
        _ends(board, loop)
    key, timing = ("measure", ["overlap", "time_ratio"]) if loop.offset else ("central", [])
    with board.step(key, *sizes.stated("stroke", *timing)):
        if loop.offset:
            board.chain(Pen.THIN, "c1", "a", "c2")
        _stroke(board, loop)
        extremes.mark_overlap(board)


def _rocking(board: Board, loop: SliderCrank) -> None:
    """The pin is drawn midway through the heights at which the rod can reach the guide."""
    low, high = max(-loop.crank, loop.offset - loop.rod), min(loop.crank, loop.offset + loop.rod)
    pin = cmath.rect(loop.crank, math.asin((0.25 * low + 0.75 * high) / loop.crank))
    _single(board, loop, pin, "rocking_slider")


def draw_slider_angle(board: Board, loop: SliderCrank) -> None:
    """The crank stands square to the guide and points away from it."""
    pin = loop.crank * (-1j if loop.offset > 0 else 1j)
    _single(board, loop, pin, "square")
    sizes, slider = board.sizes, board.at["c"]
    height = [sizes["pin_height"]] if loop.offset else []
    with board.step("normal", *height, sizes["transmission_angle"]):
        normal = slider + 0.3 * loop.rod * pin / loop.crank
        board.line(slider, normal, past=2)
        board.angle(sizes["transmission_angle"].name, slider, pin, normal, 0.8)


def _single(board: Board, loop: SliderCrank, pin: complex, step: str) -> None:
    board.at = {"a": 0j, "b": pin, "c": (slider := loop.slider(pin))}
    with board.step(step, *_lengths(board, loop)):
        board.pivot("a", 1j if pin.imag < 0 else -1j)
        if loop.turns:
            board.circle(0j, loop.crank)
        _axis(board, loop, slider)
        _offset(board, loop)
        _guide(board, pin, slider)
        _pose(board)


def _lengths(board: Board, loop: SliderCrank) -> list[Quantity]:
    return board.sizes.stated("crank", "rod", "offset") if loop.offset else board.sizes.stated("crank", "rod")


def _left_end(loop: SliderCrank) -> float:
    """How far to the left the drawing reaches: to the crank's circle, if there is one."""
    return -loop.crank if loop.turns else 0.0


def _pose(board: Board) -> None:
    board.chain(Pen.MAIN, "a", "b", "c")
    board.block("c", 1, SLIDER, Pen.MAIN)
    board.hinges("b")
    board.hinges("c", beyond=SLIDER.imag / 2)


def _down(loop: SliderCrank) -> complex:
    return 1j if loop.offset < 0 else -1j


def _axis(board: Board, loop: SliderCrank, end: complex) -> None:
    board.line(complex(_left_end(loop), loop.offset), end, Pen.AXIS, 16, 16 if loop.offset else 5)


def _ends(board: Board, loop: SliderCrank) -> None:
    for hinge, side in (("c1", 1), ("c2", -1)):
        board.hinges(hinge, pen=Pen.THIN, beyond=SLIDER.imag / 2, side=side - _down(loop))


def _stroke(board: Board, loop: SliderCrank) -> None:
    board.measure("stroke", *loop.extremes, -_down(loop), (20, 26, 32))


def _offset(board: Board, loop: SliderCrank) -> None:
    if loop.offset:
        left = complex(_left_end(loop))
        board.line(0j, left, Pen.THIN)
        board.measure("offset", left, left + 1j * loop.offset, -1, (12,))


def _guide(board: Board, pin: complex, slider: complex) -> None:
    """Only a short piece of the frame is drawn, so as to leave the construction's lines in sight."""
    side = 1j if pin.imag < slider.imag else -1j  # away from the rod
    at = slider / board.mu + side * (SLIDER.imag / 2 + 0.35)
    board.draft.add(*ground(at - _GUIDE / 2, at + _GUIDE / 2, side))
