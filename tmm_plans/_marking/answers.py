"""What a student gave, in their own words, before any of it is understood."""

from __future__ import annotations

from typing import Literal

from .._record import record
from .._words.catalogue import Phrase
from .._words.problems import Place

PlanKind = Literal["velocity", "acceleration", "force", "lever"]
PLANS: tuple[PlanKind, ...] = ("velocity", "acceleration", "force", "lever")
MOST_TOLERANCE = 100  # millimetres, or per cent


@record
class Reading:
    """A row of a table, or a thing found on a drawing. It has a `value`, or a place `at`, or both."""

    plan: PlanKind
    item: str  # as it was written: "mu", "p", "b3", "pв3", "ω2", "F21n"
    place: Place
    value: float | None = None  # SI, or millimetres of paper; μ is in SI units per millimetre
    at: complex | None = None  # in millimetres, y up: a point from any origin, or a force from its tail to its head
    on_paper: bool | None = None  # whether `value` is millimetres of paper; None if no unit was written
    signed: bool = False  # the value was written with + or −
    position: str | None = None  # None: the analysed one
    links: tuple[str, ...] = ()  # of a force plan, if they were named


@record
class Calculated:
    """A row of a table that gives a result of a topic."""

    topic: str  # its name
    item: str  # as it was written: "aw", "α_w"
    place: Place
    value: float
    unit: str = ""  # as it was written; with none, the value is in a unit that it is printed in
    position: str | None = None


@record
class Answers:
    file: str
    readings: tuple[Reading, ...]
    understood: tuple[Phrase, ...] = ()  # what a reader found on a drawing, and what it left aside
    calculated: tuple[Calculated, ...] = ()


@record
class Tolerance:
    mm: float = 1.0
    share: float = 0.02  # of the segment
    calculated: float = 0.01  # the share of a topic's result, which is not measured on paper
    degrees: float = 1.0  # of a result that is a direction

    @staticmethod
    def stated(mm: float | None, percent: float | None) -> Tolerance:
        """What is None keeps its default. A stated percentage holds for calculated results too."""
        tolerance = Tolerance() if mm is None else Tolerance(mm)
        if percent is None:
            return tolerance
        return Tolerance(tolerance.mm, percent / 100, percent / 100)
