"""A task's faults and warnings, as the page shows them under the fields of its form."""

from __future__ import annotations

from collections.abc import Sequence

from .._project import TaskText
from .._words.problems import Problem
from .asking import told


def blamed(problems: Sequence[Problem], task: TaskText, sound: str | None = None) -> list[dict[str, object]]:
    return [words | {"names": names} for words, names in zip(told(problems), task.blame(problems, sound), strict=True)]
