"""The region in which the cam's centre keeps the pressure angle within its limits, and the best places in it.

Each position fences off two half-planes: the lines through the end of its turned velocity, at the limit to either side
of the follower's way. So the region is convex, and the least base radius is the distance to it from the origin.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tmm_plans._geometry.search import last_positive, lowest
from tmm_plans._geometry.vectors import Reals, Vectors, dot
from tmm_plans._record import record

from .follower import Follower
from .motion import RETURN, RISE, FollowerMotion, State
from .table import NO_LIMIT

_MOST_CUTS = 200  # each at least halves what is left of the error
_FURTHEST = 1e4  # times the follower's path: a centre further off is no cam


class Side(NamedTuple):
    phase: int
    sign: int  # of the pressure angle that it limits

    @property
    def outer(self) -> bool:
        """The side to which the turned velocities of its phase point."""
        return (self.sign > 0) == (self.phase == RISE)


class Fence(NamedTuple):
    """One line, or an array of them."""

    through: Any
    along: Any  # a unit vector, towards the cam's centre
    inwards: Any  # the unit normal, into the region

    def slack(self, centre: Any) -> Any:
        return dot(centre - self.through, self.inwards)


@record
class CentreRegion:
    motion: FollowerMotion
    follower: Follower

    @cached_property
    def sides(self) -> list[Side]:
        limited = (phase for phase in (RISE, RETURN) if self.motion.task.limits[phase // 2] < NO_LIMIT)
        return [Side(phase, sign) for phase in limited for sign in (1, -1)]

    def fence(self, side: Side, state: State) -> Fence:
        along = -self.follower.way(state) * np.exp(1j * side.sign * self.motion.task.limits[side.phase // 2])
        return Fence(self.follower.turned(state), along, -1j * side.sign * along)

    def tightest(self, side: Side, centre: complex) -> tuple[Fence, State]:
        state = self.motion.least(lambda state: self.fence(side, state).slack(centre), [side.phase]).state
        return self.fence(side, state), state

    def fences(self, count: int) -> Fence:
        each = (self.fence(side, self.motion.sampled([side.phase], count)) for side in self.sides)
        return Fence(*map(np.concatenate, zip(*each, strict=True)))

    @cached_property
    def nearest(self) -> complex | None:
        """The point nearest to the origin, if there is a region.

        The fence that is broken most joins those kept so far. The new nearest point lies on it, in the stretch that the
        others leave free.
        """
        centre, kept, path = 0j, list[Fence](), self.motion.task.travel * (self.follower.arm or 1)
        for _ in range(_MOST_CUTS):
            fence = min((self.tightest(side, centre)[0] for side in self.sides), key=lambda one: one.slack(centre))
            if fence.slack(centre) > -1e-13 * (path + abs(centre) + self.follower.arm):
                break
            low, high = -np.inf, np.inf
            for other in kept:
                slack, rate = other.slack(fence.through), dot(fence.along, other.inwards)
                if abs(rate) > 1e-12:
                    low, high = (max(low, -slack / rate), high) if rate > 0 else (low, min(high, -slack / rate))
                elif slack < -1e-9 * path:
                    return None
            centre = complex(fence.through + fence.along * min(max(-dot(fence.through, fence.along), low), high))
            if low > high + 1e-9 * path or abs(centre) > _FURTHEST * path:
                return None
            kept.append(fence)
        return centre

    def under(self, offset: float) -> complex:
        """The highest point at this offset from a sliding follower's line."""
        fences = (self.tightest(side, 0j)[0] for side in self.sides)
        return complex(-offset, min(fence.slack(-offset + 0j) / -fence.inwards.imag for fence in fences))

    def first_on(self, arc: Callable[[Reals], Vectors]) -> complex | None:
        """The first point of the region on an arc, whose parameter runs from 0 to 1."""
        roomiest = self._roomiest(arc)
        shares = np.append(np.linspace(0, roomiest, 64, endpoint=False), roomiest)
        inside = self._slack(arc(shares)) >= 0
        if not inside.any():
            return None
        return complex(arc(np.array(last_positive(lambda at: -self._slack(arc(at)), 0, shares[inside.argmax()]))))

    def deepest_on(self, arc: Callable[[Reals], Vectors]) -> complex:
        """The point of an arc that is furthest inside the region, or least outside it."""
        return complex(arc(np.array(self._roomiest(arc))))

    def _roomiest(self, arc: Callable[[Reals], Vectors]) -> float:
        return lowest(lambda at: -self._slack(arc(at)), 0, 1)[0]

    def _slack(self, centres: Vectors) -> Reals:
        return np.array([self._dense.slack(centre).min() for centre in centres])

    @cached_property
    def _dense(self) -> Fence:
        return self.fences(2048)
