"""A train unfolded into one plane: the height of each axis and of each pitch point, in metres.

Planets stand above their central wheels. Wheels that mesh with each other lie in one row and have one module.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cached_property

from tmm_plans._drawing.display import Span
from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity, derived, given

from .names import symbol
from .table import Body, Train

ASSUMED_MODULE = 0.002  # m: of a train that is given none, so that it can be drawn

Mesh = tuple[str, str]


@record
class Axes:
    train: Train
    rows: tuple[tuple[str, ...], ...]  # of wheels, in the order of the meshes
    modules: Mapping[str, float]  # by wheel. Where coaxiality asks for it, a row's is not the train's
    heights: Mapping[Body, float]

    def height(self, member: str) -> float:
        return self.heights[self.train.body(member)]

    @cached_property
    def diameters(self) -> dict[str, Quantity]:
        """Of the pitch circles, by wheel."""
        z = self.train.z
        return {
            wheel: derived(symbol("d", wheel), self.module_of(wheel) * z(wheel), "mm") for wheel in self.train.teeth
        }

    def radius(self, wheel: str) -> float:
        return self.diameters[wheel].size / 2000

    def pitch_point(self, mesh: Mesh) -> float:
        """From a ring's centre it lies beyond the pinion's."""
        pinion, wheel = sorted(mesh, key=self.train.internal.__contains__)
        return self.height(wheel) + math.copysign(self.radius(wheel), self.height(pinion) - self.height(wheel))

    @property
    def module(self) -> float:
        return self.train.module or ASSUMED_MODULE

    @property
    def m(self) -> Quantity:
        """The train's module."""
        return given(Span("m"), 1000 * self.module, "mm")

    def module_of(self, wheel: str) -> Quantity:
        for row in self.odd_rows:
            if wheel in row:
                return given(Span("m", "w"), 1000 * self.modules[wheel], "mm", f"mw{row[0]}")
        return self.m

    @property
    def odd_rows(self) -> list[tuple[str, ...]]:
        return [row for row in self.rows if not math.isclose(self.modules[row[0]], self.module)]


@record
class Misfit:
    """A mesh that cannot reach between axes which the meshes before it have placed."""

    mesh: Mesh


def unfolded(train: Train) -> Axes | Misfit:
    """Fixed axes go upwards as far as the first planetary stage, and then downwards, out of the way of its planets."""
    axis, rows, module = _shared_axes(train), _rows(train), train.module or ASSUMED_MODULE
    central = {axis[train.body(carrier)] for carrier in train.carriers}
    waiting, modules, heights = list(train.meshes), dict[str, float](), dict[Body, float]()
    while waiting:
        placed = (mesh for mesh in waiting if any(axis[train.body(wheel)] in heights for wheel in mesh))
        waiting.remove(mesh := next(placed, waiting[0]))
        known, other = sorted((axis[train.body(wheel)] for wheel in mesh), key=lambda body: body not in heights)
        heights.setdefault(known, 0.0)
        span = abs(train.teeth[mesh[0]] - train.sign(mesh) * train.teeth[mesh[1]]) / 2
        apart = abs(heights[other] - heights[known]) if other in heights else span * modules.get(mesh[0], module)
        if not 0.2 < apart / span / module < 5 or not math.isclose(apart / span, modules.get(mesh[0], apart / span)):
            return Misfit(mesh)
        modules |= dict.fromkeys(next(row for row in rows if mesh[0] in row), float(f"{apart / span:.12g}"))
        upwards = other.carrier or (not known.carrier and central and not central & heights.keys())
        if beside := _ring_side(train, mesh, known, axis, heights):
            upwards = beside > 0
        heights.setdefault(other, heights[known] + (apart if upwards else -apart))
    for mesh in train.meshes:  # planets that meet only each other are at no known distance from their carrier's axis
        if (carrier := train.carrier_of(mesh)) and axis[train.body(carrier)] not in heights:
            return Misfit(mesh)
    return Axes(train, rows, modules, {body: round(heights[axis[body]], 13) for body in train.bodies})


def _ring_side(
    train: Train, mesh: Mesh, idler: Body, axis: Mapping[Body, Body], heights: Mapping[Body, float]
) -> float:
    """An idler between a sun and a ring has both their axes on one side: the way to the one that is placed, or 0."""
    wheel = next(wheel for wheel in mesh if axis[train.body(wheel)] == idler)
    if idler.carrier or wheel in train.internal:
        return 0.0
    others = (each for each in train.meshes if wheel in each and train.sign(each) != train.sign(mesh))
    mates = (axis[train.body(name)] for each in others for name in each if name != wheel)
    return next((heights[mate] - heights[idler] for mate in mates if mate in heights), 0.0)


def _shared_axes(train: Train) -> dict[Body, Body]:
    """For each body, one that stands for all on its axis. A carrier shares that of its central wheels."""
    axis = {body: body for body in train.bodies}
    for mesh in train.meshes:
        for body in map(train.body, mesh):
            if not body.carrier and (carrier := train.carrier_of(mesh)):
                old, new = axis[body], axis[train.body(carrier)]
                axis = {each: new if shared == old else shared for each, shared in axis.items()}
    return axis


def _rows(train: Train) -> tuple[tuple[str, ...], ...]:
    order = list(dict.fromkeys(wheel for mesh in train.meshes for wheel in mesh))
    row: dict[str, tuple[str, ...]] = {wheel: (wheel,) for wheel in order}
    for one, other in train.meshes:
        together = tuple(sorted({*row[one], *row[other]}, key=order.index))
        row |= dict.fromkeys(together, together)
    return tuple(dict.fromkeys(row.values()))
