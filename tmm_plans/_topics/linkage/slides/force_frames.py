"""The frames that teach the force analysis of one group: its loads, the sums of moments, and its force plan."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._geometry.vectors import cross
from tmm_plans._mechanism.model import Contact, Mesh
from tmm_plans._mechanism.structure import Slide
from tmm_plans._solution.lesson import Frame, stated
from tmm_plans._solution.steps import Equation, Member, Step, summed
from tmm_plans._solution.wording import lettered
from tmm_plans._words.catalogue import say

from ..construction.equilibrium import Equilibrium
from ..construction.force_steps import Action, Add, Close, Moments, Polygon
from ..views.force_plan import side_part
from ..views.free_body import moments_heading, moments_result, stands_aside
from ..views.loading import Loading, arm_part, force_part, friction_kind
from ..views.names import barred
from ..views.plan_lines import PlanLines
from ..views.posed import link_part


class ForceTeacher:
    def __init__(self, loading: Loading, group: Equilibrium) -> None:
        self._loading, self._group, self._names = loading, group, loading.context.names
        self._lines = PlanLines(loading.context, accelerations=False)
        self._laid: set[Action] = set()

    def frames(self, mu: float) -> Iterator[Step]:
        group = self._group
        key = group.role
        yield Frame(self._say("topic.free"), self._say(f"free.{key}"), lights=tuple(map(link_part, group.links)))
        yield from map(self._load, self._drawn(group.known))
        yield self._unknowns()
        for step in group.steps:
            if isinstance(step, Moments):
                yield self._moments(step)
            elif isinstance(step, Add):
                yield self._add(step)
            elif isinstance(step, Polygon | Close):
                fresh = [
                    action for action in self._loading.acting(step.known) if self._group.drawn(action) not in self._laid
                ]
                yield from (self._lay(step, action, mu) for action in fresh)
                if isinstance(step, Polygon):
                    yield self._closing_lines(step)
                yield self._close(step)

    def _load(self, action: Action) -> Step:
        reason, rule = explain_load(self._loading, action)
        adds = (force_part(action), *([force_part(action, "arm")] if stands_aside(self._loading, action) else []))
        equations = (*([stated(rule)] if rule else []), stated(self._loading.equals(action)))
        return Frame(self._say("topic.loads", link=action.on), reason, equations, adds, (link_part(action.on),))

    def _unknowns(self) -> Step:
        unknown = [action for action in self._group.chain if action not in self._group.known]
        unknown += [action for action in self._group.found if action.kind == "balancing" and action.couple]
        reasons = ["unknown.drive" if self._group.role == "driver" else "unknown.reactions"]
        reasons += ["unknown.split"] * any(action.part != "whole" for action in unknown)
        reasons += ["unknown.slider"] * any(isinstance(action.pair, Slide) for action in unknown)
        touching = (action.pair for action in unknown if isinstance(action.pair, Contact))
        reasons += ["unknown.mesh" if isinstance(pair, Mesh) else "unknown.contact" for pair in touching]
        reason = words(*(part for key in reasons for part in (self._say(key), " ")))
        return Frame(self._say("topic.reactions"), reason, adds=tuple(map(force_part, unknown)))

    def _moments(self, step: Moments) -> Step:
        found = replace(step.finds, couple=False) if step.finds_offset else step.finds
        terms = [self._moment(step, action, action is step.finds) for action in self._drawn([step.finds, *step.known])]
        key = "offset" if found is not step.finds else "drive" if found.kind == "balancing" else "reaction"
        reason = self._say(f"moments.{key}", about=lettered(step.about), name=self._loading.name(found))
        equation = summed([term for term in terms if term])
        heading = words(moments_heading(self._group, step), ":" * bool(equation))
        equations = ((Member("", heading), *equation), stated(moments_result(self._loading, step.finds)))
        adds = (*(arm_part(action, step.about) for action in (found, *step.known)), force_part(step.finds))
        return Frame(self._say("topic.moments"), reason, equations, adds, (force_part(found), link_part(found.on)))

    def _moment(self, step: Moments, action: Action, sought: bool) -> Member | None:
        """A force is signed by the way that it turns on the drawing, and is None if it has no arm.

        A couple is added, because its value carries its sign.
        """
        loading, study = self._loading, self._loading.context.study
        force = replace(action, couple=False)
        if action.couple and stands_aside(loading, force) is None:
            moment, term = 1.0, words(loading.name(action))
        else:
            arm = complex((study.forces.place(force) - study.positions.points[step.about])[loading.index])
            moment = cross(arm, loading.value(force))
            if stands_aside(loading, force):
                moment += loading.value(replace(force, couple=True)).real
            if abs(moment) <= 1e-7 * abs(loading.value(force)) * study.mechanism.size:
                return None
            along_link = sought and step.across_its_arm
            length = (
                Span("l", f"{force.point}{step.about}".replace("_", ""))
                if along_link
                else loading.arm_name(force, step.about)
            )
            term = words(loading.name(force), "·", length)
        return Member("+" if moment > 0 else "−", term, link=action.on, lit=sought)

    def _lay(self, step: Polygon | Close, action: Action, mu: float) -> Step:
        length = abs(self._loading.value(action)) / mu
        start = "next" if self._laid else "first"
        self._laid.add(self._group.drawn(action))
        name, mm = barred(self._loading.name(action)), self._names.number(round(length, 1))
        reason = self._say("lay.small" if length < 1 else f"lay.{start}", name=name, mm=mm)
        equations = (self._sum(step, [action]), stated(self._loading.equals(action)))
        return Frame(
            self._topic(step), reason, equations, (side_part(self._group.drawn(action)),), self._lights([action])
        )

    def _closing_lines(self, step: Polygon) -> Step:
        one, other = (barred(self._loading.name(action)) for action in step.finds)
        way, other_way = map(self._lines.direction_note, step.directions)
        reason = self._say("polygon.lines", one=one, other=other, way=way, other_way=other_way)
        adds = tuple(force_part(action, "line") for action in step.finds)
        return Frame(self._topic(step), reason, (self._sum(step, step.finds),), adds, self._lights(step.finds))

    def _close(self, step: Polygon | Close) -> Step:
        found = step.finds if isinstance(step, Polygon) else (step.finds,)
        self._laid.update(map(self._group.drawn, found))
        key = "polygon.close" if isinstance(step, Polygon) else "close"
        reason = self._say(key, name=barred(self._loading.name(found[0])), link=found[0].on)
        for action in (action for action in found if self._group.drawn(action) != action):
            drawn, other = (barred(self._loading.name(each)) for each in (self._group.drawn(action), action))
            reason = words(reason, " ", self._say("drawn_once", name=drawn, other=other))
        equations = (self._sum(step, found), *(stated(self._loading.equals(action)) for action in found))
        return Frame(
            self._topic(step),
            reason,
            equations,
            tuple(side_part(self._group.drawn(a)) for a in found),
            self._lights(found),
        )

    def _add(self, step: Add) -> Step:
        self._laid.add(step.finds)
        whole, *parts = (barred(self._loading.name(action)) for action in (step.finds, *step.known))
        link = step.finds.on
        equation = (
            Member("", whole, link=link, lit=True),
            Member("=", parts[0], 2, (), link),
            Member("+", parts[1], 2, (), link),
        )
        equations = (equation, stated(self._loading.equals(step.finds)))
        return Frame(
            self._topic(step),
            self._say("add", name=whole),
            equations,
            (side_part(step.finds),),
            self._lights(step.known),
        )

    def _sum(self, step: Polygon | Close, lit: Sequence[Action]) -> Equation:
        def term(action: Action, known: int, note: Words = ()) -> Member:
            return Member("+", barred(self._loading.name(action)), known, note, action.on, action in lit)

        known = [term(action, 2) for action in self._loading.acting(step.known)]
        if isinstance(step, Close):
            return summed([*known, term(step.finds, 0)])
        first, last = (
            term(a, 1, self._lines.direction_note(d)) for a, d in zip(step.finds, step.directions, strict=True)
        )
        return summed([first, *known, last])

    def _drawn(self, actions: Sequence[Action]) -> list[Action]:
        """Those that act, less the couples of known reactions that only move their forces aside."""
        return [
            action
            for action in self._loading.acting(actions)
            if not (
                action.couple
                and replace(action, couple=False) in actions
                and stands_aside(self._loading, replace(action, couple=False))
            )
        ]

    def _lights(self, actions: Sequence[Action]) -> tuple[Part, ...]:
        return tuple(part for action in actions for part in (force_part(action), link_part(action.on)))

    def _say(self, key: str, **values: str | Span | Words) -> Words:
        return self._names.phrase(f"steps.{key}", **values)

    def _topic(self, step: Polygon | Close | Add) -> Words:
        """It names the link, if the polygon is that of one link of a group."""
        links = {action.on for action in (*step.known, *(step.finds if isinstance(step, Polygon) else [step.finds]))}
        if isinstance(step, Add) or len(links) == len(self._group.links):
            return self._say("topic.polygon")
        return self._say("topic.polygon_of", link=links.pop())


def explain_load(loading: Loading, action: Action) -> tuple[Words, Words]:
    """A sentence about a known load, and the rule that gives it."""
    name, link, phrase = loading.name(action), action.on, loading.context.names.phrase
    point = lettered(action.point or "")
    if action.kind == "weight":
        rule = words(name, " = ", Span("m", link), "·g")
    elif action.kind == "inertia" and action.couple:
        rule = words(name, " = −", Span("J", "S" + link), "·", Span("ε", link))
    elif action.kind == "inertia":
        rule = words(barred(name), " = −", Span("m", link), "·", barred(Span("a", point.base + point.sub)))
    elif action.pair:
        sides = (
            words(loading.name(a)) if action.couple else barred(loading.name(a)) for a in (action, action.opposite)
        )
        rule = words(next(sides), " = −", next(sides))
    elif action.kind == "load" and (load := loading.context.study.mechanism.loads[action.number]).friction:
        return phrase(f"loads.step.{friction_kind(load)}", name=name, link=link, point=point, slider=load.axes), ()
    elif action.kind == "load" and load.stroke:
        stroke = say(loading.context.names.language, f"loads.note.column.{load.stroke}").lower()
        return phrase("loads.step.gas", name=name, link=link, stroke=stroke), ()
    else:
        rule = ()
    key = action.kind + "_couple" * (action.couple and not action.pair)
    return phrase(f"steps.load.{key}", name=name, link=link, point=point, by=action.by if action.pair else ""), rule
