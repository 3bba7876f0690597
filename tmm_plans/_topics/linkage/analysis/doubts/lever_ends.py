"""Doubts a slotted lever, or a rod through a rocking block, that is too short for its block.

A task does not say where a lever ends, and its last named point may as well be a hinge half way along it. So that point
is taken for the end only on evidence.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from tmm_plans._geometry.scale import rounded_up
from tmm_plans._mechanism.assembly import Positions, slide_line
from tmm_plans._mechanism.model import FRAME, Mechanism
from tmm_plans._mechanism.sketch import length_words
from tmm_plans._mechanism.structure import Slide, block_of
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._task.rereading import before_changes, with_value
from tmm_plans._words.problems import Problem, TaskError

from ..linkage import Linkage

_STEPS = 720
_SMALL = 1e-6  # of the mechanism's size
_NEAR_END = 1.5  # a block that goes further than this many times a point's distance shows that the point is no end


@record
class _Overrun:
    """A block goes past `tip`, the last named point of a slot, as seen from `root`, the hinge that carries it."""

    lever: str
    block: str
    root: str
    tip: str
    length: float  # from the root to the tip
    needed: float  # from the root to the block's farthest place
    is_end: bool  # the lever's own shape shows that it ends at the tip


def short_levers(task: TaskFile, linkage: Linkage) -> Iterator[Problem]:
    mechanism = linkage.mechanism
    for overrun in _overruns(linkage):
        if overrun.is_end or _comes_of_changes(task, overrun):
            needed = rounded_up(overrun.needed / mechanism.unit) * mechanism.unit
            yield mechanism.source.problem(
                ("links", overrun.lever, "points"),
                "mechanics.short_lever",
                block=overrun.block,
                lever=overrun.lever,
                name=_name(task, mechanism, overrun),
                length=length_words(mechanism, overrun.length),
                needed=length_words(mechanism, needed),
            )


def _overruns(linkage: Linkage) -> list[_Overrun]:
    mechanism, structure, branch = linkage.mechanism, linkage.structure, linkage.branch
    slots = [pair for pair in structure.pairs if isinstance(pair, Slide) and pair.guide != FRAME]
    slots = [pair for pair in slots if pair != structure.driver_pair]  # a cylinder has no named end
    if not slots:
        return []
    swept = mechanism.cycle and mechanism.cycle.sweep
    if branch.period and not swept:
        at = branch.positions(branch.start + np.linspace(0, branch.period, _STEPS + 1))
    else:
        at = branch.positions(linkage.course(_STEPS))
    return [overrun for pair in slots for overrun in _past_tips(linkage, at, pair)]


def _past_tips(linkage: Linkage, at: Positions, pair: Slide) -> Iterator[_Overrun]:
    """At either end of the slot."""
    mechanism, holder = linkage.mechanism, linkage.structure.holder
    block, small = block_of(mechanism, pair), _SMALL * mechanism.size
    lever = mechanism.links[pair.other(block)]
    root = next((point for point in lever.points if holder[point] != lever.name), None)
    if root is None:  # a yoke, whose points stand for its rod and not for its slot
        return
    through, along = slide_line(mechanism, lever.name, pair)
    pose = at.poses[lever.name]
    turns = np.ptp(np.unwrap(np.angle(pose.axis))) > math.tau - 0.01
    hinges = {point for link in mechanism.links.values() if link is not lever for point in link.points}
    pin = min(mechanism.links[block].points, key=lambda point: point not in hinges)
    for way in (along, -along):
        # In these coordinates the slot is the x axis, and the end that is looked at lies on the right.
        places = {point: (place - through) / way for point, place in lever.points.items()}
        travel = (((at.points[pin] - pose.origin) / pose.axis - through) / way).real
        in_slot = [point for point, place in places.items() if abs(place.imag) < small]
        tip = max(in_slot, key=lambda point: (places[point].real, point != lever.centre), default=root)
        start, end, farthest = places[root].real, places[tip].real, float(travel.max())
        if tip == lever.centre or not start + small < end < farthest - small:
            continue
        if turns and tip in hinges:  # the second crank of a lever that turns right round lies in another plane
            continue
        first = min(place.real for place in places.values())
        centred = lever.centre is not None and abs(places[lever.centre].real - (first + end) / 2) < (end - first) / 4
        just_past = travel.min() < end and farthest - start < _NEAR_END * (end - start)
        length, needed = abs(places[tip] - places[root]), abs(farthest - places[root])
        yield _Overrun(lever.name, block, root, tip, length, needed, bool(centred or just_past))


def _comes_of_changes(task: TaskFile, overrun: _Overrun) -> bool:
    """Whether the block stays short of the tip with the file's own values."""
    before = before_changes(task)
    if not before or not before.mechanism:
        return False
    try:
        earlier = _overruns(Linkage(before.mechanism))
    except TaskError:
        return False
    return all((each.block, each.tip) != (overrun.block, overrun.tip) for each in earlier)


def _name(task: TaskFile, mechanism: Mechanism, overrun: _Overrun) -> str:
    """The [given] name that is this length, and stays so when it is changed; else the length's two points."""
    for name, value in task.given.items():
        if math.isclose(value * mechanism.unit, overrun.length) and (other := with_value(task, name, 1.01 * value)):
            points = other.links[overrun.lever].points
            if math.isclose(abs(points[overrun.tip] - points[overrun.root]), 1.01 * overrun.length):
                return name
    return overrun.root + overrun.tip
