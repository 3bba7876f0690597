"""The table of values by position, for the sheet and for the note."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from tmm_plans._drawing.display import Words, words
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.millimetres import in_mm
from tmm_plans._topics.common.tables import cells

from .sizes import Sizes
from .symbols import Symbols


def table_rows(sizes: Sizes) -> list[list[Words]]:
    """A row for each position, under the heads."""
    symbols, rows = sizes.symbols, sizes.rows
    columns = [[words(symbols.word("sheet.position")), *(words(row.position.name) for row in rows)]]
    values = [(row.angle, row.displacement, row.velocity, row.acceleration, row.radius) for row in rows]
    columns += [_column(symbols, quantities, 4) for quantities in zip(*values, strict=True)]
    if sizes.task.kind != "flat":
        columns.append(_column(symbols, [row.pressure_angle for row in rows], 3))
    return [list(row) for row in zip(*columns, strict=True)]


def _column(symbols: Symbols, quantities: Sequence[Quantity], figures: int) -> list[Words]:
    first = in_mm(quantities[0])
    unit = symbols.degrees if first.unit == "degree" else symbols.names.unit(first.unit)
    head = words(first.name, ", ", unit) if unit else first.name
    values = np.array([in_mm(each).size for each in quantities])
    return [head, *cells(values, symbols.names, abs(values).max(), figures)]
