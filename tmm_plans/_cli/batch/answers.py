"""Picks from a variant's report the numbers that a teacher checks, each under its column of the answer key."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field
from typing import Any, NamedTuple

from ..._mechanism.model import FRAME, Mechanism
from ..._record import record
from ..._task.model import Notation
from ..._topics.linkage.analysis.study import Study
from ..._topics.linkage.construction.plan_steps import Sliding, Term
from ..._topics.linkage.views.context import Context
from ..._topics.linkage.views.plan_lines import PlanLines

_ROUNDING_NOISE = 1e-10  # of the largest value of its kind


class Column(NamedTuple):
    """`section` is an entry of the catalogue's batch.sections and `unit` one of its units."""

    section: str
    symbol: str
    subscript: str
    unit: str
    superscript: str = ""


@record
class PositionAnswers:
    name: str
    values: Mapping[Column, float]
    terms: Mapping[Column, float] = field(default_factory=dict)  # the vectors of the plans' equations


@record
class Answers:
    analysed: tuple[PositionAnswers, ...]  # everything, at the analysed positions
    velocities: tuple[PositionAnswers, ...]  # at all positions


def answers(data: Mapping[str, Any], study: Study) -> Answers:
    """`data` is the study's report as `solve --json` prints it."""
    positions, mechanism, notation = data["positions"], study.mechanism, study.task.sheet.notation
    analysed = [
        PositionAnswers(
            positions[index]["name"], _everything(positions[index], mechanism, notation), _terms(study, index)
        )
        for index in study.analysed
    ]
    velocities = [
        PositionAnswers(position["name"], _velocities(position, mechanism, notation)) for position in positions
    ]
    return Answers(tuple(analysed), tuple(velocities))


def _terms(study: Study, index: int) -> dict[Column, float]:
    """The size of each vector in the equations of the two plans, under the name that it has on the sheet."""
    context = Context.of(study)
    found: dict[Column, float] = {}
    for plan, accelerations, unit in (
        (study.velocities, False, "velocity"),
        (study.accelerations, True, "acceleration"),
    ):
        sizes = []
        for term, tail, head in PlanLines(context, accelerations).terms:
            if not _along_frame(term):
                name = context.names.term(term, accelerations)
                column = Column(_section(term, accelerations), name.base, name.sub, unit, name.sup)
                sizes.append((column, abs(plan.image[head][index] - plan.image[tail][index])))
        found |= _without_noise(sizes)
    return found


def _along_frame(term: Term) -> bool:
    """Sliding on the frame is the point's own velocity or acceleration, which has a column already."""
    relation = term.relation
    return isinstance(relation, Sliding) and relation.about.under == FRAME


def _section(term: Term, accelerations: bool) -> str:
    if not accelerations:
        return "relative_velocity"
    return "relative_acceleration" if term.part == "whole" else term.part


def _velocities(position: Mapping[str, Any], mechanism: Mechanism, notation: Notation) -> dict[Column, float]:
    if mechanism.slides_in:
        driver = {Column("driver", "s", mechanism.driver.link, "length"): position["position"]}
    else:
        driver = {Column("driver", "φ", mechanism.driver.link, "degree"): position["angle"]}
    return {
        **driver,
        **_of_points(position, mechanism, "v", notation.velocity, "velocity"),
        **_of_links(position, mechanism, "omega", "ω"),
    }


def _everything(position: Mapping[str, Any], mechanism: Mechanism, notation: Notation) -> dict[Column, float]:
    symbol, unit = (notation.force, "force") if mechanism.slides_in else ("M", "moment")
    return {
        **_velocities(position, mechanism, notation),
        **_of_points(position, mechanism, "a", "a", "acceleration"),
        **_of_links(position, mechanism, "epsilon", "ε"),
        **_without_noise(_reactions(position, mechanism, notation)),
        **_without_noise((Column(method, symbol, "", unit), position[method]) for method in ("balancing", "lever")),
    }


def _of_points(
    position: Mapping[str, Any], mechanism: Mechanism, vector: str, symbol: str, quantity: str
) -> dict[Column, float]:
    return _without_noise(
        (Column(quantity, symbol, name, quantity), math.hypot(*point[vector]))
        for name, point in position["points"].items()
        if name not in mechanism.links[FRAME].points
    )


def _of_links(position: Mapping[str, Any], mechanism: Mechanism, quantity: str, symbol: str) -> dict[Column, float]:
    return _without_noise(
        (Column(quantity, symbol, name, quantity), link[quantity])
        for name, link in position["links"].items()
        if _turns(name, mechanism)
    )


def _turns(link: str, mechanism: Mechanism) -> bool:
    """A link that slides on the frame, itself or through other sliders, keeps its direction."""
    seen = set()
    while link not in seen and (guide := mechanism.links[link].slides):
        seen.add(link)
        link = guide.on
    return link != FRAME


def _reactions(position: Mapping[str, Any], mechanism: Mechanism, notation: Notation) -> Iterator[tuple[Column, float]]:
    """Each pair once, as the force on the link with the higher number."""
    order = list(mechanism.links).index
    for reaction in sorted(position["reactions"], key=lambda reaction: (order(reaction["on"]), order(reaction["by"]))):
        on, by = reaction["on"], reaction["by"]
        if order(on) > order(by):
            pair = (on, by) if notation.reaction_order == "on-by" else (by, on)
            index = ("" if len(on + by) == 2 else ",").join(pair)
            yield Column("reaction", notation.reaction, index, "force"), math.hypot(*reaction["force"])
            if reaction["at"] is None:
                yield Column("couple", "M", index, "moment"), reaction["moment"]


def _without_noise(entries: Iterable[tuple[Column, float]]) -> dict[Column, float]:
    values = dict(entries)
    noise = _ROUNDING_NOISE * max([1.0, *map(abs, values.values())])
    return {column: float(value) if abs(value) > noise else 0.0 for column, value in values.items()}
