"""Finds the lines, circles and arrowheads that a program meant, in the outlines that it printed.

A printer's driver knows no circles and no dashes: it gives chords, short pieces, triangles and thin filled shapes.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise

import shapely

from ...._geometry.vectors import cross, unit
from .boxes import Box, Nearby
from .model import DOT, HEAD, Ink, InkLine, Round, circle_through, finite

_SAME = 0.02  # mm between points that are one
_GRAIN = 0.1  # mm: drivers round to the dots of a 300 dpi printer
_THICKEST = 1.5  # mm, of a line that is printed as a filled shape
_WIDEST_GAP = 4.0  # mm between dashes
_MOST_SIDES = 200  # of a filled shape that may be a line; more make a letter or a picture
_SMALL = 1.3  # mm, the radius of the largest dot that is not round
_STEPS = 4  # chords to a Bézier curve


@dataclass
class Outline:
    """One stroke of the pen, in millimetres."""

    points: list[complex]
    curved: set[int] = field(default_factory=set)  # the sides, by their first points, that are chords of a curve

    def curve_to(self, first: complex, second: complex, end: complex) -> None:
        start = self.points[-1]
        chord = InkLine(start, end)
        if max(chord.distance(first), chord.distance(second)) <= 0.01 * chord.length:
            self.points.append(end)
            return
        for t in (step / _STEPS for step in range(1, _STEPS + 1)):
            self.curved.add(len(self.points) - 1)
            self.points.append((1 - t) ** 3 * start + 3 * t * (1 - t) * ((1 - t) * first + t * second) + t**3 * end)

    def close(self) -> None:
        if not self.closed:
            self.points.append(self.points[0])

    @property
    def closed(self) -> bool:
        return abs(self.points[0] - self.points[-1]) < _SAME


@dataclass
class Painted:
    """Outlines that were painted at one go."""

    outlines: list[Outline]
    stroked: bool
    filled: bool


def add_painted(ink: Ink, shapes: Sequence[Painted]) -> None:
    """The shapes are in the order of painting, in which the pieces of one thing follow one another."""
    strokes, fills = list[Outline](), list[list[list[complex]]]()
    scanned = []
    for shape in shapes:
        outlines = [each for each in shape.outlines if len(each.points) > 1 and finite(each.points)]
        if _is_scanned(outlines):
            hull = shapely.multipoints([(p.real, p.imag) for each in outlines for p in each.points]).convex_hull
            scanned.append(Box.round(_corners(hull)))
            if circle := _circle(_corners(hull)):
                ink.add_round(circle.centre, circle.radius)
            continue
        if shape.stroked:
            strokes += outlines
        if shape.filled:
            fills.append([each.points for each in outlines if len(each.points) > 2])
    for contours in _welded(fills):
        _add_filled(ink, contours)
    _add_strokes(ink, strokes, Nearby(scanned, lambda box: box))


def _is_scanned(outlines: Sequence[Outline]) -> bool:
    """KOMPAS fills a shape with hairlines, row by row, and then draws its edge."""
    if len(outlines) < 4 or any(len(each.points) > 3 for each in outlines):
        return False
    for across in (1, 1j):
        if all(abs(((each.points[1] - each.points[0]) / across).imag) < _SAME for each in outlines):
            rows = sorted({round((each.points[0] / across).imag, 3) for each in outlines})
            return len(rows) > 2 and (rows[-1] - rows[0]) / (len(rows) - 1) < 2 * _GRAIN
    return False


def _corners(shape: shapely.Geometry) -> list[complex]:
    return [complex(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def _circle(points: Sequence[complex]) -> Round | None:
    """A few corners make a dot, but not a large circle: that is a polygon."""
    circle = circle_through(points) if points else None
    return circle if circle and (circle.radius <= DOT or len(points) > 10) else None


def _welded(fills: Sequence[list[list[complex]]]) -> Iterator[list[list[complex]]]:
    """The contours of each filled shape. Triangles that share their sides are one shape."""
    meshes: list[list[list[complex]]] = []
    for contours in fills:
        others = []
        for contour in contours:
            corners = list(dict.fromkeys(contour))
            if len(corners) != 3:
                others.append(contour)
            elif meshes and len(meshes[-1]) < _MOST_SIDES and any(len({*corners, *t}) == 4 for t in meshes[-1][-4:]):
                meshes[-1].append(corners)
            else:
                meshes.append([corners])
        yield others
    for mesh in meshes:
        if len(mesh) == 1:
            yield mesh
            continue
        triangles = shapely.polygons([[(corner.real, corner.imag) for corner in each] for each in mesh])
        whole = shapely.union_all(shapely.make_valid(triangles)).simplify(_SAME / 2)
        yield [_corners(ring) for ring in shapely.get_rings(shapely.get_parts(whole))]


def _add_filled(ink: Ink, contours: Sequence[list[complex]]) -> None:
    edges: list[list[InkLine]] = []
    for contour in contours:
        corners = [point for point, after in pairwise([*contour, contour[0]]) if abs(point - after) > _SAME / 2]
        sides = [InkLine(*ends) for ends in pairwise([*corners, *corners[:1]])]
        if len(corners) < 3 or len(corners) > _MOST_SIDES:
            continue
        if circle := _circle(corners) or _small_square(corners):
            ink.add_round(circle.centre, circle.radius)
        elif len(corners) <= 4 and not _middle_lines(sides):
            ink.add_solid(corners)
        else:
            edges.append(sides)
            if len(corners) == 7:  # a whole arrow as one polygon
                for index, tip in enumerate(corners):
                    ink.add_solid([corners[index - 2], corners[index - 1], tip])
    # The outline of a closed line is two contours, one inside the other.
    for sides in [[*edges[0], *edges[1]]] if len(edges) == 2 else edges:
        ink.count(sum(side.length > 1.0 for side in sides) ** 2 // 10)
        for line in _middle_lines(sides):
            ink.add_path([line])


def _small_square(corners: Sequence[complex]) -> Round | None:
    centre = sum(corners) / len(corners)
    radii = [abs(corner - centre) for corner in corners]
    sides = [abs(a - b) for a, b in pairwise([*corners, corners[0]])]
    even = max(radii) - min(radii) < 1.5 * _GRAIN and min(sides) > 0.7 * max(sides)
    return Round(centre, max(radii)) if len(corners) == 4 and even and max(radii) < _SMALL else None


def _middle_lines(sides: Sequence[InkLine]) -> list[InkLine]:
    """Those that run between two long sides which lie close together."""
    lines = []
    for one, other in combinations([side for side in sides if side.length > 1.0], 2):
        way = unit(one.head - one.tail)
        tail, head = sorted((other.tail, other.head), key=lambda end: (end / way).real)
        first, last = (tail - one.tail) / way, (head - one.head) / way
        width = abs(first.imag + last.imag) / 2
        parallel = abs(first.imag - last.imag) < max(0.3 * width, _SAME) and width < min(_THICKEST, one.length / 2.5)
        if parallel and max(abs(first.real), abs(last.real)) < min(one.length / 3, 12 * width + _GRAIN):
            lines.append(InkLine((one.tail + tail) / 2, (one.head + head) / 2))
    return lines


def _add_strokes(ink: Ink, strokes: Sequence[Outline], scanned: Nearby[Box]) -> None:
    paths: list[list[InkLine]] = []
    squares: list[tuple[Round, list[list[InkLine]]]] = []
    for chain in _chains(strokes):
        points = [chain[0].points[0], *(point for outline in chain for point in outline.points[1:])]
        closed = abs(points[0] - points[-1]) < _SAME
        if closed and (circle := _circle(points[1:])):
            ink.add_round(circle.centre, circle.radius)
        elif max(abs(point - points[0]) for point in points) < _SAME:  # a round pen put down once
            ink.add_round(points[0], 0)
        elif len(points) > 8 and (coil := _coil(points)):
            ink.add_round(coil.centre, coil.radius)
            squares.append((coil, []))
        elif closed and (square := _small_square(points[1:])):
            squares.append((square, _straight_parts(ink, chain, points)))
        elif closed and len(points) <= 5 and _is_edge_of_head(Box.round(points), scanned):
            ink.add_solid(points[1:])
        else:
            paths += _straight_parts(ink, chain, points)
    # KOMPAS prints a point as squares inside one another. A lone square may mark a right angle.
    nests = Nearby([square for square, _ in squares], lambda square: Box.round([square.centre]))
    for square, sides in squares:
        if len(nests.at(square.centre, _GRAIN)) > 1:
            ink.add_round(square.centre, square.radius)
        else:
            paths += sides
    seen = set()
    for path in _without_hatching(_undashed(paths)):
        if (ends := frozenset(spot(end) for line in path for end in (line.tail, line.head))) not in seen:
            seen.add(ends)
            ink.add_path(path)


def _coil(points: Sequence[complex]) -> Round | None:
    """A pen that goes round and round on one spot blackens a dot."""
    box = Box.round(points)
    run = sum(abs(head - tail) for tail, head in pairwise(points))
    is_dot = 0.8 * box.height < box.width < min(1.25 * box.height, 2 * _SMALL) and run > 4 * box.width
    return Round(box.centre, box.width / 2) if is_dot else None


def _is_edge_of_head(edge: Box, scanned: Nearby[Box]) -> bool:
    small = max(edge.width, edge.height) < HEAD
    return small and any(edge.grown(0.2).holds(fill) and fill.grown(1).holds(edge) for fill in scanned.within(edge, 0))


def spot(point: complex) -> tuple[int, int]:
    return round(point.real / _SAME), round(point.imag / _SAME)


def _chains(strokes: Sequence[Outline]) -> list[list[Outline]]:
    """Strokes that each start where the last one ended, up to where they close."""
    chains: list[list[Outline]] = []
    for stroke in strokes:
        last = chains[-1] if chains else None
        goes_on = last and abs(last[-1].points[-1] - stroke.points[0]) < _SAME and not stroke.closed
        if last and goes_on and abs(last[0].points[0] - stroke.points[0]) >= _SAME:
            last.append(stroke)
        else:
            chains.append([stroke])
    return chains


def _straight_parts(ink: Ink, chain: Sequence[Outline], points: Sequence[complex]) -> list[list[InkLine]]:
    """The sides of each stroke that are no chords of an arc. Half a circle or more goes to the ink as a round."""
    chords = set[int]()
    for first, last in _arcs(points):
        chords.update(range(first, last))
        ink.add_arc(points[first : last + 1])
        if circle := _circle_of_arc(points[first : last + 1]):
            ink.add_round(circle.centre, circle.radius)
    paths, start = [], 0
    for outline in chain:
        if len(outline.curved) == len(outline.points) - 1 and start + 1 not in chords:
            ink.add_arc(outline.points)
        sides = enumerate(pairwise(outline.points))
        paths.append(
            [
                InkLine(tail, head)
                for index, (tail, head) in sides
                if index not in outline.curved and start + index not in chords and abs(head - tail) > _SAME / 2
            ]
        )
        start += len(outline.points) - 1
    return [path for path in paths if path]


def _arcs(points: Sequence[complex]) -> Iterator[tuple[int, int]]:
    """The first and last points of each run of four or more like chords that turn evenly one way."""
    sides = [head - tail for tail, head in pairwise(points)]
    first, turns = 0, list[float]()
    for index, (before, after) in enumerate(pairwise([*sides, 0j]), 1):
        turn = cmath.phase(after / before) if before and after else math.pi
        shorter, longer = sorted((abs(before), abs(after)))
        even = not turns or abs(turn - turns[-1]) < 0.3 * abs(turn) + 2 * _GRAIN / (shorter or _GRAIN)
        if abs(turn) < 0.8 and even and longer < 1.3 * shorter + _GRAIN:
            turns.append(turn)
            continue
        if len(turns) >= 3 and abs(sum(turns)) > 0.2:
            yield first, index
        first, turns = index, []


def _circle_of_arc(points: Sequence[complex]) -> Round | None:
    start = points[0]
    a, b = points[len(points) // 3] - start, points[2 * len(points) // 3] - start
    if not cross(a, b):
        return None
    centre = start + 1j * (a * abs(b) ** 2 - b * abs(a) ** 2) / (2 * cross(a, b))
    radius = abs(start - centre)
    swept = sum(abs(head - tail) for tail, head in pairwise(points)) / radius
    on_it = all(abs(abs(point - centre) - radius) < 0.03 * radius + _GRAIN for point in points)
    return Round(complex(centre), radius) if on_it and swept > 3.05 else None


def _undashed(paths: Sequence[list[InkLine]]) -> list[list[InkLine]]:
    """Three or more pieces of one straight line, with like gaps between them, are that line."""
    whole, first = [], 0
    while first < len(paths):
        last = first
        while last + 1 < len(paths) and _is_next_dash(paths, first, last):
            last += 1
        if last - first >= 2:
            whole.append([InkLine(paths[first][0].tail, paths[last][0].head)])
            first = last + 1
        else:
            whole.append(paths[first])
            first += 1
    return whole


def _is_next_dash(paths: Sequence[list[InkLine]], first: int, last: int) -> bool:
    if len(paths[last]) > 1 or len(paths[last + 1]) > 1:
        return False
    start, dash, after = paths[first][0], paths[last][0], paths[last + 1][0]
    whole, gap = InkLine(start.tail, after.head), abs(after.tail - dash.head)
    in_line = all(whole.distance(end) < 1.5 * _GRAIN for end in (start.head, dash.head, after.tail))
    onward = abs(dash.head - start.tail) < abs(after.tail - start.tail) < whole.length
    first_gap = abs(paths[first + 1][0].tail - start.head)
    return in_line and onward and _GRAIN < gap < _WIDEST_GAP and abs(gap - first_gap) < 2 * _GRAIN


def _without_hatching(paths: Sequence[list[InkLine]]) -> list[list[InkLine]]:
    """Five or more slanting lines, each the same small step beside the last, only shade a figure."""
    kept, first = [], 0
    while first < len(paths):
        last, step = first, 0.0
        while last + 1 < len(paths) and (beside := _step_beside(paths[last], paths[last + 1])):
            if step and abs(beside - step) > 2 * _GRAIN:
                break
            last, step = last + 1, step or beside
        if last - first >= 4:
            first = last + 1
        else:
            kept.append(paths[first])
            first += 1
    return kept


def _step_beside(path: Sequence[InkLine], following: Sequence[InkLine]) -> float:
    """How far apart two parallel slanting lines are, or 0 if they could not be neighbours in hatching."""
    if len(path) > 1 or len(following) > 1:
        return 0.0
    short, long = sorted((path[0], following[0]), key=lambda line: line.length)
    way = unit(long.head - long.tail)
    tail, head = (((end - long.tail) / way).imag for end in (short.tail, short.head))
    middle = Box.round([short.tail, short.head]).centre
    slanting = min(abs(way.real), abs(way.imag)) > 0.2
    return abs(tail + head) / 2 if slanting and abs(tail - head) < 2 * _GRAIN and long.distance(middle) < HEAD else 0.0
