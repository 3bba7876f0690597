"""`tmm-plans sheet`: draws a task's sheet into one file or several."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from .._export.files import Options, check_suffix, write_all
from .._task.spelling import excerpt, keyword
from .arguments import Arguments
from .console import warn
from .linkage_task import analysing, positions_asked, read_linkage, with_settings
from .outputs import check_format_flags, render_all


def run(arguments: Arguments) -> int:
    task, _ = read_linkage(arguments)
    arguments = replace(arguments, language=task.language)
    _check_sheet(arguments)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    options = _options(arguments, paths)
    task = analysing(with_settings(arguments, task), positions_asked(arguments, task))

    from .._views.sheet import compose

    composed = compose(task)
    files = render_all(arguments, composed.pages, paths, options)
    write_all(files, task.language)
    warn(composed.warnings, task.language)
    print(*files, sep="\n")
    return 0


def _check_sheet(arguments: Arguments) -> None:
    sheet = keyword(arguments.one("--sheet") or "1")
    if sheet not in ("1", "all"):
        raise arguments.error("later_sheet" if sheet.isdecimal() else "sheet", text=excerpt(sheet))


def _options(arguments: Arguments, paths: list[Path]) -> Options:
    check_format_flags(arguments, {check_suffix(path, arguments.speech) for path in paths})
    dpi = arguments.count("--dpi") or Options().dpi
    return Options(arguments.has("--tiles"), arguments.has("--strokes"), dpi, arguments.speech)
