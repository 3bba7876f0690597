"""The steps that a slider-crank and a crank-rocker share: from the output's extremes to the crank and the rod."""

from __future__ import annotations

import cmath
import math

from tmm_plans._drawing.display import Pen, words
from tmm_plans._geometry.vectors import unit
from tmm_plans._solution.expression import explained

from ..formulas import halves
from ..loops import circumcentre
from .board import Board

_FAR_CENTRE = 1.1  # in lengths of crank and rod together: a centre that is further is left off the drawing


def extreme_hinges(crank: float, far: complex, near: complex) -> dict[str, complex]:
    return {"a": 0j, "b1": crank * unit(far), "c1": far, "b2": -crank * unit(near), "c2": near}


def locus(board: Board) -> None:
    """Draws the places from which the chord between the extremes is seen at θ."""
    sizes, far, near = board.sizes, board.at["c1"], board.at["c2"]
    if sizes.is_even or (centre := circumcentre(0j, far, near)) is None:
        with board.step("even", sizes["overlap"]):
            board.line(near, board.at["b2"], past=6)
        return
    shown = abs(centre) < _FAR_CENTRE * abs(far)
    with board.step("locus" if shown else "wide_locus", sizes["overlap"], sizes["locus_radius"]):
        board.arc(centre, [0j, near, far], 14)
        if shown:
            board.line(far, centre)
            board.line(near, centre)
            if abs(centre - board.at.get("d", math.inf)) > 2 * board.mu:
                board.dot("o", centre)
            if sizes["overlap"].size < 75:
                board.angle(words("90° − θ"), far, near, centre, 0.3, 0.4, 0.2)


def halve(board: Board) -> None:
    """The far extreme is as far from the crank's pivot as rod and crank together, and the near one as their gap."""
    sizes, far, near = board.sizes, board.at["c1"], board.at["c2"]
    crank, rod = halves(*sizes.stated("far", "near"))
    lengths = explained(sizes["crank"], crank), explained(sizes["rod"], rod)
    mark = abs(near) * unit(far)
    marked = abs(mark - near) > 0.06 * abs(far)
    with board.step("marked_halves" if marked else "halves", *lengths):
        board.line(0j, far)
        board.line(0j, near)
        if marked:
            board.arc(0j, [near, mark], 3)
            board.dot("e", mark)
        mark_overlap(board)


def strike(board: Board) -> None:
    """Marks the extremes of a linkage whose lengths are known."""
    for hinge in ("c1", "c2"):
        board.arc(0j, [board.at[hinge]], 13)


def mark_overlap(board: Board) -> None:
    if abs(cmath.phase(board.at["c1"] / board.at["c2"])) > math.radians(0.5):
        circle = abs(board.at["b1"] / board.at["c2"])  # the crank's, which may be drawn later
        shares = [share for share in (0.7, 0.6, 0.8, 0.5, 0.4) if not -0.17 < share - circle < 0.08]
        board.angle(board.sizes["overlap"].name, 0j, board.at["c1"], board.at["c2"], *shares)


def crank_and_rod(board: Board, first: Pen) -> None:
    """Draws them in both extremes; the far one is drawn with the pen `first`."""
    board.chain(Pen.THIN, "b2", "a", "c2")
    board.chain(first, "a", "b1", "c1")
    board.hinges("b1", pen=first)
    board.hinges("b2", pen=Pen.THIN)
