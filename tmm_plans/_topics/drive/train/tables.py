"""The table of a train's wheels and their speeds, for the sheet and for the note."""

from __future__ import annotations

from collections.abc import Iterable

from tmm_plans._drawing.display import Words, words
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.wording import Wording

from .axes import Axes
from .gearing import Gearing
from .names import member_name


def link_rows(names: Wording, gearing: Gearing) -> list[list[Words]]:
    """There is a column for each wheel, and then for each carrier."""
    train, members = gearing.train, gearing.members

    def row(letter: str, quantities: Iterable[Quantity]) -> list[Words]:
        first, *others = quantities
        head = words(f"{letter}, ", names.unit(first.unit)) if first.unit else words(letter)
        cells = [names.amount(quantity, unit=False) for quantity in (first, *others)]
        return [head, *cells, *[words("–")] * (len(members) - len(cells))]

    rows = [[names.phrase("train.link"), *(words(member_name(member)) for member in members)]]
    rows.append(row("z", map(train.z, train.teeth)))
    if isinstance(gearing.axes, Axes):
        rows.append(row("d", gearing.axes.diameters.values()))
    rows.append(row("ω", map(gearing.omega, members)))
    rows.append(row("n", map(gearing.rpm, members)))
    return rows
