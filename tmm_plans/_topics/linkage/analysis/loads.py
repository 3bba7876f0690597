"""The size of each of the task's loads in each position: by stroke, by diagram, by turn, and against the motion."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, dot, unit
from tmm_plans._mechanism.model import FOUR_STROKES, FRAME, Load
from tmm_plans._words.catalogue import Phrase

from ..construction.force_steps import load_direction
from ..construction.plan_steps import Plan, Spot
from .cycle import Timing
from .firing import firing_phases
from .linkage import Linkage
from .strokes import Travel

_REACH = (0.01, 1.5)  # of the stroke: a diagram that ends outside this is in the wrong unit, or for another machine
_AHEAD = ((1e-8, 1e-6), (1e-10, 1e-3))  # a rate that counts as rest, and how far the driver then looks ahead


def load_strokes(linkage: Linkage) -> dict[int, Travel]:
    """The stroke of each load that has a `while`. Loads that share one share the search for its extremes."""
    shared: dict[object, Travel] = {}
    return {
        number: shared.setdefault(
            (load.link, load.during, load.at), Travel.named(linkage, load.link, load.during, load.at, load.path)
        )
        for number, load in enumerate(linkage.mechanism.loads)
        if load.during
    }


def load_sizes(
    linkage: Linkage, strokes: dict[int, Travel], timing: Timing, velocities: Plan | None = None
) -> dict[int, Reals]:
    """Along each load's own direction. Friction at a point of no slider has none, so its size is the whole vector."""
    mechanism, sizes = linkage.mechanism, {}
    turns = load_turns(linkage, strokes, timing.origin)
    for number, load in enumerate(mechanism.loads):
        size = np.full(len(timing.coordinates), load.size)
        if stroke := strokes.get(number):
            size = np.where(stroke.under_way(timing.coordinates, velocities), size, 0.0)
            if load.diagram:
                along, factor = np.array(load_diagram(load, stroke)).T
                # At a jump, the value after it, however the last digit of the fraction has been rounded.
                size *= np.interp(stroke.fraction(timing.coordinates) + 1e-11, along, factor)
            if number in turns:
                size = np.where(_turn(stroke, timing) == turns[number], size, 0.0)
        sizes[number] = -size * _heading(linkage, load, timing.coordinates) if load.friction else size
    return sizes


def load_powers(plan: Plan, sizes: Mapping[int, Reals]) -> dict[int, Reals]:
    """Of each load, in a velocity plan."""
    return {
        number: dot(plan.image[Spot(load.at)], sizes[number] * load_direction(load, plan.positions))
        if load.at
        else sizes[number] * plan.rate[load.link]
        for number, load in enumerate(plan.positions.mechanism.loads)
    }


def load_diagram(load: Load, stroke: Travel) -> list[tuple[float, float]]:
    """Its corners over the fraction of the stroke travelled, from 0 to 1."""
    corners = list(load.diagram) or [(0.0, 1.0)]
    if load.over != "stroke" and len(corners) > 1:
        _refuse_misfit(load, stroke)
        corners = [(along / stroke.length, factor) for along, factor in corners]
    if corners[-1][0] != 1:
        last = float(np.interp(1 - 1e-12, *np.array(corners).T))
        corners = [*(corner for corner in corners if corner[0] < 1 - 1e-12), (1.0, last)]
    return [(round(1 - along, 12), factor) for along, factor in corners[::-1]] if load.from_end else corners


def load_turns(linkage: Linkage, strokes: Mapping[int, Travel], origin: float) -> dict[int, int]:
    """Of each load that acts in one turn of the two: that in which its stroke begins."""
    mechanism = linkage.mechanism
    engines = dict.fromkeys(load.indicator for load in mechanism.loads)
    fires = {each: firing_phases(mechanism, each, strokes, origin) for each in engines if each and each.four_stroke}
    turns = {number: load.turn for number, load in enumerate(mechanism.loads) if load.turn}
    for number, load in enumerate(mechanism.loads):
        if load.indicator and load.indicator.four_stroke:
            roughly = fires[load.indicator][load.link] + math.pi * FOUR_STROKES.index(load.stroke)
            begins = strokes[number].phase(strokes[number].extremes[0], origin)
            turns[number] = round((roughly - begins) / math.tau) % 2 + 1
    return turns


def _refuse_misfit(load: Load, stroke: Travel) -> None:
    mechanism, end = stroke.linkage.mechanism, load.diagram[-1][0]
    if not _REACH[0] <= end / stroke.length <= _REACH[1]:
        key, size = f"length.{mechanism.unit_name}", mechanism.unit
        key, size = (key, size) if load.over == "travel" else ("degrees", math.radians(1))
        reach, length = (Phrase(f"mechanics.{key}", {"value": value / size}) for value in (end, stroke.length))
        path = load.path if load.indicator else (*load.path[:-1], "diagram")
        raise mechanism.source.error(path, "loads.misfit", link=load.link, reach=reach, stroke=length)


def _turn(stroke: Travel, timing: Timing) -> Reals:
    """In which turn of the cycle, from 1, the stroke that is under way began."""
    cycle, begins = stroke.linkage.mechanism.cycle, stroke.phase(stroke.extremes[0], timing.origin)
    return np.asarray(np.floor((timing.phases - begins + 1e-5) / math.tau) % (cycle.turns if cycle else 1) + 1)


def _heading(linkage: Linkage, load: Load, coordinates: Reals) -> Vectors:
    """Of the motion that friction opposes: ±1, or a unit vector. At rest, of the motion that is about to begin."""
    pace = linkage.mechanism.driver.sense * linkage.branch.pace
    rate = _slip(linkage.velocities(coordinates, pace), load)
    for least, step in _AHEAD:
        if (still := abs(rate) < least).any():
            with np.errstate(all="ignore"):
                rate[still] = np.nan_to_num(_slip(linkage.velocities(coordinates[still] + step * pace, pace), load))
    return np.asarray(unit(np.where(abs(rate) > 1e-13, rate, 0)))


def _slip(plan: Plan, load: Load) -> Vectors:
    """The link's turning; a slider's velocity along its guide, as seen from that; or a point's velocity."""
    mechanism = plan.positions.mechanism
    if not load.at:
        return plan.rate[load.link].copy()
    if load.axes == FRAME:
        return plan.image[Spot(load.at)] / mechanism.size
    slider = mechanism.links[load.axes]
    assert slider.slides
    relative = _velocity(plan, slider.name, load.at) - _velocity(plan, slider.slides.on, load.at)
    along = dot(plan.positions.poses[slider.name].axis, relative) / mechanism.size
    return np.asarray(along if load.link == slider.name else -along)


def _velocity(plan: Plan, link: str, point: str) -> Vectors:
    """Of the link's own point that is where the named one is."""
    if link == FRAME:
        return plan.image[None]
    own, places = next(iter(plan.positions.mechanism.links[link].points)), plan.positions.points
    return np.asarray(plan.image[Spot(own)] + 1j * plan.rate[link] * (places[point] - places[own]))
