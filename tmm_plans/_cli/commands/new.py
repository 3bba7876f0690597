"""`tmm-plans new`: copies a template, with its comments, into a task file to edit."""

from __future__ import annotations

import os
from pathlib import Path

from ..._export.files import write_all
from ..._project import Project, TaskText
from ..arguments import Arguments
from ..console import warn
from ..overwriting import check_unused


def run(arguments: Arguments) -> int:
    name, language = arguments.operands[0], arguments.speech
    path = Path(arguments.one("--output") or "")
    template = TaskText.of_template(name, language)
    text = template.with_given(arguments.given).text
    check_unused(path, language, "cli.exists")
    # The new file keeps no trace of the values that were replaced, so they are judged now.
    warnings = Project.parse(template.text, str(path), arguments.given, language).doubts()
    write_all({path: text.replace("\n", os.linesep).encode("utf-8")}, language)
    warn(warnings, language)
    print(path)
    return 0
