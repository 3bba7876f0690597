"""Leads labels round their moving points through a whole film, smoothly, and clear of lines and of each other.

The best place in each frame alone would make a label jump. Here its way through all the frames is one shortest path
among places round its point, on which a step costs more the longer it is.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import Parts, Text, Words
from tmm_plans._geometry.vectors import Reals, Vectors, dot
from tmm_plans._record import record

_WAYS = np.exp(2j * np.pi * np.arange(24) / 24)
_RINGS = np.array([0.0, 0.45, 0.9, 1.4])  # further from the point, in heights of the lettering
_GAP = 0.2  # that a label keeps from all else, in the same unit
_LONGEST_STEP = 0.75  # from frame to frame, in the same unit
# Costs in one frame, against 1 for standing right on a line:
_ON_LABEL = 12.0
_OFF_PAPER = 30.0
_AWAY = 0.4  # for each height of lettering
_ASTRAY = 0.5  # for being that much nearer to another point
_STEP = 1.2  # for the square of a step
_ROUNDS = 3
_ILLEGIBLE = 0.2  # the share of frames in which a label that can be spared may lie on others, or on lines


@record
class Tag:
    words: Words
    height: float
    anchors: Vectors  # its point in each frame
    clear: float  # the radius of the symbol there
    shows: Parts = ()
    still: bool = False
    spare: bool = False  # better left out than often illegible
    of_line: bool = False

    @property
    def box(self) -> tuple[complex, complex]:
        """The middle of the ink from the start of the baseline, and half its size."""
        left, bottom, right, top = lettering.extent(self.words, self.height)
        return complex(left + right, bottom + top) / 2, complex(right - left, top - bottom) / 2


@record
class Track:
    tag: Tag
    offsets: Vectors  # of the label's middle from its point, in each frame

    def text(self, anchor: complex, time: float) -> Text:
        """`time` is in frames, and need not be whole."""
        before, after = self.offsets.take([int(time), int(time) + 1], mode="wrap")
        offset = complex(before + (after - before) * (time % 1))
        return Text(self.tag.words, anchor + offset - self.tag.box[0], self.tag.height)


def lead_labels(tags: Sequence[Tag], lines: Vectors, room: tuple[complex, complex]) -> dict[int, Track]:
    """By the index of the tag. `lines` is shaped (frames, lines, 2), and `room` is the corners to stay within."""
    places = [_places(tag) for tag in tags]
    costs = [_own_costs(tag, own, tags, lines, room) for tag, own in zip(tags, places, strict=True)]
    tracks: dict[int, Track] = {}
    wanted = sorted(range(len(tags)), key=lambda index: (tags[index].spare, not tags[index].still))
    for turn in range(_ROUNDS):
        for index in list(wanted):
            tag, others = tags[index], [track for other, track in tracks.items() if other != index]
            total = costs[index] + _ON_LABEL * _covering(tag, places[index][None], others, _GAP * tag.height)
            tracks[index] = Track(tag, _way(tag, places[index], total))
            if tag.spare and turn < _ROUNDS - 1 and _illegible(tracks[index], others, lines) > _ILLEGIBLE:
                wanted.remove(index)
                del tracks[index]
    return dict(sorted(tracks.items()))


def _illegible(track: Track, others: Sequence[Track], lines: Vectors) -> float:
    tag, offsets = track.tag, track.offsets[:, None]
    crossed = _crossing(_squared(tag.anchors[:, None] + offsets, tag.box[1]), _squared(lines, tag.box[1])) > 0.8
    return float(np.mean(crossed | (_covering(tag, offsets, others, 0) > 0.1)))


def _places(tag: Tag) -> Vectors:
    """Offsets at which the label's box, with its corners rounded, just clears the symbol; and rings beyond."""
    half = tag.box[1] + (tag.clear + _GAP * tag.height) * (1 + 1j)
    rim = _WAYS / (_WAYS.real**4 + _WAYS.imag**4) ** 0.25
    return np.asarray(rim.real * half.real + 1j * rim.imag * half.imag + _WAYS * _RINGS[:, None] * tag.height).ravel()


