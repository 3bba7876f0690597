"""A printed form being filled in: rules, and text that keeps clear of them, measured from the form's own origin."""

from __future__ import annotations

from dataclasses import dataclass, field

from .._words.catalogue import say
from .cells import Box, Paragraph, fit
from .display import Item, Pen, Stroke, moved
from .lettering import SMALLEST

_CLEARANCE = 0.31  # mm between ink and a rule: 0.3, and a little for rounding in the files
_INDENT = 0.2  # more at the ends of a line, where the eye wants it


@dataclass
class Form:
    language: str
    origin: complex = 0j
    _items: list[Item] = field(default_factory=list)

    def items(self) -> list[Item]:
        return [moved(item, self.origin) for item in self._items]

    def outline(self, box: Box, pen: Pen = Pen.FRAME) -> None:
        left, bottom, right, top = box
        corners = complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)
        self._items.append(Stroke(corners, pen, closed=True))

    def rule(self, *points: complex, pen: Pen = Pen.FRAME) -> None:
        self._items.append(Stroke(points, pen))

    def rows(self, left: float, right: float, *ys: float, pen: Pen = Pen.FRAME) -> None:
        for y in ys:
            self.rule(complex(left, y), complex(right, y), pen=pen)

    def columns(self, bottom: float, top: float, *xs: float, pen: Pen = Pen.FRAME) -> None:
        for x in xs:
            self.rule(complex(x, bottom), complex(x, top), pen=pen)

    def caption(self, key: str, cell: Box, *, centred: bool = True, quarter_turns: int = 0) -> None:
        words = say(self.language, f"frame.{key}")
        self.write(cell, (words, SMALLEST), centred=centred, quarter_turns=quarter_turns)

    def write(self, cell: Box, *paragraphs: Paragraph, centred: bool = True, quarter_turns: int = 0) -> None:
        """`cell` runs along the middles of its rules, which must be drawn first if they are thin."""
        left, bottom, right, top = cell
        side, indent = Pen.FRAME.width / 2 + _CLEARANCE, 0.0 if quarter_turns % 2 else _INDENT
        room = (
            left + side + indent,
            bottom + self._margin(cell, bottom),
            right - side - indent,
            top - self._margin(cell, top),
        )
        self._items += fit(paragraphs, room, centred=centred, quarter_turns=quarter_turns)

    def _margin(self, cell: Box, y: float) -> float:
        """A thin rule leaves more room than a main one, and a row 5 high needs it for «Й» over «р»."""
        thin = any(
            isinstance(item, Stroke)
            and item.pen is Pen.THIN
            and item.points[0].imag == item.points[1].imag == y
            and item.points[0].real <= cell[0] < cell[2] <= item.points[1].real
            for item in self._items
        )
        return (Pen.THIN if thin else Pen.FRAME).width / 2 + _CLEARANCE
