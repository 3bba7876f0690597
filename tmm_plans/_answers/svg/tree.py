"""Parses SVG and walks what it shows. No entity is expanded, and no link out of the file is followed."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring
from fontTools.misc.transform import Transform

from ..._record import record
from ..drawing.ink.model import DEEPEST, MOST_OBJECTS, MOST_TEXTS, Refusal
from .style import PX, Style, Styles, length, tag, transformed, viewed

_GROUPS = ("svg", "g", "a", "switch")
_LINK = "{http://www.w3.org/1999/xlink}href"


@record
class Shown:
    element: Element
    matrix: Transform  # to millimetres, y up
    style: Style
    parent: Element
    view: Element | None  # the nearest group round it that has data-view


class Tree:
    def __init__(self, data: bytes) -> None:
        self._root = _parsed(data)
        self.styles = Styles(self._root)
        self._ids = {element.get("id"): element for element in self._root.iter()}
        self._left = MOST_OBJECTS

    @property
    def sized(self) -> bool:
        """Whether the file says how large it is on paper."""
        sides = (self._root.get(side, "").strip() for side in ("width", "height"))
        return any(side.endswith(("mm", "cm", "in", "pt", "pc")) for side in sides)

    def named(self, link: str) -> Element | None:
        """The target of ``#id`` or ``url(#id)``, in this file only."""
        link = link.removeprefix("url(").strip("'\" )")
        return self._ids.get(link[1:]) if link.startswith("#") else None

    def shown(self) -> list[Shown]:
        page = Transform().scale(PX, -PX)
        return list(self._walk(Shown(self._root, page, {}, self._root, None), 0))

    def _walk(self, outer: Shown, depth: int) -> Iterator[Shown]:
        """`outer` has the element, with the matrix and style of its parent."""
        self._left -= 1
        if self._left < 0:
            raise Refusal("too_many", objects=MOST_OBJECTS, texts=MOST_TEXTS)
        if depth > DEEPEST:
            raise Refusal("too_deep", depth=DEEPEST)
        element, name = outer.element, tag(outer.element)
        style, matrix = self.styles.of(element, outer.style), transformed(outer.matrix, element)
        view = element if "data-view" in element.attrib else outer.view
        if style.get("display") == "none" or style.get("opacity") in ("0", "0.0"):
            return
        if name in ("svg", "use") and depth:
            matrix = matrix.translate(length(element.get("x")), length(element.get("y")))
        if name == "use":
            target = self.named(element.get("href") or element.get(_LINK, ""))
            children = [] if target is None else [target]
        elif name in _GROUPS or (name == "symbol" and tag(outer.parent) == "use"):
            matrix, children = viewed(matrix, element, outer.parent if name == "symbol" else element), list(element)
        else:
            yield Shown(element, matrix, style, outer.parent, view)
            return
        for child in children:
            yield from self._walk(Shown(child, matrix, style, element, view), depth + 1)


def _parsed(data: bytes) -> Element:
    try:
        root: Element = fromstring(data if data.startswith((b"\xff", b"\xfe", b"\0")) else data.lstrip())
    except DefusedXmlException as error:
        raise Refusal("entities") from error
    except (ParseError, ValueError, LookupError) as error:
        raise Refusal("damaged", format="SVG") from error
    if tag(root) != "svg":
        raise Refusal("not_a_drawing")
    return root
