"""Sheet 3: the mesh of a spur pair with its diagrams of sliding, and the tables of its sizes."""

from __future__ import annotations

from ..._drawing.entries import Entry
from ..context import Setting
from .mesh import as_figure, on_sheet
from .tables import table_entries

_AT_EASE = 480 + 620j  # a figure that has no size to fit


def entries(setting: Setting) -> list[Entry]:
    if not setting.asked:
        return [on_sheet(setting), *table_entries(setting)]
    box = _AT_EASE if setting.share == 1 else setting.paper - 4 - 5j * setting.heights.heading
    return [as_figure(setting, box), *table_entries(setting)]
