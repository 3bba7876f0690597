"""`tmm-plans note`: writes the explanatory note that goes with a task's sheet."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from .._export.files import write_all
from .._task.topics import topics_of
from .._words.problems import Place, Problem, TaskError
from .arguments import Arguments
from .console import warn
from .linkage_task import analysing, positions_asked, read_any, with_settings


def run(arguments: Arguments) -> int:
    task = read_any(arguments)
    arguments = replace(arguments, language=task.language)
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    for path in paths:
        if path.suffix.lower() != ".docx":
            example = f"{path.stem or 'note'}.docx"
            raise TaskError(Problem(Place(str(path)), "note.suffix", {"example": example}), task.language)
    task = analysing(with_settings(arguments, task), positions_asked(arguments, task))

    from .._export.docx import docx_bytes
    from .._machine.findings import warnings_of
    from .._note.document import note_document
    from .._views.project import compose_sheets, sheets_of

    pages = compose_sheets(task, "all").pages if sheets_of(task) else ()  # a motor has a chapter, but no view
    content = docx_bytes(note_document(task, pages))
    write_all(dict.fromkeys(paths, content), task.language)
    warn(warnings_of(task, topics_of(task)), task.language)
    print(*paths, sep="\n")
    return 0
