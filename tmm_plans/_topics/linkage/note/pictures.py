"""The note's figures. Each is at the sheet's scale if it fits the page, and says so in its caption if it does not."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from tmm_plans._drawing.display import Page, View
from tmm_plans._drawing.document import TEXT_WIDTH
from tmm_plans._readers.figures.look import Look
from tmm_plans._readers.figures.request import Request
from tmm_plans._readers.figures.single import figure_pages
from tmm_plans._solution.scales import ScaleFactor
from tmm_plans._words.problems import TaskError, problem_of

from ..slides.constructions import construction_page
from .manuscript import Manuscript

_LETTERING = 3.5
# Heights in mm. The positions, with the load diagram beside them, are too crowded on less than a page.
_TALLEST, _REDRAWN, _SCHEME, _GROUPS = 220.0, 160.0, 140.0, 110.0


def show(
    note: Manuscript, view: str, scale: ScaleFactor, caption: str, index: int | None, links: Sequence[str] = ()
) -> None:
    """With the sentence that refers to it."""
    page = _drawn(note, view, index, links, _TALLEST, scale.mu)
    caption = note.titled(caption, index)
    if page := page or _drawn(note, view, index, links, _TALLEST if view == "positions" else _REDRAWN):
        note.add(f"shown.{view}", figure=note.next_picture)
        if rescaled := page.views[0].scale != scale.mu:
            note.add("shown.rescaled")
        note.picture(note.plain("rescaled", title=caption) if rescaled else caption, page)


def show_scheme(note: Manuscript) -> None:
    if page := _drawn(note, "mechanism", None, (), _SCHEME) or _drawn(note, "mechanism", None, (), _TALLEST):
        note.add("shown.scheme", figure=note.next_picture)
        views = tuple(_as_given(view, note.study.mechanism.driver.link) for view in page.views)
        note.picture(note.names.say("scheme"), replace(page, views=views))


def show_groups(note: Manuscript) -> None:
    if page := _drawn(note, "structure", None, (), _GROUPS) or _drawn(note, "structure", None, (), _TALLEST):
        note.add("shown.structure", figure=note.next_picture)
        note.picture(note.plain("structure.figure"), page)


def show_construction(note: Manuscript, view: str, caption: str) -> None:
    """One of the further views, fitted to the page."""
    for height in (_REDRAWN, _TALLEST)[view in ("diagrams", "hodograph") :]:
        look = Look(size=complex(TEXT_WIDTH, height), lettering=_LETTERING)
        if page := _fitting(partial(construction_page, note.study, Request(view), look, bare=True)):
            note.add("constructions:shown", figure=note.next_picture)
            note.picture(caption, page)
            return


def _as_given(view: View, driver: str) -> View:
    """Without ω and ε of the driven links, which are results."""
    kept = [
        (item, parts)
        for item, parts in zip(view.items, view.shows, strict=True)
        if not any(part.kind in ("ω", "ε") and part.link != driver for part in parts)
    ]
    return replace(view, items=tuple(item for item, _ in kept), shows=tuple(parts for _, parts in kept))


def _drawn(
    note: Manuscript, view: str, index: int | None, links: Sequence[str], height: float, mu: float | None = None
) -> Page | None:
    study, look = note.study, Look(size=complex(TEXT_WIDTH, height), lettering=_LETTERING)
    return _fitting(lambda: figure_pages(study if index is None else study.at(index), view, look, links, mu, True)[0])


def _fitting(draw: Callable[[], Page]) -> Page | None:
    """None if it does not fit."""
    try:
        return draw()
    except TaskError as error:
        if problem_of(error).key not in ("figure.too_small", "figure.too_large"):
            raise
        return None
