"""What `solve` tells of a task: of its linkage, and of each topic that it has a table for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tmm_plans._solution.topic import Topic
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.analysis.doubts import task_warnings
from tmm_plans._topics.linkage.analysis.report import Report, report
from tmm_plans._topics.registry import solution_of, topics_of
from tmm_plans._words.problems import Problem


def warnings_of(task: TaskFile, topics: Iterable[Topic], *earlier: Problem) -> tuple[Problem, ...]:
    """Each once, with those that came of reading the topics' tables."""
    found = [warning for topic in topics for warning in solution_of(task, topic).warnings()]
    read = [warning for table in task.tables.values() for warning in table.reading.warnings]
    return distinct([*task_warnings(task), *earlier, *read, *found])


def distinct(warnings: Sequence[Problem]) -> tuple[Problem, ...]:
    return tuple(warning for index, warning in enumerate(warnings) if warning not in warnings[:index])


def whole_report(task: TaskFile, angles: Sequence[float] | None = None) -> Report:
    linkage = report(task, angles) if task.mechanism else Report({"format": 1}, (), ())
    topics = topics_of(task)
    data = linkage.data | {topic.name: solution_of(task, topic).data() for topic in topics}
    return replace(linkage, data=data, warnings=warnings_of(task, topics, *linkage.warnings))
