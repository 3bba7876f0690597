"""The sign of a counterweight, and the parts that the views of balancing depict."""

from __future__ import annotations

from tmm_plans._drawing.display import Circle, Part, Pen, Words
from tmm_plans._drawing.draft import Draft, Label, arc_points
from tmm_plans._drawing.symbols import cut

WEIGHT = 4.0  # mm: the radius of a counterweight's sign


def part(name: str, link: str | None = None) -> Part:
    return Part("balancing", name, link)


def draw_weight(draft: Draft, name: Words, start: complex, at: complex, height: float, clear: float = 0) -> None:
    """A hatched disc on an arm that begins `clear` of its `start`."""
    for piece in cut((start, at), [(start, clear), (at, WEIGHT)]):
        draft.line(*piece, Pen.MAIN)
    draft.add(Circle(at, WEIGHT, Pen.MAIN))
    slant = (1 + 1j) / abs(1 + 1j)
    for offset in (-2.7, -0.9, 0.9, 2.7):
        half = (WEIGHT**2 - offset**2) ** 0.5
        draft.line(at + slant * complex(-half, offset), at + slant * complex(half, offset), Pen.HATCH)
    draft.keep_clear(arc_points(at, WEIGHT, 0, 6.28, 12))
    draft.labels.append(Label(name, height, at, clear=WEIGHT + 0.4, side=at - start))
