"""The scale factors of the sheet that the note goes with, and the passage between true sizes and millimetres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._drawing.display import Page, Words
from .._geometry.scale import round_scales
from .._record import record
from .._views.names import Names
from .expression import Expression, Quantity, given

_USUAL = 100.0  # mm: the longest vector of a view that the sheet leaves out


@record
class Scale:
    names: Names
    quantity: str  # length, velocity, acceleration or force
    mu: float  # in SI units per millimetre, however the notation writes it
    written: Words = ()  # of another quantity: as the sheet states it

    @property
    def stated(self) -> Words:
        """With no place to break a line."""
        spans = self.written or self.names.scale(self.quantity, self.mu)
        return tuple(replace(span, base=span.base.replace(" ", "\u00a0")) for span in spans)

    @property
    def factor(self) -> Quantity:
        factor = given(self.stated[0], 1 / self.mu if self._inverted else self.mu)
        return replace(factor, figures=6 if self._inverted else 10)

    def true(self, millimetres: Expression) -> Expression:
        return millimetres / self.factor if self._inverted else millimetres * self.factor

    def drawn(self, size: Expression) -> Expression:
        return size * self.factor if self._inverted else size / self.factor

    @property
    def _inverted(self) -> bool:
        return self.names.notation.scale == "mm-per"


@record
class SheetScales:
    names: Names
    pages: Sequence[Page]

    def shows(self, *views: str) -> bool:
        return any(each.kind in views for page in self.pages for each in page.views)

    def factors(self, view: str) -> dict[str, float]:
        """Of a topic's view: its μ under the key "scale", and those of its graphs by their quantities."""
        drawn = next(each for page in self.pages for each in page.views if each.kind == view)
        return dict(drawn.factors) | ({"scale": drawn.scale} if drawn.scale else {})

    def of(self, view: str, quantity: str, largest: float, position: str | None, links: Sequence[str] = ()) -> Scale:
        """If the sheet has no such view, a round factor that suits the `largest` true size in it."""
        views = (each for page in self.pages for each in page.views if each.kind == view)
        same = (each.scale for each in views if position in (None, each.position) and set(each.links) == set(links))
        return Scale(self.names, quantity, next(same, None) or round_scales((largest or _USUAL) / _USUAL, 1)[0])
