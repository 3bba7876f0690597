"""The sheets of a course project: the linkage's, and one for each further number that the task has a table for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from .._drawing.entries import Entry
from .._drawing.layout import on_many_pages, on_one_page
from .._machine.findings import warnings_of
from .._task.model import TaskFile
from .._task.topics import TOPICS, Topic, table_of, topics_of
from .context import Setting
from .sheet import Composed, Leaf, framed, linkage_leaves, within_paper

_SHORTFALL = 2.6  # how many times smaller than wanted the views may be, before they take another page


def sheets_of(task: TaskFile) -> list[int]:
    return [1] * bool(task.mechanism) + sorted({topic.sheet for topic in topics_of(task) if topic.views})


def compose_sheets(task: TaskFile, which: int | Literal["all"] | None = None) -> Composed:
    """By default the first sheet that the task has. Title blocks count the project's sheets."""
    own = sheets_of(task)
    numbers = own if which == "all" else own[:1] if which is None else [which]
    topics = [topic for topic in topics_of(task) if topic.sheet in numbers and topic.views]
    for number in (number for number in numbers if number != 1 and number not in own):
        table_of(task, [topic.name for topic in TOPICS if topic.sheet == number][-1])
    leaves, warnings = linkage_leaves(task) if 1 in numbers or not numbers else ([], [])
    for number in (number for number in numbers if number != 1):
        leaves += _leaves(task, number, [topic for topic in topics if topic.sheet == number])
    count = len(own) - len(numbers) + len(leaves)
    return framed(task, leaves, warnings_of(task, topics, *warnings), own.index(numbers[0]) + 1, count)


def topic_entries(setting: Setting, topic: Topic) -> list[Entry]:
    return list(topic.module(__package__).entries(setting))


def _leaves(task: TaskFile, number: int, topics: Sequence[Topic]) -> list[Leaf]:
    """The last topic of a sheet is its main one, and comes first on the paper."""
    entries = [entry for topic in topics[::-1] for entry in topic_entries(Setting.of(task), topic)]
    with within_paper(task) as border:
        pages = on_one_page([[entries]], border, _SHORTFALL) or on_many_pages(entries, border)
    return [Leaf(str(number), views) for views in pages]
