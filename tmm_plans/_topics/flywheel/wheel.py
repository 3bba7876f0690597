"""The sizes of a flywheel of a given inertia. As the course does, the hub and spokes are left out of the sums."""

from __future__ import annotations

import math

from tmm_plans._record import record

from .table import Flywheel, Material, Shape

DENSITY = {"steel": 7800.0, "iron": 7300.0}
FASTEST = {"steel": 100.0, "iron": 30.0}  # m/s at the outside


@record
class Wheel:
    shape: Shape
    material: Material
    inertia: float  # about its own shaft
    diameter: float  # of a rim, the mean one
    width: float
    thickness: float  # of a rim; 0 for a disc
    omega: float

    @property
    def outside(self) -> float:
        return self.diameter + self.thickness

    @property
    def mass(self) -> float:
        return (4 if self.shape == "rim" else 8) * self.inertia / self.diameter**2

    @property
    def speed(self) -> float:
        return self.omega * self.outside / 2


def wheel_for(given: Flywheel, reduced: float) -> Wheel | None:
    """Unless the task says, a cast-iron rim, which is lighter; or a steel disc, if that rim would run too fast."""
    if not reduced:
        return None
    rim = _sized(given, reduced, "rim", given.material or "iron")
    if given.shape == "rim" or (not given.shape and rim.speed <= FASTEST["iron"]):
        return rim
    return _sized(given, reduced, "disc", given.material or "steel")


def _sized(given: Flywheel, reduced: float, shape: Shape, material: Material) -> Wheel:
    """A disc has J = π·ρ·B·D⁴/32, and a thin rim J = π·ρ·B·H·D³/4."""
    inertia, thickness = reduced / given.ratio**2, given.thickness * (shape == "rim")
    per_fifth_power = math.pi * DENSITY[material] * given.width * (thickness / 4 if thickness else 1 / 32)
    diameter = (inertia / per_fifth_power) ** 0.2
    sizes = diameter, given.width * diameter, thickness * diameter
    return Wheel(shape, material, inertia, *sizes, given.speed * given.ratio)
