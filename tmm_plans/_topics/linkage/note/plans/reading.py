"""A worked plan while the note tells of it: the letters of its points, and the symbols of its vectors."""

from __future__ import annotations

from dataclasses import dataclass, field

from tmm_plans._drawing.display import Span, Words, words

from ...construction.directions import Direction
from ...construction.plan_steps import Node, Spot, Term
from ...views.plan_lines import PlanLines
from ...worked.plans import WorkedPlan
from ..manuscript import Manuscript


@dataclass
class PlanReading:
    note: Manuscript
    plan: WorkedPlan
    introduced: set[Spot] = field(default_factory=set)  # those whose equations have been written

    @property
    def lines(self) -> PlanLines:
        return self.plan.lines

    @property
    def index(self) -> int:
        return self.plan.sizes.index

    def letter(self, node: Node) -> Span:
        return self.plan.letter(node)

    def absolute(self, spot: Spot) -> Span:
        return self.note.names.absolute(spot, self.lines.accelerations)

    def term(self, term: Term) -> Span:
        return self.note.names.term(term, self.lines.accelerations)

    def rate_name(self, link: str) -> Words:
        return self.plan.sizes.rate(link).name


def direction_words(note: Manuscript, direction: Direction) -> Words:
    """As in: perpendicular to AB; parallel to x–x."""
    sign, *line = PlanLines(note.context, False).direction_note(direction)
    return note.phrase("across" if sign.base == "⊥" else "along", line=words(*line))
