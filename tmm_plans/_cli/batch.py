"""The batch command: a task and a table of variants go in, each variant's sheet and one answer key come out."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path

from .._export.files import SUFFIXES, write_all
from .._task.reader import read_task
from .._task.spelling import latin
from .._words.catalogue import say
from .._words.problems import Place, Problem
from .batch_cells import table_error
from .batch_files import ANSWER_KEY, file_stems
from .batch_table import Table, read_table
from .batch_variant import REPORT_SUFFIX, Job, Outcome, work_out

_MOST_WORKERS = 61  # Windows can wait on no more processes at once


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
    outcomes = _with_progress(work, jobs, table, language)
    _tell_problems(work, outcomes, language)
    done = sum(outcome.failure is None for outcome in outcomes)
    if not done:
        raise table_error(Place(str(table)), language, "none_done")

    from .batch_key import answer_key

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


def _with_progress(work: Sequence[Job], jobs: int | None, table: Path, language: str) -> list[Outcome]:
    from tqdm import tqdm

    shape = say(language, "batch.progress") + " {n_fmt}/{total_fmt} |{bar}| {elapsed} < {remaining}"
    try:
        with closing(_outcomes(work, min(jobs or _cores(), len(work), _MOST_WORKERS))) as outcomes:
            return list(tqdm(outcomes, total=len(work), bar_format=shape, disable=None, leave=False))
    except BrokenExecutor as error:
        raise table_error(Place(str(table)), language, "worker_lost") from error


def _outcomes(work: Sequence[Job], workers: int) -> Generator[Outcome, None, None]:
    if workers <= 1:
        yield from map(work_out, work)
        return
    # Windows can only spawn; doing so everywhere keeps one behaviour to test.
    spawn = multiprocessing.get_context("spawn")
    # On Ctrl-C a worker finishes the variant in hand, and is given no more.
    pool = ProcessPoolExecutor(workers, spawn, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
    try:
        with _interrupts_held():
            outcomes = pool.map(work_out, work)
        yield from outcomes
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers started meanwhile inherit the hold, so Ctrl-C cannot break into their start-up with a traceback."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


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
