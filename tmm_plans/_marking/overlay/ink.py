"""How the student's lines, the right ones and a wrong step are drawn.

They differ in shape and weight as well as in colour, for a black-and-white print and for colour-blind readers.
"""

from __future__ import annotations

from enum import IntEnum

from ..._drawing.arrows import head
from ..._drawing.display import BLACK, Circle, Colour, Item, Pen, Solid, Stroke
from ..._geometry.vectors import unit

RED = Colour(214, 30, 16)
BLUE = Colour(24, 136, 222)
RING = 2.6  # mm, the radius
DOT = 0.85  # no point's symbol reaches further


class Role(IntEnum):
    """Where lines run together, only the first of them is drawn."""

    WRONG = 0
    GIVEN = 1
    REBUILT = 2
    RIGHT = 3

    @property
    def colour(self) -> Colour:
        return {Role.WRONG: RED, Role.RIGHT: BLUE}.get(self, BLACK)


def shaft(start: complex, end: complex, role: Role, pen: Pen) -> Stroke:
    """`pen` is the one that the line has on an ordinary sheet."""
    pens = {Role.WRONG: Pen.MAIN, Role.REBUILT: Pen.DASHED, Role.RIGHT: Pen.COMPONENT}
    return Stroke((start, end), pens.get(role, pen), colour=role.colour)


def arrowhead(tail: complex, tip: complex, role: Role) -> tuple[Item, complex]:
    """The head, and where the shaft ends. The right construction's is open and wider, to show round a filled one."""
    way = unit(tip - tail)
    length = min({Role.WRONG: 5.5, Role.GIVEN: 4.5}.get(role, 3.5), abs(tip - tail) / 2)
    back = tip - way * length
    if role is Role.RIGHT:
        barb = 0.36j * way * length
        return Stroke((back + barb, tip, back - barb), Pen.COMPONENT, colour=BLUE), tip
    filled = head(tip, way, length, Pen.VECTOR)
    return Solid(filled.points, filled.pen, role.colour), back


def symbol(at: complex, role: Role, given: bool = True) -> Item:
    if role is Role.RIGHT:
        corners = tuple(at + 0.7 * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j))
        return Stroke(corners, Pen.THIN, closed=True, colour=BLUE)
    if role is Role.REBUILT or not given:
        return Circle(at, 0.75, Pen.THIN, colour=role.colour)
    return Circle(at, 0.65, Pen.MAIN, filled=True, colour=role.colour)


def ring(at: complex) -> Item:
    return Circle(at, RING, Pen.VECTOR, colour=RED)


def bow(start: complex, end: complex, bulge: float) -> list[complex]:
    """A curve from a ring towards a point, which cannot be taken for a vector. Empty if there is no room for one."""
    middle = (start + end) / 2 + 2j * bulge * unit(end - start)
    shares = (step / 120 for step in range(121))
    curve = ((1 - t) ** 2 * start + 2 * t * (1 - t) * middle + t**2 * end for t in shares)
    points = [point for point in curve if abs(point - start) > RING and abs(point - end) > DOT + 0.3]
    return points if points and abs(points[-1] - points[0]) > 2.5 else []


def pointer_head(curve: list[complex]) -> Item:
    tip = curve[-1]
    filled = head(tip, unit(tip - next(p for p in reversed(curve) if abs(p - tip) > 2.4)), 2.5, Pen.THIN)
    return Solid(filled.points, filled.pen, RED)
