"""What the note says of each kind of step of a velocity or acceleration plan."""

from __future__ import annotations

from dataclasses import replace
from typing import assert_never

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._mechanism.model import FRAME
from tmm_plans._mechanism.structure import by_number
from tmm_plans._solution.calculation import equated
from tmm_plans._solution.expression import Expression, given
from tmm_plans._solution.wording import lettered
from tmm_plans._solution.working import all_equal, listed

from ... import formulas
from ...construction.plan_steps import (
    POLE,
    Beyond,
    Coincide,
    FalsePositions,
    Intersect,
    Join,
    LayOff,
    Measure,
    Node,
    PlanStep,
    Similar,
    Sliding,
    Spot,
    Term,
    TurnWith,
)
from ...views.names import point_name
from ..lengths import in_line
from .equations import introduce
from .reading import PlanReading, direction_words


def write_step(step: PlanStep, reading: PlanReading) -> None:
    match step:
        case Coincide():
            _coincide(step, reading)
        case TurnWith():
            _turn_with(step, reading)
        case LayOff():
            _lay_off(step, reading)
        case Intersect():
            _intersect(step, reading)
        case FalsePositions():
            _false_positions(step, reading)
        case Similar():
            _similar(step, reading)
        case Measure():
            _measure(step, reading)
        case _:
            assert_never(step)


def _coincide(step: Coincide, reading: PlanReading) -> None:
    """The frame's own points are told of once, with the pole, and a guide's point with the equations."""
    if not isinstance(step.same_as, Spot):
        return
    note, places = reading.note, reading.plan.positions.points
    together = abs(places[step.finds.point][reading.index] - places[step.same_as.point][reading.index]) < 1e-12
    note.say("plan.same_place" if together else "plan.same_motion", **_two(step.finds, step.same_as))
    names = [reading.absolute(step.finds), reading.absolute(step.same_as)]
    note.state(names, reading.size(POLE, step.finds), reading.lines.quantity)


def _turn_with(step: TurnWith, reading: PlanReading) -> None:
    if step.leader is None:  # the crank's rate is given
        return
    note, rate = reading.note, reading.rate(step.link)
    name = reading.rate_name(step.link)
    if reading.lines.construction.leaders[step.link] == FRAME:
        _translate(step.link, reading)
    else:
        equal = note.equals(
            words(name, "\u00a0=\u00a0", replace(name, sub=step.leader)), rate, reading.lines.rate_quantity
        )
        note.say("plan.turns_with", link=step.link, leader=step.leader, rate=equal)


def _lay_off(step: LayOff, reading: PlanReading) -> None:
    note, term = reading.note, step.term
    introduce(reading, reading.lines.construction.served_by(term))
    from_pole = isinstance(step.finds, Spot) and step.start in reading.lines.fixed
    name = reading.absolute(term.relation.spot) if from_pole else reading.term(term)
    if not reading.size(step.start, step.finds):
        ends = {"end": reading.letter(step.finds), "start": reading.letter(step.start)}
        note.say("plan.vanishes", name=name, **ends)
    else:
        size, formula = reading.size(step.start, step.finds), _formula_of(reading, term)
        kind = "given" if formula is None else term.part
        note.say(f"plan.size.{kind}", point=point_name(term.relation.spot), about=point_name(term.relation.about))
        if formula is None:
            vector = given(name, size, reading.lines.quantity)
            note.state([name], size, reading.lines.quantity)
        else:
            vector = note.explain(name, size, formula, reading.lines.quantity)
        segment = note.explain_as(reading.segment(step.start, step.finds), reading.scale.drawn(vector))
        start = _place(reading, "from", step.start)
        note.say("plan.lay_off", start=start, way=_way(reading, term), end=reading.letter(step.finds))
        if segment.size < 1:
            note.add("plan.tiny")
    if isinstance(step.finds, Spot) and not from_pole:
        note.add("plan.read")
        _read(reading, [reading.absolute(step.finds)], POLE, step.finds)


