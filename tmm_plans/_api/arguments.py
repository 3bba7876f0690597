"""Checks of the types of arguments. A wrong type is a fault of the program, and not of its task."""

from __future__ import annotations

import os
from pathlib import Path


def wrong_type(name: str, takes: str, value: object) -> TypeError:
    return TypeError(f"`{name}` takes {takes}, not {type(value).__name__}")


def path_of(name: str, value: str | os.PathLike[str]) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise wrong_type(name, "a file's path, as str or Path", value)
    return Path(value)
