"""Marks one student of a class. It may be done in a worker process, so only plain data goes in and out."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from tmm_plans._marking.result import Mark, Marking
from tmm_plans._marking.rules import Rules
from tmm_plans._record import record
from tmm_plans._task.variants.table import Variant
from tmm_plans._words.problems import Place, Problem, TaskError, problems_of

from ..checked import Checked
from ..products import Drawing
from ..project import Project
from .submissions import Submission
from .together import check_together


@record
class Student:
    """Either `checked` is set, or there are `failures`."""

    submission: Submission
    checked: Checked | None = None
    failures: tuple[Problem, ...] = ()
    pdf: bytes | None = None  # the marked-up drawing, if it was asked for

    @property
    def name(self) -> str:
        return self.submission.name

    @property
    def verdict(self) -> str:
        return self.checked.verdict if self.checked else "unmarked"

    @property
    def marking(self) -> Marking:
        return self.checked.marking if self.checked else Marking()

    @property
    def first_error(self) -> Mark | None:
        return next(iter(self.marking.errors), None)

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return self.checked.warnings if self.checked else ()


@record
class Examiner:
    """What is the same for every student of a class."""

    read: Callable[[Mapping[str, str]], Project]  # the task, with these values of its [given]
    given: Mapping[str, str]  # set for every variant
    positions: tuple[str, ...]
    rules: Rules

    def mark(self, submission: Submission) -> Student:
        variant = submission.variant
        if isinstance(variant, Problem):
            return Student(submission, failures=(variant,))
        if variant and variant.faults:
            return Student(submission, failures=variant.faults)
        try:
            return Student(submission, check_together(self._project(submission), submission.files, self.rules))
        except TaskError as error:
            return Student(submission, failures=problems_of(error))
        except Exception as error:  # A fault of ours in one file must not cost the teacher the rest of the class.
            return Student(submission, failures=(_own_fault(submission, error),))

    def marked_up(self, student: Student) -> Drawing:
        assert student.checked
        submission = student.submission
        return self._project(submission).marked_up(student.checked, submission.name, submission.variant_name)

    def with_pdf(self, student: Student) -> Student:
        """A drawing that cannot be made costs the student a warning, and not their marks."""
        if not student.checked:
            return student
        try:
            drawing = self.marked_up(student)
            (pdf,), warnings = drawing.files(Path("marked.pdf")).values(), drawing.warnings
        except Exception as error:
            faults = (_own_fault(student.submission, error),)
            return replace(student, checked=replace(student.checked, warnings=student.warnings + faults))
        return replace(student, checked=replace(student.checked, warnings=student.warnings + warnings), pdf=pdf)

    def mark_apart(self, submission: Submission, draws: bool) -> Student:
        """For a worker process: the rebuilt plans are not sent back."""
        student = self.mark(submission)
        if draws:
            student = self.with_pdf(student)
        if not student.checked:
            return student
        return replace(student, checked=replace(student.checked, marking=replace(student.marking, copies=())))

    def _project(self, submission: Submission) -> Project:
        own = submission.variant.given if isinstance(submission.variant, Variant) else {}
        return self.read({**self.given, **own}).analysing(self.positions)


def _own_fault(submission: Submission, error: Exception) -> Problem:
    return Problem(Place(submission.where), "check.internal", {"error": repr(error)})
