"""Writes a class's marks: a worksheet with a row for each student, and one with every item."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..._export.workbook import Tint, Value, WorksheetColumn, add_sheet, label, new_book, saved
from ..._marking.result import Mark
from ..._project.mark_text import cause_text, plan_text, unit_text, value_text
from ..._words.catalogue import say
from ..._words.problems import Place, Problem
from .student import Student

_STUDENTS = ("file", "variant", "verdict", "plan", "item", "why", "message", "ok", "wrong", "follows", "remarks")
_ITEMS = ("file", "variant", "position", "plan", "item", "given", "expected", "unit", "status", "why", "message")
_TINTS: Mapping[str, Tint] = {"wrong": "failed", "unmarked": "noted", "follows": "noted"}
_WIDEST = 70

Row = Mapping[str, Value]


def marks_workbook(title: str, students: Sequence[Student], language: str) -> bytes:
    book = new_book(title)
    fields = _fields(_STUDENTS, [_student_row(student, language) for student in students], language)
    tints = [_TINTS.get(student.verdict) for student in students]
    add_sheet(book, say(language, "check.class.students"), fields, tints, "B2")

    marks = [(student, mark) for student in students for mark in student.marks]
    fields = _fields(_ITEMS, [_named(student) | _mark_row(mark, language) for student, mark in marks], language)
    add_sheet(book, say(language, "check.class.items"), fields, [_TINTS.get(mark.status) for _, mark in marks], "B2")
    return saved(book)


def _fields(names: Sequence[str], rows: Sequence[Row], language: str) -> list[WorksheetColumn]:
    headings = {name: say(language, f"check.column.{name}").capitalize() for name in names}
    return [WorksheetColumn("", headings[name], [row.get(name) for row in rows], widest=_WIDEST) for name in names]


def _named(student: Student) -> dict[str, Value]:
    return {"file": student.file, "variant": label(student.variant)}


def _student_row(student: Student, language: str) -> Row:
    row = _named(student) | {"verdict": say(language, f"check.verdict.{student.verdict}")}
    if student.failures:
        return row | {"message": " ".join(_failure_text(failure, language) for failure in student.failures)}
    assert student.checked
    counts = Counter(mark.status for mark in student.marks)
    row |= {status: counts[status] for status in ("ok", "wrong", "follows")}
    row["remarks"] = " ".join((*student.checked.marking.unjudged, *student.checked.marking.understood)) or None
    if student.first_error:
        row |= _mark_row(student.first_error, language)
    return row


def _failure_text(failure: Problem, language: str) -> str:
    place = Place(Path(failure.place.file).name, failure.place.line)
    return f"{place}: {failure.cause(language)} {failure.remedy(language)}"


def _mark_row(mark: Mark, language: str) -> dict[str, Value]:
    return {
        "position": label(mark.position),
        "plan": plan_text(mark, language),
        "item": mark.item,
        "given": _value(mark.given, mark, language),
        "expected": _value(mark.expected, mark, language),
        "unit": unit_text(mark, language) or None,
        "status": say(language, f"check.status.{mark.status}"),
        "why": cause_text(mark, language) if mark.status == "wrong" else None,
        "message": mark.message or None,
    }


def _value(value: float | complex, mark: Mark, language: str) -> Value:
    if isinstance(value, complex) or not math.isfinite(value):
        return value_text(value, mark, language)
    return float(f"{round(value, 10):.5g}")
