"""What a figure is asked to be, from the command line or from Python, checked against the task."""

from __future__ import annotations

import math
from collections.abc import Sequence, Sized
from numbers import Real
from typing import TYPE_CHECKING

from tmm_plans._record import record
from tmm_plans._solution.selection import Selection
from tmm_plans._solution.topic import Solution, ViewSpec
from tmm_plans._task.model import TaskFile
from tmm_plans._task.spelling import excerpt, keyword, suggestion
from tmm_plans._topics.registry import all_views, solution_of, topic_showing
from tmm_plans._words.problems import TaskError

if TYPE_CHECKING:
    from tmm_plans._solution.subject import Subject

STYLES = ("print", "slides")

_SIZES = (30.0, 1200.0)  # mm
_LETTERING = (2.5, 14.0)
_OF_SOME_VIEWS = ("steps", "handout", "position", "angle", "links", "point", "scale")
_CLASHING = (
    ("position", "angle"),
    ("steps", "handout"),
    ("scale", "steps"),
    ("scale", "handout"),
    ("size", "handout"),
    ("links", "handout"),
)


@record
class Request:
    """The values are as the user gave them."""

    view: str
    position: str | None = None
    angle: float | None = None
    links: tuple[str, ...] = ()
    steps: bool = False
    handout: bool = False
    style: str | None = None
    size: Sequence[float] | None = None
    lettering: float | None = None
    scale: float | str | None = None  # μ, or "crank"
    point: str | None = None


def view_asked(task: TaskFile, typed: str) -> ViewSpec:
    views = all_views()
    for view in views:
        if keyword(typed) in map(keyword, (view.name, *view.aliases)):
            return view
    raise _error(task, "view", text=excerpt(typed), hint=suggestion(typed, [view.name for view in views]))


def subject_asked(task: TaskFile, request: Request) -> Subject:
    """Checks the request, and hands what it selects to the topic that has the view."""
    view = view_asked(task, request.view)
    _check_options(task, view, request)
    _check_values(task, view, request)
    mu = None if isinstance(request.scale, str) else request.scale
    at_crank = request.scale == "crank"
    selection = Selection(view.name, request.position, request.angle, request.links, request.point, mu, at_crank)
    return subject_of(task, selection)


def subject_of(task: TaskFile, selection: Selection) -> Subject:
    return solution_showing(task, selection.view).figure_subject(selection)


def solution_showing(task: TaskFile, view: str) -> Solution:
    topic = topic_showing(view)
    assert topic
    return solution_of(task, topic)


def _check_options(task: TaskFile, view: ViewSpec, request: Request) -> None:
    given = {name for name, value in vars(request).items() if value is not None and value is not False and value != ()}
    for one, other in _CLASHING:
        if one in given and other in given:
            raise _error(task, "together", one=one, other=other)
    for option in _OF_SOME_VIEWS:
        if option in given:
            _check_taken(task, view, option)


def _check_taken(task: TaskFile, view: ViewSpec, option: str) -> None:
    if not view.takes(option):
        others = tuple(other.name for other in all_views() if other.takes(option))
        raise _error(task, "not_for_view", option=option, view=view.name, views=others)


def _check_values(task: TaskFile, view: ViewSpec, request: Request) -> None:
    if request.style not in (None, *STYLES):
        raise _error(task, "style", text=excerpt(str(request.style)), styles=STYLES)
    if request.size is not None and not _is_size(request.size):
        raise _error(task, "size", least=_SIZES[0], most=_SIZES[1])
    if request.lettering is not None and not _within(request.lettering, *_LETTERING):
        raise _error(task, "lettering", least=_LETTERING[0], most=_LETTERING[1])
    if request.scale == "crank":
        _check_taken(task, view, "scale crank")
    elif request.scale is not None and not _within(request.scale, 1e-12, 1e12):
        raise _error(task, "scale")


def _is_size(size: Sequence[float]) -> bool:
    return isinstance(size, Sized) and len(size) == 2 and all(_within(side, *_SIZES) for side in size)


def _within(value: object, least: float, most: float) -> bool:
    return isinstance(value, Real) and math.isfinite(value) and least <= float(value) <= most


def _error(task: TaskFile, key: str, **values: object) -> TaskError:
    return task.source.error((), f"figure.{key}", **values)
