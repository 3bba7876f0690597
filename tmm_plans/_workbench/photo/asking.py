"""Reads the requests of the photograph's tab. A place travels as [column, row] of the picture that the page shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ..._answers.table.numbers import WrittenNumber
from ..._answers.table.units import ReadingUnit, measure_of
from ..._marking.answers import PlanKind
from ..._photo.corners import Corners
from ..._photo.rectify import LEAST_MM, MOST_MM, is_quadrangle
from ..._record import record
from ..._task.cells import Cell
from ..._task.spelling import excerpt
from ..asking import field, file_name, refusal

_MOST_PLANS = 100
_FARTHEST = 1e7  # pixels


@record
class TurnedPage:
    """A page of an uploaded file, turned clockwise by quarters."""

    upload: str
    name: str
    page: int
    turn: int


@record
class Rectangle:
    view: TurnedPage
    corners: Corners
    size: complex  # millimetres


@record
class Traced:
    """A plan as far as the user has marked it."""

    key: str
    position: str
    mu: str  # as it was typed
    points: Mapping[str, complex]
    faint: Sequence[object]  # the items whose proposals were taken as they stood, on faint evidence
    waiting: Sequence[object]  # the items that the user has neither placed nor said to be absent
    left: bool  # the user chose another plan before this one was finished


def view_asked(turn: int | None = None) -> TurnedPage:
    turn = field("turn", int) if turn is None else turn
    name = file_name(field("file", str)).encode("utf-8", "replace").decode("utf-8")
    return TurnedPage(field("upload", str), name, field("page", int), turn % 4)


def rectangle_asked(name: str = "rectangle") -> Rectangle:
    given = field(name, dict)
    corners, size = tuple(map(place_of, _part(given, "corners", list))), place_of(given.get("size"))
    if not is_quadrangle(corners):
        raise refusal("photo.no_rectangle")
    if not all(LEAST_MM <= side <= MOST_MM for side in (size.real, size.imag)):
        raise refusal("photo.size", least=LEAST_MM, most=MOST_MM)
    return Rectangle(view_asked(_part(given, "turn", int)), corners, size)


def plans_asked() -> list[Traced]:
    if len(plans := field("plans", list)) > _MOST_PLANS:
        raise refusal("workbench.bad_request", name="plans")
    return [traced_of(plan) for plan in plans]


def traced_of(plan: Any) -> Traced:
    points = {item: place_of(at) for item, at in _part(plan, "points", dict).items() if at is not None}
    faint = _part(plan, "faint", list) if "faint" in plan else []
    waiting = _part(plan, "waiting", list) if "waiting" in plan else []
    key, position, mu = (_part(plan, name, str) for name in ("key", "position", "mu"))
    return Traced(key, position, mu, points, faint, waiting, bool(plan.get("left")))


def mu_of(text: str, plan: PlanKind) -> float | None:
    """Written as in a table of answers, with either decimal mark and with or without its unit."""
    if not text.strip():
        return None
    written = WrittenNumber.read(Cell(text.strip()[:60], 1, 0))
    measure = measure_of(written.unit, plan) if written.unit else ReadingUnit(1)
    if measure and not measure.on_paper and not written.objection(".,"):
        mu = measure.of(written.number)
        if 1e-9 < mu < 1e9:
            return mu
    raise refusal("photo.mu", text=excerpt(text))


def place_of(pair: object) -> complex:
    match pair:
        case [int() | float() as x, int() | float() as y] if abs(x) < _FARTHEST and abs(y) < _FARTHEST:
            return complex(x, y)
    raise refusal("workbench.bad_request", name="place")


def pair_of(place: complex) -> list[float]:
    return [round(float(place.real), 3), round(float(place.imag), 3)]


def _part(table: object, name: str, kind: type) -> Any:
    if isinstance(table, dict) and isinstance(table.get(name), kind):
        return table[name]
    raise refusal("workbench.bad_request", name=name)
