"""A link's travel to and fro: its extreme positions, and how much of a stroke it has made."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from functools import cached_property, wraps
from typing import TypeVar

import numpy as np

from tmm_plans._geometry.search import last_positive
from tmm_plans._geometry.vectors import Reals, dot
from tmm_plans._mechanism.model import COMPASS, FRAME
from tmm_plans._record import record
from tmm_plans._task.topics import remembered

from ..construction.plan_steps import Plan, Spot
from .linkage import Linkage

_STEPS = 720


@record
class Extreme:
    coordinate: float  # the driver's
    travel: float


_Found = TypeVar("_Found")


def _shared(find: Callable[[Travel], _Found]) -> Callable[[Travel], _Found]:
    """The cycle and several loads may name one motion. It is then searched once, and kept with the linkage."""

    @wraps(find)
    def kept(travel: Travel) -> _Found:
        key = (find, travel.link, travel.way, travel.point)
        return remembered(travel.linkage.memo, key, lambda: find(travel))

    return kept


@record
class Travel:
    """A link's motion one way is its turning `way` (±1) or, with a `point`, that point's travel along `way`."""

    linkage: Linkage
    link: str
    way: complex
    point: str | None
    path: tuple[str | int, ...]  # of the key that asked for it

    @staticmethod
    def named(linkage: Linkage, link: str, way: str, point: str | None, path: tuple[str | int, ...]) -> Travel:
        if way not in COMPASS:
            return Travel(linkage, link, 1 if way == "ccw" else -1, None, path)
        return Travel(linkage, link, complex(COMPASS[way]), point or leading_point(linkage, link), path)

    def rate(self, coordinates: Reals) -> Reals:
        """Per unit of the driver's travel, in the mechanism's size or in radians."""
        return self._rate(self._plan(coordinates))

    def under_way(self, coordinates: Reals, drawn: Plan | None = None) -> Reals:
        """Whether the link moves this way. At an extreme it counts as beginning the next stroke.

        A velocity plan that is `drawn` at these coordinates saves making one.
        """
        branch = self.linkage.branch
        rate = self._rate(drawn) * (branch.pace / abs(drawn.given)) if drawn and drawn.given else self.rate(coordinates)
        still = abs(rate) < 1e-8
        if still.any():
            ahead = coordinates[still] + 1e-3 * branch.pace * self.linkage.mechanism.driver.sense
            with np.errstate(all="ignore"):
                rate[still] = np.nan_to_num(self.rate(ahead))
            if branch.period and abs(self._scan[2]).max() < 1e-9:
                raise self.linkage.mechanism.source.error(self.path, "mechanics.never_moves", link=self.link)
        return np.asarray(rate > 1e-13)

    def fraction(self, coordinates: Reals) -> Reals:
        start, end = self.extremes
        return np.clip((self._travel(coordinates) - start.travel) / (end.travel - start.travel), 0, 1)

    def phase(self, extreme: Extreme, origin: float) -> float:
        """How far the crank turns from `origin` to the extreme, within a turn; rounding does not make 0 a whole one."""
        return (self.linkage.mechanism.driver.sense * (extreme.coordinate - origin) + 1e-5) % math.tau - 1e-5

    @cached_property
    def length(self) -> float:
        """A rocker's swing; a slider's travel along its fixed guide; any other point's travel along `way`."""
        guide = self.linkage.mechanism.links[self.link].slides
        slant = abs(dot(self.way, cmath.rect(1, guide.angle))) if guide and guide.on == FRAME else 1.0
        return (self.extremes[1].travel - self.extremes[0].travel) / slant

    @cached_property
    def durations(self) -> tuple[float, float]:
        """How far the driver goes, in a period, while the link moves this way, and while it moves the other way."""
        grid, _, rate = self._scan
        rate = np.where(abs(rate) < 1e-9, 0.0, rate)
        # A step in which the link turns back is divided where the line between its two rates crosses zero.
        whole = np.maximum(abs(rate[:-1]) + abs(rate[1:]), 1e-9)
        parts = (np.maximum(side * rate, 0) for side in (1, -1))
        on, back = (float(((part[:-1] + part[1:]) / whole).sum() * abs(grid[1] - grid[0])) for part in parts)
        return on, back

    @property
    @_shared
    def extremes(self) -> tuple[Extreme, Extreme]:
        """Where the stroke starts, first after the sketch, and where it then ends."""
        grid, travel, rate = self._scan
        source = self.linkage.mechanism.source
        if abs(rate).max() < 1e-9:
            raise source.error(self.path, "mechanics.never_moves", link=self.link)
        if self._swept:
            least, most = (Extreme(float(grid[at]), float(travel[at])) for at in (travel.argmin(), travel.argmax()))
            return least, most
        if not self.point and abs(travel[-1] - travel[0]) > 1:
            raise source.error(self.path, "mechanics.no_extremes", link=self.link)
        sense, period = self.linkage.mechanism.driver.sense, abs(grid[-1] - grid[0])
        start = min(self._farthest(-1), key=lambda found: (sense * (found.coordinate - grid[0]) + 1e-7) % period)
        ends = [((sense * (end.coordinate - start.coordinate)) % period, end.travel) for end in self._farthest(1)]
        return start, Extreme(start.coordinate + sense * min(ends)[0], min(ends)[1])

    @property
    def _swept(self) -> bool:
        return bool((cycle := self.linkage.mechanism.cycle) and cycle.sweep)

    def _farthest(self, side: int) -> list[Extreme]:
        """The places of the greatest (+1) or least (−1) travel; a link may come to it more than once in a turn."""
        grid, travel, rate = self._scan
        rising = side * rate[:-1] > 0
        tops = np.flatnonzero(rising & ~np.roll(rising, -1))
        high = side * travel[tops] > (side * travel).max() - 0.01 * np.ptp(travel)
        places = np.array([last_positive(lambda q: side * self.rate(q), grid[i], grid[i + 1]) for i in tops[high][:8]])
        values = self._travel(places)
        best = side * values > (side * values).max() - 1e-9 * np.ptp(travel)
        return [Extreme(float(place), float(value)) for place, value in zip(places[best], values[best], strict=True)]

    @property
    @_shared
    def _scan(self) -> tuple[Reals, Reals, Reals]:
        """The sweep, or one period from the sketch on: the driver's coordinate, the travel and its rate."""
        branch, mechanism = self.linkage.branch, self.linkage.mechanism
        if self._swept:
            grid = self.linkage.course(_STEPS)
        else:
            branch.must_turn(self.path if mechanism.slides_in else ("driver",))
            grid = branch.start + mechanism.driver.sense * np.linspace(0, branch.period or 0, _STEPS + 1)
        plan = self._plan(grid)
        if self.point:
            return grid, dot(self.way, plan.positions.points[self.point]), self._rate(plan)
        return grid, self.way.real * np.unwrap(np.angle(plan.positions.poses[self.link].axis)), self._rate(plan)

    def _travel(self, coordinates: Reals) -> Reals:
        positions = self._plan(coordinates).positions
        if self.point:
            return np.asarray(dot(self.way, positions.points[self.point]))
        grid, travel, _ = self._scan
        span = abs(grid[-1] - grid[0])
        rough = np.interp(coordinates, grid, travel, period=2 * span if self._swept else span)  # a sweep does not wrap
        angle = self.way.real * np.angle(positions.poses[self.link].axis)
        return np.asarray(angle + math.tau * np.round((rough - angle) / math.tau))

    def _plan(self, coordinates: Reals) -> Plan:
        return self.linkage.velocities(coordinates, self.linkage.mechanism.driver.sense * self.linkage.branch.pace)

    def _rate(self, plan: Plan) -> Reals:
        if self.point:
            return np.asarray(dot(self.way, plan.image[Spot(self.point)]) / self.linkage.mechanism.size)
        return self.way.real * plan.rate[self.link]


def leading_point(linkage: Linkage, name: str) -> str:
    """The point that stands for a link: the farthest from its fixed pivot; else a hinge, or its first named point."""
    links = linkage.mechanism.links
    points = links[name].points
    if pivot := pivot_of(linkage, name):
        return max(points, key=lambda point: abs(points[point] - points[pivot]))
    hinges = {point for other, link in links.items() if other != name for point in link.points}
    return min(points, key=lambda point: (point not in hinges, point == links[name].centre))


def pivot_of(linkage: Linkage, name: str) -> str | None:
    links = linkage.mechanism.links
    return next((point for point in links[name].points if point in links["0"].points), None)
