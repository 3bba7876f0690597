"""One view on a page of its own, cropped."""

from __future__ import annotations

from collections.abc import Sequence

import shapely

from .._analysis.study import Study
from .._drawing.display import Page, View, moved
from .._drawing.draft import shapes_of
from .._drawing.entries import Entry
from .._drawing.lettering import width
from .._drawing.paragraphs import Paragraph, depth, lettered, wrapped
from .._views.structure import structure_lines
from .fitting import GAP, Fitted, at_ease, fit
from .look import Look
from .subjects import at_scale, entries_of

MARGIN = 2.0
_WIDTH = 330.0  # of a row of panels, if no size is set
_LARGEST = 2000.0  # mm


def figure_pages(
    study: Study, view: str, look: Look, links: Sequence[str] = (), mu: float | None = None, bare: bool = False
) -> list[Page]:
    """The position is the study's first analysed one. Groups and their force plans have a page each.

    With `mu` the scale is fixed. A `bare` figure has its scale factor, but no heading and no values under it.
    """
    context = look.context(study.at(study.analysed[0]), 3.5 if look.size and abs(look.size) < 220 else 5.0)
    box = look.size - 2 * MARGIN * (1 + 1j) if look.size else None
    entries = entries_of(context, view, look, box)
    entries = at_scale(entries, mu) if mu else entries
    for entry in entries if bare else ():
        if entry.panel.view.kind not in ("detail", "structure"):
            entry.panel.heading, entry.panel.notes = (), ()
    if view in ("group", "force"):
        figures = [[entry] for entry in entries if not links or set(links) == set(entry.panel.view.links)]
    else:
        figures = [entries]
    under = structure_lines(context) if view == "structure" and not bare else []
    lines = [Paragraph(line, context.heights.caption, loose=True) for line in under]
    return [_page(study, look, _fitted(study, figure, lines, box)) for figure in figures]


def _fitted(study: Study, entries: Sequence[Entry], under: Sequence[Paragraph], box: complex | None) -> list[View]:
    fitted: Fitted | None = None
    if box:
        if (left := box - 1j * (depth(wrapped(under, box.real)) + GAP / 2 * bool(under))).imag > 0:
            fitted = fit(entries, left)
        if not fitted:
            size = box + 2 * MARGIN * (1 + 1j)
            raise study.task.source.error((), "figure.too_small", width=size.real, height=size.imag)
    elif any(abs(entry.panel.extent) / entry.scale.choices[0] > _LARGEST for entry in entries if entry.scale.fixed):
        raise study.task.source.error((), "figure.too_large", most=_LARGEST)
    else:
        fitted = at_ease(entries, _WIDTH)
    _, bottom, _, _ = _bounds(fitted.views)
    lines = wrapped(under, fitted.size.real)
    texts = lettered(lines, 1j * (bottom - GAP / 2))
    centred = tuple(moved(text, (fitted.size.real - width(text.words, text.height)) / 2) for text in texts)
    return [*fitted.views, *([View("formula", centred)] if centred else [])]


def _page(study: Study, look: Look, views: Sequence[View]) -> Page:
    left, bottom, right, top = _bounds(views)
    by = complex(MARGIN - left, MARGIN - bottom)
    painted = tuple(look.painted(study, view.moved(by)) for view in views)
    return Page(round(right - left + 2 * MARGIN, 1), round(top - bottom + 2 * MARGIN, 1), painted, study.task.title)


def _bounds(views: Sequence[View]) -> tuple[float, ...]:
    return tuple(map(float, shapely.total_bounds(shapes_of(item for view in views for item in view.items))))
