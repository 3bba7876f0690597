"""The chapter of force analysis: each group from the last, the driver, and the table of reactions."""

from __future__ import annotations

from dataclasses import replace
from typing import assert_never

from tmm_plans._drawing.display import Span
from tmm_plans._mechanism.structure import Hinge, Passive
from tmm_plans._solution.calculation import result
from tmm_plans._solution.expression import Quantity, found, on_paper
from tmm_plans._solution.wording import Text

from ...construction.equilibrium import Equilibrium
from ...construction.force_steps import Action, Add, Apply, Close, ForceStep, Moments, Polygon, Reverse, actions_found
from ...views.loading import Loading
from ..manuscript import Manuscript
from ..pictures import show
from ..plans.chapters import stage_title
from ..structure import pair_links, pair_place
from .reading import ForceReading
from .steps import write_step


def write_forces(note: Manuscript) -> None:
    study = note.study
    note.chapter("forces.title")
    friction = note.plain("loads:rough" if study.mechanism.has_friction else "loads:smooth")
    note.say("forces.method" if study.linkage.structure.groups else "forces.method_driver", friction=friction)
    example = note.names.action(Action("reaction", "2", pair=Hinge("", "2", "1")))
    note.say(f"forces.order.{note.names.notation.reaction_order}", name=example)
    note.add("forces.marks", tangential=note.names.notation.tangential)
    for index in study.analysed:
        loading = Loading(note.context, index)
        for group in study.linkage.force_plans:
            _write_group(ForceReading(note, loading, group))
        _write_reactions(note, loading)


def balancing(note: Manuscript, loading: Loading) -> tuple[Span, Quantity, str]:
    """From the force plans: a crank's moment with its sign, or the size of a slider's force; and its unit."""
    study = note.study
    couple = not study.mechanism.slides_in
    name = note.names.action(replace(study.drive, couple=couple))
    size = float(study.balancing[loading.index]) if loading.value(study.drive) else 0.0
    return name, found(name, size if couple else abs(size)), "moment" if couple else "force"


def _write_group(reading: ForceReading) -> None:
    note, group, index = reading.note, reading.group, reading.loading.index
    links, whole_group = "–".join(group.links), len(group.links) > 1
    note.section(stage_title(note, group.links), index)
    note.say(
        "pairs:free_link" if group.role == "link" else f"forces.{group.role}", links=links, scale=reading.lengths.stated
    )
    if any(isinstance(each, Passive) and each.links == group.links for each in note.study.linkage.structure.groups):
        note.add("pairs:slack")
    caption = note.plain("forces.group_figure" if whole_group else "forces.driver_figure", links=links)
    show(note, "group", reading.lengths, caption, index, group.links)
    steps = sorted(group.steps, key=lambda step: _rank(step, group))
    last_drawn = next((step for step in reversed(steps) if _is_on_plan(step)), None)
    for step in steps:
        write_step(step, reading)
        if note.study.drive in actions_found(step):
            _write_drive(reading)
        if step is last_drawn and reading.planned:
            caption = note.names.say("group_forces" if whole_group else "driver_forces", links=links)
            show(note, "force", reading.forces, caption, index, group.links)


def _rank(step: ForceStep, group: Equilibrium) -> int:
    """What is known stands first: the links' own loads, then what the groups solved before hand on."""
    match step:
        case Apply():
            return 0
        case Reverse():
            return 1 if step.finds in group.known else 2
        case Moments() | Polygon() | Close() | Add():
            return 2
        case _:
            assert_never(step)


def _is_on_plan(step: ForceStep) -> bool:
    """Whether the step is done by drawing on the force plan."""
    match step:
        case Polygon() | Close() | Add():
            return True
        case Apply() | Reverse() | Moments():
            return False
        case _:
            assert_never(step)


def _write_drive(reading: ForceReading) -> None:
    note, drive, pair = reading.note, reading.note.study.drive, reading.note.study.linkage.structure.driver_pair
    name, size, _ = balancing(note, reading.loading)
    if not size.size:
        return
    if not isinstance(pair, Hinge):
        note.say("forces.pushes" if note.study.balancing[reading.loading.index] > 0 else "forces.pulls", name=name)
        return
    if not drive.couple:
        arm = reading.arm(drive, pair.point)
        drawn = on_paper((reading.loading.arm_name(drive),), abs(arm) / reading.lengths.mu)
        note.say("forces.drive_moment")
        note.explain(name, size.size, reading.lengths.true(reading.size(drive) * drawn).signed(arm), "moment")
    note.say("forces.drive_sense", name=name, sense=note.sense(size.size))


def _write_reactions(note: Manuscript, loading: Loading) -> None:
    study = note.study
    reactions = [a for group in study.linkage.force_plans for a in group.found if a.part == "whole" and not a.couple]
    rows: list[list[Text]] = [[note.plain(f"forces.column.{name}") for name in ("pair", "links", "reaction", "size")]]
    for pair in study.linkage.structure.pairs:
        action = next(action for action in reactions if action.pair == pair)
        name = loading.name(action)
        size = result(note.names, found(name, abs(loading.value(action))))
        rows.append([pair_place(note, pair), pair_links(pair), name, size])
    note.section(note.plain("forces.reactions"), loading.index)
    note.say("forces.summary", table=note.next_table)
    note.table(note.titled(note.plain("forces.reactions"), loading.index), rows)
