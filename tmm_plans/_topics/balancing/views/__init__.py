"""Balancing on sheet 5: a rotor with its polygons, or the linkage with its counterweights and its shaking force."""

from __future__ import annotations

from tmm_plans._drawing.entries import Entry
from tmm_plans._solution.setting import Setting

from ..rotor import Rotor
from ..shaking import Balanced
from .linkage import shaking_entries, weights_entry
from .rotor import rotor_entries
from .tables import rotor_rows, shaking_rows, table_entries


def entries(setting: Setting, body: Rotor | Balanced) -> list[Entry]:
    if isinstance(body, Rotor):
        tables = table_entries(setting, "unbalances", rotor_rows(setting.names, body))
        return [*rotor_entries(setting, body), *tables]
    tables = table_entries(setting, "positions", shaking_rows(body))
    return [weights_entry(setting, body), *shaking_entries(setting, body), *tables]
