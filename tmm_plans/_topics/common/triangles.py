"""Formulas of a triangle, for quantities or for plain numbers."""

from __future__ import annotations

from tmm_plans._solution.expression import Operand


def cosine_between(one: Operand, other: Operand, opposite: Operand) -> Operand:
    """The law of cosines. The result is outside ±1 if the three lengths make no triangle."""
    return (one**2 + other**2 - opposite**2) / (2 * one * other)


def squared_leg(hypotenuse: Operand, leg: Operand) -> Operand:
    """The square of a right triangle's other leg."""
    return hypotenuse**2 - leg**2
