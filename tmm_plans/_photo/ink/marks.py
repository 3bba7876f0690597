"""What shows a point on a line where no long line crosses it: a dot, a ring, a tick, an arrowhead or the line's end."""

from __future__ import annotations

from functools import cache
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..._geometry.vectors import Reals
from ..._record import record
from .shade import Shade, summit
from .strokes import INKED, PencilLine

Kind = Literal["dot", "arrow", "end"]

_STEP = 0.2
_PAST = 8.0  # millimetres looked at beyond each end
_ASIDE = np.arange(9) * _STEP
_HEED = np.array([0.3, 0.5, 0.8, 1, 1, 1, 1, 0.8, 0.6])  # the pressure of the hand varies most in the line's core
_BLUR = 0.28
# The round point of the pencil and the blur of the lens carry the shade this far past where the hand stopped.
_SPILL: dict[Kind, float] = {"dot": 0, "arrow": 0.85, "end": 0.65}
_SPANS: dict[Kind, tuple[float, float]] = {"dot": (-2.2, 2.2), "arrow": (-5.6, 1.4)}


@record
class PencilMark:
    kind: Kind  # a ring and a tick count as dots
    at: complex
    way: complex  # of its line; for an arrowhead or an end, the way that it points
    clarity: float  # from 0 to 1


def marks_on(shade: Shade, stroke: PencilLine) -> list[PencilMark]:
    along = np.arange(-_PAST, stroke.length + _PAST, _STEP)
    across = np.r_[-_ASIDE[:0:-1], _ASIDE]
    strip = shade.at(stroke.start + stroke.way * (along[:, None] + 1j * across))
    own = abs(along - stroke.length / 2) < stroke.length / 2 + 1.2
    core = strip[:, 7:10].mean(axis=1)
    usual = max(float(np.median(core[own])), INKED)
    found: list[tuple[float, PencilMark]] = []
    for sense in (1, -1):
        kinds: dict[Kind, tuple[Reals, Reals]] = {"end": _ends(core[::sense], usual)}
        kinds["arrow"] = _likeness("arrow", strip[::sense], usual)
        if sense > 0:
            kinds["dot"] = _likeness("dot", strip, usual)
        for kind, (fit, clarity) in kinds.items():
            highest = sliding_window_view(np.pad(fit, 4), 9).max(axis=1)
            for row in np.flatnonzero((fit == highest) & (fit > 0) & (clarity > 0.3) & own[::sense]):
                step = along[::sense][row] + sense * (_STEP * summit(*fit[row - 1 : row + 2]) - _SPILL[kind])
                at = stroke.start + stroke.way * step
                found.append((fit[row], PencilMark(kind, complex(at), stroke.way * sense, float(clarity[row]))))
    kept = [mark for _, mark in found if mark.kind == "end"]
    shapes: list[PencilMark] = []
    for _, mark in sorted(found, key=lambda one: -one[0]):
        if mark.kind != "end" and not any(_explains(better, mark) for better in shapes):
            shapes.append(mark)
    return kept + shapes


def _explains(better: PencilMark, other: PencilMark) -> bool:
    """Whether the other is only a poorer reading of the same ink. An arrowhead's ink lies behind its tip."""
    one, two = (mark.at - 2 * mark.way if mark.kind == "arrow" else mark.at for mark in (better, other))
    return abs(one - two) < (1.2 if better.kind != other.kind else 3 if better.kind == "arrow" else 1)


def _ends(core: Reals, usual: float) -> tuple[Reals, Reals]:
    """Where the line stops, or a bold one goes on as a thin one: how steeply at each step, and how clearly."""
    behind, ahead = _mean(core, -4, -0.6), _mean(core, 0.6, 2.4)
    # An arrowhead fades towards its tip, so the end is where the last of the shade goes.
    rest = np.sqrt(np.maximum(np.minimum(core, usual), 0) + 1)
    steep = _mean(rest, -0.4, -0.2) - _mean(rest, 0.2, 0.4)
    drop = np.minimum(behind, _mean(core, -1.4, -0.4)) - np.maximum(ahead, 0)
    return steep, np.clip(drop / (np.maximum(np.minimum(behind, 1.3 * usual), 0) + 1), 0, 1)


def _likeness(kind: Kind, strip: Reals, usual: float) -> tuple[Reals, Reals]:
    """At each step, how well the best of the patterns fits; and the same as a correlation.

    Each side of the line is compared on its own, because letters and neighbouring lines lie on one side only.
    """
    patterns = _patterns(kind)
    count, before = patterns.shape[-1], round(-_SPANS[kind][0] / _STEP)
    fits, shares = [], []
    for side in (strip[:, 8:], strip[:, 8::-1]):
        padded = np.pad(side * _HEED, ((before, count - 1 - before), (0, 0))).astype(np.float32)
        windows = sliding_window_view(padded, count, axis=0)
        windows = (windows - windows.mean(axis=-1, keepdims=True)).reshape(len(side), -1)
        fits.append(windows @ patterns.reshape(len(patterns), -1).T)
        shares.append(fits[-1] / np.sqrt((windows**2).sum(axis=1, keepdims=True) + 100 + 0.5 * usual**2))
    fit, share = (0.7 * np.minimum(*each) + 0.3 * np.maximum(*each) for each in (fits, shares))
    return (fit * np.maximum(share, 0)).max(axis=1), share.max(axis=1)


@cache
def _patterns(kind: Kind) -> Reals:
    """One side of each shape of the mark on a line, less what a bare line has too; each of unit size."""
    import cv2

    fine = 4
    x, y = np.meshgrid(np.arange(-8 * 5 * fine, 8 * 5 * fine + 1), np.arange(-15 * fine, 15 * fine + 1))
    x, y = x * _STEP / fine, abs(y) * _STEP / fine
    radius, line = np.hypot(x, y), y < 0.2
    if kind == "dot":
        spots = [radius < 0.5, radius < 0.75, abs(radius - 0.7) < 0.15, abs(radius - 0.95) < 0.15]
        spots.append((abs(x) < 0.17) & (y < 1.3))
        shapes = [spot | shaft for spot in spots for shaft in (line, line & (x < 0), line & (x > 0))]
        shapes.append(spots[3] | (line & (radius > 0.95)))
    else:
        shapes = []
        for length in (2, 2.7, 3.5, 4.5):
            for spread in (0.15, 0.23, 0.33):
                inside, off = (x < 0.1) & (x > -length), y + spread * x
                heads = inside & (off < 0.17), inside & (abs(off) < 0.17)
                shapes += [head | shaft for head in heads for shaft in (line, line & (x < 0))]
    first, last = (round((8 + end) / _STEP) for end in _SPANS[kind])
    blurred = np.array([cv2.GaussianBlur(shape.astype(np.float32), (0, 0), _BLUR / _STEP * fine) for shape in shapes])
    patterns = blurred[:, 15 * fine :: fine, ::fine][:, : len(_ASIDE), first : last + 1] * _HEED[:, None]
    patterns -= patterns.mean(axis=-1, keepdims=True)
    return np.asarray(patterns / np.sqrt((patterns**2).sum(axis=(1, 2), keepdims=True)), np.float32)


def _mean(values: Reals, start: float, end: float) -> Reals:
    """At each step, the mean from `start` to `end` millimetres further on."""
    first, last, pad = round(start / _STEP), round(end / _STEP), round(_PAST / _STEP)
    total = np.cumsum(np.pad(values, pad), dtype=float)
    rows = np.arange(len(values)) + pad
    return np.asarray((total[rows + last] - total[rows + first - 1]) / (last - first + 1))
