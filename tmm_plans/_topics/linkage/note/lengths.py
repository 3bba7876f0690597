"""The lengths of links: their symbols, and which of them the constructions use."""

from __future__ import annotations

from typing import assert_never

from tmm_plans._drawing.display import Span
from tmm_plans._drawing.document import Formula
from tmm_plans._mechanism.model import FRAME, Link
from tmm_plans._solution.expression import Quantity, given
from tmm_plans._solution.wording import lettered

from ..analysis.study import Study
from ..construction.plan_steps import (
    Coincide,
    FalsePositions,
    Intersect,
    LayOff,
    Measure,
    PlanStep,
    Similar,
    Turning,
    TurnWith,
)

_NONE = 1e-12  # metres


def length_name(ends: tuple[str, str]) -> Span:
    return Span("l", "".join(ends).replace("_", ""))


def drawn_name(ends: tuple[str, str]) -> Formula:
    return tuple(map(lettered, ends))


def in_order(link: Link, one: str, other: str) -> tuple[str, str]:
    """As the task names them, so that a length has one symbol throughout."""
    order = list(link.points)
    return (other, one) if one in order and other in order and order.index(other) < order.index(one) else (one, other)


def fixed_length(link: Link, one: str, other: str) -> Quantity | None:
    """None if the link has not both points, so that the distance changes as the mechanism moves."""
    if one not in link.points or other not in link.points:
        return None
    return given(length_name(in_order(link, one, other)), abs(link.points[one] - link.points[other]))


def in_line(shape: complex) -> bool:
    """Whether a point that is found by similarity lies on the line of its base."""
    return abs(shape.imag) < 1e-9


def dimensions(study: Study) -> list[tuple[str, tuple[str, str], Quantity]]:
    """The link, ends and length of every distance that fixes the shape of a moving link or enters a calculation."""
    links, wanted = study.mechanism.links, list[tuple[str, str, str]]()
    wanted += [(base.link, base.about.point, base.spot.point) for base in study.linkage.velocity_plan.bases.values()]
    for step in study.linkage.velocity_plan.steps:
        wanted += _lengths_in(step, study)
    for name, link in links.items():
        for point in list(link.points)[1:] if name != FRAME else ():
            if not any(name == each and point in ends and set(ends) <= set(link.points) for each, *ends in wanted):
                wanted.append((name, next(iter(link.points)), point))
    rows = dict.fromkeys((link, in_order(links[link], one, other)) for link, one, other in wanted)
    sized = ((link, ends, fixed_length(links[link], *ends)) for link, ends in rows)
    kept = [(link, ends, length) for link, ends, length in sized if length and length.size > _NONE]
    return sorted(kept, key=lambda row: list(links).index(row[0]))


def _lengths_in(step: PlanStep, study: Study) -> list[tuple[str, str, str]]:
    """The link and the two ends of each length that a step needs, besides the bases of the links."""
    match step:
        case Similar(finds, base):
            straight = in_line(step.shape(study.velocities)[study.analysed[0]])
            ends = [base.about] if straight else [base.about, base.spot]
            return [(base.link, end.point, finds.point) for end in ends]
        case LayOff():
            relation = step.term.relation
            if isinstance(relation, Turning):
                return [(relation.link, relation.about.point, relation.spot.point)]
            return []
        case Coincide() | Intersect() | FalsePositions() | Measure() | TurnWith():
            return []
        case _:
            assert_never(step)
