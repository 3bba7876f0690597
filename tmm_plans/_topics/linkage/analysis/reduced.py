"""Loads and masses reduced to the driver: the one moment of equal power, and the one inertia of equal energy.

For a sliding driver they are a force and a mass. Each is found from a velocity plan, whatever its speed.
"""

from __future__ import annotations

from collections.abc import Mapping

from tmm_plans._geometry.vectors import Reals

from ..construction.plan_steps import Plan, Spot
from .loads import load_powers


def load_moments(plan: Plan, sizes: Mapping[int, Reals]) -> dict[int, Reals]:
    """Of each load, positive anticlockwise."""
    return {number: power / plan.given for number, power in load_powers(plan, sizes).items()}


def weight_moments(plan: Plan) -> dict[str, Reals]:
    mechanism = plan.positions.mechanism
    return {
        name: -link.mass * mechanism.gravity * plan.image[Spot(link.centre)].imag / plan.given
        for name, link in mechanism.links.items()
        if link.mass and link.centre
    }


def link_inertias(plan: Plan) -> dict[str, Reals]:
    """Of each link that has any: m·(V_S/ω₁)² + J_S·(ω/ω₁)²."""
    inertias = {}
    for name, link in plan.positions.mechanism.links.items():
        if link.mass or link.inertia:
            speed = abs(plan.image[Spot(link.centre)]) if link.centre else 0
            inertias[name] = (link.mass * speed**2 + link.inertia * plan.rate[name] ** 2) / plan.given**2
    return inertias
