"""Lays sections out on pages in their order, in rows of one or two."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ..._drawing.display import View, moved
from ..._drawing.paragraphs import Paragraph, depth, lettered, wrapped
from ..._record import record
from .drawn_sketch import DrawnSketch
from .frame import HEAD, MARGIN, PAPERS, room

WORDS = "remarks"  # the kind of a view that has no plan
_GAP = 6.0
AROUND_FIGURE = 2.5


@record
class Section:
    """A plan with its heading and its messages, or messages alone."""

    view: View  # with no items yet
    heading: Sequence[Paragraph]
    text: Sequence[Paragraph]
    figure: DrawnSketch = field(default_factory=DrawnSketch)
    paper: complex = PAPERS[0]
    wide: bool = True  # it has a row to itself

    def above_text(self, width: float) -> float:
        figure = self.figure.size.imag + 2 * AROUND_FIGURE if self.figure.items else 0
        return depth(wrapped(self.heading, width)) + figure

    def height(self, width: float) -> float:
        return self.above_text(width) + depth(wrapped(self.text, width))

    def views(self, corner: complex, width: float) -> list[View]:
        heading = wrapped(self.heading, width)
        by = corner + complex((width - self.figure.size.real) / 2, -depth(heading) - AROUND_FIGURE)
        items = (
            *lettered(heading, corner),
            *(moved(item, by) for item in self.figure.items),
            *lettered(wrapped(self.text, width), corner - 1j * self.above_text(width)),
        )
        marks = tuple(moved(mark, by) for mark in self.figure.right_marks)
        right = [replace(self.view, kind=f"right-{self.view.kind}", items=marks)] if marks else []
        return [replace(self.view, items=items), *right]


@dataclass
class PageFlow:
    paper: complex
    views: list[View] = field(default_factory=list)
    _used: float = 0.0
    _beside: float | None = None  # the top of the last row, if its right half is free

    def take(self, section: Section) -> bool:
        """A plan that fits A4 never goes on larger paper, which a home printer could not print."""
        whole, half = room(self.paper), (room(self.paper).real - _GAP) / 2
        if abs(self.paper) != abs(section.paper) and (section.figure.items or abs(self.paper) > abs(section.paper)):
            return False
        places = [(0.0, self._used, whole.real)]
        if not section.wide:
            beside = [] if self._beside is None else [(half + _GAP, self._beside, half)]
            places = [*beside, (0.0, self._used, half), *places]
        for left, top, width in places:
            if section.figure.size.real <= width and top + section.height(width) <= whole.imag:
                self.put(section, left, top, width)
                self._beside = top if width == half and not left else None
                return True
        return False

    def put(self, section: Section, left: float, top: float, width: float) -> None:
        self.views += section.views(complex(MARGIN + left, self.paper.imag - MARGIN - HEAD - top), width)
        self._used = max(self._used, top + section.height(width) + _GAP)


def flow(sections: Iterable[Section]) -> list[PageFlow]:
    sheets: list[PageFlow] = []
    waiting = list(sections)
    while waiting:
        section = waiting.pop(0)
        if sheets and sheets[-1].take(section):
            continue
        sheets.append(PageFlow(section.paper))
        if not sheets[-1].take(section):  # its text runs on to the next page
            whole = room(section.paper)
            lines, left = wrapped(section.text, whole.real), whole.imag - section.above_text(whole.real)
            count = 0
            while (left := left - lines[count].depth) >= 0:
                count += 1
            sheets[-1].put(replace(section, text=lines[:count]), 0, 0, whole.real)
            waiting.insert(0, Section(View(WORDS, ()), section.heading[:1], lines[count:]))
    return sheets
