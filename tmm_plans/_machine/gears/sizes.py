"""The sizes of a pair, listed once for the JSON, the printed tables and the sheet."""

from __future__ import annotations

import math

from ..._record import record
from ..._words.catalogue import number
from .pair import Pair


@record
class Size:
    key: str  # in the JSON, and in the catalogue's table `size`
    letter: str
    index: str
    values: tuple[float, ...]  # the pair's one, or each wheel's; in metres and degrees
    unit: str = ""  # as it is printed: "mm", "degree" or none

    def printed(self, language: str) -> list[str]:
        return [figures(value, self.unit, language) for value in self.values]


def figures(value: float, unit: str, language: str) -> str:
    """Four figures, but no more than four decimals, and for a length no fewer than two."""
    value = value * 1000 if unit == "mm" else value
    value = round(value, 4) if abs(value) < 0.1 else value
    digits = max(4, len(str(int(abs(value)))) + 2) if unit == "mm" else 4
    return number(value * (1 + 1e-11), language, digits).replace("-", "−")


def pair_sizes(pair: Pair) -> list[Size]:
    rack, wheel = pair.rack, pair.wheels[0]
    return [
        Size("module", "m", "", (pair.m,), "mm"),
        Size("profile_angle", "α", "", (round(math.degrees(rack.angle), 12),), "degree"),
        Size("addendum", "h*", "a", (rack.addendum,)),
        Size("clearance", "c*", "", (rack.clearance,)),
        Size("ratio", "u", "", (pair.u,)),
        Size("working_angle", "α", "w", (math.degrees(pair.alpha_w),), "degree"),
        Size("centre_distance", "a", "w", (pair.a_w,), "mm"),
        Size("centre_shift", "y", "", (pair.y,)),
        Size("tip_shortening", "Δy", "", (wheel.shortening,)),
        Size("pitch", "p", "", (pair.p,), "mm"),
        Size("base_pitch", "p", "b", (pair.p_b,), "mm"),
        Size("tooth_height", "h", "", (wheel.r_a - wheel.r_f,), "mm"),
        Size("active_length", "g", "α", (pair.active[1] - pair.active[0],), "mm"),
        Size("contact_ratio", "ε", "α", (pair.contact_ratio,)),
        Size("effective_contact_ratio", "ε′", "α", (pair.effective_ratio,)),
    ]


def wheel_sizes(pair: Pair) -> list[Size]:
    columns = [
        [
            Size("teeth", "z", "", (wheel.z,)),
            Size("shift", "x", "", (wheel.x,)),
            Size("pitch_radii", "r", "", (wheel.r,), "mm"),
            Size("base_radii", "r", "b", (wheel.r_b,), "mm"),
            Size("working_radii", "r", "w", (pair.r_w(wheel),), "mm"),
            Size("tip_radii", "r", "a", (wheel.r_a,), "mm"),
            Size("root_radii", "r", "f", (wheel.r_f,), "mm"),
            Size("thickness", "s", "", (wheel.s,), "mm"),
            Size("chordal_thickness", "s̄", "", (wheel.chord(wheel.s),), "mm"),
            Size("tip_thickness", "s", "a", (max(wheel.s_a, 0.0),), "mm"),
            Size("chordal_pitch", "p̄", "", (wheel.chord(pair.p),), "mm"),
            Size("angular_pitch", "τ", "", (math.degrees(wheel.tau),), "degree"),
            Size("angle_of_action", "φ", "α", (math.degrees(pair.phi(wheel)),), "degree"),
        ]
        for wheel in pair.wheels
    ]
    return [Size(a.key, a.letter, a.index, a.values + b.values, a.unit) for a, b in zip(*columns, strict=True)]


def worth_printing(pair: Pair, sizes: list[Size]) -> list[Size]:
    return [size for size in sizes if size.key != "effective_contact_ratio" or pair.shortened]
