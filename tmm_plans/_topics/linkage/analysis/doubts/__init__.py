"""Warnings of a machine that can be solved, but whose motion shows that it is hardly the one that was meant."""

from __future__ import annotations

from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._words.problems import Problem, TaskError

from ..linkage import linkage_of
from .lever_ends import short_levers
from .working_stroke import stroke_doubts


@once
def motion_doubts(task: TaskFile) -> tuple[Problem, ...]:
    try:
        linkage = linkage_of(task)
        return (*stroke_doubts(linkage), *short_levers(task, linkage))
    except TaskError:  # whatever needs the motion reports this fault itself
        return ()
