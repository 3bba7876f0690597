"""The textbook's formulas that both the note and the slides print beside a solved value."""

from __future__ import annotations

from tmm_plans._solution.expression import Expression, Square, whole


def across_link(rate: Expression, length: Expression) -> Expression:
    """A relative velocity from ω, or a tangential acceleration from ε."""
    return rate * length


def link_rate(across: Expression, length: Expression) -> Expression:
    """ω from a relative velocity, or ε from a tangential acceleration."""
    return across / length


def normal_acceleration(omega: Expression, length: Expression) -> Expression:
    return Square(omega) * length


def coriolis_acceleration(omega: Expression, sliding: Expression) -> Expression:
    return whole(2) * omega * sliding


def weight(mass: Expression, gravity: Expression) -> Expression:
    return mass * gravity


def inertia_couple(inertia: Expression, epsilon: Expression) -> Expression:
    return -(inertia * epsilon)


def force_of_couple(couple: Expression, length: Expression) -> Expression:
    """Each of the two forces, at the ends of a link, that stand for a couple on the lever."""
    return couple / length


def centre_count(links: Expression) -> Expression:
    """Each two links have an instant centre."""
    return links * (links - whole(1)) / whole(2)
