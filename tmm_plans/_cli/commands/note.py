"""`tmm-plans note`: writes the explanatory note that goes with a task's sheet."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..._project.products import check_note_suffix
from ..arguments import Arguments
from ..console import warn
from ..overwriting import Destination
from ..task_options import positions_asked, project_named, with_settings


def run(arguments: Arguments) -> int:
    project = project_named(arguments)
    language = project.language
    arguments = replace(arguments, language=language)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    for path in paths:
        check_note_suffix(path, language)
    destination = Destination.of(arguments.operands[0], language)
    destination.check(paths)
    project = with_settings(arguments, project).analysing(positions_asked(arguments, project))

    note = project.note()
    destination.write(dict.fromkeys(paths, note.content))
    warn(note.warnings, language)
    print(*paths, sep="\n")
    return 0
