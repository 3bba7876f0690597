"""Draws a dimension (GOST 2.307) with its extension lines, where least is in its way."""

from __future__ import annotations

import cmath
from dataclasses import field
from typing import Any

import numpy as np
import shapely

from tmm_plans._drawing.arrows import arc_arrow, dimension, head
from tmm_plans._drawing.display import Pen, Stroke, Words, words
from tmm_plans._drawing.draft import Draft, Label, Segment, arc_points, shapes_of
from tmm_plans._drawing.lettering import width
from tmm_plans._drawing.symbols import PIN
from tmm_plans._geometry.vectors import Reals, Vectors, as_xy, dot, unit
from tmm_plans._record import record

from ..posed import Posed
from .found import Angle, Length

_OVERRUN = 1.5  # of an extension line past the dimension line
_FURTHEST = 27.0  # from what is measured
_NOTHING = 0.3  # mm: a smaller dimension has no room for its heads, and only its name is written
_STEEP = 0.72  # the sine of a line's slope
_LETTER_ROOM = 4.5  # round a named point


@record
class Dimensioner:
    draft: Draft
    posed: Posed
    height: float
    lettered: tuple[complex, ...]  # the points that need room for their letters
    _reserved: Draft = field(default_factory=Draft)  # where the names of earlier dimensions are likely to stand

    def length(self, measure: Length, name: Words) -> None:
        start, end = (self._place(measure.link, point) for point in (measure.start, measure.end))
        way = self._way(measure.link, measure.way)
        ends = [(start, start), self._rail(measure) or (end, end)]
        # In these coordinates the dimension line is level, and its extension lines are upright.
        xs = [float(dot(way, one[0])) for one in ends]
        spans = [sorted(float(dot(1j * way, point)) for point in one) for one in ends]
        if abs(xs[1] - xs[0]) < _NOTHING:
            self._nothing(name, ends[1] if measure.guide else (end, end), measure.size == 0)
            return
        levels = np.arange(min(map(min, spans)) - _FURTHEST, max(map(max, spans)) + _FURTHEST, 1.5)
        feet = [np.clip(levels, low, high) for low, high in spans]
        lines = np.stack([(x + 1j * levels) * way for x in xs], axis=1)
        roots = np.stack([(x + 1j * foot) * way for x, foot in zip(xs, feet, strict=True)], axis=1)
        outwards = 1j * way * np.where(levels >= (feet[0] + feet[1]) / 2, 1, -1)
        # On a screen, small letters read badly on their sides.
        turned = abs(way.imag) < _STEEP and abs(xs[1] - xs[0]) > width(name, self.height) + 2
        names = self._name_places(lines.mean(axis=1), outwards, name, way if turned else 1)
        best = int(self._costs(lines, roots, names).argmin())
        self._reserved.line(*names[best])
        for root, tip in zip(roots[best], lines[best], strict=True):
            if abs(tip - root) > PIN:
                self.draft.line(root + PIN * unit(tip - root), tip + _OVERRUN * unit(tip - root))
        first, second = map(complex, lines[best])
        self._arrows(first, second)
        side = complex(outwards[best])
        self.draft.labels.append(Label(name, self.height, first, second, side=side, along=0.5, turned=turned))

    def angle(self, measure: Angle, name: Words) -> None:
        vertex, start = self._place(measure.link, measure.vertex), cmath.phase(self._way(measure.link, measure.start))
        end = start + measure.sweep
        if abs(measure.sweep) < 0.01:
            self._nothing(name, (vertex, vertex), measure.sweep == 0)
            return
        radii = np.arange(9.0, 40.0, 2.0)
        arcs = [arc_points(vertex, radius, start, end, 6) for radius in radii]
        beside = [arc_points(vertex, radius + self.height, start, end, 6)[2:5] for radius in radii]
        costs = np.add(self.draft.clutter(arcs, 2), self.draft.clutter(beside, 2.5)) + 0.02 * radii
        costs[radii * abs(measure.sweep) < 9] += 1.5  # too short for its arrowheads
        radius = float(radii[costs.argmin()])
        for side in (cmath.rect(1, start), cmath.rect(1, end)):
            self.draft.line(vertex + PIN * side, vertex + (radius + _OVERRUN) * side)
        self.draft.add(*arc_arrow(vertex, radius, start, end, Pen.THIN, both=True))
        _, first, _, second, _ = arc_points(vertex, radius, start, end, 4)
        middle = cmath.rect(1, (start + end) / 2)
        bulge = vertex + radius * middle - (first + second) / 2
        self.draft.labels.append(Label(name, self.height, first + bulge, second + bulge, side=middle, along=0.5))

    def _name_places(self, middles: Vectors, outwards: Vectors, name: Words, along: complex) -> Vectors:
        """The name's middle line, beside the middle of each dimension line."""
        half = along * width(name, self.height) / 2
        aside = abs(dot(outwards, half)) + abs(dot(outwards, 1j * along)) * self.height / 2 + 1.2
        return np.asarray((middles + outwards * aside)[:, None] + np.array([-half, half]))

    def _costs(self, lines: Vectors, roots: Vectors, names: Vectors) -> Reals:
        """Of each place for the dimension line: what it and its name would lie on, and how far out it stands."""
        reach = abs(lines - roots)
        leads = [
            np.stack([root + (tip - root) * np.minimum(1, 5 / (far + 1e-9)), tip], axis=1)
            for root, tip, far in zip(roots.T, lines.T, reach.T, strict=True)
        ]
        drawn = self.draft.shapes()
        links = shapes_of(item for item in self.draft.items if isinstance(item, Stroke) and item.pen is Pen.MAIN)
        crowding = 2 * (_covered(lines, drawn, 3.2) + _covered(lines, drawn, 1.2))
        crowding += 2 * _covered(names, drawn, self.height / 2 + 0.6)
        for lead, far in zip(leads, reach.T, strict=True):  # an extension line may share another's way, not a link's
            crowding += 0.7 * _covered(lead, drawn, 0.8) * np.minimum(far / 12, 1)
            crowding += _covered(lead, links, 1.3) * far / 14
        for segments, room in ((lines, 4.5), (names, self.height + 2), *((lead, 3) for lead in leads)):
            if self._reserved.items:
                taken = shapely.geometrycollections(self._reserved.shapes())
                crowding += 0.8 * shapely.dwithin(shapely.linestrings(as_xy(segments)), taken, room)
        if self.lettered:
            points = shapely.multipoints(as_xy(np.array(self.lettered)))
            near = shapely.distance(shapely.linestrings(as_xy(lines)), points)
            crowding += 0.3 * np.maximum(_LETTER_ROOM + 2 - near, 0)
        corners = self.draft.corners()
        beyond = sum(
            np.maximum(part(names).max(axis=1) - part(corners).max(), 0)
            + np.maximum(part(corners).min() - part(names).min(axis=1), 0)
            for part in (np.real, np.imag)
        )
        return np.asarray(crowding + 0.022 * reach.sum(axis=1) + 0.015 * beyond)

    def _arrows(self, start: complex, end: complex) -> None:
        way = complex(unit(end - start))
        if 5.5 < abs(end - start) <= 8:  # smaller heads inside take less room than the usual ones outside
            heads = head(start, -way, 2.3, Pen.THIN), head(end, way, 2.3, Pen.THIN)
            self.draft.add(Stroke((start + way, end - way), Pen.THIN), *heads)
        else:
            self.draft.add(*dimension(start, end))

    def _nothing(self, name: Words, owner: Segment, zero: bool) -> None:
        at = (owner[0] + 3 * owner[1]) / 4
        self.draft.labels.append(Label(words(name, " = 0" if zero else ""), self.height, at, at, leader=True))

    def _rail(self, measure: Length) -> Segment | None:
        """The drawn part of the line to which a distance is measured."""
        shape = self.posed.skeleton.shapes[measure.link]
        blocks = [(block.centre, block.centre) for block in shape.blocks if block.pair == measure.guide]
        local = [shape.rails[measure.guide]] if measure.guide in shape.rails else blocks
        return self.posed.segments(measure.link, local)[0] if local else None

    def _place(self, link: str, point: complex) -> complex:
        return self.posed.place(link, point / self.posed.skeleton.mu)

    def _way(self, link: str, way: complex) -> complex:
        return self.posed.place(link, way) - self.posed.place(link, 0j)


def _covered(segments: Vectors, shapes: Any, room: float) -> Reals:
    """The share of each segment that has one of the shapes within `room`."""
    probes = segments[:, :1] + np.diff(segments) * np.linspace(0, 1, 15)
    near = np.zeros(probes.size)
    near[shapely.STRtree(shapes).query(shapely.points(as_xy(probes.ravel())), "dwithin", room)[0]] = 1
    return np.asarray(near.reshape(probes.shape).mean(axis=1))
