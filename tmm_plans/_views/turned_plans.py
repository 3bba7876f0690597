"""The velocity plan turned by a right angle, on which relative velocities lie along their links."""

from __future__ import annotations

from dataclasses import replace

from .._construction.directions import Direction
from .._construction.plan_steps import Node, Plan
from .._drawing.display import Words, words
from .context import Context
from .plan_lines import PlanLines


class TurnedLines(PlanLines):
    """It is turned against the crank's rotation, so that the velocity of the pin points along the crank."""

    def images(self, plan: Plan, index: int, factor: complex) -> dict[Node, complex]:
        return super().images(plan, index, factor * -1j * self.context.study.mechanism.driver.sense)

    def direction_note(self, direction: Direction) -> Words:
        return super().direction_note(replace(direction, across=not direction.across))


def turned_heading(context: Context, line: Words) -> Words:
    """Any line but the title of velocity plans stays as it is."""
    names = context.names
    titles = {words(names.say(f"velocity_{key}")): f"constructions.heading.turned_{key}" for key in ("plan", "plans")}
    return names.phrase(titles[line]) if line in titles else line