def _intersect(step: Intersect, reading: PlanReading) -> None:
    note, (one, other) = reading.note, step.rays
    introduce(reading, step.finds)
    note.say(
        "plan.intersect",
        one=_place(reading, "through", one.start),
        first=direction_words(note, one.term.direction),
        other=_place(reading, "through", other.start),
        second=direction_words(note, other.term.direction),
        end=reading.letter(step.finds),
    )
    from_pole = [reading.term(ray.term) for ray in step.rays if ray.start in reading.lines.fixed]
    _read(reading, [reading.absolute(step.finds), *from_pole], POLE, step.finds)
    for ray in step.rays:
        if ray.start not in reading.lines.fixed:
            _read(reading, [reading.term(ray.term)], ray.start, step.finds)
    for relation in (ray.term.relation for ray in step.rays if reading.lines.accelerations):
        if not isinstance(relation, Sliding | Beyond) and relation.about not in reading.lines.fixed:
            _read(reading, [reading.term(Term(relation, "whole"))], relation.about, relation.spot)


def _false_positions(step: FalsePositions, reading: PlanReading) -> None:
    note, (trial, second), relation = reading.note, step.trials, step.ray.term.relation
    introduce(reading, step.finds)
    guess, *images = map(reading.letter, trial.spots)
    way = direction_words(note, trial.line.term.direction)
    note.say("plan.trial", guess=guess, way=way, images=listed(images), about=point_name(relation.about))
    known = [each for each in (*trial.before, *trial.steps) if isinstance(each, LayOff)]
    if known:
        note.add("plan.trial_normals")
    for each in known:
        formula = _formula_of(reading, each.term)
        assert formula
        note.explain(reading.term(each.term), reading.size(each.start, each.finds), formula, reading.lines.quantity)
    note.say(
        "plan.locus",
        guess=reading.letter(second.guessed),
        one=images[-1],
        other=reading.letter(second.spots[-1]),
        through=_place(reading, "through", step.ray.start),
        way=direction_words(note, step.ray.term.direction),
        end=reading.letter(step.finds),
    )
    _read(reading, [reading.absolute(step.finds)], POLE, step.finds)
    _read(reading, [reading.term(step.ray.term)], step.ray.start, step.finds)


def _similar(step: Similar, reading: PlanReading) -> None:
    _copy(step, reading)
    for ray in (ray for ray in reading.lines.construction.joined if ray.term.relation.spot == step.finds):
        _read(reading, [reading.term(ray.term)], ray.start, step.finds)


def _copy(step: Similar, reading: PlanReading) -> None:
    note, base, shape = reading.note, step.base, complex(step.shape(reading.plan)[reading.index])
    a, b, end = (reading.letter(node) for node in (base.about, base.spot, step.finds))
    twin = base.about if abs(shape) < 1e-9 else base.spot if abs(shape - 1) < 1e-9 else None
    if twin or not reading.size(base.about, base.spot):
        twin = twin or base.about
        note.say("plan.same_place" if abs(shape * (shape - 1)) < 1e-9 else "plan.no_figure", **_two(step.finds, twin))
        note.state(
            [reading.absolute(step.finds), reading.absolute(twin)], reading.size(POLE, twin), reading.lines.quantity
        )
        return
    corners = [base.about] if in_line(shape) else [base.about, base.spot]
    whole_length = reading.length(base.link, base.about.point, base.spot.point)
    sides = [(corner, reading.length(base.link, corner.point, step.finds.point)) for corner in corners]
    note.say("plan.similar", end=end, point=point_name(step.finds), link=base.link)
    if not in_line(shape):
        figure = words(*(lettered(spot.point) for spot in (base.about, base.spot, step.finds)))
        note.add("plan.triangle", image=words(a, b, end), figure=figure)
    elif 0 < shape.real < 1:
        note.add("plan.between", segment=words(a, b))
    else:
        note.add("plan.beyond", segment=words(a, b), past=b if shape.real > 1 else a)
    for corner, length in sides:
        share = reading.segment(base.about, base.spot) * (length / whole_length)
        note.explain_as(reading.segment(corner, step.finds), share)
    _read(reading, [reading.absolute(step.finds)], POLE, step.finds)


