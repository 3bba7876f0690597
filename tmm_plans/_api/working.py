"""The steps of a construction or of a chapter, as text and numbers."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from .._drawing.display import plain
from .._solution import steps as solution
from .._task.spelling import excerpt, keyword, suggestion
from .._topics.registry import TOPICS, all_views
from .figures import request_of
from .task import Task, project_of


@dataclass(frozen=True)
class Step:
    """One thing that a student does. Its ids are the same in every language and notation."""

    id: str
    reason: str
    finds: tuple[str, ...]
    needs: tuple[str, ...]
    values: Mapping[str, float] = field(hash=False)  # of the quantities among `finds`, in SI units and degrees


def steps(
    task: Task | str | os.PathLike[str],
    view: str,
    *,
    position: str | int | None = None,
    angle: float | None = None,
    links: Iterable[str | int] = (),
    point: str | None = None,
    chapter: bool = False,
) -> list[Step]:
    """The steps of a view's construction or, for a topic's name, of that topic's chapter in the note.

    A name that a construction and a topic share means the construction, unless `chapter` is set. The other arguments
    are those of `figure`.
    """
    project, name = project_of(task), keyword(str(view))
    request = request_of(view, position=position, angle=angle, links=links, point=point, steps=True)
    topics = {topic.name: topic for topic in TOPICS}
    constructions = [each.name for each in all_views() if each.has_steps]
    if not chapter and (name in constructions or name not in topics):
        return [_told(step) for step in project.steps(request)]
    source = project.task.source
    if name not in topics:
        raise source.error((), "python.no_such_topic", name=excerpt(str(view)), hint=suggestion(name, topics))
    if request != request_of(view, steps=True):
        raise source.error((), "python.whole_chapter", name=name)
    return [_told(step) for step in project.chapter(topics[name])]


def _told(step: solution.Step) -> Step:
    values = {quantity.id: quantity.si for quantity in step.quantities}
    return Step(step.id, plain(step.reason).replace("\u00a0", " "), step.finds, step.needs, values)
