"""The forces of one position as quantities, and how each of the known ones comes about."""

from __future__ import annotations

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity, explained, found, given
from tmm_plans._solution.steps import Written, rule_of
from tmm_plans._solution.wording import lettered
from tmm_plans._words.catalogue import say

from .. import formulas
from ..construction.force_steps import Action
from ..construction.plan_steps import Spot
from ..views.context import rate_of
from ..views.loading import Loading, friction_kind
from ..views.names import barred
from ..views.plan_lines import PlanLines
from .ids import action_id, point_id


@record
class KnownLoad:
    """A load, or the reaction of a group that is solved already."""

    quantity: Quantity
    reason: Words
    rule: Written | None = None
    uses: tuple[str, ...] = ()  # besides the quantities in its formula


def force_quantity(loading: Loading, action: Action) -> Quantity:
    """A couple has its sign, and a force its size."""
    name, value, key = loading.name(action), loading.value(action), action_id(loading, action)
    if action.couple:
        return found(name, value.real, "moment", key)
    return found(name, abs(value), "force", key)


def known_load(loading: Loading, action: Action) -> KnownLoad:
    study = loading.context.study
    link, name = study.mechanism.links[action.on], loading.name(action)
    quantity, reason = force_quantity(loading, action), _reason(loading, action)
    mass = given(Span("m", action.on), link.mass, "mass")
    if action.kind == "weight":
        weight = explained(quantity, formulas.weight(mass, given(Span("g"), study.mechanism.gravity, "acceleration")))
        return KnownLoad(weight, reason, rule_of(weight))
    if action.kind == "inertia" and action.couple:
        inertia = given(Span("J", "S" + action.on), link.inertia, "inertia")
        epsilon = found(Span("ε", action.on), rate_of(study.accelerations, action.on, loading.index), "epsilon")
        couple = explained(quantity, formulas.inertia_couple(inertia, epsilon))
        return KnownLoad(couple, reason, rule_of(couple))
    if action.kind == "inertia":
        assert action.point
        centre = lettered(action.point)
        rule = words(barred(name), " = −", mass.name, "·", barred(Span("a", centre.base + centre.sub)))
        image = point_id(PlanLines(loading.context, accelerations=True), Spot(action.point))
        return KnownLoad(quantity, reason, Written(rule), (mass.id, image))
    if action.pair:
        own, opposite = (_vector_name(loading, each) for each in (action, action.opposite))
        return KnownLoad(
            quantity, reason, Written(words(own, " = −", opposite)), (action_id(loading, action.opposite),)
        )
    return KnownLoad(quantity, reason)


def _vector_name(loading: Loading, action: Action) -> Words:
    name = loading.name(action)
    return words(name) if action.couple else barred(name)


def _reason(loading: Loading, action: Action) -> Words:
    names, name, link = loading.context.names, loading.name(action), action.on
    point = lettered(action.point or "")
    if action.kind == "load":
        load = loading.context.study.mechanism.loads[action.number]
        if load.friction:
            key = f"loads.step.{friction_kind(load)}"
            return names.phrase(key, name=name, link=link, point=point, slider=load.axes)
        if load.stroke:
            stroke = say(names.language, f"loads.note.column.{load.stroke}").lower()
            return names.phrase("loads.step.gas", name=name, link=link, stroke=stroke)
    key = f"{action.kind}_couple" if action.couple and not action.pair else action.kind
    return names.phrase(f"steps.load.{key}", name=name, link=link, point=point, by=action.by if action.pair else "")
