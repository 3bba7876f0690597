"""The values in each position, as a table."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.tables import TABLE_SCALES, table_panel

from ..sizes import Sizes
from ..tables import table_rows

_MOST_ROWS = 26
_SHORT = 18  # rows: a longer table keeps the small lettering


def table_entries(setting: Setting, sizes: Sizes, lying: bool) -> Iterator[Entry]:
    """A long table is cut into pieces. In one that is `lying` the positions are the columns."""
    head, *rows = table_rows(sizes)
    heading, height = [(setting.names.phrase("cam.sheet.table"), setting.heights.caption)], setting.heights.small
    most = min(_MOST_ROWS, int(setting.paper.real / (9 * height))) if lying else _MOST_ROWS
    choices = TABLE_SCALES[:2] if len(rows) <= _SHORT else TABLE_SCALES[:1]
    scale = ScaleChoice(choices, 1.0, 0.2, spare_only=True)
    for piece in np.array_split(np.arange(len(rows)), math.ceil(len(rows) / most)):
        table = [head, *(rows[each] for each in piece)]
        if lying:
            table = [list(column) for column in zip(*table, strict=True)]
        panel = table_panel("cam-table", heading, table, height)
        yield Entry(panel, scale, "cam", panel)
