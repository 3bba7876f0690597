"""The letters and units of balancing, and the sign of a counterweight."""

from __future__ import annotations

from tmm_plans._drawing.display import Circle, Part, Pen, Span, Words, words
from tmm_plans._drawing.draft import Draft, Label, arc_points
from tmm_plans._drawing.symbols import cut
from tmm_plans._record import record
from tmm_plans._solution.wording import Wording
from tmm_plans._words.catalogue import say

from ..weights import Lump

WEIGHT = 4.0  # mm: the radius of a counterweight's sign


def part(name: str, link: str | None = None) -> Part:
    return Part("balancing", name, link)


def draw_weight(draft: Draft, name: Span, start: complex, at: complex, height: float, clear: float = 0) -> None:
    """A hatched disc on an arm that begins `clear` of its `start`."""
    for piece in cut((start, at), [(start, clear), (at, WEIGHT)]):
        draft.line(*piece, Pen.MAIN)
    draft.add(Circle(at, WEIGHT, Pen.MAIN))
    slant = (1 + 1j) / abs(1 + 1j)
    for offset in (-2.7, -0.9, 0.9, 2.7):
        half = (WEIGHT**2 - offset**2) ** 0.5
        draft.line(at + slant * complex(-half, offset), at + slant * complex(half, offset), Pen.HATCH)
    draft.keep_clear(arc_points(at, WEIGHT, 0, 6.28, 12))
    draft.labels.append(Label(words(name), height, at, clear=WEIGHT + 0.4, side=at - start))


@record
class Symbols:
    names: Wording

    def word(self, key: str, **values: object) -> str:
        return say(self.names.language, f"balancing.{key}", **values)

    def unit(self, quantity: str) -> Words:
        own = quantity in ("mass", "unbalance", "couple")
        return words(self.word(f"note.unit.{quantity}")) if own else self.names.unit(quantity)

    def axis(self, name: str | Span | Words, quantity: str) -> Words:
        return words(name, ", ", "°" if quantity == "degree" else self.unit(quantity))

    def equals(self, name: Span | Words, value: float, quantity: str) -> Words:
        unit = words("°") if quantity == "degree" else words(" ", self.unit(quantity)) if value else ()
        return words(name, f" = {self.names.number(value)}", unit)

    def weight(self, letter: str, link: str) -> Span:
        return Span(letter, self.word("index") + link)

    def lump(self, lump: Lump) -> Span:
        if lump.kind == "spread":
            return Span("m", lump.point.replace("_", "") + lump.link)
        return Span({"own": "m", "gathered": "m′", "share": "Δm"}[lump.kind], lump.link)

    def shaking(self, after: bool) -> Span:
        notation = self.names.notation
        return Span(notation.force + "′" * after, notation.inertia_index or self.names.say("index.inertia"))
