"""The further constructions on a linkage as figures: their plates and their lessons."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from tmm_plans._drawing.display import plain
from tmm_plans._drawing.entries import Entry
from tmm_plans._solution.lesson import Lesson, Scene
from tmm_plans._solution.look import Look
from tmm_plans._solution.selection import Selection
from tmm_plans._solution.steps import Step
from tmm_plans._solution.subject import Plate, at_scale, for_slide, widened

from ..analysis.diagrams import diagrams_of
from ..analysis.kennedy import kennedy
from ..views.constructions.choice import (
    Choice,
    chosen_link,
    chosen_pair,
    construction_entries,
    placed,
    rolling_links,
    sought_centre,
    traced_points,
)
from ..views.constructions.diagrams import slide_entry
from ..views.constructions.hodograph import hodograph_entries, hodographs
from ..views.context import Context
from .centres import centre_steps
from .curves import centrode_steps, coupler_steps, hodograph_steps
from .diagrams import diagram_steps
from .lessons import in_position


def further_plate(context: Context, selection: Selection, look: Look, bare: bool) -> Plate:
    """A `bare` one has no heading."""
    entries = []
    for entry in construction_entries(context, _choice(selection)):
        entry.panel.room, entry.panel.note_height = look.room, context.heights.small
        if bare:
            entry.panel.heading = ()
        if selection.mu and entry.panel.scale_line:
            (entry,) = at_scale(context.study.task, [entry], selection.mu)
        entries.append(entry)
    return Plate(_widened(context, entries) if look.box else entries)


def further_lesson(context: Context, selection: Selection, box: complex) -> Lesson:
    choice = _choice(selection)
    if choice.view == "diagrams":
        return Lesson(None, _diagram_scenes(context, choice, box))
    if choice.view == "hodograph":
        return Lesson(None, _hodograph_scenes(context, choice))
    return Lesson(None, _placed_scenes(placed(context, choice), choice))


def _diagram_scenes(context: Context, choice: Choice, box: complex) -> list[Scene]:
    found = diagrams_of(context.study, chosen_link(context.study, choice))
    entries = {order: slide_entry(context, found, order, box) for order in (1, 2)}
    return [
        Scene(plain(entry.panel.heading[0][0]), [for_slide(entry)], partial(diagram_steps, context, found, order))
        for order, entry in entries.items()
    ]


def _placed_scenes(context: Context, choice: Choice) -> list[Scene]:
    """The one scene of a view that is drawn on the mechanism."""
    study, entries = context.study, construction_entries(context, choice)
    if choice.view == "centres":
        steps = list(centre_steps(context, kennedy(study, study.analysed[0], sought_centre(study, choice))))
    elif choice.view == "centrodes":
        steps = list(centrode_steps(context, *rolling_links(study, choice)))
    else:
        steps = list(coupler_steps(context, traced_points(study, choice)))
    title = in_position(context, plain(entries[0].panel.heading[0][0]))
    return [Scene(title, _widened(context, list(map(for_slide, entries))), partial(_unscaled, steps))]


def _hodograph_scenes(context: Context, choice: Choice) -> list[Scene]:
    found = hodographs(context, *chosen_pair(context.study, choice))
    return [
        Scene(
            plain(context.names.phrase("constructions.steps.hodograph.title", axes=entry.panel.heading[-1][0])),
            _widened(context, [for_slide(entry)]),
            partial(_unscaled, list(hodograph_steps(context, each))),
        )
        for each, entry in zip(found, hodograph_entries(context, found), strict=True)
    ]


def _unscaled(steps: list[Step], _: Mapping[str, float]) -> list[Step]:
    """Steps that are the same at any scale."""
    return steps


def _widened(context: Context, entries: list[Entry]) -> list[Entry]:
    """The circle diagram is only a key, and keeps its few sizes."""
    wide = widened(entries, context.names)
    return [entry if entry.panel.view.kind == "circle" else other for entry, other in zip(entries, wide, strict=True)]


def _choice(selection: Selection) -> Choice:
    return Choice(selection.view, selection.links, selection.point, selection.position)
