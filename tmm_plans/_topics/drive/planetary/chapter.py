"""The chapter on a planetary reducer: its teeth, each condition with its numbers, its speeds and its plans."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Span, Words
from tmm_plans._solution.expression import Constant, Expression, Quantity, given, trig, whole
from tmm_plans._solution.working import listed
from tmm_plans._topics.linkage.note.manuscript import Manuscript
from tmm_plans._words.catalogue import say

from ..train.chapter_plans import deviation, omega_of, stated_teeth, teeth_of, write_plans
from .solution import Planetary, planetary_of
from .views import limit_words

_RATIO = Span("u", "1H")


def write(note: Manuscript) -> Words:
    planetary, language = planetary_of(note.task), note.names.language
    teeth, gearing, reducer = planetary.teeth, planetary.gearing, planetary.teeth.reducer
    note.chapter("planetary:title")
    note.section(note.plain("planetary:teeth"))
    scheme = say(language, f"planetary.scheme.{reducer.scheme.name}")
    planets = note.equals(Span("k"), given(Span("k"), reducer.planets), "")
    note.say("planetary:data", scheme=scheme, fixed=reducer.scheme.wheels[3], planets=planets)
    ratio = _ratio(note, planetary)
    _conditions(note, planetary, ratio)
    _speeds(note, planetary, ratio)
    write_plans(note, gearing, "planetary")
    failed = [say(language, f"planetary.condition.{name}").lower() for name, met in teeth.met.items() if not met]
    told = {"teeth": stated_teeth(note, gearing), "ratio": note.equals(_RATIO, ratio, "")}
    return note.phrase("planetary:summary_failed" if failed else "planetary:summary", **told, failed=listed(failed))


def _wheels(planetary: Planetary) -> list[Quantity]:
    return [teeth_of(planetary.gearing, wheel) for wheel in planetary.teeth.reducer.scheme.wheels]


def _ratio(note: Manuscript, planetary: Planetary) -> Quantity:
    reducer, (z1, z2, z3, z4) = planetary.teeth.reducer, _wheels(planetary)
    wanted = given(name := Span("u", note.plain("planetary:index")), reducer.ratio or 0)
    if reducer.ratio:
        note.add("planetary:wanted", ratio=note.equals(name, wanted, ""))
    stated = stated_teeth(note, planetary.gearing)
    note.say("planetary:given" if reducer.teeth else "planetary:found", most=str(reducer.most), teeth=stated)
    note.say("planetary:willis", fixed=reducer.scheme.wheels[3])
    held = z4 / z1 if reducer.scheme.single else z2 * z4 / (z1 * z3)
    ratio = note.calculate(_RATIO, whole(1) - held if reducer.scheme.alike else whole(1) + held, "")
    if planetary.gearing.train.input == "H":
        note.say("planetary:inverse")
        note.calculate(Span("u", "H1"), whole(1) / ratio, "")
    if reducer.ratio:
        note.say("planetary:ratio", tolerance=note.number(100 * reducer.tolerance))
        deviation(note, Span("Δ"), ratio, wanted)
        _verdict(note, planetary, "ratio")
    return ratio


def _conditions(note: Manuscript, planetary: Planetary, ratio: Quantity) -> None:
    teeth, scheme, (z1, z2, z3, z4) = planetary.teeth, planetary.teeth.reducer.scheme, _wheels(planetary)
    first, second = z1 + z2 if scheme.first > 0 else z1 - z2, z4 + z3 if scheme.second > 0 else z4 - z3
    note.say("planetary:coaxiality")
    for span, wheels in ((first, scheme.wheels[:2]), (second, scheme.wheels[2:])):
        note.derive(Quantity((Span("a", "".join(wheels)), "/", Span("m")), 0, 6), span / whole(2), "")
    _verdict(note, planetary, "coaxiality")
    if teeth.reducer.planets == 1:
        note.say("planetary:lone")
    else:
        k = given(Span("k"), teeth.reducer.planets)
        note.say("planetary:neighbourhood")
        note.calculate(Span("S", "1"), trig("sin", Constant("180°", 180) / k), "")
        note.calculate(Span("S", "2"), (teeth_of(planetary.gearing, teeth.larger_planet) + whole(2)) / first, "")
        _verdict(note, planetary, "neighbourhood")
        turns, number = teeth.assembly
        p = given(Span("p"), turns)
        note.say("planetary:assembly", turns=note.equals(Span("p"), p, ""))
        # Its figures must show whether it is whole.
        figures = math.floor(math.log10(abs(number) + 1)) + 3
        note.derive(Quantity((Span("C"),), 0, figures), z1 * ratio * (whole(1) + k * p) / k, "")
        _verdict(note, planetary, "assembly")
        if not teeth.met["assembly"]:
            note.add("planetary:no_turns")
    note.say("planetary:least_teeth", limits=limit_words(teeth.limits))
    note.add("planetary:met" if teeth.met["least_teeth"] else "planetary:not_met")


def _verdict(note: Manuscript, planetary: Planetary, condition: str) -> None:
    note.say("planetary:met" if planetary.teeth.met[condition] else "planetary:not_met")


def _speeds(note: Manuscript, planetary: Planetary, ratio: Quantity) -> None:
    gearing, (z1, z2, _, _) = planetary.gearing, _wheels(planetary)
    (driven,), sun, carrier = gearing.speeds.driven, omega_of(gearing, "1"), omega_of(gearing, "H")
    note.section(note.plain("planetary:speeds"))
    note.say("train:assumed_speed" if gearing.speeds.assumed else "planetary:known")
    note.values([omega_of(gearing, driven)], "omega")
    note.say("train:others")
    if driven == "1":
        note.calculate(carrier.symbol, sun / ratio, "omega")
    else:
        note.calculate(sun.symbol, ratio * carrier, "omega")
    relative: Expression = (sun - carrier) * (z1 / z2)
    external = planetary.teeth.reducer.scheme.first > 0
    note.calculate(Span("ω", "2"), carrier - relative if external else carrier + relative, "omega")
