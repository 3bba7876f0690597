"""How the sizes of a linkage are written on its sheet, its slides and in its chapter."""

from __future__ import annotations

import math
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._mechanism.sizing.loops import FourBar, SlottedLink
from tmm_plans._record import record
from tmm_plans._solution.wording import Wording, lettered

from ..solution import caption_key, grashof_sign
from ..table import Sizing

OVERLAP, SWING, STROKE, OFFSET, TIME_RATIO = map(Span, "θψHeK")
LEAST = Span("γ", "min")
_PLAIN = {
    "swing": SWING,
    "stroke": STROKE,
    "offset": OFFSET,
    "time_ratio": TIME_RATIO,
    "transmission_angle": LEAST,
    "rod_ratio": Span("λ"),
    "rpm": Span("n", "1"),
    "extremes1": Span("ψ", "2"),
    "extremes2": Span("ψ", "1"),
    "between1": Span("φ", "1"),
    "between2": Span("φ", "2"),
}
_ANGLES = ("swing", "transmission_angle", "extremes1", "extremes2", "between1", "between2")
_OWN = ("crank", "rod", "rocker", "frame", "offset")  # what is stated of a task's own linkage
_UNITS = {"time_ratio": "", "rod_ratio": "", "rpm": "rpm", "mean_speed": "velocity"} | dict.fromkeys(_ANGLES, "degree")


def unit_of(key: str) -> str:
    return _UNITS.get(key, "length")


@record
class Symbols:
    """A hinge is known by its customary letter, a to d from the crank's pivot on, whatever the task calls it."""

    names: Wording
    sizing: Sizing

    def point(self, hinge: str) -> Span:
        """A digit after the letter is the number of its position. "o" is the centre of an arc, "e" a mark on a rod."""
        letters = self.sizing.letters
        if hinge in ("o", "e"):
            return Span(next(each for each in {"o": "OMNPQ", "e": "EFGTU"}[hinge] if each not in letters))
        name = lettered(letters["abcd".index(hinge[0])])
        return replace(name, sup="′" * int(hinge[1])) if name.sub and hinge[1:] else _indexed(name, hinge[1:])

    def segment(self, *hinges: str) -> Words:
        return words(*map(self.point, hinges))

    def between(self, one: str, other: str) -> Span:
        """The true distance."""
        return Span("l", "".join(span.base + span.sub + span.sup for span in self.segment(one, other)))

    def of(self, key: str) -> Span:
        if key == "swing" and isinstance(self.sizing.loop, SlottedLink):
            return OVERLAP
        if key in _PLAIN:
            return _PLAIN[key]
        if key == "mean_speed":
            return Span(self.names.notation.velocity, self.plain("index.mean"))
        if key in ("slot", "block"):
            return Span("l", self.plain(f"index.{key}"))
        if key[-2:] in ("_x", "_y"):
            return Span(key[-1], self.sizing.letters[0 if key.startswith("crank") else 3])
        frame = "ac" if isinstance(self.sizing.loop, SlottedLink) else "ad"
        return self.between(*{"crank": "ab", "rod": "bc", "rocker": "cd", "frame": frame}[key])

    @property
    def stated(self) -> dict[str, float]:
        """The data, in metres and degrees. A stroke that comes of a mean speed is not among them."""
        data = self.sizing.data
        if self.sizing.method == "check" and not data:
            return {key: size for key, size in self.sizing.results.items() if key in _OWN}
        stated = {key: math.degrees(size) if key in _ANGLES else size for key, size in data.items()}
        return {key: size for key, size in stated.items() if key != "stroke" or "mean_speed" not in data}

    @property
    def found(self) -> dict[str, float]:
        """The results that are neither given nor beside the point."""
        known = {*self.stated, *["offset", "time_ratio"] * (self.sizing.results.get("offset") == 0)}
        known |= {"stroke"} if isinstance(self.sizing.loop, FourBar) else set()
        known |= {"swing", "time_ratio"} if self.sizing.guidance else set()
        return {key: size for key, size in self.sizing.results.items() if key not in known}

    def caption(self, key: str) -> str:
        return self.plain(f"name.{caption_key(self.sizing, key)}")

    def plain(self, key: str) -> str:
        return self.names.phrase(f"sizing.{key}")[0].base

    @property
    def hinges(self) -> dict[str, Span]:
        """The catalogue may name any hinge, in any position."""
        hinges = [*"abcdoe", *(f"{letter}{number}" for letter in "bcd" for number in "123")]
        return {hinge: self.point(hinge) for hinge in hinges}

    def phrase(self, key: str) -> Words:
        return self.names.phrase(f"sizing.{key}", **self.hinges)

    def value(self, size: float, unit: str) -> Words:
        number = self.names.number(size if abs(size) > 1e-12 else 0.0)
        if unit in ("", "degree"):
            return words(number + "°" * bool(unit))
        return words(number, "\u00a0", self.plain("rpm") if unit == "rpm" else self.names.unit(unit))

    def equals(self, name: Span | Words, size: float, unit: str = "length") -> Words:
        return words(name, " = ", self.value(size, unit))

    def angle(self, name: Span | Words, radians: float) -> Words:
        return self.equals(name, math.degrees(radians), "degree")

    def told(self, *keys: str) -> list[Words]:
        """Those of the keys that the linkage has."""
        sizes = self.sizing.results | self.stated
        return [self.equals(self.of(key), sizes[key], unit_of(key)) for key in keys if key in sizes]

    def grashof(self, loop: FourBar) -> tuple[Words, Words]:
        """The inequality in letters, and in metres."""
        least, second, third, most = sorted(loop.lengths, key=loop.lengths.__getitem__)
        sign, sizes = f" {grashof_sign(loop)} ", loop.lengths
        letters = words(self.of(least), " + ", self.of(most), sign, self.of(second), " + ", self.of(third))
        ends, middle = (self.value(sizes[a] + sizes[b], "length") for a, b in ((least, most), (second, third)))
        return letters, words(ends, sign, middle)


def _indexed(name: Span, index: str) -> Span:
    return replace(name, sub=name.sub + index)
