"""Reads the ink of an SVG file from another program."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from xml.etree.ElementTree import Element

from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path

from ..drawing.ink.model import Ink, InkLine, Picture, placed
from ..drawing.ink.outlines import Outline, Painted, add_painted
from .style import length, numbers, tag
from .text import text_pieces
from .tree import Shown, Tree

_PAINTS = ("stroke", "fill")
_WHITE = re.compile(r"white|#fff|#f{6}|rgb\( ?(255|100%), ?(255|100%), ?(255|100%) ?\)", re.IGNORECASE)


def read_ink(tree: Tree, everything: Sequence[Shown]) -> Ink:
    ink, shapes = Ink(), list[Painted]()
    # Outlines of letters, grouped with a transparent text for searching, would pass for a thicket of vertices.
    lettered = {id(shown.parent) for shown in everything if _stands_for_outlines(shown)}
    # White is ink only where there is no other, as on a CAD program's black screen.
    on_white = any(tag(each.element) == "text" and not _is_white(each, "fill") for each in everything)
    for shown in everything:
        name = tag(shown.element)
        stroked, filled = (_paints(shown, part) and not (on_white and _is_white(shown, part)) for part in _PAINTS)
        if shown.style.get("visibility") in ("hidden", "collapse"):
            continue
        if name in ("text", "flowRoot") and (stroked or filled or id(shown.parent) in lettered):
            for piece in text_pieces(shown, tree.styles):
                ink.add_text(piece)
                ink.count()
        elif name == "image":
            x, y, width, height = (length(shown.element.get(key)) for key in ("x", "y", "width", "height"))
            ink.pictures.append(Picture.spanned(shown.matrix.translate(x, y).scale(width, height)))
        elif name in ("circle", "ellipse") and id(shown.parent) not in lettered and (stroked or filled):
            radius = length(shown.element.get("r") or shown.element.get("rx"))
            ink.add_round(_point(shown, "cx", "cy"), radius * abs(complex(*shown.matrix[:2])))
        elif id(shown.parent) not in lettered and (stroked or filled):
            data = shown.element.get("d") or shown.element.get("points", "")
            ink.count(sum(map(data.count, " ,-")) // 6)
            outlines = [outline for outline in _outlines(shown, name) if len(outline.points) > 1]
            if stroked and outlines and _add_marked(ink, tree, shown, outlines):
                continue
            # A fill is black unless it is turned off, and that of an open line is seldom meant.
            shapes.append(Painted(outlines, stroked, filled and (not stroked or all(x.closed for x in outlines))))
    add_painted(ink, shapes)
    return ink


def _stands_for_outlines(shown: Shown) -> bool:
    unseen = tag(shown.element) == "text" and not any(_paints(shown, part) for part in _PAINTS)
    return unseen and tag(shown.parent) == "g" and len(shown.parent) < 100


def _paints(shown: Shown, part: str) -> bool:
    colour = shown.style.get(part, "none" if part == "stroke" else "black")
    return colour not in ("none", "transparent") and length(shown.style.get(f"{part}-opacity", "1"), whole=1) > 0


def _is_white(shown: Shown, part: str) -> bool:
    return bool(_WHITE.fullmatch(shown.style.get(part, "")))


def _point(shown: Shown, x: str, y: str) -> complex:
    return placed(shown.matrix, length(shown.element.get(x)), length(shown.element.get(y)))


def _add_marked(ink: Ink, tree: Tree, shown: Shown, outlines: Sequence[Outline]) -> bool:
    """Adds the dots that its markers make, and the shape itself if they make arrows. Says whether it added that."""
    start, middle, end = (
        tree.named(shown.style.get(f"marker-{where}") or shown.style.get("marker", ""))
        for where in ("start", "mid", "end")
    )
    points = [point for outline in outlines for point in outline.points]
    for marker, places in ((start, points[:1]), (middle, points[1:-1]), (end, points[-1:])):
        for place in places if marker is not None and not _is_arrow(marker) else ():
            ink.add_round(place, 0)
    if not any(map(_is_arrow, (start, middle, end))):
        return False
    for outline in outlines:
        lines = [InkLine(tail, head, _is_arrow(middle)) for tail, head in pairwise(outline.points)]
        lines[-1] = replace(lines[-1], arrows=int(_is_arrow(end if outline is outlines[-1] else middle)))
        if _is_arrow(start) and outline is outlines[0]:
            lines[0] = InkLine(lines[0].head, lines[0].tail, lines[0].arrows + 1)
        ink.add_path(line for side, line in enumerate(lines) if side not in outline.curved)
    return True


def _is_arrow(marker: Element | None) -> bool:
    if marker is None:
        return False
    return "dot" not in marker.get("id", "").lower() and all(tag(part) != "circle" for part in marker.iter())


def _outlines(shown: Shown, name: str) -> list[Outline]:
    element = shown.element
    if name == "line":
        return [Outline([_point(shown, "x1", "y1"), _point(shown, "x2", "y2")])]
    if name == "rect":
        x, y, width, height = (length(element.get(each)) for each in ("x", "y", "width", "height"))
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
        return [Outline([placed(shown.matrix, *corner) for corner in corners])]
    if name in ("polyline", "polygon"):
        values = numbers(element.get("points", ""))
        points = [placed(shown.matrix, x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
        return [Outline([*points, *points[: name == "polygon"]])]
    return _path_outlines(shown) if name == "path" else []


def _path_outlines(shown: Shown) -> list[Outline]:
    pen = RecordingPen()
    # As in a browser, a path is drawn up to its first error.
    with suppress(ValueError, IndexError, TypeError, ArithmeticError):
        parse_path(shown.element.get("d", ""), pen)
    outlines: list[Outline] = []
    for command, arguments in pen.value:
        points = [placed(shown.matrix, *argument) for argument in arguments]
        if command == "moveTo":
            outlines.append(Outline(points))
        elif command == "lineTo" and outlines:
            outlines[-1].points += points
        elif command == "qCurveTo" and outlines:
            start, (control, end) = outlines[-1].points[-1], points
            outlines[-1].curve_to((start + 2 * control) / 3, (end + 2 * control) / 3, end)
        elif command == "curveTo" and outlines:
            outlines[-1].curve_to(*points)
    return outlines
