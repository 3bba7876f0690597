"""Results in the plain forms that a script takes: the JSON's objects, warnings as text, and files on the disk."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from .._words.problems import Problem


class Fields(dict[str, Any]):
    """An object of the JSON. It is a dict whose keys can be read as attributes too."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        super().__init__({key: _nested(value) for key, value in data.items()})

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"{name!r} is not among the fields: {', '.join(self)}")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def _nested(value: Any) -> Any:
    if isinstance(value, Mapping):
        return Fields(value)
    if isinstance(value, list | tuple):
        return [_nested(each) for each in value]
    return value


def texts(warnings: Iterable[Problem], language: str) -> tuple[str, ...]:
    return tuple(warning.text(language) for warning in warnings)


def saved(files: Mapping[Path, bytes], language: str) -> list[Path]:
    from .._export.files import write_all

    write_all(files, language)
    return list(files)
