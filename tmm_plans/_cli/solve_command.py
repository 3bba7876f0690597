"""`tmm-plans solve`: prints the numbers of a task, as tables or as JSON."""

from __future__ import annotations

import json
from dataclasses import replace

from .arguments import Arguments
from .console import warn
from .linkage_task import coordinate, read_linkage
from .tables import tables_text


def run(arguments: Arguments) -> int:
    task, mechanism = read_linkage(arguments)
    arguments = replace(arguments, language=task.language)
    angles = [coordinate(arguments, typed, mechanism) for typed in arguments.every("--angle")]

    from .._analysis.report import report

    result = report(task, angles or None)
    if arguments.has("--json"):
        text = json.dumps(result.data, allow_nan=False)
    else:
        text = tables_text(result.data, result.analysed, task.title, mechanism, task.language)
    warn(result.warnings, task.language)
    print(text)
    return 0
