"""What the note says of each kind of step of the force analysis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

from tmm_plans._drawing.display import words
from tmm_plans._mechanism.structure import by_number
from tmm_plans._solution.calculation import equated, result, side_by_side
from tmm_plans._solution.wording import Text
from tmm_plans._solution.working import all_equal

from ...construction.force_steps import Action, Add, Apply, Close, ForceStep, Moments, Polygon, Reverse
from ..plans.equations import added, underlined
from ..plans.reading import direction_words
from .loads import write_load
from .moments import body_words, write_moments
from .reading import ForceReading


def write_step(step: ForceStep, reading: ForceReading) -> None:
    match step:
        case Apply():
            write_load(step.finds, reading)
        case Reverse():
            _reverse(step, reading)
        case Moments():
            write_moments(step, reading)
        case Polygon():
            _polygon(step, reading)
        case Close():
            _close(step, reading)
        case Add():
            _add(step, reading)
        case _:
            assert_never(step)


def _reverse(step: Reverse, reading: ForceReading) -> None:
    note, action, size = reading.note, step.finds, reading.size(step.finds)
    name, other = reading.loading.name(action), reading.loading.name(action.opposite)
    if action.couple:
        if size.size:
            value = note.equals(words(name, "\u00a0=\u00a0−", other), size, "moment")
            note.say("forces.reverse_couple", by=action.by, on=action.on, value=value)
    elif size.size:
        note.say("forces.reverse", by=action.by, on=action.on)
        opposite = equated((reading.vector(action),), ("−", reading.vector(action.opposite)))
        amount = result(note.names, size)
        note.equation(side_by_side(opposite, equated((name,), (other,), (amount,))))
        if reading.planned and (inner := reading.group.drawn(action)) in dict(reading.group.inner):
            note.say("forces.drawn_once", name=reading.vector(inner))
    else:
        note.say("forces.no_reverse", by=action.by, on=action.on, name=name, other=other)


def _polygon(step: Polygon, reading: ForceReading) -> None:
    note, (first, last), known = reading.note, step.finds, reading.loading.acting(step.known)
    if not _balance(reading, [first], known, [last]):
        return
    ways = [direction_words(note, direction) for direction in step.directions]
    note.add("forces.polygon", first=reading.vector(first), one=ways[0], last=reading.vector(last), other=ways[1])
    _read(reading, step.finds)


def _close(step: Close, reading: ForceReading) -> None:
    if _balance(reading, [], reading.loading.acting(step.known), [step.finds]):
        reading.note.add("forces.close", name=reading.vector(step.finds))
        _read(reading, [step.finds])


def _add(step: Add, reading: ForceReading) -> None:
    note, parts = reading.note, reading.loading.acting(step.known)
    name = reading.loading.name(step.finds)
    if len(parts) > 1:
        note.say("forces.add")
        note.equation(equated((reading.vector(step.finds),), added(map(reading.vector, parts))))
        _read(reading, [step.finds])
    else:
        equal = all_equal([name, *map(reading.loading.name, parts)])
        note.say("forces.whole", value=note.equals(equal, reading.size(step.finds), "force"))


def _balance(reading: ForceReading, before: list[Action], known: list[Action], after: list[Action]) -> bool:
    """Writes ΣF = 0, and tells whether there is anything to draw. A lone unknown has not even its line known."""
    note, unknown = reading.note, [*before, *after]
    body = body_words(note, by_number({action.on for action in [*known, *unknown]}))
    if not known:
        names = all_equal([*map(reading.loading.name, unknown), "0"])
        note.say("forces.unloaded", body=body, zeros=names)
        return False
    sought = [underlined(reading.loading.name(a), False) if before else reading.vector(a) for a in unknown]
    vectors = [*sought[: len(before)], *(underlined(reading.loading.name(a), True) for a in known), sought[-1]]
    note.say("forces.balance", body=body)
    note.equation(equated(added(vectors), ("0",)))
    if not reading.planned:
        reading.planned = True
        _write_sides(reading)
    return True


def _write_sides(reading: ForceReading) -> None:
    """The forces that are known before the plan is drawn, and their lengths on it."""
    note, group = reading.note, reading.group
    by_moments = [step.finds for step in group.steps if isinstance(step, Moments)]
    sides = reading.loading.acting(action for action in group.chain if action in (*group.known, *by_moments))
    largest = max(sides, key=lambda action: reading.size(action).size)
    note.say("forces.scale", scale=reading.forces.stated)
    note.explain_as(reading.side(largest), reading.forces.drawn(reading.size(largest)))
    if len(sides) == 1:
        return
    note.say("forces.sides", table=note.next_table)
    if any(reading.side(action).size < 1 for action in sides):
        note.add("forces.tiny")
    rows: list[list[Text]] = [[note.plain(f"forces.column.{name}") for name in ("force", "size", "side", "length")]]
    for action in sides:
        size, length = (
            result(note.names, replace(each, unit="")) for each in (reading.size(action), reading.side(action))
        )
        rows.append([reading.loading.name(action), size, reading.side_name(action), length])
    key = "forces.sides_group" if len(group.links) > 1 else "forces.sides_link"
    note.table(note.titled(note.plain(key, links="–".join(group.links)), reading.loading.index), rows)


def _read(reading: ForceReading, actions: Sequence[Action]) -> None:
    for action in actions:
        if reading.loading.value(action):
            reading.note.explain_as(reading.size(action), reading.forces.true(reading.side(action)))
        else:
            reading.note.state([reading.loading.name(action)], 0, "force")
