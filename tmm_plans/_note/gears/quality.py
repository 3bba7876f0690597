"""The checks of a pair: undercut, pointing, the contact ratio and specific sliding."""

from __future__ import annotations

import math
from dataclasses import replace

from ..._drawing.display import Span, words
from ..._machine.gears.wheel import THINNEST_TIP
from ..._views.gears.sliding import sliding_scale
from ..._views.gears.tables import sliding_rows
from ..expression import Quantity, Square, found, magnitude, root, whole
from ..manuscript import Manuscript
from ..topic_pictures import show_view
from .geometry import TWO, least_shift
from .symbols import MM, Symbols, length


def write_quality(s: Symbols) -> None:
    s.note.section(s.note.plain("gears:quality"))
    _undercut(s)
    _pointing(s)
    _sliding(s, _overlap(s))


def show(note: Manuscript, part: str) -> None:
    """The sheet's one picture would be too crowded on a page, so it is shown in parts."""
    show_view(note, f"mesh-{part}", f"gears:shown.{part}", f"gears:figure.{part}")


def _undercut(s: Symbols) -> None:
    s.for_both("least_shift", lambda each: (found(each.name("x", "min"), 0), least_shift(s, each)), "")
    if not s.whole_flank:
        s.note.say("gears:straight", height=s.stated(s.straight))
    for wheel in s.pair.wheels:
        if wheel.x < wheel.x_min and not wheel.undercut:
            s.note.add("gears:negligible", wheel=str(wheel.number))


def _pointing(s: Symbols) -> None:
    note = s.note
    least = words(note.number(THINNEST_TIP), note.equals(Span("m"), found(Span("m"), THINNEST_TIP * s.m.size), MM))
    note.say("gears:tips", least=least)
    for each in s.wheels:
        angle = note.calculate(each.name("α", "a"), s.trig("arccos", each.r_b / each.r_a), "degree")
        half = each.s / (TWO * each.r) + s.trig("inv", s.alpha) - s.trig("inv", angle)
        note.calculate(each.name("s", "a"), TWO * each.r_a * half, MM)


def _overlap(s: Symbols) -> Quantity:
    """Gives the length of the line of action."""
    note, pair = s.note, s.pair
    note.say("gears:line")
    line = note.derive(length(Span("g"), pair.line[1] - pair.line[0]), s.a_w * s.trig("sin", s.alpha_w), MM)
    first, second = (root(Square(each.r_a) - Square(each.r_b)) for each in s.wheels)
    path = note.calculate(Span("g", "0" if pair.shortened else "α"), first + second - line, MM)
    note.calculate(Span("ε", "α"), path / s.p_b, "")
    if pair.shortened:
        path = length(Span("g", "α"), pair.active[1] - pair.active[0])
        note.say("gears:shortened", path=s.stated(path, MM))
        note.derive(s.ratio, path / s.p_b, "")
    s.for_both("angles", lambda each: (found(each.name("φ", "α"), 0), s.ratio * each.tau), "degree")
    return line


def _sliding(s: Symbols, line: Quantity) -> None:
    note, pair = s.note, s.pair
    start, end = (length(Span("l", at), place - pair.line[0]) for at, place in zip("AB", pair.active, strict=True))
    note.say("gears:sliding", l=Span("l"), foot=Span("N", "1"), start=s.stated(start, MM), end=s.stated(end, MM))
    # B may be so near to N₂ that the usual figures would leave nothing of the difference.
    figures = min(magnitude(line.size) - magnitude(line.size - end.size) + 3, 12)
    line, end = (replace(each, figures=max(each.figures, figures)) for each in (line, end))
    z_1, z_2 = s.first.z, s.second.z
    ratios = (z_1 * (line - start) / (z_2 * start), z_2 * end / (z_1 * (line - end)))
    for wheel, at, place, ratio in zip(pair.wheels, "AB", pair.active, ratios, strict=True):
        name = Span("ϑ", f"{wheel.number}{at}")
        if math.isfinite(pair.sliding(wheel, place)):
            note.derive(Quantity((name,), 0, 3), whole(1) - ratio, "")
        else:
            note.equation((name, " → −∞"))
    scale = sliding_scale(note.names, note.scales.factors("mesh")["sliding"])
    scale = tuple(replace(span, base=span.base.replace(" ", "\u00a0")) for span in scale)
    note.say("gears:diagrams", table=note.next_table, scale=scale)
    note.table(note.plain("gears:table"), sliding_rows(note.names, pair))
    show(note, "sliding")
