"""The numbers of dimensions, and the letters of the chief points. Each stands by what it belongs to, and thin lines in
its way are interrupted (GOST 2.307): among so many lines a leader could not be followed."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from tmm_plans._drawing import lettering
from tmm_plans._drawing.display import Arc, Circle, Item, Parts, Pen, Stroke, Text, Words
from tmm_plans._drawing.draft import Draft, Label, shapes_of
from tmm_plans._geometry.vectors import as_xy, dot, unit
from tmm_plans._record import record


@record
class Number:
    words: Words
    height: float
    start: complex
    end: complex  # the same as `start` for a point
    bend: complex = 0j  # of an arc that touches that line in its middle: towards the centre, and 1/radius long
    shows: Parts = ()


def with_numbers(draft: Draft, numbers: Sequence[Number], gap: float) -> Draft:
    """One that would stand on a main line, an arrowhead or other lettering is left to find a place as labels do."""
    soft = shapely.STRtree(shapes_of(item for item in draft.items if _gives_way(item)))
    hard = shapes_of(item for item in draft.items if not _gives_way(item))
    hard += [
        shapely.linestrings(as_xy(np.array([number.start, number.end])))
        for number in numbers
        if number.end != number.start
    ]
    named = [label for label in draft.labels if label.to is None]  # a point keeps some room for its name
    hard += [shapely.Point(label.at.real, label.at.imag).buffer(0.9 * label.height, 2) for label in named]
    result, holes = Draft(labels=list(draft.labels)), []
    for number in numbers:
        point = number.end == number.start
        texts = list((_round_point if point else _places)(number, gap))
        outlines = shapely.buffer(shapes_of(texts), gap, quad_segs=2)
        cost = 0.15 * np.arange(len(texts)) + np.bincount(soft.query(outlines, "intersects")[0], minlength=len(texts))
        cost[shapely.STRtree(hard).query(outlines, "intersects")[0]] = math.inf
        with result.showing(*(replace(part, label=True) for part in number.shows)):
            if math.isfinite(cost[best := int(cost.argmin())]):
                result.add(texts[best])
                hard.append(outlines[best])
                holes.append(outlines[best])
            elif point:
                result.labels.append(Label(number.words, number.height, number.start, clear=0.9))
            else:
                result.labels.append(Label(number.words, number.height, number.start, number.end, turned=True))
    tree = shapely.STRtree(holes)
    for item, parts in zip(draft.items, draft.all_shows(), strict=True):
        with result.showing(*parts):
            result.add(*(_interrupted(item, tree) if _gives_way(item) else [item]))
    return result


def _gives_way(item: Item) -> bool:
    if isinstance(item, Stroke):
        return item.pen in (Pen.THIN, Pen.AXIS) and len(item.points) == 2
    return isinstance(item, Arc | Circle) and item.pen in (Pen.THIN, Pen.AXIS) and item.radius > 3


def _places(number: Number, gap: float) -> Iterator[Text]:
    """Over the middle of the line by choice, read from the bottom of the sheet or from its right."""
    span = number.end - number.start
    way = unit(span) * (1 if -math.pi / 2 + 1e-6 < cmath.phase(span) <= math.pi / 2 + 1e-6 else -1)
    left, bottom, right, top = lettering.extent(number.words, number.height)
    play = max(abs(span) - (right - left), 0) / 2
    rise = dot(number.bend, 1j * way) * (right - left + 2 * gap) ** 2 / 8
    over, under = gap + max(rise, 0) - bottom, min(rise, 0) - gap - top
    for lift, extra in ((over + 0.35, 0), (over + 0.9, 0), (under - 0.9, 1)):
        for share in (0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8)[: 7 - 4 * extra]:
            at = (number.start + number.end) / 2 + way * complex(share * play - (left + right) / 2, lift)
            yield Text(number.words, at, number.height, cmath.phase(way))


def _round_point(number: Number, gap: float) -> Iterator[Text]:
    """Aslant by choice, since the points are on a level line with upright ones through them."""
    left, bottom, right, top = lettering.extent(number.words, number.height)
    middle, half = complex(left + right, bottom + top) / 2, complex(right - left, top - bottom) / 2
    for ring in (0.6, 1.4, 2.4):
        for way in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j, 1j, -1j):
            out = complex(way.real * half.real, way.imag * half.imag) + unit(way) * (gap + ring + 0.4)
            yield Text(number.words, number.start + out - middle, number.height)


def _interrupted(item: Item, holes: Any) -> list[Item]:
    met = np.unique(holes.query(shapes_of([item]), "intersects")[1])
    if not len(met):
        return [item]
    area = shapely.union_all(holes.geometries[met])
    if isinstance(item, Stroke):
        pieces = shapely.get_parts(shapely.difference(shapely.linestrings(as_xy(np.array(item.points))), area))
        ends = (shapely.get_coordinates(piece) @ [1, 1j] for piece in pieces if piece.length > 0.5)
        return [replace(item, points=(complex(each[0]), complex(each[-1]))) for each in ends]
    assert isinstance(item, Arc | Circle)
    start, end = (item.start, item.end) if isinstance(item, Arc) else (0, math.tau)
    angles = np.linspace(start, end, 2 + int(4 * item.radius * (end - start)))
    free = ~shapely.intersects_xy(area, as_xy(item.centre + item.radius * np.exp(1j * angles)))
    runs = np.flatnonzero(np.diff(np.concatenate([[0], free, [0]]))).reshape(-1, 2)
    return [
        Arc(item.centre, item.radius, float(angles[a]), float(angles[b - 1]), item.pen) for a, b in runs if b > a + 1
    ]
