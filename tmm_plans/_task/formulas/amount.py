"""The value of a formula, and its measure in the unit of the key that it is put to."""

from __future__ import annotations

import math

from ..._record import record
from .. import limits
from ..units import FORCE, MASS, NONE, OMEGA, Dimension, Kind, Unit, kind_name, units_like, usual_unit
from .conversions import ROUGH, has_pi, making, repeated


class FormulaError(Exception):
    """`key` names a table of the catalogue's task.formula. Whoever catches it knows the place."""

    def __init__(self, key: str, /, **values: object) -> None:
        super().__init__(key)
        self.key = key
        self.values = values


def checked(value: float) -> float:
    if not abs(value) <= limits.MAGNITUDE:  # put so that NaN fails too
        raise FormulaError("huge", limit=limits.MAGNITUDE)
    return value


@record
class Amount:
    """A value in SI if it has a dimension; otherwise a bare number, whose unit is that of the key it is put to."""

    value: float
    dimension: Dimension = NONE
    loose: bool = False  # a name without a unit went into it, so its true dimension may be another
    sizes: tuple[float, ...] = ()  # of the units that went into it, each to its power
    factors: tuple[float, ...] = ()  # the bare numbers that multiply it, each to its power and without its sign

    @classmethod
    def of(cls, number: float, unit: Unit) -> Amount:
        return cls(number * unit.size, unit.dimension, sizes=(unit.size,))

    @property
    def has_unit(self) -> bool:
        """A percentage has one; a ratio of two lengths in the same unit has none."""
        return self.dimension != NONE or not math.isclose(math.prod(self.sizes), 1)

    @property
    def unit(self) -> Unit:
        """The unit in which it was written."""
        return Unit(self.dimension, math.prod(self.sizes))

    def bare(self, metres: float) -> float:
        """The number that one would type for it without a unit, in a file whose unit of length is `metres`."""
        return self.value / usual_unit(self.dimension, metres).size

    def measure(self, kind: Kind, metres: float) -> float:
        """The value in the unit of `kind`."""
        unit = kind.unit(metres)
        if self.dimension == NONE:
            return self.value
        if self.unit.is_like(unit):
            return self.value / (self._converted_from(unit) or unit).size
        if self.loose and self.dimension.is_geometric and kind.dimension.is_geometric:
            return self.bare(metres)
        if self.dimension == FORCE.dimension and kind is MASS:
            raise FormulaError("weight", newtons=self.value)
        raise FormulaError("kind", found=kind_name(self.dimension), wanted=kind_name(kind.dimension))

    def repeated_conversion(self, kind: Kind, metres: float) -> float:
        """By what `measure` is too large, if some of the factors are there to change a unit; else 1."""
        unit = kind.unit(metres)
        if not self.has_unit or not self.unit.is_like(unit) or self._converted_from(unit):
            return 1.0
        if self.dimension != unit.dimension and making(self.factors, self.unit.size / unit.size, ROUGH):
            return self.unit.size / unit.size  # "0.1 * n" may be a rough π·n/30
        return repeated(self.sizes, self.factors, unit.size)

    def _converted_from(self, wanted: Unit) -> Unit | None:
        """The unit of a speed of rotation that the formula itself turns into `wanted`, as "pi * n / 30" does rpm."""
        crosses = self.dimension != wanted.dimension
        if not wanted.is_like(Unit(OMEGA.dimension)) or not (crosses or has_pi(self.factors)):
            return None
        if making(self.factors, self.unit.size / wanted.size):
            return self.unit
        for unit in units_like(wanted):
            if self.factors and len(making(self.factors, unit.size / wanted.size)) == len(self.factors):
                return unit
        usual = usual_unit(self.dimension, 1)
        if crosses and (has_pi(self.factors) or making(self.factors, usual.size / wanted.size)):
            return usual
        return None
