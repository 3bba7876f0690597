"""An SVG <text> as lines of lettering."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ..drawing.ink.model import DEEPEST, Piece, Refusal
from ..drawing.ink.signs import in_font
from ..drawing.ink.text import LONGEST, cleaned, index, width_of
from .style import Style, Styles, length, numbers, tag
from .tree import Shown

_CAPITAL = 0.7  # of the font's size


@dataclass
class _Run:
    x: float
    y: float
    style: Style
    text: str = ""

    @property
    def height(self) -> float:
        return _CAPITAL * float(self.style["font-size"])


def text_pieces(shown: Shown, styles: Styles) -> Iterator[Piece]:
    setter = _Setter(styles)
    if tag(shown.element) == "flowRoot":
        setter.add_flowed(shown.element, shown.style)
    else:
        setter.add(shown.element, shown.style, 0, 0)
    for run in setter.runs:
        text = cleaned(re.sub(r"\s+", " ", run.text)).strip()
        stated = length(shown.element.get("textLength")) if len(setter.runs) == 1 else 0
        width = stated or width_of(text) * run.height
        x = run.x - width * {"middle": 0.5, "end": 1}.get(run.style.get("text-anchor", ""), 0)
        y = run.y + run.height * {"middle": 0.4, "central": 0.5, "hanging": 1, "text-before-edge": 1.2}.get(
            run.style.get("dominant-baseline", ""), 0
        )
        bar, underlined = (line in run.style.get("text-decoration", "") for line in ("overline", "underline"))
        piece = Piece(text, complex(x, -y), run.height, width, bar=bar, underlined=underlined)
        yield piece.through(shown.matrix.scale(1, -1))


class _Setter:
    """A span with its own x starts a run; one that is shifted up or down is an index of the run before it."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self.runs: list[_Run] = []
        self._x = self._y = 0.0
        self._fresh = True

    def add(self, element: Element, style: Style, shift: float, depth: int) -> None:
        if depth > DEEPEST:
            raise Refusal("too_deep", depth=DEEPEST)
        em, word = float(style["font-size"]), style.get("baseline-shift", "")
        shift += {"sub": -0.4 * em, "super": 0.6 * em}.get(word) or length(word, em, em)
        if "x" in element.attrib:
            self._x, self._fresh = length(element.get("x"), em), True
        if "y" in element.attrib:
            self._y = length(element.get("y"), em)
        self._x += length(element.get("dx"), em)
        self._y += length(element.get("dy"), em)
        self._write_placed(element, style, shift)
        for child in element:
            own = self._styles.of(child, style)
            if tag(child) in ("tspan", "a", "flowSpan", "textPath") and own.get("display") != "none":
                self.add(child, own, shift, depth + 1)
            self._write(child.tail, style, shift)

    def add_flowed(self, root: Element, style: Style) -> None:
        """Inkscape's older text in a box: each paragraph is taken for one line."""
        box = next((each for each in root.iter() if tag(each) == "rect"), root)
        across = {"middle": 0.5, "end": 1}.get(style.get("text-anchor", ""), 0)
        self._x, top = length(box.get("x")) + across * length(box.get("width")), length(box.get("y"))
        for paragraph in (each for each in root if tag(each) == "flowPara"):
            own = self._styles.of(paragraph, style)
            self._y, self._fresh = top + 0.9 * float(own["font-size"]), True
            top += 1.25 * float(own["font-size"])
            self.add(paragraph, own, 0, 0)

    def _write_placed(self, element: Element, style: Style, shift: float) -> None:
        """Converters from PDF give each letter an x of its own, and may put far-apart labels in one text."""
        text, places = element.text or "", numbers(element.get("x", ""))
        if len(places) < 2:
            self._write(text, style, shift)
            return
        start = 0
        for end in range(1, min(len(places), len(text))):
            if not 0 < places[end] - places[end - 1] < 1.2 * float(style["font-size"]):
                self._write(text[start:end], style, shift)
                self._x, self._fresh, start = places[end], True, end
        self._write(text[start:], style, shift)

    def _write(self, text: str | None, style: Style, shift: float) -> None:
        if not text or (not text.strip() and (self._fresh or "\n" in text)):
            return
        text = in_font(text, style.get("font-family", "").partition(",")[0])
        y = self._y - shift
        if self._fresh or abs(y - self.runs[-1].y) > 1.2 * self.runs[-1].height:
            self.runs.append(_Run(self._x, y, style))
        run, self._fresh = self.runs[-1], False
        if len(run.text) < LONGEST:
            run.text += index(text, y < run.y) if abs(y - run.y) > 0.12 * run.height else text
