"""`tmm-plans sheet`: draws a task's sheet into one file or several."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..._export.files import Options, check_suffix
from ..arguments import Arguments
from ..console import warn
from ..linkage_task import analysing, positions_asked, read_any, sheets_asked, with_settings
from ..outputs import check_format_flags, render_all
from ..overwriting import Destination


def run(arguments: Arguments) -> int:
    task = read_any(arguments)
    arguments = replace(arguments, language=task.language)
    which = sheets_asked(arguments)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    options = _options(arguments, paths)
    destination = Destination.of(arguments.operands[0], task.language)
    destination.check(paths)
    task = analysing(with_settings(arguments, task), positions_asked(arguments, task))

    from ..._readers.sheets import compose_sheets

    composed = compose_sheets(task, which)
    files = render_all(arguments, composed.pages, paths, options)
    destination.write(files)
    warn(composed.warnings, task.language)
    print(*files, sep="\n")
    return 0


def _options(arguments: Arguments, paths: list[Path]) -> Options:
    check_format_flags(arguments, {check_suffix(path, arguments.speech) for path in paths})
    dpi = arguments.count("--dpi") or Options().dpi
    return Options(arguments.has("--tiles"), arguments.has("--strokes"), dpi, arguments.speech)
