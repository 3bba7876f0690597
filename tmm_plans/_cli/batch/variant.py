"""Works out one variant and writes its files, in a worker process: only plain data goes in and out."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import field, replace
from pathlib import Path

from ..._export.files import Options, render, write_all
from ..._machine.findings import whole_report
from ..._record import record
from ..._task.model import TaskFile
from ..._task.reader import read_task
from ..._words.catalogue import say
from ..._words.problems import Place, Problem, TaskError, problem_of
from .answers import Answers, answers
from .table import Variant

REPORT_SUFFIX = ".json"
_LONGEST_DESIGNATION = 60


@record
class Job:
    task: str
    variant: Variant
    given: Mapping[str, str]  # set for every variant
    language: str
    paths: tuple[Path, ...]  # one for each format


@record
class Outcome:
    """Exactly one of `answers` and `failure` is set."""

    variant: Variant
    answers: Answers | None = None
    failure: Problem | None = None
    given: Mapping[str, float] = field(default_factory=dict)
    warnings: tuple[Problem, ...] = ()


def work_out(job: Job) -> Outcome:
    if job.variant.fault:
        return Outcome(job.variant, failure=job.variant.fault)
    try:
        return _write(job)
    except TaskError as error:
        return Outcome(job.variant, failure=problem_of(error))
    except Exception as error:  # A fault of ours in one variant must not cost the teacher the rest of the class.
        return Outcome(job.variant, failure=Problem(Place(job.task), "batch.internal", {"error": repr(error)}))


def _write(job: Job) -> Outcome:
    task = _designated(read_task(job.task, {**job.given, **job.variant.given}, job.language), job.variant.name)
    solved = whole_report(task)
    assert task.mechanism is not None
    found = answers(solved.data, solved.analysed, task.mechanism, task.sheet.notation)
    text = json.dumps(solved.data, ensure_ascii=False, allow_nan=False, indent=2) + "\n"
    files = {path: text.encode("utf-8") for path in job.paths if path.suffix == REPORT_SUFFIX}
    warnings = solved.warnings
    if drawings := [path for path in job.paths if path.suffix != REPORT_SUFFIX]:
        from ..._views.sheet import compose

        sheet = compose(task)
        warnings += tuple(warning for warning in sheet.warnings if warning not in warnings)
        for path in drawings:
            files |= render(sheet.pages, path, Options(language=job.language))
    write_all(files, job.language)
    return Outcome(job.variant, found, given=dict(task.given), warnings=warnings)


def _designated(task: TaskFile, name: str) -> TaskFile:
    """With the variant in the title block, unless the task has a designation of its own."""
    if task.sheet.title_block.get("designation"):
        return task
    designation = say(task.language, "batch.designation", name=name) if name[0].isdigit() else name
    title_block = {**task.sheet.title_block, "designation": designation[:_LONGEST_DESIGNATION]}
    return replace(task, sheet=replace(task.sheet, title_block=title_block))
