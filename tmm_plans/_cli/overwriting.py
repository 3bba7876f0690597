"""The one rule on which files a command may replace. Every command writes through it.

An output may take the place of a placeholder, or of an untouched output of its own kind. It never takes the place of
one of the command's inputs, or of anything that a person has made or changed.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Literal

from .._export.files import write_all
from .._export.origin import is_untouched_output
from .._record import record
from .._task.templates import task_path
from .._words.catalogue import LANGUAGES, say
from .._words.problems import Place, Problem, TaskError

# The suffix tells the kind of all files but workbooks: an answer key, a class's marks, or a blank.
Workbook = Literal["key", "marks"]

_PLACEHOLDER_BYTES = 64


@record
class Destination:
    """Where a command writes, and what it reads."""

    language: str
    inputs: tuple[Path, ...] = ()
    workbook: Workbook | None = None  # the kind that it writes

    @staticmethod
    def of(task: str, language: str, *inputs: Path | None, workbook: Workbook | None = None) -> Destination:
        """`task` is a path or a template's name."""
        return Destination(language, (task_path(task, language), *filter(None, inputs)), workbook)

    def check(self, paths: Iterable[Path]) -> None:
        """Raises `TaskError` for every one that may not be written. A command asks before it sets to work."""
        problems = [Problem(Place(str(path)), key) for path in paths if (key := self._objection(path))]
        if problems:
            raise TaskError(problems[0], self.language, *problems[1:])

    def write(self, files: Mapping[Path, bytes]) -> None:
        """The rule is applied again, since the names of further pages are known only once they are drawn."""
        self.check(files)
        write_all(files, self.language)

    def free_name(self, path: Path) -> Path:
        """The first of name, name-2, name-3 and so on that may be written."""
        return next(name for name in _numbered(path) if not self._objection(name))

    def _objection(self, path: Path) -> str | None:
        # os.path's tests answer False, where pathlib's raise, for a name that the system cannot even look up.
        if not os.path.isfile(path):  # noqa: PTH113
            return None
        if any(is_same(path, other) for other in self.inputs):
            return "cli.over_input"
        try:
            if _is_placeholder(path):
                return None
            if not is_untouched_output(path):
                return "cli.over_own_work"
            if path.suffix.lower() == ".xlsx" and _workbook_kind(path) != self.workbook:
                return "cli.over_other_kind"
        except OSError:
            return "export.locked"
        return None


def check_unused(path: Path, language: str, key: str) -> None:
    """A file that is written for a person to edit or fill in replaces nothing at all."""
    if os.path.lexists(path):
        raise TaskError(Problem(Place(str(path)), key), language)


def is_same(one: Path, other: Path) -> bool:
    """Whether two names are of one file: by any spelling, case or link."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def _numbered(path: Path) -> Iterator[Path]:
    yield path
    for number in count(2):
        yield path.with_stem(f"{path.stem}-{number}")


def _is_placeholder(path: Path) -> bool:
    """Scripts reserve a name with an empty file, or with a word in it. No task, table or drawing is so short."""
    return path.stat().st_size <= _PLACEHOLDER_BYTES and len(path.read_bytes().strip().splitlines()) <= 1


def _workbook_kind(path: Path) -> Workbook | None:
    """One of our workbooks is known by its first heading, in whichever language it was written."""
    from openpyxl import load_workbook

    with path.open("rb") as file:
        rows = load_workbook(file, read_only=True).worksheets[0].iter_rows(max_row=2, max_col=1, values_only=True)
        heading = next((row[0] for row in rows if row[0]), None)
    for language in LANGUAGES:
        if heading == say(language, "batch.key.variant"):
            return "key"
        if heading == say(language, "check.column.file").capitalize():
            return "marks"
    return None
