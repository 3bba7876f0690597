"""What headings say, in any of the three languages: the kind of plan, its position and its scale factor."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .._task import spelling
from .drawing_boxes import Box, Nearby
from .drawing_labels import Label
from .drawing_scale import Scale, scale_in
from .drawing_text import flat

_PLAN = r"план|plan|polygon|diagram|многоугольн|багатокутн"
_TITLES = {
    "detail": r"фрагмент|detail|увеличен|збільшен|enlarge|^[x×х] ?\d+$|^\d+ ?[x×х]$|^\w{0,3} ?\(?([2-9]|\d\d+|2[.,]5) ?: ?1\)?$",
    "lever": r"жуковс|zhukov|joukow|joukov|рычаг\b|важіль|\blever$|поверну\w+ план|turned velocity",
    "velocity": r"скорост|швидкост|velocit",
    "acceleration": r"ускорен|прискорен|accelerat",
    "force": r"\bсил\b|силов|\bforces?\b",
    "other": r"механ[иі]зм|mechanism|схема|kinematic|положений|положень|асс?ур|assur|звено|ланка|driving link|диаграм|діаграм|график|графік",
}
_NAMES = r"(\d{1,4}'{0,3}(?:\s*(?:,|и|і|та|and)\s*\d{1,4}'{0,3})*)"
_WORD = r"(?:положен\w*|полож\.|пол\.|position\w*|pos\.)"
_POSITION = re.compile(
    rf"{_WORD}\s*(?:механ\w+\s*)?(?:№|no\.|#)?\s*{_NAMES}|{_NAMES}(?:-?\w{{1,3}})?\s+(?:положени[еяи]|положенн[яі]|position)\b"
)


@dataclass(eq=False)
class Caption:
    box: Box
    height: float
    text: str
    title: str | None = None  # a plan's kind, "detail" or "other"
    plural: bool = False
    links: tuple[str, ...] = ()
    positions: tuple[str, ...] = ()
    scale: Scale | None = None

    @property
    def kind(self) -> str | None:
        return self.title or (self.scale.kind if self.scale else None)

    def suits(self, other: Caption) -> bool:
        """Whether both could be said of one figure."""
        if (self.title and other.title) or (self.scale and other.scale) or (self.positions and other.positions):
            return False
        kinds = {self.kind, other.kind} - {None}
        return (
            len(kinds) < 2
            or "detail" in kinds
            or {self.title or other.title, *kinds} == {"lever", "velocity"} == {"lever", *kinds}
            and "lever" in kinds
        )

    def add(self, other: Caption) -> None:
        self.box = Box.round([*self.box.corners, *other.box.corners])
        self.title, self.plural = self.title or other.title, self.plural or other.plural
        self.links, self.positions = self.links or other.links, self.positions or other.positions
        self.scale = self.scale or other.scale


def captions_of(labels: Sequence[Label]) -> list[Caption]:
    """Lines that stand one under another are one caption, as long as each has something new to say."""
    near, captions = Nearby(labels, lambda label: label.box), list[Caption]()
    for label in sorted(labels, key=lambda label: -label.box.top):
        if not label.upright or not (line := _line(label, near)):
            continue
        above = [
            caption
            for caption in captions[-200:]
            if caption.box.bottom - line.box.top < max(7.0, 1.5 * caption.height)
            and caption.box.gap_across(line.box) < (1 if caption.box.bottom > line.box.centre.imag else 3 * line.height)
            and caption.suits(line)
            and not (line.title and caption.scale and caption.box.bottom > line.box.top)
        ]
        if above:
            min(above, key=lambda caption: abs(caption.box.centre - line.box.centre)).add(line)
        else:
            captions.append(line)
    return captions


def _line(label: Label, near: Nearby[Label]) -> Caption | None:
    text = spelling.plain(flat(label.text).replace("″", "''").replace('"', "''")).lower()
    caption = Caption(label.box, label.height, flat(label.text), _title(text), scale=_scale(label, near))
    if named := _POSITION.search(text):
        caption.positions = tuple(filter(None, map(spelling.position_in, re.findall(r"\d+'*", named[1] or named[2]))))
        caption.title = None if caption.title == "other" and not re.search(_PLAN + "|схема", text) else caption.title
    caption.plural = bool(caption.title and re.search(r"план[ыи]|plans|polygons|diagrams", text))
    if caption.title == "force":
        caption.links = tuple(re.findall(r"\d+", re.split("[=μ]", _POSITION.sub("", text))[0]))
    return caption if caption.title or caption.positions or caption.scale else None


def _title(text: str) -> str | None:
    if re.match(r"(by|по|за) ", text):  # a result: "By the lever: M = …"
        return None
    kinds = [kind for kind, words in _TITLES.items() if re.search(words, text)]
    if kinds[:1] in (["detail"], ["lever"]):
        return kinds[0]
    plans = [kind for kind in kinds if kind != "other"]
    if not plans:
        return "other" if kinds else None
    is_plan = re.search(_PLAN, text) or re.fullmatch(r"\w+:?", text)
    return plans[0] if len(plans) == 1 and is_plan else None


def _scale(label: Label, near: Nearby[Label]) -> Scale | None:
    """A fraction drawn of separate texts breaks a line; its result follows further along."""
    scale = scale_in(label.text)
    if scale is None:
        return None
    onward = Box(
        label.box.right, label.baseline, label.box.right + 12 * label.height, label.baseline + label.height / 2
    )
    rest = sorted((each for each in near.within(onward, 0) if each.text[0] in "=≈"), key=lambda each: each.box.left)
    if rest:
        return scale_in(label.text.partition("=")[0] + rest[-1].text)
    return (
        Scale(scale.kind, None)
        if re.search(r"=\s*[_^]\{", label.text.rpartition("=")[1] + label.text.rpartition("=")[2])
        and not re.search(r"=\s*[_^]\{[^{}]*\}[_^]\{", label.text)
        else scale
    )
