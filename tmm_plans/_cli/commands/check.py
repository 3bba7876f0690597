"""`tmm-plans check`: marks one student's answers or a class's folder, or writes the table to fill in."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ..._export.files import Options, check_suffix, write_all
from ..._marking.answers import Tolerance
from ..._readers.findings import task_warnings
from ..._task.model import TaskFile
from ..._task.spelling import excerpt, plain
from ..._words.problems import Source
from ..arguments import Arguments
from ..console import complain, warn
from ..linkage_task import analysing, positions_asked, read_linkage
from ..outputs import render_all
from ..overwriting import Destination, check_unused

_MOST_TOLERANCE = 100  # millimetres, or per cent
_MARKING_FLAGS = ("--output", "--json", "--tolerance", "--tolerance-percent")
_CLASS_FLAGS = ("--variants", "--jobs")


def run(arguments: Arguments) -> int:
    task, _ = read_linkage(arguments)
    arguments = replace(arguments, language=task.language)
    positions = positions_asked(arguments, task)
    if arguments.has("--blank"):
        return _write_blank(arguments, analysing(task, positions))
    tolerance = Tolerance(
        _allowance(arguments, "--tolerance", "mm|мм", Tolerance().mm),
        _allowance(arguments, "--tolerance-percent", "%", 100 * Tolerance().share) / 100,
    )
    if os.path.isdir(arguments.operands[1]):  # noqa: PTH112 (pathlib raises for a name that cannot be looked up)
        from ..check.whole_class import mark_class

        return mark_class(arguments, task, positions, tolerance)
    _refuse(arguments, _CLASS_FLAGS, "class_flag")
    return _mark_one(arguments, analysing(task, positions), tolerance)


def _mark_one(arguments: Arguments, task: TaskFile, tolerance: Tolerance) -> int:
    source, language = Path(arguments.operands[1]), task.language
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    for path in paths:
        check_suffix(path, language)
    destination = Destination.of(arguments.operands[0], language, source)
    destination.check(paths)

    from ..._answers.files import read_answers
    from ..._answers.marking_data import marking_data
    from ..._marking.marker import mark
    from ..._topics.linkage.analysis.study import Study
    from ..check.report import report_text

    study = Study(task)
    answers = read_answers(source, study)
    marking = mark(study, answers, tolerance)
    files: dict[Path, bytes] = {}
    warnings = list(task_warnings(task))
    if paths:
        from ..._marking.overlay.pages import overlay_pages
        from ..._readers.missing_letters import letter_warnings

        pages = overlay_pages(study, marking)
        if not pages:
            raise Source(str(source), language=language).error((), "check.nothing_to_draw")
        files = render_all(arguments, pages, paths, Options(language=language))
        warnings += letter_warnings(task, pages)
    destination.write(files)
    warn(warnings, language)
    data = marking_data(marking, answers, language)
    if arguments.has("--json"):
        for line in (*data["understood"], *map(str, files)):
            complain(line)
        print(json.dumps(data, allow_nan=False))
    else:
        blocks = ("\n".join(data["understood"]), report_text(marking, language), "\n".join(map(str, files)))
        print("\n\n".join(filter(None, blocks)))
    return 1 if marking.errors else 0


def _write_blank(arguments: Arguments, task: TaskFile) -> int:
    from ..._answers.blank import BLANK_SUFFIXES, blank_bytes
    from ..._topics.linkage.analysis.study import Study

    if len(arguments.operands) > 1:
        raise arguments.error("blank_alone", flag=excerpt(arguments.operands[1]))
    _refuse(arguments, (*_MARKING_FLAGS, *_CLASS_FLAGS), "blank_alone")
    path = Path(arguments.one("--blank") or "")
    source = Source(str(path), language=task.language)
    if path.suffix.lower() not in BLANK_SUFFIXES:
        raise source.error((), "check.blank_suffix")
    check_unused(path, task.language, "check.blank_exists")
    write_all({path: blank_bytes(Study(task), path.suffix.lower(), arguments.has("--analyse"))}, task.language)
    warn(task_warnings(task), task.language)
    print(path)
    return 0


def _allowance(arguments: Arguments, flag: str, unit: str, default: float) -> float:
    if (typed := arguments.one(flag)) is None:
        return default
    match = re.fullmatch(rf"([0-9]*[.,]?[0-9]+) ?(?:{unit})?", plain(typed))
    if not match or (value := float(match[1].replace(",", "."))) > _MOST_TOLERANCE:
        raise arguments.error("allowance", flag=flag, text=excerpt(typed), most=_MOST_TOLERANCE)
    return value


def _refuse(arguments: Arguments, flags: Iterable[str], key: str) -> None:
    for flag in filter(arguments.has, flags):
        raise arguments.error(key, flag=flag)
