"""What `solve` tells of a task: the numbers, the text and the warnings of each of its topics."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from tmm_plans._solution.topic import Report, Solution, Topic
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.registry import solution_of, topics_of
from tmm_plans._words.problems import Faults, Problem, TaskError, once_each, problems_of

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def whole_report(task: TaskFile, angles: Sequence[float] | None = None) -> Report:
    reports = each_topic(task, topics_of(task), lambda solution: solution.report(angles))
    return Report(
        {"format": 1} | {key: value for report in reports for key, value in report.data.items()},
        lambda: "\n\n".join(filter(None, [task.title, *(report.text() for report in reports)])),
        warnings_of(task, (), *(warning for report in reports for warning in report.warnings)),
        tuple(name for report in reports for name in report.analysed),
    )


def warnings_of(task: TaskFile, topics: Iterable[Topic], *others: Problem) -> tuple[Problem, ...]:
    """Each once: those of the task itself and of its tables, those of these topics, and then the `others`."""
    found = [warning for warnings in each_topic(task, topics, lambda each: each.warnings()) for warning in warnings]
    read = [warning for table in task.tables.values() for warning in table.reading.warnings]
    return once_each([*task_warnings(task), *read, *found, *others])


def task_warnings(task: TaskFile) -> tuple[Problem, ...]:
    """All that is doubtful in the task itself, whatever is asked of it: what its reader found, then its topics."""
    doubts = (doubt for topic in topics_of(task) if topic.doubts for doubt in topic.doubts(task))
    return (*task.warnings, *doubts)


def each_topic(task: TaskFile, topics: Iterable[Topic], ask: Callable[[Solution], _Result]) -> list[_Result]:
    """What `ask` gets from each topic's solution, or the faults of them all in one error."""
    return each_or_all_faults(lambda topic: ask(solution_of(task, topic)), topics)


def each_or_all_faults(work: Callable[[_Item], _Result], items: Iterable[_Item]) -> list[_Result]:
    """Work that rests on earlier work meets the same fault again, perhaps at a key of its own. It is told once."""
    faults, results = Faults(), []
    told: list[tuple[str, object]] = []
    for item in items:
        try:
            results.append(work(item))
        except TaskError as error:
            causes = [(problem.key, problem.values) for problem in problems_of(error)]
            if any(cause not in told for cause in causes):
                faults.add(error)
            told += causes
    faults.report()
    return results
