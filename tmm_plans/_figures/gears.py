"""The frames that teach the mesh: its circles, and then, drawn larger, its involutes, teeth and sliding."""

from __future__ import annotations

import math
from collections.abc import Iterator

from .._drawing.display import Part, Span, Words, words
from .._machine.gears.pair import Pair, pair_of
from .._machine.gears.wheel import Wheel
from .._record import record
from .._views.context import Setting
from .._views.gears.board import part, stated, symbol
from .._views.gears.mesh import as_figure
from .._views.names import Names
from .._words.catalogue import say
from .lesson import Equation, Frame, Member, Scene

_ALPHA_W = Span("α", "w")


def scenes(setting: Setting, view: str) -> list[Scene]:
    """Each drawing is shaped to leave a column for the captions."""
    teacher, box = _Teacher(setting.names, pair_of(setting.task)), setting.paper
    box = complex(0.64 * box.real, 1.12 * box.imag) if box.real > 1.6 * box.imag else box

    parts = {
        "mesh-circles": teacher.circles,
        "mesh-involutes": teacher.involutes,
        "mesh-teeth": teacher.teeth,
        "mesh-sliding": teacher.sliding,
    }

    def scene(kind: str) -> Scene:
        title = say(setting.names.language, f"gears.heading.{kind}")
        return Scene(title, [as_figure(setting, kind, box)], lambda _: list(parts[kind]()))

    return [scene(kind) for kind in parts if view in ("mesh", kind)]


