"""The letters and units of the flywheel's graphs."""

from __future__ import annotations

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._record import record
from tmm_plans._topics.linkage.views.names import Names
from tmm_plans._words.catalogue import say

from ..steady import Steady

_LETTERS = {"phi": "φ", "moment": "M", "work": "A", "energy": "E", "inertia": "J", "omega": "ω", "epsilon": "ε"}
ENERGY = Span("ΔE")


def part(name: str, colour: int | str | None = None) -> Part:
    return Part("graph", name, None if colour is None else str(colour))


@record
class Symbols:
    names: Names
    steady: Steady

    def word(self, key: str, **values: object) -> str:
        return say(self.names.language, f"flywheel.{key}", **values)

    def letter(self, quantity: str) -> str:
        """English books write work as W."""
        return "W" if quantity == "work" and self.names.language == "en" else _LETTERS[quantity]

    def unit(self, quantity: str) -> Words:
        if quantity in ("phi", "work", "energy", "inertia", "mass"):
            return words(self.word(f"unit.{quantity}"))
        return self.names.unit(quantity)

    def axis(self, name: Span, quantity: str) -> Words:
        return words(name, ", ", self.unit(quantity))

    def mu(self, quantity: str) -> Span:
        return Span("μ", self.letter(quantity))

    def factor(self, quantity: str, mu: float) -> Words:
        return self.names.scale_of(self.mu(quantity), self.unit(quantity), float(f"{mu:.5g}"))

    def equals(self, name: Span | Words, value: float, quantity: str = "") -> Words:
        unit = words(" ", self.unit(quantity)) if quantity and value else ()
        return words(name, f" = {self.names.number(value)}", unit)

    def moment(self, index: str = "") -> Span:
        return Span("M", index, self.word("index.reduced"))

    def inertia(self, index: str = "II") -> Span:
        return Span("J", index, self.word("index.reduced"))

    def work(self, index: str = "") -> Span:
        return Span(self.letter("work"), index)

    @property
    def varying(self) -> str:
        """The index of what the loads and weights do."""
        return self.word("index.driving" if self.steady.engine else "index.resisting")

    @property
    def constant(self) -> str:
        return self.word("index.resisting" if self.steady.engine else "index.driving")

    @property
    def flywheel(self) -> Span:
        return Span("J", self.word("index.flywheel"))

    @property
    def mean(self) -> Span:
        return Span("ω", self.word("index.mean"))

    @property
    def rule(self) -> Words:
        """For the constant inertia, from the intercept."""
        by = self.names.mu.times_sign
        square = Span("ω", self.mean.sub, "2")
        return words(self.inertia("I"), f" = ab{by}", self.mu("energy"), " / (δ·", square, ")")

    @property
    def far_rule(self) -> Words:
        """For the intercept, from one that is measured at a distance from the axis."""
        tangent = self.word("tangent")
        return words(f"ab = a′b′ − d·({tangent} ", Span("ψ", "max"), f" − {tangent} ", Span("ψ", "min"), ")")

    @property
    def positions(self) -> list[str]:
        """And the end of the cycle, which is numbered on."""
        names = self.steady.reduction.study.timing.names
        return [*(name.replace("'", "′") for name in names), str(sum(name.isdigit() for name in names))]
