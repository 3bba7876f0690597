"""Tells which lengths would mend a linkage that jams or cannot be put together, and the range of each.

Nothing here knows a formula for any kind of group. A length is changed, and the mechanism is tried again.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import remembered
from tmm_plans._words.catalogue import Phrase
from tmm_plans._words.problems import TaskError, problem_of

_JAMMED = "mechanics.cannot_turn"
_APART = ("mechanics.cannot_meet", "mechanics.no_assembly")


@contextmanager
def naming_lengths(task: TaskFile) -> Iterator[None]:
    """Gives such a fault, if one is raised meanwhile, a remedy that names lengths."""
    try:
        yield
    except TaskError as error:
        problem = problem_of(error)
        if problem.key not in (_JAMMED, *_APART):
            raise
        from .ranges import mending_ranges  # only a failing task needs it

        # Every topic that needs the motion meets the fault, and the search is slow.
        must_turn = problem.key == _JAMMED
        ranges = remembered(task.memo, (mending_ranges, must_turn), lambda: mending_ranges(task, must_turn))
        if not ranges:
            raise
        lines = Phrase("mechanics.range.last", {"range": ranges[-1]})
        for earlier in ranges[-2::-1]:
            lines = Phrase("mechanics.range.more", {"range": earlier, "others": lines})
        mended = replace(problem, key=f"{problem.key}_with", values={**problem.values, "ranges": lines})
        raise TaskError(mended, task.source.language) from None
