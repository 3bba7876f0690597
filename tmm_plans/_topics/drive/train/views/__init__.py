"""Sheet 3: a gear train with its velocity triangles, its plan of angular velocities and the table of its speeds."""

from __future__ import annotations

from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.panel import RunningText
from tmm_plans._solution.setting import Setting

from ..gearing import Gearing
from ..tables import link_rows
from .drawing import assumed_lines
from .panels import train_entries


def entries(setting: Setting, gearing: Gearing) -> list[Entry]:
    names = setting.names
    every = train_entries(setting, "train", gearing, {"train.links": link_rows(names, gearing)})
    if not gearing.side:  # the table tells what the plans would have told
        ratio = [names.stated(gearing.ratio)] if gearing.ratio else []
        table = every[0].panel
        table.notes, table.note_height = (
            [RunningText((*ratio, *assumed_lines(names, gearing)))],
            setting.heights.caption,
        )
    return every
