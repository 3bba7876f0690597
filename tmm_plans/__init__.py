"""Velocity, acceleration and force plans of planar mechanisms, drawn as coursework sheets."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._api.figure import figure
    from ._api.motion import solve
    from ._api.sheet import sheet
    from ._api.task import load
    from ._words.problems import TaskError

__all__ = ["TaskError", "figure", "load", "sheet", "solve"]

# Each is imported when first used, so that a command loads only what it needs.
_HOMES = {
    "TaskError": "._words.problems",
    "figure": "._api.figure",
    "load": "._api.task",
    "sheet": "._api.sheet",
    "solve": "._api.motion",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
