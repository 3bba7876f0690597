"""The lengths of a slider-crank from its stroke, and the stroke, the time ratio and the transmission angle of one."""

from __future__ import annotations

import math

from tmm_plans._solution.expression import Square, explained, trig, whole
from tmm_plans._topics.common.triangles import squared_leg

from ..formulas import pin_height
from ..loops import CLOSE, SliderCrank, Unmet
from ..sizes import ONE, TWO, Sizes, find_locus, find_reaches, inverse, square_root, time_ratio, time_ratio_at

_SHORT_OF = 1 - 1e-4  # the share of a limit that the data may reach


def find_lengths(sizes: Sizes) -> SliderCrank:
    if "offset" not in sizes:
        sizes.take("offset", 0.0)
    methods = {"ratio": _by_ratio, "offset": _by_offset, "time": _by_time, "travel": _by_travel}
    if sizes.method in methods:
        methods[sizes.method](sizes)
    return SliderCrank(sizes["crank"].size, sizes["rod"].size, sizes["offset"].size)


def _by_ratio(sizes: Sizes) -> None:
    """The crank is a root of a biquadratic equation. The greater one has the better transmission angle."""
    stroke, ratio, offset = sizes["stroke"], sizes["rod_ratio"], abs(sizes["offset"])
    if offset.size:
        p = sizes.calculate("p", Square(ratio) - ONE, "")
        q = sizes.calculate("q", whole(4) * ratio * offset / stroke, "")
        if q.size > p.size * (1 + 1e-12):
            raise Unmet("offset_for_ratio", "offset", {"most": offset.size * p.size / q.size})
        sizes.calculate(
            "crank", stroke / ratio * square_root((p + TWO + square_root(Square(p) - Square(q))) / whole(8))
        )
    else:
        sizes.calculate("crank", stroke / TWO)
    _find_rod(sizes)


def _by_offset(sizes: Sizes) -> None:
    stroke, offset, overlap = sizes["stroke"], abs(sizes["offset"]), sizes["overlap"]
    if sizes.is_even:
        raise Unmet("central", "time_ratio")
    if not offset.size:
        raise Unmet("central", "offset")
    if overlap.size >= 90 * (1 - CLOSE):
        raise Unmet("slider_time_ratio", "time_ratio")
    most = stroke.size / math.tan(sizes.radians("overlap"))
    if offset.size >= most * _SHORT_OF:
        raise Unmet("offset_for_time", "offset", {"most": most})
    quarter, area, tangent = Square(stroke) / whole(4), stroke * offset, trig("tan", overlap / TWO)
    sizes.calculate("crank", square_root(quarter - area / TWO * tangent))
    sizes.calculate("rod", square_root(quarter + area / (TWO * tangent)))
    find_locus(sizes)


def _by_time(sizes: Sizes) -> None:
    stroke, ratio, overlap = sizes["stroke"], sizes["rod_ratio"], sizes["overlap"]
    most = math.acos((ratio.size - 1) / (ratio.size + 1))  # the folded rod then stands square to the guide
    if sizes.radians("overlap") >= most * _SHORT_OF:
        raise Unmet("time_for_ratio", "time_ratio", most=time_ratio_at(most))
    square = Square(ratio)
    crank = sizes.calculate("crank", stroke / square_root(TWO * (square + ONE - (square - ONE) * trig("cos", overlap))))
    _find_rod(sizes)
    sizes.calculate("offset", (Square(sizes["rod"]) - Square(crank)) * trig("sin", overlap) / stroke)
    find_locus(sizes)


def _by_travel(sizes: Sizes) -> None:
    """The mean speed is that between two angles of the crank, which are measured from the far extreme."""
    ratio, angles = sizes["rod_ratio"], (sizes["between1"], sizes["between2"])
    interval = sizes.calculate("interval", (angles[1] - angles[0]) / (whole(6) * sizes["rpm"]), "time")
    travel = sizes.calculate("travel", sizes["mean_speed"] * interval)
    for key, angle in zip(("place1", "place2"), angles, strict=True):
        sine = trig("sin", angle)
        sizes.calculate(key, trig("cos", angle) + square_root(Square(ratio) - sine * sine), "")
    sizes.calculate("crank", travel / (sizes["place1"] - sizes["place2"]))
    _find_rod(sizes)


def _find_rod(sizes: Sizes) -> None:
    sizes.calculate("rod", sizes["rod_ratio"] * sizes["crank"])


def find_motion(sizes: Sizes, loop: SliderCrank) -> None:
    height = sizes["crank"]  # the greatest, of the crank's pin from the guide
    if loop.offset:
        height = sizes.calculate("pin_height", pin_height(sizes["crank"], abs(sizes["offset"])))
    if not loop.turns:
        return
    find_reaches(sizes)
    if "stroke" not in sizes and not loop.offset:
        sizes.calculate("stroke", TWO * sizes["crank"])
    if "time_ratio" not in sizes:
        if loop.offset:
            _find_strokes(sizes)
        else:
            sizes.take("overlap", 0.0, "degree")
        sizes.calculate("time_ratio", time_ratio(sizes["overlap"]), "")
    sizes.calculate("transmission_angle", inverse("arccos", height / sizes["rod"]), "degree")


def _find_strokes(sizes: Sizes) -> None:
    """A stroke that is given comes out again here, as a check of the lengths."""
    far, near, offset = sizes["far"], sizes["near"], abs(sizes["offset"])
    stroke = square_root(squared_leg(far, offset)) - square_root(squared_leg(near, offset))
    if "stroke" not in sizes:
        sizes.calculate("stroke", stroke)
    sizes.known["stroke_by_reaches"] = explained(sizes["stroke"], stroke)
    sizes.calculate("overlap", inverse("arcsin", offset / near) - inverse("arcsin", offset / far), "degree")
