"""Translates a page into DXF R2007: model space at 1:1 in millimetres, a layer for each pen."""

from __future__ import annotations

import cmath
import io
import math
from collections.abc import Sequence

from ezdxf.colors import aci2rgb, rgb2int
from ezdxf.document import CONST_GUID, CREATED_BY_EZDXF, WRITTEN_BY_EZDXF, Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.layout import Modelspace
from ezdxf.version import __version__

from .._drawing.display import BLACK, Arc, Circle, Colour, Item, Page, Pen, Solid, Stroke, Text, line_width
from .._drawing.lettering import SLANT, Glyphs, ink
from .cad_text import editable
from .dashes import fitted
from .inks import by_colour, named_dots
from .origin import APPLICATION

# LibreCAD picks fonts and dashes by these names alone; other programs read the font file and the patterns.
_STYLE, _FONT = "lc_opengost-br", "isocpeur.ttf"
_LINE_TYPES = {Pen.DASHED: "DASHED2", Pen.AXIS: "CENTER2", Pen.EXTREME: "DIVIDE2"}
_SOLID_LINE = "Continuous"
_TEXT_LAYER = "TEXT"
_WEIGHTS = (13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211)  # 0.01 mm
_NARROW = 0.75  # CAD fonts have a wider % and \ than ours, which would reach into the next string
_DOT_SIDES = 12
_YEAR_2000 = 2451545.0  # as a Julian date


class _Document(Drawing):
    """A drawing whose bytes depend on its content alone."""

    def update_all(self) -> None:
        """ezdxf calls this just before it writes, to stamp the time and new GUIDs."""
        super().update_all()
        for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
            self.header[name] = _YEAR_2000
        for name in ("$FINGERPRINTGUID", "$VERSIONGUID"):
            self.header[name] = CONST_GUID
        for name in (CREATED_BY_EZDXF, WRITTEN_BY_EZDXF):
            self.ezdxf_metadata()[name] = __version__
        self.classes.classes = dict(sorted(self.classes.classes.items()))  # ezdxf adds them from a set


def dxf_bytes(page: Page, strokes: bool) -> bytes:
    document = _document(page)
    space = document.modelspace()
    for view in page.views:
        dots = named_dots(view.items)
        for colour, items in by_colour(view.items).items():
            first = len(space)
            for item in items:
                _add(space, item, strokes)
                if isinstance(item, Circle) and item in dots:
                    _name(space[-1], dots[item])
            if colour != BLACK:
                _paint(list(space)[first:], colour)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode("utf-8")


def _document(page: Page) -> Drawing:
    document = _Document.new("R2007")
    document.encoding = "cp1251"  # only the declared code page, as in KOMPAS's own files: R2007 is always UTF-8
    document.units = 4  # millimetres
    document.header["$MEASUREMENT"] = 1
    document.header["$LWDISPLAY"] = 1
    document.appids.add(APPLICATION)
    document.styles.add(_STYLE, font=_FONT)
    document.header["$TEXTSTYLE"] = _STYLE
    for pen, name in _LINE_TYPES.items():
        signed = [-length if i % 2 else length for i, length in enumerate(pen.dashes)]
        document.linetypes.add(name, [sum(pen.dashes), *signed])
    for pen in Pen:
        document.layers.add(pen.layer, linetype=_LINE_TYPES.get(pen, _SOLID_LINE), lineweight=_weight(pen.width))
    document.layers.add(_TEXT_LAYER, lineweight=_weight(Pen.COMPONENT.width))
    layout = document.modelspace().dxf
    layout.limmin, layout.limmax = (0, 0), (page.width, page.height)
    layout.extmin, layout.extmax = (-1, -1, 0), (page.width + 1, page.height + 1, 0)  # (0, 0, 0) would mean unset
    document.set_modelspace_vport(1.1 * max(page.height, page.width / 1.5), (page.width / 2, page.height / 2))
    return document


