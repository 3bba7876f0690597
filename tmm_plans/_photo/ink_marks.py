"""What shows a point on a line where no long line crosses it: a dot, a ring, a tick, an arrow's tip or the line's end."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .._geometry.vectors import Reals
from .ink_shade import Shade
from .ink_strokes import INKED, Stroke

_STEP = 0.1
_PAST = 6.0  # millimetres looked at beyond each end
_ACROSS = np.arange(-14, 15) * _STEP


@dataclass(frozen=True)
class Mark:
    at: complex
    clarity: float  # from 0 to 1
    facing: complex = 0j  # the way that an end points; 0 for a dot, a ring or a tick


def marks_on(shade: Shade, stroke: Stroke) -> list[Mark]:
    import cv2

    along = np.arange(-_PAST, stroke.length + _PAST, _STEP)
    strip = cv2.blur(shade.at(stroke.start + stroke.way * (along[:, None] + 1j * _ACROSS)), (1, 3))
    core, own = strip[:, 12:17].mean(axis=1), abs(along - stroke.length / 2) < stroke.length / 2 + 1
    usual = float(np.median(core[own]))
    # Dots and ticks stand out on both sides of the line; letters and neighbours only on one.
    sides = np.minimum(strip[:, 5:12].mean(axis=1), strip[:, 17:24].mean(axis=1))
    swelling = _mean(sides, -0.2, 0.2) - np.maximum(_mean(sides, -1.7, -1.1), _mean(sides, 1.1, 1.7))
    found = [(_middle(sides, top), swelling[top] / (1.5 + 0.15 * usual), 0) for top in _tops(swelling * own, 1.2)]
    for sense in (1, -1):
        values = core[::sense]
        behind, ahead = _mean(values, -1.2, -0.2), _mean(values, 0.2, 1.2)
        drop = (behind - ahead) / (np.maximum(behind, 0) + INKED)
        lasting = 1 - _mean(values, 0.8, 4) / np.maximum(_mean(values, -4, -0.5), INKED)
        steep = (_mean(values, -0.5, 0) - _mean(values, 0, 0.5)) * (drop > 0.25) * (lasting > 0.3) * own[::sense]
        for top in _tops(steep, 1.0):
            # A pencil's round point reaches a little past where it stopped.
            found.append(((top - 1.5 if sense > 0 else len(along) - top + 0.5), 1.5 * lasting[top], sense))
    return [
        Mark(stroke.start + stroke.way * (row * _STEP - _PAST), min(float(clarity), 1), stroke.way * sense)
        for row, clarity, sense in found
    ]


def _mean(values: Reals, start: float, end: float) -> Reals:
    """At each step, the mean from `start` to `end` millimetres further on."""
    first, last, pad = round(start / _STEP), round(end / _STEP), round(_PAST / _STEP)
    total = np.cumsum(np.pad(values, pad), dtype=float)
    rows = np.arange(len(values)) + pad
    return np.asarray((total[rows + last] - total[rows + first - 1]) / (last - first + 1))


def _tops(values: Reals, least: float) -> list[int]:
    """Where a value is the highest for a millimetre either way."""
    highest = np.lib.stride_tricks.sliding_window_view(np.pad(values, 10), 21).max(axis=1)
    return [int(row) for row in np.flatnonzero((values == highest) & (values > least))]


def _middle(values: Reals, top: int) -> float:
    """Of a hump, which for a ring has two tops."""
    rows = np.arange(max(top - 14, 0), min(top + 15, len(values)))
    near = values[rows]
    excess = np.maximum(near - (near.max() + max(near[0], near[-1])) / 2, 0) + 1e-9
    return float(rows @ excess / excess.sum())
