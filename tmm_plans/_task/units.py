"""Kinds of quantity, and the units in which a task may state them."""

from __future__ import annotations

import math
import re
from functools import cache
from typing import NamedTuple

from .._record import record
from .._words.catalogue import Phrase

STANDARD_GRAVITY = 9.81  # the course's value: it turns a weight into a mass whatever the task's own gravity
RPM = math.pi / 30  # rad/s
DEGREE = math.pi / 180


class Dimension(NamedTuple):
    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0
    rpm: float = 0  # kept apart from rad/s, because a formula may do that conversion itself: "pi * n / 30"

    def times(self, other: Dimension, power: float = 1) -> Dimension:
        return Dimension(*(round(mine + power * theirs, 9) for mine, theirs in zip(self, other, strict=True)))

    @property
    def is_geometric(self) -> bool:
        """Whether it is a power of length, the zeroth included."""
        return not any(self[1:])

    @property
    def physical(self) -> Dimension:
        """The dimension as physics has it, in which rpm, rad/s and 1/s are alike."""
        time = self.time - self.rpm
        return Dimension(self.length, self.mass, time, 0 if time else self.angle)


NONE = Dimension()


class Unit(NamedTuple):
    dimension: Dimension
    size: float = 1.0  # in SI

    def times(self, other: Unit, power: float = 1) -> Unit:
        return Unit(self.dimension.times(other.dimension, power), self.size * other.size**power)

    def is_like(self, other: Unit) -> bool:
        """Whether the two measure the same thing."""
        return self.dimension.physical == other.dimension.physical

    def equals(self, other: Unit) -> bool:
        return self.is_like(other) and math.isclose(self.size, other.size)

    def label(self, language: str) -> str:
        """How the unit is printed; "" for a pure number, and for a unit that has no name here."""
        spellings = next((names for unit, names in _named() if unit.equals(self)), "").split()
        if not spellings:
            return ""
        local = [name for name in spellings if re.search("[а-я]", name, re.IGNORECASE)]
        if language == "uk":
            local = [name for name in local if "хв" in name] or local
        name = local[0] if local and language != "en" else spellings[0]
        return name.replace("*", "·").replace("2", "²")


PURE = Unit(NONE)


@record
class Kind:
    """What a key measures. `name` is an entry of the catalogue's task.kind; `size` is the key's own unit in SI."""

    name: str
    dimension: Dimension
    size: float = 1.0

    def unit(self, metres: float) -> Unit:
        """The unit of the key's bare numbers, in a file whose unit of length is `metres`."""
        return Unit(self.dimension, metres if self is LENGTH else self.size)


NUMBER = Kind("number", NONE)
LENGTH = Kind("length", Dimension(length=1))
PAPER_LENGTH = Kind("length", LENGTH.dimension, 1e-3)
ANGLE = Kind("angle", Dimension(angle=1), DEGREE)
MASS = Kind("mass", Dimension(mass=1))
FORCE = Kind("force", Dimension(1, 1, -2))
MOMENT = Kind("moment", Dimension(2, 1, -2))
INERTIA = Kind("inertia", Dimension(2, 1))
PRESSURE = Kind("pressure", Dimension(-1, 1, -2))
POWER = Kind("power", Dimension(2, 1, -3))
VELOCITY = Kind("velocity", Dimension(1, 0, -1))
ACCELERATION = Kind("acceleration", Dimension(1, 0, -2))
OMEGA = Kind("rotation", Dimension(time=-1, angle=1))
ROTATION = Kind("rotation", Dimension(rpm=1), RPM)
EPSILON = Kind("epsilon", Dimension(time=-2, angle=1))

