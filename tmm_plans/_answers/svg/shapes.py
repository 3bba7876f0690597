"""Reads the ink of an SVG file from another program."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from xml.etree.ElementTree import Element

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path

from ..drawing.ink import Ink, InkLine, circle_through
from .style import length, numbers, placed, tag
from .text import text_pieces
from .tree import Shown, Tree

_Side = Sequence[complex]  # the points after its start: one if it is straight, more along a curve


def read_ink(tree: Tree, everything: Sequence[Shown]) -> Ink:
    ink = Ink()
    # Outlines of letters, grouped with a transparent text for searching, would pass for a thicket of vertices.
    lettered = {id(shown.parent) for shown in everything if _stands_for_outlines(shown)}
    for shown in everything:
        name = tag(shown.element)
        if shown.style.get("visibility") in ("hidden", "collapse"):
            continue
        if name == "text":
            for piece in text_pieces(shown, tree.styles):
                ink.add_text(piece)
                ink.count()
        elif id(shown.parent) not in lettered and (_stroked(shown) or _filled(shown)):
            _add_shape(ink, tree, shown, name)
    return ink


def _stands_for_outlines(shown: Shown) -> bool:
    unseen = tag(shown.element) == "text" and not _filled(shown) and not _stroked(shown)
    return unseen and tag(shown.parent) == "g" and len(shown.parent) < 100


def _stroked(shown: Shown) -> bool:
    return shown.style.get("stroke", "none") != "none"


def _filled(shown: Shown) -> bool:
    return shown.style.get("fill") != "none" and length(shown.style.get("fill-opacity", "1")) > 0


def _add_shape(ink: Ink, tree: Tree, shown: Shown, name: str) -> None:
    element = shown.element

    def point(x: str, y: str) -> complex:
        return placed(shown.matrix, length(element.get(x)), length(element.get(y)))

    outlines: list[list[_Side]] = []
    if name in ("circle", "ellipse"):
        ink.add_round(
            point("cx", "cy"), length(element.get("r") or element.get("rx")) * abs(complex(*shown.matrix[:2]))
        )
    elif name == "line":
        outlines = [[[point("x1", "y1")], [point("x2", "y2")]]]
    elif name in ("polyline", "polygon"):
        values = numbers(element.get("points", ""))
        corners = [placed(shown.matrix, x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
        outlines = [[[corner] for corner in (*corners, *corners[: name == "polygon"])]]
    elif name == "path":
        ink.count(len(element.get("d", "")) // 100)
        outlines = _outlines(shown)
    arrows = [_is_arrow(tree.named(shown.style.get(f"marker-{end}", ""))) for end in ("start", "end")]
    for sides in outlines:
        if len(sides) > 1:
            _add_outline(ink, shown, sides, arrows[0] and sides is outlines[0], arrows[1] and sides is outlines[-1])


def _add_outline(ink: Ink, shown: Shown, sides: Sequence[_Side], at_start: bool, at_end: bool) -> None:
    points = [point for side in sides for point in side]
    if abs(points[0] - points[-1]) < 0.01 and (circle := circle_through(points)):
        ink.add_round(circle.centre, circle.radius)
    elif not _stroked(shown):
        ink.add_solid(points[:-1] if abs(points[0] - points[-1]) < 0.01 else points)
    else:
        lines = [InkLine(before[-1], side[-1]) for before, side in pairwise(sides)]
        straight = [
            all(line.distance(point) < 0.01 * line.length for point in side)
            for line, side in zip(lines, sides[1:], strict=True)
        ]
        if not any(straight):
            ink.add_arc(points)
        if at_end:
            lines[-1] = InkLine(lines[-1].tail, lines[-1].head, 1)
        if at_start:
            lines[0] = InkLine(lines[0].head, lines[0].tail, lines[0].arrows + 1)
        ink.add_path(line for line, kept in zip(lines, straight, strict=True) if kept)


def _is_arrow(marker: Element | None) -> bool:
    if marker is None:
        return False
    return "dot" not in marker.get("id", "").lower() and all(tag(part) != "circle" for part in marker.iter())


def _outlines(shown: Shown) -> list[list[_Side]]:
    pen = RecordingPen()
    # As in a browser, a path is drawn up to its first error.
    with suppress(ValueError, IndexError, TypeError, ArithmeticError):
        parse_path(shown.element.get("d", ""), pen)
    outlines: list[list[_Side]] = []
    for command, arguments in pen.value:
        points = [placed(shown.matrix, *argument) for argument in arguments]
        if command == "moveTo":
            outlines.append([points])
        elif command == "curveTo" and outlines:
            middle = (outlines[-1][-1][-1] + 3 * points[0] + 3 * points[1] + points[2]) / 8
            outlines[-1].append([middle, points[2]])
        elif points and outlines:
            outlines[-1].append(points)
    return outlines
