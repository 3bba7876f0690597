"""The sizes of a pair as quantities of formulas: lengths in millimetres, and angles in degrees."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from ..._drawing.display import Span, Words, words
from ..._drawing.document import Brackets, Formula, Power
from ..._machine.gears.pair import Pair
from ..._machine.gears.wheel import Wheel
from ..._record import record
from ..._views.gears.board import symbol
from ..expression import Expression, Quantity, found, given, magnitude, trig
from ..manuscript import Manuscript

MM = "gears:mm"


def length(name: Span, metres: float) -> Quantity:
    """To hundredths of a millimetre at least, as in the sheet's tables."""
    return Quantity((name,), 1000 * metres, max(4, magnitude(1000 * metres) + 3))


@record
class _Decorated(Expression):
    inside: Expression

    def value(self, read: Callable[[Quantity], float]) -> float:
        return self.inside.value(read)

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return self.inside.written(write)

    def quantities(self) -> Iterator[Quantity]:
        return self.inside.quantities()


class InDegrees(_Decorated):
    """Its number has the sign of degrees, since an involute function mixes them with radians."""

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        (angle,) = super().written(write)
        return (angle + "°" if isinstance(angle, str) else angle,)


class Squared(_Decorated):
    def value(self, read: Callable[[Quantity], float]) -> float:
        return super().value(read) ** 2

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return (Power((Brackets(super().written(write)),), "2"),)


class WheelSymbols:
    def __init__(self, pair: Pair, wheel: Wheel) -> None:
        self.wheel = wheel
        self.z, self.x = given(self.name("z"), wheel.z), given(self.name("x"), wheel.x)
        radii = {"": wheel.r, "b": wheel.r_b, "w": pair.r_w(wheel), "a": wheel.r_a, "f": wheel.r_f}
        self.r, self.r_b, self.r_w, self.r_a, self.r_f = (length(self.name("r", k), r) for k, r in radii.items())
        self.s, self.tau = length(self.name("s"), wheel.s), found(self.name("τ"), math.degrees(wheel.tau))

    def name(self, letter: str, index: str = "") -> Span:
        return symbol(letter, index, self.wheel)


class Symbols:
    def __init__(self, note: Manuscript, pair: Pair) -> None:
        self.note, self.pair, rack = note, pair, pair.rack
        self.wheels = self.first, self.second = tuple(WheelSymbols(pair, wheel) for wheel in pair.wheels)
        self.m, self.alpha = given(Span("m"), 1000 * pair.m), given(Span("α"), math.degrees(rack.angle))
        self.addendum, self.clearance = given(symbol("h*", "a"), rack.addendum), given(symbol("c*"), rack.clearance)
        self.whole_flank = abs(rack.straight - rack.addendum) < 1e-9
        self.straight = self.addendum if self.whole_flank else found(symbol("h*", "l"), rack.straight)
        self.alpha_w, self.a_w = found(Span("α", "w"), math.degrees(pair.alpha_w)), length(Span("a", "w"), pair.a_w)
        self.p, self.p_b = length(Span("p"), pair.p), length(Span("p", "b"), pair.p_b)
        self.ratio = found(Span("ε′" if pair.shortened else "ε", "α"), pair.effective_ratio)

    def trig(self, name: str, angle: Expression) -> Expression:
        degrees = InDegrees(angle) if isinstance(angle, Quantity) and not name.startswith("arc") else angle
        return trig(name, degrees, self.note.names.language)

    def stated(self, quantity: Quantity, unit: str = "") -> Words:
        name = quantity.symbol[0]
        assert isinstance(name, Span)
        return self.note.equals(words(name), quantity, unit)

    def for_both(self, key: str, work: Callable[[WheelSymbols], tuple[Quantity, Expression]], unit: str = MM) -> None:
        """A sentence, and its calculation for each wheel."""
        self.note.say(f"gears:{key}")
        for each in self.wheels:
            self.note.derive(*work(each), unit)
