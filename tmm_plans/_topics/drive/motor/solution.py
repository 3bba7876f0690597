"""The motor of a machine, and the ratios of its drive: motor, planetary stage, gear pair, driven shaft."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Words
from tmm_plans._mechanism.model import FRAME
from tmm_plans._record import record
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.topic import results_in
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._task.units import RPM
from tmm_plans._topics.gears.table import read_gears
from tmm_plans._topics.linkage.analysis.reduction import cycle_angle, load_work
from tmm_plans._words.catalogue import say
from tmm_plans._words.problems import Problem

from ..planetary.conditions import ToothSet
from ..planetary.search import NoSet, teeth_of
from ..planetary.table import Reducer, read_planetary
from .table import Motor, MotorTask, read_motor

_REDUCER, _PAIR = 0.94, 0.97  # usual efficiencies
_USUAL_SPEED = 1400.0  # rpm: faster motors need larger reducers, and slower ones are heavy
_RESULT_UNITS = {
    "output_power": "power",
    "output_omega": "omega",
    "efficiency": "",
    "required_power": "power",
    "name": "",
    "power": "power",
    "omega": "omega",
    "ratio": "",
    "pair_ratio": "",
    "reducer_ratio": "",
    "real_output_omega": "omega",
}
_ASTRAY = 0.04  # how far the driven shaft may be from its speed
_SMALL = 30.0  # W: a power under this was probably meant in kilowatts


@record
class Demand:
    """What the driven shaft asks for."""

    rpm: float
    power: float
    work: float | None = None  # of the resistances in one cycle, if the power is the linkage's
    angle: float = math.tau  # of that cycle


@record
class Drive:
    asked: MotorTask
    demand: Demand
    efficiencies: tuple[float, ...]
    pair: tuple[int, int] | None  # the teeth of the gear pair
    stated: Reducer | None  # as its table has it
    motor: Motor
    options: tuple[Motor, ...] = ()  # the smallest that would do, of each speed

    @property
    def efficiency(self) -> float:
        return math.prod(self.efficiencies)

    @property
    def required(self) -> float:
        return self.asked.reserve * self.demand.power / self.efficiency

    @property
    def rpm(self) -> float:
        return self.motor.rpm if self.asked.slip else self.motor.synchronous

    @property
    def ratio(self) -> float:
        return self.rpm / self.demand.rpm

    @property
    def pair_ratio(self) -> float:
        return self.pair[1] / self.pair[0] if self.pair else 1.0

    @property
    def reducer_ratio(self) -> float:
        """What the gear pair leaves to the reducer."""
        return self.ratio / self.pair_ratio

    @property
    def free(self) -> bool:
        """Whether the ratio of a planetary stage is the motor's to tell."""
        return bool(self.stated and not self.stated.ratio and not self.stated.teeth)

    @property
    def reducer(self) -> Reducer | None:
        if not self.stated or not self.free:
            return self.stated
        return replace(self.stated, ratio=1 / self.reducer_ratio if self.stated.scheme.alike else self.reducer_ratio)

    @cached_property
    def teeth(self) -> ToothSet | NoSet | None:
        return teeth_of(self.reducer) if self.reducer else None

    @property
    def reduction(self) -> float | None:
        """How many times the planetary stage, with its real teeth, lowers the speed."""
        ratio = abs(self.teeth.ratio) if isinstance(self.teeth, ToothSet) else None
        return float(max(ratio, 1 / ratio)) if ratio else None

    @property
    def real_rpm(self) -> float | None:
        return self.rpm / self.pair_ratio / self.reduction if self.reduction else None


@once
def drive_of(task: TaskFile) -> Drive:
    asked = read_motor(task)
    pair = read_gears(task).teeth if "gears" in task.tables else None
    stated = read_planetary(task) if "planetary" in task.tables else None
    efficiencies = asked.efficiencies or (_REDUCER, _PAIR)[: 1 + bool(pair)]
    motors = [motor for motor in asked.motors if asked.synchronous in (None, motor.synchronous)]
    drive = Drive(asked, _demand(task, asked), efficiencies, pair, stated, max(motors, key=lambda motor: motor.power))
    strong = sorted((m for m in asked.motors if m.power >= drive.required * (1 - 1e-9)), key=lambda m: -m.power)
    options = tuple(sorted({motor.synchronous: motor for motor in strong}.values(), key=lambda motor: -motor.rpm))
    if drives := [replace(drive, motor=motor, options=options) for motor in options if motor in motors]:
        return _best(drives)
    values = {"required": drive.required / 1000, "name": drive.motor.name, "largest": drive.motor.power / 1000}
    raise task.source.error(("motor",), "motor.too_weak", **values)


