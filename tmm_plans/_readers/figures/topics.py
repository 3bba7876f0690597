"""The views of a topic as figures of their own, and its constructions as slides."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tmm_plans._drawing.deck import Slide
from tmm_plans._drawing.display import Page
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.fitting import Fitted
from tmm_plans._solution.lesson import Lesson
from tmm_plans._solution.topic import Topic
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.slides.lessons import for_slide
from tmm_plans._topics.linkage.slides.subjects import widened
from tmm_plans._topics.registry import solution_of

from ..sheets import topic_entries
from .look import Look
from .single import MARGIN, cropped_pages, fitted_over, scaled
from .steps import lesson_slides


def topic_page(
    task: TaskFile, topic: Topic, view: str, look: Look, mu: float | None = None, bare: bool = False
) -> Page:
    """With `mu` the scale is fixed. A `bare` figure has no heading and no values under it."""
    box = look.size - 2 * MARGIN * (1 + 1j) if look.size else None

    def draw(height: float) -> list[Fitted]:
        setting = look.setting(task, height)
        every = topic_entries(replace(setting, paper=box or setting.paper, asked=view), topic)
        entries = [entry for entry in every if entry.panel.view.kind == view]
        if not entries:
            kinds = list(dict.fromkeys(entry.panel.view.kind for entry in every))
            raise task.source.error((topic.name,), "figure.absent", view=view, views=kinds)
        if mu and not entries[0].panel.scale_line:
            raise task.source.error((topic.name,), "figure.not_to_scale", view=view)
        for panel in (entry.panel for entry in entries):
            panel.room = max(panel.room, look.room)
            panel.heading, panel.notes = ((), ()) if bare else (panel.heading, panel.notes)
        entries = scaled(task, widened(entries, task.sheet.notation) if box else entries, mu)
        return list(filter(None, [fitted_over(entries, (), box)]))

    return cropped_pages(task, None, look, draw)[0]


def topic_slides(task: TaskFile, topic: Topic, view: str, look: Look) -> list[Slide]:
    def on_slide(entries: Sequence[Entry]) -> list[Entry]:
        return widened(list(map(for_slide, entries)), task.sheet.notation)

    def lesson(height: float, box: complex) -> Lesson:
        scenes = solution_of(task, topic).scenes(
            replace(look.setting(task, height, taught=True), paper=box, asked=view), view
        )
        return Lesson(None, [replace(scene, entries=on_slide(scene.entries)) for scene in scenes])

    return lesson_slides(task, None, look, lesson)
