"""`tmm-plans batch`: hands its flags to the run over a table of variants."""

from __future__ import annotations

from pathlib import Path

from ..arguments import Arguments
from ..batch import run_batch
from ..task_options import sheets_asked


def run(arguments: Arguments) -> int:
    task, table = arguments.operands
    folder = Path(arguments.one("--output") or "")
    formats, jobs, sheets = arguments.listed("--format"), arguments.count("--jobs"), sheets_asked(arguments)
    return run_batch(task, Path(table), folder, arguments.given, arguments.language, formats, jobs, sheets)
