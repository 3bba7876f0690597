"""Chooses each group's assembly at the driver's own angle, from the [sketch] table or a natural default."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from .._geometry.vectors import Reals, Vectors, dot
from .._words.catalogue import Phrase
from .._words.problems import TaskError
from .assembly import Positions, place_dyad, slide_line
from .closure import assemblies, set_poses, settle
from .mirror import as_written
from .model import COMPASS, Mechanism
from .placing import Assembly, assemble, place_group
from .structure import Dyad, Group, Hinge, Passive, Structure, Wheel, pin, slide
from .wheels import sketched_wheel

DEAD = 1e-10  # a dyad whose margin is smaller stands at a dead point
_BOTH = np.array([1.0, -1.0])


def sketch_assemblies(mechanism: Mechanism, structure: Structure, near: Sequence[Assembly] = ()) -> list[Assembly]:
    """With `near`, the assemblies of a like mechanism, a larger group is settled from its state there."""
    try:
        return _assemblies(mechanism, structure, near)
    except TaskError:
        if mechanism.mirrored and not near:  # the same fault, with the angle and the lines that the file needs
            _assemblies(as_written(mechanism), structure, ())
        raise


def _assemblies(mechanism: Mechanism, structure: Structure, near: Sequence[Assembly]) -> list[Assembly]:
    chosen: list[Assembly] = []
    at = assemble(mechanism, structure, np.full(2, mechanism.driver.coordinate), [])
    for index, group in enumerate(structure.groups):
        trial = replace(at, poses=dict(at.poses))
        if near and group.rank > 2:
            states, determinants = settle(trial, group, np.asarray(near[index]), 20)
            if not determinants[0]:
                raise _no_assembly(mechanism, group)
            chosen.append(states[0])
        else:
            chosen.append(_sketched(trial, structure, group))
        place_group(at, group, chosen[-1])
    return chosen


def _no_assembly(mechanism: Mechanism, group: Group) -> TaskError:
    where = coordinate_words(mechanism, mechanism.driver.coordinate)
    return mechanism.source.error(("links", group.numbers[0]), "mechanics.no_assembly", group=group.name, where=where)


def _sketched(at: Positions, structure: Structure, group: Group) -> Assembly:
    """`at` has the earlier groups twice over, for a dyad to be tried both ways."""
    if isinstance(group, Wheel | Passive):
        return sketched_wheel(at, group) if isinstance(group, Wheel) else 1.0
    if not isinstance(group, Dyad):
        return _nearest_assembly(at, structure, group)
    margin = place_dyad(at, group, _BOTH)
    if margin.max() < DEAD:
        raise _cannot_start(at, group, float(margin.max()))
    return float(_BOTH[margin.argmax()]) if group.kind in ("PRP", "RPP") else _choose(at, structure, group)


def _nearest_assembly(at: Positions, structure: Structure, group: Group) -> Reals:
    """Of up to six: the one nearest to the rough places, or whose points lie furthest the ways that are named."""
    mechanism, states = at.mechanism, assemblies(at, group)
    if not len(states):
        raise _no_assembly(mechanism, group)
    every = Positions(mechanism, {})
    set_poses(every, group, states)
    own = {name: places for name, places in every.points.items() if structure.holder[name] in group.links}
    size, misfit = mechanism.size, np.zeros(len(states))
    for name in own.keys() & mechanism.sketch.keys():
        hint, places = mechanism.sketch[name], own[name] / size
        misfit += -dot(complex(COMPASS[hint]), places) if isinstance(hint, str) else abs(places - hint / size) ** 2
    if np.count_nonzero(misfit < misfit.min() + 1e-7) == 1:
        return np.asarray(states[misfit.argmin()])
    hinges = [pair.point for pair in group.pairs if isinstance(pair, Hinge) and pair.point in own] or list(own)
    lines = (
        "  ".join(f"{name} = {rough_place(mechanism, own[name][row])}" for name in hinges[:3])
        for row in range(len(states))
    )
    listed = "".join(f"\n  {line}" for line in sorted(lines))
    path = ("links", group.numbers[0])
    raise mechanism.source.error(path, "mechanics.many_ways", group=group.name, count=len(states), ways=listed)


def rough_coordinates(mechanism: Mechanism, place: complex) -> list[float]:
    """To a tenth of a millimetre, in the file's unit."""
    return [round(round(part, 4) / mechanism.unit, 4) + 0.0 for part in (place.real, place.imag)]


def rough_place(mechanism: Mechanism, place: complex) -> str:
    x, y = rough_coordinates(mechanism, place)
    return f"[{x:g}, {y:g}]"


def coordinate_words(mechanism: Mechanism, coordinate: float) -> Phrase:
    """The driver's coordinate in the units of the task file."""
    if mechanism.slides_in:
        return length_words(mechanism, coordinate)
    return Phrase("mechanics.degrees", {"value": round(math.degrees(coordinate), 1) + 0.0})


