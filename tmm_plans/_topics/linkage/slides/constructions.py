"""The further views of a linkage as figures: their pages and their slides."""

from __future__ import annotations

from functools import partial

from tmm_plans._drawing.deck import Slide
from tmm_plans._drawing.display import Page, plain
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.fitting import Fitted
from tmm_plans._readers.figures.look import Look
from tmm_plans._readers.figures.request import Request
from tmm_plans._readers.figures.single import MARGIN, cropped_pages, fitted_over, scaled
from tmm_plans._readers.figures.steps import lesson_slides
from tmm_plans._solution.lesson import Lesson, Scene
from tmm_plans._words.catalogue import say

from ..analysis.diagrams import diagrams_of
from ..analysis.kennedy import kennedy
from ..analysis.study import Study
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
from .centre_frames import centre_frames
from .curve_frames import centrode_frames, coupler_frames, hodograph_frames
from .diagram_frames import diagram_frames
from .lessons import for_slide
from .subjects import widened


def construction_page(study: Study, request: Request, look: Look, bare: bool = False) -> Page:
    """A `bare` figure has no heading."""
    task, box = study.task, look.size - 2 * MARGIN * (1 + 1j) if look.size else None
    mu = None if isinstance(request.scale, str) else request.scale

    def draw(height: float) -> list[Fitted]:
        context = look.context(study, height)
        entries = construction_entries(context, _choice(request))
        for panel in (entry.panel for entry in entries):
            panel.room, panel.note_height = look.room, context.heights.small
            panel.heading = () if bare else panel.heading
        entries = [e if not e.panel.scale_line else scaled(task, [e], mu)[0] for e in entries] if mu else entries
        return list(filter(None, [fitted_over(_widened(context, entries) if box else entries, (), box)]))

    return cropped_pages(task, study, look, draw)[0]


def construction_slides(study: Study, request: Request, look: Look) -> list[Slide]:
    def lesson(height: float, box: complex) -> Lesson:
        context = look.context(study, height, taught=True)
        if request.view == "diagrams":
            return Lesson(None, _diagram_scenes(context, request, box))
        scenes = _hodograph_scenes if request.view == "hodograph" else _placed_scenes
        return Lesson(None, scenes(placed(context, _choice(request)), _choice(request)))

    return lesson_slides(study.task, study, look, lesson)


def _diagram_scenes(context: Context, request: Request, box: complex) -> list[Scene]:
    found = diagrams_of(context.study, chosen_link(context.study, _choice(request)))
    entries = {order: slide_entry(context, found, order, box) for order in (1, 2)}
    return [
        Scene(plain(entry.panel.heading[0][0]), [for_slide(entry)], partial(diagram_frames, context, found, order))
        for order, entry in entries.items()
    ]


def _placed_scenes(context: Context, choice: Choice) -> list[Scene]:
    """Of a view that is drawn on the mechanism."""
    study, entries = context.study, construction_entries(context, choice)
    if choice.view == "centres":
        frames = list(centre_frames(context, kennedy(study, study.analysed[0], sought_centre(study, choice))))
    elif choice.view == "centrodes":
        frames = list(centrode_frames(context, *rolling_links(study, choice)))
    else:
        frames = list(coupler_frames(context, traced_points(study, choice)))
    title = plain(entries[0].panel.heading[0][0])
    if len(study.timing.names) > 1:
        title = say(study.task.language, "steps.in_position", subject=title, name=context.position(study.analysed[0]))
    return [Scene(title, _widened(context, list(map(for_slide, entries))), lambda _: frames)]


def _hodograph_scenes(context: Context, choice: Choice) -> list[Scene]:
    found = hodographs(context, *chosen_pair(context.study, choice))
    return [
        Scene(
            plain(context.names.phrase("constructions.steps.hodograph.title", axes=entry.panel.heading[-1][0])),
            _widened(context, [for_slide(entry)]),
            partial(hodograph_frames, context, each),
        )
        for each, entry in zip(found, hodograph_entries(context, found), strict=True)
    ]


def _widened(context: Context, entries: list[Entry]) -> list[Entry]:
    """The circle diagram is only a key, and keeps its few sizes."""
    wide = widened(entries, context.names.notation)
    return [entry if entry.panel.view.kind == "circle" else other for entry, other in zip(entries, wide, strict=True)]


def _choice(request: Request) -> Choice:
    return Choice(request.view, request.links, request.point, request.position)
