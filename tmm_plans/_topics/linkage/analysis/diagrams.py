"""The kinematic diagrams of a link: its travel in time, differentiated twice by chords, and held against the plans.

A chord's slope is the mean rate over its interval, and is taken for the rate in the middle of it. The second
differentiation starts from the curve that the first has drawn, so the errors are those of the method.
"""

from __future__ import annotations

import math

import numpy as np

from tmm_plans._geometry.vectors import Reals, dot
from tmm_plans._mechanism.model import FRAME
from tmm_plans._record import record

from ..construction.plan_steps import Spot
from .paths import at_phases, couplers, is_swept, turns
from .strokes import leading_point
from .study import Study

ALLOWED = 0.05  # the discrepancy that the course accepts
_MOST_CHORDS = 30
_SHORTEST = 1 / 100  # of the period: a shorter chord could not be drawn
_SMOOTH = 720


@record
class Rate:
    """One differentiation. `totals` are the ordinates, of the curve before it, at the ends of the chords."""

    totals: Reals
    curve: Reals  # at the diagrams' `times`
    drawn: Reals  # in the positions
    planned: Reals  # there too, from the plans

    @property
    def peak(self) -> float:
        """The greatest of the plans' values."""
        return float(abs(self.planned).max())

    @property
    def gaps(self) -> Reals:
        """As shares of the peak, since the value itself passes through zero."""
        return np.asarray(abs(self.drawn - self.planned) / (self.peak or 1))


@record
class Diagrams:
    link: str
    point: str | None  # whose travel is drawn; None for the link's angle
    period: float  # in seconds, as are all the times
    indices: list[int]  # the positions of one period
    stations: Reals  # their times
    ends: Reals  # of the chords, from 0 to the period
    times: Reals
    travel: Reals  # at those times, from position 0; positive on the first stroke
    first: Rate
    second: Rate

    def station_of(self, study: Study, index: int) -> int:
        """A position of a later turn is one of the first."""
        time = study.timing.phases[index] / abs(study.mechanism.driver.speed)
        return int(abs((self.stations - time + self.period / 2) % self.period - self.period / 2).argmin())


def diagrams_of(study: Study, link: str | None = None) -> Diagrams:
    """Of this link, or else of the output. Intervals are halved where the curves stray too far from the plans."""
    link, period = _checked(study, link), study.linkage.branch.period or math.tau
    speed, indices = abs(study.mechanism.driver.speed), np.flatnonzero(study.timing.phases < period - 1e-6)
    stations, fine = study.timing.phases[indices], np.linspace(0, period, _SMOOTH + 1)
    finest = np.linspace(0, period, 8 * _SMOOTH + 1)
    point, way = _point(study, link), _way(study, link)
    travel = _motion(at_phases(study, finest), link, point, way)[0]
    if np.ptp(travel) < 1e-9 * (study.mechanism.size if point else 1):
        raise study.task.source.error((), "mechanics.never_moves", link=link)
    sign = 1 if travel[abs(travel - travel[0]).argmax()] > travel[0] else -1
    travel = sign * (travel - travel[0])
    # What is only rounding, as a uniformly turning link's ε is, must not be blown up into a curve.
    _, *planned = (
        np.where(abs(values) > 1e-7 * np.ptp(travel) * speed**order, sign * values, 0)[indices]
        for order, values in enumerate(_motion(study, link, point, way))
    )
    if not planned[1].any():
        raise study.task.source.error((), "constructions.uniform", link=link)

    def differentiated(ends: Reals) -> Diagrams:
        rates, totals = list[Rate](), np.interp(ends, finest, travel)
        for values in planned:
            middles, means = (ends[1:] + ends[:-1]) / 2, speed * np.diff(totals) / np.diff(ends)
            curve, drawn = (_smooth(middles, means, period, at) for at in (fine, stations))
            rates.append(Rate(totals, curve, drawn, values))
            totals = _smooth(middles, means, period, ends)
        times = stations / speed, ends / speed, fine / speed
        return Diagrams(link, point, period / speed, list(map(int, indices)), *times, travel[::8], rates[0], rates[1])

    def stray(ends: Reals) -> float:
        found = differentiated(ends)
        return float(np.sum(found.first.gaps**4 + found.second.gaps**4))

    ends = _first_ends(study, indices, period)
    while len(ends) <= _MOST_CHORDS:
        found = differentiated(ends)
        long = np.flatnonzero(np.diff(ends) >= 2 * _SHORTEST * period)
        if max(found.first.gaps.max(), found.second.gaps.max()) <= ALLOWED or not len(long):
            break
        # The error in a position comes from the chords on both its sides, so two neighbours may be halved at once.
        runs = [
            run for first in long for run in ([first], np.intersect1d([first, (first + 1) % (len(ends) - 1)], long))
        ]
        trials = [np.union1d(ends, (ends[run] + ends[np.add(run, 1)]) / 2) for run in runs]
        best = min((each for each in trials if len(each) <= _MOST_CHORDS + 1), key=lambda each: round(stray(each), 12))
        if stray(best) >= stray(ends):
            break
        ends = best
    return differentiated(ends)


