"""`tmm-plans batch`: hands its flags to the run over a table of variants."""

from __future__ import annotations

from pathlib import Path

from .arguments import Arguments
from .batch import run_batch


def run(arguments: Arguments) -> int:
    task, table = arguments.operands
    folder = Path(arguments.one("--output") or "")
    suffixes = [f".{name.lower().lstrip('.')}" for name in arguments.listed("--format") or ["pdf"]]
    return run_batch(
        task, Path(table), folder, arguments.given, arguments.language, suffixes, arguments.count("--jobs")
    )
