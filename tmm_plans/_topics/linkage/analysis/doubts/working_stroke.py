"""Doubts a load that is on the wrong stroke: on the quicker one, or pushing where it should resist.

Either comes of reversing the crank, `while` or the load's direction without the other two.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from tmm_plans._mechanism.mirror import as_written
from tmm_plans._mechanism.model import FOUR_STROKES, Load
from tmm_plans._record import record
from tmm_plans._words.problems import Problem

from ..cycle import Timing
from ..linkage import Linkage
from ..loads import load_powers, load_sizes, load_strokes

_STEPS = 180  # in a turn: the works are only compared
_UNEQUAL = 1.02  # the least time ratio that makes a stroke the quicker one
_PISTON = 1.1  # the largest time ratio of an engine's piston
_IDLE = 0.25  # of the work of one stroke: with less, the other is idle. A shaking conveyor has more on both


@record
class _Work:
    """What a load that has a `while` does in a cycle."""

    number: int  # among the mechanism's loads
    load: Load
    work: float  # positive if it helps the motion
    turned: float  # the driver's angle while the link moves the load's way
    returned: float  # and while it moves the other way

    @property
    def is_quick(self) -> bool:
        return self.returned > _UNEQUAL * self.turned


def stroke_doubts(linkage: Linkage) -> Iterator[Problem]:
    mechanism = linkage.mechanism
    swept = mechanism.cycle and mechanism.cycle.sweep
    if swept or not mechanism.driver.speed or not any(load.during for load in mechanism.loads):
        return
    if any(load.stroke in FOUR_STROKES for load in mechanism.loads) or not linkage.branch.period:
        return
    works = _works(linkage)
    if not works or _is_engine(linkage, works):
        return
    quick = [each for each in works if each.is_quick]
    on_quick = sum(abs(each.work) for each in quick)
    elsewhere = sum(abs(each.work) for each in works if not each.is_quick)
    if elsewhere < _IDLE * on_quick:
        key = "loads.quick_mirrored" if mechanism.mirrored else "loads.quick"
        yield _problem(linkage, key, max(quick, key=lambda each: abs(each.work)))
    if _drives(works):
        yield _problem(linkage, "loads.helps", max(works, key=lambda each: each.work))


def _works(linkage: Linkage) -> list[_Work]:
    """Of the loads whose links go to and fro."""
    mechanism, branch = linkage.mechanism, linkage.branch
    assert branch.period
    length = max(branch.period, math.tau * (mechanism.cycle.turns if mechanism.cycle else 1))
    count = _STEPS * min(round(length / math.tau), 12)
    phases = (np.arange(count) + 0.5) * length / count
    timing = Timing((), branch.start + mechanism.driver.sense * phases, branch.start, phases)
    plan, strokes = linkage.velocities(timing.coordinates, mechanism.driver.sense), load_strokes(linkage)
    powers = load_powers(plan, load_sizes(linkage, strokes, timing, plan))
    works = (
        _Work(number, mechanism.loads[number], float(powers[number].mean()) * length, *stroke.durations)
        for number, stroke in strokes.items()
    )
    return [each for each in works if each.turned and each.returned]


def _drives(works: Sequence[_Work]) -> bool:
    """Whether the loads give more work than they take. A spring or a counterweight gives back what it took."""
    return sum(each.work for each in works) > _IDLE * sum(abs(each.work) for each in works)


def _is_engine(linkage: Linkage, works: Sequence[_Work]) -> bool:
    """Whether the loads are meant to drive: as a pressure, in a four-stroke cycle, or after a compression."""
    main, cycle = max(works, key=lambda each: each.work), linkage.mechanism.cycle
    if main.work <= 0 or max(main.turned, main.returned) > _PISTON * min(main.turned, main.returned):
        return False
    if sum(each.work for each in works) <= 0:
        return False
    back = [each for each in works if each.load.link == main.load.link and each.load.during != main.load.during]
    compresses = any(each.work < 0 and not each.load.friction for each in back)
    return bool(main.load.area) or compresses or bool(cycle and cycle.turns > 1)


def _problem(linkage: Linkage, key: str, work: _Work) -> Problem:
    """The stroke is named as the file names it."""
    load = as_written(linkage.mechanism).loads[work.number]
    line = load.stroke or f'while = "{load.during}"'
    turned, returned = (round(math.degrees(angle)) for angle in (work.turned, work.returned))
    return linkage.mechanism.source.problem(load.path, key, link=load.link, line=line, quick=turned, slow=returned)
