"""The numbers of a solved task, as arrays with one row for each position."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from .._geometry.vectors import as_xy
from .._mechanism.model import FRAME
from .._topics.linkage.analysis.report import degrees, link_angle
from .._topics.linkage.analysis.study import Study
from .._topics.linkage.construction.plan_steps import Spot
from .task import Task, file_of

_Array = NDArray[np.float64]
_KEPT_BYTES = 30 << 20  # never touched, so it takes no memory


@dataclass(frozen=True)
class PointMotion:
    """Place, velocity and acceleration in SI units, each of shape (positions, 2)."""

    r: _Array
    v: _Array
    a: _Array


@dataclass(frozen=True)
class LinkMotion:
    """The angle of the link's x axis in degrees, ω and ε; positive anticlockwise."""

    angle: _Array
    omega: _Array
    epsilon: _Array


class Motion:
    """Make one with `solve`."""

    def __init__(self, study: Study) -> None:
        self._study = study
        velocities, accelerations, coordinates = study.velocities, study.accelerations, study.timing.coordinates
        self.names: tuple[str, ...] = study.timing.names
        self.angles: _Array = coordinates / study.mechanism.unit if study.mechanism.slides_in else degrees(coordinates)
        self.points: Mapping[str, PointMotion] = {
            name: PointMotion(as_xy(r), as_xy(velocities.image[Spot(name)]), as_xy(accelerations.image[Spot(name)]))
            for name, r in study.positions.points.items()
        }
        self.links: Mapping[str, LinkMotion] = {
            name: LinkMotion(link_angle(study, name), velocities.rate[name] + 0.0, accelerations.rate[name] + 0.0)
            for name in study.mechanism.links
            if name != FRAME
        }

    @property
    def balancing(self) -> _Array:
        """The moment that the drive must apply (for a sliding driver, the force), from the force plans."""
        return self._study.balancing + 0.0

    @property
    def lever(self) -> _Array:
        """The same from Zhukovsky's lever."""
        return self._study.lever.balancing + 0.0


def solve(task: Task | str | os.PathLike[str], angles: Sequence[float] | NDArray[np.generic] | None = None) -> Motion:
    """Solves the task in its own positions, or at the driver's `angles` in degrees."""
    file = file_of(task)
    _keep_memory()
    return Motion(Study(file, angles))


@cache
def _keep_memory() -> None:
    """glibc hands freed memory back to the system unless it has seen a block as large freed (mallopt(3), on the
    dynamic threshold). In a loop over `solve`, taking it again page by page costs more than the arithmetic."""
    np.empty(_KEPT_BYTES, np.uint8)
