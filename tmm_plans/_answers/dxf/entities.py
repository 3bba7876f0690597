"""Reads the ink of a DXF file. External references, images and fonts are never opened."""

from __future__ import annotations

import io
import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from typing import Any

from ezdxf import path as outlines
from ezdxf import recover, units
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits
from ezdxf.lldxf.tagger import binary_tags_loader

from ..._export.origin import APPLICATION
from ..._words.catalogue import Phrase
from ..drawing.ink import DEEPEST, Ink, InkLine, Refusal, circle_through
from .text import misread, mtext_pieces, text_pieces, xy

BINARY = b"AutoCAD Binary DXF"
_LETTERING = (1.0, 20.0)  # mm: heights that a sheet could have


def read_dxf(data: bytes) -> tuple[Ink, list[Phrase]]:
    with _quiet():
        try:
            document, damaged = _load(data)
            reader = _Reader(document)
            reader.read(document.modelspace())
            for layout in document.layouts:
                if not reader.ink.pieces and not layout.is_modelspace:
                    reader.read(layout)
        except Refusal:
            raise
        except Exception as error:  # ezdxf raises all kinds on a file that is past recovery
            raise Refusal("damaged", format="DXF") from error
    ink, notes = _in_millimetres(reader.ink, document)
    if damaged or reader.skipped:
        return ink, [Phrase("drawing.repaired"), *notes]
    return ink, list(notes)


def _load(data: bytes) -> tuple[Drawing, bool]:
    if data.startswith(BINARY):
        return Drawing.load(binary_tags_loader(data)), False
    # Unicode is often saved under a code page's name; DXF's own escapes read the same under any.
    with suppress(UnicodeDecodeError):
        text = data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
        data = re.sub(r"[^\0-\x7f]", lambda letter: f"\\U+{min(ord(letter[0]), 0xFFFD):04X}", text).encode()
    data = b"\n".join(line.rstrip() for line in data.lstrip().splitlines()) + b"\n"
    document, auditor = recover.read(io.BytesIO(data))
    return document, auditor.has_errors or b"EOF" not in data[-2000:]


@contextmanager
def _quiet() -> Iterator[None]:
    """ezdxf logs each repair in English; the user gets one note instead."""
    log = logging.getLogger("ezdxf")
    was, log.disabled = log.disabled, True
    try:
        yield
    finally:
        log.disabled = was


def _in_millimetres(ink: Ink, document: Drawing) -> tuple[Ink, list[Phrase]]:
    """CAD templates often declare inches or metres over a drawing in millimetres. Its lettering gives that away."""
    try:
        factor = units.conversion_factor(InsertUnits(document.units), InsertUnits.Millimeters)
    except (TypeError, ValueError, IndexError):
        return ink, []
    if factor == 1 or not ink.pieces:
        return ink, []
    if _LETTERING[0] <= ink.text_height * factor <= _LETTERING[1]:
        return ink.scaled(factor), [Phrase("drawing.unit", {"mm": float(factor)})]
    return ink, [Phrase("drawing.unit_doubted", {"mm": float(factor)})]


