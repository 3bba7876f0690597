"""The steps of a view's construction as data, with no slide laid out."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._solution.lesson import Lesson, Scene
from tmm_plans._solution.look import SLIDE, Look
from tmm_plans._solution.steps import Step, numbered_apart
from tmm_plans._solution.subject import Subject
from tmm_plans._task.model import TaskFile

from .request import Request, subject_asked
from .stage import drawing_room, scale_factors


def steps_of(task: TaskFile, request: Request) -> list[Step]:
    """The steps that `figure --steps` shows, in order and with unique ids. A view that has none is an error.

    Lengths on paper are at round scale factors that suit each drawing; a slide may have room for others.
    """
    scenes = construction(subject_asked(task, replace(request, steps=True)))
    return numbered_apart([step for _, steps in scenes for step in steps])


def construction(subject: Subject) -> list[tuple[Scene, list[Step]]]:
    """Each scene with its steps."""
    lesson = subject.lesson(Look(), drawing_room(SLIDE))
    return [(scene, list(scene.steps(_round_factors(lesson, scene)))) for scene in lesson.scenes]


def _round_factors(lesson: Lesson, scene: Scene) -> dict[str, float]:
    return scale_factors(lesson, scene, lambda scale: scale.choices[scale.first_step(1)])
