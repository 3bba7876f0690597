"""What `solve` tells of a task: of its linkage, and of each topic that it has a table for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from .._analysis.doubts import task_warnings
from .._analysis.report import Report, report
from .._record import record
from .._task.model import TaskFile
from .._task.topics import Topic, topics_of
from .._words.catalogue import Phrase
from .._words.problems import Problem


@record
class Result:
    """One cell of an answer key, in SI units and degrees. None stands for a value that does not exist."""

    name: Phrase
    value: float | str | Phrase | None
    unit: str = ""  # an entry of the catalogue's results.unit
    position: str | None = None  # of a value that differs from one position to the next


@record
class Findings:
    data: dict[str, Any]  # for the JSON: SI units, degrees, plain finite numbers
    lines: tuple[str, ...]  # for a person, under a heading that is the first of them
    results: tuple[Result, ...]  # for a table with a row for each variant
    warnings: tuple[Problem, ...] = ()


def results_in(
    data: Mapping[str, Any], words: str, units: Mapping[str, str], position: str | None = None, **values: object
) -> list[Result]:
    """The entries of `data` that `units` lists. The catalogue's table `words` names them, filled with `values`."""
    return [Result(Phrase(f"{words}.{key}", values), data[key], unit, position) for key, unit in units.items()]


def findings_of(task: TaskFile, topic: Topic) -> Findings:
    found: Findings = topic.module(__package__).findings(task)
    return found


def warnings_of(task: TaskFile, topics: Iterable[Topic], *earlier: Problem) -> tuple[Problem, ...]:
    """Each once, with those that came of reading the topics' tables."""
    found = [warning for topic in topics for warning in findings_of(task, topic).warnings]
    read = [warning for table in task.tables.values() for warning in table.reading.warnings]
    return distinct([*task_warnings(task), *earlier, *read, *found])


def distinct(warnings: Sequence[Problem]) -> tuple[Problem, ...]:
    return tuple(warning for index, warning in enumerate(warnings) if warning not in warnings[:index])


def whole_report(task: TaskFile, angles: Sequence[float] | None = None) -> Report:
    linkage = report(task, angles) if task.mechanism else Report({"format": 1}, (), ())
    topics = topics_of(task)
    data = linkage.data | {topic.name: findings_of(task, topic).data for topic in topics}
    return replace(linkage, data=data, warnings=warnings_of(task, topics, *linkage.warnings))
