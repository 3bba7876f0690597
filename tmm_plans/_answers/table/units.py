"""The unit that a student wrote after a number: of paper, of the quantity itself, or of a scale factor."""

from __future__ import annotations

import re
from functools import lru_cache

from ..._marking.answers import PlanKind
from ..._record import record
from ..._task import units
from ..._task.spelling import plain

_SCALED = {
    "velocity": units.VELOCITY,
    "acceleration": units.ACCELERATION,
    "force": units.FORCE,
    "lever": units.VELOCITY,
}
_OTHERS = {
    "velocity": (units.OMEGA, units.ROTATION),
    "acceleration": (units.EPSILON,),
    "force": (units.MOMENT, units.LENGTH),  # the true offset of a slider's reaction
    "lever": (units.MOMENT, units.FORCE),
}
_TIMES = r"[*·⋅∙•×]"
_PAPER = "(mm|мм|cm|см)"
# Textbooks write м/с·мм for (м/с)/мм, so the paper's unit is told by its place, whatever sign stands before it.
_PER_PAPER = re.compile(rf"(.+?)(?:/|{_TIMES}|){_PAPER}(?:\^?[-⁻][1¹])?\.?", re.IGNORECASE)
_PAPER_PER = re.compile(rf"{_PAPER}(?:/(.+)|{_TIMES}?(.+)/(.+))", re.IGNORECASE)
_PER_SECOND = re.compile(rf"{_TIMES}?(s|с|c|сек)\^?[-⁻](?:[1¹]|([2²]))$", re.IGNORECASE)


@record
class ReadingUnit:
    factor: float  # to millimetres of paper, or else to SI
    kind: str = ""  # "paper", "scale", or the name of a kind of quantity
    inverted: bool = False  # μ was given as millimetres per unit

    @property
    def on_paper(self) -> bool:
        return self.kind == "paper"

    def of(self, number: float) -> float:
        return self.factor / number if self.inverted and number else self.factor * number


def paper_millimetres(text: str) -> float | None:
    """How many millimetres the unit is, if it is one of a ruler."""
    return {"mm": 1.0, "мм": 1.0, "cm": 10.0, "см": 10.0, "cм": 10.0}.get(text.lower().rstrip("."))


@lru_cache(1024)
def measure_of(text: str, plan: PlanKind) -> ReadingUnit | None:
    """None if no item of the plan could have this unit."""
    text = re.sub(r"[()\[\] ]", "", plain(text)).replace("sІ", "s²")  # Windows-1252's ², read as Cyrillic
    if millimetres := paper_millimetres(text):
        return ReadingUnit(millimetres, "paper")
    scaled = _SCALED[plan]
    for kind in (scaled, *_OTHERS[plan]):
        if size := _size(text, kind):
            return ReadingUnit(size, kind.name)
    if (direct := _PER_PAPER.fullmatch(text)) and (size := _size(direct[1], scaled)):
        return ReadingUnit(size / (paper_millimetres(direct[2]) or 1), "scale")
    if (inverse := _PAPER_PER.fullmatch(text)) and (size := _size(inverse[2] or f"{inverse[4]}/{inverse[3]}", scaled)):
        return ReadingUnit(size / (paper_millimetres(inverse[1]) or 1), "scale", inverted=True)
    return None


def _size(text: str, kind: units.Kind) -> float | None:
    for spelt in (text, _PER_SECOND.sub(r"/\1\2", text)):
        unit = units.unit_named(spelt)
        if unit and kind.dimension == unit.dimension:
            return unit.size
    return None
