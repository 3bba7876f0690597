"""Parts a cell of a table of answers into its number, its power of ten, its unit and what is said beside it."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from functools import cache, lru_cache

from ..._record import record
from ..._task.cell_values import is_date, number_in, objection
from ..._task.cells import Cell
from ..._task.spelling import plain
from .words import spellings

_LONGEST = 200  # letters of a cell with a number
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_WRITTEN = re.compile(
    r"['≈~]? ?(?P<sign>[-+]?) ?(?P<digits>[0-9.,]+(?:[ '][0-9]{3}(?![0-9])[0-9.,]*)*(?:[eE][-+]?[0-9]+)?)"
    r"(?: ?[*·⋅∙×xх] ?10(?:\^\(?(?P<power>[-+]?[0-9]{1,2})\)?|(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]{1,2})))?"
    r" ?(?P<unit>(?:[^\W\d]|[(\[%°]|(?<= )1/).*)?"
)


@record
class WrittenNumber:
    figures: Cell  # with the sign, but without the power and the unit
    power: int = 0
    unit: str = ""

    @staticmethod
    def read(cell: Cell) -> WrittenNumber:
        parts = _WRITTEN.fullmatch(plain(cell.text)) if cell.kind == "text" and not is_date(cell) else None
        if not parts:
            return WrittenNumber(cell)
        power = int(parts["power"] or (parts["raised"] or "0").translate(_RAISED))
        return WrittenNumber(replace(cell, text=parts["sign"] + parts["digits"]), power, parts["unit"] or "")

    @property
    def signed(self) -> bool:
        return self.figures.text.startswith(("+", "-"))

    @property
    def number(self) -> float:
        return (number_in(self.figures) or 0.0) * 10.0**self.power

    @property
    def decimals(self) -> int:
        match = re.fullmatch(r"[^eE]*[.,]([0-9]+)", self.figures.text)
        return len(match[1]) if match else 0

    def rounding(self, decimals: int = 0) -> float:
        """Half its last digit, or that of its series' `decimals`. A lone figure, as in 2 or 0,3, has no excuse."""
        decimals, text = max(decimals, self.decimals), self.figures.text
        figures = len(re.sub(r"\D", "", text).lstrip("0")) + decimals - self.decimals
        return 0.0 if "e" in text.lower() or (figures < 2 and decimals < 2) else 0.5 * 10.0 ** (self.power - decimals)

    def objection(self, marks: Collection[str]) -> str | None:
        """The entry of the catalogue's batch that says why it is no number, if it is none."""
        return objection(self.figures, marks, ()) or ("error" if number_in(self.figures) is None else None)


@record
class Statement:
    """A cell's number with the working that leads to it taken off, and the sense of turning that it is given."""

    written: WrittenNumber
    sense_words: str = ""
    remark: str = ""  # in brackets, with an equation of its own

    @staticmethod
    @lru_cache(4096)
    def read(cell: Cell) -> Statement:
        if cell.kind != "text" or len(cell.text) > _LONGEST:
            return Statement(WrittenNumber(cell))
        text, sense, remark = plain(cell.text), "", ""
        if match := re.search(r" ?\(([^()]*=[^()]*)\)$", text):
            text, remark = text[: match.start()], match[1]
        if match := _senses().search(text):
            text, sense = f"{text[: match.start()]} {text[match.end() :]}".strip(" ,;"), match[0].strip(" ,;-()")
        text = re.sub(r"(?<=\d)[,;] (?=\D)", " ", re.split("[=≈]", text)[-1].strip())
        if match := re.fullmatch(r"1 ?/ ?([1-9][0-9]{0,2})", text):  # as δ = 1/40
            quotient = replace(cell, text=f"{1 / int(match[1]):.15e}", kind="number")
            return Statement(WrittenNumber(quotient), sense, remark)
        return Statement(WrittenNumber.read(replace(cell, text=text)), sense, remark)

    @property
    def sense(self) -> int:
        return sense_in(self.sense_words)


def sense_in(text: str) -> int:
    """+1 if all that the text says is "anticlockwise", −1 if "clockwise", and otherwise 0."""
    match = _senses().fullmatch(text) if len(text) < _LONGEST else None
    if not match:
        return 0
    return 1 if match["anticlockwise"] else -1


@cache
def _senses() -> re.Pattern[str]:
    def any_of(key: str) -> str:
        phrases = sorted(spellings(f"sense.{key}"), key=len, reverse=True)
        return "|".join(phrase.replace("*", r"\w*\.?").replace(" ", r"[ .-]*") for phrase in phrases)

    either = f"(?P<anticlockwise>{any_of('anticlockwise')}|[↺⟲↶])|{any_of('clockwise')}|[↻⟳↷]"
    return re.compile(rf"[ ,;]*(?:- )?\(?(?<![^\W\d])(?:{either})(?: ?(?:{any_of('hand')}))?\.?\)?(?![^\W\d])", re.I)


def is_filled(cell: Cell) -> bool:
    """A dash or a question mark stands for a thing that was not measured."""
    return bool(plain(cell.text).strip("-?:_ "))
