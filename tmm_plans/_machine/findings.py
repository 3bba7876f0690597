"""What `solve` tells of a task: of its linkage, and of each topic that it has a table for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from .._analysis.doubts import task_warnings
from .._analysis.report import Report, report
from .._record import record
from .._task.model import TaskFile
from .._task.topics import Topic, topics_of
from .._words.problems import Problem


@record
class Findings:
    data: dict[str, Any]  # for the JSON: SI units, degrees, plain finite numbers
    lines: tuple[str, ...]  # for a person, under a heading that is the first of them
    warnings: tuple[Problem, ...] = ()


def findings_of(task: TaskFile, topic: Topic) -> Findings:
    found: Findings = topic.module(__package__).findings(task)
    return found


def warnings_of(task: TaskFile, topics: Iterable[Topic], *earlier: Problem) -> tuple[Problem, ...]:
    """Each once, with those that came of reading the topics' tables."""
    found = [warning for topic in topics for warning in findings_of(task, topic).warnings]
    read = [warning for table in task.tables.values() for warning in table.reading.warnings]
    every = [*task_warnings(task), *earlier, *read, *found]
    return tuple(warning for index, warning in enumerate(every) if warning not in every[:index])


def whole_report(task: TaskFile, angles: Sequence[float] | None = None) -> Report:
    linkage = report(task, angles) if task.mechanism else Report({"format": 1}, (), ())
    topics = topics_of(task)
    data = linkage.data | {topic.name: findings_of(task, topic).data for topic in topics}
    return replace(linkage, data=data, warnings=warnings_of(task, topics, *linkage.warnings))
