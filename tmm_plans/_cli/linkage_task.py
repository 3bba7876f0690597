"""Reads the task that a command names, for the commands that need a linkage."""

from __future__ import annotations

from dataclasses import replace

from .._mechanism.model import Mechanism
from .._task.model import TaskFile
from .._task.reader import read_task
from .._task.spelling import excerpt, position_in
from .arguments import Arguments


def read_linkage(arguments: Arguments) -> tuple[TaskFile, Mechanism]:
    task = read_task(arguments.operands[0], arguments.given, arguments.language)
    if task.mechanism is None:
        raise task.source.error((), "cli.no_linkage")
    return task, task.mechanism


def positions_asked(arguments: Arguments, task: TaskFile) -> tuple[str, ...]:
    """The names after --analyse."""
    names = tuple(dict.fromkeys(_position(arguments, typed) for typed in arguments.listed("--analyse")))
    if set(names) - {"0"} and not (task.mechanism and task.mechanism.cycle):
        raise arguments.error("no_cycle")
    return names


def analysing(task: TaskFile, names: tuple[str, ...]) -> TaskFile:
    """With these positions, if there are any, in place of those that the task analyses."""
    if not (names and task.mechanism and task.mechanism.cycle):
        return task
    return replace(task, mechanism=replace(task.mechanism, cycle=replace(task.mechanism.cycle, analyse=names)))


def _position(arguments: Arguments, typed: str) -> str:
    if (name := position_in(typed)) is None:
        raise arguments.error("position", text=excerpt(typed))
    return name
