"""The steps that teach Zhukovsky's lever: the turned plan, each load at its image, and the one sum of moments."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.display import Span, words
from tmm_plans._geometry.vectors import cross
from tmm_plans._solution.expression import Quantity, Size, explained, found
from tmm_plans._solution.steps import Line, Member, Step, Terms, Written, summed
from tmm_plans._solution.wording import Text

from .. import formulas
from ..construction.lever import TURN, LeverLoad
from ..construction.plan_steps import POLE, Spot
from ..views.lever import acting_loads, comparison, load_name
from ..views.loading import Loading, force_part
from ..views.names import barred
from ..views.plan_lines import PlanLines
from ..views.posed import link_part
from .ids import action_id, id_of, plainly_named, point_id
from .lines import stating, value_only, with_formula
from .loads import known_load
from .plan_statements import PlanStatements

_PLAN, _BALANCE = "lever.plan", "lever.balance"


def lever_steps(loading: Loading) -> list[Step]:
    teacher = _LeverTeacher(loading)
    return [teacher.plan(), *map(teacher.carry, teacher.loads), teacher.balance(), teacher.result()]


class _LeverTeacher:
    def __init__(self, loading: Loading) -> None:
        self._loading, self._study, self._names = loading, loading.context.study, loading.context.names
        self._lines = PlanLines(loading.context, accelerations=False)
        self._acting = acting_loads(loading)
        self._drive = self._study.linkage.lever.balancing
        self._pole = self._names.pole(False)
        # The second force of a couple goes with the first.
        self.loads = [load for load in self._acting if not load.base or load.spot == load.base.spot]

    def plan(self) -> Step:
        names, mechanism = self._names, self._study.mechanism
        reason = names.phrase(f"steps.lever.turn_{names.notation.lever_turns}", pole=self._pole)
        if not mechanism.driver.speed:
            reason = words(reason, " ", names.say("unit_speed"), ".")
        if mechanism.second:
            reason = words(reason, " ", names.say("held", link=mechanism.second.link), ".")
        points = tuple(point_id(self._lines, node) for node in self._lines.ids)
        return Step(_PLAN, reason, title=names.phrase("steps.topic.lever"), locates=(_PLAN,), uses=points)

    def carry(self, load: LeverLoad) -> Step:
        """Puts a load on the lever."""
        names, action, name = self._names, load.action, load_name(self._loading, load)
        cast: dict[str, Text] = {"name": name, "image": self._image(load.spot), "couple": self._loading.name(action)}
        lines: list[Line] = []
        uses: tuple[str, ...] = (_PLAN,)
        if load is self._drive:
            key = "drive"
        else:
            known = known_load(self._loading, action)
            lines.append(value_only(names, known.quantity))
            uses += known.uses
            if load.base:
                key, cast["other"] = "couple", self._image(load.base.about)
                rule = formulas.force_of_couple(Size(known.quantity), PlanStatements(self._lines).length(load.base))
                lines.append(with_formula(names, explained(self._force(load), rule)))
            elif load.spot:
                key, cast["name"] = "force", barred(name)
                if known.rule:
                    lines.insert(0, known.rule)
            else:
                key = "moment"
        return Step(
            self._id(load),
            names.phrase(f"steps.lever.{key}", **cast),
            tuple(lines),
            title=names.phrase("steps.topic.drive" if load is self._drive else "steps.topic.loads", link=action.on),
            draws=(force_part(action),),
            lights=(link_part(action.on),),
            locates=(self._id(load),),
            uses=uses,
        )

    def balance(self) -> Step:
        terms = [term for load in self.loads if (term := self._moment(load))]
        heading = Member("", words(Span("ΣM", self._pole.base + self._pole.sub), " = 0", ":" if terms else ""))
        return Step(
            _BALANCE,
            self._names.phrase("steps.lever.balance", pole=self._pole),
            (Terms((heading, *summed(terms))),),
            title=self._names.phrase("steps.topic.moments"),
            draws=tuple(force_part(load.action, "arm") for load in self.loads),
            locates=(_BALANCE,),
            uses=tuple(map(self._id, self.loads)),
        )

    def result(self) -> Step:
        """The balancing load, held against that of the force plans."""
        drive = self._drive
        by_lever, *against_plans = comparison(self._loading)
        force = [self._force(drive)] if drive.base else []
        return Step(
            "lever.result",
            self._names.phrase("steps.lever.result_crank" if drive.base else "steps.lever.result"),
            (*force, stating(self._balancing(), by_lever), *map(Written, against_plans)),
            title=self._names.phrase("steps.topic.result"),
            lights=(force_part(drive.action), link_part(drive.action.on)),
            uses=(_BALANCE, action_id(self._loading, self._study.drive)),
        )

    def _force(self, load: LeverLoad) -> Quantity:
        """The force that stands on the lever for a couple, or for the drive of a crank."""
        key = "lever." + id_of(load_name(plainly_named(self._loading), load))
        return found(load_name(self._loading, load), abs(self._acting.get(load, 0)), "force", key)

    def _balancing(self) -> Quantity:
        """The moment on a crank, or the force on a sliding driver."""
        action = replace(self._drive.action, couple=not self._study.mechanism.slides_in)
        size = self._study.lever.balancing[self._loading.index] if self._drive in self._acting else 0.0
        key = "lever." + action_id(self._loading, action)
        return found(self._loading.name(action), size, "moment" if action.couple else "force", key)

    def _moment(self, load: LeverLoad) -> Member | None:
        """A load's term in the sum, or None if it has no arm."""
        loading, names, plan = self._loading, self._names, self._study.virtual_velocities
        if not load.spot:  # M and ω carry their signs
            moment, arm = 1.0, words(Span("ω", load.action.on), names.mu.over_sign, names.factor("velocity"))
        else:
            about, value = load.base.about if load.base else POLE, self._acting[load]
            moment = cross(TURN * complex((plan.image[load.spot] - plan.image[about])[loading.index]), value)
            fastest = max(abs(image[loading.index]) for image in plan.image.values())
            if abs(moment) <= 1e-7 * abs(value) * fastest:
                return None
            if load.base:
                arm = words("(", self._image(about), self._image(load.spot), ")")
            else:
                arm = words(loading.arm_name(load.action))
        term = words(load_name(loading, load), "·", arm)
        return Member("+" if moment > 0 else "−", term, link=load.action.on, lit=load is self._drive)

    def _image(self, spot: Spot | None) -> Span:
        return self._names.image(spot) if spot and spot not in self._lines.fixed else self._pole

    def _id(self, load: LeverLoad) -> str:
        return f"lever.carry.{action_id(self._loading, load.action)}"
