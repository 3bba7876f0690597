"""The marking of the files that a request names. The page asks for one student at a time, and shows its progress."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ..._marking.rules import Rules, required_parts
from ..._project import TaskText
from ..._project.classwork.gathering import MOST_FILES, Gatherer, HandedFile, is_archive, parts_of
from ..._project.classwork.results import MarkedClass, variants_for
from ..._project.classwork.scores import stated_weights
from ..._project.classwork.student import Examiner, Student
from ..._project.classwork.submissions import is_one_students, one_submission, submissions_of
from ..._project.products import Drawing
from ..._task.variants.table import VariantTable
from ..._words.problems import Place, Problem, TaskError, problems_of
from ..asking import encodable, field, flag, refusal, task_key, task_of
from .uploads import Scratch, uploads

_LONGEST_PATH = 1000
_lock = threading.Lock()  # the library that reads a PDF serves one thread at a time


class Sent(NamedTuple):
    name: str  # with the folders round it; it is only shown and told students by, and nothing is opened by it
    upload: str


class Asked(NamedTuple):
    task: TaskText
    files: tuple[Sent, ...]
    variants: Sent | None
    rules: Rules
    whose: str  # "one" student's, a "class"'s, or as their "names" tell


class Session:
    def __init__(self, asked: Asked) -> None:
        self._task, self._scratch = task_of(asked.task), Scratch()
        required_parts(self._task, asked.rules)
        self.examiner = Examiner(asked.task.project, {}, (), asked.rules)
        self.table = self._table(asked.variants) if asked.variants else VariantTable({}, (), ())
        name, files = self._gathered(asked.files)
        if asked.whose == "one" or (asked.whose != "class" and is_one_students(files)):
            self.submissions = [one_submission(files, name, self.table.variants)]
        else:
            self.submissions = submissions_of(files, self.table.variants)
        self._students: dict[int, Student] = {}

    def _table(self, sent: Sent) -> VariantTable:
        path = uploads().path_of(sent.upload)

        def named(problem: Problem) -> Problem:
            is_its = problem.place.file == str(path)
            return replace(problem, place=Place(path.name, problem.place.line)) if is_its else problem

        try:
            table = variants_for(self._task, path)
        except TaskError as error:  # The page would take a line of the table for one of the task.
            faults = (replace(problem, place=Place(path.name)) for problem in problems_of(error))
            raise TaskError(Problem(Place(path.name), "checking.table", {"name": path.name}), None, *faults) from None
        variants = tuple(replace(row, faults=tuple(map(named, row.faults))) for row in table.variants)
        return replace(table, variants=variants, warnings=tuple(map(named, table.warnings)))

    def _gathered(self, sent: tuple[Sent, ...]) -> tuple[str, list[HandedFile]]:
        """The name of what was sent, and the files in it. A folder or an archive that holds them all is the class's."""
        gatherer = Gatherer(self._scratch.path, self._task.language)
        named = [(parts_of(file.name), uploads().path_of(file.upload)) for file in sent]
        first, path = named[0]
        if len(named) == len(first) == 1 and is_archive(first[0]):
            return first[0], gatherer.of_path(path)
        is_folder = all(len(parts) > 1 and parts[0] == first[0] for parts, _ in named)
        files = [file for parts, path in named for file in gatherer.of_file(path, parts[1:] if is_folder else parts)]
        if not files:
            raise refusal("classwork.no_answers")
        return first[0], files

    def student(self, index: int) -> Student:
        if not 0 <= index < len(self.submissions):
            raise refusal("workbench.bad_request", name="student")
        if index not in self._students:
            self._students[index] = self.examiner.mark(self.submissions[index])
        return self._students[index]

    def marked_up(self, index: int) -> Drawing:
        student = self.student(index)
        if not student.checked:
            raise TaskError(student.failures[0], self._task.language)
        return self.examiner.marked_up(student)

    def marked(self, with_pdfs: bool = False) -> MarkedClass:
        students = [self.student(index) for index in range(len(self.submissions))]
        if with_pdfs:
            students = list(map(self.examiner.with_pdf, students))
        return MarkedClass(self._task, students, self.table.variants, stated_weights(self._task))


@contextmanager
def session_asked() -> Iterator[Session]:
    files, table = field("files", list), field("variants", dict, optional=True)
    require = field("require", list, optional=True)
    if not files:
        raise refusal("workbench.bad_request", name="files")
    if len(files) > MOST_FILES:
        raise refusal("classwork.too_many_files", limit=MOST_FILES)
    rules = Rules(require=None if require is None else tuple(map(str, require)), hints=flag("hints"))
    whose = field("whose", str, optional=True) or "names"
    asked = Asked(task_key(), tuple(map(_sent, files)), _sent(table) if table else None, rules, whose)
    with _lock:
        yield _session(asked)


def _sent(file: object) -> Sent:
    if not (isinstance(file, dict) and isinstance(file.get("name"), str) and isinstance(file.get("upload"), str)):
        raise refusal("workbench.bad_request", name="files")
    return Sent(encodable(file["name"])[-_LONGEST_PATH:], file["upload"])


@lru_cache(maxsize=2)
def _session(asked: Asked) -> Session:
    return Session(asked)
