"""One view on a page of its own, cropped."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import shapely

from tmm_plans._drawing.display import Page, View, moved
from tmm_plans._drawing.draft import shapes_of
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.fitting import GAP, Fitted, at_ease, fit
from tmm_plans._drawing.lettering import width
from tmm_plans._drawing.paragraphs import Paragraph, depth, lettered, wrapped
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.linkage.slides.subjects import at_scale, entries_of
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.structure import structure_lines

from .look import Look

MARGIN = 2.0
_WIDTH = 330.0  # of a row of panels, if no size is set
_LETTERING = (5.0, 3.5, 2.5)  # tried in turn, to fit a size
_CROWDED = 1.3
_LARGEST = 2000.0  # mm


def figure_pages(
    study: Study, view: str, look: Look, links: Sequence[str] = (), mu: float | None = None, bare: bool = False
) -> list[Page]:
    """The position is the study's first analysed one. Groups and their force plans have a page each.

    With `mu` the scale is fixed. A `bare` figure has its scale factor, but no heading and no values under it.
    """
    study = study.at(study.analysed[0])
    return cropped_pages(
        study.task, study, look, lambda height: _figures(look.context(study, height), view, look, links, mu, bare)
    )


def cropped_pages(task: TaskFile, study: Study | None, look: Look, draw: Callable[[float], list[Fitted]]) -> list[Page]:
    """`draw` gives the figures with a height of lettering, or none if they do not fit."""
    pages = list[Page]()
    for height in (look.lettering,) if look.lettering else _LETTERING if look.size else _LETTERING[:1]:
        if figures := draw(height):
            pages = [_page(task.title, [look.painted(study, view) for view in figure.views]) for figure in figures]
            if max(figure.crowding for figure in figures) <= _CROWDED:
                break
    if not pages:
        assert look.size
        raise task.source.error((), "figure.too_small", width=look.size.real, height=look.size.imag)
    return pages


def scaled(task: TaskFile, entries: list[Entry], mu: float | None) -> list[Entry]:
    entries = at_scale(entries, mu) if mu else entries
    if any(abs(entry.panel.extent) / entry.scale.choices[0] > _LARGEST for entry in entries if entry.scale.fixed):
        raise task.source.error((), "figure.too_large", most=_LARGEST)
    return entries


def _figures(
    context: Context, view: str, look: Look, links: Sequence[str], mu: float | None, bare: bool
) -> list[Fitted]:
    """None at all, if one does not fit."""
    box = look.size - 2 * MARGIN * (1 + 1j) if look.size else None
    entries = entries_of(context, view, look, box)
    entries = [entry for entry in entries if not links or set(links) == set(entry.panel.view.links)]
    entries = scaled(context.study.task, entries, mu)
    for entry in entries if bare else ():
        if entry.panel.view.kind not in ("detail", "structure"):
            entry.panel.heading, entry.panel.notes = (), ()
    sets = [[entry] for entry in entries] if view in ("group", "force") else [entries]
    under = structure_lines(context) if view == "structure" and not bare else []
    lines = [Paragraph(line, context.heights.caption, loose=True) for line in under]
    figures = list(filter(None, (fitted_over(each, lines, box) for each in sets)))
    return figures if len(figures) == len(sets) else []


def fitted_over(entries: Sequence[Entry], under: Sequence[Paragraph], box: complex | None) -> Fitted | None:
    if box:
        fitted = fit(entries, box - 1j * (depth(wrapped(under, box.real)) + GAP / 2 * bool(under)))
    else:
        fitted = at_ease(entries, _WIDTH)
    if not fitted or not under:
        return fitted
    texts = lettered(wrapped(under, fitted.size.real), 1j * (_bounds(fitted.views)[1] - GAP / 2))
    centred = tuple(moved(text, (fitted.size.real - width(text.words, text.height)) / 2) for text in texts)
    return replace(fitted, views=(*fitted.views, View("formula", centred)))


def _page(title: str, views: Sequence[View]) -> Page:
    left, bottom, right, top = _bounds(views)
    by = complex(MARGIN - left, MARGIN - bottom)
    placed = tuple(view.moved(by) for view in views)
    return Page(round(right - left + 2 * MARGIN, 1), round(top - bottom + 2 * MARGIN, 1), placed, title)


def _bounds(views: Sequence[View]) -> tuple[float, ...]:
    return tuple(map(float, shapely.total_bounds(shapes_of(item for view in views for item in view.items))))
