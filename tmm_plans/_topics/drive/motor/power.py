"""The power that the driven shaft takes, and that which a motor must give through the losses of the drive."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import reduce
from operator import mul

from tmm_plans._drawing.display import Span
from tmm_plans._mechanism.model import FRAME
from tmm_plans._record import record
from tmm_plans._solution.expression import Expression, Quantity, derived, found, given, whole
from tmm_plans._task.model import TaskFile
from tmm_plans._task.units import RPM
from tmm_plans._topics.linkage.analysis.reduction import cycle_angle, load_work
from tmm_plans._words.catalogue import say

from .table import MotorTask

_USUAL_REDUCER, _USUAL_PAIR = 0.94, 0.97  # efficiencies


@record
class Indexed:
    """Makes quantities whose index is a word of the language. Their ids are those of any language, as P_output."""

    language: str

    def symbol(self, letter: str, index: str) -> Span:
        return Span(letter, say(self.language, f"motor.index.{index}"))

    def given(self, letter: str, index: str, size: float, unit: str = "") -> Quantity:
        return given(self.symbol(letter, index), size, unit, f"{letter}_{index}")

    def found(self, letter: str, index: str, size: float, unit: str = "") -> Quantity:
        return found(self.symbol(letter, index), size, unit, f"{letter}_{index}")

    def derived(self, letter: str, index: str, formula: Expression, unit: str = "") -> Quantity:
        return derived(self.symbol(letter, index), formula, unit, f"{letter}_{index}")


@record
class LoadCycle:
    """One cycle of the linkage."""

    work: Quantity  # of the resistances
    turns: Quantity  # of the crank
    time: Quantity


@record
class Demand:
    """What the driven shaft asks for."""

    rpm: Quantity
    power: Quantity
    cycle: LoadCycle | None = None  # if the power is the linkage's


@record
class Requirement:
    """What the motor must give."""

    demand: Demand
    stages: tuple[Quantity, ...]  # the efficiencies of the parts of the drive, which work in series
    efficiency: Quantity
    reserve: Quantity
    power: Quantity


def requirement(task: TaskFile, asked: MotorTask) -> Requirement:
    indexed, demand = Indexed(task.language), _demand(task, asked)
    usual = (_USUAL_REDUCER, _USUAL_PAIR) if "gears" in task.tables else (_USUAL_REDUCER,)
    stages = tuple(given(Span("η", str(number)), each) for number, each in enumerate(asked.efficiencies or usual, 1))
    if len(stages) == 1:
        efficiency = replace(stages[0], symbol=(Span("η"),))
    else:
        efficiency = derived(Span("η"), reduce(mul, stages))
    reserve = indexed.given("k", "reserve", asked.reserve)
    reserved = demand.power if reserve.size == 1 else reserve * demand.power
    power = indexed.derived("P", "required", reserved / efficiency, "kilowatt")
    return Requirement(demand, stages, efficiency, reserve, power)


def _demand(task: TaskFile, asked: MotorTask) -> Demand:
    """The power is the mean of the cycle: a flywheel is taken to carry the machine over the peaks."""
    indexed = Indexed(task.language)
    rpm = indexed.given("n", "output", asked.rpm or _crank_rpm(task), "rpm")
    if asked.power:
        return Demand(rpm, indexed.given("P", "output", asked.power / 1000, "kilowatt"))
    work = indexed.found("A", "resistance", -load_work(task), "energy")
    turns = indexed.given("N", "cycle", cycle_angle(task) / math.tau)
    time = indexed.derived("T", "cycle", whole(60) * turns / rpm, "time")
    power = indexed.derived("P", "output", work / (whole(1000) * time), "kilowatt")
    if work.size < 0:
        raise task.source.error(("motor",), "motor.engine", work=-work.size, power=-power.size)
    if work.size == 0:
        raise task.source.error(("motor",), "motor.idle")
    return Demand(rpm, power, LoadCycle(work, turns, time))


def _crank_rpm(task: TaskFile) -> float:
    assert task.mechanism
    driver = task.mechanism.driver
    slides = task.mechanism.links[driver.link].slides
    if (slides and slides.on == FRAME) or not driver.speed:
        raise task.source.error(("motor",), "motor.no_crank")
    return abs(driver.speed) / RPM
