"""The known loads on a link: its weight, its inertia, and the task's own loads."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words
from tmm_plans._mechanism.model import FRAME, Load
from tmm_plans._solution.expression import PI, Expression, Square, found, given, whole
from tmm_plans._solution.rounding import to_decimals
from tmm_plans._solution.wording import lettered

from ... import formulas
from ...construction.force_steps import Action
from ...construction.plan_steps import Spot
from ...views.loading import friction_kind
from ..data.loads import bore_of, place_in_diagram
from .reading import ForceReading


def write_load(action: Action, reading: ForceReading) -> None:
    if action.kind == "load":
        _task_load(action, reading)
    elif action.kind == "weight":
        _weight(action, reading)
    elif action.couple:
        _inertia_couple(action, reading)
    else:
        _inertia_force(action, reading)


def _weight(action: Action, reading: ForceReading) -> None:
    note, mechanism = reading.note, reading.note.study.mechanism
    note.say("loads.weight", link=action.on)
    weight = formulas.weight(
        given(Span("m", action.on), mechanism.links[action.on].mass), given(Span("g"), mechanism.gravity)
    )
    solved = abs(note.study.forces.value[action][reading.loading.index])  # even one that is lost among the other forces
    note.explain(reading.loading.name(action), solved, weight, "force")


def _inertia_force(action: Action, reading: ForceReading) -> None:
    assert action.point
    note, study, spot = reading.note, reading.note.study, Spot(action.point)
    name = note.names.absolute(spot, accelerations=True)
    if not reading.loading.value(action):
        note.say("loads.no_inertia_force", link=action.on, acceleration=name)
        return
    note.say("loads.inertia_force", link=action.on, point=lettered(action.point), acceleration=replace(name, bar=True))
    acceleration = found(name, abs(study.accelerations.image[spot][reading.loading.index]))
    mass = given(Span("m", action.on), study.mechanism.links[action.on].mass)
    note.explain_as(reading.size(action), mass * acceleration)


def _inertia_couple(action: Action, reading: ForceReading) -> None:
    note, study, name = reading.note, reading.note.study, Span("ε", action.on)
    if not (size := reading.size(action).size):
        note.say("loads.no_inertia_couple", link=action.on, rate=name)
        return
    note.say("loads.inertia_couple", link=action.on, rate=name, sense=note.sense(size))
    inertia = given(Span("J", f"S{action.on}"), study.mechanism.links[action.on].inertia)
    rate = given(name, study.accelerations.rate[action.on][reading.loading.index])
    note.explain_as(reading.size(action), formulas.inertia_couple(inertia, rate))


def _task_load(action: Action, reading: ForceReading) -> None:
    note, value = reading.note, reading.loading.value(action)
    load, name = note.study.mechanism.loads[action.number], reading.loading.name(action)
    unit = "moment" if action.couple else "force"
    if not value:
        others = (other for other in reading.group.known if other.kind == "load" and other.on == action.on)
        if action == next(others) and not reading.loading.acting(others):
            note.say("loads.idle", link=action.on)
        return
    if load.diagram or load.area:
        _varying(action, load, reading)
    else:
        note.say(f"loads.given_{unit}", link=action.on, value=note.equals(name, reading.size(action), unit))
    if load.friction:
        note.add(f"loads:opposes.{friction_kind(load)}", point=lettered(load.at or ""), slider=load.axes)
    elif load.axes != FRAME:
        note.add("loads:turned", angle=note.number(to_decimals(math.degrees(cmath.phase(value)), 1) % 360) + "°")


def _varying(action: Action, load: Load, reading: ForceReading) -> None:
    """A load that is read off a diagram, or is a pressure, or both."""
    note, name, unit = reading.note, reading.loading.name(action), "moment" if action.couple else "force"
    now = note.study.loads[action.number][reading.loading.index]
    factor = given(Span("k"), float(abs(now) if load.friction else now) / load.size)
    by_factor = bool(load.diagram) and not load.in_units
    if not load.area:
        full = replace(name, sup="0")
    elif load.in_units:
        full = Span("p", load.link)
    else:
        full = Span("p", "0" if by_factor else "")
    if load.area:
        note.say("loads.varying_pressure" if by_factor else "loads.pressure", link=action.on, full=full)
    else:
        note.say(f"loads.varying_{unit}" if by_factor else "loads:from_diagram", link=action.on, full=full)
    stated = math.copysign(load.size, now * factor.size) if action.couple else abs(load.size) / (load.area or 1)
    size: Expression = given(full, stated)
    if by_factor:
        _read_off(action, load, reading, note.equals("k", factor, ""))
        size = (factor if action.couple else abs(factor)) * size
    elif load.area and load.diagram:
        size = abs(found(full, factor.size * stated))
        _read_off(action, load, reading, note.equals(full, found(full, factor.size * stated), "pascal"))
    elif load.diagram:
        _read_off(action, load, reading, note.equals(name, reading.size(action), unit))
    if not action.couple and factor.size * load.size < 0:
        note.add("loads:vacuum" if load.indicator else "loads.reversed")
    if load.area:
        note.add("loads.in_pascals", bore=note.equals(Span("d", load.link), bore_of(load), "length"))
        note.explain_as(reading.size(action), size * (PI * Square(bore_of(load)) / whole(4)))
    elif by_factor:
        note.add("loads.then")
        note.explain_as(reading.size(action), size)


def _read_off(action: Action, load: Load, reading: ForceReading, value: Words) -> None:
    note, stroke = reading.note, reading.note.study.strokes[action.number]
    share = float(stroke.fraction(note.study.timing.coordinates)[reading.loading.index])
    along = round(1 - share if load.from_end else share, 9) * (1 if load.over == "stroke" else stroke.length)
    place = place_in_diagram(note, load, along)
    if load.stroke:
        name = note.plain(f"loads:column.{load.stroke}").lower()
        note.add(f"loads:read.{load.over}_head", stroke=name, share=place, factor=value)
    elif load.over == "stroke" and not load.from_end:
        note.add("loads.diagram", share=place, factor=value)
    else:
        note.add(f"loads:read.{load.over}_{'end' if load.from_end else 'start'}", share=place, factor=value)