def _best(drives: list[Drive]) -> Drive:
    """A reducer with a ratio of its own takes the motor that suits it. One that is free takes the smallest motor
    that leaves it a ratio usual for its scheme, or the nearest to that for which it has teeth."""
    first = drives[0]
    if first.stated and not first.free and (reduction := first.reduction):
        return min(drives, key=lambda drive: abs(math.log(drive.reducer_ratio / reduction)))

    def rank(drive: Drive) -> tuple[float, ...]:
        low, high = drive.stated.scheme.usual if drive.stated else (1, math.inf)
        unusual = max(1, low / drive.reducer_ratio, drive.reducer_ratio / high)
        return unusual, drive.motor.power, abs(math.log(drive.motor.synchronous / _USUAL_SPEED))

    ranked = sorted(drives, key=rank)
    return next((drive for drive in ranked if not isinstance(drive.teeth, NoSet)), ranked[0])


def _demand(task: TaskFile, asked: MotorTask) -> Demand:
    """The mean power of the cycle: a flywheel is taken to carry the machine over the peaks."""
    if asked.power and asked.rpm:
        return Demand(asked.rpm, asked.power)
    assert task.mechanism
    driver = task.mechanism.driver
    slides = task.mechanism.links[driver.link].slides
    if (slides and slides.on == FRAME) or not driver.speed:
        raise task.source.error(("motor",), "motor.no_crank")
    if asked.power:
        return Demand(abs(driver.speed) / RPM, asked.power)
    work, angle = -load_work(task), cycle_angle(task)
    power = work * abs(driver.speed) / angle
    if work <= 0:
        raise task.source.error(("motor",), "motor.engine" if work else "motor.idle", work=-work, power=-power / 1000)
    return Demand(abs(driver.speed) / RPM, power, work, angle)


def findings(task: TaskFile) -> Findings:
    drive = drive_of(task)
    motor, demand, real = drive.motor, drive.demand, drive.real_rpm
    data = {
        "output_power": demand.power,
        "output_omega": demand.rpm * RPM,
        "efficiency": drive.efficiency,
        "required_power": drive.required,
        "name": motor.name,
        "power": motor.power,
        "omega": drive.rpm * RPM,
        "ratio": drive.ratio,
        "pair_ratio": drive.pair_ratio,
        "reducer_ratio": drive.reducer_ratio,
        "real_output_omega": real and real * RPM,
    }
    told: dict[str, dict[str, object]] = {
        "title": {},
        "demand": {"power": demand.power / 1000, "rpm": demand.rpm},
        "required": {"power": drive.required / 1000, "efficiency": drive.efficiency},
        "motor": {"name": motor.name, "power": motor.power / 1000, "rpm": drive.rpm},
        "ratio": {"ratio": drive.ratio},
    }
    if drive.pair:
        told["split"] = {"pair": drive.pair_ratio, "reducer": drive.reducer_ratio}
    if real:
        told["real"] = {"rpm": real}
    lines = tuple(say(task.language, f"motor.solve.{key}", **values) for key, values in told.items())
    return Findings(data, lines, tuple(results_in(data, "results.motor", _RESULT_UNITS)), _doubts(task, drive))


def _doubts(task: TaskFile, drive: Drive) -> tuple[Problem, ...]:
    doubts, real, wanted = [], drive.real_rpm, drive.demand.rpm
    if real and not drive.free and abs(real / wanted - 1) > _ASTRAY:
        values = {"name": drive.motor.name, "real": real, "wanted": wanted, "ratio": drive.reducer_ratio}
        doubts.append(task.source.problem(("motor",), "motor.astray", **values))
    if drive.asked.power and drive.asked.power < _SMALL:
        doubts.append(task.source.problem(("motor", "power"), "motor.watts", power=drive.asked.power))
    return tuple(doubts)


class MotorSolution(Unconverted):
    def findings(self) -> Findings:
        return findings(self.task)

    def work_out(self, work: Working) -> Words:
        from tmm_plans._topics.linkage.note.manuscript import Manuscript

        from .chapter import write

        return write(Manuscript(work))
