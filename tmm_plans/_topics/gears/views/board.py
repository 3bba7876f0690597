"""The mesh while it is being drawn: points, dimensions and their lettering."""

from __future__ import annotations

import cmath
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from tmm_plans._drawing.arrows import arc_arrow, dimension
from tmm_plans._drawing.display import Arc, Circle, Item, NamedPoint, Part, Pen, Solid, Span, Stroke, Words, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.wording import Wording, lettered

from ..wheel import Wheel
from .framing import Framing
from .numbers import Number, with_numbers


def part(kind: str, wheel: Wheel | None = None) -> Part:
    return Part(kind, wheel.number, str(wheel.number)) if wheel else Part(kind, 0)


def symbol(letter: str, wheel: Wheel) -> Span:
    return Span(letter, str(wheel.number))


@dataclass
class Board:
    framing: Framing
    names: Wording
    draft: Draft = field(default_factory=Draft)
    numbers: list[Number] = field(default_factory=list)

    @contextmanager
    def showing(self, kind: str, wheel: Wheel | None = None) -> Iterator[None]:
        count, shown = len(self.numbers), part(kind, wheel)
        with self.draft.showing(shown):
            yield
        self.numbers[count:] = [replace(number, shows=(shown,)) for number in self.numbers[count:]]

    def size(self, size: Quantity) -> Words:
        """Millimetres go without saying on a drawing."""
        return size.name if self.framing.brief else self.names.stated(size, unit=False)

    def point(self, name: str, at: complex, true: bool = True) -> None:
        """One that is not in its `true` place is not offered for measuring."""
        self.draft.add(Circle(at, 0.9, Pen.MAIN, filled=True))
        if true:
            self.draft.add(NamedPoint(name, at))
        height = (
            self.framing.heights.name
            if self.framing.tooth > 8 * self.framing.heights.name or name[0] == "O"
            else self.framing.heights.small
        )
        self.numbers.append(Number(words(lettered(name)), height, at, at))

    def along(self, text: Words, start: complex, end: complex) -> None:
        self.numbers.append(Number(text, self.framing.lettering, start, end))

    def length(self, text: Words, start: complex, end: complex) -> None:
        self.draft.add(*dimension(start, end))
        self.along(text, start, end)

    def angle(self, text: Words, centre: complex, radius: float, start: float, end: float) -> None:
        self.draft.add(*arc_arrow(centre, radius, start, end, Pen.THIN, both=True))
        way, half = cmath.rect(1, (start + end) / 2), min(abs(end - start) * radius / 2, 3)
        first, last = (centre + way * complex(radius, each) for each in (-half, half))
        self.numbers.append(Number(text, self.framing.lettering, first, last, -way / radius))

    def finished(self, turn: complex, gap: float) -> Draft:
        """Turned about the pitch point before it is lettered, so that the lettering reads as it should."""
        labels = [
            replace(each, at=each.at * turn, to=None if each.to is None else each.to * turn, side=each.side * turn)
            for each in self.draft.labels
        ]
        draft = Draft([_turned(item, turn) for item in self.draft.items], labels, shows=self.draft.shows)
        numbers = [
            replace(each, start=each.start * turn, end=each.end * turn, bend=each.bend * turn) for each in self.numbers
        ]
        return with_numbers(draft, numbers, gap)


def _turned(item: Item, turn: complex) -> Item:
    match item:
        case Stroke() | Solid():
            return replace(item, points=tuple(point * turn for point in item.points))
        case Arc():
            by = cmath.phase(turn)
            return replace(item, centre=item.centre * turn, start=item.start + by, end=item.end + by)
        case Circle():
            return replace(item, centre=item.centre * turn)
        case NamedPoint():
            return replace(item, at=item.at * turn)
    return item
