"""Reads [train]: wheels with their teeth, what meshes with what, and the speeds that are known."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity, counted
from tmm_plans._task.entries import TaskEntry, TaskTable
from tmm_plans._task.model import TaskFile
from tmm_plans._task.spelling import excerpt, latin, suggestion
from tmm_plans._task.topics import once, table_of
from tmm_plans._task.units import OMEGA, PAPER_LENGTH, ROTATION, RPM
from tmm_plans._words.problems import TaskError

from .names import member_name, symbol

MOST_TEETH = 10_000
_MOST_WHEELS = 24
_MODULES = (0.05, 100.0)  # mm
_SPEEDS = (1e-6, 1e6)  # rad/s
_KEYS = ("teeth", "meshes", "internal", "joined", "carriers", "fixed", "rpm", "omega", "input", "output", "module")
_NAME = re.compile(r"[^\W_]{1,3}'{0,2}")


@record
class Body:
    """Wheels and carriers that turn as one. A carrier comes first, and lends the body its name."""

    members: tuple[str, ...]
    fixed: bool = False
    carrier: str | None = None  # that holds its axis, if it is a planet

    @property
    def name(self) -> str:
        return self.members[0]

    @property
    def title(self) -> str:
        """As a drawing or a sentence names it: 2–3."""
        return "–".join(map(member_name, self.members))


@record
class Train:
    teeth: Mapping[str, int]
    internal: frozenset[str]
    meshes: tuple[tuple[str, str], ...]
    bodies: tuple[Body, ...]
    speeds: Mapping[str, float]  # those that are given, in rad/s
    input: str
    output: str
    module: float | None = None  # m

    def z(self, wheel: str) -> Quantity:
        return counted(symbol("z", wheel), self.teeth[wheel])

    def body(self, member: str) -> Body:
        return next(body for body in self.bodies if member in body.members)

    @property
    def carriers(self) -> list[str]:
        return list(dict.fromkeys(body.carrier for body in self.bodies if body.carrier))

    def carrier_of(self, mesh: tuple[str, str]) -> str | None:
        """The link in which both axes of a mesh stand still; None for the frame."""
        return self.body(mesh[0]).carrier or self.body(mesh[1]).carrier

    def sign(self, mesh: tuple[str, str]) -> int:
        """Of the ratio of a mesh: external wheels turn opposite ways."""
        return 1 if self.internal.intersection(mesh) else -1


def fault(entry: TaskEntry, key: str, /, **values: object) -> TaskError:
    """`key` is a whole key of the catalogue."""
    return entry.reading.source.error(entry.path, key, **values)


def read_module(table: TaskTable) -> float | None:
    """In metres. It is typed in millimetres, whatever the file's unit."""
    if not (entry := table.get("module")):
        return None
    if not _MODULES[0] <= (module := entry.number(PAPER_LENGTH)) <= _MODULES[1]:
        raise fault(entry, "train.module", value=module, least=_MODULES[0], most=_MODULES[1])
    return module / 1000


def read_speeds(table: TaskTable, names: Collection[str], usual: str) -> dict[str, float]:
    """`rpm` and `omega`, in rad/s. A lone number is the speed of `usual`."""
    speeds: dict[str, float] = {}
    for key in filter(table.get, ("rpm", "omega")):
        for name, entry in (table[key].named(_spelt) if table[key].is_table else {usual: table[key]}).items():
            if _known(entry, name, names) in speeds:
                raise fault(entry, "train.two_speeds", name=name)
            speeds[name] = entry.number(ROTATION) * RPM if key == "rpm" else entry.number(OMEGA)
            if speeds[name] and not _SPEEDS[0] <= abs(speeds[name]) <= _SPEEDS[1]:
                raise fault(entry, "train.speed", text=entry.typed, least=_SPEEDS[0], most=_SPEEDS[1])
    return speeds


@once
def read_train(task: TaskFile) -> Train:
    table = table_of(task, "train", *_KEYS)
    teeth = _teeth(table.required("teeth", "teeth = [20, 40, 18, 54]"))
    planets = _carriers(table, teeth)
    names = [*planets, *teeth]
    internal = frozenset(_names(table.get("internal"), teeth))
    bodies = _bodies(table, names, planets)
    rows = [(row, _names(row, teeth)) for row in _rows(table.required("meshes", "meshes = [[1, 2], [3, 4]]"))]
    meshes = [(row, mesh) for row, wheels in rows for mesh in pairwise(wheels)]
    train = Train(teeth, internal, tuple(dict.fromkeys(mesh for _, mesh in meshes)), bodies, {}, "", "")
    for row, mesh in meshes:
        _check_mesh(row, train, mesh)
    if idle := [name for name in teeth if not any(name in mesh for mesh in train.meshes)]:
        raise fault(table["meshes"], "train.idle", names=idle)
    shafts = _shafts(train)
    if not shafts:
        raise fault(table["fixed"], "train.all_fixed")
    first = _name(entry, names) if (entry := table.get("input")) else None
    speeds = read_speeds(table, names, first or shafts[0])
    first = first or next((name for name, speed in speeds.items() if speed), shafts[0])
    others = [name for name in shafts if train.body(name) != train.body(first)]
    others = [name for name in others if train.body(name) not in map(train.body, speeds)] or others
    last = _name(entry, names) if (entry := table.get("output")) else (others or [train.meshes[0][1]])[-1]
    return Train(teeth, internal, train.meshes, bodies, speeds, first, last, read_module(table))


