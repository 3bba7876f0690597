"""A load's broken line over a stroke, as it is typed: over fractions, lengths or angles; of factors or of values."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from .._mechanism.model import Measure
from .entries import TaskEntry, TaskTable
from .units import ANGLE, LENGTH, NONE, Dimension, Kind

Corners = tuple[tuple[float, float], ...]
Typed = Sequence[tuple[TaskEntry, TaskEntry]]


def pairs(entry: TaskEntry) -> Typed:
    return [item.pair("diagram") for item in entry.items("diagram")]


def measure_of(table: TaskTable, typed: Typed, choices: Collection[Measure]) -> Measure:
    """What `over` says or, without it, what the units of the first numbers do."""
    if over := table.get("over"):
        return over.word(choices)
    units = {_unit(along) for along, _ in typed}
    if LENGTH.dimension in units:
        return "travel"
    return "angle" if ANGLE.dimension in units and "angle" in choices else "stroke"


def has_units(typed: Typed, kind: Kind) -> bool:
    """Whether the second numbers are values of that kind. A bare one among them might be a factor, and is refused."""
    if not any(_unit(value) == kind.dimension for _, value in typed):
        return False
    for _, value in typed:
        if value.quantity().dimension == NONE and value.number():
            raise value.error("load.bare")
    return True


def along(entry: TaskEntry, over: Measure) -> float:
    return round({"stroke": entry.number, "travel": entry.length, "angle": entry.angle}[over](), 12)


def corners(whole: TaskEntry, typed: Typed, over: Measure, kind: Kind) -> Corners:
    found: list[tuple[float, float]] = []
    for place, value in typed:
        at = along(place, over)
        if at < (found[-1][0] if found else 0) or (over == "stroke" and at > 1):
            pair = f"[{place.typed}, {value.typed}]"
            raise place.error("load.order" if over == "stroke" else "load.backwards", text=pair)
        found.append((at, value.number(kind)))
    if over == "stroke" and (not found or found[0][0] != 0 or found[-1][0] != 1):
        raise whole.error("load.ends")
    if not found or found[0][0] != 0 or found[-1][0] == 0:
        raise whole.error("load.begins")
    return tuple(found)


def peak_of(*diagrams: Corners) -> float:
    return max(abs(value) for diagram in diagrams for _, value in diagram)


def as_factors(diagram: Corners, peak: float) -> Corners:
    return tuple((at, value / (peak or 1)) for at, value in diagram)


def _unit(entry: TaskEntry) -> Dimension:
    """None where a name without a unit went into the formula, as the ratio "x / H" may then seem a length."""
    quantity = entry.quantity()
    return NONE if quantity.loose and quantity.dimension.is_geometric else quantity.dimension
