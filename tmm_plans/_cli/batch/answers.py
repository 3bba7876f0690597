"""Picks from a variant's report the numbers that a teacher checks, each under its column of the answer key."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..._mechanism.model import FRAME, Mechanism
from ..._record import record
from ..._task.model import Notation

_ROUNDING_NOISE = 1e-10  # of the largest value of its kind


class Column(NamedTuple):
    """`section` is an entry of the catalogue's batch.sections and `unit` one of batch.units."""

    section: str
    symbol: str
    subscript: str
    unit: str


@record
class Position:
    name: str
    values: Mapping[Column, float]


@record
class Answers:
    analysed: tuple[Position, ...]  # everything, at the analysed positions
    velocities: tuple[Position, ...]  # at all positions


def answers(data: Mapping[str, Any], analysed: Iterable[str], mechanism: Mechanism, notation: Notation) -> Answers:
    """`data` is the report as `solve --json` prints it."""
    positions = {position["name"]: position for position in data["positions"]}
    return Answers(
        tuple(Position(name, _everything(positions[name], mechanism, notation)) for name in analysed),
        tuple(Position(name, _velocities(position, mechanism, notation)) for name, position in positions.items()),
    )


def _velocities(position: Mapping[str, Any], mechanism: Mechanism, notation: Notation) -> dict[Column, float]:
    if mechanism.slides_in:
        driver = {Column("driver", "s", mechanism.driver.link, "length"): position["position"]}
    else:
        driver = {Column("driver", "φ", mechanism.driver.link, "angle"): position["angle"]}
    return {
        **driver,
        **_of_points(position, mechanism, "v", notation.velocity, "speed"),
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
