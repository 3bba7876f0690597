"""`tmm-plans solve`: prints the numbers of a task, as tables or as JSON."""

from __future__ import annotations

import json
from dataclasses import replace

from ..._words.console import printable
from ..arguments import Arguments
from ..console import warn
from ..linkage_task import coordinates_asked, read_any


def run(arguments: Arguments) -> int:
    task = read_any(arguments)
    arguments = replace(arguments, language=task.language)
    angles = coordinates_asked(arguments, task)

    from ..._readers.findings import whole_report

    result = whole_report(task, angles or None)
    text = json.dumps(result.data, allow_nan=False) if arguments.has("--json") else printable(result.text())
    warn(result.warnings, task.language)
    print(text)
    return 0
