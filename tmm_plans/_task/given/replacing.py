"""Understands a value that replaces one of [given]: by the name's use, and by the value that it replaces.

The result takes the old value's form, bare or in the file's own unit, so that its formulas work as they did.
Where there are two readings, a warning names both.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from ..._record import record
from ..._words.problems import TaskError
from ..entries import TaskEntry
from ..formulas import Amount
from ..units import FORCE, LENGTH, MASS, OMEGA, PURE, ROTATION, Unit, kind_name, units_like, usual_unit
from .meanings import GRAVITY, Certainty, Meaning

# These are ratios between a reading and the value that it replaces, or between two such ratios.
_NEAR = 10.0  # one assignment's variants differ by less
_FAR = 30.0  # half way to a thousand, on a scale of ratios
_DECISIVE = 3.0  # a reading is preferred to another that is so many times further off
_TENFOLD = (6.0, 1.7)  # the plain reading is further off than the first, and another is nearer than the second
_STEADY = (LENGTH.unit(1), ROTATION.unit(1))
_THOUSANDS = (1e-6, 1e-3, 1e3, 1e6)


class InColumn(str):
    """A value as typed in a column of a table. A column has one unit, so that is chosen by its middle value."""

    above_middle: float  # how many times this value is larger than that

    @classmethod
    def all_of(cls, texts: Sequence[str], numbers: Sequence[float]) -> list[InColumn]:
        sizes = sorted(abs(number) for number in numbers if number)
        values = [cls(text) for text in texts]
        for value, number in zip(values, numbers, strict=True):
            value.above_middle = abs(number) / sizes[len(sizes) // 2] if number else 1.0
        return values


@record
class Replacement:
    entry: TaskEntry  # of the new value
    old: Amount
    meaning: Meaning
    change: str | float  # a program's number is in the unit of its key, whatever its size

    def understood(self, typed: Amount) -> Amount:
        # Beside a bare name, the dimension that a formula comes to says little. Its key must then be the judge.
        if self.old.has_unit and (self.old.loose or (typed.loose and typed.has_unit)):
            return typed
        if typed.loose and not any(unit.is_like(typed.unit) for unit in self.meaning.units):
            return Amount(typed.bare(self._metres))
        typed = self._per_second(typed)
        if not typed.has_unit and (formula := self.entry.formula()) and self.entry.reading.names_in(formula):
            return typed  # it is in the unit of the names that it uses
        if self.old.has_unit:
            return self._unit_for_unit(typed) if typed.has_unit else self._bare_for_unit(typed.value)
        return self._unit_for_bare(typed) if typed.has_unit else self._bare_for_bare(typed.value)

    @property
    def _metres(self) -> float:
        return self.entry.reading.metres

    def _off(self, reading: float, old: float) -> float:
        """How far a reading is from the old value; in a table, how far that reading of the column's middle is."""
        return _off(reading / self.change.above_middle if isinstance(self.change, InColumn) else reading, old)

    def _per_second(self, typed: Amount) -> Amount:
        """Tables write s⁻¹ for rad/s under ω, and for turns in a second under n."""
        unit = self.old.unit if self.old.has_unit else self.meaning.unit
        names_radians = re.search("rad|рад", self.entry.typed, re.IGNORECASE)
        if typed.dimension != OMEGA.dimension or names_radians or not unit or unit.dimension != ROTATION.dimension:
            return typed
        turns = Amount.of(typed.value, Unit(ROTATION.dimension, math.tau))
        old = self.old.value if self.old.has_unit else self.old.value * unit.size
        if self._off(typed.value, old) * _DECISIVE <= self._off(turns.value, old):
            return typed
        taken, other = (turns, typed) if unit.equals(turns.unit) else (typed, turns)
        amount = self.entry.amount
        self._warn("per_second", taken=amount(typed.value, taken.unit), other=amount(typed.value, other.unit))
        return taken

    def _unit_for_unit(self, typed: Amount) -> Amount:
        number = self._number_in(self.old.unit, typed)
        if number is None:
            raise self._mismatch(typed, self.old.unit)
        return Amount.of(number, self.old.unit)

    def _bare_for_unit(self, number: float) -> Amount:
        """The 12 that replaces "12 kN" is in newtons, as any bare force is, or else in the unit that was written."""
        written = self.old.unit
        by_use = self.meaning.unit
        plain = by_use if by_use and by_use.is_like(written) else usual_unit(written.dimension, self._metres)
        units, old = [plain, written], self.old.value
        if plain.equals(written):
            self._doubt(number, written, old / written.size)
        elif number:
            offs = [self._off(number * unit.size, old) for unit in units]
            if isinstance(self.change, str) and offs[1] <= _NEAR and offs[1] < offs[0]:
                units.reverse()
            if offs[0] <= _NEAR and offs[0] * _DECISIVE <= offs[1]:
                self._doubt(number, plain, old / plain.size)
            else:
                self._warn_of_readings(number, units[0], units[1], old / written.size, written)
        return Amount.of(number * units[0].size / written.size, written)

    def _bare_for_bare(self, number: float) -> Amount:
        if self.meaning.unit:
            self._doubt(number, self.meaning.unit, self.old.value)
        return Amount(number)

    def _doubt(self, number: float, unit: Unit, old: float) -> None:
        """A number that is far from the old one, and near to it in another unit, may be meant in that unit."""
        if not number or not old or _is_count(old, unit):
            return
        offs = {other: _off(number * other.size / unit.size, old) for other in (unit, *units_like(unit))}
        rival = min(offs, key=offs.__getitem__)
        is_far = offs[unit] > _FAR and offs[rival] * _DECISIVE < offs[unit]
        # Centimetres for millimetres, or rad/s for rpm, are only ten times off. Loads and masses often are.
        is_tenfold = offs[unit] > _TENFOLD[0] and offs[rival] < _TENFOLD[1] and any(map(unit.is_like, _STEADY))
        if is_far or is_tenfold:
            self._warn_of_readings(number, unit, rival, old, unit)

    def _unit_for_bare(self, typed: Amount) -> Amount:
        meaning = self.meaning
        if not meaning.units and not meaning.multiplied:
            return typed  # its own key, if it has one, is the judge of its unit
        if meaning.certainty is not Certainty.SURE:
            return Amount(self._likeliest(typed))
        number = self._number_in(meaning.units[0], typed)
        if number is None:
            raise self._mismatch(typed, meaning.units[0])
        return Amount(number)

    def _likeliest(self, typed: Amount) -> float:
        """The number to put for a name whose unit the formulas leave open: the reading that is near the old value."""
        meaning, old = self.meaning, self.old.value

        def off(number: float) -> float:
            return self._off(number, old)

        usual, as_typed = typed.bare(self._metres), typed.value / typed.unit.size
        by_use = [number for unit in meaning.units if (number := self._number_in(unit, typed)) is not None]
        if meaning.weighs and by_use and not meaning.units[0].is_like(typed.unit):
            by_use = by_use[-1:]  # a weight explains the 10 of "G / 10", which a mass leaves open
        first = by_use[0] if by_use else usual
        # These stand only if they are not clearly further off than the first: the file may count in the typed unit,
        # and a number may hide a change of unit, as in "m * l^2 / 12e6".
        others = [] if by_use else [as_typed]
        if off(first) > _FAR:
            others += [usual, as_typed, *(first * factor for factor in _THOUSANDS)]
        others = [number for number in others if off(number) < off(first) * _DECISIVE or not (old or by_use)]
        readings = _distinct([first, *by_use, *sorted(others, key=off)])
        taken = min(readings, key=off)
        if off(taken) > _NEAR:
            taken = first
        rivals = [number for number in readings if number != taken]
        if off(as_typed) * _DECISIVE < off(taken):
            rivals.append(as_typed)
        against_use = not by_use and meaning.certainty is Certainty.LIKELY
        is_far = bool(old) and off(taken) > (_FAR if by_use else _DECISIVE)
        if taken and rivals:
            self._warn("unit_unclear", old=old, taken=taken, other=rivals[0])
        elif taken and (against_use or is_far):
            self._warn("unit_unknown", old=old, taken=taken)
        return taken

    def _number_in(self, unit: Unit, typed: Amount) -> float | None:
        """None if the unit measures another thing."""
        same = [unit, unit.times(GRAVITY), unit.times(GRAVITY, -1)] if self.meaning.weighs else [unit]
        return next((typed.value / each.size for each in same if each.is_like(typed.unit)), None)

    def _mismatch(self, typed: Amount, unit: Unit) -> TaskError:
        if (typed.dimension, unit.dimension) == (FORCE.dimension, MASS.dimension):
            return self.entry.error("formula.weight", name=self._name, newtons=typed.value)
        found, wanted = kind_name(typed.dimension), kind_name(unit.dimension)
        return self.entry.error("given.kind", key=self._name, found=found, wanted=wanted)

    def _warn_of_readings(self, number: float, taken: Unit, other: Unit, old: float, old_unit: Unit) -> None:
        amount = self.entry.amount
        self._warn("readings", taken=amount(number, taken), other=amount(number, other), old=amount(old, old_unit))

    def _warn(self, warning: str, **values: object) -> None:
        self.entry.warn(warning, key=self._name, **values)

    @property
    def _name(self) -> str:
        return str(self.entry.path[-1])


def _off(number: float, old: float) -> float:
    """How many times one differs from the other, whatever their signs."""
    if not number or not old:
        return math.inf
    return max(abs(number / old), abs(old / number))


def _is_count(old: float, unit: Unit) -> bool:
    """Nobody gives a number of teeth or of a position in per cent."""
    return unit.equals(PURE) and old >= 1


def _distinct(numbers: Sequence[float]) -> list[float]:
    return [n for at, n in enumerate(numbers) if not any(math.isclose(n, earlier) for earlier in numbers[:at])]
