"""Marks one file of a class, in a worker process: only plain data goes in and out."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..._answers.files import read_answers
from ..._marking.answers import Answers, Tolerance
from ..._marking.marker import mark
from ..._marking.result import Marking
from ..._readers.findings import task_warnings
from ..._record import record
from ..._topics.linkage.analysis.study import Study
from ..._topics.reading import read_task
from ..._words.problems import Place, Problem, TaskError, problems_of
from ..batch.table import Variant
from ..linkage_task import analysing
from .folder import shown_name


@record
class Job:
    task: str
    path: Path
    variant: Variant | Problem | None  # a problem if the file's name tells none; None without a table of variants
    given: Mapping[str, str]  # set for every variant
    positions: tuple[str, ...]
    tolerance: Tolerance
    language: str


@record
class Student:
    """Either `marking` and `answers` are set, or there are `failures`."""

    file: str
    variant: str
    marking: Marking | None = None
    answers: Answers | None = None
    failures: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()

    @property
    def verdict(self) -> str:
        return "unmarked" if self.marking is None else "wrong" if self.marking.errors else "correct"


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
        task = read_task(job.task, {**job.given, **(variant.given if variant else {})}, job.language)
        study = Study(analysing(task, job.positions))
        answers = read_answers(job.path, study)
        marking = replace(mark(study, answers, job.tolerance), copies=())
    except TaskError as error:
        return replace(student, failures=problems_of(error))
    except Exception as error:  # A fault of ours in one file must not cost the teacher the rest of the class.
        return replace(student, failures=(Problem(place, "check.internal", {"error": repr(error)}),))
    return replace(student, marking=marking, answers=answers, warnings=task_warnings(task))
