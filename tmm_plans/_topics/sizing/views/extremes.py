"""The steps that a slider-crank and a crank-rocker share: from the output's extremes to the crank and the rod."""

from __future__ import annotations

import cmath
import math

from tmm_plans._drawing.display import Pen, Words, words
from tmm_plans._geometry.vectors import unit
from tmm_plans._mechanism.sizing.loops import circumcentre
from tmm_plans._mechanism.sizing.strokes import EVEN

from .board import Board
from .symbols import OVERLAP, TIME_RATIO

_FAR_CENTRE = 1.1  # in lengths of crank and rod together: a centre that is further is left off the drawing


def extreme_hinges(crank: float, far: complex, near: complex) -> dict[str, complex]:
    return {"a": 0j, "b1": crank * unit(far), "c1": far, "b2": -crank * unit(near), "c2": near}


def overlap_rule(board: Board) -> Words:
    rule = words(OVERLAP, " = 180°·(", TIME_RATIO, " − 1)/(", TIME_RATIO, " + 1)")
    return board.symbols.angle(rule, board.symbols.sizing.loop.overlap or 0)


def locus(board: Board) -> None:
    """Of the places from which the chord between the extremes is seen at θ."""
    far, near, overlap = board.at["c1"], board.at["c2"], board.symbols.sizing.loop.overlap or 0
    if overlap < EVEN or (centre := circumcentre(0j, far, near)) is None:
        with board.step("even", overlap_rule(board)):
            board.line(near, board.at["b2"], past=6)
        return
    shown = abs(centre) < _FAR_CENTRE * abs(far)
    radius = board.symbols.equals(words("R = ", board.symbols.segment("c1", "c2"), "/(2·sin θ)"), abs(centre))
    with board.step("locus" if shown else "wide_locus", overlap_rule(board), radius):
        board.arc(centre, [0j, near, far], 14)
        if shown:
            board.line(far, centre)
            board.line(near, centre)
            if abs(centre - board.at.get("d", math.inf)) > 2 * board.mu:
                board.dot("o", centre)
            if overlap < math.radians(75):
                board.angle(words("90° − θ"), far, near, centre, 0.3, 0.4, 0.2)


def halves(board: Board) -> None:
    """The far extreme is as far from the crank's pivot as rod and crank together, and the near one as their gap."""
    symbols, far, near, loop = board.symbols, board.at["c1"], board.at["c2"], board.symbols.sizing.loop
    long, short = symbols.segment("a", "c1"), symbols.segment("a", "c2")
    crank = symbols.equals(words(symbols.of("crank"), " = (", long, " − ", short, ")/2"), loop.crank)
    rod = symbols.equals(words(symbols.of("rod"), " = (", long, " + ", short, ")/2"), abs(far) - loop.crank)
    mark = abs(near) * unit(far)
    marked = abs(mark - near) > 0.06 * abs(far)
    with board.step("marked_halves" if marked else "halves", crank, rod):
        board.line(0j, far)
        board.line(0j, near)
        if marked:
            board.arc(0j, [near, mark], 3)
            board.dot("e", mark)
        mark_overlap(board)


def strike(board: Board) -> None:
    """The extremes of a linkage whose lengths are known."""
    for hinge in ("c1", "c2"):
        board.arc(0j, [board.at[hinge]], 13)


def reaches(board: Board) -> tuple[Words, Words]:
    symbols = board.symbols
    far, near = (
        symbols.equals(words(symbols.segment("a", c), " = ", symbols.of("rod"), sign, symbols.of("crank")), abs(at))
        for c, sign, at in (("c1", " + ", board.at["c1"]), ("c2", " − ", board.at["c2"]))
    )
    return far, near


def mark_overlap(board: Board) -> None:
    if abs(cmath.phase(board.at["c1"] / board.at["c2"])) > math.radians(0.5):
        circle = abs(board.at["b1"] / board.at["c2"])  # the crank's, which may be drawn later
        shares = [share for share in (0.7, 0.6, 0.8, 0.5, 0.4) if not -0.17 < share - circle < 0.08]
        board.angle(OVERLAP, 0j, board.at["c1"], board.at["c2"], *shares)


def crank_and_rod(board: Board, first: Pen) -> None:
    """In both extremes; the far one is drawn with the pen `first`."""
    board.chain(Pen.THIN, "b2", "a", "c2")
    board.chain(first, "a", "b1", "c1")
    board.hinges("b1", pen=first)
    board.hinges("b2", pen=Pen.THIN)
