"""Zhukovsky's lever, and its result beside that of the force plans."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.display import Circle, Part, Pen, Span, View, Words, words
from tmm_plans._drawing.draft import Draft
from tmm_plans._drawing.lanes import Lanes
from tmm_plans._drawing.panel import Panel, PanelInk, RunningText
from tmm_plans._drawing.symbols import PIN, cut
from tmm_plans._drawing.vector_plan import covered, draw_points
from tmm_plans._geometry.vectors import extent_of, middle_of

from ..construction.lever import TURN, LeverLoad
from ..construction.plan_steps import POLE, Node
from .annotations import round_about, turning_arc
from .context import tidy
from .loading import Loading, arm_lanes, draw_arms, force_arrow, force_part
from .names import barred
from .plan_lines import PlanLines


def lever_panel(loading: Loading, lines: PlanLines) -> Panel:
    context, study = loading.context, loading.context.study
    # Turning the forces one way is the same as turning the plan the other.
    turn = TURN if context.names.notation.lever_turns == "plan" else 1
    return Panel(
        View("lever", (), study.timing.names[loading.index]),
        context.heading("lever", loading.index if len(study.analysed) > 1 else None),
        context.scale_line("velocity"),
        lambda mu: PanelInk(
            _draw(loading, lines, lines.images(study.virtual_velocities, loading.index, turn / mu), turn)
        ),
        extent_of(lines.images(study.virtual_velocities, loading.index, turn).values()),
        (9 * context.heights.name + 12) * (1 + 1j),
        _notes(loading),
    )


def load_name(loading: Loading, load: LeverLoad) -> Span:
    """The two forces that stand for a couple are F′ and F″, with the couple's index."""
    name = loading.name(load.action)
    if not (load.action.couple and load.base):
        return name
    return replace(name, base=loading.context.names.notation.force + ("′" if load.spot == load.base.spot else "″"))


def acting_loads(loading: Loading) -> dict[LeverLoad, complex]:
    study = loading.context.study
    values = {load: complex(value[loading.index]) for load, value in study.lever.value.items()}
    drive = study.linkage.lever.balancing
    return {
        load: value
        for load, value in values.items()
        if value and loading.value(study.drive if load is drive else load.action)
    }


def _draw(loading: Loading, lines: PlanLines, at: dict[Node, complex], turn: complex) -> Draft:
    context, draft, lanes = loading.context, Draft(), Lanes(0)
    bars = [((at[vector.tail], at[vector.head]), vector.part()) for vector in lines.vectors]
    bars += [((at[start], at[end]), lines.side_part(end)) for start, end in lines.sides]
    for bar, part in sorted(bars, key=lambda bar: -abs(bar[0][1] - bar[0][0])):
        if not covered(bar, lanes):
            lanes.occupy([bar])
            with draft.showing(part):
                for piece in cut(bar, [(0j, PIN)]):
                    draft.line(*piece, Pen.MAIN)
    with draft.showing(Part("pivot", POLE)):
        draft.add(Circle(0j, PIN, Pen.VECTOR))
    forces, acting = [], acting_loads(loading)
    for load, value in acting.items():
        if load.spot:
            place, force = at[load.spot], value * turn / TURN
            clear = PIN if abs(place) < 0.3 else 0.0
            with draft.showing(force_part(load.action)):
                force_arrow(draft, context, barred(load_name(loading, load)), place, force, clear, Pen.VECTOR)
            forces += [] if load.base else [(load.action, place, force)]
    arms = arm_lanes()
    arms.occupy([*lanes.taken, *((label.at, label.to) for label in draft.labels if label.to is not None)])
    draw_arms(draft, loading, 0j, forces, arms)
    for load, value in acting.items():
        if not load.spot:
            name, where = words(load_name(loading, load)), round_about(0j, [10, 14, 18])
            with draft.showing(force_part(load.action)):
                turning_arc(draft, name, context.heights.name, value.real, where, Pen.VECTOR, 20)
    middle = middle_of(at[node] for node in [POLE, *lines.nodes])
    draw_points(draft, lines.named_points(at), context.heights.name, middle, PIN)
    draft.add(*lines.marks(at))
    return draft


def _notes(loading: Loading) -> list[RunningText]:
    study = loading.context.study
    names, drive = loading.context.names, study.linkage.lever.balancing
    couples = [
        words(
            load_name(loading, load),
            " = ",
            names.equals(load_name(loading, replace(load, spot=load.base.about)), abs(value), "force"),
        )
        for load, value in acting_loads(loading).items()
        if load.base and load.action.couple and load.spot == load.base.spot
    ]
    if drive.base:
        couples.append(names.equals(load_name(loading, drive), abs(acting_loads(loading).get(drive, 0)), "force"))
    unit_speed = [] if study.mechanism.driver.speed else [RunningText((words(names.say("unit_speed")),))]
    if second := study.mechanism.second:
        unit_speed.append(RunningText((words(names.say("held", link=second.link)),)))
    return [*unit_speed, RunningText(tuple(couples)), *(RunningText((line,)) for line in comparison(loading))]


def comparison(loading: Loading) -> list[Words]:
    study, index, names = loading.context.study, loading.index, loading.context.names
    drive = study.linkage.lever.balancing
    quantity = "force" if study.mechanism.slides_in else "moment"
    name = names.action(replace(drive.action, couple=quantity == "moment"))
    by_lever = by_plans = 0.0
    if loading.value(study.drive):
        by_lever, by_plans = float(study.lever.balancing[index]), float(study.balancing[index])
    gap = abs(tidy(by_lever - by_plans, 10 * abs(by_plans)) / (by_plans or 1))
    return [
        words(names.say("by_lever"), names.equals(name, by_lever, quantity)),
        words(names.say("by_plans"), names.equals(name, by_plans, quantity)),
        words(names.say("discrepancy"), f"Δ = {names.number(100 * gap, 2)} %"),
    ]
