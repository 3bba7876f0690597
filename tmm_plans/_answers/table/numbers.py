"""Parts a cell of a table of answers into its number, its power of ten, its unit and what is said beside it."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from ..._record import record
from ..._task.cell_values import is_date, number_in, objection
from ..._task.cells import Cell
from ..._task.spelling import plain
from .senses import WrittenSense, written_sense
from .units import paper_millimetres
from .words import any_spelling

_LONGEST = 200  # letters of a cell with a number
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_MARGIN = r" ?(?:±|\+/?-) ?[0-9]+(?:[.,][0-9]+)?(?: ?%)?"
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
    sense: WrittenSense | None = None
    remark: str = ""  # in brackets, with an equation of its own
    reference: str = ""  # as "see sheet 1"

    @staticmethod
    @lru_cache(4096)
    def read(cell: Cell) -> Statement:
        if cell.kind != "text" or len(cell.text) > _LONGEST:
            return Statement(WrittenNumber(cell))
        text, remark = plain(cell.text), ""
        if match := re.search(r" ?\(([^()]*=[^()]*)\)$", text):
            text, remark = text[: match.start()], match[1]
        if sense := written_sense(text):
            text = f"{sense.before} {sense.after}".strip(" ,;")
        text, reference = _without_reference(without_hedges(re.split("[=≈]", text)[-1].strip()))
        text = re.sub(r"(?<=\d)[,;] (?=\D)", " ", text)
        if match := re.fullmatch(r"1 ?/ ?([1-9][0-9]{0,2})", text):  # as δ = 1/40
            quotient = replace(cell, text=f"{1 / int(match[1]):.15e}", kind="number")
            return Statement(WrittenNumber(quotient), sense, remark, reference)
        return Statement(WrittenNumber.read(replace(cell, text=text)), sense, remark, reference)


def without_hedges(text: str) -> str:
    """The 7.2 of "about 7.2" and of "7.2 ± 0.1". The tolerance is the teacher's to set."""
    text = re.sub(rf"^{any_spelling('about')} ?(?=[-+]?\d)", "", text, flags=re.IGNORECASE)
    text = re.sub(rf"^\(([^()]*){_MARGIN}\)", r"\1", text)
    return re.sub(rf"(?<=\d){_MARGIN}", "", text)


def _without_reference(text: str) -> tuple[str, str]:
    """The Russian for "see" is spelt as centimetres are, so the next word has to tell which is meant."""
    source, measured = any_spelling("source"), any_spelling("measured")
    for see in re.finditer(rf"[ ,;]+\(?({any_spelling('see')}\.?)(?:(?<=\.) ?| )(?=[^\W\d])", text, re.IGNORECASE):
        before, after = text[: see.start()], text[see.end() :]
        if paper_millimetres(see[1]) and before[-1:].isdigit() and "(" not in see[0]:
            is_abridged = see[1].endswith(".") and not re.match(rf"{measured}\b", after, re.IGNORECASE)
            if not is_abridged and not re.match(rf"{source}(?!\w)", after, re.IGNORECASE):
                continue
        return before.removesuffix("."), text[see.start(1) :].removesuffix(")")
    return text, ""


def is_filled(cell: Cell) -> bool:
    """A dash or a question mark stands for a thing that was not measured."""
    return bool(plain(cell.text).strip("-?:_ "))
