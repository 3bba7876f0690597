"""The tables of a task's topics. Each is read only when its topic is wanted, so a fault in it stops no other sheet."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

from .._words.catalogue import Phrase
from .entries import TaskTable
from .model import TaskFile
from .spelling import excerpt, keyword, suggestion

_Found = TypeVar("_Found")


def table_of(task: TaskFile, name: str, *keys: str) -> TaskTable:
    """A topic's table, which may have only these keys. Beside a linkage others get a warning, as such files open."""
    if name not in task.tables:
        raise task.source.error((), "task.missing_topic", table=name, example=Phrase(f"{name}.example"))
    entry = task.tables[name]
    if not task.mechanism:
        return entry.table(*keys)
    entries = entry.named(keyword)
    for key in (key for key in entries if key not in keys):
        entries[key].warn("key", key=excerpt(key), table=entry.title, hint=suggestion(key, keys))
    return TaskTable(entry, {key: entries[key] for key in entries if key in keys})


def remembered(memo: dict[object, object], key: object, work: Callable[[], _Found]) -> _Found:
    """What `work` gives is found once and kept under the key. A fault is not kept, and is raised each time."""
    if key not in memo:
        memo[key] = work()
    return cast(_Found, memo[key])


def once(work: Callable[[TaskFile], _Found]) -> Callable[[TaskFile], _Found]:
    """Keeps the result with the task, for the sheet, the steps and the note to share."""

    @wraps(work)
    def kept(task: TaskFile) -> _Found:
        return remembered(task.memo, work, lambda: work(task))

    return kept
