"""Shares a class's work among the cores, with a progress bar."""

from __future__ import annotations

import atexit
import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TypeVar

from .._task.cells import table_error
from .._words.catalogue import say
from .._words.problems import Place

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")

_MOST_WORKERS = 61  # Windows can wait on no more processes at once


def in_parallel(
    work_out: Callable[[Job], Outcome], work: Sequence[Job], jobs: int | None, label: str, source: Path, language: str
) -> list[Outcome]:
    """The outcomes in the order of `work`. `label` is the catalogue's entry that heads the progress bar."""
    from tqdm import tqdm

    shape = say(language, label) + " {n_fmt}/{total_fmt} |{bar}| {elapsed} < {remaining}"
    try:
        with closing(_outcomes(work_out, work, min(jobs or _cores(), len(work), _MOST_WORKERS))) as outcomes:
            return list(tqdm(outcomes, total=len(work), bar_format=shape, disable=None, leave=False))
    except BrokenExecutor as error:
        raise table_error(Place(str(source)), language, "worker_lost") from error


def _outcomes(work_out: Callable[[Job], Outcome], work: Sequence[Job], workers: int) -> Generator[Outcome, None, None]:
    if workers <= 1:
        yield from map(work_out, work)
        return
    # Windows can only spawn; doing so everywhere keeps one behaviour to test.
    spawn = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(workers, spawn, initializer=_start_worker, initargs=(gc.get_threshold()[0],))
    try:
        with _interrupts_held():
            outcomes = pool.map(work_out, work)
        yield from outcomes
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(threshold: int) -> None:
    """On Ctrl-C it finishes the variant in hand, and is given no more. It collects garbage as seldom as its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(threshold)
    atexit.register(gc.freeze)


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
