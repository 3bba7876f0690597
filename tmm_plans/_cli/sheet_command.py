"""`tmm-plans sheet`: draws a task's sheet into one file or several."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from .._export.files import Options, check_suffix, write_all
from .._task.model import PAPERS, PRESETS, SheetSettings
from .._task.settings import VIEW_SETS, views_named
from .._task.spelling import excerpt, keyword
from .arguments import Arguments
from .console import warn
from .linkage_task import analysing, positions_asked, read_linkage
from .outputs import render_all

_FORMAT_FLAGS = {"--tiles": ".pdf", "--strokes": ".dxf", "--dpi": ".png"}


def run(arguments: Arguments) -> int:
    task, _ = read_linkage(arguments)
    arguments = replace(arguments, language=task.language)
    _check_sheet(arguments)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    options = _options(arguments, paths)
    task = analysing(replace(task, sheet=_settings(arguments, task.sheet)), positions_asked(arguments, task))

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
    suffixes = {check_suffix(path, arguments.speech) for path in paths}
    for flag, suffix in _FORMAT_FLAGS.items():
        if arguments.has(flag) and suffix not in suffixes:
            raise arguments.error("format_flag", flag=flag, suffix=suffix)
    dpi = arguments.count("--dpi") or Options().dpi
    return Options(arguments.has("--tiles"), arguments.has("--strokes"), dpi, arguments.speech)


def _settings(arguments: Arguments, settings: SheetSettings) -> SheetSettings:
    views = [arguments.word("--views", view, VIEW_SETS) for view in arguments.listed("--views")]
    preset = arguments.choice("--notation", PRESETS)
    return replace(
        settings,
        paper=arguments.choice("--paper", PAPERS) or settings.paper,
        views=views_named(views) or settings.views,
        notation=PRESETS[preset] if preset else settings.notation,
    )
