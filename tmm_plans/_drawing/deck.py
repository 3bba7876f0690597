"""Pages to be shown one after another: the steps of a construction, and a film of the motion."""

from __future__ import annotations

from .._record import record
from .display import Page, Words


@record
class Caption:
    """Words that are lettered on a page as the view of this `kind`, and in nothing else.

    A format that has text of its own may leave that view out, and set the words in the box instead.
    """

    kind: str  # "title" or "reason"
    words: Words
    box: tuple[float, float, float, float]  # left, bottom, right and top on the page; the words hang from its top left
    height: float  # of capitals


@record
class Slide:
    page: Page
    captions: tuple[Caption, ...] = ()


@record
class Film:
    """Pages of one size, played in a loop. A view that does not move is the same object on every page."""

    pages: tuple[Page, ...]
    seconds: float  # for all of them


@record
class Deck:
    title: str
    language: str
    slides: tuple[Slide, ...]
    film: Film | None = None
