"""Finds the names of [given] that are to blame for each fault or warning of a task."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from tmm_plans._task.syntax import KeyPath
from tmm_plans._words.catalogue import Phrase
from tmm_plans._words.problems import Problem, TaskError, problems_of

from ..project import Project
from .form import GivenForm

_MOST_TRIALS = 12  # each is a reading of the task


def names_to_blame(
    problems: Sequence[Problem], text: str, file: str, language: str, sound: str | None
) -> list[list[str]]:
    """The list has an entry for each problem.

    `sound` is the task's last text that had no fault. A fault belongs to the names whose change since then brought it:
    a crank that is too long is at fault, though it is the rod that cannot reach. Otherwise it belongs to the lengths
    that its remedy names, or else to the names that its key uses.
    """
    if not problems:
        return []
    try:
        form = GivenForm(text, file, language)
    except TaskError:
        return [[] for _ in problems]
    remaining = _faults_without_each_change(form, sound, file, language) if sound else {}
    paths = {problem.path for problem in problems}
    # A change back that brings a new fault proves nothing, as that one may hide the others.
    cured = {name: paths - faulty for name, faulty in remaining.items() if faulty <= paths}
    found = []
    for problem in problems:
        causes = [name for name, gone in cured.items() if problem.path in gone]
        offered = [name for name in _names_in(problem.values.get("ranges")) if name in form.nodes]
        found.append(causes or offered or form.names_at(problem.path))
    return found


def _names_in(ranges: object) -> Iterator[str]:
    """The lengths for which the remedy of a jammed linkage gives a range that would work."""
    for key, value in ranges.values.items() if isinstance(ranges, Phrase) else ():
        if key == "name" and isinstance(value, str):
            yield value
        else:
            yield from _names_in(value)


def _faults_without_each_change(form: GivenForm, sound: str, file: str, language: str) -> dict[str, set[KeyPath]]:
    """For each name that has changed since `sound`, the keys that are at fault when it alone is changed back."""
    remaining = {}
    with suppress(TaskError):
        before = GivenForm(sound, file, language)
        changed = [name for name in form.nodes if name in before.nodes and before.written(name) != form.written(name)]
        for name in changed[:_MOST_TRIALS]:
            restored = form.with_typed({name: before.written(name)})
            remaining[name] = {problem.path for problem in _faults_of(restored, file, language)}
    return remaining


def _faults_of(text: str, file: str, language: str) -> list[Problem]:
    try:
        project = Project.parse(text, file, None, language)
        project.try_linkage()
    except TaskError as error:
        return list(problems_of(error))
    return [problem for faults in project.faults().values() for problem in faults]
