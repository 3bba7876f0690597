"""`tmm-plans note`: writes the explanatory note that goes with a task's sheet."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..._words.problems import Place, Problem, TaskError
from ..arguments import Arguments
from ..console import warn
from ..linkage_task import analysing, positions_asked, read_any, with_settings
from ..overwriting import Destination


def run(arguments: Arguments) -> int:
    task = read_any(arguments)
    arguments = replace(arguments, language=task.language)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    for path in paths:
        if path.suffix.lower() != ".docx":
            example = f"{path.stem or 'note'}.docx"
            raise TaskError(Problem(Place(str(path)), "note.suffix", {"example": example}), task.language)
    destination = Destination.of(arguments.operands[0], task.language)
    destination.check(paths)
    task = analysing(with_settings(arguments, task), positions_asked(arguments, task))

    from ..notes import note_file

    content, warnings = note_file(task)
    destination.write(dict.fromkeys(paths, content))
    warn(warnings, task.language)
    print(*paths, sep="\n")
    return 0
