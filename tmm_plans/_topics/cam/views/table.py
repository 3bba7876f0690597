"""The values in each position, as a table."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.tables import TABLE_SCALES, cells, table_panel

from ..motion import State
from ..synthesis import MM, design_of
from .symbols import Symbols

_MOST_ROWS = 26
_SHORT = 18  # rows: a longer table keeps the small lettering


def table_rows(symbols: Symbols) -> list[list[Words]]:
    """A row for each position, under the heads."""
    cam, names, positions = symbols.cam, symbols.names, symbols.cam.motion.positions
    states = State(*np.array([each.state for each in positions]).T)
    mm, degrees = names.unit("mm"), symbols.unit("alpha")
    columns = [(Span("φ"), degrees, np.degrees(states.phi))]
    if cam.task.arm:
        columns += [(symbols.rate(0), degrees, np.degrees(states.s))]
        columns += [(symbols.rate(order), (), states[order + 1]) for order in (1, 2)]
    else:
        columns += [(symbols.rate(order), mm, MM * states[order + 1]) for order in range(3)]
    if cam.task.kind == "flat":
        columns.append((Span("ρ"), mm, MM * (cam.base_radius + states.s + states.a)))
    else:
        columns += [
            (Span("r"), mm, MM * abs(cam.pitch(states))),
            (Span("α"), degrees, np.degrees(cam.pressure_angle(states))),
        ]
    body = [
        [words(name, ", " * bool(unit), unit), *cells(values, names, abs(values).max(), 4 - (name.base == "α"))]
        for name, unit, values in columns
    ]
    first = [words(symbols.word("sheet.position")), *(words(each.name) for each in positions)]
    return [list(row) for row in zip(first, *body, strict=True)]


def table_entries(setting: Setting, lying: bool = False) -> Iterator[Entry]:
    """A long one is cut into pieces. In one that is `lying` the positions are the columns."""
    head, *rows = table_rows(Symbols(setting.names, design_of(setting.task).cam))
    heading, height = [(setting.names.phrase("cam.sheet.table"), setting.heights.caption)], setting.heights.small
    most = min(_MOST_ROWS, int(setting.paper.real / (9 * height))) if lying else _MOST_ROWS
    scale = Scale(TABLE_SCALES[: 1 + (len(rows) <= _SHORT)], 1.0, 0.2, spare_only=True)
    for piece in np.array_split(np.arange(len(rows)), math.ceil(len(rows) / most)):
        table = [head, *(rows[each] for each in piece)]
        table = [list(column) for column in zip(*table, strict=True)] if lying else table
        panel = table_panel("cam-table", heading, table, height)
        yield Entry(panel, scale, "cam", panel)