def _checked(study: Study, link: str | None) -> str:
    mechanism, error = study.mechanism, study.task.source.error
    if not mechanism.cycle or is_swept(study):
        raise error((), "constructions.no_cycle")
    drivers = [mechanism.driver, *filter(None, [mechanism.second])]
    if not mechanism.driver.speed or any(driver.acceleration for driver in drivers):
        raise error(("driver",), "constructions.not_steady")
    structure, free = study.linkage.structure, couplers(study)
    driven = [each for group in structure.groups for each in group.numbers if each not in (d.link for d in drivers)]
    return link or mechanism.cycle.output or ([k for k in driven if k not in free] or driven or [structure.driver])[-1]


def _first_ends(study: Study, indices: Reals, period: float) -> Reals:
    """The positions, but for an added extreme that stands too near another; and at least twelve intervals."""
    phases, names = np.append(study.timing.phases[indices], period), [*np.array(study.timing.names)[indices], ""]
    gaps = np.diff(phases)
    ends = phases[[not name.endswith("'") or gaps[k - 1 : k + 1].min() > period / 40 for k, name in enumerate(names)]]
    counts = np.ceil(np.diff(ends) / (period / 12) - 0.35).clip(1).astype(int)
    parts = (np.linspace(*each, endpoint=False) for each in zip(ends[:-1], ends[1:], counts, strict=True))
    return np.concatenate([*parts, [period]])


def _point(study: Study, link: str) -> str | None:
    stroke = study.timing.stroke
    if stroke and stroke.link == link and stroke.point:
        return stroke.point
    return None if turns(study, link) else leading_point(study.linkage, link)


def _motion(study: Study, link: str, point: str | None, way: complex) -> list[Reals]:
    """The travel, and its two rates."""
    plans = study.velocities, study.accelerations
    if not point:
        return [np.unwrap(np.angle(study.positions.poses[link].axis)), *(plan.rate[link] for plan in plans)]
    return [dot(way, each) for each in (study.positions.points[point], *(plan.image[Spot(point)] for plan in plans))]


def _way(study: Study, link: str) -> complex:
    """Along its guide; for a link that has none, the way of its stroke."""
    guide, stroke = study.mechanism.links[link].slides, study.timing.stroke
    if not (guide and guide.on == FRAME) and stroke and stroke.link == link and stroke.point:
        return stroke.way
    return complex(study.positions.poses[link].axis[0])


def _smooth(xs: Reals, ys: Reals, period: float, at: Reals) -> Reals:
    """The periodic cubic spline through the points, which is the curve that a flexible rule draws."""
    steps, eye = np.diff(xs, append=xs[0] + period), np.eye(len(xs))
    slopes, before = (np.roll(ys, -1) - ys) / steps, np.roll(steps, 1)
    system = 2 * (before + steps) * eye + steps[:, None] * np.roll(eye, 1, 1) + before[:, None] * np.roll(eye, -1, 1)
    bends = np.linalg.solve(system, 6 * (slopes - np.roll(slopes, 1)))
    places = (at - xs[0]) % period + xs[0]
    k = np.searchsorted(xs, places, "right") - 1
    past, h, here, there = places - xs[k], steps[k], bends[k], np.roll(bends, -1)[k]
    slope = slopes[k] - h * (2 * here + there) / 6
    return np.asarray(ys[k] + past * (slope + past * (here / 2 + past * (there - here) / (6 * h))))
