"""The flywheel from its face and in section, with its sizes in millimetres."""

from __future__ import annotations

import cmath
import math

import shapely

from tmm_plans._drawing.arrows import dimension
from tmm_plans._drawing.display import Arc, Circle, NamedPoint, Pen, Stroke, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.hatching import hatched
from tmm_plans._solution.wording import Wording

from ..wheel import Wheel

# As shares of the diameter. They are customary proportions, and are not calculated.
_BORE, _HUB, _SPOKE, _SPOKE_DEPTH = 0.1, 0.22, 0.07, 0.04
_SPOKES = 4
_BETWEEN = 12.0  # mm, of the two views
_STEP = 10.0  # between dimension lines


def draw_wheel(wheel: Wheel, mu: float, names: Wording, height: float) -> Draft:
    draft, outer, size = Draft(), wheel.outside / mu / 2, wheel.diameter / mu
    inner, bore, half = outer - wheel.thickness / mu, _BORE * size / 2, wheel.width / mu / 2
    x = outer + _BETWEEN + half

    def measure(text: str, length: float, start: complex, end: complex, away: complex, edge: complex) -> None:
        """Extension lines run from `start` and `end` to the line through `edge`."""
        ends = start + away * ((edge - start) / away).real, end + away * ((edge - end) / away).real
        for point, reach in zip((start, end), ends, strict=True):
            draft.line(point, reach + 1.5 * away)
        draft.add(*dimension(*ends))
        label = words(text + names.number(round(length * 1e3, 0 if length > 0.05 else 1)))
        draft.labels.append(Label(label, height, *ends, side=1j if away.imag else -1, turned=True, along=0.5))

    draft.add(Circle(0j, outer, Pen.MAIN), Circle(0j, bore, Pen.MAIN), NamedPoint("O", 0j))
    draft.line(-outer - 3 + 0j, x + half + 3 + 0j, Pen.AXIS)
    draft.line(-1j * (outer + 3), 1j * (outer + 3), Pen.AXIS)
    cut = [(bore, outer)]
    if wheel.shape == "rim":
        hub = _HUB * size / 2
        _spokes(draft, hub, inner, _SPOKE * size / 2)
        draft.add(Circle(0j, size / 2, Pen.AXIS))
        cut = [(bore, hub), (inner, outer)]
    for sign in (1j, -1j):
        for low, high in cut:
            corners = (x - half + sign * low, x + half + sign * low, x + half + sign * high, x - half + sign * high)
            draft.add(
                Stroke(corners, Pen.MAIN, closed=True), *hatched(shapely.Polygon([(c.real, c.imag) for c in corners]))
            )
        for side in (-1, 1):
            draft.line(x + side * half + 0j, x + side * half + sign * bore, Pen.MAIN)
            if wheel.shape == "rim":  # a spoke is not hatched, and the rim is seen behind it
                for offset in (half, min(half, _SPOKE_DEPTH * size / 2)):
                    draft.line(x + side * offset + sign * cut[0][1], x + side * offset + sign * inner, Pen.MAIN)
    right = x + half
    measure("", wheel.width, x - half + 1j * outer, right + 1j * outer, 1j, 1j * (outer + _STEP * 0.8))
    if wheel.shape == "rim":
        measure("", wheel.thickness, right + 1j * inner, right + 1j * outer, 1, right + _STEP)
        measure("Ø", wheel.diameter, right - 0.5j * size, right + 0.5j * size, 1, right + 2 * _STEP)
    measure(
        "Ø", wheel.outside, right - 1j * outer, right + 1j * outer, 1, right + (1 + 2 * bool(wheel.thickness)) * _STEP
    )
    return draft


def _spokes(draft: Draft, hub: float, inner: float, half: float) -> None:
    for count in range(_SPOKES):
        angle = math.tau * count / _SPOKES
        for radius in (hub, inner):
            gap = math.asin(half / radius)
            draft.add(Arc(0j, radius, angle + gap, angle + math.tau / _SPOKES - gap, Pen.MAIN))
        for side in (half, -half):
            ends = (cmath.rect(1, angle) * complex(math.sqrt(radius**2 - half**2), side) for radius in (hub, inner))
            draft.add(Stroke(tuple(ends), Pen.MAIN))
