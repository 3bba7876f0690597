"""The velocity plan turned by a right angle, on which relative velocities lie along their links."""

from __future__ import annotations

from tmm_plans._drawing.display import Words, words

from .context import Context
from .plan_lines import PlanLines


def velocity_lines(context: Context, turned: bool) -> PlanLines:
    """A plan is turned against the crank's rotation, so that the velocity of the pin points along the crank."""
    return PlanLines(context, False, -1j * context.study.mechanism.driver.sense if turned else 1)


def turned_heading(context: Context, line: Words) -> Words:
    """Any line but the title of velocity plans stays as it is."""
    names = context.names
    titles = {words(names.say(f"velocity_{key}")): f"constructions.heading.turned_{key}" for key in ("plan", "plans")}
    return names.phrase(titles[line]) if line in titles else line