def _add(space: Modelspace, item: Item, strokes: bool) -> None:
    match item:
        case Stroke():
            _add_line(space, item.points, item.closed, _style(item))
        case Solid():
            _fill(space, item.points, item.pen)
        case Circle(filled=True):
            _add_dot(space, item)
        case Circle():
            space.add_circle(_xy(item.centre), item.radius, dxfattribs=_style(item))
        case Arc() if item.end - item.start >= math.tau:
            space.add_circle(_xy(item.centre), item.radius, dxfattribs=_style(item))
        case Arc() if item.end > item.start:  # CAD would take equal angles for a whole turn
            start, end = math.degrees(item.start) % 360, math.degrees(item.end) % 360
            space.add_arc(_xy(item.centre), item.radius, start, end, dxfattribs=_style(item))
        case Text() if strokes:
            _add_ink(space, ink(item))
        case Text():
            _add_text(space, item)


def _name(circle: DXFGraphic, names: Sequence[str]) -> None:
    """A dot carries the names of its points as extended data, which goes with it if it is moved."""
    circle.set_xdata(APPLICATION, [(1000, name) for name in names])


def _paint(entities: Sequence[DXFGraphic], colour: Colour) -> None:
    """The true colour, and the nearest of the numbered ones for programs that know no others."""
    number = min(range(1, 256), key=lambda number: math.dist(aci2rgb(number), colour))
    for entity in entities:
        entity.dxf.color, entity.dxf.true_color = number, rgb2int(colour)


def _style(item: Stroke | Circle | Arc) -> dict[str, object]:
    style: dict[str, object] = {"layer": item.pen.layer}
    if item.pen.dashes and not fitted(item):
        style["linetype"] = _SOLID_LINE
    if item.weight != 1:
        style["lineweight"] = _weight(line_width(item))
    return style


def _add_line(space: Modelspace, points: Sequence[complex], closed: bool, style: dict[str, object]) -> None:
    if len(points) <= 2:
        space.add_line(_xy(points[0]), _xy(points[-1]), dxfattribs=style)
    else:
        # Flag 128 runs the dashes on through the vertices; without it a curve of short chords comes out solid.
        space.add_lwpolyline(map(_xy, points), "xy", close=closed, dxfattribs={**style, "flags": 128 + closed})


def _fill(space: Modelspace, points: Sequence[complex], pen: Pen) -> None:
    """A fan of SOLIDs. Their corners go in a Z, not round the outline."""
    for i in range(1, len(points) - 1, 2):
        corners = (points[0], points[i], points[min(i + 2, len(points) - 1)], points[i + 1])
        space.add_solid(map(_xy, corners), dxfattribs={"layer": pen.layer})


def _add_dot(space: Modelspace, dot: Circle) -> None:
    """A filled polygon, with a hairline circle to round it off and to snap to."""
    corners = [dot.centre + cmath.rect(dot.radius, math.tau * i / _DOT_SIDES) for i in range(_DOT_SIDES)]
    _fill(space, corners, dot.pen)
    style = {"layer": dot.pen.layer, "linetype": _SOLID_LINE, "lineweight": _WEIGHTS[0]}
    space.add_circle(_xy(dot.centre), dot.radius, dxfattribs=style)


def _add_text(space: Modelspace, text: Text) -> None:
    runs, drawn = editable(text)
    for run in runs:
        style = {
            "layer": _TEXT_LAYER,
            "style": _STYLE,
            "insert": _xy(run.at),
            "width": round(text.squeeze * (_NARROW if run.string.endswith(("%", "\\")) else 1), 4),
            "oblique": round(math.degrees(math.atan(SLANT)), 1),
            "lineweight": _weight(run.height / 10),
        }
        space.add_text(run.string, height=run.height, rotation=math.degrees(text.angle), dxfattribs=style)
    _add_ink(space, drawn)


def _add_ink(space: Modelspace, inks: Sequence[Glyphs]) -> None:
    for part in inks:
        for contour in part.contours:
            _add_line(space, contour, not part.pen, {"layer": _TEXT_LAYER, "lineweight": _weight(part.pen)})


def _weight(width: float) -> int:
    return min(_WEIGHTS, key=lambda weight: abs(weight - 100 * width))


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 6), round(point.imag, 6)
