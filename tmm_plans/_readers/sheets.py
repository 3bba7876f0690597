"""The sheets of a course project: the linkage's, and one for each further number that the task has a table for."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.layout import on_many_pages, on_one_page
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.topic import Topic
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import table_of
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.linkage.views.sheet import Composed, Leaf, framed, linkage_entries, linkage_leaves, within_paper
from tmm_plans._topics.registry import TOPICS, solution_of, topics_of

from .findings import warnings_of

SheetChoice = int | tuple[int, ...] | Literal["all"] | None

_SHORTFALL = 2.6  # how many times smaller than wanted the views may be, before they take another page


def sheets_of(task: TaskFile) -> list[int]:
    return [1] * bool(task.mechanism) + sorted({topic.sheet for topic in topics_of(task) if topic.views})


def sheets_chosen(task: TaskFile, which: SheetChoice) -> list[int]:
    """By default the first sheet that the task has. One that it has no table for is an error."""
    own = sheets_of(task)
    if which == "all":
        return own
    if which is None:
        return own[:1]
    numbers = sorted(set(which)) if isinstance(which, tuple) else [which]
    for number in numbers:
        if number == 1 and not task.mechanism:
            raise task.source.error((), "mechanics.no_linkage")
        if number not in own:
            table_of(task, [topic.name for topic in TOPICS if topic.sheet == number][-1])
    return numbers


def compose_sheets(task: TaskFile, which: SheetChoice = None) -> Composed:
    """Title blocks count the project's sheets, whether or not all are drawn."""
    own, numbers = sheets_of(task), sheets_chosen(task, which)
    leaves, warnings = linkage_leaves(task) if 1 in numbers or not numbers else ([], [])
    for place, number in enumerate(numbers):
        if number != 1:
            leaves += [replace(leaf, skipped=own.index(number) - place) for leaf in _leaves(task, number)]
    topics = [topic for number in numbers for topic in _topics_on(task, number)]
    count = len(own) - len(numbers) + len(leaves)
    return framed(task, leaves, warnings_of(task, topics, *warnings), 1, count)


def sheet_entries(task: TaskFile, number: int) -> list[Entry]:
    """What a sheet holds, before it is laid out. Its last topic is its main one, and comes first on the paper."""
    if number == 1:
        return linkage_entries(Study(task))
    topics = _topics_on(task, number)
    setting = replace(Setting.of(task), shared=len(topics) > 1)
    return [entry for topic in topics[::-1] for entry in topic_entries(setting, topic)]


def topic_entries(setting: Setting, topic: Topic) -> list[Entry]:
    return solution_of(setting.task, topic).entries(setting)


def _topics_on(task: TaskFile, number: int) -> list[Topic]:
    return [topic for topic in topics_of(task) if topic.sheet == number and topic.views]


def _leaves(task: TaskFile, number: int) -> list[Leaf]:
    entries = sheet_entries(task, number)
    with within_paper(task) as border:
        pages = on_one_page([[entries]], border, _SHORTFALL) or on_many_pages(entries, border)
    return [Leaf(str(number), views) for views in pages]
