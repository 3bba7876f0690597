"""The groups that can be put together in two ways, and the lines of [sketch] that choose each way."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .._geometry.vectors import Reals, Vectors, dot
from .._mechanism.assembly import place_dyad
from .._mechanism.decomposition import find_structure
from .._mechanism.model import COMPASS, Mechanism
from .._mechanism.placing import assemble
from .._mechanism.sketch import DEAD, sketch_assemblies
from .._mechanism.structure import Dyad, Hinge
from .._record import record
from .._words.problems import TaskError

_SIGNS = (1.0, -1.0)
_AXES = (("up", "down"), ("left", "right"))


@record
class Assembly:
    way: str  # where the group's point lies, compared with the other assembly
    chosen: bool
    hints: dict[str, str]  # values in TOML, by point


@record
class Choice:
    group: Dyad
    point: str
    assemblies: tuple[Assembly, ...]


def choices(mechanism: Mechanism) -> Iterator[Choice]:
    """As far as the mechanism can be assembled. A group that the task leaves undecided is the last."""
    structure, signs = find_structure(mechanism), list[Reals | float]()
    for count, dyad in enumerate(structure.groups, 1):
        at = assemble(mechanism, structure, np.full(2, mechanism.driver.coordinate), signs)
        if isinstance(dyad, Dyad) and place_dyad(at, dyad, np.array(_SIGNS)).max() < DEAD:
            return
        try:
            signs = sketch_assemblies(mechanism, replace(structure, groups=structure.groups[:count]))
        except TaskError:
            signs = []
        differing = {
            name: both
            for name, both in at.points.items()
            if structure.holder[name] in dyad.links and abs(both[0] - both[1]) > 1e-6 * mechanism.size
        }
        if differing and isinstance(dyad, Dyad):
            yield _choice(mechanism, dyad, differing, float(signs[-1]) if signs else None)
        if not signs:
            return


def _choice(mechanism: Mechanism, dyad: Dyad, differing: dict[str, Vectors], sign: float | None) -> Choice:
    """Every point of the group that has a hint gets a new one, or they would disagree."""
    pins = [dyad.inner.point] if isinstance(dyad.inner, Hinge) and dyad.inner.point in differing else []
    furthest = max(differing, key=lambda name: abs(differing[name][0] - differing[name][1]))
    points = [name for name in differing if name in mechanism.sketch] or pins or [furthest]
    assemblies = []
    for index, own in enumerate(_SIGNS):
        places = {name: (complex(differing[name][index]), complex(differing[name][1 - index])) for name in points}
        hints = {name: _hint(mechanism, name, *places[name]) for name in points}
        assemblies.append(Assembly(_way(mechanism, points[0], *places[points[0]]), own == sign, hints))
    return Choice(dyad, points[0], tuple(sorted(assemblies, key=lambda one: one.way not in ("up", "left"))))


def _hint(mechanism: Mechanism, point: str, place: complex, other: complex) -> str:
    """In the form that the task already uses for this point."""
    if isinstance(mechanism.sketch.get(point), complex):
        x, y = (
            round(part / mechanism.unit, 4 if mechanism.unit == 1 else 1) + 0.0 for part in (place.real, place.imag)
        )
        return f"[{x:g}, {y:g}]"
    return f'"{_way(mechanism, point, place, other)}"'


def _way(mechanism: Mechanism, point: str, place: complex, other: complex) -> str:
    """The task's own word or its opposite, if they tell the two apart, so that flipping twice changes nothing."""

    def lead(way: str) -> float:
        return float(dot(complex(COMPASS[way]), place - other))

    own = next((axis for axis in _AXES if mechanism.sketch.get(point) in axis), None)
    return max(own if own and abs(lead(own[0])) > 1e-3 * abs(place - other) else COMPASS, key=lead)
