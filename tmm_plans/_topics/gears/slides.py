"""The steps that construct the mesh: its circles, and then, drawn larger, its involutes, teeth and sliding."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._drawing.document import Formula
from tmm_plans._solution.expression import EQUALS, Quantity, found
from tmm_plans._solution.lesson import Scene, Teacher
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Step, Values, Written
from tmm_plans._words.catalogue import say

from .pair import Pair
from .views.board import part, symbol
from .views.mesh import as_figure
from .wheel import Wheel


def scenes(setting: Setting, pair: Pair, view: str) -> list[Scene]:
    teacher, box = Teacher(setting.names, "gears.steps"), setting.paper
    if box.real > 1.6 * box.imag:  # the drawing is shaped to leave a column for the captions
        box = complex(0.64 * box.real, 1.12 * box.imag)
    parts = {"mesh-circles": _circles, "mesh-involutes": _involutes, "mesh-teeth": _teeth, "mesh-sliding": _sliding}

    def scene(kind: str) -> Scene:
        title = say(setting.names.language, f"gears.heading.{kind}")
        return Scene(title, [as_figure(setting, kind, box)], lambda _: parts[kind](teacher, pair))

    return [scene(kind) for kind in parts if view in ("mesh", kind)]


def _circles(teacher: Teacher, pair: Pair) -> Iterator[Step]:
    sizes, (first, second) = pair.sizes, pair.sizes.wheels
    if sizes.shifts.distance:
        yield teacher.step("distance", [part("centres")], sizes.shifts.distance, sizes.alpha_w)
    else:
        involute = [sizes.involute] if sizes.is_shifted else []
        yield teacher.step("centres", [part("centres")], *involute, Values((sizes.alpha_w,)), sizes.a_w)
    yield teacher.step("pitch", _both(pair, "circle "), first.r, second.r)
    yield teacher.step("base", _both(pair, "circle b"), first.r_b, second.r_b)
    yield teacher.step("working", [*_both(pair, "circle w"), part("pole")], first.r_w, second.r_w)
    yield teacher.step("line", [part("line")], _as_segment(sizes.g, Span("N", "1"), Span("N", "2")))
    rims = *_for_both(first.r_a, second.r_a), *_for_both(first.r_f, second.r_f)
    step = teacher.step("rims", _both(pair, "circle a", "circle f"), *rims)
    yield replace(step, locates=(first.r_a.id, second.r_a.id, first.r_f.id, second.r_f.id))
    path = _as_segment(pair.path, Span("AB"))
    yield teacher.step("shortened" if pair.shortened else "active", [part("active")], Values((path,)))


def _as_segment(length: Quantity, *ends: Span) -> Quantity:
    """The drawing knows a length by its ends, and the formulas by its symbol."""
    return replace(length, symbol=(*ends, EQUALS, *length.symbol), key=length.id)


def _for_both(first: Quantity, second: Quantity) -> tuple[Written, Values]:
    """A long formula is written once, with no wheel's number, and the two values stand under it."""

    def of_any_wheel(quantity: Quantity) -> Formula:
        return tuple(replace(span, sub=span.sub.removesuffix("1")) for span in quantity.name)

    assert first.formula
    return Written((*of_any_wheel(first), EQUALS, *first.formula.written(of_any_wheel))), Values((first, second))


def _involutes(teacher: Teacher, pair: Pair) -> Iterator[Step]:
    for wheel in pair.wheels:
        foot, number = symbol("N", wheel), str(wheel.number)
        segment = found(words("K" if pair.contact else "P", foot), 1000 * pair.roll(wheel, pair.contact), "mm")
        yield teacher.step(
            "divisions", [part("divisions", wheel)], segment, wheel=number, segment=segment.name, foot=foot
        )
        yield teacher.step("tangents", [part("tangents", wheel)], wheel=number)
        yield teacher.step("involute", [part("involute", wheel)], wheel=number)


def _teeth(teacher: Teacher, pair: Pair) -> Iterator[Step]:
    first, second = pair.sizes.wheels
    yield teacher.step("tooth", _both(pair, "tooth"), first.s, second.s)
    yield teacher.step("neighbours", _both(pair, "neighbours", "sizes"), first.p_chord, second.p_chord)
    yield teacher.step("profile", _both(pair, "active profile"))
    for wheel in pair.wheels:
        lines = (pair.effective_ratio, wheel.sizes.tau, pair.phi(wheel))
        yield teacher.step("arc", [part("arc", wheel)], *lines, wheel=str(wheel.number))


def _sliding(teacher: Teacher, pair: Pair) -> Iterator[Step]:
    def speed(wheel: Wheel, distance: Words) -> Written:
        return Written(words(symbol(teacher.names.notation.velocity, wheel), " = ", symbol("ω", wheel), "·", distance))

    first, second = pair.wheels
    speeds = speed(first, words(Span("l"))), speed(second, words("(", pair.sizes.g.name, " − l)"))
    yield teacher.step("speeds", [part("speeds"), *_both(pair, "speeds")], *speeds)
    for wheel, axes in ((first, [part("sliding")]), (second, [])):
        ends = filter(None, (pair.sliding_at(wheel, point) for point in "AB"))
        yield teacher.step("sliding", [part("sliding", wheel), *axes], *ends, wheel=str(wheel.number))


def _both(pair: Pair, *kinds: str) -> list[Part]:
    return [part(kind, wheel) for kind in kinds for wheel in pair.wheels]
