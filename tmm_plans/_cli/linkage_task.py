"""Reads the task that a command names, for the commands that need a linkage."""

from __future__ import annotations

from .._mechanism.model import Mechanism
from .._task.model import TaskFile
from .._task.reader import read_task
from .arguments import Arguments


def read_linkage(arguments: Arguments) -> tuple[TaskFile, Mechanism]:
    task = read_task(arguments.operands[0], arguments.given, arguments.language)
    if task.mechanism is None:
        raise task.source.error((), "cli.no_linkage")
    return task, task.mechanism
