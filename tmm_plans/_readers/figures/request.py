"""What a figure is asked to be, from the command line or from Python, checked against the task."""

from __future__ import annotations

import math
from collections.abc import Sequence, Sized
from numbers import Real

from tmm_plans._mechanism.structure import by_number
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._task.spelling import excerpt, keyword, position_in, suggestion
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.registry import TOPICS
from tmm_plans._words.problems import TaskError

LINKAGE_VIEWS = (
    "mechanism",
    "positions",
    "structure",
    "velocity",
    "velocities",
    "acceleration",
    "table",
    "group",
    "force",
    "lever",
)
# Further constructions on the linkage. Those of the whole cycle are in no one position.
FURTHER = ("centres", "centrodes", "coupler-curve", "diagrams", "hodograph")
_PLACED = (*LINKAGE_VIEWS, "turned", *FURTHER[:3])
_AT_CRANK = ("mechanism", "positions", "velocity", "velocities", "turned", "acceleration")
PLANS = ("velocity", "turned", "acceleration", "force", "lever")
VIEWS = (*LINKAGE_VIEWS, "turned", *FURTHER, *(view.name for topic in TOPICS for view in topic.views))
CONSTRUCTIONS = (*PLANS, *FURTHER, *(view.name for topic in TOPICS for view in topic.views if view.has_steps))
_ALIASES = {"forces": "force", "groups": "group", "centers": "centres"}
STYLES = ("print", "slides")

_SIZES = (30.0, 1200.0)  # mm
_LETTERING = (2.5, 14.0)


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


def view_asked(task: TaskFile, typed: str) -> str:
    view = _ALIASES.get(keyword(typed), keyword(typed))
    if not (known := [name for name in VIEWS if keyword(name) == view]):
        raise _error(task, "view", text=excerpt(typed), hint=suggestion(typed, VIEWS))
    return known[0]


def study_asked(task: TaskFile, request: Request) -> Study:
    """With the position that is asked for as its only analysed one."""
    study = Study(task, None if request.angle is None else [request.angle])
    groups = [group.links for group in study.linkage.force_plans[::-1]]
    if request.links and request.view not in FURTHER and by_number(set(request.links)) not in groups:
        raise _error(task, "links", links=excerpt(",".join(request.links)), groups="; ".join(map(",".join, groups)))
    if request.position is None:
        return study.at(study.analysed[0])
    if (name := position_in(request.position)) not in study.timing.names:
        raise _error(task, "position", name=excerpt(request.position), names=study.timing.names)
    return study.at(study.timing.names.index(name))


def check_options(task: TaskFile, request: Request) -> None:
    given = {name for name, value in vars(request).items() if value is not None and value is not False and value != ()}
    for pair in (
        ("position", "angle"),
        ("steps", "handout"),
        ("scale", "steps"),
        ("scale", "handout"),
        ("size", "handout"),
        ("links", "handout"),
    ):
        if given.issuperset(pair):
            raise _error(task, "together", one=pair[0], other=pair[1])
    for option, views in (
        ("steps", CONSTRUCTIONS),
        ("handout", PLANS),
        ("position", _PLACED),
        ("angle", _PLACED),
        ("links", ("group", "force", "centres", "centrodes", "diagrams", "hodograph")),
        ("point", ("coupler-curve",)),
        ("scale", tuple(view for view in VIEWS if not view.endswith("table") and view != "diagrams")),
    ):
        if option in given and request.view not in views:
            raise _error(task, "not_for_view", option=option, view=request.view, views=views)
    if request.style not in (None, *STYLES):
        raise _error(task, "style", text=excerpt(str(request.style)), styles=STYLES)
    if request.size is not None and not (
        isinstance(request.size, Sized)
        and len(request.size) == 2
        and all(_within(side, *_SIZES) for side in request.size)
    ):
        raise _error(task, "size", least=_SIZES[0], most=_SIZES[1])
    if request.lettering is not None and not _within(request.lettering, *_LETTERING):
        raise _error(task, "lettering", least=_LETTERING[0], most=_LETTERING[1])
    if request.scale == "crank":
        if request.view not in _AT_CRANK:
            raise _error(task, "not_for_view", option="scale crank", view=request.view, views=_AT_CRANK)
    elif request.scale is not None and not _within(request.scale, 1e-12, 1e12):
        raise _error(task, "scale")


def _within(value: object, least: float, most: float) -> bool:
    return isinstance(value, Real) and math.isfinite(value) and least <= float(value) <= most


def _error(task: TaskFile, key: str, **values: object) -> TaskError:
    return task.source.error((), f"figure.{key}", **values)
