"""The known loads on a link: its weight, its inertia, and the task's own loads."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

from tmm_plans._drawing.display import Span
from tmm_plans._mechanism.model import FRAME, Load
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.rounding import to_decimals
from tmm_plans._solution.wording import lettered

from ...construction.force_steps import Action
from ...construction.plan_steps import Spot
from ...views.loading import friction_kind
from ...worked.forces import Applying
from ...worked.loads import KnownLoad, Varying, bore_of
from ..data.loads import place_in_diagram
from .reading import ForceReading


def write_load(worked: Applying, reading: ForceReading) -> None:
    note, action, quantity = reading.note, worked.load.action, worked.load.quantity
    if action.kind == "load":
        _task_load(worked, reading)
        return
    if action.kind == "weight":
        note.say("loads.weight", link=action.on)
    elif action.point:
        acceleration = note.names.absolute(Spot(action.point), accelerations=True)
        if quantity.size:
            point, vector = lettered(action.point), replace(acceleration, bar=True)
            note.say("loads.inertia_force", link=action.on, point=point, acceleration=vector)
        else:
            note.say("loads.no_inertia_force", link=action.on, acceleration=acceleration)
    elif quantity.size:
        note.say("loads.inertia_couple", link=action.on, rate=Span("ε", action.on), sense=note.sense(quantity.size))
    else:
        note.say("loads.no_inertia_couple", link=action.on, rate=Span("ε", action.on))
    if quantity.size:
        note.find(quantity)
    note.identify(worked.move)


def _task_load(worked: Applying, reading: ForceReading) -> None:
    note, action, quantity = reading.note, worked.load.action, worked.load.quantity
    load, value = note.study.mechanism.loads[action.number], reading.loading.value(action)
    if not value:
        others = (other for other in reading.group.known if other.kind == "load" and other.on == action.on)
        if action == next(others) and not reading.loading.acting(others):
            note.say("loads.idle", link=action.on)
        return
    if worked.load.varying:
        _varying(worked.load, worked.load.varying, reading)
    else:
        note.say(f"loads.given_{quantity.unit}", link=action.on, value=quantity)
    note.identify(worked.move)
    if load.friction:
        note.add(f"loads:opposes.{friction_kind(load)}", point=lettered(load.at or ""), slider=load.axes)
    elif load.axes != FRAME:
        note.add("loads:turned", angle=note.number(to_decimals(math.degrees(cmath.phase(value)), 1) % 360) + "°")


def _varying(known: KnownLoad, varying: Varying, reading: ForceReading) -> None:
    note, action, quantity = reading.note, known.action, known.quantity
    load = note.study.mechanism.loads[action.number]
    if load.area:
        key = "loads.varying_pressure" if varying.by_factor else "loads.pressure"
    else:
        key = f"loads.varying_{quantity.unit}" if varying.by_factor else "loads:from_diagram"
    note.say(key, link=action.on, full=varying.full)
    if varying.read:
        _read_off(action, load, reading, varying.read)
    if varying.is_reversed:
        note.add("loads:vacuum" if load.indicator else "loads.reversed")
    if quantity.formula:
        if load.area:
            note.add("loads.in_pascals", bore=bore_of(load))
        else:
            note.add("loads.then")
        note.find(quantity)


def _read_off(action: Action, load: Load, reading: ForceReading, value: Quantity) -> None:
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
