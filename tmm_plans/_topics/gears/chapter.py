"""The working of a gear pair, in the order of the note's chapter."""

from __future__ import annotations

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import found
from tmm_plans._solution.scales import ScaleFactor
from tmm_plans._solution.working import Working

from .pair import Pair
from .sizes import PairSizes
from .tables import sliding_rows, verdicts
from .wheel import THINNEST_TIP


def work_out(work: Working, pair: Pair) -> Words:
    sizes = pair.sizes
    work.chapter("gears:title")
    work.section(work.plain("gears:data"))
    _data(work, sizes)
    work.section(work.plain("gears:geometry"))
    _working_angle(work, sizes)
    _circles_and_teeth(work, sizes)
    work.section(work.plain("gears:drawing"))
    _drawing(work, pair)
    work.section(work.plain("gears:quality"))
    _undercut_and_pointing(work, pair)
    _overlap(work, pair)
    _sliding(work, pair)
    verdict = " ".join(verdicts(work.names, pair)) or work.plain("gears:sound")
    work.paragraph(words(verdict), "gears.verdict")
    summary = work.phrase("gears:summary", distance=sizes.a_w, angle=sizes.alpha_w, ratio=pair.effective_ratio)
    return words(summary, " ", verdict)


def _data(work: Working, sizes: PairSizes) -> None:
    data, shifts = sizes.data, sizes.shifts
    work.say("gears:given", first=data.z[0], second=data.z[1], module=data.m)
    work.add("gears:rack", angle=data.alpha, fillet=data.fillet, addendum=data.addendum, clearance=data.clearance)
    if shifts.distance and shifts.alpha_w and shifts.total:
        work.say("gears:distance_given", distance=shifts.distance)
        work.find(shifts.alpha_w, shifts.total)
        work.say("gears:shared", shift=shifts.x[0])
        work.find(shifts.x[1])
    elif data.task.shifts:
        work.say("gears:shifts_given")
        work.values(shifts.x)
    else:
        for wheel, x in enumerate(shifts.x, 1):
            if x.formula:
                work.say("gears:shift_needed", wheel=str(wheel))
                work.find(x)
            else:
                work.say("gears:shift_none", wheel=str(wheel), shift=x)


def _working_angle(work: Working, sizes: PairSizes) -> None:
    if not sizes.is_shifted:
        work.say("gears:same_angle", angle=sizes.alpha_w)
        work.add("gears:unshortened", zeros=words(sizes.y.name, "\u00a0=\u00a0", work.stated(sizes.shortening)))
        return
    if not sizes.shifts.distance:
        work.say("gears:working_angle")
        work.find(sizes.involute)
        work.say("gears:whence", angle=sizes.alpha_w)
    work.say("gears:coefficients")
    work.find(sizes.y, sizes.shortening)


def _circles_and_teeth(work: Working, sizes: PairSizes) -> None:
    first, second = sizes.wheels
    for key, *quantities in (
        ("pitch_radii", first.r, second.r),
        ("base_radii", first.r_b, second.r_b),
        ("working_radii", first.r_w, second.r_w),
        ("centre_distance", sizes.a_w),
        ("tip_radii", first.r_a, second.r_a),
        ("root_radii", first.r_f, second.r_f),
        ("pitches", sizes.p, sizes.p_b),
        ("thickness", first.s, second.s),
        ("angular_pitch", first.tau, second.tau),
        ("chords", first.s_chord, second.s_chord, first.p_chord, second.p_chord),
    ):
        work.say(f"gears:{key}")
        work.find(*quantities)


def _drawing(work: Working, pair: Pair) -> None:
    scale = work.scales.of("mesh", "length", pair.a_w)
    work.say("gears:circles", scale=scale.stated, line=words(Span("N", "1"), Span("N", "2")))
    _show(work, "circles")
    for part in ("involutes", "teeth"):
        work.say(f"gears:{part}")
        _show(work, part)


def _show(work: Working, part: str) -> None:
    """The sheet's one picture would be too crowded on a page, so it is shown in parts."""
    work.show(f"mesh-{part}", f"gears:shown.{part}", f"gears:figure.{part}")


def _undercut_and_pointing(work: Working, pair: Pair) -> None:
    data = pair.sizes.data
    work.say("gears:least_shift")
    work.find(*(wheel.x_min for wheel in pair.sizes.wheels))
    if data.straight is not data.addendum:
        work.say("gears:straight", height=data.straight)
    for wheel in pair.wheels:
        if wheel.x < wheel.x_min and not wheel.undercut:
            work.add("gears:negligible", wheel=str(wheel.number))
    least = found(Span("m"), THINNEST_TIP * data.m.size, "mm")
    work.say("gears:tips", least=words(work.number(THINNEST_TIP), work.stated(least)))
    for each in pair.sizes.wheels:
        work.find(each.alpha_a, each.s_a)


def _overlap(work: Working, pair: Pair) -> None:
    work.say("gears:line")
    work.find(pair.sizes.g, pair.between_tips, pair.contact_ratio)
    if pair.shortened:
        work.say("gears:shortened", path=pair.path)
        work.find(pair.effective_ratio)
    work.say("gears:angles")
    work.find(*map(pair.phi, pair.wheels))


def _sliding(work: Working, pair: Pair) -> None:
    start, end = pair.ends
    work.say("gears:sliding", l=Span("l"), foot=Span("N", "1"), start=start, end=end)
    for wheel, point in zip(pair.wheels, "AB", strict=True):
        if sliding := pair.sliding_at(wheel, point):
            work.find(sliding)
        else:
            work.equation((Span("ϑ", f"{wheel.number}{point}"), " → −∞"))
    scale = ScaleFactor(work.names, Span("μ", "ϑ"), (), work.scales.factors("mesh")["sliding"])
    work.say("gears:diagrams", table=work.next_table, scale=scale.stated)
    work.table(work.plain("gears:table"), sliding_rows(work.names, pair))
    _show(work, "sliding")