def _measure(step: Measure, reading: PlanReading) -> None:
    note, term, rate = reading.note, step.ray.term, reading.rate(step.link)
    relation, name = term.relation, reading.rate_name(step.link)
    size = reading.size(step.ray.start, relation.spot)
    if isinstance(step, Join):
        note.say("pairs:join", start=reading.letter(step.ray.start), end=reading.letter(relation.spot))
        _read(reading, [reading.term(term)], step.ray.start, relation.spot)
    length = reading.length(step.link, relation.about.point, relation.spot.point)
    if not size or not rate.size:
        note.say(f"plan.{reading.lines.quantity}.no_rate", link=step.link, vector=reading.term(term), name=name)
        return
    note.say(
        f"plan.{reading.lines.quantity}.rate",
        link=step.link,
        vector=replace(reading.term(term), bar=True),
        point=lettered(relation.spot.point),
        about=lettered(relation.about.point),
        sense=note.sense(rate.size),
    )
    vector = given(reading.term(term), size, reading.lines.quantity)
    note.explain(name, rate.size, formulas.link_rate(vector, length).signed(rate.size), reading.lines.rate_quantity)


def _translate(link: str, reading: PlanReading) -> None:
    """One sentence tells of all the links of a group that do not turn."""
    construction = reading.lines.construction
    stage = next(steps for links, steps in construction.stages.items() if link in links)
    links = [step.link for step in stage if isinstance(step, TurnWith) and construction.leaders[step.link] == FRAME]
    zeros = all_equal([*map(reading.rate_name, by_number(links)), "0"])
    if len(links) == 1:
        reading.note.add("plan.translates", link=link, rate=zeros)
    elif link == links[0]:
        one, other = by_number(links)
        reading.note.add("plan.translate", one=one, other=other, rate=zeros)


def _formula_of(reading: PlanReading, term: Term) -> Expression | None:
    """How the size of a known vector is worked out. The sliding of the driver is given, and has no formula."""
    relation = term.relation
    if term.part == "coriolis":
        return formulas.coriolis_acceleration(abs(reading.omega(relation.link)), reading.relative_velocity(term))
    if isinstance(relation, Sliding):
        return None
    length = reading.length(relation.link, relation.about.point, relation.spot.point)
    if term.part == "normal":
        return formulas.normal_acceleration(reading.omega(relation.link), length)
    return formulas.across_link(abs(reading.rate(relation.link)), length)


def _way(reading: PlanReading, term: Term) -> Words:
    note, relation = reading.note, term.relation
    line = direction_words(note, term.direction)
    if term.part == "coriolis":
        sliding = replace(note.names.term(Term(relation, "whole"), False), bar=True)
        return note.phrase("plan.way.coriolis", line=line, sliding=sliding, rate=Span("ω", relation.link))
    if isinstance(relation, Sliding):
        return note.phrase("plan.way.given", line=line)
    if term.part == "normal":
        ends = {"point": lettered(relation.spot.point), "about": lettered(relation.about.point)}
        return note.phrase("plan.way.normal", line=line, **ends)
    return note.phrase("plan.way.turning", line=line, rate=Span("ω" if term.part == "whole" else "ε", relation.link))


def _place(reading: PlanReading, preposition: str, node: Node) -> Words:
    """The preposition goes with the noun, because it decides the noun's case."""
    noun = "pole" if node in reading.lines.fixed else "point"
    return reading.note.phrase(f"plan.{preposition}_{noun}", point=reading.letter(node))


def _two(spot: Spot, other: Spot) -> dict[str, Span]:
    return {"point": point_name(spot), "other": point_name(other)}


def _read(reading: PlanReading, names: list[Span], tail: Node, head: Spot) -> None:
    """A vector that the construction has given, from the length of its segment."""
    if size := reading.size(tail, head):
        symbol = equated(*((name,) for name in names))
        reading.note.explain(symbol, size, reading.scale.true(reading.segment(tail, head)), reading.lines.quantity)
    else:
        reading.note.state(names, 0, reading.lines.quantity)
