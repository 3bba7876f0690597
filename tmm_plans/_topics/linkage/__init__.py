"""The linkage: its plans of positions, velocities, accelerations and forces, and the further constructions on it."""

from __future__ import annotations

from tmm_plans._solution.topic import Solution, Topic
from tmm_plans._task.model import TaskFile
from tmm_plans._words.catalogue import Phrase
from tmm_plans._words.problems import Problem


def _solution() -> type[Solution]:
    from .solution import LinkageSolution

    return LinkageSolution


def _doubts(task: TaskFile) -> tuple[Problem, ...]:
    from .analysis.doubts import motion_doubts

    return motion_doubts(task)


LINKAGE = Topic(
    name="linkage",
    title=Phrase("results.linkage.title"),
    sheet=1,
    solution=_solution,
    given=lambda task: task.mechanism is not None,
    absence="mechanics.no_linkage",
    doubts=_doubts,
)
