"""The groups that can be put together in several ways, and the lines of [sketch] that choose each way.

The ways are named as they are seen. The lines are in the words and places of the file, which may be their mirror image.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

import numpy as np

from tmm_plans._geometry.vectors import Vectors, dot
from tmm_plans._mechanism.assembly import Positions, place_dyad
from tmm_plans._mechanism.closure import assemblies, set_poses
from tmm_plans._mechanism.decomposition import find_structure
from tmm_plans._mechanism.mirror import mirrored_place, mirrored_way
from tmm_plans._mechanism.model import COMPASS, Mechanism, Way
from tmm_plans._mechanism.placing import assemble
from tmm_plans._mechanism.sketch import DEAD, rough_coordinates, sketch_assemblies
from tmm_plans._mechanism.structure import Dyad, Group, Hinge, Passive, Structure, Wheel
from tmm_plans._record import record
from tmm_plans._task.document import Value
from tmm_plans._words.problems import TaskError

_AXES = (("up", "down"), ("left", "right"))
_Places = dict[str, complex]  # of a group's own points, in one assembly


@record
class Assembly:
    way: str  # where the group's point lies, compared with the other assembly; of more than two, its number
    chosen: bool
    hints: Mapping[str, Value]  # for [sketch], by point


@record
class Choice:
    group: Group
    point: str
    assemblies: tuple[Assembly, ...]


def choices(mechanism: Mechanism) -> Iterator[Choice]:
    """As far as the mechanism can be assembled. A group that the task leaves undecided is the last."""
    structure, twice = find_structure(mechanism), np.full(2, mechanism.driver.coordinate)
    at = assemble(mechanism, structure, twice, [])
    for count, group in enumerate(structure.groups, 1):
        ways = _ways(at, structure, group)
        try:
            chosen = sketch_assemblies(mechanism, replace(structure, groups=structure.groups[:count]))
        except TaskError:
            chosen = []
        at = assemble(mechanism, structure, twice, chosen)
        if len(ways) > 1:
            yield _choice(mechanism, group, ways, _row(at.points, 0) if chosen else None)
        if not chosen:
            return


def _ways(at: Positions, structure: Structure, group: Group) -> list[_Places]:
    """Those in which its points lie differently. `at` has the earlier groups twice over."""
    if isinstance(group, Wheel | Passive):
        return []
    if isinstance(group, Dyad):
        every = replace(at, poses=dict(at.poses))
        count = 2 * int(place_dyad(every, group, np.array([1.0, -1.0])).max() >= DEAD)
    else:
        every, states = Positions(at.mechanism, {}), assemblies(at, group)
        if count := len(states):
            set_poses(every, group, states)
    own = {name: places for name, places in every.points.items() if structure.holder[name] in group.links}
    found: list[_Places] = []
    for way in (_row(own, row) for row in range(count)):
        if all(_differing(at.mechanism, way, other) for other in found):
            found.append(way)
    return found


def _row(points: Mapping[str, Vectors], row: int) -> _Places:
    return {name: complex(places[row]) for name, places in points.items()}


def _differing(mechanism: Mechanism, way: _Places, *others: _Places) -> list[str]:
    return [name for name in way if any(abs(way[name] - other[name]) > 1e-6 * mechanism.size for other in others)]


def _choice(mechanism: Mechanism, group: Group, ways: list[_Places], taken: _Places | None) -> Choice:
    """Every point of the group that has a hint gets a new one, or they would disagree."""
    differing = _differing(mechanism, *ways)
    pins = [pair.point for pair in group.pairs if isinstance(pair, Hinge) and pair.point in differing]
    furthest = max(differing, key=lambda name: abs(ways[0][name] - ways[1][name]))
    hinted = [name for name in differing if name in mechanism.sketch]
    points = hinted or pins[:1] or [furthest]

    def is_taken(way: _Places) -> bool:
        return taken is not None and not _differing(mechanism, way, taken)

    found = []
    if len(ways) == 2:
        for way, other in (ways, ways[::-1]):
            hints = {name: _hint(mechanism, name, way[name], other[name]) for name in points}
            found.append(Assembly(_way(mechanism, points[0], way[points[0]], other[points[0]]), is_taken(way), hints))
        return Choice(group, points[0], tuple(sorted(found, key=lambda one: one.way not in ("up", "left"))))
    # Numbered by a point that does not depend on the hints, so that a flip keeps the numbers.
    for number, way in enumerate(sorted(ways, key=lambda way: -way[differing[0]].imag), 1):
        named = dict.fromkeys([*hinted, *(pins or differing)[:3]])
        hints = {name: _written_place(mechanism, way[name]) for name in named}
        found.append(Assembly(str(number), is_taken(way), hints))
    return Choice(group, differing[0], tuple(found))


def _hint(mechanism: Mechanism, point: str, place: complex, other: complex) -> Value:
    """In the form that the task already uses for this point."""
    if isinstance(mechanism.sketch.get(point), complex):
        return _written_place(mechanism, place)
    way = cast(Way, _way(mechanism, point, place, other))
    return mirrored_way(way) if mechanism.mirrored else way


def _written_place(mechanism: Mechanism, place: complex) -> Value:
    return rough_coordinates(mechanism, mirrored_place(place) if mechanism.mirrored else place)


def _way(mechanism: Mechanism, point: str, place: complex, other: complex) -> str:
    """The task's own word or its opposite, if they tell the two apart, so that flipping twice changes nothing."""

    def lead(way: str) -> float:
        return float(dot(complex(COMPASS[way]), place - other))

    own = next((axis for axis in _AXES if mechanism.sketch.get(point) in axis), None)
    return max(own if own and abs(lead(own[0])) > 1e-3 * abs(place - other) else COMPASS, key=lead)
