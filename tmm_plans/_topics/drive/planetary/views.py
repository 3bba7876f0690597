"""Sheet 3: a planetary reducer, drawn as any train is, and the table of the conditions on its teeth."""

from __future__ import annotations

from tmm_plans._drawing.entries import Entry
from tmm_plans._solution.setting import Setting

from ..train.tables import link_rows
from ..train.views.panels import train_entries
from .checks import check_rows
from .stage import Stage


def entries(setting: Setting, stage: Stage) -> list[Entry]:
    tables = {
        "train.links": link_rows(setting.names, stage.gearing),
        "planetary.conditions": check_rows(setting.names, stage.teeth),
    }
    return train_entries(setting, "planetary", stage.gearing, tables, stage.teeth.reducer.planets)
