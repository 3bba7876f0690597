"""Works out one variant and writes its files, in a worker process: only plain data goes in and out."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import field, replace
from pathlib import Path

from ..._export.files import SUFFIXES, Options, render
from ..._readers.findings import distinct, whole_report
from ..._readers.sheets import Composed, SheetChoice, compose_sheets, sheets_chosen, sheets_of
from ..._record import record
from ..._solution.topic import Result
from ..._task.model import TaskFile
from ..._topics.linkage.analysis.study import Study
from ..._topics.reading import read_task
from ..._topics.registry import solution_of, topics_of
from ..._words.catalogue import say
from ..._words.problems import Place, Problem, TaskError, problems_of
from ..overwriting import Destination
from .answers import Answers, answers
from .files import NOTE_SUFFIX, REPORT_SUFFIX
from .straight_plans import straight_plans
from .table import Variant

_LONGEST_DESIGNATION = 60


@record
class Job:
    task: str
    variant: Variant
    given: Mapping[str, str]  # set for every variant
    sheets: SheetChoice
    destination: Destination
    paths: tuple[Path, ...]  # one for each format

    def read(self, changes: Mapping[str, str] | None = None) -> TaskFile:
        """The variant's task, with any of its values changed."""
        return read_task(self.task, {**self.given, **self.variant.given, **(changes or {})}, self.destination.language)


@record
class Outcome:
    """A variant that has `failures` has no results and no files; it has `given` if its task could be read."""

    variant: Variant
    failures: tuple[Problem, ...] = ()
    given: Mapping[str, float] = field(default_factory=dict)
    given_units: Mapping[str, str] = field(default_factory=dict)
    answers: Answers = field(default_factory=lambda: Answers((), ()))  # of the linkage
    results: Mapping[str, tuple[Result, ...]] = field(default_factory=dict)  # by topic
    warnings: tuple[Problem, ...] = ()
    written: tuple[Path, ...] = ()


def work_out(job: Job) -> Outcome:
    outcome = Outcome(job.variant, job.variant.faults)
    if outcome.failures:
        return outcome
    try:
        task = _designated(job.read(), job.variant.name)
        outcome = replace(outcome, given=dict(task.given), given_units=dict(task.given_units))
        return _solved(job, task, outcome)
    except TaskError as error:
        return replace(outcome, failures=problems_of(error))
    except Exception as error:  # A fault of ours in one variant must not cost the teacher the rest of the class.
        return replace(outcome, failures=(Problem(Place(job.task), "batch.internal", {"error": repr(error)}),))


def _solved(job: Job, task: TaskFile, outcome: Outcome) -> Outcome:
    report = whole_report(task)
    warnings = list(report.warnings)
    if task.mechanism:
        study = Study(task)
        outcome = replace(outcome, answers=answers(report.data, study))
        warnings += straight_plans(study)
    results = {topic.name: found for topic in topics_of(task) if (found := tuple(solution_of(task, topic).results()))}

    files: dict[Path, bytes] = {}
    whole_project = None
    if drawings := [path for path in job.paths if path.suffix in SUFFIXES]:
        composed = _composed(task, job.sheets)
        warnings += composed.warnings
        for path in drawings:
            files |= render(composed.pages, path, Options(language=task.language))
        if sheets_chosen(task, job.sheets) == sheets_of(task):
            whole_project = composed.pages
    for path in job.paths:
        if path.suffix == REPORT_SUFFIX:
            text = json.dumps(report.data, ensure_ascii=False, allow_nan=False, indent=2) + "\n"
            files[path] = text.encode("utf-8")
        elif path.suffix == NOTE_SUFFIX:
            from ..notes import note_file

            files[path], note_warnings = note_file(task, whole_project)
            warnings += note_warnings
    job.destination.write(files)
    return replace(outcome, results=results, warnings=distinct(warnings), written=tuple(files))


def _composed(task: TaskFile, sheets: SheetChoice) -> Composed:
    """By default the linkage's sheet is a handout of its own, and its title block counts no others."""
    return compose_sheets(task, sheets, alone=sheets is None and task.mechanism is not None)


def _designated(task: TaskFile, name: str) -> TaskFile:
    """With the variant in the title block, unless the task has a designation of its own."""
    if task.sheet.title_block.get("designation"):
        return task
    designation = say(task.language, "batch.designation", name=name) if name[0].isdigit() else name
    title_block = {**task.sheet.title_block, "designation": designation[:_LONGEST_DESIGNATION]}
    return replace(task, sheet=replace(task.sheet, title_block=title_block))
