"""Checks and gathers the files of every `-o` of a command."""

from __future__ import annotations

from collections.abc import Iterable, Set
from pathlib import Path

from .arguments import Arguments

_FORMAT_FLAGS = {"--tiles": ".pdf", "--strokes": ".dxf", "--dpi": ".png"}


def check_format_flags(arguments: Arguments, suffixes: Set[str]) -> None:
    for flag, suffix in _FORMAT_FLAGS.items():
        if arguments.has(flag) and suffix not in suffixes:
            raise arguments.error("format_flag", flag=flag, suffix=suffix)


def gathered(arguments: Arguments, outputs: Iterable[dict[Path, bytes]]) -> dict[Path, bytes]:
    """A further page of one output may not take the name of another."""
    files: dict[Path, bytes] = {}
    for rendered in outputs:
        if clash := rendered.keys() & files.keys():
            raise arguments.error("clash", name=min(clash))
        files |= rendered
    return files
