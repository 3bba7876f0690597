"""The letters and units of the cam's sheet. Sizes are written in millimetres, and factors in SI units."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._record import record
from tmm_plans._solution.wording import Wording
from tmm_plans._words.catalogue import say

from ..cam import OF_BASE, OF_CURVATURE, Cam
from ..synthesis import MM

QUANTITIES = ("displacement", "velocity", "acceleration")  # by the order of the derivative
PHASE_NAMES = ("rise", "far_dwell", "return", "near_dwell")
BASE, OFFSET, HEIGHT, ARM, DISTANCE = Span("r", "0"), Span("e"), Span("S", "0"), Span("l"), Span("l", "0")
START, GREATEST, SHARPEST, LOWEST = Span("ψ", "0"), Span("r", "max"), Span("ρ", "min"), Span("B", "0")
FACE, DEPTH, LEAST = (Span("l", "1"), Span("l", "2")), Span("a"), Span("r", "0min")
CAM, FOLLOWER, GUIDE = "1", "2", "3"  # colours on slides


def part(name: str, colour: str | None = None) -> Part:
    return Part("cam", name, colour)


@record
class Symbols:
    names: Wording
    cam: Cam
    terse: bool = False  # a dimension has only its letter

    def word(self, key: str, **values: object) -> str:
        return say(self.names.language, f"cam.{key}", **values)

    @property
    def series(self) -> tuple[float, ...]:
        """Of factors that are round as the notation writes them."""
        return self.names.mu.series()

    def rate(self, order: int, index: str = "") -> Span:
        """S, S′ and S″; for a rocker ψ, ψ′ and ψ″."""
        return Span(("ψ" if self.cam.task.arm else "S") + ("", "′", "″")[order], index)

    @property
    def travel(self) -> Span:
        return Span("ψ", "max") if self.cam.task.arm else Span("h")

    @property
    def roller(self) -> Span:
        return Span("r", self.word("index.roller"))

    def phase(self, phase: int) -> Span:
        return Span("φ", self.word(f"index.{PHASE_NAMES[phase]}"))

    def during(self, phase: int) -> str:
        return self.word(f"on.{PHASE_NAMES[phase]}")

    def limit(self, phase: int) -> Words:
        """With the phase's index only where the two phases have different limits."""
        rise, back = self.cam.task.limits
        apart = rise != back and max(rise, back) < math.pi / 2
        return words("[", Span("α", self.phase(phase).sub * apart), "]")

    def unit(self, quantity: str) -> Words:
        if quantity == "alpha":
            return words(self.word("unit.degrees"))
        turns = quantity == "phi" or (self.cam.task.arm and quantity in QUANTITIES)
        return words(self.word("unit.radian")) if turns else self.names.unit("length")

    def mu(self, quantity: str) -> Span:
        letters = {"phi": "φ", "alpha": "α", "length": "l"}
        return Span("μ", letters.get(quantity) or self.rate(QUANTITIES.index(quantity)).base)

    def factor(self, quantity: str, mu: float) -> Words:
        return self.names.scale_of(self.mu(quantity), self.unit(quantity), float(f"{mu:.5g}"))

    def size(self, name: Span | Words, metres: float) -> Words:
        """As a dimension has it, with no unit."""
        return words(name, "" if self.terse else f" = {self.names.number(MM * metres)}")

    def length(self, name: Span | Words, metres: float) -> Words:
        return words(self.size(name, metres), *((" ", self.names.unit("mm")) if metres else ()))

    def angle(self, name: Span | Words, radians: float) -> Words:
        return words(name, f" = {self.names.number(math.degrees(radians))}°")

    def moved(self, name: Span, value: float) -> Words:
        """A displacement of the follower, of whichever kind it is."""
        return self.angle(name, value) if self.cam.task.arm else self.length(name, value)

    @property
    def sizes(self) -> list[Words]:
        """Those that fix the cam's centre."""
        cam, sizes = self.cam, [self.length(BASE, self.cam.base_radius)]
        if cam.task.arm:
            return [*sizes, self.length(DISTANCE, cam.pivot_distance), self.angle(START, cam.start_angle)]
        if cam.offset:
            return [*sizes, self.length(OFFSET, abs(cam.offset)), self.length(HEIGHT, cam.start_height)]
        return sizes

    @property
    def roller_rules(self) -> list[Words]:
        shares, bounds = (OF_BASE, OF_CURVATURE), self.cam.roller_bounds
        return [
            self.length(words(self.roller, f" ≤ {self.names.number(share)}·", name), bound)
            for share, name, bound in zip(shares, (BASE, SHARPEST), bounds, strict=True)
        ]
