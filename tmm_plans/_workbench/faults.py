"""Finds the faults of a task, and the names of [given] under whose fields each fault or warning belongs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

from .._project import Project
from .._task.syntax import KeyPath
from .._topics.linkage.analysis.linkage import Linkage
from .._topics.linkage.analysis.study import Study
from .._words.catalogue import Phrase
from .._words.problems import Problem, TaskError, problems_of
from .asking import TaskKey, told
from .form import GivenForm

_MOST_TRIALS = 12  # each is a reading of the task


def blamed(problems: Iterable[Problem], key: TaskKey, sound: str | None = None) -> list[dict[str, object]]:
    """The problems as the page takes them, each with the `names` that are to blame.

    `sound` is the task's last text that had no fault. A fault belongs to the names whose change since then brought it:
    a crank that is too long is at fault, though it is the rod that cannot reach. Otherwise it belongs to the lengths
    that its remedy names, or else to the names that its key uses.
    """
    problems = list(problems)
    if not problems:
        return []
    try:
        form = GivenForm(*key)
    except TaskError:
        return [words | {"names": []} for words in told(problems)]
    remaining = _faults_without_each_change(form, key, sound) if sound else {}
    paths = {problem.path for problem in problems}
    # A change back that brings a new fault proves nothing, as that one may hide the others.
    cured = {name: paths - faulty for name, faulty in remaining.items() if faulty <= paths}
    found = []
    for problem, words in zip(problems, told(problems), strict=True):
        causes = [name for name, gone in cured.items() if problem.path in gone]
        offered = [name for name in _names_in(problem.values.get("ranges")) if name in form.nodes]
        found.append(words | {"names": causes or offered or form.names_at(problem.path)})
    return found


def _names_in(ranges: object) -> Iterator[str]:
    """The lengths for which the remedy of a jammed linkage gives a range that would work."""
    for key, value in ranges.values.items() if isinstance(ranges, Phrase) else ():
        if key == "name" and isinstance(value, str):
            yield value
        else:
            yield from _names_in(value)


def _faults_without_each_change(form: GivenForm, key: TaskKey, sound: str) -> dict[str, set[KeyPath]]:
    """For each name that has changed since `sound`, the keys that are at fault when it alone is changed back."""
    _, file, language = key
    remaining = {}
    with suppress(TaskError):
        before = GivenForm(sound, file, language)
        changed = [name for name in form.nodes if name in before.nodes and before.written(name) != form.written(name)]
        for name in changed[:_MOST_TRIALS]:
            restored = form.with_typed({name: before.written(name)})
            remaining[name] = {problem.path for problem in _faults_of((restored, file, language))}
    return remaining


def _faults_of(key: TaskKey) -> list[Problem]:
    text, file, language = key
    try:
        project = Project.parse(text, file, None, language)
        task = project.task
        if task.mechanism:
            # A linkage of its own spares the search for mending lengths; `analysed` is checked when it is asked for.
            _ = Study(task, linkage=Linkage(task.mechanism)).analysed
    except TaskError as error:
        return list(problems_of(error))
    return [problem for faults in project.faults().values() for problem in faults]