def _shafts(train: Train) -> list[str]:
    """What turns about a fixed axis, in the order of the meshes. A carrier stands in the place of its planets."""
    named = [train.body(wheel).carrier or wheel for mesh in train.meshes for wheel in mesh]
    return [name for name in dict.fromkeys(named) if not train.body(name).fixed]


def _teeth(entry: TaskEntry) -> dict[str, int]:
    """A list numbers its wheels from 1."""
    wheels = entry.named(_spelt) if entry.is_table else {str(k): each for k, each in enumerate(entry.items(), 1)}
    if not 2 <= len(wheels) <= _MOST_WHEELS:
        raise fault(entry, "train.count", most=_MOST_WHEELS)
    return {_new(each, name): each.whole(3, MOST_TEETH) for name, each in wheels.items()}


def _carriers(table: TaskTable, teeth: Collection[str]) -> dict[str, list[str]]:
    entries = entry.named(_spelt, _MOST_WHEELS) if (entry := table.get("carriers")) else {}
    for name, each in entries.items():
        if name in teeth or not each.one_or_more():
            raise fault(each, "train.carrier", name=name)
    return {_new(each, name): _names(each, teeth) for name, each in entries.items()}


def _bodies(table: TaskTable, names: Sequence[str], planets: Mapping[str, Sequence[str]]) -> tuple[Body, ...]:
    """As in the textbooks, wheel 2' is on one shaft with wheel 2."""
    groups = {name: {other for other in names if other.rstrip("'") == name.rstrip("'")} for name in names}
    for row in _rows(entry) if (entry := table.get("joined")) else ():
        joined = set[str]().union(*(groups[name] for name in _names(row, names)))
        groups |= dict.fromkeys(joined, joined)
    fixed, bodies = set(_names(table.get("fixed"), names)), []
    wheels_first = sorted(names, key=lambda name: name in planets)
    for members in dict.fromkeys(tuple(sorted(groups[name], key=names.index)) for name in wheels_first):
        holders = [carrier for carrier, held in planets.items() if set(held) & set(members)]
        if len(holders) > 1 or (holders and members[0] in planets):
            raise fault(table["carriers"], "train.holders", names=members)
        if holders and fixed.intersection(members):
            raise fault(table["fixed"], "train.fixed_planet", names=members)
        bodies.append(Body(members, bool(fixed.intersection(members)), holders[0] if holders else None))
    return tuple(bodies)


def _check_mesh(row: TaskEntry, train: Train, mesh: tuple[str, str]) -> None:
    one, other = map(train.body, mesh)
    pinion, ring = sorted(mesh, key=train.internal.__contains__)
    if one == other:
        raise fault(row, "train.one_body", names=mesh)
    if pinion in train.internal:
        raise fault(row, "train.two_rings", names=mesh)
    if ring in train.internal and train.teeth[ring] <= train.teeth[pinion]:
        raise fault(row, "train.small_ring", ring=ring, pinion=pinion)
    if one.carrier and other.carrier and one.carrier != other.carrier:
        raise fault(row, "train.two_carriers", names=mesh)


def _rows(entry: TaskEntry) -> list[TaskEntry]:
    """Lists of two or more names. One such list needs no outer brackets."""
    rows = entry.items() if any(item.is_list for item in entry.items()) else [entry]
    for row in rows:
        if len(row.one_or_more()) < 2:
            raise fault(row, "train.row", text=row.typed)
    return rows


def _names(entry: TaskEntry | None, known: Collection[str]) -> list[str]:
    return [_name(each, known) for each in entry.one_or_more()] if entry else []


def _name(entry: TaskEntry, known: Collection[str]) -> str:
    return _known(entry, _spelt(entry.text()), known)


def _known(entry: TaskEntry, name: str, known: Collection[str]) -> str:
    if name not in known:
        raise fault(entry, "train.unknown", name=excerpt(name), hint=suggestion(name, known))
    return name


def _new(entry: TaskEntry, name: str) -> str:
    if not _NAME.fullmatch(name):
        raise fault(entry, "train.name", name=excerpt(name))
    return name


def _spelt(name: str) -> str:
    return latin(name.replace("″", "''"))
