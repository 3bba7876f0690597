"""The result of marking."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

from .._record import record
from .._topics.linkage.construction.force_steps import Action
from .._topics.linkage.construction.plan_steps import Node
from .answers import PlanKind

Status = Literal["ok", "wrong", "follows"]


@record
class Mark:
    """Values are as the student gave theirs: a number, or a place in their own coordinates."""

    plan: str  # a kind of plan, or the name of a topic
    position: str  # "" for a result that is in none
    item: str  # as it was written
    status: Status
    given: float | complex
    expected: float | complex  # on a right plan with the student's pole and μ
    unit: str  # a key of the catalogue's units; "" for μ and for a pure number
    links: tuple[str, ...] = ()  # of a force plan
    cause: str | None = None  # these two only if it is wrong
    message: str = ""  # in the task's language
    title: str = ""  # of its topic, in that language; a plan's item has none


@record
class Copy:
    """One of the student's plans, rebuilt to be drawn. Vectors are millimetres: from the pole, or the force itself."""

    plan: PlanKind
    position: str
    links: tuple[str, ...]
    mu: float
    mu_given: bool  # else it was worked out from their lengths, or is only a handy one
    drawn: Mapping[Node | Action, complex]  # theirs; what they did not give is replayed from what they did
    right: Mapping[Node | Action, complex]  # the same keys, on a right plan at this μ
    given: frozenset[Node | Action]  # the keys that they gave a place or a length for
    wrong: tuple[Node | Action, ...]  # where each mistake of this plan was made, the first one first


@record
class Marking:
    marks: tuple[Mark, ...]  # in the order of the solution
    unjudged: tuple[str, ...]  # sentences on what could not be judged, in the task's language
    copies: tuple[Copy, ...]
    understood: tuple[str, ...] = ()  # sentences on how rows were read

    @property
    def errors(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.status == "wrong"]
