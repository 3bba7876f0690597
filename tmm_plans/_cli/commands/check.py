"""`tmm-plans check`: marks one student's answers or a class's folder, or writes the table to fill in."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..._export.files import check_suffix, write_all
from ..._marking.rules import MOST_TOLERANCE, Rules, Tolerance, required_parts
from ..._project import Project
from ..._task.settings import names_listed
from ..._task.spelling import excerpt, plain
from ..._words.problems import Source
from ..arguments import Arguments
from ..console import complain, warn
from ..outputs import gathered
from ..overwriting import Destination, check_unused
from ..task_options import positions_asked, project_named

if TYPE_CHECKING:
    from ..._project.classwork.gathering import HandedFile

_MARKING_FLAGS = ("--output", "--json", "--tolerance", "--tolerance-percent", "--require", "--hints")
_CLASS_FLAGS = ("--variants", "--weights", "--jobs")


def run(arguments: Arguments) -> int:
    project = project_named(arguments)
    arguments = replace(arguments, language=project.language)
    positions = positions_asked(arguments, project)
    if arguments.has("--blank"):
        return _write_blank(arguments, project.analysing(positions))
    rules = _rules(arguments)
    required_parts(project.task, rules)  # a misspelt part is the teacher's fault, and not that of each student's file
    source = arguments.operands[1]
    is_folder = os.path.isdir(source)  # noqa: PTH112 (pathlib raises for a name that cannot be looked up)
    if not is_folder and not source.lower().endswith(".zip"):
        _refuse(arguments, _CLASS_FLAGS, "class_flag")
        return _mark_one(arguments, project.analysing(positions), Path(source), rules)

    from tempfile import TemporaryDirectory

    from ..._project.classwork.submissions import is_one_students
    from ..check.whole_class import files_handed_in, is_class_output, mark_class

    with TemporaryDirectory(prefix="tmm-plans-", ignore_cleanup_errors=True) as scratch:
        files = files_handed_in(arguments, Path(scratch), project.language)
        outputs = map(Path, arguments.every("--output"))
        as_class = is_folder or any(map(arguments.has, _CLASS_FLAGS)) or any(map(is_class_output, outputs))
        if as_class or not is_one_students(files):
            return mark_class(arguments, project.task, files, positions, rules)
        return _mark_one(arguments, project.analysing(positions), files, rules)


def _rules(arguments: Arguments) -> Rules:
    mm, percent = _allowance(arguments, "--tolerance", "mm|мм"), _allowance(arguments, "--tolerance-percent", "%")
    require = tuple(names_listed(" ".join(arguments.every("--require")))) if arguments.has("--require") else None
    return Rules(Tolerance.stated(mm, percent), require, arguments.has("--hints"))


def _mark_one(arguments: Arguments, project: Project, answers: Path | Sequence[HandedFile], rules: Rules) -> int:
    source, language = Path(arguments.operands[1]), project.language
    paths = [Path(name) for name in dict.fromkeys(arguments.every("--output"))]
    for path in paths:
        check_suffix(path, language)
    destination = Destination.of(arguments.operands[0], language, source)
    destination.check(paths)

    from ..check.report import EXIT_STATUS, report_text

    checked = project.check(answers, rules)
    files: dict[Path, bytes] = {}
    warnings = checked.warnings
    if paths:
        drawing = project.marked_up(checked, source.stem)
        files = gathered(arguments, map(drawing.files, paths))
        warnings += drawing.warnings
    destination.write(files)
    warn(warnings, language)
    if arguments.has("--json"):
        for line in (*checked.marking.understood, *map(str, files)):
            complain(line)
        print(json.dumps(checked.data(), allow_nan=False))
    else:
        blocks = (report_text(checked.marking, language), "\n".join(map(str, files)))
        print("\n\n".join(filter(None, blocks)))
    return EXIT_STATUS[checked.verdict]


def _write_blank(arguments: Arguments, project: Project) -> int:
    from ..._answers.blank import BLANK_SUFFIXES

    if len(arguments.operands) > 1:
        raise arguments.error("blank_alone", flag=excerpt(arguments.operands[1]))
    _refuse(arguments, (*_MARKING_FLAGS, *_CLASS_FLAGS), "blank_alone")
    path = Path(arguments.one("--blank") or "")
    source = Source(str(path), language=project.language)
    if path.suffix.lower() not in BLANK_SUFFIXES:
        raise source.error((), "check.blank_suffix")
    check_unused(path, project.language, "check.blank_exists")
    write_all({path: project.blank(path.suffix.lower(), arguments.has("--analyse"))}, project.language)
    warn(project.doubts(), project.language)
    print(path)
    return 0


def _allowance(arguments: Arguments, flag: str, unit: str) -> float | None:
    if (typed := arguments.one(flag)) is None:
        return None
    match = re.fullmatch(rf"([0-9]*[.,]?[0-9]+) ?(?:{unit})?", plain(typed))
    if not match or (value := float(match[1].replace(",", "."))) > MOST_TOLERANCE:
        raise arguments.error("allowance", flag=flag, text=excerpt(typed), most=MOST_TOLERANCE)
    return value


def _refuse(arguments: Arguments, flags: Iterable[str], key: str) -> None:
    for flag in filter(arguments.has, flags):
        raise arguments.error(key, flag=flag)
