"""Writes a class's marks as a workbook: the students, the gradebook's columns, the mistakes, the rule, every item."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tmm_plans._export.workbook import Tint, Value, WorksheetColumn, add_sheet, label, new_book, saved
from tmm_plans._marking.result import Mark
from tmm_plans._task.variants.table import Variant
from tmm_plans._words.catalogue import has_entry, say
from tmm_plans._words.problems import Place, Problem

from ..mark_text import cause_text, plan_text, unit_text, value_text
from .student import Student

if TYPE_CHECKING:
    from .results import MarkedClass

_STUDENTS = (
    *("file", "student", "variant", "verdict", "score", "extent"),
    *("plan", "item", "why", "message", "ok", "wrong", "follows", "remarks"),
)
_ITEMS = ("file", "variant", "position", "plan", "item", "given", "expected", "unit", "status", "why", "message")
_TINTS: Mapping[str, Tint] = {"wrong": "failed", "unmarked": "noted", "incomplete": "noted", "follows": "noted"}
_WIDEST = {"file": 36, "student": 30, "why": 44, "message": 100, "remarks": 100, "review": 44, "rule": 110}
_USUAL_WIDEST = 50
_PERCENT = "0%"

Row = Mapping[str, Value]


def marks_workbook(marked: MarkedClass) -> bytes:
    return _Writer(marked).written()


class _Writer:
    def __init__(self, marked: MarkedClass) -> None:
        self._marked, self._language = marked, marked.language
        self._book = new_book(marked.title)

    def written(self) -> bytes:
        marked, students = self._marked, self._marked.students
        tints = [_TINTS.get(student.verdict) for student in students]
        self._add("students", _STUDENTS, list(map(self._student_row, students)), tints)

        rows = list(self._gradebook())
        names = ("student", "variant", "score", "verdict", "extent", *map(_share, marked.weighting.weights), "review")
        self._add("gradebook", names, rows, ["noted" if row.get("review") else None for row in rows])

        if marked.variants:
            self._add("absent", ("student", "variant"), list(map(_named_in_table, marked.absent())))
        mistakes: list[Row] = [
            {
                "why": each.cause,
                "steps": "; ".join(each.steps),
                "count": len(each.students),
                "who": "; ".join(each.students),
            }
            for each in marked.mistakes()
        ]
        self._add("mistakes", ("why", "steps", "count", "who"), mistakes)
        self._add("scoring", ("rule", "weight"), list(self._scoring()))

        marks = [(student, mark) for student in students for mark in student.marking.marks]
        hints_only = any(student.marking.hints_only for student in students)
        columns = [name for name in _ITEMS if name != "expected" or not hints_only]
        items = [_named(student) | self._mark_row(mark) for student, mark in marks]
        self._add("items", columns, items, [_TINTS.get(mark.status) for _, mark in marks])
        return saved(self._book)

    def _add(self, sheet: str, names: Sequence[str], rows: Sequence[Row], tints: Sequence[Tint] = ()) -> None:
        fields = [self._column(name, [row.get(name) for row in rows]) for name in names]
        printed = names.index("message") if "message" in names else len(names)  # long text would shrink the page
        add_sheet(self._book, self._say(f"sheet.{sheet}"), fields, tints or [None] * len(rows), "B2", printed)

    def _column(self, name: str, values: Sequence[Value]) -> WorksheetColumn:
        titles = {_share(part): title for part, title in self._marked.weighting.titles.items()}
        topic = "classwork" if has_entry(f"classwork.column.{name}") else "check"
        heading = titles.get(name) or say(self._language, f"{topic}.column.{name}").capitalize()
        shape = _PERCENT if name == "extent" or name in titles else "General"
        widest = _WIDEST.get(name, _USUAL_WIDEST)
        return WorksheetColumn("", heading, values, number_format=shape, widest=widest)

    def _say(self, key: str) -> str:
        return say(self._language, f"classwork.{key}")

    def _outcome(self, student: Student) -> dict[str, Value]:
        """The verdict, the score and what the score is made of. What is left to the teacher is not a nought."""
        row = _named(student) | {"verdict": say(self._language, f"check.verdict.{student.verdict}")}
        row["review"] = self._marked.to_review(student) or None
        row["extent"] = student.marking.extent
        if score := self._marked.score(student):
            row["score"] = score.points
            row |= {_share(part): "?" if part in score.undecided else share for part, share in score.shares.items()}
        return row

    def _gradebook(self) -> Iterator[Row]:
        """In the order of the teacher's table and with a row for each of its own, so that a column can be pasted."""
        listed: list[Student] = []
        for variant in self._marked.variants:
            own = [student for student in self._marked.of_row(variant) if not any(student is s for s in listed)]
            listed += own
            yield from map(self._outcome, own)
            if not own:
                yield _named_in_table(variant) | {"verdict": self._say("not_handed_in")}
        for student in self._marked.students:
            if not any(student is other for other in listed):
                yield self._outcome(student)

    def _scoring(self) -> Iterator[Row]:
        weighting = self._marked.weighting
        for name, weight in weighting.weights.items():
            yield {"rule": weighting.titles[name], "weight": weight}
        sentences = (self._marked.rule(), *(self._say(f"rule.{key}") for key in ("score", "share", "review", "extent")))
        yield from ({"rule": sentence} for sentence in sentences if sentence)

    def _student_row(self, student: Student) -> Row:
        row, marking = self._outcome(student), student.marking
        if student.failures:
            return row | {"message": " ".join(_failure_text(failure, self._language) for failure in student.failures)}
        counts = Counter(mark.status for mark in marking.marks)
        row |= {status: counts[status] for status in ("ok", "wrong", "follows")}
        remarks = (self._marked.to_review(student), *marking.missing, *marking.unjudged)
        row["remarks"] = " ".join(filter(None, remarks)) or None
        if student.first_error:
            row |= self._mark_row(student.first_error)
        return row

    def _mark_row(self, mark: Mark) -> dict[str, Value]:
        language = self._language
        return {
            "position": label(mark.position),
            "plan": plan_text(mark, language),
            "item": mark.symbol or mark.item,
            "given": _value(mark.given, mark, language),
            "expected": _value(mark.expected, mark, language),
            "unit": unit_text(mark, language) or None,
            "status": say(language, f"check.status.{mark.status}"),
            "why": cause_text(mark, language) if mark.status == "wrong" else None,
            "message": mark.message or None,
        }


def _failure_text(failure: Problem, language: str) -> str:
    place = Place(Path(failure.place.file).name, failure.place.line)
    return f"{place}: {failure.cause(language)} {failure.remedy(language)}"


def _share(part: str) -> str:
    """The name of a part's column."""
    return f"share of {part}"


def _named(student: Student) -> dict[str, Value]:
    submission = student.submission
    return {"file": submission.short_place, "student": submission.name, "variant": label(submission.variant_name)}


def _named_in_table(row: Variant) -> dict[str, Value]:
    return {"student": row.student or None, "variant": label(row.number or row.name)}


def _value(value: float | complex, mark: Mark, language: str) -> Value:
    if isinstance(value, complex) or not math.isfinite(value):
        return value_text(value, mark, language)
    return float(f"{round(value, 10):.5g}")
