"""Velocity, acceleration and force plans of planar mechanisms, drawn as coursework sheets."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._api import (
        Figure,
        Marking,
        Motion,
        Note,
        Sheet,
        Step,
        Task,
        TaskError,
        check,
        figure,
        load,
        loads,
        note,
        sheet,
        solve,
        steps,
    )

__all__ = [
    "Figure",
    "Marking",
    "Motion",
    "Note",
    "Sheet",
    "Step",
    "Task",
    "TaskError",
    "check",
    "figure",
    "load",
    "loads",
    "note",
    "sheet",
    "solve",
    "steps",
]


def __getattr__(name: str) -> object:
    """The interface is imported when it is first used, so that a command loads only what it needs."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import _api

    return getattr(_api, name)


def __dir__() -> list[str]:
    return list(__all__)
