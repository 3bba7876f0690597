"""The steps that teach a velocity or acceleration plan: one for each line that is drawn and each thing measured.

The construction's own steps work on all positions at once. Here each kind of them becomes the `Step`s of one position.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import assert_never

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._drawing.vector_plan import SHORTEST, joint
from tmm_plans._mechanism.model import FRAME, Contact, Mesh
from tmm_plans._solution.expression import Quantity, explained
from tmm_plans._solution.rounding import to_decimals
from tmm_plans._solution.scales import ScaleFactor
from tmm_plans._solution.steps import Line, Step, Terms, Written
from tmm_plans._solution.wording import Text

from .. import formulas
from ..construction.plan_steps import (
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
    Ray,
    Relation,
    Similar,
    Sliding,
    Spot,
    Term,
    Trial,
    Turning,
    TurnWith,
    ways_of,
)
from ..views.names import barred, point_name
from ..views.plan_lines import PlanLines, PlanVector
from ..views.posed import link_part
from .ids import factor_id, point_id, point_name_id, term_id
from .lines import stating, with_formula
from .plan_statements import PlanStatements


def plan_steps(lines: PlanLines, mu: float) -> list[Step]:
    teacher = _PlanTeacher(lines, mu)
    return [teacher.pole(), *(each for step in lines.construction.steps for each in teacher.steps(step))]


class _PlanTeacher:
    def __init__(self, lines: PlanLines, mu: float) -> None:
        self._lines = lines
        self._names = lines.context.names
        self._plan = PlanStatements(lines)
        self._scale = ScaleFactor.of(self._names, lines.quantity, mu)
        self._factor = replace(self._scale.factor, key=factor_id(lines.quantity))
        self._is_turned = bool(lines.turn.imag)
        # The whole relative accelerations, which appear when their links are measured.
        self._wholes = [vector for vector in lines.vectors if vector.tail is not POLE and not vector.term]

    def steps(self, step: PlanStep) -> Iterator[Step]:
        """The frame's points go with the pole. A rate that is given, or is always zero, needs no step."""
        match step:
            case Coincide():
                if step.finds in self._lines.nodes and not self._on_frame(step.finds):
                    yield self._coincide(step)
            case LayOff():
                yield self._lay_off(step)
            case Intersect():
                yield from (self._ray(step.finds, ray) for ray in step.rays)
                yield self._intersect(step)
            case FalsePositions():
                yield self._ray(step.finds, step.ray)
                yield from (self._trial(step, trial) for trial in step.trials)
                yield self._locus(step)
            case Similar():
                yield self._similar(step)
            case Measure():
                yield self._measure(step)
            case TurnWith():
                if step.leader and self._lines.construction.leaders[step.link] != FRAME:
                    yield self._turn_with(step.link, step.leader)
            case _:
                assert_never(step)

    def pole(self) -> Step:
        fixed = [node for node in self._lines.nodes if self._on_frame(node)]
        points = joint([words(point_name(node)) for node in fixed if isinstance(node, Spot)])
        key = ("pole_alone", "pole_one", "pole_many")[min(len(fixed), 2)]
        reason = self._say(key, pole=self._plan.image(POLE), points=points)
        if self._is_turned:
            reason = words(reason, " ", self._say("turned.ccw" if self._lines.turn.imag > 0 else "turned.cw"))
        return Step(
            self._id("pole"),
            reason,
            (stating(self._factor, self._scale.words),),
            title=self._say("topic.pole"),
            draws=tuple(Part("point", node) for node in (POLE, *fixed)),
            locates=self._points(POLE, *fixed),
        )

    # Steps that find a point

    def _coincide(self, step: Coincide) -> Step:
        spot, same, plan = step.finds, step.same_as, self._plan
        assert isinstance(same, Spot)  # the frame's points go with the pole
        points = {"point": point_name(spot), "other": point_name(same)}
        return Step(
            self._id_at("coincide", spot),
            self._say("coincide", image=plan.image(spot), same=plan.image(same), **points),
            (Written(words(plan.absolute(spot), " = ", plan.absolute(same))),),
            title=self._title(spot),
            draws=(Part("point", spot),),
            lights=(link_part(self._lines.owner(spot)),),
            locates=self._points(spot),
            uses=self._points(same),
        )

    def _lay_off(self, step: LayOff) -> Step:
        term, relation, plan = step.term, step.term.relation, self._plan
        vector, spot = self._vector(step.finds, term), self._lines.construction.served_by(term)
        kind = "given" if isinstance(relation, Sliding) and term.part != "coriolis" else term.part
        key = f"turned.{kind}" if self._is_turned else f"lay_off.{kind}"
        reason = self._say(key, name=barred(vector.name), start=plan.image(step.start), **_cast(relation))
        lines: list[Line] = [*self._equations(spot, term), with_formula(self._names, plan.calculated(vector, term))]
        segment = self._segment(step.start, step.finds)
        if segment.size >= SHORTEST:
            lines.append(replace(segment, size=to_decimals(segment.size, 1)))  # as finely as a ruler lays it off
        else:
            vanishes = self._say("vanishes", point=plan.image(step.finds), start=plan.image(step.start))
            reason = words(reason, " ", vanishes)
        locates, uses = self._points(step.finds), (*self._points(step.start), self._factor.id)
        if term.part == "coriolis":  # the speed of sliding is read off the velocity plan only now
            locates += (plan.sliding_speed(relation).id,)
            uses += tuple(point_id(plan.velocities.lines, end) for end in (relation.about, relation.spot))
        return Step(
            self._id_at("lay_off", step.finds),
            reason,
            tuple(lines),
            title=self._title(spot),
            draws=(*self._arrival(step.finds), vector.part("line")),
            lights=self._links(term),
            locates=locates,
            uses=uses,
        )

    def _ray(self, spot: Spot, ray: Ray) -> Step:
        term = ray.term
        reason = self._say(
            f"ray.{_kind_of(term.relation)}",
            name=barred(self._plan.name(term)),
            start=self._plan.image(ray.start),
            way=self._lines.direction_note(term.direction),
            **_cast(term.relation),
        )
        return Step(
            self._line_id(ray),
            reason,
            self._equations(spot, term),
            title=self._title(spot),
            draws=(self._vector(spot, term).part("line"),),
            lights=self._links(term),
            locates=(self._line_id(ray),),
            uses=self._points(ray.start),
        )

    def _intersect(self, step: Intersect) -> Step:
        spot, key = step.finds, "turned.intersect" if self._is_turned else "intersect"
        return self._finding(
            "intersect",
            spot,
            self._say(key, image=self._plan.image(spot), name=self._plan.absolute(spot)),
            self._equations(spot, None),
            draws=self._arrival(spot),
            lights=(link for ray in step.rays for link in self._links(ray.term)),
            uses=map(self._line_id, step.rays),
        )

    def _trial(self, step: FalsePositions, trial: Trial) -> Step:
        guess, *others = map(self._names.image, trial.spots)
        reason = self._say(
            "trial.first" if trial.guessed.trial == 1 else "trial.second",
            guess=guess,
            way=self._lines.direction_note(trial.line.term.direction),
            images=joint([words(each) for each in others]),
            about=point_name(step.ray.term.relation.about),
        )
        ways = [way for each in (*trial.before, *trial.steps) for way in ways_of(each)]
        starts = [way.start for way in (trial.line, *ways) if way.start in self._lines.nodes]
        normals = [way.term.relation.link for way in ways if way.term.part == "normal"]
        return Step(
            self._trial_id(trial),
            reason,
            title=self._say("topic.trial"),
            draws=(Part("trial", trial.guessed), *(Part("point", spot) for spot in trial.spots)),
            locates=(self._trial_id(trial),),
            uses=(*self._points(*starts), *(self._plan.velocities.rate(link).id for link in normals)),
        )

    def _locus(self, step: FalsePositions) -> Step:
        spot = step.finds
        one, other = (self._names.image(trial.spots[-1]) for trial in step.trials)
        return self._finding(
            "locus",
            spot,
            self._say("trial.locus", one=one, other=other, image=self._plan.image(spot)),
            self._equations(spot, None),
            draws=(Part("locus", spot), *self._arrival(spot)),
            lights=self._links(step.ray.term),
            uses=(self._line_id(step.ray), *map(self._trial_id, step.trials)),
        )

    def _similar(self, step: Similar) -> Step:
        plan, spot, base = self._plan, step.finds, step.base
        straight = abs(step.shape(plan.plan)[plan.index].imag) < 1e-9
        spots, between = (base.about, base.spot, spot), ", " if straight else ""
        reason = self._say(
            "similar.line" if straight else "similar.figure",
            images=joint([words(plan.image(each)) for each in spots], between),
            points=joint([words(point_name(each)) for each in spots], between),
            point=point_name(spot),
            image=plan.image(spot),
            link=base.link,
        )
        joined = (ray.term for ray in self._lines.construction.joined if ray.term.relation.spot == spot)
        joining_lines = (self._vector(spot, term).part("line") for term in joined)
        return self._finding(
            "similar",
            spot,
            reason,
            (Written(plan.proportion(step)),),
            draws=(*self._arrival(spot), self._lines.side_part(spot), *joining_lines),
            lights=(link_part(base.link),),
            uses=self._points(base.about, base.spot),
        )

    def _finding(
        self,
        action: str,
        spot: Spot,
        reason: Words,
        lines: Iterable[Line],
        *,
        draws: Iterable[Part],
        lights: Iterable[Part],
        uses: Iterable[str],
    ) -> Step:
        """A step that finds a spot's image, and reads its vector off the plan."""
        segment = self._segment(POLE, spot)
        size = self._measured(self._plan.absolute_size(spot), segment)
        return Step(
            self._id_at(action, spot),
            reason,
            (*lines, with_formula(self._names, size)),
            title=self._title(spot),
            draws=tuple(draws),
            lights=tuple(lights),
            locates=(*self._points(spot), segment.id),
            uses=tuple(uses),
        )

    # Steps that find how a link turns

    def _measure(self, step: Measure) -> Step:
        plan, start, term = self._plan, step.ray.start, step.ray.term
        relation, name, sign = term.relation, barred(plan.name(term)), plan.signed_rate(step.link)
        segment = self._segment(start, relation.spot)
        size = self._measured(plan.term_size(term, start), segment)
        rate = explained(plan.rate(step.link), formulas.link_rate(size, plan.length(relation)))
        sense = "ccw" if sign > 0 else "cw"
        key = f"measure.{self._lines.rate_quantity}_{sense}" if sign else "measure.none"
        reason = self._say(key, name=name, rate=rate.name, **_cast(relation))
        if self._is_turned and sign:
            reason = words(self._say("turned.back", name=name), " ", reason)
        own = [vector for vector in self._lines.vectors if vector.term == term]
        draws = [Part(rate.name[0].base, step.link)]
        draws += (vector.part() for vector in self._wholes if vector.link == step.link)
        if isinstance(step, Join):
            joining = self._say("join", name=name, start=plan.image(start), end=plan.image(relation.spot))
            reason = words(joining, " ", reason)
            draws += (part for vector in own for part in (vector.part(), vector.part("line")))
        return Step(
            self._id("measure", step.link),
            reason,
            (with_formula(self._names, size), with_formula(self._names, rate)),
            title=self._say("topic.link", link=step.link),
            draws=tuple(draws),
            lights=(link_part(step.link), *(vector.part() for vector in own)),
            locates=(segment.id,),
            uses=self._points(start, relation.spot),
        )

    def _turn_with(self, link: str, leader: str) -> Step:
        return Step(
            self._id("turn_with", link),
            self._say("turn_with", link=link, leader=leader),
            (with_formula(self._names, explained(self._plan.rate(link), self._plan.rate(leader))),),
            title=self._say("topic.link", link=link),
            lights=(link_part(link), link_part(leader)),
        )

    # Lines

    def _equations(self, spot: Spot, lit: Term | None) -> tuple[Terms, ...]:
        return tuple(map(Terms, self._plan.equations(spot, lit)))

    def _segment(self, tail: Node, head: Node) -> Quantity:
        """The length on paper between two points of the plan."""
        start = POLE if tail in self._lines.fixed else tail
        symbol = words("(", self._plan.image(start), self._plan.image(head), ")")
        key = self._id("segment", point_name_id(self._lines, start), point_name_id(self._lines, head))
        return Quantity(symbol, self._plan.distance(tail, head) / self._scale.mu, unit="mm", key=key)

    def _measured(self, size: Quantity, segment: Quantity) -> Quantity:
        return explained(size, self._names.mu.times(segment, self._factor))

    # Ink

    def _arrival(self, node: Node) -> tuple[Part, ...]:
        """A point of the plan, with the vectors that appear when it is found."""
        joined_later = [step.ray.term for step in self._lines.construction.steps if isinstance(step, Join)]
        arriving = (vector for vector in self._lines.vectors if vector.head == node and vector not in self._wholes)
        return (Part("point", node), *(vector.part() for vector in arriving if vector.term not in joined_later))

    def _vector(self, head: Node, term: Term) -> PlanVector:
        return next(vector for vector in self._lines.vectors if vector.head == head and vector.term == term)

    def _links(self, term: Term) -> tuple[Part, ...]:
        return (link_part(self._lines.link_of(term)),)

    def _on_frame(self, node: Node) -> bool:
        return isinstance(node, Spot) and not node.under and self._lines.owner(node) == FRAME

    # Ids and words

    def _id(self, *parts: str) -> str:
        return ".".join((self._lines.quantity, *parts))

    def _id_at(self, action: str, node: Node) -> str:
        return self._id(action, point_name_id(self._lines, node))

    def _line_id(self, ray: Ray) -> str:
        return self._id("line", term_id(ray.term, self._lines.accelerations))

    def _trial_id(self, trial: Trial) -> str:
        return self._id("trial", trial.guessed.point.lower(), str(trial.guessed.trial))

    def _points(self, *nodes: Node) -> tuple[str, ...]:
        return tuple(point_id(self._lines, node) for node in nodes)

    def _title(self, spot: Spot) -> Words:
        return self._say("topic.point", point=point_name(spot))

    def _say(self, key: str, **values: Text) -> Words:
        return self._names.phrase(f"steps.{key}", **values)


def _kind_of(relation: Relation) -> str:
    """The catalogue's name for the line that a relation gives."""
    match relation:
        case Beyond():
            return "special"
        case Turning():
            return "turning"
        case Sliding(pair=Mesh()):
            return "mesh"
        case Sliding(pair=Contact()):
            return "contact"
    return "sliding"


def _cast(relation: Relation) -> dict[str, str | Span]:
    """Who is who in a relation, for a sentence about it."""
    cast: dict[str, str | Span] = {"point": point_name(relation.spot), "about": point_name(relation.about)}
    if isinstance(relation, Sliding):
        cast["other"] = relation.pair.other(relation.link)
    if isinstance(relation, Beyond):
        cast["end"] = point_name(relation.lead.spot)
    return cast | {"link": relation.link}
