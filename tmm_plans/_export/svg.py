"""Translates a page into SVG that says what it shows. One user unit is a millimetre, and y points down."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import Any

import svgwrite

from .._drawing import lettering
from .._drawing.display import (
    BLACK,
    Arc,
    Circle,
    Colour,
    Item,
    NamedPoint,
    NamedVector,
    Page,
    Parts,
    Solid,
    Stroke,
    Text,
    View,
    line_width,
    plain,
)
from .characters import EM, printable
from .dashes import fitted
from .inks import indices_by_colour

_UNSEEN = {"fill": "none", "stroke": "none"}
_STRAY = 0.08  # how far lettering may stray from its true line, in pen widths


def svg_text(page: Page) -> str:
    width, height = _mm(page.width), _mm(page.height)
    drawing = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    drawing.update({"fill": "none", "stroke": "#000", "stroke-linecap": "round", "stroke-linejoin": "round"})
    if page.title:
        drawing.set_desc(title=printable(page.title))
    drawing.add(drawing.rect(size=(width, height), fill="#fff", stroke="none"))
    writer = _Writer(drawing, page.height)
    for view in page.views:
        drawing.add(writer.view(view))
    # Text never holds a raw "<", so this breaks lines between elements only.
    body: str = drawing.tostring().replace("<g ", "\n<g ")
    return f'<?xml version="1.0" encoding="utf-8"?>\n{body}\n'


class _Writer:
    """Makes the elements of one drawing, turning y over."""

    def __init__(self, drawing: Any, height: float) -> None:
        self._new = drawing
        self._height = height

    def view(self, view: View) -> Any:
        group = self._new.g(
            data_view=view.kind,
            data_position=None if view.position is None else printable(view.position),
            data_links=printable(" ".join(view.links)),
            data_scale=None if view.scale is None else _plain_number(view.scale),
            **{f"data_scale_{quantity}": _plain_number(mu) for quantity, mu in view.factors},
        )
        shows = view.shows or [()] * len(view.items)
        for colour, indices in indices_by_colour(view.items).items():
            for element in self._elements((view.items[index], _ids(shows[index])) for index in indices):
                if colour != BLACK:
                    element.attribs.setdefault("stroke", _hex(colour))
                group.add(element)
        return group

    def _elements(self, items: Iterable[tuple[Item, str]]) -> list[Any]:
        """Each item comes with the ids of what it depicts.

        In one colour the order does not show, so the unbroken lines of one width and one thing can share a path.
        """
        others = []
        unbroken: defaultdict[tuple[float, str], list[str]] = defaultdict(list)
        for item, ids in items:
            if isinstance(item, Stroke | Arc) and not fitted(item):
                unbroken[line_width(item), ids].append(self._outline(item))
            elif not isinstance(item, Text) or _shapes(replace(item, at=0j)):
                others.append((self._element(item), ids))
        paths = [(self._new.path("".join(d), stroke_width=_mm(width)), ids) for (width, ids), d in unbroken.items()]
        for element, ids in paths + others:
            if ids:
                element["data-depicts"] = ids
        return [element for element, _ in paths + others]

    def _element(self, item: Item) -> Any:
        match item:
            case Stroke() | Arc():
                return self._new.path(self._outline(item), **_style(item))
            case Solid():
                return self._new.path(self._polyline(item.points) + "Z", **_filled(item.colour))
            case Circle():
                style = _filled(item.colour) if item.filled else _style(item)
                return self._new.circle(self._xy(item.centre), _mm(item.radius), **style)
            case Text():
                return self._label(item)
            case NamedPoint():
                return self._new.circle(self._xy(item.at), "0.5", data_point=printable(item.name), **_UNSEEN)
            case NamedVector():
                ends = self._xy(item.tail), self._xy(item.head)
                return self._new.line(*ends, data_vector=printable(item.name), **_UNSEEN)

    def _label(self, text: Text) -> Any:
        string = printable(plain(text.words))
        group = self._new.g(data_label=string)
        x, y = self._xy(text.at)
        for pen, d in _shapes(replace(text, at=0j)):
            group.add(self._new.path(f"M{x} {y}{d}", **({"stroke_width": _mm(pen)} if pen else _filled(text.colour))))
        hidden = self._new.text(string, font_size=_mm(EM * text.height), fill_opacity="0", **_filled(BLACK))
        hidden.update({"x": x, "y": y, "textLength": _mm(lettering.width(text.words, text.height) * text.squeeze)})
        if text.angle:
            hidden["transform"] = f"rotate({_mm(-math.degrees(text.angle))} {x} {y})"
        group.add(hidden)
        return group

    def _outline(self, item: Stroke | Arc) -> str:
        if isinstance(item, Stroke):
            return self._polyline(item.points) + ("Z" if item.closed else "")
        # Quarter turns at most: the centre of a longer arc is ill defined by its rounded ends.
        count = max(1, math.ceil((item.end - item.start) / (math.pi / 2)))
        angles = (item.start + (item.end - item.start) * i / count for i in range(count + 1))
        ends = (" ".join(self._xy(item.centre + cmath.rect(item.radius, angle))) for angle in angles)
        return "M" + f"A{_mm(item.radius)} {_mm(item.radius)} 0 0 0 ".join(ends)

    def _polyline(self, points: Iterable[complex]) -> str:
        return "M" + "L".join([f"{_mm(point.real)} {_mm(self._height - point.imag)}" for point in points])

    def _xy(self, point: complex) -> tuple[str, str]:
        return _mm(point.real), _mm(self._height - point.imag)


def _ids(parts: Parts) -> str:
    return printable(" ".join(dict.fromkeys(filter(None, (part.id for part in parts))))) if parts else ""


def _hex(colour: Colour) -> str:
    return "#000" if colour == BLACK else f"#{bytes(colour).hex()}"


def _filled(colour: Colour) -> dict[str, str]:
    return {"fill": _hex(colour), "stroke": "none"}


def _style(item: Stroke | Circle | Arc) -> dict[str, str]:
    style = {"stroke_width": _mm(line_width(item))}
    if dashes := fitted(item):
        style["stroke_dasharray"] = " ".join(map(_mm, dashes.pattern))
        if dashes.offset:
            style["stroke_dashoffset"] = _mm(dashes.offset)
    return style


@lru_cache(maxsize=4096)
def _shapes(text: Text) -> tuple[tuple[float, str], ...]:
    """For each pen, path data that goes on from the origin in relative steps, and so serves a label anywhere."""
    contours: defaultdict[float, list[tuple[complex, ...]]] = defaultdict(list)
    for ink in lettering.ink(text):
        contours[ink.pen] += (_thinned(contour, _STRAY * ink.pen) for contour in ink.contours)
    return tuple((pen, "".join(_steps(lines))) for pen, lines in contours.items() if lines)


def _thinned(contour: tuple[complex, ...], tolerance: float) -> tuple[complex, ...]:
    """Without the points of its round corners that the pen hides. Two in a row never go, so errors do not add up."""
    kept, dropped = [contour[0]], False
    for point, following in pairwise(contour[1:]):
        chord = following - kept[-1]
        across = (point - kept[-1]) * chord.conjugate()
        dropped = not dropped and abs(across.imag) < tolerance * abs(chord) and 0 < across.real < abs(chord) ** 2
        if not dropped:
            kept.append(point)
    return (*kept, contour[-1])


def _steps(contours: Iterable[tuple[complex, ...]]) -> Iterator[str]:
    """Steps between points rounded to 0.01 mm, so that the rounding does not add up along a line of text."""
    x = y = 0
    for contour in contours:
        steps = []
        for point in contour:
            u, v = round(100 * point.real), round(-100 * point.imag)
            steps.append(_step(u - x, v - y))
            x, y = u, v
        yield "m" + "".join(steps).lstrip()


@lru_cache(maxsize=16384)
def _step(*hundredths: int) -> str:
    return "".join(f" {_mm(n / 100)}" for n in hundredths).replace(" 0.", " .").replace(" -0.", "-.").replace(" -", "-")


def _mm(value: float) -> str:
    return f"{value:z.3f}".rstrip("0").rstrip(".")


def _plain_number(value: float) -> str:
    """The shortest digits that read back as `value`, with no exponent."""
    return f"{Decimal(repr(float(value))):f}".removesuffix(".0")
