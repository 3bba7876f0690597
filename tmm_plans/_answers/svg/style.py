"""The transforms, lengths and styles of SVG elements."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Transform

Style = Mapping[str, str]

PX = 25.4 / 96  # mm
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_PIXELS = {"": 1, "px": 1, "mm": 1 / PX, "cm": 10 / PX, "in": 96, "pt": 96 / 72, "pc": 16}
_PAINT = (
    "fill",
    "fill-opacity",
    "stroke",
    "stroke-opacity",
    "visibility",
    "marker",
    "marker-start",
    "marker-mid",
    "marker-end",
)
_INHERITED = (*_PAINT, "font-family", "text-anchor", "dominant-baseline")
_OWN = ("display", "opacity", "font-size", "font", "baseline-shift", "text-decoration")


def tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(_NUMBER, text)]


def length(text: str | None, em: float = 16, whole: float = 0) -> float:
    """The first length of a list, in user units. `whole` is what 100% stands for."""
    found = re.match(rf"\s*({_NUMBER})([a-z%]*)", text or "")
    return float(found[1]) * {**_PIXELS, "em": em, "ex": em / 2, "%": whole / 100}.get(found[2], 1) if found else 0.0


def transformed(matrix: Transform, element: Element) -> Transform:
    for name, inside in re.findall(r"([a-zA-Z]{5,9})\s*\(([^()]*)\)", element.get("transform", "")):
        match name, numbers(inside):
            case "matrix", [_, _, _, _, _, _] as six:
                matrix = matrix.transform(six)
            case "translate", [x, *rest]:
                matrix = matrix.translate(x, rest[0] if rest else 0)
            case "scale", [x, *rest]:
                matrix = matrix.scale(x, rest[0] if rest else x)
            case "rotate", [angle, *rest]:
                x, y = [*rest, 0, 0][:2]
                matrix = matrix.translate(x, y).rotate(math.radians(angle)).translate(-x, -y)
            case "skewX", [angle]:
                matrix = matrix.skew(math.radians(angle), 0)
            case "skewY", [angle]:
                matrix = matrix.skew(0, math.radians(angle))
    return matrix


def viewed(matrix: Transform, element: Element, sized: Element) -> Transform:
    """Into the viewBox of `element`, centred in the width and height of `sized`."""
    box, width, height = numbers(element.get("viewBox", "")), length(sized.get("width")), length(sized.get("height"))
    if len(box) != 4 or min(box[2:]) <= 0:
        return matrix
    scales = [side / inner for side, inner in zip((width, height), box[2:], strict=True) if side > 0] or [1]
    x, y = (scales[0], scales[-1]) if element.get("preserveAspectRatio") == "none" else (min(scales),) * 2
    spare = (width and width - x * box[2]) / 2, (height and height - y * box[3]) / 2
    return matrix.translate(*spare).scale(x, y).translate(-box[0], -box[1])


class Styles:
    """Of a style sheet only the plain selectors count: a tag, a class or an id."""

    def __init__(self, root: Element) -> None:
        self._rules: dict[str, dict[str, str]] = {}
        for sheet in (element for element in root.iter() if tag(element) == "style"):
            for rule in (sheet.text or "").split("}"):
                selectors, _, body = rule.rpartition("{")
                declared = _declared(body)
                for selector in selectors.rpartition("*/")[2].split(","):
                    self._rules.setdefault(selector.strip(), {}).update(declared)

    def of(self, element: Element, parent: Style) -> Style:
        own = {name: value.strip() for name, value in element.attrib.items() if name in _INHERITED or name in _OWN}
        names = [tag(element), *("." + name for name in element.get("class", "").split()), "#" + element.get("id", "")]
        for name in names:
            own |= self._rules.get(name, {})
        own |= _declared(element.get("style", ""))
        em = float(parent.get("font-size", 16))
        short = re.search(r"[\d.]{1,20}(px|pt|mm|em|%)", own.get("font", ""))
        size = length(own.get("font-size", short[0] if short else ""), em, em) or em
        return {**{name: parent[name] for name in _INHERITED if name in parent}, **own, "font-size": repr(size)}


def _declared(text: str) -> dict[str, str]:
    pairs = (part.partition(":") for part in text.split(";"))
    return {name.strip(): value.strip() for name, _, value in pairs if name.strip() in (*_INHERITED, *_OWN)}
