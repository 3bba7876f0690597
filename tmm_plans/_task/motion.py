"""The tables that set the links moving: [driver], [sketch] and [cycle]."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Literal

from .._mechanism.model import FRAME, Cycle, Driver, GearDrive, Link, Way
from .._words.problems import Faults, each_apart
from . import limits
from .entries import TaskEntry, TaskTable
from .links import moving_link_name, same_point, whole_link
from .spelling import excerpt, latin, primed_position_in
from .units import ACCELERATION, ANGLE, EPSILON, OMEGA, ROTATION, RPM, VELOCITY

SIDES: tuple[Way, ...] = ("left", "right", "up", "down")
WAYS: tuple[Way, ...] = (*SIDES, "cw", "ccw")
_DRIVES: tuple[Literal["moment", "force"], ...] = ("moment", "force")
_CRANK_KEYS = ("rpm", "omega", "epsilon", "angle", "balancing")
_SLIDER_KEYS = ("position", "velocity", "acceleration")
MOST_TURNS = 2


def read_drivers(entry: TaskEntry, links: Mapping[str, Link]) -> tuple[Driver, Driver | None]:
    entries = entry.one_or_more()
    drivers = each_apart(lambda each: _driver(each, links), entries[:2])
    if len(entries) == 1:
        return drivers[0], None
    plain = all(not driver.slides and driver.balancing == "moment" for driver in drivers)
    if len(entries) != 2 or not plain or drivers[0].link == drivers[1].link:
        raise entry.reading.source.error((entries or [entry])[-1].path, "drivers.two_cranks")
    return drivers[0], drivers[1]


def _driver(entry: TaskEntry, links: Mapping[str, Link]) -> Driver:
    table = entry.table("link", *_CRANK_KEYS, *_SLIDER_KEYS)
    link = whole_link(table["link"], links)
    if link.slides and (link.slides.on == FRAME or table.get("velocity")):
        return _slider(table, link.name)
    return _crank(table, link.name)


def _slider(table: TaskTable, link: str) -> Driver:
    table.refuse(_CRANK_KEYS, "driver.slides", link=link)
    position, acceleration = table.get("position"), table.get("acceleration")
    return Driver(
        link,
        position.length() if position else 0.0,
        table["velocity"].number(VELOCITY),
        acceleration.number(ACCELERATION) if acceleration else 0.0,
        slides=True,
    )


def _crank(table: TaskTable, link: str) -> Driver:
    table.refuse(_SLIDER_KEYS, "driver.turns", link=link)
    key, speed = table.one_of("rpm", "omega")
    angle, epsilon, balancing = table.get("angle"), table.get("epsilon"), table.get("balancing")
    return Driver(
        link,
        angle.angle() if angle else 0.0,
        speed.number(ROTATION) * RPM if key == "rpm" else speed.number(OMEGA),
        epsilon.number(EPSILON) if epsilon else 0.0,
        _balancing(balancing) if balancing else "moment",
    )


def _balancing(entry: TaskEntry) -> Literal["moment", "force"] | GearDrive:
    if not entry.is_table:
        return entry.word(_DRIVES)
    table = entry.table("radius", "towards", "pressure_angle")
    towards, pressure = table.get("towards"), table.get("pressure_angle")
    if pressure and not 0 <= pressure.number(ANGLE) <= 60:
        raise pressure.error("range", value=pressure.number(ANGLE), least=0, most=60)
    return GearDrive(
        table["radius"].size(),
        towards.angle() if towards else math.radians(90),
        pressure.angle() if pressure else math.radians(20),
    )


def read_sketch(entry: TaskEntry, links: Mapping[str, Link], has_all_links: bool) -> dict[str, Way | complex]:
    points = list(dict.fromkeys(point for link in links.values() for point in link.points))
    sketch: dict[str, Way | complex] = {}
    faults = Faults()
    for typed, hint in entry.named(lambda key: same_point(key, points) or latin(key)).items():
        with faults.apart():
            if typed not in points and has_all_links:
                raise hint.error("point.nowhere", point=excerpt(typed), known=points)
            sketch[typed] = hint.coordinates() if hint.is_list else hint.word(SIDES)
    faults.report()
    return sketch


def read_cycle(entry: TaskEntry, links: Mapping[str, Link], driver: Driver | None) -> Cycle:
    """Without a `driver`, which has a fault of its own, the ends of a sweep are left unread."""
    table = entry.table("output", "start", "positions", "analyse", "turns", "from", "to")
    table.needs("output", "start")
    faults = Faults()
    with faults.apart():
        positions = _positions(table)
    with faults.apart():
        output = moving_link_name(table["output"], links) if table.get("output") else None
    with faults.apart():
        start = table["start"].word(WAYS) if table.get("start") else None
    with faults.apart():
        analyse = each_apart(position_name, table["analyse"].one_or_more()) if table.get("analyse") else []
    with faults.apart():
        turns = table["turns"].whole(1, MOST_TURNS) if table.get("turns") else 1
    with faults.apart():
        sweep = _sweep(table, driver) if driver and (table.get("from") or table.get("to")) else None
    faults.report()
    return Cycle(positions, output, start, tuple(dict.fromkeys(analyse)), turns, sweep)


def _sweep(table: TaskTable, driver: Driver) -> tuple[float, float]:
    ends = table.required("from", "from = 30"), table.required("to", "to = 120")
    first, last = (end.length() if driver.slides else end.angle() for end in ends)
    source = table.whole.reading.source
    for key, entry in table.entries.items():
        if key in ("start", "turns") or (key == "positions" and entry.is_list):
            raise source.error(entry.path, "drivers.not_in_sweep", key=key, text=entry.typed)
    if driver.sense * (last - first) < 1e-9:
        raise source.error(ends[1].path, "drivers.against")
    if not driver.slides and abs(last - first) > 8 * math.tau:
        raise source.error(ends[1].path, "drivers.too_far", turns=8)
    return first, last


def _positions(table: TaskTable) -> int | tuple[int, int]:
    entry = table.get("positions")
    if entry is None:
        return Cycle().positions
    if not entry.is_list:
        return entry.whole(1, limits.POSITIONS)
    first, second = (count.whole(1, limits.POSITIONS // 2) for count in entry.pair())
    if not table.get("output"):
        raise entry.error("cycle.strokes")
    return first, second


def position_name(entry: TaskEntry) -> str:
    if entry.is_text:
        text = str(entry.node.value)
        if name := entry.reading.primed.get(latin(text)) or primed_position_in(text):
            return name
    return str(entry.whole(0, limits.POSITIONS * MOST_TURNS))
