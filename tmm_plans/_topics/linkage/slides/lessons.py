"""What stands on the slides of each construction: the mechanism, and beside it the drawing that grows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from tmm_plans._drawing.display import plain
from tmm_plans._drawing.entries import Entry
from tmm_plans._readers.figures.look import Look
from tmm_plans._readers.figures.unveiling import MARKER
from tmm_plans._solution.lesson import Lesson, Scene

from ..construction.equilibrium import Equilibrium
from ..views.context import Context
from ..views.loading import Loading
from ..views.plan_lines import PlanLines
from ..views.turned_plans import velocity_lines
from .force_frames import ForceTeacher
from .lever_frames import lever_frames
from .plan_frames import PlanTeacher
from .subjects import entries_of


def lesson_on(context: Context, view: str, links: Sequence[str], look: Look, box: complex) -> Lesson:
    """It has one scene, or for forces one for each group."""
    study, say = context.study, context.names.say
    loading, senses = Loading(context, study.analysed[0]), {"velocity": "ω", "turned": "ω", "force": ""}.get(view, "ωε")
    (mechanism,) = map(for_slide, entries_of(replace(context, senses=senses), "mechanism", look, box))
    mechanism.scale.weight = 0.6 if view == "lever" else 1
    views = ("group", "force") if view == "force" else (view,)
    entries = [for_slide(entry) for each in views for entry in entries_of(context, each, look, box)]
    if view == "lever":
        scenes = [Scene(say("lever"), entries, lambda _: list(lever_frames(loading)))]
    elif view == "force":
        groups = [group for group in study.linkage.force_plans if not links or set(links) == set(group.links)]
        scenes = [_group_scene(loading, group, entries) for group in groups]
    else:
        lines = PlanLines(context, True) if view == "acceleration" else velocity_lines(context, view == "turned")
        title = plain(context.names.phrase("constructions.heading.turned_plan")) if view == "turned" else ""
        title = title or say(f"{view}_plan")
        scenes = [Scene(title, entries, lambda scales: list(PlanTeacher(lines, scales[lines.quantity]).frames()))]
    return Lesson(mechanism, scenes)


def _group_scene(loading: Loading, group: Equilibrium, entries: Sequence[Entry]) -> Scene:
    title = loading.context.names.say(group.role, links="–".join(group.links))
    own = [entry for entry in entries if entry.panel.view.links == group.links]
    return Scene(
        title,
        [replace(entry, scale=replace(entry.scale, weight=1)) for entry in own],
        lambda scales: list(ForceTeacher(loading, group).frames(scales["force"])),
    )


def for_slide(entry: Entry) -> Entry:
    """The slide's title names the drawing, and its equations give the values."""
    panel = entry.panel
    panel.heading, panel.notes = panel.heading if panel.view.kind == "detail" else (), ()
    panel.room = MARKER / 2 - 0.55
    return entry
