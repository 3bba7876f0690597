"""The quantities of the chapter on sizing, each known by its key from when it is stated or worked out."""

from __future__ import annotations

import math
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import Applied, Expression, Quantity, Square, found, given, root, trig, whole
from tmm_plans._solution.wording import Text
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from ..table import Sizing
from ..views.symbols import OVERLAP, Symbols, unit_of

HALF_TURN, ONE, TWO = whole(180), whole(1), whole(2)  # angles are put in as bare degrees


class Working:
    def __init__(self, note: Manuscript, sizing: Sizing) -> None:
        self.note, self.sizing, self.symbols = note, sizing, Symbols(note.names, sizing)
        self.known = {key: given(self.symbols.of(key), size) for key, size in self.symbols.stated.items()}

    def __getitem__(self, key: str) -> Quantity:
        return self.known[key]

    def say(self, key: str, **values: Text) -> None:
        self.note.say(f"sizing:{key}", **self.symbols.hinges, **values)

    def find(self, key: str, expression: Expression) -> Quantity:
        self.known[key] = self.note.calculate(self.symbols.of(key), expression, unit_of(key))
        return self.known[key]

    def take(self, key: str) -> Quantity:
        """A result that is read off the drawing."""
        return self.known.setdefault(key, found(self.symbols.of(key), self.sizing.results[key]))

    def told(self, key: str) -> Words:
        quantity = self.known.get(key) or found(self.symbols.of(key), self.sizing.results[key])
        return self.note.equals(self.symbols.of(key), quantity, unit_of(key))

    def length(self, symbol: Span, expression: Expression) -> Quantity:
        return self.note.calculate(symbol, expression, "length")

    def angle(self, symbol: Span, expression: Expression) -> Quantity:
        return self.note.calculate(symbol, expression, "degree")

    def trig(self, name: str, argument: Expression) -> Applied:
        """Rounding may carry a sine or a cosine a hair past 1."""
        applied = trig(name, argument)
        if name in ("arcsin", "arccos"):
            return replace(applied, function=lambda value: applied.function(max(-1.0, min(1.0, value))))
        return applied

    def root(self, inside: Expression) -> Applied:
        return replace(root(inside), function=lambda value: math.sqrt(max(value, 0)))

    def corner(self, one: Quantity, other: Quantity, opposite: Quantity) -> Applied:
        """Of a triangle, by the law of cosines."""
        return self.trig("arccos", (Square(one) + Square(other) - Square(opposite)) / (TWO * one * other))

    def timing(self) -> None:
        """The stroke from a mean speed, and θ from a time ratio: what a construction starts from."""
        if "mean_speed" in self.known and self.sizing.method != "travel":
            self.say("period")
            period = self.note.calculate(Span("T"), whole(60) / self["rpm"], "sizing:second")
            self.say("two_strokes")
            self.find("stroke", self["mean_speed"] * period / TWO)
        if ratio := self.known.get("time_ratio"):
            self.say("overlap")
            self.known["overlap"] = self.angle(OVERLAP, HALF_TURN * ((ratio - ONE) / (ratio + ONE)))

    def time_ratio(self, overlap: Quantity) -> None:
        self.say("time_ratio")
        self.find("time_ratio", (HALF_TURN + overlap) / (HALF_TURN - overlap))

    def reaches(self) -> tuple[Quantity, Quantity]:
        """From the crank's pivot to the far extreme of the rod's end, and to the near one."""
        self.say("reaches")
        far = self.length(self.symbols.between("a", "c1"), self["rod"] + self["crank"])
        return far, self.length(self.symbols.between("a", "c2"), self["rod"] - self["crank"])

    def sentences(self, keys: list[str]) -> None:
        """The steps of a construction, as one paragraph."""
        told = [self.symbols.phrase(f"steps.{key}.reason") for key in keys]
        self.note.paragraph(words(*(part for sentence in told for part in (" ", sentence)))[1:])
