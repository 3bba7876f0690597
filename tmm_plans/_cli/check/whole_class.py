"""`tmm-plans check TASK FOLDER`: marks every file of a class, each against its own variant."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..._marking.result import Mark
from ..._marking.rules import Rules
from ..._project.mark_text import cause_text
from ..._task.cells import table_error
from ..._task.model import TaskFile
from ..._task.variants.table import Variant, read_table
from ..._words.catalogue import say
from ..._words.console import Column, aligned
from ..._words.problems import Place, Source
from ..arguments import Arguments
from ..console import complain, faults_text, warn
from ..overwriting import Destination
from ..variant_warnings import warn_of_variants
from ..workers import in_parallel
from .folder import students_in, variant_of
from .student import Job, Student, mark_student


def mark_class(arguments: Arguments, task: TaskFile, positions: tuple[str, ...], rules: Rules) -> int:
    """The exit status: 2 if any file could not be marked, else 1 if any has a mistake."""
    name, folder, language = arguments.operands[0], Path(arguments.operands[1]), task.language
    table, output = (Path(typed) if (typed := arguments.one(flag)) else None for flag in ("--variants", "--output"))
    jobs = arguments.count("--jobs")
    destination = Destination.of(name, language, table, workbook="marks")
    if output:
        if output.suffix.lower() != ".xlsx":
            raise Source(str(output), language=language).error((), "check.class_suffix")
        destination.check([output])
    variants = _variants(table, task, arguments) if table else None
    try:
        paths = students_in(folder, [path for path in (Path(name), table, output) if path])
    except OSError:
        paths = []
    if not paths:
        raise Source(str(folder), language=language).error((), "check.empty_folder")
    work = [
        Job(
            name,
            path,
            variant_of(path, variants) if variants else None,
            arguments.given,
            positions,
            rules,
            language,
        )
        for path in paths
    ]
    students = in_parallel(mark_student, work, jobs, "check.class.progress", folder, language)
    if output:
        from .workbook import marks_workbook

        destination.write({output: marks_workbook(task.title, students, language)})
    if variants:
        warn_of_variants([(student.variant, student.warnings) for student in students], language)
    else:
        warn((warning for student in students for warning in student.warnings), language)
    for student in students:
        if student.failures:
            heading = say(language, "check.class.failed", file=student.file)
            complain(f"{heading}\n{faults_text(student.failures, language)}\n")
    counts = Counter(student.verdict for student in students)
    if arguments.has("--json"):
        print(json.dumps({"students": [_data(student, language) for student in students]}, allow_nan=False))
    else:
        totals = say(language, "check.class.done", **{key: counts[key] for key in ("correct", "wrong", "unmarked")})
        print(_summary(students, language), "", totals, *filter(None, [output]), sep="\n")
    return 2 if counts["unmarked"] else 1 if counts["wrong"] else 0


def _variants(path: Path, task: TaskFile, arguments: Arguments) -> Sequence[Variant]:
    if not task.given:
        raise table_error(Place(task.source.file), task.language, "no_given")
    table = read_table(path, list(task.given), task.language)
    if both := [name for name in arguments.given if name in table.units]:
        raise table_error(Place(str(path)), task.language, "set_and_column", name=both[0])
    warn(table.warnings, task.language)
    return table.variants


def _data(student: Student, language: str) -> dict[str, Any]:
    named = {"file": student.file, "variant": student.variant or None}
    if student.checked:
        return named | student.checked.data()
    return named | {"verdict": student.verdict, "reason": faults_text(student.failures, language)}


def _summary(students: Sequence[Student], language: str) -> str:
    firsts = [student.first_error for student in students]
    cells = {
        "file": [student.file for student in students],
        "variant": [student.variant for student in students],
        "verdict": [say(language, f"check.verdict.{student.verdict}") for student in students],
        "first": [_mistake(mark, language) if mark else "" for mark in firsts],
    }
    columns = [
        Column(say(language, f"check.column.{key}"), "", texts, False) for key, texts in cells.items() if any(texts)
    ]
    return aligned(columns)


def _mistake(mark: Mark, language: str) -> str:
    plan = mark.title or say(language, f"check.title.{mark.plan}")
    title = " ".join(filter(None, (plan, "-".join(mark.links))))
    return f"{title}, {mark.item}: {cause_text(mark, language)}"
