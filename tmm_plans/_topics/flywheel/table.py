"""The [flywheel] table."""

from __future__ import annotations

from typing import Literal

from tmm_plans._record import record
from tmm_plans._task.entries import TaskEntry, TaskTable
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import table_of
from tmm_plans._task.units import INERTIA, ROTATION, RPM

Shape = Literal["disc", "rim"]
Material = Literal["steel", "iron"]

_METHODS: tuple[Literal["wittenbauer", "mertsalov"], ...] = ("wittenbauer", "mertsalov")
_SHAPES: tuple[Shape, ...] = ("disc", "rim")
_MATERIALS: tuple[Material, ...] = ("steel", "iron")


@record
class Rotor:
    inertia: float  # about its own shaft
    ratio: float  # its speed over the crank's


@record
class FlywheelTask:
    """At least one of `delta` and `inertia` is set. With an `inertia` the flywheel is given, and δ is found."""

    speed: float  # the crank's mean, without its sign
    delta: float | None
    inertia: float | None  # about its own shaft
    ratio: float
    rotors: tuple[Rotor, ...]
    method: Literal["wittenbauer", "mertsalov"]
    shape: Shape | None
    material: Material | None
    width: float  # B over D
    thickness: float  # of a rim: H over D


def read_flywheel(task: TaskFile) -> FlywheelTask:
    keys = ("delta", "inertia", "rotors", "method", "shape", "material", "width", "thickness")
    table = table_of(task, "flywheel", *keys, "ratio", "rpm")
    delta, inertia, rotors, method, shape, material, width, thickness = map(table.get, keys)
    if not task.mechanism or task.mechanism.slides_in:
        raise task.source.error(("flywheel",), "flywheel.needs_crank")
    if not (speed := abs(task.mechanism.driver.speed)):
        raise task.source.error(("driver",), "flywheel.at_rest")
    if not task.mechanism.is_loaded:
        raise task.source.error(("flywheel",), "flywheel.not_loaded")
    if not inertia:
        delta = table.required("delta", "delta = 0.05")
    return FlywheelTask(
        speed,
        _within(delta, 1e-6, 1) if delta else None,
        inertia.not_negative(INERTIA) if inertia else None,
        _ratio(table, speed),
        tuple(_rotor(each, speed) for each in rotors.one_or_more()) if rotors else (),
        method.word(_METHODS) if method else _METHODS[0],
        shape.word(_SHAPES) if shape else None,
        material.word(_MATERIALS) if material else None,
        _within(width, 0.03, 0.6) if width else 0.2,
        _within(thickness, 0.03, 0.3) if thickness else 0.12,
    )


def _rotor(entry: TaskEntry, speed: float) -> Rotor:
    table = entry.table("inertia", "ratio", "rpm")
    return Rotor(table.required("inertia", "inertia = 0.02").not_negative(INERTIA), _ratio(table, speed))


def _ratio(table: TaskTable, speed: float) -> float:
    """The way that a shaft turns does not change its energy."""
    if not (key := table.at_most_one("ratio", "rpm")):
        return 1.0
    entry = table[key]
    ratio = abs(entry.number(ROTATION) * RPM / speed if key == "rpm" else entry.number())
    if not 1e-3 <= ratio <= 1e4:
        raise entry.reading.source.error(entry.path, "flywheel.ratio", ratio=ratio)
    return ratio


def _within(entry: TaskEntry, least: float, most: float) -> float:
    if not least <= (value := entry.number()) <= most:
        raise entry.error("range", value=value, least=least, most=most)
    return value
