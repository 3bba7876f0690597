"""The further views of a linkage as figures: what their options choose, their pages and their slides."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from .._analysis.centres import Two, common_point, two
from .._analysis.diagrams import diagrams_of
from .._analysis.kennedy import kennedy
from .._analysis.paths import coupler_points, couplers, reactions_of, turns
from .._analysis.study import Study
from .._drawing.deck import Slide
from .._drawing.display import Page, plain
from .._drawing.entries import Entry
from .._mechanism.model import FRAME
from .._task.spelling import excerpt, latin, suggestion
from .._views.constructions.centres import centres_entries
from .._views.constructions.centrodes import centrodes_entry, rolling_position
from .._views.constructions.coupler_curves import coupler_entry
from .._views.constructions.diagrams import diagrams_entry, slide_entry
from .._views.constructions.hodograph import hodograph_entries
from .._views.context import Context
from .._words.catalogue import say
from .centre_frames import centre_frames
from .diagram_frames import diagram_frames
from .fitting import Fitted
from .lesson import Lesson, Scene
from .lessons import for_slide
from .look import Look
from .request import Request
from .single import MARGIN, cropped_pages, fitted_over, scaled
from .steps import lesson_slides
from .subjects import check_drawable, widened


def construction_page(study: Study, request: Request, look: Look, bare: bool = False) -> Page:
    """A `bare` figure has no heading."""
    task, box = study.task, look.size - 2 * MARGIN * (1 + 1j) if look.size else None
    mu = None if isinstance(request.scale, str) else request.scale

    def draw(height: float) -> list[Fitted]:
        context = look.context(study, height)
        entries = _entries(context, request)
        for panel in (entry.panel for entry in entries):
            panel.room, panel.note_height = look.room, context.heights.small
            panel.heading = () if bare else panel.heading
        entries = [e if not e.panel.scale_line else scaled(task, [e], mu)[0] for e in entries] if mu else entries
        return list(filter(None, [fitted_over(_widened(context, entries) if box else entries, (), box)]))

    return cropped_pages(task, study, look, draw)[0]


def construction_slides(study: Study, request: Request, look: Look) -> list[Slide]:
    def lesson(height: float, box: complex) -> Lesson:
        context = look.context(study, height, taught=True)
        return Lesson(None, (_diagram_scenes if request.view == "diagrams" else _centre_scenes)(context, request, box))

    return lesson_slides(study.task, study, look, lesson)


def _diagram_scenes(context: Context, request: Request, box: complex) -> list[Scene]:
    found = diagrams_of(context.study, _link(context.study, request))
    entries = {order: slide_entry(context, found, order, box) for order in (1, 2)}
    return [
        Scene(plain(entry.panel.heading[0][0]), [for_slide(entry)], partial(diagram_frames, context, found, order))
        for order, entry in entries.items()
    ]


def _centre_scenes(context: Context, request: Request, _: complex) -> list[Scene]:
    study = context.study
    found = kennedy(study, study.analysed[0], _sought(study, request))
    entries = centres_entries(context, found)
    title = plain(entries[0].panel.heading[0][0])
    if len(study.timing.names) > 1:
        title = say(study.task.language, "steps.in_position", subject=title, name=context.position(study.analysed[0]))
    return [
        Scene(title, _widened(context, list(map(for_slide, entries))), lambda _: list(centre_frames(context, found)))
    ]


def _widened(context: Context, entries: list[Entry]) -> list[Entry]:
    """The circle diagram is only a key, and keeps its few sizes."""
    wide = widened(entries, context.names.notation)
    return [entry if entry.panel.view.kind == "circle" else other for entry, other in zip(entries, wide, strict=True)]


def _entries(context: Context, request: Request) -> list[Entry]:
    study = context.study
    match request.view:
        case "centres":
            return centres_entries(context, kennedy(study, study.analysed[0], _sought(study, request)))
        case "centrodes":
            links = _rolling(study, request)
            if request.position is None:
                context = replace(context, study=study.at(rolling_position(study, *links)))
            return [centrodes_entry(context, *links)]
        case "coupler-curve":
            return [coupler_entry(context, _points(study, request))]
        case "diagrams":
            return [diagrams_entry(context, diagrams_of(study, _link(study, request)))]
    return hodograph_entries(context, *_pair(study, request))


def _links(study: Study, request: Request, *counts: int) -> tuple[str, ...]:
    links, known = request.links, list(study.mechanism.links)
    if links and (len(links) not in counts or len(set(links).intersection(known)) != len(links)):
        key = f"constructions.links.{request.view}"
        raise study.task.source.error((), key, links=excerpt(",".join(links)), known=known)
    return links


def _sought(study: Study, request: Request) -> Two | None:
    """One link alone is taken with the frame."""
    links = _links(study, request, *((2,) if request.links == (FRAME,) else (1, 2)))
    return two(*(*links, FRAME)[:2]) if links else None


def _link(study: Study, request: Request) -> str | None:
    return next(iter(_links(study, request, *(() if request.links == (FRAME,) else (1,)))), None)


def _rolling(study: Study, request: Request) -> tuple[str, str]:
    """The link, and that from which it is seen."""
    links = _links(study, request, *((2,) if request.links == (FRAME,) else (1, 2)))
    if not (links := links or tuple(link for link in couplers(study) if turns(study, link))[:1]):
        raise study.task.source.error((), "constructions.no_coupler")
    link, base = (*links, FRAME)[:2]
    if common_point(study.mechanism, two(link, base)):
        raise study.task.source.error((), "constructions.no_centrodes", link=link, base=base)
    return link, base


def _points(study: Study, request: Request) -> list[str]:
    moving = [name for name in study.positions.points if name not in study.mechanism.links[FRAME].points]
    if request.point is None:
        if not (points := coupler_points(study)):
            raise study.task.source.error((), "constructions.no_coupler_point", points=moving)
        return points
    if not (named := [name for name in moving if name in (request.point, latin(request.point))]):
        hint = suggestion(request.point, moving)
        raise study.task.source.error((), "constructions.point", text=excerpt(request.point), hint=hint)
    return named[:1]


def _pair(study: Study, request: Request) -> tuple[str, str]:
    """By default the force on the driver from the link that it moves."""
    if not study.mechanism.cycle:
        raise study.task.source.error((), "constructions.no_cycle")
    check_drawable(study, "force")
    pairs, driver = list(reactions_of(study)), study.linkage.structure.driver
    if not request.links:
        return min((pair for pair in pairs if pair[0] == driver), key=lambda pair: pair[1] == FRAME)
    if request.links not in pairs:
        known = "; ".join(",".join(pair) for pair in sorted({two(*pair) for pair in pairs}))
        raise study.task.source.error((), "constructions.pair", links=excerpt(",".join(request.links)), pairs=known)
    return request.links[0], request.links[1]
