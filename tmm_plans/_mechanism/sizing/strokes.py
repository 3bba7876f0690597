"""A slider-crank or a crank-rocker from the extreme positions of its output."""

from __future__ import annotations

import cmath
import math

from .loops import CLOSE, FourBar, SliderCrank, Unmet, time_ratio_of

_SAMPLES = 120  # places of the crank's pivot on an arc, in each round of the search
_ROUNDS = 5
EVEN = 1e-5  # rad: an overlap below this is none


def slider_by_ratio(stroke: float, ratio: float, offset: float) -> SliderCrank:
    """`ratio` is rod over crank. Of the two roots, this has the better transmission angle."""
    most = stroke * (ratio**2 - 1) / (4 * ratio)
    if abs(offset) > most:
        raise Unmet("offset_for_ratio", "offset", {"most": most})
    root = 4 * ratio / stroke * math.sqrt(most**2 - offset**2)
    crank = stroke / ratio * math.sqrt((ratio**2 + 1 + root) / 8)
    return SliderCrank(crank, ratio * crank, offset)


def slider_by_offset(stroke: float, overlap: float, offset: float) -> SliderCrank:
    if overlap < EVEN or not offset:
        raise Unmet("central", "offset" if overlap >= EVEN else "time_ratio")
    if overlap >= math.pi / 2 * (1 - CLOSE):
        raise Unmet("slider_time_ratio", "time_ratio")
    if abs(offset) >= (most := stroke / math.tan(overlap)) * (1 - 1e-4):
        raise Unmet("offset_for_time", "offset", {"most": most})
    area, tangent = stroke * abs(offset) / 2, math.tan(overlap / 2)
    return SliderCrank(math.sqrt(stroke**2 / 4 - area * tangent), math.sqrt(stroke**2 / 4 + area / tangent), offset)


def slider_by_time(stroke: float, overlap: float, ratio: float) -> SliderCrank:
    """At the limit the folded rod stands square to the guide."""
    if overlap >= (most := math.acos((ratio - 1) / (ratio + 1))) * (1 - 1e-4):
        raise Unmet("time_for_ratio", "time_ratio", most=time_ratio_of(most))
    crank = stroke / 2 / math.hypot(math.cos(overlap / 2), ratio * math.sin(overlap / 2))
    return SliderCrank(crank, ratio * crank, crank**2 * (ratio**2 - 1) * math.sin(overlap) / stroke)


def slider_travel(ratio: float, angle: float) -> float:
    """Of a central slider from its far extreme, in lengths of the crank."""
    return 1 - math.cos(angle) + ratio - math.sqrt(ratio**2 - math.sin(angle) ** 2)


def rocker_by_extremes(rocker: float, frame: float, angles: tuple[float, float]) -> FourBar:
    near, far = sorted(abs(frame - cmath.rect(rocker, angle)) for angle in angles)
    return FourBar((far - near) / 2, (far + near) / 2, rocker, frame)


def rocker_by_time(rocker: float, swing: float, overlap: float, frame: float | None) -> tuple[FourBar, bool]:
    """The one with the best transmission angle; and whether the frame's length left the pivot free on its arc."""
    height, half = rocker * math.cos(swing / 2), rocker * math.sin(swing / 2)
    if overlap < EVEN:
        if not frame or frame <= rocker * (1 + 1e-6):
            raise Unmet("even", "frame", {"least": rocker})
        return FourBar(half, math.sqrt(frame**2 - height**2), rocker, frame), False
    # The rocker's pivot is the origin, and the chord of its extremes is level. Two circles see that chord at θ.
    radius = half / math.sin(overlap)
    centres = [height + side * half / math.tan(overlap) for side in (-1, 1)]

    def seen_from(pivot: complex) -> tuple[float, FourBar]:
        """The transmission angle is 0 where the two extremes belong to different assemblies, or to another θ."""
        near, far = sorted(abs(complex(side * half, height) - pivot) for side in (-1, 1))
        loop = FourBar((far - near) / 2, (far + near) / 2, rocker, abs(pivot))
        meets = min(loop.lengths.values()) > 1e-6 * rocker and loop.kind == "crank-rocker"
        meets = meets and abs((loop.swing or 0) - swing) + abs((loop.overlap or 0) - overlap) < 1e-7
        return (loop.transmission or 0.0) * meets, loop

    def best_on(centre: float) -> tuple[float, FourBar]:
        middle, reach = math.pi, math.pi / 2
        for _ in range(_ROUNDS):
            angles = [middle + reach * (2 * step / _SAMPLES - 1) for step in range(_SAMPLES + 1)]
            middle = max(angles, key=lambda angle: seen_from(1j * centre + cmath.rect(radius, angle))[0])
            reach *= 2 / _SAMPLES
        return seen_from(1j * centre + cmath.rect(radius, middle))

    fixed, free = [], []
    for centre in centres if frame else ():
        assert frame
        if abs(centre) + abs(frame - radius) < 1e-7 * rocker:  # the arc is about the rocker's own pivot
            free.append(best_on(centre))
        elif centre and abs(y := (frame**2 - radius**2 + centre**2) / (2 * centre)) < frame:
            fixed.append(seen_from(complex(-math.sqrt(frame**2 - y**2), y)))
    if met := [each for each in fixed + free if each[0]]:
        best = max(met, key=lambda each: each[0])
        return best[1], best in free
    angle, loop = max(map(best_on, centres), key=lambda each: each[0])
    if not angle:
        raise Unmet("rocker_time_ratio", "time_ratio", most=time_ratio_of(math.pi / 2 + swing / 2))
    if frame:
        raise Unmet("frame", "frame", {"best": loop.frame})
    return loop, True
