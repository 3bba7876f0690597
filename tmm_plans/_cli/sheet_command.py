"""`tmm-plans sheet`: draws a task's sheet into one file or several."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Literal

from .._export.files import Options, check_suffix, write_all
from .._task.spelling import excerpt, keyword
from .._task.topics import SHEETS
from .arguments import Arguments
from .console import warn
from .linkage_task import analysing, positions_asked, read_any, with_settings
from .outputs import check_format_flags, render_all


def run(arguments: Arguments) -> int:
    task = read_any(arguments)
    arguments = replace(arguments, language=task.language)
    which = _sheet_asked(arguments)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    options = _options(arguments, paths)
    task = analysing(with_settings(arguments, task), positions_asked(arguments, task))

    from .._views.project import compose_sheets

    composed = compose_sheets(task, which)
    files = render_all(arguments, composed.pages, paths, options)
    write_all(files, task.language)
    warn(composed.warnings, task.language)
    print(*files, sep="\n")
    return 0


def _sheet_asked(arguments: Arguments) -> int | Literal["all"] | None:
    typed = arguments.one("--sheet")
    if not typed:
        return None
    if (sheet := keyword(typed)) not in (*map(str, SHEETS), "all"):
        raise arguments.error("sheet", text=excerpt(sheet))
    return "all" if sheet == "all" else int(sheet)


def _options(arguments: Arguments, paths: list[Path]) -> Options:
    check_format_flags(arguments, {check_suffix(path, arguments.speech) for path in paths})
    dpi = arguments.count("--dpi") or Options().dpi
    return Options(arguments.has("--tiles"), arguments.has("--strokes"), dpi, arguments.speech)
