"""The [sizing] table: which data it has, and the linkage that meets them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import field

from tmm_plans._mechanism.sizing import strokes
from tmm_plans._mechanism.sizing.guiding import Guidance, guide_rod
from tmm_plans._mechanism.sizing.loops import (
    CLOSE,
    FourBar,
    Loop,
    SliderCrank,
    SlottedLink,
    Unmet,
    overlap_of,
    time_ratio_of,
)
from tmm_plans._record import record
from tmm_plans._task.entries import Entry, Table
from tmm_plans._task.units import ROTATION, VELOCITY
from tmm_plans._words.problems import TaskError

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
ANGLES = ("swing", "transmission_angle")  # of the results
RATIOS = ("time_ratio",)
_DISPROPORTION = 1000  # times: the most that one link may be longer than another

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
class Sizing:
    loop: Loop
    method: str  # of `_METHODS`; or "best", where the crank's pivot is put for the best transmission angle
    data: Mapping[str, float] = field(default_factory=dict)  # by key, in SI but for rpm; a pair is "key1" and "key2"
    guidance: Guidance | None = None
    letters: tuple[str, ...] = ("A", "B", "C", "D")  # the hinges, from the crank's pivot on

    @property
    def mechanism(self) -> str:
        if isinstance(self.loop, SlottedLink):
            return "slotted-link" if self.loop.swings else "turning-slotted-link"
        return "four-bar" if isinstance(self.loop, FourBar) else "slider-crank"

    @property
    def results(self) -> dict[str, float]:
        """Those that the linkage has, in metres and degrees."""
        loop = self.loop
        found: dict[str, float | None] = {"crank": loop.crank}
        if isinstance(loop, SliderCrank):
            found |= {"rod": loop.rod, "offset": loop.offset, "stroke": loop.stroke if loop.turns else None}
        elif isinstance(loop, SlottedLink):
            found |= {"frame": loop.frame, "rocker": loop.rocker, "slot": loop.slot, "stroke": loop.stroke}
            found["swing"] = loop.overlap if loop.swings else None
        else:
            found |= {**loop.lengths, "swing": loop.swing}
            found["stroke"] = loop.swing and 2 * loop.rocker * math.sin(loop.swing / 2)
        for link, pivot in zip(("crank", "rocker"), self.guidance.pivots if self.guidance else (), strict=False):
            found |= {f"{link}_x": pivot.real + 0.0, f"{link}_y": pivot.imag + 0.0}
        found["time_ratio"] = None if loop.overlap is None else time_ratio_of(loop.overlap)
        found["transmission_angle"] = loop.transmission
        return {key: math.degrees(size) if key in ANGLES else size for key, size in found.items() if size is not None}


def fault(entry: Entry, key: str, /, **values: object) -> TaskError:
    return entry.reading.source.error(entry.path, f"sizing.{key}", **values)


def read_sizing(table: Table) -> Sizing:
    mechanism = table.required("mechanism", 'mechanism = "slider-crank"').word(_METHODS)
    method, data = _method(table, mechanism), _numbers(table)
    try:
        if mechanism == "four-bar":
            sizing = _four_bar(table, method, data)
        elif mechanism == "slider-crank":
            sizing = Sizing(_slider_crank(method, data), method, data)
        else:
            sizing = Sizing(_slotted_link(mechanism == "slotted-link", data), method, data)
        return checked(sizing)
    except Unmet as unmet:
        raise refusal(table, unmet) from None


def checked(sizing: Sizing) -> Sizing:
    loop = sizing.loop
    lengths = sorted(size for key in _LENGTHS[:4] if (size := getattr(loop, key, None)) is not None)
    if lengths[-1] > _DISPROPORTION * lengths[0]:
        raise Unmet("disproportion", "", {"least": lengths[0], "most": lengths[-1]}, times=_DISPROPORTION)
    if isinstance(loop, SliderCrank):
        lengths = [loop.crank, loop.rod, abs(loop.offset)]
    if not isinstance(loop, SlottedLink) and lengths[-1] >= sum(lengths[:-1]) * (1 - CLOSE):
        raise Unmet("open", "", {"most": lengths[-1], "others": sum(lengths[:-1])})
    return sizing


def refusal(table: Table, unmet: Unmet) -> TaskError:
    lengths = {name: size / table.whole.reading.metres for name, size in unmet.lengths.items()}
    return fault(table.get(unmet.at) or table.whole, f"unmet.{unmet.key}", **lengths, **unmet.values)


def _method(table: Table, mechanism: str) -> str:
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


def _numbers(table: Table) -> dict[str, float]:
    data = {key: entry.size() for key in _LENGTHS if (entry := table.get(key))}
    if entry := table.get("offset"):
        data["offset"] = entry.length()
    for key, least in (("time_ratio", 1.0), ("rod_ratio", 1 + 1e-3)):
        if entry := table.get(key):
            data[key] = entry.number()
            if not least <= data[key] <= _DISPROPORTION:
                raise fault(entry, key, value=data[key], most=_DISPROPORTION)
    if entry := table.get("swing"):
        data["swing"] = _inside(entry)
    for key in ("extremes", "between"):
        if entry := table.get(key):
            data[f"{key}1"], data[f"{key}2"] = sorted(_inside(each, ends=key == "between") for each in entry.pair())
            if data[f"{key}2"] - data[f"{key}1"] < math.radians(0.1):
                raise fault(entry, "same_angles", key=key)
    if entry := table.get("mean_speed"):
        data["mean_speed"] = entry.positive(VELOCITY)
        data["rpm"] = abs(table["rpm"].number(ROTATION)) or table["rpm"].positive(ROTATION)
        if not table.get("between"):
            data["stroke"] = 30 * data["mean_speed"] / data["rpm"]
    return data


def _inside(entry: Entry, ends: bool = False) -> float:
    """An angle within half a turn."""
    least = 0.0 if ends else 0.1
    if not least - CLOSE <= (degrees := math.degrees(entry.angle())) <= 180 - least + CLOSE:
        raise entry.error("range", value=degrees, least=least, most=180 - least)
    return entry.angle()


def _slider_crank(method: str, data: Mapping[str, float]) -> SliderCrank:
    offset = data.get("offset", 0.0)
    if method == "check":
        return SliderCrank(data["crank"], data["rod"], offset)
    if method == "ratio":
        return strokes.slider_by_ratio(data["stroke"], data["rod_ratio"], offset)
    if method == "offset":
        return strokes.slider_by_offset(data["stroke"], overlap_of(data["time_ratio"]), offset)
    if method == "time":
        return strokes.slider_by_time(data["stroke"], overlap_of(data["time_ratio"]), data["rod_ratio"])
    ratio, first, last = data["rod_ratio"], data["between1"], data["between2"]
    time = math.degrees(last - first) / (6 * data["rpm"])
    crank = data["mean_speed"] * time / (strokes.slider_travel(ratio, last) - strokes.slider_travel(ratio, first))
    return SliderCrank(crank, ratio * crank)


def _slotted_link(swings: bool, data: Mapping[str, float]) -> SlottedLink:
    crank, frame = data.get("crank", 0.0), data.get("frame", 0.0)
    if "time_ratio" in data:
        if (overlap := overlap_of(data["time_ratio"])) < strokes.EVEN:
            raise Unmet("slotted_even", "time_ratio")
        share = math.sin(overlap / 2) ** (1 if swings else -1)  # the crank over the frame
        crank, frame = crank or frame * share, frame or crank / share
    elif (crank < frame) != swings or math.isclose(crank, frame):
        raise Unmet("swings" if swings else "turns", "crank", {"crank": crank, "frame": frame})
    return SlottedLink(crank, frame, data.get("stroke"), data.get("block"))


def _four_bar(table: Table, method: str, data: Mapping[str, float]) -> Sizing:
    if method == "check":
        return Sizing(FourBar(*(data[key] for key in _LENGTHS[:4])), method, data)
    if method == "positions":
        guidance = guide_rod(data["rod"], _positions(table["positions"]))
        return Sizing(guidance.loop, method, data, guidance)
    rocker = data["rocker"]
    if method == "extremes":
        loop = strokes.rocker_by_extremes(rocker, data["frame"], (data["extremes1"], data["extremes2"]))
        return Sizing(loop, method, data)
    if data.get("stroke", 0) >= 2 * rocker * (1 - 1e-6):
        raise Unmet("chord", "stroke", {"stroke": data["stroke"], "most": 2 * rocker})
    swing = data.get("swing") or 2 * math.asin(data["stroke"] / 2 / rocker)
    loop, free = strokes.rocker_by_time(rocker, swing, overlap_of(data["time_ratio"]), data.get("frame"))
    return Sizing(loop, "best" if free else method, data)


def _positions(entry: Entry) -> list[tuple[complex, float]]:
    rows = [row.one_or_more() for row in entry.one_or_more()]
    if len(rows) not in (2, 3) or any(len(row) != 3 for row in rows):
        raise fault(entry, "positions")
    return [(complex(x.length(), y.length()), angle.angle()) for x, y, angle in rows]
