"""What every view is drawn from: the solved task, its notation, and the heights of lettering for its paper."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

from .._analysis.study import Study
from .._construction.plan_steps import Plan
from .._drawing.display import Span, Words, words
from .._drawing.frames import paper_size
from .._record import record
from .._task.model import TaskFile
from .names import Names


@record
class Heights:
    heading: float
    caption: float  # scale factors and positions
    name: float  # points and forces
    small: float  # crowded labels, notes and tables


_HEIGHTS = {"A0": Heights(7, 5, 5, 3.5), "A1": Heights(7, 5, 5, 3.5), "A2": Heights(5, 3.5, 3.5, 3.5)}


@record
class Setting:
    """What the views of a topic are drawn from; they need no linkage."""

    task: TaskFile
    names: Names
    heights: Heights
    paper: complex  # the size of the sheet, or of what stands for it
    taught: bool = False  # drawn for a lesson: on a slide, to be read from far off
    asked: str = ""  # the one view that a figure is to show; none for the sheet

    @staticmethod
    def of(task: TaskFile) -> Setting:
        sheet = task.sheet
        heights = _HEIGHTS.get(sheet.paper, Heights(5, 3.5, 3.5, 2.5))
        return Setting(task, Names(sheet.notation, task.language), heights, complex(*paper_size(sheet.paper)))

    @property
    def share(self) -> float:
        """How many times larger the paper is than A1, each way."""
        return math.sqrt(self.paper.real * self.paper.imag / math.prod(paper_size("A1")))

    def heading(self, key: str, **values: str | Span | Words) -> list[tuple[Words, float]]:
        return [(self.names.phrase(key, **values), self.heights.heading)]


@record
class Context:
    study: Study
    names: Names
    heights: Heights
    taught: bool = False  # the line of each unknown vector is drawn in full, as it is before its length is found
    senses: str = "ωε"  # the rates that get arcs on the mechanism

    @staticmethod
    def of(study: Study) -> Context:
        setting = Setting.of(study.task)
        return Context(study, setting.names, setting.heights)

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
