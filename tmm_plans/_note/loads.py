"""The known loads on a link: its weight, its inertia, and the task's own loads."""

from __future__ import annotations

from dataclasses import replace

from .._construction.force_steps import Action
from .._construction.plan_steps import Spot
from .._drawing.display import Span
from .._views.names import lettered
from .data import bore_of
from .expression import PI, Expression, Square, found, given, whole
from .force_reading import ForceReading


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
    weight = given(Span("m", action.on), mechanism.links[action.on].mass) * given(Span("g"), mechanism.gravity)
    note.calculate(reading.loading.name(action), weight, "force")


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
    note.calculate(reading.loading.name(action), mass * acceleration, "force")


def _inertia_couple(action: Action, reading: ForceReading) -> None:
    note, study, name = reading.note, reading.note.study, Span("ε", action.on)
    if not (size := reading.size(action).size):
        note.say("loads.no_inertia_couple", link=action.on, rate=name)
        return
    note.say("loads.inertia_couple", link=action.on, rate=name, sense=note.sense(size))
    inertia = given(Span("J", f"S{action.on}"), study.mechanism.links[action.on].inertia)
    rate = given(name, study.accelerations.rate[action.on][reading.loading.index])
    note.calculate(reading.loading.name(action), -(inertia * rate), "moment")


def _task_load(action: Action, reading: ForceReading) -> None:
    note, study, index = reading.note, reading.note.study, reading.loading.index
    load, name = study.mechanism.loads[action.number], reading.loading.name(action)
    unit = "moment" if action.couple else "force"
    if not reading.loading.value(action):
        others = (other for other in reading.group.known if other.kind == "load" and other.on == action.on)
        if action == next(others) and not reading.loading.acting(others):
            note.say("loads.idle", link=action.on)
        return
    factor = given(Span("k"), float(study.loads[action.number][index]) / load.size)
    if not load.diagram and not load.area:
        note.say(f"loads.given_{unit}", link=action.on, value=note.equals(name, reading.size(action), unit))
        return
    full = Span("p", "0" * bool(load.diagram)) if load.area else replace(name, sup="0")
    if load.area:
        note.say("loads.varying_pressure" if load.diagram else "loads.pressure", link=action.on, full=full)
    else:
        note.say(f"loads.varying_{unit}", link=action.on, full=full)
    if load.diagram:
        share = round(float(study.strokes[action.number].fraction(study.timing.coordinates)[index]), 9)
        note.add("loads.diagram", share=note.number(share), factor=note.equals("k", factor, ""))
    if not action.couple and factor.size * load.size < 0:
        note.add("loads.reversed")
    size: Expression = given(full, load.size if action.couple else abs(load.size) / (load.area or 1))
    if load.diagram:
        size = (factor if action.couple else abs(factor)) * size
    if load.area:
        note.add("loads.in_pascals", bore=note.equals(Span("d", load.link), bore_of(load), "length"))
        size = size * (PI * Square(bore_of(load)) / whole(4))
    else:
        note.add("loads.then")
    note.calculate(name, size, unit)
