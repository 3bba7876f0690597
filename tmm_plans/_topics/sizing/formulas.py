"""The formulas that are both stated with quantities and worked on plain numbers, in a search or a drawing.

"far" and "near" are the distances from the crank's pivot to the extremes of the rod's end.
"""

from __future__ import annotations

from tmm_plans._solution.expression import Operand


def reaches(crank: Operand, rod: Operand) -> tuple[Operand, Operand]:
    """Far and near. In the extremes, crank and rod lie on one line."""
    return rod + crank, rod - crank


def halves(far: Operand, near: Operand) -> tuple[Operand, Operand]:
    """The crank and the rod."""
    return (far - near) / 2, (far + near) / 2


def pin_height(crank: Operand, offset: Operand) -> Operand:
    """The greatest distance of the crank's pin from the guide, by the size of the offset."""
    return crank + offset


def diagonals(shorter: Operand, longer: Operand) -> tuple[Operand, Operand]:
    """The least and greatest distances from the crank's pin to the rocker's pivot, by the crank and the frame."""
    return longer - shorter, longer + shorter


def acute_angles(least: Operand, most: Operand, half_turn: Operand) -> tuple[Operand, Operand]:
    """From the extreme angles between rod and rocker. The lesser of the two is the least transmission angle."""
    return least, half_turn - most


def grashof_sums(least: Operand, second: Operand, third: Operand, most: Operand) -> tuple[Operand, Operand]:
    """The shortest link with the longest, and the middle two."""
    return least + most, second + third
