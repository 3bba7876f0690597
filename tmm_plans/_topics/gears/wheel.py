"""One wheel, and the tooth that the rack leaves on it.

A point of a flank is given by its radius and its half angle: the angle at the centre from the tooth's axis. A point of
the involute is also known by its roll: the length of its tangent to the base circle, and its radius of curvature.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any

import numpy as np

from tmm_plans._geometry.search import crossing
from tmm_plans._geometry.vectors import Vectors
from tmm_plans._topics.common.triangles import squared_leg

from .sizes import WheelSizes
from .table import Rack

# The course rounds the least number of teeth from 17.1 to 17. A shift that falls short by so little cuts nothing
# that could be measured.
UNDERCUT_ALLOWED = 0.01
THINNEST_TIP = 0.25  # modules


class Wheel:
    """Its sizes are in metres and radians, for the geometry."""

    def __init__(self, sizes: WheelSizes, module: float, rack: Rack) -> None:
        self.sizes, self.m, self.rack = sizes, module, rack
        self.number, self.z = sizes.number, round(sizes.z.size)
        self.x, self.x_min = sizes.x.size, sizes.x_min.size
        self.r, self.r_b, self.r_w = sizes.r.si, sizes.r_b.si, sizes.r_w.si
        self.r_a, self.r_f = sizes.r_a.si, sizes.r_f.si
        self.s, self.tau = sizes.s.si, math.radians(sizes.tau.size)
        self._base_half_angle = sizes.base_half_angle.exact

    @property
    def undercut(self) -> bool:
        return self.x < self.x_min - UNDERCUT_ALLOWED

    @property
    def pointed(self) -> bool:
        return self.sizes.s_a.size <= 0

    def roll_at(self, radius: float) -> float:
        return math.sqrt(max(squared_leg(radius, self.r_b), 0))

    def radius_at(self, roll: float) -> float:
        return math.hypot(self.r_b, roll)

    def half_angle(self, roll: Any) -> Any:
        return self._base_half_angle - roll / self.r_b + np.arctan(roll / self.r_b)

    def involute(self, roll: Any) -> Any:
        """The anticlockwise flank of a tooth whose axis is the x axis."""
        return np.hypot(self.r_b, roll) * np.exp(1j * self.half_angle(roll))

    @cached_property
    def top_roll(self) -> float:
        """Where the involute ends: on the tip circle, or at the tooth's point."""
        roll = self.roll_at(self.r_a)
        return crossing(lambda each: -self.half_angle(each), 0, roll) if self.pointed else roll

    @cached_property
    def limit_roll(self) -> float:
        """Where it begins: the fillet runs into it there, or has cut it away up to there."""
        if self.x >= self.x_min:
            return self.m * (self.x - self.x_min) / math.sin(self.rack.angle)
        return self.roll_at(self._fillet(self._fillet_end)[0])

    @cached_property
    def neck(self) -> float:
        """The least half angle below the involute; negative if the cutter parts the tooth from the wheel."""
        return float(self._fillet(np.linspace(0, self._fillet_end, 200))[1].min())

    @cached_property
    def fillet(self) -> Vectors:
        """From the root circle up to the involute."""
        radius, half_angle = self._fillet(np.linspace(0, self._fillet_end, 120))
        return np.asarray(radius * np.exp(1j * half_angle))

    @cached_property
    def tooth(self) -> Vectors:
        """Anticlockwise, from the middle of one space to the middle of the next."""
        flank = self.involute(np.linspace(self.limit_roll, self.top_roll, 120))
        root = self.r_f * np.exp(1j * np.linspace(self.tau / 2, np.angle(self.fillet[0]), 6))
        tip = abs(flank[-1]) * np.exp(1j * np.linspace(np.angle(flank[-1]), 0, 12))
        half = np.concatenate([root[:-1], self.fillet[:-1], flank, tip[1:]])
        return np.concatenate([half.conjugate(), half[-2::-1]])

    def _fillet(self, gamma: Any) -> tuple[Any, Any]:
        """The radius and half angle that the cutter's rounded corner leaves where its normal is γ from the radial.

        A point cuts when its normal passes through the point where the rack rolls on the pitch circle.
        """
        rounding = self.m * self.rack.fillet
        height = self.r_f + rounding
        aside = (self.r - height) * np.tan(gamma)
        turned = (aside - self.m * self.rack.land) / self.r
        point = height + 1j * aside - rounding * np.exp(-1j * gamma)
        return abs(point), self.tau / 2 - np.angle(point) + turned

    @cached_property
    def _fillet_end(self) -> float:
        end = math.pi / 2 - self.rack.angle
        if self.x >= self.x_min:
            return end

        def outside_involute(gamma: float) -> float:
            radius, half_angle = self._fillet(gamma)
            return float(half_angle - self.half_angle(self.roll_at(radius)))

        return crossing(outside_involute, crossing(lambda gamma: self._fillet(gamma)[0] - self.r_b, 0, end), end)
