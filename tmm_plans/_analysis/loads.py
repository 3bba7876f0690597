"""The size of each of the task's loads in each position: by stroke, by diagram and by turn."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from .._construction.plan_steps import Plan, Spot
from .._geometry.vectors import Reals, dot
from .cycle import Timing
from .linkage import Linkage
from .strokes import Stroke


def load_strokes(linkage: Linkage) -> dict[int, Stroke]:
    """The stroke of each load that has a `while`. Loads that share one share the search for its extremes."""
    shared: dict[object, Stroke] = {}
    return {
        number: shared.setdefault(
            (load.link, load.during, load.at),
            Stroke.named(linkage, load.link, load.during, load.at, ("loads", number, "while")),
        )
        for number, load in enumerate(linkage.mechanism.loads)
        if load.during
    }


def load_sizes(linkage: Linkage, strokes: dict[int, Stroke], timing: Timing) -> dict[int, Reals]:
    mechanism, sizes = linkage.mechanism, {}
    for number, load in enumerate(mechanism.loads):
        size = np.full(len(timing.coordinates), load.size)
        if stroke := strokes.get(number):
            size *= stroke.under_way(timing.coordinates)
            if load.diagram:
                size *= _broken_line(load.diagram, stroke.fraction(timing.coordinates))
            if load.turn:
                size *= _turn(stroke, timing) == load.turn
        sizes[number] = size
    return sizes


def load_powers(plan: Plan, sizes: Mapping[int, Reals]) -> dict[int, Reals]:
    """Of each load, in a velocity plan."""
    return {
        number: sizes[number]
        * (dot(plan.image[Spot(load.at)], np.exp(1j * load.angle)) if load.at else plan.rate[load.link])
        for number, load in enumerate(plan.positions.mechanism.loads)
    }


def _broken_line(diagram: Sequence[tuple[float, float]], fraction: Reals) -> Reals:
    """At a jump, the value after it, however the last digit of the fraction has been rounded."""
    along, factor = np.array(diagram).T
    return np.asarray(np.interp(fraction + 1e-11, along, factor))


def _turn(stroke: Stroke, timing: Timing) -> Reals:
    """In which turn of the cycle, from 1, the stroke that is under way began."""
    mechanism, slack = stroke.linkage.mechanism, 1e-5
    begins = (mechanism.driver.sense * (stroke.extremes[0].coordinate - timing.origin) + slack) % math.tau - slack
    turns = mechanism.cycle.turns if mechanism.cycle else 1
    return np.asarray(np.floor((timing.phases - begins + slack) / math.tau) % turns + 1)
