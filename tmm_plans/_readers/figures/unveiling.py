"""Shows a finished drawing as it stood at one step. As all is placed beforehand, nothing moves between steps."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import replace

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import (
    Arc,
    Circle,
    Colour,
    Item,
    Part,
    Parts,
    Pen,
    Solid,
    Span,
    Stroke,
    Text,
    View,
    Words,
)
from tmm_plans._record import record
from tmm_plans._topics.linkage.analysis.study import Study

from .equations import LIT
from .look import Look

MARKER = 3.0  # mm: the width of the pale band under what is pointed out
_INKS = {"slides": Colour(255, 230, 90), "print": Colour(208, 208, 208)}
_COMMA = Span(", ")


@record
class Veil:
    study: Study | None
    look: Look
    held: Set[Part]  # not drawn yet
    lit: Set[Part]

    def over(self, view: View) -> View:
        shows = view.shows or [()] * len(view.items)
        shown = [pair for item, parts in zip(view.items, shows, strict=True) for pair in self._shown(item, parts)]
        return replace(view, items=tuple(item for item, _ in shown), shows=tuple(parts for _, parts in shown))

    def _shown(self, item: Item, parts: Parts) -> Iterator[tuple[Item, Parts]]:
        seen = tuple(sorted((part for part in parts if part not in self.held), key=lambda part: part not in self.lit))
        if parts and not seen:
            return
        if seen == (LIT,):  # the box round a term is all marker
            yield from ((band, ()) for band in [self._band(item, LIT)] if band)
            return
        for piece in self._named_so_far(item, parts) if isinstance(item, Text) and len(seen) < len(parts) else [item]:
            yield self.look.paint(self.study, piece, seen), seen
        if seen and seen[0] in self.lit and not seen[0].label and (band := self._band(item, seen[0])):
            yield band, ()

    def _named_so_far(self, text: Text, parts: Parts) -> Iterator[Text]:
        """Of a joint label, the names of what has been drawn, each in the place that it will keep."""
        commas = [index for index, span in enumerate(text.words) if span == _COMMA]
        if len(commas) + 1 != len(parts):
            yield text
            return
        run: Words = ()
        first = 0
        for start, end, part in zip([-1, *commas], [*commas, len(text.words)], parts, strict=True):
            if part not in self.held:
                first = first if run else start + 1
                run = text.words[first:end]
            if run and (part in self.held or end == len(text.words)):
                yield replace(text, words=run, at=text.at + lettering.width(text.words[:first], text.height))
                run = ()

    def _band(self, item: Item, part: Part) -> Item | None:
        ink, width = _INKS[self.look.style], 0.4 * MARKER if part.kind in ("box", "arm", "far arm") else MARKER
        if isinstance(item, Circle) and item.filled:
            return Circle(item.centre, item.radius + 0.4 * width, Pen.MAIN, True, ink)
        if isinstance(item, Solid):
            return Stroke(item.points, Pen.MAIN, True, ink, 0.6 * width / Pen.MAIN.width)
        if isinstance(item, Stroke | Circle | Arc):
            return replace(item, pen=Pen.MAIN, colour=ink, weight=width / Pen.MAIN.width)
        return None
