"""`tmm-plans solve`: prints the numbers of a task, as tables or as JSON."""

from __future__ import annotations

import json
from dataclasses import replace

from ..._words.console import printable
from ..arguments import Arguments
from ..console import warn
from ..task_options import coordinates_asked, project_named


def run(arguments: Arguments) -> int:
    project = project_named(arguments)
    language = project.language
    arguments = replace(arguments, language=language)
    report = project.report(coordinates_asked(arguments, project) or None)
    text = json.dumps(report.data, allow_nan=False) if arguments.has("--json") else printable(report.text())
    warn(report.warnings, language)
    print(text)
    return 0
