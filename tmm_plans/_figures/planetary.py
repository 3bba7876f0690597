"""The frames that teach the plans of a planetary reducer. They are those of any train."""

from __future__ import annotations

from .._machine.planetary import planetary_of
from .._views.context import Setting
from .._views.planetary import entries
from .lesson import Scene
from .train import train_scenes


def scenes(setting: Setting, view: str) -> list[Scene]:
    return train_scenes(setting, view, planetary_of(setting.task).gearing, entries(setting))
