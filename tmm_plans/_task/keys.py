"""What each numeric key of a task measures.

This is known from the syntax alone, so the units of a task's names can be told before it is read, or while it has
faults. A test holds it to what the tables' readers ask for.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .spelling import keyword, latin
from .syntax import KeyPath, Node
from .units import (
    ACCELERATION,
    ANGLE,
    EPSILON,
    FORCE,
    INERTIA,
    LENGTH,
    MASS,
    MOMENT,
    NUMBER,
    OMEGA,
    PAPER_LENGTH,
    POWER,
    PRESSURE,
    ROTATION,
    VELOCITY,
    Kind,
)

POINT_MASS = Kind("mass", MASS.dimension)  # it may be given as a weight

# Keys by the table that holds them. A star is a name of the user's own; the items of a list have the list's key.
_KEYS: dict[str, dict[str, Kind]] = {
    "": {"gravity": ACCELERATION},
    "links.*": {"mass": MASS, "weight": FORCE, "inertia": INERTIA},
    "links.*.points": {"*": LENGTH},
    "links.*.points.*": {"distance distances": LENGTH, "angle": ANGLE},
    "links.*.slides": {"through": LENGTH, "angle": ANGLE, "on": NUMBER},
    "links.*.masses": {"*": POINT_MASS},
    "links.*.profiles.*": {"radius through": LENGTH, "angle": ANGLE},
    "links.*.wheels.*": {"teeth": NUMBER, "angle pressure_angle": ANGLE},
    "driver": {
        "link": NUMBER,
        "rpm": ROTATION,
        "omega": OMEGA,
        "epsilon": EPSILON,
        "angle": ANGLE,
        "position": LENGTH,
        "velocity": VELOCITY,
        "acceleration": ACCELERATION,
    },
    "driver.balancing": {"radius": LENGTH, "towards pressure_angle": ANGLE},
    "sketch": {"*": LENGTH},
    "cycle": {"output positions analyse turns": NUMBER},
    "loads": {
        "link turn": NUMBER,
        "force": FORCE,
        "moment": MOMENT,
        "pressure": PRESSURE,
        "bore": LENGTH,
        "angle": ANGLE,
    },
    "indicator": {"pistons": NUMBER, "bore": LENGTH, "pressure": PRESSURE, "firing": ANGLE},
    "scales": {"*": NUMBER},
    "scales.*": {"first": PAPER_LENGTH},
    "sheet.pin": {"at": PAPER_LENGTH, "scale position": NUMBER},
    "sheet.pin.scale": {"first": PAPER_LENGTH},
    "sheet.nudge": {"by": PAPER_LENGTH, "position": NUMBER},
    "flywheel": {"delta ratio width thickness": NUMBER, "inertia": INERTIA, "rpm": ROTATION},
    "flywheel.rotors": {"ratio": NUMBER, "inertia": INERTIA, "rpm": ROTATION},
    "motor": {"efficiency reserve": NUMBER, "synchronous rpm": ROTATION, "power": POWER},
    "motor.motors": {"synchronous rpm": ROTATION, "power": POWER},
    "train": {"teeth": NUMBER, "rpm": ROTATION, "omega": OMEGA, "module": PAPER_LENGTH},
    "train.teeth": {"*": NUMBER},
    "train.rpm": {"*": ROTATION},
    "train.omega": {"*": OMEGA},
    "planetary": {
        "ratio planets teeth tolerance least_teeth most_teeth": NUMBER,
        "module": PAPER_LENGTH,
        "rpm": ROTATION,
        "omega": OMEGA,
    },
    "planetary.least_teeth": {"*": NUMBER},
    "planetary.rpm": {"*": ROTATION},
    "planetary.omega": {"*": OMEGA},
    "gears": {
        "teeth shift addendum clearance fillet scale": NUMBER,
        "module": PAPER_LENGTH,
        "centre_distance": LENGTH,
        "profile_angle": ANGLE,
    },
    "cam": {
        "phases swing pressure_angle": ANGLE,
        "lift arm offset min_curvature base_radius pivot_distance roller_radius": LENGTH,
        "divisions": NUMBER,
    },
    "sizing": {
        "crank rod rocker frame stroke block offset": LENGTH,
        "time_ratio rod_ratio": NUMBER,
        "swing extremes between": ANGLE,
        "mean_speed": VELOCITY,
        "rpm": ROTATION,
    },
    "friction": {"coefficient": NUMBER, "diameter": LENGTH},
    "friction.pairs.*": {"coefficient": NUMBER, "diameter length": LENGTH},
    "balancing": {"planes radius": LENGTH, "share": NUMBER},
    "balancing.masses": {"mass": MASS, "radius at": LENGTH, "angle": ANGLE},
    "balancing.counterweights": {"*": LENGTH},
}
_STROKES = ("intake", "compression", "expansion", "exhaust", "suction", "discharge")
_MEASURES = {"stroke": NUMBER, "travel": LENGTH, "angle": ANGLE}
_WORDS = {("cam", "offset"): "best", ("scales", "velocity"): "crank", ("scales", "acceleration"): "crank"}


class Numeric(NamedTuple):
    """A value that stands where a number is wanted."""

    path: KeyPath  # in the standard spelling
    node: Node
    kind: Kind | None  # None where the value's own unit decides, as in a load's diagram


def numeric_values(root: Node) -> Iterator[Numeric]:
    """Those outside [given], in the order of the file."""
    return _within(root, root, root, (), ())


def member(table: Node, key: str) -> Node | None:
    """The value of a key, however its letters are cased."""
    entries = table.value if isinstance(table.value, dict) else {}
    return next((node for typed, node in entries.items() if keyword(typed) == key), None)


def _within(root: Node, table: Node, node: Node, path: KeyPath, pattern: tuple[str, ...]) -> Iterator[Numeric]:
    """`table` is the innermost one that holds `node`, and `pattern` is `path` as `_KEYS` would have it."""
    if isinstance(node.value, dict):
        own_names = "*" in _keys_of(pattern)
        for typed, child in node.value.items():
            key = latin(typed) if own_names else keyword(typed)
            yield from _within(root, node, child, (*path, key), (*pattern, "*" if own_names else key))
    elif isinstance(node.value, list):
        for index, item in enumerate(node.value):
            yield from _within(root, table, item, (*path, index), pattern)
    elif not _is_word(path, pattern, node):
        if kind := _keys_of(pattern[:-1]).get(pattern[-1]):
            yield Numeric(path, node, kind)
        else:
            yield from (Numeric(path, node, kind) for kind in _kind_by_context(root, table, path, pattern))


@lru_cache(maxsize=256)
def _keys_of(table: tuple[str, ...]) -> dict[str, Kind | None]:
    """A key that holds further tables has no kind."""
    name = ".".join(table)
    found: dict[str, Kind | None] = {"*": None} if f"{name}.*" in _KEYS else {}
    return found | {key: kind for keys, kind in _KEYS.get(name, {}).items() for key in keys.split()}


def _is_word(path: KeyPath, pattern: tuple[str, ...], node: Node) -> bool:
    """Some keys take a number or a word; others coordinates, or else a point's name or a side."""
    if pattern[-1] == "through" or pattern[0] == "sketch":
        return isinstance(path[-1], str)
    return isinstance(node.value, str) and _WORDS.get((pattern[0], keyword(str(path[-1])))) == keyword(node.value)


def _kind_by_context(root: Node, table: Node, path: KeyPath, pattern: tuple[str, ...]) -> Iterator[Kind | None]:
    """Nothing for a key that takes no number."""
    over = member(table, "over")
    along = _MEASURES.get(keyword(str(over.value))) if over else None
    first_of_pair = path[-1] == 0 and isinstance(path[-2], int)
    match pattern:
        case ("cycle", "from" | "to"):
            driver = member(root, "driver")
            yield LENGTH if driver and member(driver, "velocity") else ANGLE
        case ("sizing", "positions"):
            yield ANGLE if path[-1] == 2 else LENGTH
        case ("indicator", "travel"):
            yield along
        case ("loads", "diagram"):
            has_size = any(member(table, key) for key in ("force", "moment", "pressure"))
            yield along if first_of_pair else NUMBER if has_size else None
        case ("indicator", stroke) if stroke in _STROKES:
            yield along if first_of_pair else NUMBER if member(table, "pressure") else PRESSURE
