"""Marks one file of a class, in a worker process: only plain data goes in and out."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..._marking.result import Mark
from ..._marking.rules import Rules
from ..._project import Project
from ..._project.checked import Checked
from ..._record import record
from ..._task.variants.table import Variant
from ..._words.problems import Place, Problem, TaskError, problems_of
from .folder import shown_name


@record
class Job:
    task: str
    path: Path
    variant: Variant | Problem | None  # a problem if the file's name tells none; None without a table of variants
    given: Mapping[str, str]  # set for every variant
    positions: tuple[str, ...]
    rules: Rules
    language: str


@record
class Student:
    """Either `checked` is set, or there are `failures`."""

    file: str
    variant: str
    checked: Checked | None = None
    failures: tuple[Problem, ...] = ()

    @property
    def verdict(self) -> str:
        return self.checked.verdict if self.checked else "unmarked"

    @property
    def marks(self) -> tuple[Mark, ...]:
        return self.checked.marking.marks if self.checked else ()

    @property
    def first_error(self) -> Mark | None:
        return next((mark for mark in self.marks if mark.status == "wrong"), None)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return self.checked.warnings if self.checked else ()


def mark_student(job: Job) -> Student:
    variant = job.variant if isinstance(job.variant, Variant) else None
    student, place = Student(shown_name(job.path), variant.name if variant else ""), Place(str(job.path))
    if not os.path.isfile(job.path):  # noqa: PTH113
        return replace(student, failures=(Problem(place, "check.not_file"),))
    if isinstance(job.variant, Problem):
        return replace(student, failures=(job.variant,))
    if variant and variant.faults:
        return replace(student, failures=variant.faults)
    try:
        project = Project.read(job.task, {**job.given, **(variant.given if variant else {})}, job.language)
        checked = project.analysing(job.positions).check(job.path, job.rules)
    except TaskError as error:
        return replace(student, failures=problems_of(error))
    except Exception as error:  # A fault of ours in one file must not cost the teacher the rest of the class.
        return replace(student, failures=(Problem(place, "check.internal", {"error": repr(error)}),))
    # Nothing is drawn for a class, so the rebuilt plans are not sent back.
    return replace(student, checked=replace(checked, marking=replace(checked.marking, copies=())))
