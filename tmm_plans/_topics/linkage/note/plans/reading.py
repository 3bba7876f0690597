"""A velocity or acceleration plan in one position, read as the quantities that its calculations are made of."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.document import Brackets
from tmm_plans._mechanism.model import Mesh
from tmm_plans._solution.expression import Quantity, found, given, on_paper
from tmm_plans._solution.scales import ScaleFactor
from tmm_plans._solution.wording import lettered

from ...construction.directions import Direction
from ...construction.plan_steps import POLE, Node, Plan, Spot, Term
from ...views.context import tidy
from ...views.plan_lines import PlanLines
from ..lengths import drawn_name, fixed_length, length_name
from ..manuscript import Manuscript
from ..positions import length_scale


@dataclass
class PlanReading:
    note: Manuscript
    lines: PlanLines
    plan: Plan
    index: int
    scale: ScaleFactor
    introduced: set[Spot] = field(default_factory=set)  # those whose equations have been written

    def size(self, tail: Node, head: Node) -> float:
        return tidy(abs(self.plan.image[head][self.index] - self.plan.image[tail][self.index]), self._largest)

    def letter(self, node: Node) -> Span:
        """Whatever is fixed goes by the pole's letter."""
        names = self.note.names
        return names.pole(self.lines.accelerations) if node is POLE or node in self.lines.fixed else names.image(node)

    def segment(self, tail: Node, head: Node) -> Quantity:
        ends = (head, tail) if head in self.lines.fixed else (tail, head)
        return on_paper((Brackets(tuple(map(self.letter, ends)), "||"),), self.size(tail, head) / self.scale.mu)

    def absolute(self, spot: Spot) -> Span:
        return self.note.names.absolute(spot, self.lines.accelerations)

    def term(self, term: Term) -> Span:
        return self.note.names.term(term, self.lines.accelerations)

    def rate_name(self, link: str) -> Span:
        return Span("ε" if self.lines.accelerations else "ω", link)

    def rate(self, link: str) -> Quantity:
        """ω or ε, with its sign."""
        return self._rate(self.plan, self.rate_name(link))

    def omega(self, link: str) -> Quantity:
        return self._rate(self.plan.velocities or self.plan, Span("ω", link))

    def relative_velocity(self, term: Term) -> Quantity:
        image, relation = (self.plan.velocities or self.plan).image, term.relation
        size = abs(image[relation.spot][self.index] - image[relation.about][self.index])
        return found(self.note.names.term(Term(relation, "whole"), False), size)

    def length(self, link: str, one: str, other: str) -> Quantity:
        """A distance that changes is taken off the drawing of the mechanism. That is written when it is first used."""
        if fixed := fixed_length(self.note.study.mechanism.links[link], one, other):
            return fixed
        for mesh in (each for each in self.note.study.mechanism.contacts if isinstance(each, Mesh)):
            if link in mesh.links and {one, other} == {mesh.point, (wheel := mesh.profile(link)).centre}:
                return found(length_name((str(wheel.centre), mesh.point)), abs(wheel.radius))
        points, name = self.plan.positions.points, length_name((one, other))
        distance = abs(points[one][self.index] - points[other][self.index])
        if (self.index, name) not in self.note.measured and distance > 1e-9:
            self.note.measured.add((self.index, name))
            scale = length_scale(self.note)
            self.note.say("plan.distance", one=lettered(one), other=lettered(other))
            drawn = on_paper(drawn_name((one, other)), distance / scale.mu)
            self.note.explain(name, distance, scale.true(drawn), "length")
        return found(name, distance)

    def _rate(self, plan: Plan, name: Span) -> Quantity:
        largest = max(abs(image[self.index]) for image in plan.image.values()) / self.note.study.mechanism.size
        return given(name, tidy(plan.rate[name.sub][self.index], largest))

    @cached_property
    def _largest(self) -> float:
        return largest_vector(self.plan, self.index)


def largest_vector(plan: Plan, index: int) -> float:
    return float(max(abs(image[index]) for image in plan.image.values()))


def direction_words(note: Manuscript, direction: Direction) -> Words:
    """As in: perpendicular to AB; parallel to x–x."""
    sign, *line = PlanLines(note.context, False).direction_note(direction)
    return note.phrase("across" if sign.base == "⊥" else "along", line=words(*line))
