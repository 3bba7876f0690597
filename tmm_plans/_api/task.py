"""Reading a task."""

from __future__ import annotations

import os
from collections.abc import Mapping
from types import MappingProxyType

from .._task.model import TaskFile
from .._topics.reading import read_task


class Task:
    """A task file that has been read. Make one with `load`."""

    def __init__(self, file: TaskFile) -> None:
        self._file = file

    @property
    def title(self) -> str:
        return self._file.title

    @property
    def given(self) -> Mapping[str, float]:
        """The values of the [given] table."""
        return MappingProxyType(dict(self._file.given))

    def __repr__(self) -> str:
        return f"<Task {self.title!r}>"


def load(
    task: str | os.PathLike[str], given: Mapping[str, str | float] | None = None, language: str | None = None
) -> Task:
    """Reads a task file or a template. `given` replaces values of its [given] table; `language` is ru, uk or en."""
    return Task(read_task(os.fspath(task), given, language))


def file_of(task: Task | str | os.PathLike[str]) -> TaskFile:
    return (task if isinstance(task, Task) else load(task))._file
