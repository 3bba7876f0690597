"""Finds the straight pencil lines that pass through a tile, and follows each to its ends."""

from __future__ import annotations

import cmath
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..._geometry.vectors import Reals, Vectors, dot
from ..._record import record
from .shade import PER_MM, TILE, Shade, Tile, summit

INKED = 2.0  # the shade, averaged along a millimetre of a line, from which there is taken to be pencil
FIRM = 6  # millimetres of straight crest that the grain of paper does not make by chance
_SEED = 1.5  # how far a ridge must stand over the shade beside it, to be followed
_MOST_SEEDS = 400  # in a tile: more than this is lettering, hatching or the desk
_GAP = 1.8  # millimetres of a line that may be missing
_ACROSS = np.arange(-10, 11) / 10
_FAN = np.exp(1j * np.radians(np.arange(-12, 13, 3)))


@record
class PencilLine:
    start: complex
    way: complex  # of unit length
    length: float
    firm: int  # in how many of its millimetres the crest lies on it; in a row of letters few do

    @property
    def end(self) -> complex:
        return self.start + self.way * self.length

    def local(self, place: Any) -> Any:
        """How far along it, and i times how far to its left."""
        return (place - self.start) / self.way

    def holds(self, place: Any, aside: float, beyond: float) -> Any:
        local = self.local(place)
        return (abs(local.imag) < aside) & (abs(local.real - self.length / 2) < self.length / 2 + beyond)


def strokes_in(shade: Shade, tile: Tile) -> list[PencilLine]:
    places, ways = _seeds(shade, tile)
    found, waiting = [], np.ones(len(places), bool)
    for number in range(len(places)):
        if waiting[number] and (stroke := _follow(shade, complex(places[number]), complex(ways[number]))):
            found.append(stroke)
            waiting &= ~(stroke.holds(places, 0.4, 0.5) & (abs(dot(ways, stroke.way)) > 0.9))
    return found


def distinct(strokes: Iterable[PencilLine]) -> list[PencilLine]:
    """Without those that are part of a longer one."""
    kept = sorted(strokes, key=lambda stroke: -stroke.length)
    starts, ends = np.array([each.start for each in kept]), np.array([each.end for each in kept])
    alive = np.ones(len(kept), bool)
    for number, stroke in enumerate(kept):
        if alive[number]:
            alive[number + 1 :] &= ~(stroke.holds(starts, 0.25, 2) & stroke.holds(ends, 0.25, 2))[number + 1 :]
    return [stroke for stroke, lives in zip(kept, alive, strict=True) if lives]


def _seeds(shade: Shade, tile: Tile) -> tuple[Vectors, Vectors]:
    """Places on ridges, the clearest first, and the way that each ridge runs."""
    import cv2

    margin = 3 * PER_MM
    steps = (np.arange(-margin, TILE * PER_MM + margin) + 0.5) / PER_MM
    places = complex(*tile) * TILE + steps + 1j * steps[:, None]
    # The neighbours' shade is not worth working out for this margin alone.
    inside = np.s_[margin:-margin, margin:-margin]
    values = cv2.GaussianBlur(np.pad(shade.at(places[inside]), margin, "edge"), (0, 0), 0.25 * PER_MM)
    xx, yy, xy = (
        cv2.Sobel(values, -1, *order, scale=-0.25 * (0.4 * PER_MM) ** 2) for order in ((2, 0), (0, 2), (1, 1))
    )
    # Averaged with its angle doubled, the curvature adds up along a line and cancels in noise.
    lean = cv2.GaussianBlur(xx - yy, (0, 0), 0.4 * PER_MM) + 2j * cv2.GaussianBlur(xy, (0, 0), 0.4 * PER_MM)
    ridge = (np.minimum(xx + yy, 2.5 * abs(lean)) * (values > 1)).astype(np.float32)
    tops = ((ridge == cv2.dilate(ridge, np.ones((7, 7), np.uint8))) & (ridge > _SEED))[inside]
    order = np.argsort(-ridge[inside][tops], kind="stable")[:_MOST_SEEDS]
    return places[inside][tops][order], 1j * np.exp(0.5j * np.angle(lean[inside][tops][order]))


