"""The marking of a student's answers."""

from __future__ import annotations

import os
from collections.abc import Sequence
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._marking.rules import MOST_TOLERANCE, Rules, Tolerance
from .._project import Project
from .._task.settings import names_listed
from .._task.spelling import excerpt
from .arguments import path_of
from .plain import Fields, saved, texts
from .task import Task, project_of

if TYPE_CHECKING:
    from .._project.checked import Checked


class Marking:
    """The fields of `check --json`, as attributes. Make one with `check`."""

    def __init__(self, project: Project, checked: Checked) -> None:
        self._project, self._checked = project, checked
        data = Fields(checked.data())
        self.verdict: str = data["verdict"]
        self.first_error: Fields | None = data["first_error"]
        self.errors: list[Fields] = data["errors"]
        self.items: list[Fields] = data["items"]
        self.unjudged: list[str] = data["unjudged"]
        self.missing: list[str] = data["missing"]
        self.remarks: list[str] = data["remarks"]
        self.aside: list[str] = data["aside"]
        self.parts: list[Fields] = data["parts"]
        self.understood: list[str] = data["understood"]
        self.warnings: tuple[str, ...] = texts(checked.warnings, project.language)

    def as_dict(self) -> dict[str, Any]:
        """The whole of the JSON."""
        return self._checked.data()

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Draws the student's plans with the right ones over them, as .svg, .pdf, .png or .dxf."""
        return saved(self._project.marked_up(self._checked).files(path_of("path", path)), self._project.language)

    def __repr__(self) -> str:
        return f"<Marking {self.verdict}: {len(self.errors)} of {len(self.items)} items wrong>"


def check(
    task: Task | str | os.PathLike[str],
    answers: str | os.PathLike[str],
    *,
    tolerance: float | None = None,
    tolerance_percent: float | None = None,
    require: str | Sequence[str] | None = None,
    hints: bool = False,
) -> Marking:
    """Marks one student's table or drawing. The keywords are the options of `tmm-plans check`."""
    project = project_of(task)
    for name, value in (("tolerance", tolerance), ("tolerance_percent", tolerance_percent)):
        if value is not None and not (isinstance(value, Real) and 0 <= value <= MOST_TOLERANCE):
            text = excerpt(str(value))
            raise project.task.source.error((), "cli.allowance", flag=name, text=text, most=MOST_TOLERANCE)
    if require is not None:
        require = names_listed(" ".join(map(str, require)) if isinstance(require, list | tuple | set) else str(require))
    rules = Rules(Tolerance.stated(tolerance, tolerance_percent), None if require is None else tuple(require), hints)
    return Marking(project, project.check(path_of("answers", answers), rules))
