"""What can be stated of a plan in its analysed position: its vector equations, and its quantities with their rules."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._record import record
from tmm_plans._solution.expression import Expression, Quantity, explained, found
from tmm_plans._solution.steps import Equation, Member

from .. import formulas
from ..construction.plan_steps import POLE, Node, Plan, Relation, Similar, Sliding, Spot, Term
from ..views.context import rate_of, tidy
from ..views.names import Names, barred, point_name
from ..views.plan_lines import PlanLines, PlanVector
from .ids import absolute_id, term_id


@record
class PlanStatements:
    lines: PlanLines

    @property
    def names(self) -> Names:
        return self.lines.context.names

    # Equations

    def about(self, vector: PlanVector) -> tuple[Words, tuple[Equation, ...]]:
        """A vector's value, and the equations that it is found from."""
        spot = self.lines.construction.served_by(vector.term) if vector.term else vector.head
        assert isinstance(spot, Spot)
        equations = self.equations(spot, None if vector.tail is POLE else vector.term)
        if not equations:
            steps = self.lines.construction.steps
            similar = (step for step in steps if isinstance(step, Similar) and step.finds == spot)
            equations = tuple((Member("", self.proportion(step)),) for step in similar)
        return self.names.stated(self.quantity(vector)), equations

    def equations(self, spot: Spot, lit: Term | None) -> tuple[Equation, ...]:
        """The equations that the spot is found from. With no term to point out, the spot's own vector is."""
        equations = []
        for about, terms in self.lines.construction.equations(spot):
            still = words("= 0") if about in self.lines.fixed else ()
            members = [Member("", self.absolute(spot), lit=lit is None), Member("=", self.absolute(about), 2, still)]
            for term in terms:
                note, link = self.lines.direction_note(term.direction), self.lines.link_of(term)
                known = 1 if any(vector.ray and vector.term == term for vector in self.lines.vectors) else 2
                members.append(Member("+", barred(self.name(term)), known, note, link, term == lit))
            equations.append(tuple(members))
        return tuple(equations)

    def proportion(self, step: Similar) -> Words:
        spots = (step.base.about, step.base.spot, step.finds)
        (a, b, c), (at_a, at_b, at_c) = map(self.image, spots), map(point_name, spots)
        return words(a, c, " / ", a, b, " = ", at_a, at_c, " / ", at_a, at_b)

    # Quantities

    def size(self, vector: PlanVector) -> float:
        return self.distance(vector.tail, vector.head)

    def distance(self, tail: Node, head: Node) -> float:
        """Between two points of the plan, in true units."""
        return abs(self._at(head) - self._at(tail))

    def quantity(self, vector: PlanVector) -> Quantity:
        if vector.tail is POLE and isinstance(vector.head, Spot):
            return self.absolute_size(vector.head)
        key = term_id(vector.term, self.lines.accelerations) if vector.term else ""
        return self._sized(vector.name, vector.tail, vector.head, key)

    def absolute_size(self, spot: Spot) -> Quantity:
        accelerations = self.lines.accelerations
        return self._sized(self.names.absolute(spot, accelerations), POLE, spot, absolute_id(spot, accelerations))

    def term_size(self, term: Term, start: Node) -> Quantity:
        """The size of a vector that runs from `start` to its relation's spot."""
        return self._sized(self.name(term), start, term.relation.spot, term_id(term, self.lines.accelerations))

    def calculated(self, vector: PlanVector, term: Term) -> Quantity:
        """The size of a vector that is known before it is drawn, with its rule unless the task gives it."""
        size, rule = self.quantity(vector), self._rule(term)
        return explained(size, rule) if rule else size

    def _rule(self, term: Term) -> Expression | None:
        relation = term.relation
        omega = self.velocities.rate(relation.link)
        if term.part == "coriolis":
            return formulas.coriolis_acceleration(omega, self.sliding_speed(relation))
        if isinstance(relation, Sliding):
            return None
        if term.part == "normal":
            return formulas.normal_acceleration(omega, self.length(relation))
        return formulas.across_link(self.rate(relation.link), self.length(relation))

    def sliding_speed(self, relation: Relation) -> Quantity:
        return self.velocities.term_size(Term(relation, "whole"), relation.about)

    def rate(self, link: str) -> Quantity:
        """The size of a link's ω or ε. A step's reason tells its sense."""
        letter = "ε" if self.lines.accelerations else "ω"
        return found(Span(letter, link), abs(self.signed_rate(link)), self.lines.rate_quantity)

    def signed_rate(self, link: str) -> float:
        return rate_of(self.plan, link, self.index)

    def length(self, relation: Relation) -> Quantity:
        symbol = Span("l", (relation.about.point + relation.spot.point).replace("_", ""))
        return found(symbol, abs(self.plan.arm(relation)[self.index]), "length")

    def _sized(self, name: Span, tail: Node, head: Node, key: str) -> Quantity:
        largest = max(abs(self._at(node)) for node in self.lines.nodes)
        return found(name, tidy(self.distance(tail, head), largest), self.lines.quantity, key)

    # Names

    def image(self, node: Node) -> Span:
        if node and node in self.lines.nodes:
            return self.names.image(node)
        return self.names.pole(self.lines.accelerations)

    def absolute(self, spot: Spot) -> Words:
        return barred(self.names.absolute(spot, self.lines.accelerations))

    def name(self, term: Term) -> Span:
        return self.names.term(term, self.lines.accelerations)

    # The plan

    @property
    def plan(self) -> Plan:
        study = self.lines.context.study
        return study.accelerations if self.lines.accelerations else study.velocities

    @property
    def index(self) -> int:
        return self.lines.context.study.analysed[0]

    @cached_property
    def velocities(self) -> PlanStatements:
        """Those of the velocity plan, which an acceleration plan rests on."""
        return PlanStatements(replace(self.lines, accelerations=False)) if self.lines.accelerations else self

    def _at(self, node: Node) -> complex:
        return complex(self.plan.image[node][self.index])