def _own_costs(tag: Tag, places: Vectors, tags: Sequence[Tag], lines: Vectors, room: tuple[complex, complex]) -> Reals:
    """Of each place in each frame, whatever the other labels do."""
    half, middles = tag.box[1], tag.anchors[:, None] + places
    reach = half + (_GAP * tag.height + 0.4) * (1 + 1j)
    costs = _crossing(_squared(middles, reach), _squared(lines, reach))
    low, high = room[0] + half - middles, middles + half - room[1]
    costs += _OFF_PAPER * np.maximum(np.max([low.real, low.imag, high.real, high.imag], axis=0), 0)
    points = np.array([other.anchors for other in tags if not other.of_line]).T
    nearest = _outside(points[:, None] - middles[..., None], half).min(axis=2)
    costs += _ASTRAY * np.maximum(_outside(places, half) - nearest, 0) / tag.height
    return np.asarray(costs + _AWAY * np.repeat(_RINGS, len(_WAYS)) - 0.02 * places.imag / abs(places))


def _squared(points: Vectors, half: complex) -> Vectors:
    """In coordinates in which a box of this half size is a unit square. Single precision halves the time."""
    return np.asarray(points.real / half.real + 1j * points.imag / half.imag, np.complex64)


def _crossing(middles: Vectors, lines: Vectors) -> Reals:
    """How deep lines cut into unit squares: 1 for each that passes near the middle."""
    starts, spans = lines[:, None, :, 0], (lines[..., 1] - lines[..., 0])[:, None]
    apart = middles[..., None] - starts
    apart -= spans * np.clip(dot(apart, spans) / (abs(spans) ** 2 + 1e-9), 0, 1)
    distance = np.maximum(abs(apart.real), abs(apart.imag))
    return np.asarray(np.sqrt(np.clip(2.5 * (1 - distance), 0, 1).sum(axis=2)), float)


def _outside(apart: Vectors, half: complex) -> Reals:
    return np.asarray(np.hypot(np.maximum(abs(apart.real) - half.real, 0), np.maximum(abs(apart.imag) - half.imag, 0)))


def _covering(tag: Tag, offsets: Vectors, others: Sequence[Track], gap: float) -> Reals:
    """How deep the label lies on others, in its heights, at each of its offsets in each frame."""
    middles = tag.anchors[:, None] + offsets
    depth = np.zeros(middles.shape)
    for other in others:
        apart, both = middles - (other.tag.anchors + other.offsets)[:, None], tag.box[1] + other.tag.box[1]
        across, up = both.real + 2 * gap - abs(apart.real), both.imag + gap - abs(apart.imag)
        depth += np.clip(np.minimum(across, up) / tag.height, 0, 0.6)
    return depth


def _way(tag: Tag, places: Vectors, costs: Reals) -> Vectors:
    """The cheapest closed way through the frames, with its corners eased."""
    if tag.still:
        return np.full(len(costs), places[costs.sum(axis=0).argmin()])
    lengths = abs(places[:, None] - places) / tag.height
    neighbours = abs(np.diff(places[: len(_WAYS)])).max() / tag.height  # a long label must still get round its point
    steps = np.where(lengths <= max(_LONGEST_STEP, 1.01 * neighbours), _STEP * lengths**2, np.inf)
    # The way is closed at a place that is good both for the frames before the first and for those after it.
    quarter = len(costs) // 4
    seam = _cheapest(np.roll(costs, quarter, axis=0)[: 2 * quarter], steps)[quarter]
    pinned = np.where(np.arange(len(places)) == seam, 0, np.inf)
    way = places[_cheapest(np.vstack([pinned, costs[1:], pinned]), steps)[:-1]]
    return np.asarray((np.roll(way, 1) + 2 * way + np.roll(way, -1)) / 4)


def _cheapest(costs: Reals, steps: Reals) -> list[int]:
    """Viterbi's algorithm: a place for each frame."""
    totals = [costs[0]]
    for row in costs[1:]:
        totals.append(row + (steps + totals[-1]).min(axis=1))
    way = [int(totals.pop().argmin())]
    for total in reversed(totals):
        way.append(int((total + steps[way[-1]]).argmin()))
    return way[::-1]
