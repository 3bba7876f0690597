"""Renders a drawing for every `-o` of a command."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from .._drawing.display import Page
from .._export.files import Options, render
from .arguments import Arguments


def render_all(
    arguments: Arguments, pages: Sequence[Page], paths: Sequence[Path], options: Options
) -> dict[Path, bytes]:
    """A further page of one output may not take the name of another."""
    files: dict[Path, bytes] = {}
    for path in paths:
        rendered = render(pages, path, options)
        if clash := rendered.keys() & files.keys():
            raise arguments.error("clash", name=min(clash))
        files |= rendered
    return files
