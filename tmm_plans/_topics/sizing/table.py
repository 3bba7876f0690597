"""The [sizing] table: which data it has, and so which method of sizing it asks for."""

from __future__ import annotations

import math
from collections.abc import Mapping

from tmm_plans._record import record
from tmm_plans._task.entries import TaskEntry, TaskTable
from tmm_plans._task.units import ROTATION, VELOCITY
from tmm_plans._words.problems import TaskError

from .guiding import Guidance, guide_rod
from .loops import CLOSE, Unmet

_LENGTHS = ("crank", "rod", "rocker", "frame", "stroke", "block")
_DATA = (
    *_LENGTHS,
    "offset",
    "mean_speed",
    "rpm",
    "between",
    "time_ratio",
    "rod_ratio",
    "swing",
    "extremes",
    "positions",
)
KEYS = ("mechanism", "find", *_DATA)
DISPROPORTION = 1000  # times: the most that one link may be longer than another

_SLOTTED = (
    ("frame", "time_ratio frame", "stroke block"),
    ("crank", "time_ratio crank", "stroke block"),
    ("check", "crank frame", "stroke block"),
)
# For each mechanism its methods: a name, the keys that it needs, and those that it may have.
_METHODS = {
    "slider-crank": (
        ("ratio", "stroke rod_ratio", "offset"),
        ("offset", "stroke time_ratio offset", ""),
        ("time", "stroke time_ratio rod_ratio", ""),
        ("travel", "mean_speed rpm between rod_ratio", ""),
        ("check", "crank rod", "offset"),
    ),
    "slotted-link": _SLOTTED,
    "turning-slotted-link": _SLOTTED,
    "four-bar": (
        ("extremes", "rocker frame extremes", ""),
        ("time", "rocker swing time_ratio", "frame"),
        ("time", "rocker stroke time_ratio", "frame"),
        ("positions", "rod positions", ""),
        ("check", "crank rod rocker frame", ""),
    ),
}


@record
class SizingTask:
    mechanism: str
    method: str  # of that mechanism's `_METHODS`
    data: Mapping[str, float]  # by key, in SI units but for degrees and rpm; a pair is "key1" and "key2"
    guidance: Guidance | None = None  # the rod's given positions, with the pivots that they fix


def fault(entry: TaskEntry, key: str, /, **values: object) -> TaskError:
    return entry.reading.source.error(entry.path, f"sizing.{key}", **values)


def read_sizing(table: TaskTable) -> SizingTask:
    mechanism = table.required("mechanism", 'mechanism = "slider-crank"').word(_METHODS)
    method, data = _method(table, mechanism), _numbers(table)
    if method != "positions":
        return SizingTask(mechanism, method, data)
    try:
        return SizingTask(mechanism, method, data, guide_rod(data["rod"], _positions(table["positions"])))
    except Unmet as unmet:
        raise refusal(table, unmet) from None


def refusal(table: TaskTable, unmet: Unmet) -> TaskError:
    lengths = {name: size / table.whole.reading.metres for name, size in unmet.lengths.items()}
    return fault(table.get(unmet.at) or table.whole, f"unmet.{unmet.key}", **lengths, **unmet.values)


def _method(table: TaskTable, mechanism: str) -> str:
    table.at_most_one("stroke", "mean_speed")
    stated = [key for key in table.entries if key in _DATA]
    if "mean_speed" in stated:
        table.required("rpm", 'rpm = "n"')
    keys = set(stated)
    if "mean_speed" in keys and "between" not in keys:
        keys = keys - {"mean_speed", "rpm"} | {"stroke"}
    for method, needed, optional in _METHODS[mechanism]:
        if keys - set(optional.split()) == set(needed.split()):
            return method
    sets = (", ".join(needs.split()) + "".join(f" [{k}]" for k in may.split()) for _, needs, may in _METHODS[mechanism])
    raise fault(table.whole, "data", mechanism=mechanism, keys=stated or "—", sets="; ".join(sets))


def _numbers(table: TaskTable) -> dict[str, float]:
    data = {key: entry.size() for key in _LENGTHS if (entry := table.get(key))}
    if entry := table.get("offset"):
        data["offset"] = entry.length()
    for key, least in (("time_ratio", 1.0), ("rod_ratio", 1 + 1e-3)):
        if entry := table.get(key):
            data[key] = entry.number()
            if not least <= data[key] <= DISPROPORTION:
                raise fault(entry, key, value=data[key], most=DISPROPORTION)
    if entry := table.get("swing"):
        data["swing"] = _inside(entry)
    for key in ("extremes", "between"):
        if entry := table.get(key):
            data[f"{key}1"], data[f"{key}2"] = sorted(_inside(each, ends=key == "between") for each in entry.pair())
            if data[f"{key}2"] - data[f"{key}1"] < 0.1 - CLOSE:
                raise fault(entry, "same_angles", key=key)
    if entry := table.get("mean_speed"):
        data["mean_speed"] = entry.positive(VELOCITY)
        data["rpm"] = abs(table["rpm"].number(ROTATION)) or table["rpm"].positive(ROTATION)
    return data


def _inside(entry: TaskEntry, ends: bool = False) -> float:
    """An angle within half a turn, in degrees."""
    least = 0.0 if ends else 0.1
    if not least - CLOSE <= (degrees := math.degrees(entry.angle())) <= 180 - least + CLOSE:
        raise entry.error("range", value=degrees, least=least, most=180 - least)
    return round(degrees, 12)


def _positions(entry: TaskEntry) -> list[tuple[complex, float]]:
    rows = [row.one_or_more() for row in entry.one_or_more()]
    if len(rows) not in (2, 3) or any(len(row) != 3 for row in rows):
        raise fault(entry, "positions")
    return [(complex(x.length(), y.length()), angle.angle()) for x, y, angle in rows]