@record
class _Teacher:
    names: Names
    pair: Pair

    def circles(self) -> Iterator[Frame]:
        pair = self.pair
        x, z = (words("(", Span(letter, "1"), " + ", Span(letter, "2"), ")") for letter in "xz")
        centres = [
            (Member("", words("inv ", _ALPHA_W, " = inv α")), Member("+", words("2", x, f" {self._tan} α / ", z))),
            self._equals(words(_ALPHA_W), math.degrees(pair.alpha_w), "degree"),
            _line(words(Span("a", "w"), " = m", z, " cos α / (2 cos ", _ALPHA_W, ")")),
            self._equals(words(Span("a", "w")), pair.a_w),
        ]
        yield self._frame("centres", centres, part("centres"))
        radii = self._for_both("r", "", words("m z / 2"), [wheel.r for wheel in pair.wheels])
        yield self._frame("pitch", radii, *self._both("circle "))
        radii = self._for_both("r", "w", words("r cos α / cos ", _ALPHA_W), list(map(pair.r_w, pair.wheels)))
        yield self._frame("working", radii, *self._both("circle w"), part("pole"))
        radii = self._for_both("r", "b", words("r cos α"), [wheel.r_b for wheel in pair.wheels])
        yield self._frame("base", radii, *self._both("circle b"))
        name = words(Span("N", "1"), Span("N", "2"), " = ", Span("a", "w"), " sin ", _ALPHA_W)
        yield self._frame("line", [self._equals(name, pair.line[1] - pair.line[0])], part("line"))
        addendum = symbol("h*", "a")
        radii = self._for_both("r", "a", words("r + m(", addendum, " + x − Δy)"), [each.r_a for each in pair.wheels])
        rule = words("r − m(", addendum, " + ", symbol("c*"), " − x)")
        radii += self._for_both("r", "f", rule, [wheel.r_f for wheel in pair.wheels])
        yield self._frame("rims", radii, *self._both("circle a"), *self._both("circle f"))
        path = self._equals(words("AB"), pair.active[1] - pair.active[0])
        yield self._frame("active", [path], part("active"), reason="shortened" if pair.shortened else "reason")

    def involutes(self) -> Iterator[Frame]:
        pair = self.pair
        for wheel in pair.wheels:
            segment = self._equals(self._segment(wheel), pair.roll(wheel, pair.contact))
            yield self._frame("divisions", [segment], part("divisions", wheel), wheel=wheel)
            yield self._frame("tangents", [], part("tangents", wheel), wheel=wheel)
            yield self._frame("involute", [], part("involute", wheel), wheel=wheel)

    def teeth(self) -> Iterator[Frame]:
        pair = self.pair
        sizes = self._for_both("s", "", words(f"m(π/2 + 2x {self._tan} α)"), [wheel.s for wheel in pair.wheels])
        yield self._frame("tooth", sizes, *self._both("tooth"))
        sizes = self._for_both("p̄", "", words("2r sin(180°/z)"), [wheel.chord(pair.p) for wheel in pair.wheels])
        yield self._frame("neighbours", sizes, *self._both("neighbours"), *self._both("sizes"))
        yield self._frame("profile", [], *self._both("active profile"))
        for wheel in pair.wheels:
            phi, tau = symbol("φ", "α", wheel), symbol("τ", "", wheel)
            ratio = words(symbol("ε′" if pair.shortened else "ε", "α"), " = ", phi, " / ", tau)
            lines = [
                self._equals(words(phi), math.degrees(pair.phi(wheel)), "degree", wheel),
                self._equals(words(tau, " = 360° / ", symbol("z", "", wheel)), math.degrees(wheel.tau), "degree"),
                self._equals(ratio, pair.effective_ratio, ""),
            ]
            yield self._frame("arc", lines, part("arc", wheel), wheel=wheel)

    def sliding(self) -> Iterator[Frame]:
        pair = self.pair
        speed = {wheel: symbol(self.names.notation.velocity, "", wheel) for wheel in pair.wheels}
        rules = [
            _line(words(speed[wheel], " = ", symbol("ω", "", wheel), "·", distance), wheel)
            for wheel, distance in zip(
                pair.wheels, (words("l"), words("(", Span("N", "1"), Span("N", "2"), " − l)")), strict=True
            )
        ]
        yield self._frame("speeds", rules, part("speeds"), *self._both("speeds"))
        for wheel in pair.wheels:
            own, name = speed[wheel], symbol("ϑ", "", wheel)
            lines = [_line(words(name, " = (", own, " − ", speed[pair.mate(wheel)], ") / ", own), wheel)]
            ends = ((letter, pair.sliding(wheel, place)) for letter, place in zip("AB", pair.active, strict=True))
            lines += [self._equals(words(name, f"({at})"), value, "") for at, value in ends if math.isfinite(value)]
            yield self._frame(
                "sliding", lines, part("sliding", wheel), *[part("sliding")] * (wheel.number == 1), wheel=wheel
            )

    def _frame(
        self, key: str, lines: list[Equation], *adds: Part, wheel: Wheel | None = None, reason: str = "reason"
    ) -> Frame:
        cast: dict[str, str | Span | Words] = {}
        if wheel:
            cast = {"wheel": str(wheel.number), "segment": self._segment(wheel), "foot": symbol("N", "", wheel)}
        topic, told = (self.names.phrase(f"gears.steps.{key}.{each}", **cast) for each in ("topic", reason))
        return Frame(topic, told, tuple(lines), adds)

    @property
    def _tan(self) -> str:
        return "tan" if self.names.language == "en" else "tg"

    def _segment(self, wheel: Wheel) -> Words:
        return words("K" if self.pair.contact else "P", symbol("N", "", wheel))

    def _both(self, kind: str) -> list[Part]:
        return [part(kind, wheel) for wheel in self.pair.wheels]

    def _equals(self, name: Words, value: float, unit: str = "mm", wheel: Wheel | None = None) -> Equation:
        mm = words(" ", self.names.unit("mm")) if unit == "mm" else ()
        return _line(words(name[:-1], stated(self.names, name[-1], value, unit), mm), wheel)

    def _for_both(self, letter: str, index: str, rule: Words, values: list[float]) -> list[Equation]:
        each = zip(self.pair.wheels, values, strict=True)
        sizes = (self._equals(words(symbol(letter, index, wheel)), value, "mm", wheel) for wheel, value in each)
        return [_line(words(symbol(letter, index), " = ", rule)), tuple(member for size in sizes for member in size)]


def _line(text: Words, wheel: Wheel | None = None) -> Equation:
    return (Member("", text, link=str(wheel.number) if wheel else None),)
