"""The batch command: a task and a table of variants go in, each variant's sheet and one answer key come out."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..._export.files import SUFFIXES, write_all
from ..._task.cells import table_error
from ..._task.reader import read_task
from ..._task.spelling import latin
from ..._words.catalogue import say
from ..._words.problems import Place, Problem
from ..workers import in_parallel
from .files import ANSWER_KEY, file_stems
from .table import Table, read_table
from .variant import REPORT_SUFFIX, Job, Outcome, work_out


def run_batch(
    task: str,
    table: Path,
    folder: Path,
    given: Mapping[str, str],
    language: str | None,
    suffixes: Sequence[str],
    jobs: int | None,
) -> int:
    """The exit status: 0 if every variant was written, else 2. Raises `TaskError` when nothing can be done."""
    base = read_task(task, given, language)
    language = base.language
    if base.mechanism is None or not base.given:
        raise table_error(Place(base.source.file), language, "no_given")
    formats = _formats(suffixes, folder, language)
    variants = read_table(table, list(base.given), language)
    _check_clashes(variants, table, folder, given, language)
    for warning in variants.warnings:
        _complain(warning.text(language))

    stems = file_stems([variant.name for variant in variants.variants])
    work = [
        Job(task, variant, dict(given), language, tuple(folder / (stem + suffix) for suffix in formats))
        for variant, stem in zip(variants.variants, stems, strict=True)
    ]
    outcomes = in_parallel(work_out, work, jobs, "batch.progress", table, language)
    _tell_problems(work, outcomes, language)
    done = sum(outcome.failure is None for outcome in outcomes)
    if not done:
        raise table_error(Place(str(table)), language, "none_done")

    from .key import answer_key

    write_all({folder / ANSWER_KEY: answer_key(base.title, variants.units, outcomes, language)}, language)
    print(say(language, "batch.done", done=done, count=len(work), key=folder / ANSWER_KEY))
    return 0 if done == len(work) else 2


def _formats(suffixes: Sequence[str], folder: Path, language: str) -> list[str]:
    known = (*SUFFIXES, REPORT_SUFFIX)
    formats = list(dict.fromkeys("." + suffix.lower().lstrip(".") for suffix in suffixes)) or [".pdf"]
    for suffix in formats:
        if suffix not in known:
            names = [name[1:] for name in known]
            raise table_error(Place(str(folder)), language, "format", format=suffix[1:], known=names)
    return formats


def _check_clashes(variants: Table, table: Path, folder: Path, given: Mapping[str, str], language: str) -> None:
    if both := [name for name in given if latin(name) in variants.units]:
        raise table_error(Place(str(table)), language, "set_and_column", name=both[0])
    # os.path's tests answer False, where pathlib's raise, for a name that the system cannot even look up.
    if os.path.lexists(folder) and not os.path.isdir(folder):  # noqa: PTH112
        raise table_error(Place(str(folder)), language, "not_folder")
    if os.path.exists(folder / ANSWER_KEY) and table.samefile(folder / ANSWER_KEY):  # noqa: PTH110
        raise table_error(Place(str(table)), language, "table_is_key")


def _tell_problems(work: Sequence[Job], outcomes: Sequence[Outcome], language: str) -> None:
    """Each distinct warning once, with the variants that it concerns; then each variant that failed."""
    concerned: dict[str, list[str]] = {}
    for outcome in outcomes:
        for warning in outcome.warnings:
            concerned.setdefault(warning.text(language), []).append(outcome.variant.name)
    for text, names in concerned.items():
        _complain(say(language, "batch.warned", names=names), text)
    for job, outcome in zip(work, outcomes, strict=True):
        if outcome.failure:
            heading = say(language, "batch.failed", place=job.variant.place, name=job.variant.name)
            _complain(heading, outcome.failure.text(language))
            for path in filter(os.path.isfile, job.paths):
                _complain(Problem(Place(str(path)), "batch.stale").text(language))


def _complain(*lines: str) -> None:
    print(*lines, sep="\n", end="\n\n", file=sys.stderr)
