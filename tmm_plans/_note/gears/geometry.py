"""The shifts of a pair, and the sizes that follow from them."""

from __future__ import annotations

from ..._drawing.display import Span, words
from ..._machine.gears.pair import FEWEST_TEETH
from ..expression import PI, Constant, Expression, Quantity, found, whole
from .symbols import MM, InDegrees, Squared, Symbols, WheelSymbols, length

TWO = whole(2)


def least_shift(s: Symbols, each: WheelSymbols) -> Expression:
    return s.straight - each.z / TWO * Squared(s.trig("sin", s.alpha))


def write_data(s: Symbols) -> None:
    note, pair = s.note, s.pair
    note.section(note.plain("gears:data"))
    note.say("gears:given", first=s.stated(s.first.z), second=s.stated(s.second.z), module=s.stated(s.m, MM))
    rack = {"addendum": s.stated(s.addendum), "clearance": s.stated(s.clearance)}
    fillet = s.stated(length(Span("ρ", "f"), pair.rack.fillet * pair.m), MM)
    note.add("gears:rack", angle=s.stated(s.alpha, "degree"), fillet=fillet, **rack)
    if pair.given.centre_distance:
        _shifts_for_distance(s)
    elif pair.given.shifts:
        note.say("gears:shifts_given")
        note.values([each.x for each in s.wheels], "")
    else:
        for each in s.wheels:
            _usual_shift(s, each)


def _usual_shift(s: Symbols, each: WheelSymbols) -> None:
    if not each.wheel.x:
        s.note.say("gears:shift_none", wheel=str(each.wheel.number), shift=s.stated(each.x))
        return
    s.note.say("gears:shift_needed", wheel=str(each.wheel.number))
    fewest = whole(FEWEST_TEETH)
    s.note.derive(each.x, (fewest - each.z) / fewest if s.pair.rack.standard else least_shift(s, each), "")


def _shifts_for_distance(s: Symbols) -> None:
    note, teeth = s.note, s.first.z + s.second.z
    note.say("gears:distance_given", distance=s.stated(s.a_w, MM))
    cosine = s.m * teeth * s.trig("cos", s.alpha) / (TWO * s.a_w)
    note.derive(s.alpha_w, s.trig("arccos", cosine), "degree")
    if s.pair.alpha_w == s.pair.rack.angle:
        note.state([Span("x", "Σ")], 0, "")
        total = found(Span("x", "Σ"), 0)
    else:
        difference = s.trig("inv", s.alpha_w) - s.trig("inv", s.alpha)
        total = note.calculate(Span("x", "Σ"), teeth * difference / (TWO * s.trig("tan", s.alpha)), "")
    note.say("gears:shared", shift=s.stated(s.first.x))
    note.derive(s.second.x, total - s.first.x, "")


def write_geometry(s: Symbols) -> None:
    note, m = s.note, s.m
    note.section(note.plain("gears:geometry"))
    cos, cos_w, tan = s.trig("cos", s.alpha), s.trig("cos", s.alpha_w), s.trig("tan", s.alpha)
    shortening = _working_angle(s)
    s.for_both("pitch_radii", lambda each: (each.r, m * each.z / TWO))
    s.for_both("base_radii", lambda each: (each.r_b, each.r * cos))
    s.for_both("working_radii", lambda each: (each.r_w, each.r_b / cos_w))
    note.say("gears:centre_distance")
    note.derive(s.a_w, s.first.r_w + s.second.r_w, MM)
    s.for_both("tip_radii", lambda each: (each.r_a, each.r + m * (s.addendum + each.x - shortening)))
    s.for_both("root_radii", lambda each: (each.r_f, each.r - m * (s.addendum + s.clearance - each.x)))
    note.say("gears:pitches")
    note.derive(s.p, PI * m, MM)
    note.derive(s.p_b, s.p * cos, MM)
    s.for_both("thickness", lambda each: (each.s, m * (PI / TWO + TWO * each.x * tan)))
    s.for_both("angular_pitch", lambda each: (each.tau, Constant("360°", 360) / each.z), "degree")
    note.say("gears:chords")
    for each in s.wheels:
        note.calculate(each.name("s̄"), TWO * each.r * s.trig("sin", each.s * InDegrees(each.tau) / (TWO * s.p)), MM)
    for each in s.wheels:
        note.calculate(each.name("p̄"), TWO * each.r * s.trig("sin", InDegrees(each.tau) / TWO), MM)


def _working_angle(s: Symbols) -> Quantity:
    """Gives Δy."""
    note, teeth, shifts = s.note, s.first.z + s.second.z, s.first.x + s.second.x
    if s.pair.alpha_w == s.pair.rack.angle:
        note.say("gears:same_angle", angle=s.stated(s.alpha_w, "degree"))
        note.add("gears:unshortened", zeros=words(Span("y"), "\u00a0=\u00a0", Span("Δy"), "\u00a0=\u00a00"))
        return found(Span("Δy"), 0)
    if not s.pair.given.centre_distance:
        note.say("gears:working_angle")
        involute = s.trig("inv", s.alpha) + TWO * shifts * s.trig("tan", s.alpha) / teeth
        note.derive(Quantity(("inv", "\u00a0", Span("α", "w")), 0, 5), involute, "")
        note.say("gears:whence", angle=s.stated(s.alpha_w, "degree"))
    note.say("gears:coefficients")
    y = note.calculate(Span("y"), teeth / TWO * (s.trig("cos", s.alpha) / s.trig("cos", s.alpha_w) - whole(1)), "")
    return note.derive(Quantity((Span("Δy"),), 0, 2 if s.first.wheel.shortening < 0.01 else 3), shifts - y, "")
