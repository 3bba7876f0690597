"""The steps that teach the force analysis of one group: its loads, the sums of moments, and its force plan.

The construction's own steps work on all positions at once. Here each kind of them becomes the `Step`s of one position.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import assert_never

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._geometry.vectors import cross
from tmm_plans._mechanism.model import Contact, Mesh
from tmm_plans._mechanism.structure import Slide
from tmm_plans._solution.expression import Quantity, found
from tmm_plans._solution.rounding import to_decimals
from tmm_plans._solution.steps import Line, Member, Step, Terms, Values, summed
from tmm_plans._solution.wording import Text, lettered

from ..construction.equilibrium import Equilibrium
from ..construction.force_steps import Action, Add, Apply, Close, ForceStep, Moments, Polygon, Reverse
from ..views.force_plan import side_part
from ..views.free_body import moments_heading, moments_result, stands_aside
from ..views.loading import Loading, arm_part, force_part
from ..views.names import barred
from ..views.plan_lines import PlanLines
from ..views.posed import link_part
from .ids import action_id, factor_id, id_of, plainly_named
from .lines import stating, value_only
from .loads import force_quantity, known_load


def force_steps(loading: Loading, group: Equilibrium, mu: float) -> list[Step]:
    teacher = _ForceTeacher(loading, group, mu)
    return [*teacher.free_body(), *(each for step in group.steps for each in teacher.steps(step))]


class _ForceTeacher:
    def __init__(self, loading: Loading, group: Equilibrium, mu: float) -> None:
        self._loading, self._group, self._mu = loading, group, mu
        self._names = loading.context.names
        self._lines = PlanLines(loading.context, accelerations=False)
        self._laid: set[Action] = set()  # the sides of the force plan that are drawn so far

    def free_body(self) -> Iterator[Step]:
        """The group is set free, and gets its known loads and its unknown reactions."""
        yield Step(
            self._id("free"),
            self._say(f"free.{self._group.role}"),
            title=self._say("topic.free"),
            lights=tuple(map(link_part, self._group.links)),
        )
        yield from map(self._load, self._drawn(self._group.known))
        yield self._unknowns()

    def steps(self, step: ForceStep) -> Iterator[Step]:
        match step:
            case Apply() | Reverse():  # a load comes with the free body, and an inner reaction with its opposite
                pass
            case Moments():
                yield self._moments(step)
            case Add():
                yield self._add(step)
            case Polygon():
                yield from self._known_sides(step)
                yield self._closing_lines(step)
                yield self._close(step)
            case Close():
                yield from self._known_sides(step)
                yield self._close(step)
            case _:
                assert_never(step)

    # The free body

    def _load(self, action: Action) -> Step:
        load = known_load(self._loading, action)
        rules = [load.rule] if load.rule else []
        draws = [force_part(action)]
        if stands_aside(self._loading, action):
            draws.append(force_part(action, "arm"))
        return Step(
            self._id("load", action),
            load.reason,
            (*rules, value_only(self._names, load.quantity)),
            title=self._say("topic.loads", link=action.on),
            draws=tuple(draws),
            lights=(link_part(action.on),),
            uses=load.uses,
        )

    def _unknowns(self) -> Step:
        group = self._group
        unknown = [action for action in group.chain if action not in group.known]
        unknown += [action for action in group.found if action.kind == "balancing" and action.couple]
        keys = ["drive" if group.role == "driver" else "reactions"]
        if any(action.part != "whole" for action in unknown):
            keys.append("split")
        if any(isinstance(action.pair, Slide) for action in unknown):
            keys.append("slider")
        contacts = (action.pair for action in unknown if isinstance(action.pair, Contact))
        keys += ["mesh" if isinstance(pair, Mesh) else "contact" for pair in contacts]
        return Step(
            self._id("unknowns"),
            words(*(part for key in keys for part in (self._say(f"unknown.{key}"), " "))),
            title=self._say("topic.reactions"),
            draws=tuple(map(force_part, unknown)),
        )

    # Sums of moments

    def _moments(self, step: Moments) -> Step:
        force = replace(step.finds, couple=False) if step.finds_offset else step.finds
        if step.finds_offset:
            key = "offset"
        elif force.kind == "balancing":
            key = "drive"
        else:
            key = "reaction"
        moments = (self._moment(step, action) for action in self._drawn([step.finds, *step.known]))
        equation = summed([moment for moment in moments if moment])
        heading = Member("", words(moments_heading(self._group, step), ":" if equation else ""))
        result = stating(self._sought(step), moments_result(self._loading, step.finds))
        return Step(
            self._id("moments", step.finds),
            self._say(f"moments.{key}", about=lettered(step.about), name=self._loading.name(force)),
            (Terms((heading, *equation)), result),
            title=self._say("topic.moments"),
            draws=(*(arm_part(action, step.about) for action in (force, *step.known)), force_part(step.finds)),
            lights=(force_part(force), link_part(force.on)),
            locates=self._with_opposites([step.finds]),
            uses=self._ids([*self._drawn(step.known), *self._force_of_offset(step)]),
        )

    def _force_of_offset(self, step: Moments) -> list[Action]:
        """The force whose place on its guide a step finds. In a group of class III only its couple is known yet."""
        earlier = replace(self._group, steps=self._group.steps[: self._group.steps.index(step)]).found
        force = replace(step.finds, couple=False)
        return [force] if step.finds_offset and (force in earlier or force.opposite in earlier) else []

    def _sought(self, step: Moments) -> Quantity:
        """A force, a couple, or the distance along its guide at which a reaction stands."""
        force = replace(step.finds, couple=False)
        offset = stands_aside(self._loading, force) if step.finds.couple else None
        if offset is None:
            return force_quantity(self._loading, step.finds)
        key = id_of(plainly_named(self._loading).arm_name(force))
        return found(self._loading.arm_name(force), 1000 * abs(offset), "mm", key)

    def _moment(self, step: Moments, action: Action) -> Member | None:
        """A force is signed by the way that it turns on the drawing, and is None if it has no arm.

        A couple is added, because its value carries its sign.
        """
        loading, study = self._loading, self._loading.context.study
        force, sought = replace(action, couple=False), action is step.finds
        if action.couple and stands_aside(loading, force) is None:
            return Member("+", words(loading.name(action)), link=action.on, lit=sought)
        arm = complex((study.forces.place(force) - study.positions.points[step.about])[loading.index])
        moment = cross(arm, loading.value(force))
        if stands_aside(loading, force):
            moment += loading.value(replace(force, couple=True)).real
        if abs(moment) <= 1e-7 * abs(loading.value(force)) * study.mechanism.size:
            return None
        if sought and step.across_its_arm:
            length = Span("l", f"{force.point}{step.about}".replace("_", ""))
        else:
            length = loading.arm_name(force, step.about)
        return Member("+" if moment > 0 else "−", words(loading.name(force), "·", length), link=action.on, lit=sought)

    # The force plan

    def _known_sides(self, step: Polygon | Close) -> list[Step]:
        acting = self._loading.acting(step.known)
        fresh = [action for action in acting if self._group.drawn(action) not in self._laid]
        return [self._lay(step, action) for action in fresh]

    def _lay(self, step: Polygon | Close, action: Action) -> Step:
        length, side = abs(self._loading.value(action)) / self._mu, self._group.drawn(action)
        if length < 1:
            key = "lay.small"
        elif self._laid:
            key = "lay.next"
        else:
            key = "lay.first"
        self._laid.add(side)
        force = force_quantity(self._loading, action)
        return Step(
            self._id("lay", side),
            self._say(key, name=self._vector(action), mm=self._names.number(to_decimals(length, 1))),
            (self._sum(step, [action]), Values((force,))),
            title=self._title(step),
            draws=(side_part(side),),
            lights=_lights([action]),
            locates=(self._id("side", side),),
            uses=(force.id, factor_id("force")),
        )

    def _closing_lines(self, step: Polygon) -> Step:
        one, other = map(self._vector, step.finds)
        way, other_way = map(self._lines.direction_note, step.directions)
        return Step(
            self._id("lines", step.finds[0]),
            self._say("polygon.lines", one=one, other=other, way=way, other_way=other_way),
            (self._sum(step, step.finds),),
            title=self._title(step),
            draws=tuple(force_part(action, "line") for action in step.finds),
            lights=_lights(step.finds),
            locates=tuple(self._id("line", action) for action in step.finds),
            uses=self._sides(self._loading.acting(step.known)),
        )

    def _close(self, step: Polygon | Close) -> Step:
        closing = _closing(step)
        sides = [self._group.drawn(action) for action in closing]
        self._laid.update(sides)
        if isinstance(step, Polygon):
            key, uses = "polygon.close", tuple(self._id("line", action) for action in closing)
        else:
            key, uses = "close", self._sides(self._loading.acting(step.known))
        reason = self._say(key, name=self._vector(closing[0]), link=closing[0].on)
        for action, side in zip(closing, sides, strict=True):
            if side != action:
                reason = words(
                    reason, " ", self._say("drawn_once", name=self._vector(side), other=self._vector(action))
                )
        return Step(
            self._id("close", closing[0]),
            reason,
            (self._sum(step, closing), *(force_quantity(self._loading, action) for action in closing)),
            title=self._title(step),
            draws=tuple(map(side_part, sides)),
            lights=_lights(closing),
            locates=(*self._sides(closing), *self._with_opposites(closing)),
            uses=(*uses, factor_id("force")),
        )

    def _add(self, step: Add) -> Step:
        self._laid.add(step.finds)
        whole, link = self._vector(step.finds), step.finds.on
        first, second = map(self._vector, step.known)
        equation = (
            Member("", whole, link=link, lit=True),
            Member("=", first, 2, link=link),
            Member("+", second, 2, link=link),
        )
        return Step(
            self._id("add", step.finds),
            self._say("add", name=whole),
            (Terms(equation), force_quantity(self._loading, step.finds)),
            title=self._say("topic.polygon"),
            draws=(side_part(step.finds),),
            lights=_lights(step.known),
            locates=(*self._sides([step.finds]), *self._with_opposites([step.finds])),
            uses=self._ids(step.known),
        )

    def _sum(self, step: Polygon | Close, lit: Sequence[Action]) -> Line:
        """The polygon's equation, with the forces `lit` pointed out."""

        def term(action: Action, known: int, note: Words = ()) -> Member:
            return Member("+", self._vector(action), known, note, action.on, action in lit)

        known = [term(action, 2) for action in self._loading.acting(step.known)]
        if isinstance(step, Close):
            return Terms(summed([*known, term(step.finds, 0)]))
        notes = map(self._lines.direction_note, step.directions)
        first, last = (term(action, 1, note) for action, note in zip(step.finds, notes, strict=True))
        return Terms(summed([first, *known, last]))

    def _drawn(self, actions: Sequence[Action]) -> list[Action]:
        """Those that act, less the couples of known reactions that only move their forces aside."""

        def only_moves_aside(couple: Action) -> bool:
            force = replace(couple, couple=False)
            return force in actions and bool(stands_aside(self._loading, force))

        return [action for action in self._loading.acting(actions) if not (action.couple and only_moves_aside(action))]

    # Ids and words

    def _id(self, what: str, *actions: Action) -> str:
        return ".".join(("force", "-".join(self._group.links), what, *self._ids(actions)))

    def _ids(self, actions: Iterable[Action]) -> tuple[str, ...]:
        return tuple(action_id(self._loading, action) for action in actions)

    def _sides(self, actions: Iterable[Action]) -> tuple[str, ...]:
        return tuple(self._id("side", self._group.drawn(action)) for action in actions)

    def _with_opposites(self, actions: Sequence[Action]) -> tuple[str, ...]:
        """A reaction between two links of the group is found for both at once."""
        inner = [action for action in actions if action.pair and action.by in self._group.links]
        return self._ids([*actions, *(action.opposite for action in inner)])

    def _vector(self, action: Action) -> Words:
        return barred(self._loading.name(action))

    def _title(self, step: Polygon | Close) -> Words:
        """It names the link, if the polygon is that of one link of a group."""
        links = {action.on for action in (*step.known, *_closing(step))}
        if len(links) == len(self._group.links):
            return self._say("topic.polygon")
        return self._say("topic.polygon_of", link=links.pop())

    def _say(self, key: str, **values: Text) -> Words:
        return self._names.phrase(f"steps.{key}", **values)


def _closing(step: Polygon | Close) -> tuple[Action, ...]:
    return step.finds if isinstance(step, Polygon) else (step.finds,)


def _lights(actions: Sequence[Action]) -> tuple[Part, ...]:
    return tuple(part for action in actions for part in (force_part(action), link_part(action.on)))
