"""What the chapters on a train and on a planetary reducer share: the table of wheels, and the graphical method."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import Constant, Expression, Quantity, Size, Sum, found, given
from tmm_plans._solution.scales import Scale
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript

from .slides import line_reason
from .solution import Gearing
from .views.panels import link_rows
from .views.parts import Drawing, member_name, symbol
from .views.plan import Measured

MM = "train:mm"
HUNDRED = Constant("100", 100)


def teeth_of(gearing: Gearing, wheel: str) -> Quantity:
    return given(symbol("z", wheel), gearing.train.teeth[wheel])


def omega_of(gearing: Gearing, member: str) -> Quantity:
    return found(symbol("ω", member), gearing.speeds.omega(member))


def stated_teeth(note: Manuscript, gearing: Gearing) -> Words:
    return listed(note.equals(symbol("z", wheel), teeth_of(gearing, wheel), "") for wheel in gearing.train.teeth)


def deviation(note: Manuscript, name: Span, value: Quantity, base: Quantity) -> None:
    """In per cent. A difference that lies beyond the figures that could be printed is nothing."""
    if abs(value.size / base.size - 1) < 1e-8:
        value = replace(value, size=base.size)
    expression: Expression = Size(Sum(((1, value), (-1, base))) / base) * HUNDRED
    note.derive(Quantity((name,), 0, 2), expression, "percent")


def _table(note: Manuscript, gearing: Gearing) -> None:
    note.say("train:table", table=note.next_table)
    rows = link_rows(note.names, gearing)
    note.table(note.names.phrase("train.links")[0].base, zip(*rows, strict=True))


def write_plans(note: Manuscript, gearing: Gearing, topic: str) -> None:
    """The sizes and speeds of the wheels, and then their plans, with the factors and lengths of the sheet."""
    if not gearing.side:
        _table(note, gearing)
        return
    drawing, factors = Drawing(Setting.of(note.task), gearing, gearing.side), note.scales.factors(topic)
    length, velocity = Scale(note.names, "length", factors["scale"]), Scale(note.names, "velocity", factors["velocity"])
    _diameters(note, drawing)
    _table(note, gearing)
    note.section(note.plain("train:graphic"))
    note.say("train:scheme", length=length.stated, velocity=velocity.stated)
    for line in gearing.triangles.lines:
        note.paragraph(line_reason(drawing, line))
    note.show(topic, "train:see_scheme", "train:scheme_caption", 215)
    mu = note.scales.factors(f"{topic}-plan")["scale"]
    distance, name = found(Span("(KP)"), velocity.mu / length.mu / mu), Span("μ", "ω")
    note.say("train:plan")
    if note.names.notation.scale == "mm-per":
        note.calculate(name, velocity.factor * distance / length.factor, "train:mm_per")
    else:
        note.calculate(name, velocity.factor / (length.factor * distance), "train:per_mm")
    _compare(note, Measured(gearing, mu))
    note.paragraph(words(note.plain("train:senses")))
    note.show(f"{topic}-plan", "train:see_plan", "train:plan_caption", 80)


def _diameters(note: Manuscript, drawing: Drawing) -> None:
    axes, gearing = drawing.side.axes, drawing.gearing

    def module(wheel: str) -> Quantity:
        odd = any(wheel in row for row in axes.odd_rows)
        return given(Span("m", "w" * odd), 1000 * axes.modules[wheel])

    usual = note.equals(Span("m"), given(Span("m"), 1000 * axes.module), MM)
    note.say("train:module" if gearing.train.module else "train:assumed_module", module=usual)
    for row in axes.odd_rows:
        odd = note.equals(Span("m", "w"), module(row[0]), MM)
        note.add("train:odd_module", wheels=listed(map(member_name, row)), module=odd)
    note.add("train:diameters")
    for wheel in gearing.train.teeth:
        note.calculate(symbol("d", wheel), module(wheel) * teeth_of(gearing, wheel), MM)


def _compare(note: Manuscript, measured: Measured) -> None:
    train, exact = measured.gearing.train, measured.gearing.speeds.ratio
    if exact is None:
        return
    if measured.too_short:
        note.say("train:unmeasured", segment=measured.too_short)
        return
    over, under = (given(Span(name), abs(size)) for name, size in measured.lengths)
    name, sign = symbol("u", train.input, train.output), measured.lengths[0][1] * measured.lengths[1][1]
    note.say("train:measured")
    drawn = note.calculate(replace(name, sup="*"), (over / under).signed(sign), "")
    note.say("train:differs")
    deviation(note, Span("Δ", "u"), drawn, found(name, exact))
