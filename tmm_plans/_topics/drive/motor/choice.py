"""Chooses the motor, and splits the ratio of its drive: motor, planetary stage, gear pair, driven shaft."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Span
from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity, counted, derived
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._topics.gears.table import read_gears

from ..formulas import deviation, in_radians_per_second
from ..planetary.conditions import ToothSet
from ..planetary.search import NoSet, teeth_of
from ..planetary.table import Reducer, read_planetary
from .power import Indexed, Requirement, requirement
from .table import Motor, MotorTask, read_motor

_USUAL_SPEED = 1400.0  # rpm: faster motors need larger reducers, and slower ones are heavy


@record
class Drive:
    """The drive with one motor in it."""

    indexed: Indexed
    asked: MotorTask
    required: Requirement
    pair: tuple[Quantity, Quantity] | None  # the teeth of the gear pair
    stated: Reducer | None  # as its table has it
    motor: Motor
    options: tuple[Motor, ...]  # the smallest that would do, of each speed

    @cached_property
    def power(self) -> Quantity:
        return self.indexed.given("P", "motor", self.motor.power / 1000, "kilowatt")

    @cached_property
    def rpm(self) -> Quantity:
        return self.indexed.given("n", "motor", self.motor.rpm if self.asked.slip else self.motor.synchronous, "rpm")

    @cached_property
    def omega(self) -> Quantity:
        return self.indexed.derived("ω", "motor", in_radians_per_second(self.rpm), "omega")

    @cached_property
    def output_omega(self) -> Quantity:
        return self.indexed.derived("ω", "output", in_radians_per_second(self.required.demand.rpm), "omega")

    @cached_property
    def ratio(self) -> Quantity:
        return derived(Span("u"), self.rpm / self.required.demand.rpm)

    @cached_property
    def pair_ratio(self) -> Quantity:
        if not self.pair:
            return self.indexed.given("u", "pair", 1)
        pinion, wheel = self.pair
        return self.indexed.derived("u", "pair", wheel / pinion)

    @cached_property
    def reducer_ratio(self) -> Quantity:
        """What the gear pair leaves to the reducer."""
        return self.indexed.derived("u", "reducer", self.ratio / self.pair_ratio)

    @property
    def sets_ratio(self) -> bool:
        """Whether the ratio of a planetary stage is the motor's to tell."""
        return bool(self.stated and not self.stated.ratio and not self.stated.teeth)

    @property
    def reducer(self) -> Reducer | None:
        if not self.stated or not self.sets_ratio:
            return self.stated
        reduction = self.reducer_ratio.size
        return replace(self.stated, ratio=1 / reduction if self.stated.scheme.alike else reduction)

    @cached_property
    def teeth(self) -> ToothSet | NoSet | None:
        return teeth_of(self.reducer, self.indexed.language) if self.reducer else None

    @cached_property
    def real(self) -> RealSpeed | None:
        """None unless a planetary stage has teeth."""
        if not isinstance(self.teeth, ToothSet):
            return None
        ratio = self.indexed.found("u", "real", abs(self.teeth.reduction.size))
        rpm = self.indexed.derived("n", "real", self.rpm / (ratio * self.pair_ratio if self.pair else ratio), "rpm")
        omega = self.indexed.derived("ω", "real", in_radians_per_second(rpm), "omega")
        return RealSpeed(ratio, rpm, omega, deviation(Span("Δ", "n"), rpm, self.required.demand.rpm))


@record
class RealSpeed:
    """The speed of the driven shaft with the real teeth of the planetary stage."""

    ratio: Quantity  # how many times that stage lowers the speed
    rpm: Quantity
    omega: Quantity
    deviation: Quantity


@once
def drive_of(task: TaskFile) -> Drive:
    asked = read_motor(task)
    pair = None
    if "gears" in task.tables:
        pinion, wheel = read_gears(task).teeth
        pair = counted(Span("z", "a"), pinion), counted(Span("z", "b"), wheel)
    stated = read_planetary(task) if "planetary" in task.tables else None
    required = requirement(task, asked)
    allowed = [motor for motor in asked.motors if asked.synchronous in (None, motor.synchronous)]
    options = _smallest_of_each_speed(motor for motor in asked.motors if motor.power >= required.power.si * (1 - 1e-9))
    indexed = Indexed(task.language)
    drives = [Drive(indexed, asked, required, pair, stated, motor, options) for motor in options if motor in allowed]
    if not drives:
        largest = max(allowed, key=lambda motor: motor.power)
        values = {"required": required.power.size, "name": largest.name, "largest": largest.power / 1000}
        raise task.source.error(("motor",), "motor.too_weak", **values)
    return _best(drives)


def _smallest_of_each_speed(motors: Iterable[Motor]) -> tuple[Motor, ...]:
    """The fastest comes first."""
    smallest = {motor.synchronous: motor for motor in sorted(motors, key=lambda motor: -motor.power)}
    return tuple(sorted(smallest.values(), key=lambda motor: -motor.rpm))


def _best(drives: list[Drive]) -> Drive:
    """A reducer with a ratio of its own takes the motor that suits it. Any other takes the smallest motor that
    leaves it a ratio usual for its scheme, or the nearest to that for which it has teeth."""
    if not drives[0].sets_ratio and (real := drives[0].real):
        return min(drives, key=lambda drive: abs(math.log(drive.reducer_ratio.size / real.ratio.size)))

    def rank(drive: Drive) -> tuple[float, ...]:
        low, high = drive.stated.scheme.usual if drive.stated else (1, math.inf)
        unusual = max(1, low / drive.reducer_ratio.size, drive.reducer_ratio.size / high)
        return unusual, drive.motor.power, abs(math.log(drive.motor.synchronous / _USUAL_SPEED))

    ranked = sorted(drives, key=rank)
    return next((drive for drive in ranked if not isinstance(drive.teeth, NoSet)), ranked[0])