def length_words(mechanism: Mechanism, length: float) -> Phrase:
    return Phrase(f"mechanics.length.{mechanism.unit_name}", {"value": length / mechanism.unit})


def _choose(at: Positions, structure: Structure, dyad: Dyad) -> float:
    mechanism, small = at.mechanism, 1e-7 * at.mechanism.size
    own = {name: both for name, both in at.points.items() if structure.holder[name] in dyad.links}
    differing = {name: both for name, both in own.items() if abs(both[0] - both[1]) > small}
    sides, rough, unclear = {}, 0.0, []
    for name, both in differing.items():
        hint = mechanism.sketch.get(name)
        if isinstance(hint, str):
            lead = dot(complex(COMPASS[hint]), both[0] - both[1])
            if abs(lead) > small:
                sides[name] = math.copysign(1, lead)
            else:
                unclear.append(name)
        elif hint is not None:
            rough += abs(both[1] - hint) ** 2 - abs(both[0] - hint) ** 2
    if len(set(sides.values())) > 1:
        path = ("sketch", list(sides)[-1])
        raise mechanism.source.error(path, "mechanics.hints_disagree", points=list(sides), group=dyad.name)
    if sides or abs(rough) > small**2:
        return next(iter(sides.values()), math.copysign(1, rough))
    if unclear or dyad.kind == "RRR":
        raise _ambiguous(mechanism, dyad, differing, unclear)
    if dyad.kind == "RRP":  # the slider lies on the far side along its guide
        return 1.0
    # The x axis of the link that has the slot points towards the hinge of the link that slides in it.
    pair = slide(dyad.inner)
    backwards = slide_line(mechanism, pair.guide, pair)[1].real < -1e-9
    return -1.0 if backwards != (pair.guide == dyad.links[0]) else 1.0


def _ambiguous(mechanism: Mechanism, dyad: Dyad, differing: Mapping[str, Vectors], unclear: list[str]) -> TaskError:
    point = unclear[0] if unclear else pin(dyad.inner)
    both = differing[point]
    ways = [max(COMPASS, key=lambda way: dot(complex(COMPASS[way]), sign * (both[0] - both[1]))) for sign in _BOTH]
    first, second = (f'{point} = "{ways[i]}"    # {rough_place(mechanism, both[i])}' for i in (0, 1))
    path = ("sketch", point) if unclear else ("links", dyad.numbers[0])
    return mechanism.source.error(path, "mechanics.ambiguous", group=dyad.name, first=first, second=second)


def _cannot_start(at: Positions, dyad: Dyad, margin: float) -> TaskError:
    mechanism = at.mechanism
    where = coordinate_words(mechanism, mechanism.driver.coordinate)
    if dyad.contact:
        link, point = dyad.follower[0], dyad.contact.point
        links = dyad.contact.links
        return mechanism.source.error(("links", link), "pairs.apart", links=links, point=point, where=where)
    if margin > -DEAD or dyad.kind in ("PRP", "RPP"):
        path = ("driver", "position" if mechanism.slides_in else "angle")
        key = "mechanics.parallel_slides" if dyad.kind == "RPP" else "mechanics.dead_sketch"
        return mechanism.source.error(path, key, group=dyad.name, where=where)
    return mechanism.source.error(
        ("links", dyad.numbers[0], "points"),
        "mechanics.cannot_meet",
        links=dyad.numbers,
        where=where,
        why=_shortfall(at, dyad, margin),
    )


def _shortfall(at: Positions, dyad: Dyad, margin: float) -> Phrase:
    """In the student's own letters and numbers, why the links do not reach each other."""
    names, lengths = {"a": pin(dyad.outer[0])}, {}
    if dyad.kind != "RPR":
        names["b"] = pin(dyad.inner)
        lengths["ab"] = abs(at.local(dyad.links[0], dyad.inner) - at.local(dyad.links[0], dyad.outer[0]))
    if dyad.kind == "RRP":
        lengths["gap"] = lengths["ab"] * math.sqrt(1 - margin)
    else:
        names["c"] = pin(dyad.outer[1])
        lengths["gap"] = float(abs(at.points[names["a"]] - at.points[names["c"]])[0])
    if dyad.kind == "RRR":
        cb = abs(at.local(dyad.links[1], dyad.inner) - at.local(dyad.links[1], dyad.outer[1]))
        lengths |= {"least": abs(lengths["ab"] - cb), "most": lengths["ab"] + cb}
    elif dyad.kind == "RPR":
        lengths["least"] = math.sqrt(lengths["gap"] ** 2 - margin * at.mechanism.size**2)
    spelt = {key: length_words(at.mechanism, length) for key, length in lengths.items()}
    return Phrase(f"mechanics.shortfall.{dyad.kind}", {**names, **spelt})
