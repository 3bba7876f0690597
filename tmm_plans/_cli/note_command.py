"""`tmm-plans note`: writes the explanatory note that goes with a task's sheet."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from .._export.files import write_all
from .._words.problems import Place, Problem, TaskError
from .arguments import Arguments
from .console import warn
from .linkage_task import analysing, positions_asked, read_linkage, with_settings


def run(arguments: Arguments) -> int:
    task, _ = read_linkage(arguments)
    arguments = replace(arguments, language=task.language)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    for path in paths:
        if path.suffix.lower() != ".docx":
            example = f"{path.stem or 'note'}.docx"
            raise TaskError(Problem(Place(str(path)), "note.suffix", {"example": example}), task.language)
    task = analysing(with_settings(arguments, task), positions_asked(arguments, task))

    from .._export.docx import docx_bytes
    from .._note.document import note_document
    from .._views.sheet import compose

    content = docx_bytes(note_document(task, compose(task).pages))
    write_all(dict.fromkeys(paths, content), task.language)
    warn(task.warnings, task.language)
    print(*paths, sep="\n")
    return 0
