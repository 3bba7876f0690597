"""The parts of a course project besides the linkage. Each is asked for by its own table of the task file.

A topic has a module of its name in each layer that it reaches:

    _task       reads its table
    _machine    findings(task): its numbers, for `solve` and for an answer key
    _views      entries(setting): its panels, in the order of its sheet
    _figures    scenes(setting, view): a construction, step by step
    _note       write(note): its chapter

A table is read only when its topic is wanted, so a fault in it does not stand in the way of another sheet.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from types import ModuleType
from typing import TypeVar, cast

from .._record import record
from .._words.catalogue import Phrase
from .entries import Table
from .model import TaskFile
from .spelling import excerpt, keyword, suggestion

_Found = TypeVar("_Found")


@record
class Topic:
    name: str  # of its table, its key in the JSON, its catalogue of words and its modules
    sheet: int
    views: tuple[str, ...] = ()  # the kinds of its views; `figure` takes the same names
    constructions: tuple[str, ...] = ()  # those that have steps

    def module(self, layer: str | None) -> ModuleType:
        return import_module(f"{layer}.{self.name}")


TOPICS = (
    Topic(
        "flywheel",
        2,
        ("dynamics", "works", "inertia", "energy", "speed", "flywheel", "dynamics-table"),
        ("dynamics", "works", "energy"),
    ),
    Topic("motor", 3),
    Topic("train", 3, ("train", "train-plan", "train-table"), ("train",)),
    Topic("planetary", 3, ("planetary", "planetary-plan", "planetary-table"), ("planetary",)),
    Topic(
        "gears",
        3,
        ("mesh", "mesh-circles", "mesh-involutes", "mesh-teeth", "mesh-sliding", "mesh-table"),
        ("mesh", "mesh-circles", "mesh-involutes", "mesh-teeth", "mesh-sliding"),
    ),
    Topic(
        "cam",
        4,
        ("law", "base-radius", "cam", "cam-detail", "pressure-angle", "cam-table"),
        ("law", "base-radius", "cam"),
    ),
    Topic("sizing", 5, ("sizing", "transmission", "sizing-table"), ("sizing", "transmission")),
    Topic(
        "friction",
        5,
        ("friction", "friction-pairs", "friction-forces", "friction-rounds", "friction-losses", "friction-table"),
        ("friction", "friction-pairs"),
    ),
    Topic(
        "balancing",
        5,
        (
            *("rotor", "rotor-side", "rotor-moments", "rotor-forces"),
            *("counterweights", "shaking", "shaking-graph", "balancing-table"),
        ),
        ("rotor", "rotor-moments", "rotor-forces", "counterweights", "shaking"),
    ),
)
SHEETS = (1, *sorted({topic.sheet for topic in TOPICS}))


def topics_of(task: TaskFile) -> list[Topic]:
    return [topic for topic in TOPICS if topic.name in task.tables]


def topic_showing(view: str) -> Topic | None:
    return next((topic for topic in TOPICS if view in topic.views), None)


def table_of(task: TaskFile, name: str, *keys: str) -> Table:
    """A topic's table, which may have only these keys. Beside a linkage others get a warning, as such files open."""
    if name not in task.tables:
        raise task.source.error((), "task.missing_topic", table=name, example=Phrase(f"{name}.example"))
    entry = task.tables[name]
    if not task.mechanism:
        return entry.table(*keys)
    entries = entry.named(keyword)
    for key in (key for key in entries if key not in keys):
        entries[key].warn("key", key=excerpt(key), table=entry.title, hint=suggestion(key, keys))
    return Table(entry, {key: entries[key] for key in entries if key in keys})


def once(work: Callable[[TaskFile], _Found]) -> Callable[[TaskFile], _Found]:
    """Keeps the result with the task, for the sheet, the steps and the note to share."""

    @wraps(work)
    def kept(task: TaskFile) -> _Found:
        if work not in task.memo:
            task.memo[work] = work(task)
        return cast(_Found, task.memo[work])

    return kept
