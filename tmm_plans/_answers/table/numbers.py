"""Parts a cell of a table of answers into its number, its power of ten and its unit."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from ..._record import record
from ..._task.cell_values import is_date, number_in, objection
from ..._task.cells import Cell
from ..._task.spelling import plain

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

    def objection(self, marks: Collection[str]) -> str | None:
        """The entry of the catalogue's batch that says why it is no number, if it is none."""
        return objection(self.figures, marks, ()) or ("error" if number_in(self.figures) is None else None)


def is_filled(cell: Cell) -> bool:
    """A dash or a question mark stands for a thing that was not measured."""
    return bool(plain(cell.text).strip("-?:_ "))
