"""A cam whose centre is chosen: its pitch curve by inversion, its working profile, and how they curve."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from tmm_plans._geometry.vectors import Vectors, as_xy, cross, unit
from tmm_plans._record import record

from .follower import Follower
from .motion import RETURN, RISE, Extreme, FollowerMotion, State
from .table import CamTask

_FINE = 720  # chords in each piece of a curve
_LONG = 2.0  # times the radius that the roller sweeps


@record
class Cam:
    """`centre` is in the follower's coordinates. The curves are about the centre, with the cam in position 0."""

    motion: FollowerMotion
    follower: Follower
    centre: complex
    roller: float = 0.0

    @property
    def task(self) -> CamTask:
        return self.motion.task

    @property
    def base_radius(self) -> float:
        return abs(self.centre)

    @property
    def offset(self) -> float:
        """The offset is positive if it lowers the pressure angle on the rise."""
        if self.follower.arm or abs(self.centre.real) < 1e-7 * abs(self.centre):
            return 0.0
        return -self.centre.real

    @property
    def layout(self) -> str:
        """What the follower's line is in the inverted motion: a rocker, a tangent to a circle, or a ray."""
        if self.follower.arm:
            return "rocker"
        return "offset" if self.offset else "central"

    @property
    def pivot_distance(self) -> float:
        return abs(self.follower.pivot - self.centre) if self.follower.arm else 0.0

    @property
    def top(self) -> complex:
        """B at the end of the rise."""
        return complex(self.follower.point(State(0.0, self.task.travel, 0.0, 0.0)) - self.centre)

    @property
    def swept(self) -> float:
        """The radius that holds every position of the roller."""
        return abs(self.top) + self.roller

    @property
    def has_long_rocker(self) -> bool:
        """Beside a long rocker the cam is small, and is drawn again as a detail."""
        return self.pivot_distance > _LONG * self.swept

    def pitch(self, state: State) -> Any:
        return (self.follower.point(state) - self.centre) * np.exp(-1j * state.phi)

    def normal(self, state: State) -> Any:
        """The pitch curve's unit normal, outwards."""
        return unit(self.follower.turned(state) - self.centre) * np.exp(-1j * state.phi)

    def contact(self, state: State) -> Any:
        """A flat face touches at S′ from its axis."""
        if self.task.kind == "flat":
            return self.pitch(state) + state.v * np.exp(-1j * state.phi)
        return self.pitch(state) - self.roller * self.normal(state)

    def pressure_angle(self, state: State) -> Any:
        return 0 * state.s if self.task.kind == "flat" else self.follower.pressure_angle(state, self.centre)

    def curvature(self, state: State) -> Any:
        """The curvature of the pitch curve, which inversion traces clockwise; positive where it is convex."""
        arm, velocity = self.follower.point(state) - self.centre, self.follower.velocity(state)
        tangent = velocity - 1j * arm
        return cross(self.follower.acceleration(state) - 2j * velocity - arm, tangent) / abs(tangent) ** 3

    @cached_property
    def sharpest(self) -> Extreme:
        """The least convex radius of curvature of the pitch curve."""
        curvature, state = self.motion.greatest(self.curvature)
        return Extreme(1 / curvature, state)

    @cached_property
    def steepest(self) -> tuple[Extreme, ...]:
        """The greatest size of the pressure angle, on the rise and on the return."""
        return tuple(self._steepest(phase) for phase in (RISE, RETURN))

    def _steepest(self, phase: int) -> Extreme:
        """Where both signs reach one size, that of the middle of the phase is taken."""
        sign = 1 if phase == RISE else -1
        usual = self.motion.greatest(lambda state: sign * self.pressure_angle(state), [phase])
        other = self.motion.greatest(lambda state: -sign * self.pressure_angle(state), [phase])
        return other if other.value > usual.value + 1e-7 else usual

    @cached_property
    def pitch_curve(self) -> Vectors:
        return np.asarray(self.pitch(self.motion.sampled(count=_FINE)))

    @cached_property
    def profile(self) -> Vectors:
        """The inner envelope of the follower's positions."""
        import shapely

        if not self.roller:
            return np.asarray(self.contact(self.motion.sampled(count=_FINE)))
        return np.asarray(self.roller * shapely.get_coordinates(self._inside_rollers.exterior) @ [1, 1j])

    @property
    def undercut(self) -> bool:
        """Whether the roller, somewhere on its way round, cuts away a point that it has to touch."""
        import shapely

        if self.roller >= min(self.sharpest.value, self.base_radius):
            return True
        contacts = shapely.points(as_xy(self.contact(self.motion.sampled(count=90)) / self.roller))
        left = self._inside_rollers
        return left.geom_type != "Polygon" or not shapely.dwithin(left, contacts, 0.02).all()

    @cached_property
    def _inside_rollers(self) -> Any:
        """What the roller leaves of the area within the pitch curve, in units of its radius."""
        import shapely

        return shapely.buffer(shapely.polygons(as_xy(self.pitch_curve / self.roller)), -1, quad_segs=32)
