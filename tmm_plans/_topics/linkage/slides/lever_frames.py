"""The frames that teach Zhukovsky's lever: the turned plan, each load at its image, and the one sum of moments."""

from __future__ import annotations

from collections.abc import Iterator

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._geometry.vectors import cross
from tmm_plans._solution.lesson import Frame, stated
from tmm_plans._solution.steps import Member, Step, summed

from ..construction.lever import TURN, LeverLoad
from ..construction.plan_steps import POLE, Spot
from ..views.lever import acting_loads, comparison, load_name
from ..views.loading import Loading, force_part
from ..views.names import barred
from ..views.plan_lines import PlanLines
from ..views.posed import link_part
from .force_frames import explain_load


def lever_frames(loading: Loading) -> Iterator[Step]:
    study, names = loading.context.study, loading.context.names
    acting, drive, pole = acting_loads(loading), study.linkage.lever.balancing, names.pole(False)
    reason = names.phrase(f"steps.lever.turn_{names.notation.lever_turns}", pole=pole)
    if not study.mechanism.driver.speed:
        reason = words(reason, " ", names.say("unit_speed"), ".")
    if second := study.mechanism.second:
        reason = words(reason, " ", names.say("held", link=second.link), ".")
    yield Frame(names.phrase("steps.topic.lever"), reason)
    # The second force of a couple goes with the first.
    loads = [load for load in acting if not load.base or load.spot == load.base.spot]
    yield from (_carry(loading, load, acting[load], load is drive) for load in loads)
    terms = [term for load in loads if (term := _moment(loading, load, acting[load], load is drive))]
    heading = Member("", words(Span("ΣM", pole.base + pole.sub), " = 0", ":" * bool(terms)))
    yield Frame(
        names.phrase("steps.topic.moments"),
        names.phrase("steps.lever.balance", pole=pole),
        ((heading, *summed(terms)),),
        tuple(force_part(load.action, "arm") for load in loads),
    )
    found = [names.equals(load_name(loading, drive), abs(acting.get(drive, 0)), "force")] if drive.base else []
    yield Frame(
        names.phrase("steps.topic.result"),
        names.phrase("steps.lever.result_crank" if drive.base else "steps.lever.result"),
        tuple(map(stated, [*found, *comparison(loading)])),
        lights=(force_part(drive.action), link_part(drive.action.on)),
    )


def _carry(loading: Loading, load: LeverLoad, value: complex, sought: bool) -> Step:
    names, action, name = loading.context.names, load.action, load_name(loading, load)
    cast: dict[str, Span | Words] = {"name": name, "image": _image(loading, load.spot), "couple": loading.name(action)}
    equations = [] if sought else [stated(loading.equals(action))]
    if sought:
        key = "drive"
    elif load.base:
        key, cast["other"] = "couple", _image(loading, load.base.about)
        length = Span("l", (load.base.about.point + load.base.spot.point).replace("_", ""))
        size = names.equals(Span(""), abs(value), "force")[1:]
        equations.append(stated(words(name, " = |", loading.name(action), "| / ", length, size)))
    elif load.spot:
        key, cast["name"] = "force", barred(name)
        equations[:0] = [stated(rule)] if (rule := explain_load(loading, action)[1]) else []
    else:
        key = "moment"
    topic = names.phrase("steps.topic.drive" if sought else "steps.topic.loads", link=action.on)
    reason = names.phrase(f"steps.lever.{key}", **cast)
    return Frame(topic, reason, tuple(equations), (force_part(action),), (link_part(action.on),))


def _moment(loading: Loading, load: LeverLoad, value: complex, sought: bool) -> Member | None:
    names, plan = loading.context.names, loading.context.study.virtual_velocities
    if not load.spot:  # M and ω carry their signs
        by = names.mu.over_sign
        moment, arm = 1.0, words(Span("ω", load.action.on), by, names.factor("velocity"))
    else:
        span = complex((plan.image[load.spot] - plan.image[load.base.about if load.base else POLE])[loading.index])
        moment = cross(TURN * span, value)
        fastest = max(abs(image[loading.index]) for image in plan.image.values())
        if abs(moment) <= 1e-7 * abs(value) * fastest:
            return None
        arm = words(loading.arm_name(load.action))
        if load.base:
            arm = words("(", _image(loading, load.base.about), _image(loading, load.spot), ")")
    return Member(
        "+" if moment > 0 else "−", words(load_name(loading, load), "·", arm), link=load.action.on, lit=sought
    )


def _image(loading: Loading, spot: Spot | None) -> Span:
    names = loading.context.names
    return names.image(spot) if spot and spot not in PlanLines(loading.context, False).fixed else names.pole(False)
