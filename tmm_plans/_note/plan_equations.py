"""The vector equations that a point of a plan is found from, with what is known of each vector underlined."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from .._construction.plan_steps import Intersect, LayOff, Ray, Sliding, Spot, Term
from .._drawing.display import Span
from .._drawing.document import Formula, System, Underlined
from .._mechanism.model import FRAME
from .._views.names import lettered
from .expression import EQUALS, PLUS
from .manuscript import all_equal
from .plan_reading import PlanReading, point_name


def introduce(reading: PlanReading, spot: Spot) -> None:
    """Writes the equations of a spot, once, before the first of the steps that serve them."""
    if spot in reading.introduced:
        return
    reading.introduced.add(spot)
    note, steps = reading.note, reading.lines.construction.steps
    closing = next(step for step in steps if isinstance(step, LayOff | Intersect) and step.finds == spot)
    ways = closing.rays if isinstance(closing, Intersect) else (Ray(closing.start, closing.term),)
    if len(ways) == 1 and ways[0].start in reading.lines.fixed:  # one vector from the pole needs no equation
        return
    rows = tuple(_equation(reading, way, len(ways) == 1) for way in ways)
    note.say(f"plan.{reading.quantity}.{'system' if len(rows) > 1 else 'equation'}", point=point_name(spot))
    note.equation((System((*((*row, ",") for row in rows[:-1]), rows[-1])),) if len(rows) > 1 else rows[0])
    relations = [way.term.relation for way in ways]
    for each in dict.fromkeys([spot, *(relation.about for relation in relations)]):
        if each.under and not reading.lines.accelerations:
            key = "plan.under_frame" if each.under == FRAME else "plan.under"
            note.add(key, point=point_name(each), link=each.under, over=lettered(each.point))
    for way in ways if not reading.lines.accelerations else ():
        if isinstance(slip := way.term.relation, Sliding) and slip.pair.other(slip.link) != FRAME:
            name = replace(reading.term(way.term), bar=True)
            note.add("plan.sliding", name=name, link=slip.link, other=slip.pair.other(slip.link))
    if fixed := [reading.absolute(each.about) for each in relations if each.about in reading.lines.fixed]:
        note.add("plan.fixed", zeros=all_equal([*dict.fromkeys(fixed), "0"]))
    straight = (way.term.relation for way in ways if not isinstance(way.start, Term))
    missing = [reading.term(Term(relation, "coriolis")) for relation in straight if isinstance(relation, Sliding)]
    if missing and reading.lines.accelerations:
        note.add("plan.no_coriolis_many" if len(missing) > 1 else "plan.no_coriolis", zeros=all_equal([*missing, "0"]))


def _equation(reading: PlanReading, way: Ray, known: bool) -> Formula:
    relation = way.term.relation
    vectors = [underlined(reading.absolute(relation.about), True)]
    if isinstance(way.start, Term):
        vectors.append(underlined(reading.term(way.start), True))
    vectors.append(underlined(reading.term(way.term), known))
    return (replace(reading.absolute(relation.spot), bar=True), EQUALS, *added(vectors))


def underlined(name: Span, known: bool) -> Underlined:
    """Twice if the vector is known in full, once if only its line is."""
    return Underlined((replace(name, bar=True),), 2 if known else 1)


def added(vectors: Iterable[Underlined | Span]) -> Formula:
    return tuple(piece for vector in vectors for piece in (PLUS, vector))[1:]
