"""`tmm-plans solve`: prints the numbers of a task, as tables or as JSON."""

from __future__ import annotations

import json
from dataclasses import replace

from ..._topics.registry import topics_of
from ..arguments import Arguments
from ..console import printable, warn
from ..linkage_task import coordinates_asked, read_any
from ..tables import tables_text


def run(arguments: Arguments) -> int:
    task = read_any(arguments)
    arguments = replace(arguments, language=task.language)
    angles = coordinates_asked(arguments, task)

    from ..._readers.findings import whole_report
    from ..._topics.registry import solution_of

    result = whole_report(task, angles or None)
    if arguments.has("--json"):
        text = json.dumps(result.data, allow_nan=False)
    else:
        linkage = task.mechanism and tables_text(
            result.data, result.analysed, task.title, task.mechanism, task.language
        )
        topics = (printable("\n  ".join(solution_of(task, topic).lines())) for topic in topics_of(task))
        text = "\n\n".join(filter(None, [linkage or task.title, *topics]))
    warn(result.warnings, task.language)
    print(text)
    return 0
