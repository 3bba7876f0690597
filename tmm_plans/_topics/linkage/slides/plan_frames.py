"""The frames that teach a velocity or acceleration plan: one for each line that is drawn and each thing measured."""

from __future__ import annotations

from collections.abc import Iterator

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._drawing.vector_plan import SHORTEST, joint
from tmm_plans._mechanism.model import FRAME, Contact, Mesh
from tmm_plans._record import record
from tmm_plans._solution.lesson import Frame, stated
from tmm_plans._solution.steps import Step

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
    Ray,
    Relation,
    Similar,
    Sliding,
    Spot,
    Term,
    Trial,
    Turning,
    TurnWith,
)
from ..views.names import barred, point_name
from ..views.plan_lines import PlanVector
from ..views.posed import link_part
from .plan_statements import PlanStatements


@record
class PlanTeacher(PlanStatements):
    mu: float

    def frames(self) -> Iterator[Step]:
        yield self._pole()
        for step in self.lines.construction.steps:
            match step:
                case Coincide() if step.finds in self.lines.nodes and not self._on_frame(step.finds):
                    yield self._coincide(step)
                case LayOff():
                    yield self._lay_off(step)
                case Intersect():
                    yield from (self._ray(step, ray) for ray in step.rays)
                    yield self._intersect(step)
                case FalsePositions():
                    yield self._ray(step, step.ray)
                    yield from (self._trial(step, trial) for trial in step.trials)
                    yield self._locus(step)
                case Similar():
                    yield self._similar(step)
                case Measure():
                    yield self._measure(step)
                case TurnWith() if step.leader and self.lines.construction.leaders[step.link] != FRAME:
                    yield self._turn_with(step.link, step.leader)

    def _pole(self) -> Step:
        fixed = [node for node in self.lines.nodes if self._on_frame(node)]
        points = joint([words(point_name(node)) for node in fixed if isinstance(node, Spot)])
        key = ("pole_alone", "pole_one", "pole_many")[min(len(fixed), 2)]
        reason = self._say(key, pole=self._image(POLE), points=points)
        if self.lines.turn.imag:
            reason = words(reason, " ", self._say(f"turned.{'ccw' if self.lines.turn.imag > 0 else 'cw'}"))
        scale = self.lines.context.names.scale(self.lines.quantity, self.mu)
        return Frame(self._say("topic.pole"), reason, (stated(scale),), tuple(Part("point", n) for n in (POLE, *fixed)))

    def _coincide(self, step: Coincide) -> Step:
        same = step.same_as
        assert isinstance(same, Spot)  # the frame's points go with the pole
        equal = words(self._absolute(step.finds), " = ", self._absolute(same))
        points = {"point": point_name(step.finds), "other": point_name(same)}
        reason = self._say("coincide", image=self._image(step.finds), same=self._image(same), **points)
        link = link_part(self.lines.owner(step.finds))
        return Frame(self._topic(step.finds), reason, (stated(equal),), (Part("point", step.finds),), (link,))

    def _lay_off(self, step: LayOff) -> Step:
        term, relation, vector = step.term, step.term.relation, self._vector(step.finds, step.term)
        kind = "given" if isinstance(relation, Sliding) and term.part != "coriolis" else term.part
        key = f"turned.{kind}" if self.lines.turn.imag else f"lay_off.{kind}"
        reason = self._say(key, name=barred(vector.name), start=self._image(step.start), **self._cast(relation))
        rule = self._rule(term)
        size = self._value(vector.name, step.start, step.finds, (*rule, Span(" = ")) if rule else ())
        length = abs(self._at(step.finds) - self._at(step.start)) / self.mu
        spot = self.lines.construction.served_by(term)
        equations = [*self._equations(spot, term), stated(size)]
        if length >= SHORTEST:
            names = self.lines.context.names
            segment = words(self._segment(step.start, step.finds), f" = {names.number(round(length, 1))} ")
            equations.append(stated(words(segment, names.unit("mm"))))
        else:
            reason = words(
                reason, " ", self._say("vanishes", point=self._image(step.finds), start=self._image(step.start))
            )
        adds = (*self._arrival(step.finds), vector.part("line"))
        return Frame(self._topic(spot), reason, tuple(equations), adds, self._links(term))

    def _ray(self, step: Intersect | FalsePositions, ray: Ray) -> Step:
        term, vector = ray.term, self._vector(step.finds, ray.term)
        kind = (
            "special"
            if isinstance(term.relation, Beyond)
            else "turning"
            if isinstance(term.relation, Turning)
            else "sliding"
        )
        if isinstance(term.relation, Sliding) and isinstance(term.relation.pair, Contact):
            kind = "mesh" if isinstance(term.relation.pair, Mesh) else "contact"
        reason = self._say(
            f"ray.{kind}",
            name=barred(self._name(term)),
            start=self._image(ray.start),
            way=self.lines.direction_note(term.direction),
            **self._cast(term.relation),
        )
        equations = self._equations(step.finds, term)
        return Frame(self._topic(step.finds), reason, equations, (vector.part("line"),), self._links(term))

    def _intersect(self, step: Intersect) -> Step:
        key = "turned.intersect" if self.lines.turn.imag else "intersect"
        reason = self._say(key, image=self._image(step.finds), name=self._absolute(step.finds))
        equations = (*self._equations(step.finds, None), self._read_off(step.finds))
        links = tuple(link for ray in step.rays for link in self._links(ray.term))
        return Frame(self._topic(step.finds), reason, equations, self._arrival(step.finds), links)

    def _trial(self, step: FalsePositions, trial: Trial) -> Step:
        guess, *others = map(self.lines.context.names.image, trial.spots)
        cast: dict[str, Span | Words] = {"guess": guess, "way": self.lines.direction_note(trial.line.term.direction)}
        cast |= {"images": joint([words(each) for each in others]), "about": point_name(step.ray.term.relation.about)}
        reason = self._say("trial.first" if trial.guessed.trial == 1 else "trial.second", **cast)
        adds = (Part("trial", trial.guessed), *(Part("point", spot) for spot in trial.spots))
        return Frame(self._say("topic.trial"), reason, adds=adds)

    def _locus(self, step: FalsePositions) -> Step:
        one, other = (self.lines.context.names.image(trial.spots[-1]) for trial in step.trials)
        reason = self._say("trial.locus", one=one, other=other, image=self._image(step.finds))
        equations = (*self._equations(step.finds, None), self._read_off(step.finds))
        adds = (Part("locus", step.finds), *self._arrival(step.finds))
        return Frame(self._topic(step.finds), reason, equations, adds, self._links(step.ray.term))

    def _similar(self, step: Similar) -> Step:
        a, b, c = step.base.about, step.base.spot, step.finds
        straight = bool(abs(step.shape(self._plan)[self._index].imag) < 1e-9)
        on_plan, on_link = (
            joint([words(name(s)) for s in (a, b, c)], ", " * straight) for name in (self._image, point_name)
        )
        key = "similar.line" if straight else "similar.figure"
        reason = self._say(
            key, images=on_plan, points=on_link, point=point_name(c), image=self._image(c), link=step.base.link
        )
        joined = (self._vector(c, ray.term) for ray in self.lines.construction.joined if ray.term.relation.spot == c)
        adds = (*self._arrival(c), self.lines.side_part(c), *(vector.part("line") for vector in joined))
        return Frame(
            self._topic(c), reason, (self._proportion(step), self._read_off(c)), adds, (link_part(step.base.link),)
        )

    def _measure(self, step: Measure) -> Step:
        term, relation = step.ray.term, step.ray.term.relation
        rate, name = self._rate(step.link), self._name(term)
        key = f"measure.{self.lines.rate_quantity}_{'ccw' if rate > 0 else 'cw'}" if rate else "measure.none"
        rule = words(Span(self._letter, step.link), " = ", name, " / ", self._length(relation))
        measured = self._value(name, step.ray.start, relation.spot, self._scaled(step.ray.start, relation.spot))
        wholes = [vector.part() for vector in self._wholes if vector.link == step.link]
        own = [vector.part() for vector in self.lines.vectors if vector.term == term]
        reason = self._say(key, name=barred(name), rate=rule[0], **self._cast(relation))
        if self.lines.turn.imag and rate:
            reason = words(self._say("turned.back", name=barred(name)), " ", reason)
        if isinstance(step, Join):
            ends = {"start": self._image(step.ray.start), "end": self._image(relation.spot)}
            reason = words(self._say("join", name=barred(name), **ends), " ", reason)
            wholes += [part for v in self.lines.vectors if v.term == term for part in (v.part(), v.part("line"))]
        return Frame(
            self._say("topic.link", link=step.link),
            reason,
            (stated(measured), stated(self._equals(rule, abs(rate), self.lines.rate_quantity))),
            (Part(self._letter, step.link), *wholes),
            (link_part(step.link), *own),
        )

    def _turn_with(self, link: str, leader: str) -> Step:
        rule = words(Span(self._letter, link), " = ", Span(self._letter, leader))
        equal = self._equals(rule, abs(self._rate(link)), self.lines.rate_quantity)
        reason = self._say("turn_with", link=link, leader=leader)
        return Frame(
            self._say("topic.link", link=link), reason, (stated(equal),), (), (link_part(link), link_part(leader))
        )

    def _arrival(self, node: Node) -> tuple[Part, ...]:
        later = [step.ray.term for step in self.lines.construction.steps if isinstance(step, Join)]
        vectors = (v for v in self.lines.vectors if v.head == node and v not in self._wholes and v.term not in later)
        return (Part("point", node), *(vector.part() for vector in vectors))

    def _vector(self, head: Node, term: Term) -> PlanVector:
        return next(vector for vector in self.lines.vectors if vector.head == head and vector.term == term)

    def _links(self, term: Term) -> tuple[Part, ...]:
        return (link_part(self.lines.link_of(term)),)

    def _cast(self, relation: Relation) -> dict[str, str | Span]:
        """Who is who in a relation, for a sentence about it."""
        cast: dict[str, str | Span] = {"point": point_name(relation.spot), "about": point_name(relation.about)}
        if isinstance(relation, Sliding):
            cast["other"] = relation.pair.other(relation.link)
        if isinstance(relation, Beyond):
            cast["end"] = point_name(relation.lead.spot)
        return cast | {"link": relation.link}

    def _on_frame(self, node: Node) -> bool:
        return isinstance(node, Spot) and not node.under and self.lines.owner(node) == FRAME

    def _topic(self, spot: Spot) -> Words:
        return self._say("topic.point", point=point_name(spot))

    def _say(self, key: str, **values: str | Span | Words) -> Words:
        return self.lines.context.names.phrase(f"steps.{key}", **values)

    @property
    def _wholes(self) -> list[PlanVector]:
        return [vector for vector in self.lines.vectors if vector.tail is not POLE and not vector.term]
