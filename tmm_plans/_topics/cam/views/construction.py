"""What the construction of the least base radius shows, at its true size."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from tmm_plans._geometry.vectors import as_xy, extent_of

from ..motion import RETURN, RISE, State
from ..region import Fence, Side
from ..synthesis import Design


class Construction:
    """The region is usually endless, so only its part within a window is drawn."""

    def __init__(self, design: Design) -> None:
        self.design, self.cam, self.region = design, design.cam, design.region
        self.phases = sorted({side.phase for side in self.region.sides}) or [RISE, RETURN]
        self.loop = self.cam.follower.turned(self.cam.motion.sampled(self.phases, 120))
        self.apex = self.region.nearest if design.least and self.region.nearest else self.cam.centre

    @cached_property
    def window(self) -> Any:
        centres = np.array([self.apex, self.cam.centre, (self.design.least or self.cam).centre])
        size = abs(extent_of([*self.loop, *centres, self.cam.follower.pivot]))
        return shapely.buffer(shapely.convex_hull(shapely.multipoints(as_xy(centres))), 0.21 * size)

    @cached_property
    def area(self) -> Any:
        area, reach = self.window, self.window.length + abs(self.apex) + abs(self.loop).max()
        fences = self.region.fences(48 if self.cam.task.arm else 1) if self.region.sides else ()
        for through, along, inwards in (*zip(*fences, strict=True), *(fence for _, fence, _ in self._tightest)):
            corners = through + 3 * reach * np.array([-along, along, along + inwards, inwards - along])
            area = shapely.intersection(area, shapely.polygons(as_xy(corners)))
        return area if self.region.sides and area.geom_type == "Polygon" else shapely.Polygon()

    @cached_property
    def _tightest(self) -> list[tuple[Side, Fence, State]]:
        return [(side, *self.region.tightest(side, self.apex)) for side in self.region.sides]

    @property
    def tangents(self) -> Iterator[tuple[Side, Fence, State]]:
        """Each phase's own, and those on its other side if they bound the region too."""
        corners, drawn = shapely.get_coordinates(self.area) @ [1, 1j], list[Fence]()
        for side, fence, state in sorted(self._tightest, key=lambda each: not each[0].outer):
            bounds = len(corners) and fence.slack(corners).min() < 1e-4 * self.window.length
            again = any(
                abs(fence.along - one.along) + abs(one.slack(fence.through) / self.apex) < 1e-4 for one in drawn
            )
            if side.outer or (bounds and not again):
                drawn.append(fence)
                yield side, fence, state

    @property
    def extent(self) -> complex:
        corners = shapely.get_coordinates(self.area) @ [1, 1j]
        return extent_of(
            [*self.loop, *corners, self.cam.centre, self.cam.follower.pivot, self.cam.top + self.cam.centre]
        )
