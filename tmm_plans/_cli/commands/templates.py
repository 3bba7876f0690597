"""`tmm-plans templates`: lists the shipped templates."""

from __future__ import annotations

import json

from ..._task.templates import template_description, template_names
from ..arguments import Arguments
from ..help import definitions


def run(arguments: Arguments) -> int:
    rows = [(name, template_description(name, arguments.speech)) for name in template_names()]
    if arguments.has("--json"):
        print(json.dumps([{"name": name, "description": description} for name, description in rows], indent=2))
    else:
        print(definitions(rows))
    return 0
