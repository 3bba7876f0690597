"""Marks the plans that were traced on a photograph, and writes their points as a table of answers."""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ..._answers.blank import csv_bytes
from ..._answers.table.words import plan_name
from ..._marking.answers import Answers, Reading
from ..._marking.result import Mark
from ..._marking.rules import Rules
from ..._photo.tracing.tracer import Tracer, traceable
from ..._record import record
from ..._words.catalogue import number, say
from ..asking import language, linkage_task_of, project_of, refusal, spans, task_key
from .asking import Traced, mu_of, pair_of
from .cache import Flattened


def tracer_for(plan: Traced) -> Tracer:
    return _tracer(task_key(), plan.key, plan.position)


@lru_cache(maxsize=16)
def _tracer(key: tuple[str, str, str], plan: str, position: str) -> Tracer:
    if plan not in [each.key for each in traceable(linkage_task_of(key))]:
        raise refusal("workbench.bad_request", name="plan")
    return Tracer(linkage_task_of(key), plan, position)


@record
class _Measured:
    tracer: Tracer
    readings: tuple[Reading, ...]
    faint: Sequence[object]


class Tracing:
    """Points are measured from the rectangle's bottom left corner, so that a ruler on the sheet can confirm them."""

    def __init__(self, paper: Flattened, plans: Sequence[Traced]) -> None:
        self._flat, self._origin = paper.flat, paper.flat.on_paper(paper.map.origin)
        measured = (self._measured(plan) for plan in plans)
        self._plans = [plan for plan in measured if sum(reading.at is not None for reading in plan.readings) > 1]
        self._readings = tuple(reading for plan in self._plans for reading in plan.readings)
        if not self._plans:
            raise refusal("photo.nothing")

    def _measured(self, plan: Traced) -> _Measured:
        """Rounded as the table is, so that both are marked alike."""
        tracer = tracer_for(plan)
        places = {item: self._flat.on_paper(at) - self._origin for item, at in plan.points.items()}
        rounded = {item: complex(round(at.real, 2), round(at.imag, 2)) for item, at in places.items()}
        return _Measured(tracer, tracer.answers(rounded, mu_of(plan.mu, tracer.plan)), plan.faint)

    def table(self) -> bytes:
        speech, rows = language(), self._readings
        decimal = "." if speech == "en" else ","
        columns = {
            "position": [row.position or "" for row in rows],
            "plan": [plan_name(row.plan, (), speech) for row in rows],
            "item": [row.item for row in rows],
            "value": [number(row.value, speech, 9) if row.value else "" for row in rows],
            "x": ["" if row.at is None else f"{row.at.real:.2f}".replace(".", decimal) for row in rows],
            "y": ["" if row.at is None else f"{row.at.imag:.2f}".replace(".", decimal) for row in rows],
        }
        return csv_bytes(columns, speech)

    def marking(self) -> dict[str, object]:
        speech = language()
        marking = project_of(task_key()).check(Answers("", self._readings), Rules()).marking
        plans = [self._plan(plan, marking.marks) for plan in self._plans]
        counts = Counter(each.status for each in marking.marks)
        unsure = any(point["status"] == "unsure" for plan in plans for point in plan["points"])
        verdict = "wrong" if marking.errors else "unsure" if unsure else "correct"
        key = "photo.page.unsure" if verdict == "unsure" else f"verdict.summary.{verdict}"
        values = {status: counts[status] for status in ("ok", "wrong", "follows")}
        unjudged = [*marking.unjudged, *marking.remarks]
        if any(plan.tracer.plan == "lever" for plan in self._plans):
            unjudged.append(say(speech, "photo.page.lever_points"))
        return {
            "verdict": verdict,
            "summary": say(speech, key, count=len(marking.marks), **values),
            "errors": [{"cause": each.cause, "message": each.message} for each in marking.errors],
            "unjudged": unjudged,
            "plans": plans,
        }

    def _plan(self, plan: _Measured, marks: Sequence[Mark]) -> dict[str, Any]:
        tracer, places = plan.tracer, {reading.item: reading.at for reading in plan.readings}
        own = {each.item: each for each in marks if (each.plan, each.position) == (tracer.plan, tracer.position)}
        points = [
            {"item": point.item, "name": spans(point.name), **self._point(places.get(point.item), own.get(point.item))}
            for point in tracer.points
        ]
        if all(each.status == "ok" for each in own.values()):  # a plan is not called right on faint evidence
            for point in points:
                if point["status"] == "ok" and point["item"] in plan.faint:
                    point["status"] = "unsure"
        return {"key": tracer.plan, "position": tracer.position, "points": points}

    def _point(self, at: complex | None, marked: Mark | None) -> dict[str, object]:
        if at is None:
            return {"status": "absent"}
        point: dict[str, object] = {"at": self._pixel(at), "status": marked.status if marked else "unjudged"}
        if marked and cmath.isfinite(due := complex(marked.expected)):
            point |= {"expected": self._pixel(due), "off": number(round(abs(due - at), 1), language())}
        return point

    def _pixel(self, place: complex) -> list[float]:
        return pair_of(self._flat.in_picture(place + self._origin))
