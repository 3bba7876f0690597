"""Where the follower's point B is: its knife edge, its roller's centre, or the middle of its flat face.

The origin is B's lowest position, from which it sets out upwards, and the cam turns anticlockwise. A cam that turns
clockwise is the mirror image of this, left for right.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from tmm_plans._record import record

from .motion import State


@record
class Follower:
    arm: float = 0.0  # of a rocker
    sense: int = 0  # +1 if a rocker rises the way the cam turns, −1 if against it; 0 for a follower that slides

    @property
    def pivot(self) -> complex:
        return complex(-self.sense * self.arm)

    def way(self, state: State) -> Any:
        """The unit vector along which B rises."""
        return 1j * np.exp(1j * self.sense * state.s)

    def point(self, state: State) -> Any:
        return self.pivot * (1 + 1j * self.way(state)) if self.arm else 1j * state.s

    def velocity(self, state: State) -> Any:
        return (self.arm or 1) * state.v * self.way(state)

    def acceleration(self, state: State) -> Any:
        return (self.arm or 1) * (state.a + 1j * self.sense * state.v**2) * self.way(state)

    def turned(self, state: State) -> Any:
        """The end of B's analogue of velocity, turned by 90° the way the cam turns. The line to it from the cam's
        centre is parallel to the profile's normal."""
        return self.point(state) + 1j * self.velocity(state)

    def pressure_angle(self, state: State, centre: complex) -> Any:
        """Positive in the middle of the rise, and negative in that of the return."""
        return np.angle((self.turned(state) - centre) / self.way(state))
