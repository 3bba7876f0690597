"""Finds the faults of a task, and the names of [given] under whose fields each fault or warning belongs."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from .._analysis.study import Study
from .._machine.findings import findings_of
from .._task.model import TaskFile
from .._task.reader import parse_task
from .._task.rewriting import with_typed
from .._task.topics import Topic, topics_of
from .._words.problems import Problem, TaskError, problems_of
from .asking import TaskKey, told
from .form import Form

_MOST_TRIALS = 12  # each is a reading of the task


def topic_faults(task: TaskFile) -> dict[Topic, tuple[Problem, ...]]:
    """The topics that cannot be worked out. Such a fault spoils its own sheet and no other."""
    faults = {}
    for topic in topics_of(task):
        try:
            findings_of(task, topic)
        except TaskError as error:
            faults[topic] = problems_of(error)
    return faults


def once_each(problems: Iterable[Problem]) -> list[Problem]:
    """A topic that rests on another repeats its fault."""
    every = list(problems)
    return [problem for index, problem in enumerate(every) if problem not in every[:index]]


def blamed(problems: Iterable[Problem], key: TaskKey, sound: str | None = None) -> list[dict[str, object]]:
    """The problems as the page takes them, each with the `names` that are to blame.

    `sound` is the task's last text that had no fault. A fault belongs to the names whose change since then brought it:
    a crank that is too long is at fault, though it is the rod that cannot reach. Otherwise it belongs to the names
    that its key uses.
    """
    problems = list(problems)
    if not problems:
        return []
    try:
        form = Form(*key)
    except TaskError:
        return [words | {"names": []} for words in told(problems)]
    remaining = _faults_without_each_change(form, key, sound) if sound else {}
    found = []
    for problem, words in zip(problems, told(problems), strict=True):
        causes = [name for name, faults in remaining.items() if not any(_alike(problem, one) for one in faults)]
        found.append(words | {"names": causes or form.names_at(problem.path)})
    return found


def _faults_without_each_change(form: Form, key: TaskKey, sound: str) -> dict[str, list[Problem]]:
    """For each name that has changed since `sound`, the faults that remain when it alone is changed back."""
    text, file, language = key
    remaining = {}
    with suppress(TaskError):
        before = Form(sound, file, language)
        changed = [name for name in form.nodes if name in before.nodes and before.written(name) != form.written(name)]
        for name in changed[:_MOST_TRIALS]:
            remaining[name] = _faults_of((with_typed(text, file, {name: before.written(name)}), file, language))
    return remaining


def _faults_of(key: TaskKey) -> list[Problem]:
    text, file, language = key
    try:
        task = parse_task(text, file, None, language)
        if task.mechanism:
            Study(task).analysed  # noqa: B018 - it is checked when first asked for
    except TaskError as error:
        return list(problems_of(error))
    return [problem for faults in topic_faults(task).values() for problem in faults]


def _alike(one: Problem, other: Problem) -> bool:
    """The same key of the task is at fault, though the numbers in the message may differ."""
    return one.path == other.path
