"""The sections on the cam's main sizes, as they are measured on the sheet, and on its pressure angle."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Span, Words
from tmm_plans._record import record
from tmm_plans._solution.expression import Expression, Quantity, Square, Sum, found, given, on_paper, root, trig, whole
from tmm_plans._solution.scales import Scale, ScaleFactor
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .motion import RETURN, RISE, State
from .synthesis import MM, Design
from .table import NO_LIMIT
from .views.symbols import ARM, BASE, DEPTH, DISTANCE, HEIGHT, LEAST, OFFSET, SHARPEST, START, Symbols

_ACROSS = Span("x", "O")


def scale_of(note: Manuscript, symbols: Symbols, quantity: str, mu: float) -> ScaleFactor:
    """As the sheet prints it."""
    stated = symbols.factor(quantity, mu)
    inverted = note.names.notation.scale == "mm-per"
    return Scale(note.names, quantity, mu if inverted else float(f"{mu:.5g}"), stated)


def in_millimetres(note: Manuscript, name: Span, metres: float) -> Words:
    return note.equals(name, found(name, MM * metres), "mm")


@record
class Sizes:
    note: Manuscript
    design: Design
    symbols: Symbols

    @property
    def _scale(self) -> ScaleFactor:
        quantity = "length" if self.design.cam.task.arm else "displacement"
        return scale_of(self.note, self.symbols, quantity, self.note.scales.factors("base-radius")["scale"])

    def write(self) -> None:
        self.note.section(self.note.plain("cam:sizes"))
        if self.design.cam.task.kind == "flat":
            self._by_convexity()
        else:
            self._by_pressure()
        self.note.show("base-radius", "cam:shown.base", "cam:figure.base", 125)

    def _by_convexity(self) -> None:
        note, cam, least = self.note, self.design.cam, self.design.least
        note.say("cam:convexity", scale=self._scale.stated, base=BASE)
        depth = self._measured(DEPTH, Span("y", "a"), cam.depth)
        if least:
            note.say("cam:convex_least")
            name = LEAST if cam.task.base_radius else BASE
            note.calculate(name, depth + given(Span("[ρ]"), cam.task.min_curvature), "length")
        if cam.task.base_radius:
            base = given(BASE, cam.base_radius)
            note.say("cam:convex_adopted", base=note.equals(BASE, base, "length"))
            note.calculate(SHARPEST, base - depth, "length")

    def _by_pressure(self) -> None:
        note, cam, least = self.note, self.design.cam, self.design.least
        note.say("cam:turned_rocker" if cam.task.arm else "cam:turned", scale=self._scale.stated)
        if least:
            note.add("cam:region")
        if least and cam.task.base_radius:
            note.add("cam:least", value=in_millimetres(note, LEAST, least.base_radius))
        note.add(f"cam:centre.{self.design.choice}")
        note.say("cam:measured_offset" if cam.offset else "cam:measured", across=_ACROSS)
        base = self._measured(BASE, Span("OB", "0"), cam.base_radius)
        if cam.task.arm:
            arm, distance = given(ARM, cam.task.arm), self._measured(DISTANCE, Span("OA"), cam.pivot_distance)
            note.say("cam:start_angle")
            cosine = (Square(arm) + Square(distance) - Square(base)) / (whole(2) * arm * distance)
            note.calculate(START, trig("arccos", cosine), "degree")
        elif cam.offset:
            offset = self._measured(OFFSET, _ACROSS, abs(cam.offset))
            note.say("cam:height")
            note.calculate(HEIGHT, root(Square(base) - Square(offset)), "length")

    def _measured(self, name: Span, segment: Span, size: float) -> Quantity:
        return self.note.calculate(name, self._scale.true(on_paper((segment,), size / self._scale.mu)), "length")

    def check_pressure(self) -> None:
        note, cam, symbols = self.note, self.design.cam, self.symbols
        note.section(note.plain("cam:pressure"))
        for phase, (angle, state), limit in zip((RISE, RETURN), cam.steepest, cam.task.limits, strict=True):
            phi = note.equals("φ", found(Span("φ"), round(math.degrees(state.phi), 2)), "degree")
            note.say("cam:steepest", phase=symbols.during(phase), angle=phi)
            note.calculate(Span("α", symbols.phase(phase).sub), trig("arctan", self._tangent(state)), "degree")
            if limit < NO_LIMIT:
                allowed = note.equals(symbols.limit(phase), given(Span("α"), math.degrees(limit)), "degree")
                note.say("cam:over" if angle > limit + 1e-6 else "cam:within", limit=allowed)
            else:
                note.say("cam:unlimited_return" if phase == RETURN else "cam:unlimited_rise")
        note.show("pressure-angle", "cam:shown.pressure", "cam:figure.pressure", 100)

    def _tangent(self, state: State) -> Expression:
        """Of the pressure angle."""
        cam, tiny = self.design.cam, 1e-7 * self.design.cam.task.travel
        s, v = (value if abs(value) > tiny else 0.0 for value in (state.s, state.v))
        speed = found(self.symbols.rate(1), v)
        if not cam.task.arm:
            moved = found(self.symbols.rate(0), s)
            if not cam.offset:
                return speed / (found(BASE, cam.base_radius) + moved)
            shifted = Sum([(1, speed), (-cam.offset, found(OFFSET, abs(cam.offset)))])
            return shifted / (found(HEIGHT, cam.start_height) + moved)
        arm, distance, sense = given(ARM, cam.task.arm), found(DISTANCE, cam.pivot_distance), cam.follower.sense
        angle = found(START, math.degrees(cam.start_angle)) + found(self.symbols.rate(0), math.degrees(s))
        across = Sum([(1, arm * speed), (-sense, arm), (sense, distance * trig("cos", angle))])
        return across / (distance * trig("sin", angle))
