"""The places where a label might stand, each with a cost: beside its owner, or on the shelf of a leader."""

from __future__ import annotations

import cmath
import math
from functools import lru_cache

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, dot, unit
from .._record import record
from . import lettering
from .display import Words
from .draft import Label

CLEAR = 0.75  # from lettering to the middle of a line: half a main line, and a gap that the eye can see

# A label's outline is its ink's tangents in these directions. Two of them follow the slant of the letters.
_NORMALS = np.exp(1j * np.radians([0, 45, 90, 135, 165, 180, 225, 270, 315, 345]))
_NEXT = np.roll(_NORMALS, -1)
_RINGS = np.array([0.25, 1.5, 3.0])
_GAPS = np.array([0.55, 1.8])
_LEADER_WAYS = np.exp(1j * np.radians([base + step for base in range(0, 360, 90) for step in (20, 35, 50, 68)]))


@record
class Places:
    at: Vectors  # the left end of the baseline
    cost: Reals
    outline: Vectors  # about `at`
    angle: float = 0.0
    leaders: Vectors | None = None  # for each place: the point led to, the knee, and the shelf's far end


def beside(label: Label) -> Places:
    angle = _reading_angle(label.to - label.at) if label.turned and label.to is not None else 0.0
    outline = _outline(label.words, label.height) * cmath.rect(1, angle)
    if label.to is None:
        at, cost = _round_point(label, outline, label.at, max(label.clear, label.beyond))
        return Places(at, cost, outline)
    at, cost = _along_line(label, outline, label.to)
    if abs(label.to - label.at) < 12 and not label.turned:  # too short to have room at its side, perhaps
        more_at, more_cost = _round_point(label, outline, label.to, 0.6)
        at, cost = np.append(at, more_at), np.append(cost, more_cost + 2.5)
    return Places(at, cost, outline, angle)


def on_leaders(label: Label, lengths: Reals, attempt: int) -> Places:
    """Each further attempt looks in slightly different directions."""
    left, bottom, right, top = lettering.extent(label.words, label.height)
    low, start, end = bottom - 0.9, left - 0.9, right + 0.9
    shares = np.array([0.0] if label.to is None else [0.5, 0.3, 0.7])
    ways = _LEADER_WAYS * cmath.rect(1, math.radians((0, 8, -8, 4, -4, 12, -12)[attempt % 7]))
    span = 0j if label.to is None else label.to - label.at
    share, way, length = (grid.ravel() for grid in np.meshgrid(shares, ways, lengths))
    owner = label.at + span * share
    knee = owner + way * (length + label.clear)
    rightwards = way.real > 0
    at = knee - np.where(rightwards, start, end) - 1j * low
    shelf = knee + np.where(rightwards, 1, -1) * (end - start)
    # A leader should leave its line squarely enough to be seen to end on it.
    cost = (
        0.25 * length
        + 5 * abs(dot(way, unit(span))) ** 4
        + 1.5 * abs(share - shares[0])
        - 0.5 * dot(way, unit(label.side))
    )
    box = np.array([start, end, end, start]) + 1j * np.array([low - 0.6, low - 0.6, top + 0.9, top + 0.9])
    box += 0.5 * np.array([-1, 1, 1, -1])
    return Places(at, cost, box, 0.0, np.stack([owner + way * label.clear, knee, shelf], axis=1))


def confusion(label: Label, places: Places, points: Vectors, lines: Vectors) -> Reals:
    """The cost of standing as near to another point as to its own, or to another line."""
    low = complex(places.outline.real.min(), places.outline.imag.min())
    high = complex(places.outline.real.max(), places.outline.imag.max())
    centres, half = (places.at + (low + high) / 2)[:, None], (high - low) / 2
    if label.to is None:
        apart = centres - np.append(label.at, points[abs(points - label.at) > 0.01])
        # Half by the nearest edge and half by the middle, which is about how the eye assigns a label.
        edge = np.hypot(np.maximum(abs(apart.real) - half.real, 0), np.maximum(abs(apart.imag) - half.imag, 0))
        distance = (edge + abs(apart)) / 2
    else:
        others = lines[(abs(lines[:, 0] - label.at) > 0.01) | (abs(lines[:, 1] - label.to) > 0.01)]
        starts, spans = np.append(label.at, others[:, 0]), np.append(label.to - label.at, others[:, 1] - others[:, 0])
        share = np.clip(dot(centres - starts, spans) / (abs(spans) ** 2 + 1e-12), 0, 1)
        distance = abs(centres - starts - spans * share)
    if distance.shape[1] == 1:
        return np.zeros(len(centres))
    lead = distance[:, 1:].min(axis=1) - distance[:, 0]
    return np.asarray(np.clip(1.5 - lead, 0, 1.5) * 2 + np.clip(-lead, 0, 2) * 6)


def _round_point(label: Label, outline: Vectors, point: complex, clear: float) -> tuple[Vectors, Reals]:
    """The point lies on the label's outline, grown by a ring's width."""
    grown = outline + _corners(np.ones(len(_NORMALS))) * (clear + label.room + _RINGS[:, None])
    following = np.roll(grown, -1, axis=1)
    long = abs(np.roll(outline, -1) - outline) > 4
    thirds = [(grown + (following - grown) * share)[:, long] for share in (0.25, 0.75)]
    touch = np.concatenate([grown, (grown + following) / 2, *thirds], axis=1)
    way = unit(outline.mean() - touch)
    astray = (3.0 if label.insists else 0.9) * (1 - dot(way, unit(label.side)))
    cost = 1.1 * _RINGS[:, None] + astray + 0.25 * (1 - way.imag)
    return (point - touch).ravel(), cost.ravel()


def _along_line(label: Label, outline: Vectors, end: complex) -> tuple[Vectors, Reals]:
    span = end - label.at
    along = unit(span) or 1
    shares = np.linspace(0.12, 0.92, int(np.clip(abs(span) / 3.5, 3, 13)))
    lengthwise = dot(along, outline)
    places, costs = [], []
    for normal in (1j * along, -1j * along):
        shift = -along * (lengthwise.min() + lengthwise.max()) / 2 - normal * dot(normal, outline).min()
        places.append(label.at + span * shares + shift + normal * (label.room + _GAPS[:, None]))
        side = 0.7 * dot(normal, unit(label.side)) + 0.2 * normal.imag
        costs.append(1.1 * _GAPS[:, None] + 2.5 * abs(shares - label.along) + 0.5 - side)
    return np.ravel(places), np.ravel(costs)


@lru_cache(maxsize=4096)
def _outline(words: Words, height: float) -> Vectors:
    ink = np.array(lettering.hull(words, height))
    return _corners(dot(_NORMALS[:, None], ink).max(axis=1) + CLEAR)


def _corners(support: Reals) -> Vectors:
    """Where each tangent, at its distance from the origin, meets the next."""
    return np.asarray(1j * (np.roll(support, -1) * _NORMALS - support * _NEXT) / cross(_NORMALS, _NEXT))


def _reading_angle(span: complex) -> float:
    """Lettering along a line reads from the bottom of the sheet or from its right."""
    return math.pi / 2 - (math.pi / 2 + 1e-6 - cmath.phase(span)) % math.pi
