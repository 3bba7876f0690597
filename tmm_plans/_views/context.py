"""What every view is drawn from: the solved task, its notation, and the heights of lettering for its paper."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .._analysis.study import Study
from .._construction.plan_steps import Plan
from .._drawing.display import Words, words
from .names import Names


@dataclass(frozen=True)
class Heights:
    heading: float
    caption: float  # scale factors and positions
    name: float  # points and forces
    small: float  # crowded labels, notes and tables


_HEIGHTS = {"A0": Heights(7, 5, 5, 3.5), "A1": Heights(7, 5, 5, 3.5), "A2": Heights(5, 3.5, 3.5, 3.5)}


@dataclass(frozen=True)
class Context:
    study: Study
    names: Names
    heights: Heights
    taught: bool = False  # the line of each unknown vector is drawn in full, as it is before its length is found
    senses: str = "ωε"  # the rates that get arcs on the mechanism

    @staticmethod
    def of(study: Study) -> Context:
        sheet = study.task.sheet
        heights = _HEIGHTS.get(sheet.paper, Heights(5, 3.5, 3.5, 2.5))
        return Context(study, Names(sheet.notation, study.task.language), heights)

    def heading(self, key: str, index: int | None = None, **values: object) -> list[tuple[Words, float]]:
        """With the position's name under it, if an index is given and the task has positions to tell apart."""
        lines = [(words(self.names.say(key, **values)), self.heights.heading)]
        if index is not None and len(self.study.timing.names) > 1:
            lines.append((words(self.names.say("position", name=self.position(index))), self.heights.caption))
        return lines

    def position(self, index: int) -> str:
        return self.study.timing.names[index].replace("'", "′")

    def scale_line(self, quantity: str, height: float = 0) -> Callable[[float], tuple[Words, float]]:
        return lambda mu: (self.names.scale(quantity, mu), height or self.heights.caption)


def extent_of(points: Iterable[complex]) -> complex:
    """The width and height of a set of points."""
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return complex(max(xs) - min(xs), max(ys) - min(ys))


def middle_of(points: Iterable[complex]) -> complex:
    places = list(points)
    return sum(places) / len(places)


def rate_of(plan: Plan, link: str, index: int) -> float:
    """A link's ω or ε, or zero in place of what rounding has left of it."""
    omegas = plan.velocities.rate if plan.velocities else dict.fromkeys(plan.rate, 0 * plan.rate[link])
    return tidy(plan.rate[link][index], max(abs(plan.rate[k][index]) + omegas[k][index] ** 2 for k in plan.rate))


def tidy(value: float, largest: float) -> float:
    """Zero in place of what rounding has left of it."""
    return float(value) if abs(value) > 1e-7 * largest else 0.0
