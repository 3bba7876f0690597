"""The chapter on the cam. Lengths are in metres, and lengths on the sheet in millimetres."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import PI, Constant, Expression, Quantity, Square, found, given, whole
from tmm_plans._solution.wording import Text
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .cam import OF_BASE, OF_CURVATURE
from .chapter_sizes import Sizes, in_millimetres, scale_of
from .motion import FAR_DWELL, NEAR_DWELL, RETURN, RISE
from .synthesis import MM, design_of
from .table import NO_LIMIT, Law
from .views.profile import has_detail
from .views.symbols import ARM, BASE, FACE, QUANTITIES, SHARPEST, Symbols
from .views.table import table_rows

# The greatest analogues of velocity and of acceleration, for a unit rise over a unit phase.
_PEAKS: dict[Law, tuple[Expression, Expression]] = {
    "constant": (whole(2), whole(4)),
    "linear": (whole(3) / whole(2), whole(6)),
    "cosine": (PI / whole(2), Constant("π²", math.pi**2) / whole(2)),
    "sine": (whole(2), whole(2) * PI),
}


def write(note: Manuscript) -> Words:
    chapter, design = _Chapter(note), design_of(note.task)
    note.chapter("cam:title")
    chapter.data()
    chapter.law()
    sizes = Sizes(note, design, chapter.symbols)
    sizes.write()
    chapter.profile()
    cam, base = design.cam, in_millimetres(note, BASE, design.cam.base_radius)
    if cam.task.kind == "flat":
        return note.phrase("cam:summary_flat", base=base, curvature=in_millimetres(note, SHARPEST, cam.sharpest.value))
    sizes.check_pressure()
    rise, back = (note.number(math.degrees(extreme.value)) + "°" for extreme in cam.steepest)
    if not cam.roller:
        return note.phrase("cam:summary_knife", base=base, rise=rise, back=back)
    roller = in_millimetres(note, chapter.symbols.roller, cam.roller)
    return note.phrase("cam:summary", base=base, roller=roller, rise=rise, back=back)


def _unbroken(line: Words) -> Words:
    """A word processor would break a line before the prime of an index."""
    return tuple(replace(span, sub=re.sub("(?=[′″])", "\u2060", span.sub)) for span in line)


class _Chapter:
    def __init__(self, note: Manuscript) -> None:
        self.note, self.cam = note, design_of(note.task).cam
        self.symbols, self.task = Symbols(note.names, self.cam), self.cam.task

    def data(self) -> None:
        note, symbols, task = self.note, self.symbols, self.task
        note.section(note.plain("cam:data"))
        note.say("cam:aim", kind=note.plain(f"cam:follower.{task.kind}"), sense=note.sense(-1 if task.clockwise else 1))
        rise, dwell, back = (
            self._degrees(symbols.phase(each), task.phases[each]) for each in (RISE, FAR_DWELL, RETURN)
        )
        lines = [note.phrase("cam:given.phases", rise=rise, dwell=dwell, back=back)]
        if task.arm:
            sizes = {"arm": in_millimetres(note, ARM, task.arm), "swing": self._degrees(symbols.travel, task.travel)}
            lines.append(note.phrase("cam:given.with" if task.rises_with else "cam:given.against", **sizes))
        else:
            lines.append(note.phrase("cam:given.lift", lift=in_millimetres(note, symbols.travel, task.travel)))
        for phase, law, limit in zip((RISE, RETURN), task.laws, task.limits, strict=True):
            values = {"phase": symbols.during(phase), "law": symbols.word(f"law.{law}")}
            key = "cam:given.law_limit" if limit < NO_LIMIT else "cam:given.law"
            lines.append(note.phrase(key, limit=self._degrees(symbols.limit(phase), limit), **values))
        if task.kind == "flat":
            lines.append(
                note.phrase("cam:given.curvature", value=in_millimetres(note, Span("[ρ]"), task.min_curvature))
            )
        note.items(lines)
        if task.phases[NEAR_DWELL]:
            note.say("cam:near_dwell")
            rest: Expression = whole(360)
            for phase in (RISE, FAR_DWELL, RETURN):
                rest -= given(symbols.phase(phase), math.degrees(task.phases[phase]))
            note.calculate(symbols.phase(NEAR_DWELL), rest, "degree")

    def law(self) -> None:
        note, symbols, task = self.note, self.symbols, self.task
        note.section(note.plain("cam:law"))
        travel, unit = given(symbols.travel, task.travel), "" if task.arm else "length"
        for phase, law in zip((RISE, RETURN), task.laws, strict=True):
            angle = found(symbols.phase(phase), task.phases[phase])
            stated: dict[str, Text] = {
                "angle": note.equals(symbols.phase(phase), angle, "cam:radian"),
                "phase": symbols.during(phase),
            }
            swing = note.equals(symbols.travel, travel, "cam:radian")
            note.say("cam:peaks_rocker" if task.arm and phase == RISE else "cam:peaks", swing=swing, **stated)
            for order, peak, power in zip((1, 2), _PEAKS[law], (angle, Square(angle)), strict=True):
                note.calculate(symbols.rate(order, f"{symbols.phase(phase).sub} max"), peak * (travel / power), unit)
        factors = note.scales.factors("law")
        scales = {name: scale_of(note, symbols, name, factors[name]) for name in ("phi", *QUANTITIES)}
        cast = {name: _unbroken(scale.stated) for name, scale in scales.items()}
        note.say("cam:integrate", count=str(task.divisions), **cast)
        for number, order in enumerate((2, 1), 1):
            total, product = (
                scales[QUANTITIES[order - 1]].factor,
                scales[QUANTITIES[order]].factor * scales["phi"].factor,
            )
            inverted = note.names.notation.scale == "mm-per"
            note.calculate(Span("H", str(number)), product / total if inverted else total / product, "mm")
        note.say("cam:values", table=note.next_table)
        note.table(note.plain("cam:table"), table_rows(symbols))
        note.show("law", "cam:shown.law", "cam:figure.law", 200)

    def profile(self) -> None:
        note, cam = self.note, self.cam
        note.section(note.plain("cam:profile"))
        note.say(
            "cam:inversion", scale=scale_of(note, self.symbols, "length", note.scales.factors("cam")["scale"]).stated
        )
        note.add(f"cam:lines.{'rocker' if cam.task.arm else 'offset' if cam.offset else 'central'}")
        note.add(f"cam:points.{'roller' if cam.roller else cam.task.kind}")
        if cam.roller:
            self._roller()
        elif cam.task.kind == "flat":
            note.say("cam:face")
            note.values([found(name, reach) for name, reach in zip(FACE, cam.reaches, strict=True)], "length")
            note.say("cam:plate", value=note.number(2 * MM * max(cam.reaches)))
        note.show("cam", "cam:shown.cam", "cam:figure.cam", 130 if has_detail(cam) else 165)
        if has_detail(cam):
            note.show("cam-detail", "cam:shown.detail", "cam:figure.detail", 150)

    def _roller(self) -> None:
        note, cam, name = self.note, self.cam, self.symbols.roller
        sharpest = found(SHARPEST, cam.sharpest.value)
        note.say("cam:roller", curvature=note.equals(SHARPEST, sharpest, "length"))
        bounds: tuple[tuple[float, Quantity], ...] = ((OF_BASE, found(BASE, cam.base_radius)), (OF_CURVATURE, sharpest))
        for number, (share, size) in enumerate(bounds, 1):
            note.calculate(Span(name.base, f"{name.sub}{number}"), Constant(note.number(share), share) * size, "length")
        key = "adopted" if not cam.task.roller_radius else "large" if cam.large_roller else "given"
        note.say(f"cam:roller_{key}", roller=in_millimetres(note, name, cam.roller))
        note.add("cam:envelope")

    def _degrees(self, name: Span | Words, radians: float) -> Words:
        return self.note.equals(words(name), given(Span(""), math.degrees(radians)), "degree")
