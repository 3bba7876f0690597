"""How points, vectors, forces and numbers are written, in the task's notation and language."""

from __future__ import annotations

import re
from dataclasses import replace

from .._construction.force_steps import Action
from .._construction.plan_steps import Relation, Sliding, Spot, Term
from .._drawing.display import Span, Words, words
from .._record import record
from .._task.model import Notation
from .._words.catalogue import number, say

_INDEXED = re.compile(r"(.+?)(?:_(.+)|(\d+))")


def lettered(name: str) -> Span:
    """S3 and S_3 are S with the index 3."""
    parts = _INDEXED.fullmatch(name)
    return Span(parts[1], parts[2] or parts[3]) if parts and not name.isdigit() else Span(name)


def point_name(spot: Spot) -> Span:
    """B₃ for the point of link 3 under B."""
    name = lettered(spot.point)
    return Span(name.base, ",".join(filter(None, (name.sub, spot.under))))


def barred(name: Span) -> Words:
    return (replace(name, bar=True),)


@record
class Names:
    notation: Notation
    language: str

    def say(self, key: str, **values: object) -> str:
        return say(self.language, f"sheet.{key}", **values)

    def phrase(self, key: str, **values: str | Span | Words) -> Words:
        """A sentence of the catalogue, by its whole key, with symbols in it."""
        parts = say(self.language, key, **{name: f"\0{name}\0" for name in values}).split("\0")
        return words(*(values[part] if index % 2 else part for index, part in enumerate(parts) if part))

    def number(self, value: float, digits: int = 4) -> str:
        return number(value, self.language, digits).replace("-", "−")

    def unit(self, quantity: str) -> Words:
        """In the catalogue a power stands between carets, as in m/s^2^."""
        parts = [*self.say(f"unit.{quantity}").split("^"), ""]
        return tuple(Span(base, sup=power) for base, power in zip(parts[::2], parts[1::2], strict=False) if base)

    def equals(self, name: Span, value: float, quantity: str) -> Words:
        if not value:
            return words(name, " = 0")
        return words(name, f" = {self.number(value)} ", self.unit(quantity))

    def factor(self, quantity: str) -> Span:
        index = {"length": "l", "velocity": self.notation.velocity, "acceleration": "a", "force": self.notation.force}
        return Span("μ", index.get(quantity, quantity[0] if quantity == "pressure" else "M"))

    def scale(self, quantity: str, mu: float) -> Words:
        return self.scale_of(self.factor(quantity), self.unit(quantity), mu)

    def scale_of(self, name: Span, unit: Words, mu: float) -> Words:
        mm = self.unit("mm")
        if any(sign in span.base for span in unit for sign in "/·"):
            unit = words("(", unit, ")")
        if self.notation.scale == "mm-per":
            return words(name, f" = {self.number(1 / mu, 6)} ", mm, "/", unit)
        return words(name, f" = {self.number(mu, 10)} ", unit, "/", mm)

    def pole(self, accelerations: bool) -> Span:
        return lettered(self.notation.acceleration_pole if accelerations else self.notation.velocity_pole)

    def image(self, node: Spot | Term) -> Span:
        """A point of a plan: b, s₂, b₃; n_CB at the end of a normal part, k at the end of a Coriolis one."""
        if isinstance(node, Term) and node.part in ("whole", "sliding"):
            return Span("r", node.relation.link)
        if isinstance(node, Term):
            relation = node.relation
            if node.part != "coriolis":
                return Span("n", _relative(relation))
            # Only a link between two prismatic pairs has a second k. It is where neither point is a hinge's own.
            second = bool(relation.spot.under and relation.about.under)
            taken = relation.spot.point.lower() in ("k", "к")  # k₃ is then the image of K₃
            return Span("k", relation.link, ("", "′", "″")[second + taken])
        name = lettered(node.point)
        return Span(name.base.lower() + ("", "′", "″")[node.trial], ",".join(filter(None, (name.sub, node.under))))

    def absolute(self, spot: Spot, accelerations: bool) -> Span:
        return Span("a" if accelerations else self.notation.velocity, _index(spot))

    def term(self, term: Term, accelerations: bool) -> Span:
        marks = {"normal": "n", "tangential": self.notation.tangential, "coriolis": "k", "sliding": "r", "whole": ""}
        return Span("a" if accelerations else self.notation.velocity, _relative(term.relation), marks[term.part])

    def action(self, action: Action, ordinal: str = "") -> Span:
        """`ordinal` tells apart loads of one kind on one link."""
        notation = self.notation
        letter = "M" if action.couple else notation.force
        if action.kind == "weight":
            return Span("G", action.on)
        if action.kind == "inertia":
            return Span(letter, (notation.inertia_index or self.say("index.inertia")) + action.on)
        if action.kind == "balancing":
            return Span(letter, notation.balancing_index or self.say("index.balancing"))
        if action.kind == "load":
            return Span(letter, action.on + ordinal)
        links = (action.on, action.by) if notation.reaction_order == "on-by" else (action.by, action.on)
        mark = {"normal": "n", "tangential": notation.tangential, "whole": ""}[action.part]
        return Span("M" if action.couple else notation.reaction, ("," * (len("".join(links)) > 2)).join(links), mark)


def _index(spot: Spot) -> str:
    return spot.point.replace("_", "") + (spot.under or "")


def _relative(relation: Relation) -> str:
    if isinstance(relation, Sliding):
        point = relation.spot.point.replace("_", "")
        return f"{point}{relation.link}{point}{relation.pair.other(relation.link)}"
    return _index(relation.spot) + _index(relation.about)
