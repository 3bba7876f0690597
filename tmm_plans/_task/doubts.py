"""Warns of values that are legal but surely in the wrong unit, such as a crank 80 m long."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from .._mechanism.model import Link, Mechanism
from .._words.problems import Problem

_LONGEST = 20.0  # m: more than the beam of an oil pump
_SHORTEST = 0.0009  # m: no drawing of a machine shows a link under a millimetre
_GYRATION = 30.0  # radius of gyration, in sizes of the whole mechanism; mm² typed for m² makes it hundreds
_DENSITY = 50_000.0  # kg/m³, of a cube as wide as the longest link: six times that of steel
_HEAVY = 2000.0  # kg: a short crank may well drive a long, heavy table, so no lighter link is doubted
_PRESSURES = (500.0, 1e9)  # Pa
_GRAVITY = 100.0  # m/s²


def doubts(mechanism: Mechanism) -> list[Problem]:
    sizes = {name: _size(link) for name, link in mechanism.links.items()}
    # One wrong unit spoils every length, so one warning says it.
    found = list(_lengths(mechanism, sizes))[:1] or list(_masses(mechanism, max(sizes.values())))
    found += _pressures(mechanism)
    if mechanism.gravity > _GRAVITY:
        found.append(mechanism.source.problem(("gravity",), "task.warning.gravity", value=mechanism.gravity))
    return found


def _size(link: Link) -> float:
    return max((abs(a - b) for a, b in combinations(link.points.values(), 2)), default=0.0)


def _lengths(mechanism: Mechanism, sizes: dict[str, float]) -> Iterator[Problem]:
    for name, size in sizes.items():
        if size > _LONGEST or 1e-9 < size < _SHORTEST:
            key = "task.warning.long" if size > _LONGEST else "task.warning.short"
            yield mechanism.source.problem(("links", name, "points"), key, link=name, m=size, mm=size * 1000)


def _masses(mechanism: Mechanism, size: float) -> Iterator[Problem]:
    for name, link in mechanism.links.items():
        if name != mechanism.driver.link and link.mass > max(_HEAVY, _DENSITY * size**3):
            yield mechanism.source.problem(("links", name, "mass"), "task.warning.mass", link=name, value=link.mass)
        # The driver may carry a flywheel or a geared motor, whose inertia is out of all proportion to its mass.
        if name != mechanism.driver.link and 0 < link.mass * (_GYRATION * size) ** 2 < link.inertia:
            path = ("links", name, "inertia")
            yield mechanism.source.problem(path, "task.warning.inertia", link=name, value=link.inertia)


def _pressures(mechanism: Mechanism) -> Iterator[Problem]:
    """An indicator diagram is judged whole, since its intake may well be a few pascals."""
    peaks: dict[tuple[str | int, ...], float] = {}
    for load in mechanism.loads:
        if load.area:
            pressure = abs(load.size / load.area) * max((abs(factor) for _, factor in load.diagram), default=1.0)
            peaks[load.path[:-1]] = max(pressure, peaks.get(load.path[:-1], 0))
    for table, pressure in peaks.items():
        if pressure and not _PRESSURES[0] <= pressure <= _PRESSURES[1]:
            yield mechanism.source.problem((*table, "pressure"), "task.warning.pressure", value=pressure)
