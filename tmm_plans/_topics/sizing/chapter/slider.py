"""The calculation of a slider-crank, and of a slotted link."""

from __future__ import annotations

from tmm_plans._drawing.display import Span
from tmm_plans._mechanism.sizing.loops import SliderCrank, SlottedLink
from tmm_plans._solution.expression import Quantity, Square, whole

from ..views.symbols import OVERLAP
from .working import ONE, TWO, Working


def size_slider(it: Working) -> None:
    method = it.sizing.method
    if method == "travel":
        _by_travel(it)
    elif method == "offset":
        _by_offset(it)
    elif method == "time":
        _by_time(it)
    elif method == "ratio":
        _by_ratio(it)


def _by_ratio(it: Working) -> None:
    stroke, ratio = it["stroke"], it["rod_ratio"]
    if not it.sizing.results["offset"]:
        it.say("central")
        it.find("crank", stroke / TWO)
    else:
        it.say("biquadratic")
        p = it.note.calculate(Span("p"), Square(ratio) - ONE, "")
        q = it.note.calculate(Span("q"), whole(4) * ratio * abs(it["offset"]) / stroke, "")
        it.find("crank", stroke / ratio * it.root((p + TWO + it.root(Square(p) - Square(q))) / whole(8)))
    _rod(it)


def _rod(it: Working) -> None:
    it.say("rod")
    it.find("rod", it["rod_ratio"] * it["crank"])


def _by_offset(it: Working) -> None:
    tangent, stroke = it.trig("tan", it["overlap"] / TWO), it["stroke"]
    it.say("by_offset")
    quarter, area = Square(stroke) / whole(4), stroke * abs(it["offset"])
    it.find("crank", it.root(quarter - area / TWO * tangent))
    it.find("rod", it.root(quarter + area / (TWO * tangent)))


def _by_time(it: Working) -> None:
    overlap, ratio = it["overlap"], Square(it["rod_ratio"])
    it.say("by_time")
    crank = it.find("crank", it["stroke"] / it.root(TWO * (ratio + ONE - (ratio - ONE) * it.trig("cos", overlap))))
    _rod(it)
    it.say("offset")
    it.find("offset", (Square(it["rod"]) - Square(crank)) * it.trig("sin", overlap) / it["stroke"])


def _by_travel(it: Working) -> None:
    ratio, angles = it["rod_ratio"], (it["between1"], it["between2"])
    it.say("interval")
    time = it.note.calculate(Span("t"), (angles[1] - angles[0]) / (whole(6) * it["rpm"]), "sizing:second")
    travel = it.length(Span("s"), it["mean_speed"] * time)
    it.say("places")
    places = list[Quantity]()
    for index, angle in zip("12", angles, strict=True):
        sine = it.trig("sin", angle)
        places.append(
            it.note.calculate(Span("k", index), it.trig("cos", angle) + it.root(Square(ratio) - sine * sine), "")
        )
    it.note.say("whence")
    it.find("crank", travel / (places[0] - places[1]))
    _rod(it)
    it.say("central")
    it.find("stroke", TWO * it["crank"])


def check_slider(it: Working, loop: SliderCrank) -> None:
    it.say("slider_turns" if loop.offset else "slider_turns_central")
    reach = it["crank"]
    if loop.offset:
        reach = it.length(Span("h"), it["crank"] + abs(it["offset"]))
    told = it.note.equals(Span("h") if loop.offset else it.symbols.of("crank"), reach, "length")
    it.note.add("sizing:is_longer" if loop.turns else "sizing:is_not_longer", rod=it.told("rod"), reach=told)
    if not loop.turns:
        return
    if loop.offset and not {"time_ratio", "stroke"} <= it.known.keys():
        (far, near), offset = it.reaches(), abs(it["offset"])
        it.say("slider_stroke")
        it.find("stroke", it.root(Square(far) - Square(offset)) - it.root(Square(near) - Square(offset)))
        it.time_ratio(it.angle(OVERLAP, it.trig("arcsin", offset / near) - it.trig("arcsin", offset / far)))
    elif "stroke" not in it.known:
        it.say("central")
        it.find("stroke", TWO * it["crank"])
    it.say("slider_angle")
    it.find("transmission_angle", it.trig("arccos", reach / it["rod"]))


def size_slotted(it: Working, loop: SlottedLink) -> None:
    short, long = ("crank", "frame") if loop.swings else ("frame", "crank")
    if "time_ratio" in it.known:
        overlap = it["overlap"]
        it.say("swinging" if loop.swings else "turning")
        sine = it.trig("sin", overlap / TWO)
        if long in it.known:
            it.find(short, it[long] * sine)
        else:
            it.find(long, it[short] / sine)
    else:
        it.say("swinging" if loop.swings else "turning")
        it.time_ratio(overlap := it.angle(OVERLAP, TWO * it.trig("arcsin", it[short] / it[long])))
    if loop.stroke:
        it.say("lever" if loop.swings else "arm")
        it.find("rocker", it["stroke"] / (TWO * it.trig("sin", overlap / TWO) if loop.swings else TWO))
    it.say("slot_and_block" if loop.block else "slot")
    farthest = it["crank"] + it["frame"]
    it.find("slot", farthest + it["block"] / TWO if loop.block else farthest)
