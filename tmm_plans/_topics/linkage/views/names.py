"""How points, vectors, forces and numbers are written, in the task's notation and language."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.display import Span, Words
from tmm_plans._solution.wording import Wording, lettered

from ..construction.force_steps import Action
from ..construction.plan_steps import Relation, Sliding, Spot, Term


def point_name(spot: Spot) -> Span:
    """B₃ for the point of link 3 under B."""
    name = lettered(spot.point)
    return Span(name.base, ",".join(filter(None, (name.sub, spot.under))))


def pair_index(links: tuple[str, str]) -> str:
    """The numbers of two links as one index: 23, but 9,10."""
    return ",".join(links) if len("".join(links)) > 2 else "".join(links)


def barred(name: Span) -> Words:
    return (replace(name, bar=True),)


class Names(Wording):
    """With the names of what a linkage has: poles, images, terms and forces."""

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
        return Span("M" if action.couple else notation.reaction, pair_index(links), mark)


def _index(spot: Spot) -> str:
    return spot.point.replace("_", "") + (spot.under or "")


def _relative(relation: Relation) -> str:
    if isinstance(relation, Sliding):
        point = relation.spot.point.replace("_", "")
        return f"{point}{relation.link}{point}{relation.pair.other(relation.link)}"
    return _index(relation.spot) + _index(relation.about)
