"""The chapter on the motor: the power that the machine needs, the motor that gives it, and the ratios of the drive."""

from __future__ import annotations

import math
from functools import reduce
from operator import mul

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import Constant, Expression, Quantity, found, given, whole
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from ..train.chapter_plans import deviation
from .solution import Drive, drive_of

_KILOWATT = "motor:kilowatt"


def write(note: Manuscript) -> Words:
    drive = drive_of(note.task)
    note.chapter("motor:title")
    shaft = given(_named(note, "n", "output"), drive.demand.rpm)
    required = _required(note, drive, _demand(note, drive, shaft))
    _options(note, drive)
    power, rpm = (
        given(_named(note, "P", "motor"), drive.motor.power / 1000),
        given(_named(note, "n", "motor"), drive.rpm),
    )
    note.say("motor:chosen", name=drive.motor.name, power=_told(note, power, _KILOWATT), rpm=_told(note, rpm, "rpm"))
    ratio = note.calculate(Span("u"), rpm / shaft, "")
    _split(note, drive, ratio, rpm, shaft)
    powers = {"required": _told(note, required, _KILOWATT), "power": _told(note, power, _KILOWATT)}
    return note.phrase("motor:summary", name=drive.motor.name, ratio=_told(note, ratio, ""), **powers)


def _named(note: Manuscript, letter: str, index: str) -> Span:
    return Span(letter, note.plain(f"motor:index.{index}"))


def _told(note: Manuscript, quantity: Quantity, unit: str) -> Words:
    (name,) = quantity.symbol
    assert isinstance(name, Span)
    return note.equals(name, quantity, unit)


def _demand(note: Manuscript, drive: Drive, shaft: Quantity) -> Quantity:
    """The power on the driven shaft, in kilowatts."""
    demand, name = drive.demand, _named(note, "P", "output")
    if demand.work is None:
        power = given(name, demand.power / 1000)
        note.say("motor:stated", power=_told(note, power, _KILOWATT), rpm=_told(note, shaft, "rpm"))
        return power
    work = found(_named(note, "A", "resistance"), demand.work)
    turns = given(_named(note, "N", "cycle"), round(demand.angle / math.tau))
    told = {"work": _told(note, work, "motor:joule"), "rpm": _told(note, shaft, "rpm"), "turns": _told(note, turns, "")}
    note.say("motor:cycle", **told)
    time = note.calculate(_named(note, "T", "cycle"), whole(60) * turns / shaft, "motor:second")
    note.say("motor:mean")
    return note.calculate(name, work / (Constant("1000", 1000) * time), _KILOWATT)


def _required(note: Manuscript, drive: Drive, power: Quantity) -> Quantity:
    efficiency = given(Span("η"), drive.efficiency)
    parts = [given(Span("η", str(number)), each) for number, each in enumerate(drive.efficiencies, 1)]
    if len(parts) == 1:
        note.say("motor:efficiency", efficiency=_told(note, efficiency, ""))
    else:
        if not drive.asked.efficiencies:
            note.say("motor:usual", reducer=_told(note, parts[0], ""), pair=_told(note, parts[1], ""))
        note.add("motor:series")
        factors: list[Expression] = [*parts]
        efficiency = note.calculate(Span("η"), reduce(mul, factors), "")
    name, reserve = _named(note, "P", "required"), given(_named(note, "k", "reserve"), drive.asked.reserve)
    if reserve.size == 1:
        note.say("motor:required")
        return note.calculate(name, power / efficiency, _KILOWATT)
    note.say("motor:reserve", reserve=_told(note, reserve, ""))
    return note.calculate(name, reserve * power / efficiency, _KILOWATT)


def _options(note: Manuscript, drive: Drive) -> None:
    note.say("motor:options", table=note.next_table)
    kilowatt, rpm = note.unit(_KILOWATT), note.unit("rpm")
    rows = [
        [
            words(note.plain("motor:type")),
            words(_named(note, "P", "motor"), f", {kilowatt}"),
            words(note.plain("motor:synchronous"), f", {rpm}"),
            words(note.plain("motor:rated"), f", {rpm}"),
            words(note.plain("motor:overall")),
        ]
    ]
    for motor in drive.options:
        ratio = (motor.rpm if drive.asked.slip else motor.synchronous) / drive.demand.rpm
        sizes = (motor.power / 1000, motor.synchronous, motor.rpm, ratio)
        rows.append([words(motor.name), *(words(note.number(size)) for size in sizes)])
    note.table(note.plain("motor:caption"), rows)


def _split(note: Manuscript, drive: Drive, ratio: Quantity, rpm: Quantity, shaft: Quantity) -> None:
    pair = None
    if drive.pair:
        pinion, wheel = (given(Span("z", index), z) for index, z in zip("ab", drive.pair, strict=True))
        note.say("motor:split", teeth=listed(_told(note, each, "") for each in (pinion, wheel)))
        pair = note.calculate(_named(note, "u", "pair"), wheel / pinion, "")
        note.calculate(_named(note, "u", "reducer"), ratio / pair, "")
    if drive.reduction:
        real = found(_named(note, "u", "real"), drive.reduction)
        note.say("motor:real", ratio=_told(note, real, ""))
        speed = note.calculate(_named(note, "n", "real"), rpm / (real * pair if pair else real), "rpm")
        deviation(note, Span("Δ", "n"), speed, shaft)
