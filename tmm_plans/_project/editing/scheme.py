"""The pictures that go with a task's form: the scheme with its dimensions, and a template's thumbnail."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

from tmm_plans._drawing.display import Item, Page, Part, View
from tmm_plans._export.svg import svg_text
from tmm_plans._record import record
from tmm_plans._solution.look import Look
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage import mechanism_of
from tmm_plans._topics.linkage.slides.entries import context_of
from tmm_plans._topics.linkage.views.dimensions.drawing import bare_view, clearest_position, dimension_part, scheme_view
from tmm_plans._topics.linkage.views.dimensions.found import dimensions_of
from tmm_plans._topics.linkage.views.posed import link_part
from tmm_plans._topics.reading import parse_task
from tmm_plans._words.problems import TaskError

from .form import GivenForm

_LOOK = Look("slides")
_SMALL, _LARGE, _THUMBNAIL = 136 + 104j, 300 + 155j, 112 + 80j  # mm
_LETTERING = 3.8
_SHAPING = ("points", "radius", "distance", "distances", "angle", "through", "position")
_MOST_DIMENSIONS = 40  # each costs a reading of the task, and a scheme has no room for more
_NUDGE = 1e-4


@record
class Scheme:
    """Each link and each dimension is a group of its own in the SVG, and is known by its number among them."""

    svg: str
    givens: dict[str, list[int]]  # what to light for each name
    links: dict[str, int]


def scheme_of(task: TaskFile, text: str, large: bool = False) -> Scheme:
    driver = mechanism_of(task).driver
    form = GivenForm(text, task.source.file, task.language)
    nudged = _nudged(task, text, form)
    dimensions = dimensions_of(task, nudged)
    coordinates = {other.mechanism.driver.coordinate for other in nudged.values() if other.mechanism}
    study = clearest_position(task, sketched=bool(coordinates - {driver.coordinate}))
    context = context_of(study, _LOOK, _LETTERING)
    view, size = scheme_view(context, dimensions, _LARGE if large else _SMALL, _LOOK.room, large)
    groups = _groups(_LOOK.with_links(study.mechanism.links).painted(view))
    numbers = {part: number for number, part in enumerate(groups)}
    links = {link: numbers[link_part(link)] for link in study.mechanism.links if link_part(link) in numbers}
    givens = {name: sorted({links[use.link] for use in uses if use.link in links}) for name, uses in form.uses.items()}
    for one in dimensions:
        if dimension_part(one.name) in numbers:
            alike = {use.link for use in form.uses[one.name] if use.key == "points"} - {one.measure.link}
            givens[one.name] = [numbers[dimension_part(one.name)], *(links[k] for k in links if k in alike)]
    return Scheme(svg_text(Page(size.real, size.imag, tuple(groups.values()))), givens, links)


def thumbnail(task: TaskFile) -> str:
    study = clearest_position(task)
    view, size = bare_view(context_of(study, _LOOK), _THUMBNAIL)
    return svg_text(Page(size.real, size.imag, (_LOOK.with_links(study.mechanism.links).painted(view),)))


def _nudged(task: TaskFile, text: str, form: GivenForm) -> dict[str, TaskFile]:
    """For each name that shapes the mechanism, the task with its value a little changed."""
    shaping = [
        name
        for name, uses in form.uses.items()
        if any(use.table in ("links", "driver") and use.key in _SHAPING for use in uses)
    ]
    nudged: dict[str, TaskFile] = {}
    for name in shaping[:_MOST_DIMENSIONS]:
        for sign in "+-":  # a flat triangle opens only one way
            with suppress(TaskError):
                value = f"({form.written(name)}) {sign} {_NUDGE * (abs(task.given[name]) or 1):.3e}"
                nudged[name] = parse_task(text, task.source.file, {name: value}, task.language)
                break
    return nudged


def _groups(view: View) -> dict[Part | None, View]:
    """The black of the frame and the hinges comes last, over the links."""
    items = defaultdict[Part | None, list[Item]](list)
    for item, parts in zip(view.items, view.shows, strict=True):
        items[parts[0] if parts and parts[0].kind in ("link", "dimension") else None].append(item)
    return {
        part: replace(view, kind=part.kind if part else view.kind, items=tuple(items[part]), shows=())
        for part in sorted(items, key=lambda part: part is None)
    }