def _follow(shade: Shade, at: complex, way: complex) -> PencilLine | None:
    fan = shade.at(at + way * _FAN[:, None] * np.linspace(-3, 3, 21))
    way *= complex(_FAN[np.sqrt(np.maximum(fan, 0)).sum(axis=1).argmax()])
    low, high = -1.0, 1.0
    for _ in range(9):
        reach = 3 + high - low
        steps = np.arange(np.floor(low - reach), high + reach)
        dark, offsets, weights = _crests(shade, at, way, steps)
        first, last = _run(dark, int(-steps[0]))
        if last - first < 2:
            return None
        run = slice(first, last + 1)
        crests = at + way * (steps + 1j * offsets)[run][weights[run] > 0]
        at, way = _fitted(at, way, steps[run], offsets[run], weights[run])
        grown, low, high = steps[last] - steps[first] - (high - low), steps[first], steps[last]
        if grown < 1.5:
            break
    # With no ridge it is a smudge or a row of letters; and one dark spot is only where it crosses a true line.
    if (weights[run] > 0).mean() < 0.5 or np.sort(dark[run])[-3] < 0.25 * dark[run].max():
        return None
    firm = int((abs(((crests - at) / way).imag) < 0.13).sum())
    return PencilLine(at + way * (low - 0.5), way, float(high - low + 1), firm)


def _crests(shade: Shade, at: complex, way: complex, steps: Reals) -> tuple[Reals, Reals, Reals]:
    """For each millimetre along a line: its shade, how far to its left the nearest crest is, and its weight."""
    import cv2

    along = (steps[:, None] + (-1 / 3, 0, 1 / 3)).reshape(-1, 1)
    strip = cv2.resize(
        shade.at(at + way * (along + 1j * _ACROSS)), (len(_ACROSS), len(steps)), interpolation=cv2.INTER_AREA
    )
    ridge = strip[:, 5:-5] - (strip[:, :-10] + strip[:, 10:]) / 2
    rows, best = np.arange(len(steps)), ridge[:, 1:-1].argmax(axis=1) + 1
    before, top, after = ridge[rows, best - 1], ridge[rows, best], ridge[rows, best + 1]
    crest = (top >= before) & (top >= after) & (top > 0.8)
    return strip[:, 9:12].max(axis=1), (best - 5 + summit(before, top, after)) / 10, crest * np.minimum(top, 5)


def _run(dark: Reals, seed: int) -> tuple[int, int]:
    """The first and last millimetre of the line. A long one may have longer gaps."""
    gains, ends = np.clip(dark / INKED - 1, -1, 0.5), []
    for side in (gains[seed::-1], gains[seed:]):
        total = np.cumsum(side)
        broken = np.maximum.accumulate(total) - total > _GAP + min(len(dark) / 30, _GAP)
        ends.append(int(total[: broken.argmax() if broken.any() else None].argmax()))
    return seed - ends[0], seed + ends[1]


def _fitted(at: complex, way: complex, steps: Reals, offsets: Reals, weights: Reals) -> tuple[complex, complex]:
    """The line through the crests, taking little notice of those that stray."""
    shift = slope = 0.0
    for spread in (0.3, 0.12, 0.1):
        trust = weights / (1 + ((offsets - shift - slope * steps) / spread) ** 2) + 1e-9
        total = trust.sum()
        middle, mean = trust @ steps / total, trust @ offsets / total
        arms = steps - middle
        slope = (trust * arms) @ offsets / (trust @ arms**2 + 0.5)
        shift = mean - slope * middle
    return complex(at + 1j * way * shift), way * cmath.rect(1, slope)
