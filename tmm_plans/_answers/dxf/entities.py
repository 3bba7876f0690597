"""Reads the ink of a DXF's model or layout. External references, images and fonts are never opened."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import Any

from ezdxf import path as outlines
from ezdxf.document import Drawing
from fontTools.misc.transform import Transform

from ..._export.origin import APPLICATION
from ..drawing.ink.model import DEEPEST, Ink, InkLine, Picture, Refusal, circle_through, placed
from ..drawing.ink.signs import is_misread
from .mtext import mtext_pieces
from .text import axes, decoded, text_piece, xy

_MOST_CONTROLS = 200  # of a spline that may be a line or a circle


class EntityReader:
    def __init__(self, document: Drawing) -> None:
        self._off = {layer.dxf.name.lower() for layer in document.layers if layer.is_off() or layer.is_frozen()}
        self._styles = {style.dxf.name.lower(): style for style in document.styles}
        texts: Any = document.entitydb.query("TEXT MTEXT ATTRIB")
        self._cyrillic = any(is_misread(_content(each)) for each in texts)
        self._ink, self._hidden = Ink(), self._off

    def read(self, space: Iterable[Any], frozen: Collection[str] = ()) -> Ink:
        """All that one reader reads counts towards one limit."""
        self._ink, self._hidden = Ink(objects=self._ink.objects), self._off | {name.lower() for name in frozen}
        self._read(space, Transform(), 0)
        return self._ink

    def _read(self, entities: Iterable[Any], matrix: Transform, depth: int) -> None:
        if depth > DEEPEST:
            raise Refusal("too_deep", depth=DEEPEST)
        for entity in entities:
            self._ink.count()
            try:
                if self._is_shown(entity, depth):
                    self._add(entity, matrix, depth)
            except Refusal:
                raise
            except Exception:  # ezdxf raises all kinds, and one broken entity need not cost the drawing
                self._ink.lost.append(entity.dxftype())

    def _is_shown(self, entity: Any, depth: int) -> bool:
        if not entity.dxf.is_supported("layer"):  # of a type that ezdxf does not know
            return False
        layer = entity.dxf.layer.lower()
        # In a block, layer 0 stands for the layer of the insertion.
        on = layer not in self._hidden or (depth > 0 and layer == "0")
        return on and not entity.dxf.get("invisible", 0) and not getattr(entity, "is_invisible", False)

    def _add(self, entity: Any, matrix: Transform, depth: int) -> None:
        ink, kind = self._ink, entity.dxftype()

        def at(point: Any) -> complex:
            return placed(matrix, point[0], point[1])

        match kind:
            case "TEXT" | "ATTRIB" | "ATTDEF" | "MTEXT" if kind != "ATTDEF" or entity.is_const:
                self._add_text(entity, matrix)
            case "LINE":
                ink.add_path([InkLine(at(entity.dxf.start), at(entity.dxf.end))])
            case "LWPOLYLINE" | "POLYLINE":
                self._add_polyline(entity, matrix)
            case "LEADER":
                points, arrow = [at(vertex) for vertex in entity.vertices][::-1], bool(entity.dxf.has_arrowhead)
                ink.add_path(InkLine(a, b, arrow and b == points[-1]) for a, b in pairwise(points))
            case "SOLID" | "TRACE":
                ink.add_solid([at(corner) for corner in entity.wcs_vertices()])
            case "HATCH" if entity.dxf.solid_fill:
                for outline in outlines.from_hatch(entity):
                    self._add_filled(outline, matrix)
            case "POINT" if entity.dxf.layer.lower() != "defpoints":
                ink.add_round(at(entity.dxf.location), 0)
            case "ARC":
                ink.add_arc([at(point) for point in entity.vertices(entity.angles(3))])
                if (entity.dxf.end_angle - entity.dxf.start_angle - 1e-6) % 360 > 179:
                    ink.add_round(at(entity.ocs().to_wcs(entity.dxf.center)), entity.dxf.radius * _scale(matrix))
            case "CIRCLE":
                centre = at(entity.ocs().to_wcs(entity.dxf.center))
                ink.add_round(centre, entity.dxf.radius * _scale(matrix))
                tags = entity.get_xdata(APPLICATION) if entity.has_xdata(APPLICATION) else ()
                ink.named += [(centre, str(tag.value)) for tag in tags]
            case "SPLINE" | "ELLIPSE":
                self._add_curve(entity, matrix)
            case "INSERT" if entity.mcount > 1:
                ink.count(entity.mcount)
                self._read(entity.multi_insert(), matrix, depth + 1)
            case "INSERT":
                self._add_block(entity, matrix, depth)
            case "DIMENSION" | "ARC_DIMENSION" if entity.get_geometry_block() is not None:
                parts = [part for part in entity.get_geometry_block() if not _is_extension_line(part, entity)]
                shift = xy(entity.dxf.get("insert", (0, 0)))
                self._read(parts, matrix.translate(shift.real, shift.imag), depth + 1)
            case "MULTILEADER" | "MLEADER" | "ACAD_TABLE" | "ACAD_PROXY_ENTITY":
                self._read(entity.virtual_entities(), matrix, depth + 1)
            case "IMAGE":
                size = entity.dxf.image_size
                sides = xy(entity.dxf.u_pixel) * size.x, xy(entity.dxf.v_pixel) * size.y
                ink.pictures.append(Picture.spanned(matrix.transform(axes(xy(entity.dxf.insert), *sides))))
            case "OLE2FRAME" | "PDFUNDERLAY" | "PDFREFERENCE" | "DWFUNDERLAY" | "DGNUNDERLAY":
                ink.pictures.append(Picture())

    def _add_block(self, insert: Any, matrix: Transform, depth: int) -> None:
        """Its entities are left as they are, and what they draw is moved: ezdxf cannot transform a faulty one."""
        self._read(insert.attribs, matrix, depth + 1)
        block, own = insert.block(), insert.matrix44()
        if block.block.is_xref and not len(block):
            self._ink.pictures.append(Picture())
        self._read(block, matrix.transform(axes(xy(own.origin), xy(own.ux), xy(own.uy))), depth + 1)

    def _add_text(self, entity: Any, matrix: Transform) -> None:
        style = self._styles.get(entity.dxf.style.lower())
        font = (style.dxf.font or style.get_extended_font_data()[0]) if style else ""
        if getattr(entity, "has_embedded_mtext_entity", False):
            entity = entity.virtual_mtext_entity()
        if entity.dxftype() != "MTEXT":
            self._ink.add_text(text_piece(entity, decoded(entity.dxf.text, self._cyrillic), font).through(matrix))
            return
        for column in (entity, *(entity.columns.linked_columns if entity.columns else ())):
            self._ink.count(len(column.text) // 10)
            squeeze = (style.dxf.width if style else 0) or 1.0
            for piece in mtext_pieces(column, decoded(column.text, self._cyrillic), font, squeeze):
                self._ink.add_text(piece.through(matrix))
                self._ink.count()

    def _add_filled(self, outline: outlines.Path, matrix: Transform) -> None:
        steps = [step.end for step in outline.commands()]
        self._ink.count(len(steps) // 4)
        if outline.has_curves and len(steps) >= 2:
            steps = list(outline.approximate(4))
        corners = (placed(matrix, point.x, point.y) for point in [outline.start, *steps])
        self._ink.add_solid([complex(round(corner.real, 9), round(corner.imag, 9)) for corner in corners])

    def _add_curve(self, entity: Any, matrix: Transform) -> None:
        """Converters write straight lines as splines, and circles as splines or ellipses. Any other curve is an arc."""
        if entity.dxftype() == "ELLIPSE":
            controls = points = list(entity.vertices(entity.params(17)))
        else:
            controls = list(entity.control_points) or list(entity.fit_points)
            if not 2 <= len(controls) <= _MOST_CONTROLS:
                return
            bends = entity.dxf.degree > 1 and len(controls) > 2
            points = list(entity.construction_tool().approximate(16)) if bends else controls
        self._ink.count(len(controls))
        along = [placed(matrix, point[0], point[1]) for point in points]
        chord = InkLine(along[0], along[-1])
        if all(chord.distance(point) < 0.005 * chord.length for point in along):
            self._ink.add_path([chord])
        elif entity.dxftype() == "SPLINE" and entity.dxf.degree == 1:
            self._ink.add_path(InkLine(*ends) for ends in pairwise(along))
        elif circle := circle_through(along):
            self._ink.add_round(circle.centre, circle.radius)
        else:
            self._ink.add_arc(along)

    def _add_polyline(self, entity: Any, matrix: Transform) -> None:
        if entity.dxftype() == "LWPOLYLINE":
            corners, forms = list(entity.vertices_in_wcs()), list(entity.get_points("seb"))
        elif entity.is_2d_polyline or entity.is_3d_polyline:
            corners, forms = list(entity.points_in_wcs()), [vertex.format("seb") for vertex in entity.vertices]
        else:
            return
        points = [placed(matrix, corner.x, corner.y) for corner in corners]
        if entity.is_closed and len(points) == 2 and all(abs(bulge) > 0.9 for *_, bulge in forms):  # a doughnut
            self._ink.add_round((points[0] + points[1]) / 2, abs(points[0] - points[1]) / 2)
        elif points and (entity.is_closed or points[0] == points[-1]) and (circle := _circle(points, forms)):
            self._ink.add_round(*circle)
        else:
            self._add_sides([*points, *points[: entity.is_closed]], forms)

    def _add_sides(self, points: Sequence[complex], forms: Sequence[tuple[float, float, float]]) -> None:
        """A side that tapers is an arrowhead."""
        lines = []
        for (start, end), (first, last, bulge) in zip(pairwise(points), forms, strict=False):
            if abs(bulge) > 0.01:
                continue
            lines.append(InkLine(start, end))
            if min(first, last) < 0.3 * max(first, last):
                back, tip = (start, end) if first > last else (end, start)
                self._ink.add_solid([tip, back + 0.15j * (tip - back), back - 0.15j * (tip - back)])
        self._ink.add_path(lines)


def _content(text: Any) -> str:
    return str(text.text if text.dxftype() == "MTEXT" else text.dxf.text)


def _scale(matrix: Transform) -> float:
    return math.sqrt(abs(matrix.xx * matrix.yy - matrix.xy * matrix.yx))


def _circle(points: Sequence[complex], forms: Sequence[tuple[float, float, float]]) -> tuple[complex, float] | None:
    """Of many straight sides, or of a few that bulge."""
    middles = [
        (start + end) / 2 - 0.5j * bulge * (end - start)
        for (start, end), (*_, bulge) in zip(pairwise([*points, points[0]]), forms, strict=False)
        if bulge
    ]
    circle = circle_through([*points, *middles])
    return (circle.centre, circle.radius) if circle else None


def _is_extension_line(part: Any, dimension: Any) -> bool:
    """It stops just short of the point that is measured, and its end would pass for that point."""
    if part.dxftype() != "LINE" or dimension.dxftype() != "DIMENSION" or dimension.dimtype > 1:
        return False
    measured = xy(dimension.dxf.defpoint3) - xy(dimension.dxf.defpoint2)
    way = measured if dimension.dimtype == 1 else cmath.rect(1, math.radians(dimension.dxf.get("angle", 0)))
    run = (xy(part.dxf.end) - xy(part.dxf.start)) * way.conjugate()
    return abs(run.imag) > abs(run.real)