# Spellings are parted by spaces. In each, * stands for any sign of multiplication or none, and 2 also for ² and ^2.
_UNITS: dict[Kind, dict[str, float]] = {
    NUMBER: {"%": 0.01},
    LENGTH: {"m м": 1, "dm дм": 0.1, "cm см": 0.01, "mm мм": 1e-3},
    ANGLE: {"° º deg degrees град": DEGREE, "rad рад": 1},
    MASS: {"kg кг": 1, "g г": 1e-3, "t т": 1e3},
    FORCE: {"N Н H": 1, "kN кН кH": 1e3, "MN МН": 1e6, "kgf кгс кГ": STANDARD_GRAVITY, "tf тс": 1e3 * STANDARD_GRAVITY},
    MOMENT: {
        "N*m Н*м H*м": 1,
        "kN*m кН*м": 1e3,
        "N*mm Н*мм": 1e-3,
        "kgf*m кгс*м кГ*м": STANDARD_GRAVITY,
    },
    INERTIA: {"kg*m2 кг*м2": 1, "kg*cm2 кг*см2": 1e-4, "kg*mm2 кг*мм2": 1e-6},
    PRESSURE: {
        "Pa Па N/m2 Н/м2": 1,
        "kPa кПа": 1e3,
        "MPa МПа N/mm2 Н/мм2": 1e6,
        "N/cm2 Н/см2": 1e4,
        "bar бар": 1e5,
        "atm атм": 101325,
        "kgf/cm2 кгс/см2 кГ/см2": STANDARD_GRAVITY * 1e4,
    },
    POWER: {"W Вт": 1, "kW кВт": 1e3},
    VELOCITY: {"m/s м/с": 1, "cm/s см/с": 0.01, "mm/s мм/с": 1e-3, "m/min м/мин м/хв": 1 / 60},
    ACCELERATION: {"m/s2 м/с2": 1, "cm/s2 см/с2": 0.01, "mm/s2 мм/с2": 1e-3},
    OMEGA: {"rad/s рад/с 1/s 1/с s-1 с-1": 1},
    ROTATION: {"rpm rev/min об/мин об/хв 1/min 1/мин 1/хв min-1 мин-1 хв-1": RPM, "rev/s об/с": 60 * RPM},
    EPSILON: {"rad/s2 рад/с2 1/s2 1/с2 s-2 с-2": 1},
    Kind("area", Dimension(length=2)): {"m2 м2": 1, "cm2 см2": 1e-4, "mm2 мм2": 1e-6},
    Kind("density", Dimension(-1, 1)): {"kg/m кг/м": 1},
    Kind("intensity", Dimension(0, 1, -2)): {"N/m Н/м": 1},
}
_SIGNS = {
    "*": r"\s?[*·⋅∙•×.-]?\s?",
    "/": r"\s?/\s?",
    "-": r"\^?[-⁻]",
    "1": "[1¹]",
    "2": r"\^?[2²]",
    "с": "(?:сек|[сc])",
}


class SpeltUnit(NamedTuple):
    unit: Unit
    end: int  # where its name ends in the text


def unit_at(text: str, start: int) -> SpeltUnit | None:
    """The longest unit spelt at `start`. Case decides only between two readings: кг is a mass and кГ a force."""
    found = [
        (match.end(), pattern_case == match[0][: len(pattern_case)], SpeltUnit(unit, match.end()))
        for unit, pattern_case, pattern in _spellings(text[start : start + 1].lower())
        if (match := pattern.match(text, start))
    ]
    return max(found, key=lambda item: item[:2])[2] if found else None


def unit_named(text: str) -> Unit | None:
    """The unit that the whole of the text spells."""
    spelt = unit_at(text, 0) if text else None
    return spelt.unit if spelt and spelt.end == len(text) else None


def units_like(unit: Unit) -> list[Unit]:
    """The units in which people state the same thing. Decimetres and tonnes of force are too rare to suspect."""
    named = [other for other, names in _named() if other.is_like(unit) and not names.startswith(("dm", "tf"))]
    return [PURE, *named] if unit.is_like(PURE) else named


def usual_unit(dimension: Dimension, metres: float) -> Unit:
    """The unit of a bare number of this dimension: the file's for lengths, degrees, rpm, and SI for the rest."""
    if dimension.is_geometric:
        return Unit(dimension, float(metres**dimension.length))
    return Unit(dimension, next((kind.size for kind in (ANGLE, ROTATION) if kind.dimension == dimension), 1.0))


def kind_of(dimension: Dimension) -> Kind | None:
    return next((kind for kind in _UNITS if kind.dimension.physical == dimension.physical), None)


def kind_name(dimension: Dimension) -> Phrase:
    kind = kind_of(dimension)
    return Phrase(f"task.kind.{kind.name if kind else 'other'}")


@cache
def _spellings(first: str) -> tuple[tuple[Unit, str, re.Pattern[str]], ...]:
    """Patterns of the units that begin with one letter; compiling them all would slow every start."""
    return tuple(
        (unit, re.split("[*/]", name)[0], _pattern(name))
        for unit, names in _named()
        for name in names.split()
        if name[0].lower() == first
    )


@cache
def _named() -> tuple[tuple[Unit, str], ...]:
    return tuple((Unit(kind.dimension, size), names) for kind, units in _UNITS.items() for names, size in units.items())


def _pattern(name: str) -> re.Pattern[str]:
    # A million newtons must not be read from a typed mN or мН.
    flags = re.NOFLAG if name in ("MN", "МН", "H") else re.IGNORECASE
    return re.compile("".join(_SIGNS.get(letter, re.escape(letter)) for letter in name) + r"(?!\w)\.?", flags)