class _Reader:
    def __init__(self, document: Drawing) -> None:
        self.ink, self.skipped = Ink(), False
        self._hidden = {layer.dxf.name.lower() for layer in document.layers if layer.is_off() or layer.is_frozen()}
        texts: Any = document.entitydb.query("TEXT MTEXT ATTRIB")
        self._cyrillic = any(misread(each.text if each.dxftype() == "MTEXT" else each.dxf.text) for each in texts)

    def read(self, entities: Iterable[Any], depth: int = 0) -> None:
        if depth > DEEPEST:
            raise Refusal("too_deep", depth=DEEPEST)
        for entity in entities:
            self.ink.count()
            try:
                layer = entity.dxf.get("layer", "0").lower()
                # In a block, layer 0 stands for the layer of the insertion.
                if not entity.dxf.get("invisible", 0) and (layer not in self._hidden or (depth and layer == "0")):
                    self._add(entity, depth)
            except Refusal:
                raise
            except Exception:  # one broken entity need not cost the drawing
                self.skipped = True

    def _add(self, entity: Any, depth: int) -> None:
        match entity.dxftype():
            case "TEXT" | "ATTRIB" if not getattr(entity, "is_invisible", False):
                for piece in text_pieces(entity, self._cyrillic):
                    self.ink.add_text(piece)
            case "MTEXT":
                for piece in mtext_pieces(entity, self._cyrillic):
                    self.ink.add_text(piece)
            case "LINE":
                self.ink.add_path([InkLine(xy(entity.dxf.start), xy(entity.dxf.end))])
            case "LWPOLYLINE" | "POLYLINE":
                self._add_polyline(entity)
            case "LEADER":
                points = [complex(*tuple(vertex)[:2]) for vertex in entity.vertices][::-1]
                arrow = bool(entity.dxf.has_arrowhead)
                self.ink.add_path(InkLine(a, b, arrow and b == points[-1]) for a, b in pairwise(points))
            case "SOLID" | "TRACE":
                self.ink.add_solid([xy(corner) for corner in entity.wcs_vertices()])
            case "HATCH" if entity.dxf.solid_fill:
                for outline in outlines.from_hatch(entity):
                    self._add_filled(outline)
            case "POINT" if entity.dxf.layer.lower() != "defpoints":
                self.ink.add_round(xy(entity.dxf.location), 0)
            case "CIRCLE":
                self.ink.add_round(centre := xy(entity.ocs().to_wcs(entity.dxf.center)), entity.dxf.radius)
                tags = entity.get_xdata(APPLICATION) if entity.has_xdata(APPLICATION) else ()
                self.ink.named += [(centre, str(tag.value)) for tag in tags]
            case "ARC":
                self.ink.add_arc([xy(point) for point in entity.vertices(entity.angles(3))])
                if (entity.dxf.end_angle - entity.dxf.start_angle - 1e-6) % 360 > 179:
                    self.ink.add_round(xy(entity.ocs().to_wcs(entity.dxf.center)), entity.dxf.radius)
            case "INSERT" if entity.mcount > 1:
                self.ink.count(entity.mcount)
                self.read(entity.multi_insert(), depth + 1)
            case "INSERT":
                self.read(entity.attribs, depth + 1)
                self.read(entity.virtual_entities(), depth + 1)
            case "MULTILEADER" | "MLEADER":
                self.read(entity.virtual_entities(), depth + 1)

    def _add_filled(self, outline: outlines.Path) -> None:
        steps = [xy(step.end) for step in outline.commands()]
        if outline.has_curves and len(steps) >= 2:
            steps = [xy(point) for point in outline.approximate(4)]
        self.ink.add_solid(
            [complex(round(point.real, 9), round(point.imag, 9)) for point in [xy(outline.start), *steps]]
        )

    def _add_polyline(self, entity: Any) -> None:
        if entity.dxftype() == "LWPOLYLINE":
            points, forms = [xy(point) for point in entity.vertices_in_wcs()], list(entity.get_points("seb"))
        elif entity.is_2d_polyline or entity.is_3d_polyline:
            points = [xy(point) for point in entity.points_in_wcs()]
            forms = [vertex.format("seb") for vertex in entity.vertices]
        else:
            return
        if entity.is_closed and len(points) == 2 and all(abs(bulge) > 0.9 for *_, bulge in forms):  # a doughnut
            self.ink.add_round((points[0] + points[1]) / 2, abs(points[0] - points[1]) / 2)
        elif points and (entity.is_closed or points[0] == points[-1]) and (circle := circle_through(points)):
            self.ink.add_round(circle.centre, circle.radius)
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
                self.ink.add_solid([tip, back + 0.15j * (tip - back), back - 0.15j * (tip - back)])
        self.ink.add_path(lines)
