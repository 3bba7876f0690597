"""What can be stated of a plan in its analysed position: its vector equations, and the sizes of its vectors."""

from __future__ import annotations

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._record import record
from tmm_plans._solution.lesson import stated
from tmm_plans._solution.steps import Equation, Member

from ..construction.plan_steps import POLE, Node, Plan, Relation, Similar, Sliding, Spot, Term
from ..views.context import rate_of, tidy
from ..views.names import barred, point_name
from ..views.plan_lines import PlanLines, PlanVector


@record
class PlanStatements:
    lines: PlanLines

    def about(self, vector: PlanVector) -> tuple[Words, tuple[Equation, ...]]:
        """Its value, and the equations that it is found from."""
        spot = self.lines.construction.served_by(vector.term) if vector.term else vector.head
        assert isinstance(spot, Spot)
        lit = None if vector.tail is POLE else vector.term
        similar = (step for step in self.lines.construction.steps if isinstance(step, Similar) and step.finds == spot)
        equations = self._equations(spot, lit) or tuple(map(self._proportion, similar))
        return self._value(vector.name, vector.tail, vector.head, ()), equations

    def size(self, vector: PlanVector) -> float:
        return abs(self._at(vector.head) - self._at(vector.tail))

    def _proportion(self, step: Similar) -> Equation:
        spots = (step.base.about, step.base.spot, step.finds)
        (a, b, c), (at_a, at_b, at_c) = map(self._image, spots), map(point_name, spots)
        return stated(words(a, c, " / ", a, b, " = ", at_a, at_c, " / ", at_a, at_b))

    def _equations(self, spot: Spot, lit: Term | None) -> tuple[Equation, ...]:
        """Those that the spot is found from. With no term to point out, the spot's own vector is."""
        equations = []
        for about, terms in self.lines.construction.equations(spot):
            still = words("= 0") if about in self.lines.fixed else ()
            members = [Member("", self._absolute(spot), lit=lit is None), Member("=", self._absolute(about), 2, still)]
            for term in terms:
                note, link = self.lines.direction_note(term.direction), self.lines.link_of(term)
                known = 1 if any(vector.ray and vector.term == term for vector in self.lines.vectors) else 2
                members.append(Member("+", barred(self._name(term)), known, note, link, term == lit))
            equations.append(tuple(members))
        return tuple(equations)

    def _rule(self, term: Term) -> Words:
        """How the size of a known vector is calculated."""
        relation, omega = term.relation, Span("ω", term.relation.link)
        if term.part == "coriolis":
            return words("2·", omega, "·", self.lines.context.names.term(Term(relation, "whole"), False))
        if isinstance(relation, Sliding):
            return ()
        rate = {"normal": Span("ω", relation.link, "2"), "tangential": Span("ε", relation.link)}.get(term.part, omega)
        return words(rate, "·", self._length(relation))

    def _read_off(self, spot: Spot) -> Equation:
        name = self.lines.context.names.absolute(spot, self.lines.accelerations)
        return stated(self._value(name, POLE, spot, self._scaled(POLE, spot)))

    def _value(self, name: Span, tail: Node, head: Node, rule: Words) -> Words:
        size = tidy(abs(self._at(head) - self._at(tail)), max(map(abs, map(self._at, self.lines.nodes))))
        return self._equals(words(name, " = ", rule)[:-1], size, self.lines.quantity)

    def _equals(self, left: Words, value: float, quantity: str) -> Words:
        return words(left, self.lines.context.names.equals(Span(""), value, quantity)[1:])

    def _scaled(self, tail: Node, head: Node) -> Words:
        names = self.lines.context.names
        by = names.mu.times_sign
        return words(self._segment(tail, head), by, names.factor(self.lines.quantity), " = ")

    def _segment(self, tail: Node, head: Node) -> Words:
        return words("(", self._image(POLE if tail in self.lines.fixed else tail), self._image(head), ")")

    def _rate(self, link: str) -> float:
        return rate_of(self._plan, link, self._index)

    def _image(self, node: Node) -> Span:
        names = self.lines.context.names
        return names.image(node) if node in self.lines.nodes and node else names.pole(self.lines.accelerations)

    def _absolute(self, spot: Spot) -> Words:
        return barred(self.lines.context.names.absolute(spot, self.lines.accelerations))

    def _name(self, term: Term) -> Span:
        return self.lines.context.names.term(term, self.lines.accelerations)

    def _length(self, relation: Relation) -> Span:
        return Span("l", (relation.about.point + relation.spot.point).replace("_", ""))

    def _at(self, node: Node) -> complex:
        return complex(self._plan.image[node][self._index])

    @property
    def _plan(self) -> Plan:
        study = self.lines.context.study
        return study.accelerations if self.lines.accelerations else study.velocities

    @property
    def _index(self) -> int:
        return self.lines.context.study.analysed[0]

    @property
    def _letter(self) -> str:
        return "ε" if self.lines.accelerations else "ω"
