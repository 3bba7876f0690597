"""The plans that the user has traced, in millimetres; and which of them were only begun under the wrong title."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from ..._marking.answers import Reading
from ..._marking.papers import allowed_turns
from ..._photo.tracing.plans import traceable, tracer_of
from ..._photo.tracing.traced import Traceable
from ..asking import TaskKey, linkage_task_of, refusal, task_key
from .asking import Traced, mu_of
from .cache import Flattened

_SAME_INK = 2.5  # millimetres between two clicks on one point


def tracer_for(plan: Traced) -> Traceable:
    return _tracer(task_key(), plan.key, plan.position)


@lru_cache(maxsize=16)
def _tracer(key: TaskKey, plan: str, position: str) -> Traceable:
    task = linkage_task_of(key)
    for each in traceable(task):
        if each.key == plan:
            return tracer_of(task, each, position)
    raise refusal("workbench.bad_request", name="plan")


@dataclass(frozen=True, eq=False)
class Measured:
    """Places are measured from the rectangle's bottom left corner, so that a ruler on the sheet can confirm them."""

    traced: Traced
    tracer: Traceable
    places: Mapping[str, complex]  # in the order of the construction
    mu: float | None

    @staticmethod
    def on(paper: Flattened, plan: Traced) -> Measured:
        tracer = tracer_for(plan)
        items = (point.item for point in tracer.points if point.item in plan.points)
        places = {item: paper.flat.on_paper(plan.points[item]) - paper.origin for item in items}
        return Measured(plan, tracer, places, mu_of(plan.mu, tracer.plan))

    @property
    def has_vector(self) -> bool:
        return len(self.places) > 1 and bool(self.tracer.measured(self.places))

    def rows(self, items: Sequence[object]) -> list[str]:
        """The items of the table that these points go into."""
        return list(dict.fromkeys(point.row for point in self.tracer.points if point.item in items))

    def readings(self, turn: complex) -> Iterator[Reading]:
        """As on an upright page, and rounded as the table is, so that both are marked alike."""
        faint = self.rows(self.traced.faint)
        for row in self.tracer.answers({item: at / turn for item, at in self.places.items()}, self.mu):
            at = row.at and complex(round(row.at.real, 2), round(row.at.imag, 2))
            yield replace(row, at=at, doubtful=row.item in faint)

    def unread(self) -> Iterator[Reading]:
        """What the picture may hold of this plan, and was not traced: rows in doubt, with no numbers."""
        measured = self.tracer.measured(self.places)
        for item in (*self.rows(self.traced.waiting), *self.tracer.untraced):
            if item not in measured:
                yield replace(self.tracer.reading(item), doubtful=True)


def phantoms(plans: Sequence[Measured]) -> dict[Measured, Literal["retraced", "left"]]:
    """The plans that are not to be marked. They come in the order in which the user last chose them."""
    found: dict[Measured, Literal["retraced", "left"]] = {}
    for number, plan in enumerate(plans):
        if any(_is_retraced(plan, later) for later in plans[number + 1 :]):
            found[plan] = "retraced"
    if any(not plan.traced.left for plan in plans if plan not in found):
        found |= {plan: "left" for plan in plans if plan.traced.left and plan not in found}
    return found


def _is_retraced(plan: Measured, later: Measured) -> bool:
    """Whether the later plan is traced on the same drawing."""
    kinds = {plan.tracer.plan, later.tracer.plan}
    if kinds == {"velocity", "lever"} and _share_a_figure(plan.tracer):
        return False
    own, others = list(plan.places.values()), list(later.places.values())
    if kinds == {"force"}:  # two groups' polygons may have a side in common
        return _lie_on(own, others)
    if len(kinds) == 1:  # the plans of several positions may have one pole
        return _lie_on(own[:1], others[:1]) and _lie_on(own[1:2], others[1:2])
    apart = [at for at in own[1:] if abs(at - own[0]) > _SAME_INK]
    return _lie_on(own[:1], others) and any(_lie_on([at], others) for at in apart)


def _share_a_figure(tracer: Traceable) -> bool:
    """Whether the task lets the velocity plan serve as the lever."""
    turns = allowed_turns(tracer.study.task.sheet)
    return bool(set(turns["velocity"]) & set(turns["lever"]))


def _lie_on(places: Iterable[complex], others: Sequence[complex]) -> bool:
    return all(any(abs(at - other) < _SAME_INK for other in others) for at in places)
