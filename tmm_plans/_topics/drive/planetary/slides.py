"""The frames that teach the plans of a planetary reducer. They are those of any train."""

from __future__ import annotations

from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.setting import Setting

from ..train.slides import train_scenes
from .solution import planetary_of
from .views import entries


def scenes(setting: Setting, view: str) -> list[Scene]:
    return train_scenes(setting, view, planetary_of(setting.task).gearing, entries(setting))
