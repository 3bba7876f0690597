"""The calculation of a four-bar, Grashof's test, and the least transmission angle."""

from __future__ import annotations

import math

from tmm_plans._drawing.display import Span, words
from tmm_plans._mechanism.sizing.guiding import Guidance
from tmm_plans._mechanism.sizing.loops import FourBar
from tmm_plans._mechanism.sizing.strokes import EVEN
from tmm_plans._solution.expression import Expression, Quantity, Square, found

from ..views.four_bar import ROD_ANGLES
from ..views.symbols import OVERLAP
from .working import HALF_TURN, TWO, Working


def before_drawing(it: Working, loop: FourBar) -> None:
    """What has to be known for the construction."""
    if it.sizing.method not in ("time", "best"):
        return
    it.say("chord")
    if "swing" in it.known:
        it.find("stroke", TWO * it["rocker"] * it.trig("sin", it["swing"] / TWO))
    else:
        it.find("swing", TWO * it.trig("arcsin", it["stroke"] / (TWO * it["rocker"])))
    if (loop.overlap or 0) >= EVEN:
        it.say("radius")
        it.length(Span("R"), it["stroke"] / (TWO * it.trig("sin", it["overlap"])))


def after_drawing(it: Working, loop: FourBar) -> None:
    names = [it.symbols.between("a", end) for end in ("c1", "c2")]
    if it.sizing.guidance:
        _guided(it, it.sizing.guidance)
    elif it.sizing.method == "extremes":
        it.say("diagonals")
        frame, rocker = it["frame"], it["rocker"]
        squares = (
            Square(frame) + Square(rocker) - TWO * frame * rocker * it.trig("cos", it[key])
            for key in ("extremes2", "extremes1")
        )
        _halves(it, *(it.length(name, it.root(square)) for name, square in zip(names, squares, strict=True)))
    elif it.sizing.method != "check":
        it.say("measured")
        reaches = [found(name, abs(end)) for name, end in zip(names, loop.extremes, strict=True)]
        it.note.values(reaches + ([] if "frame" in it.known else [it.take("frame")]), "length")
        _halves(it, *reaches)


def _halves(it: Working, far: Quantity, near: Quantity) -> None:
    it.say("halves")
    it.find("crank", (far - near) / TWO)
    it.find("rod", (far + near) / TWO)


def positions_table(it: Working, guidance: Guidance) -> None:
    note, letters = it.note, it.sizing.letters
    it.say("positions", table=note.next_table)
    heads = [words(Span(axis, letter), f", {note.unit('length')}") for letter in letters[1:3] for axis in "xy"]
    rows = [
        [words(str(number)), *(words(note.number(round(size, 12))) for size in (b.real, b.imag, c.real, c.imag))]
        for number, (b, c) in enumerate(zip(*guidance.pins, strict=True), 1)
    ]
    note.table(note.plain("sizing:positions_table"), [[words(note.plain("sizing:position")), *heads], *rows])


def _guided(it: Working, guidance: Guidance) -> None:
    it.say("pivots")
    for link in ("crank", "rocker"):
        it.note.values([it.take(f"{link}_x"), it.take(f"{link}_y")], "length")
    it.say("lengths")
    it.note.values([it.take(key) for key in ("crank", "rocker", "frame")], "length")
    if guidance.passes_dead_point:
        it.say("dead_point")


def check_four_bar(it: Working, loop: FourBar) -> None:
    least, second, third, most = (it[key] for key in sorted(loop.lengths, key=loop.lengths.__getitem__))
    it.say("grashof")
    it.length(Span("L", "1"), least + most)
    it.length(Span("L", "2"), second + third)
    verdict = "not_met" if loop.spare < 0 else loop.kind
    it.say(f"verdict.{verdict}", ends=Span("L", "1"), middle=Span("L", "2"))
    if loop.kind == "crank-rocker" and "time_ratio" not in it.known and not it.sizing.guidance:
        _strokes(it)
    if loop.transmission:
        _transmission(it, loop)


def _strokes(it: Working) -> None:
    (far, near), frame, rocker = it.reaches(), it["frame"], it["rocker"]
    it.say("triangles")
    first, second = (
        it.known.get(key) or it.find(key, it.corner(frame, rocker, reach))
        for key, reach in (("extremes2", far), ("extremes1", near))
    )
    it.find("swing", first - second)
    angles = [it.angle(Span("α", index), it.corner(frame, reach, rocker)) for index, reach in (("1", far), ("2", near))]
    smaller, larger = sorted(angles, key=lambda angle: angle.size)
    it.time_ratio(it.angle(OVERLAP, larger - smaller))


def _transmission(it: Working, loop: FourBar) -> None:
    it.say("on_frame")
    shorter, longer = sorted((it["crank"], it["frame"]), key=lambda length: length.size)
    diagonals: list[Expression] = [longer - shorter, longer + shorter]
    spans = [it.length(Span("d", index), each) for index, each in zip("12", diagonals, strict=True)]
    it.say("rod_angles")
    angles = [it.angle(name, it.corner(it["rod"], it["rocker"], d)) for name, d in zip(ROD_ANGLES, spans, strict=True)]
    it.say("acute")
    if loop.rod_angles[0] > math.pi - loop.rod_angles[1]:
        it.find("transmission_angle", HALF_TURN - angles[1])
    else:
        it.note.state([it.symbols.of("transmission_angle"), ROD_ANGLES[0]], angles[0].size, "degree")
