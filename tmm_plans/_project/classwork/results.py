"""A class once it is marked: the scores, who has not handed in, the commonest mistakes, and its files."""

from __future__ import annotations

import io
import zipfile
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from tmm_plans._export.origin import MARKS_ARCHIVE
from tmm_plans._record import record
from tmm_plans._task.cells import table_error
from tmm_plans._task.model import TaskFile
from tmm_plans._task.variants.table import Variant, VariantTable, read_table
from tmm_plans._words.catalogue import number, say
from tmm_plans._words.problems import Place

from ..mark_text import cause_text, step_text
from .gathering import safe_name
from .names import is_same_person
from .scores import Score, Weighting
from .student import Student

WORKBOOK = "marks.xlsx"
VERDICTS = ("correct", "wrong", "incomplete", "unmarked")
# Each counts as one mistake, though it is in the data and spoils all that follows.
_IN_THE_DATA = ("scale", "rpm-as-omega", "wrong-position", "rotation-reversed", "other-assembly", "other-data")


@record
class Mistake:
    cause: str  # in words
    steps: tuple[str, ...]
    students: tuple[str, ...]


def variants_for(task: TaskFile, path: Path) -> VariantTable:
    if not task.given:
        raise table_error(Place(task.source.file), task.language, "no_given")
    return read_table(path, list(task.given), task.language)


class MarkedClass:
    def __init__(
        self, task: TaskFile, students: Sequence[Student], variants: Sequence[Variant], weights: Mapping[str, float]
    ) -> None:
        self.title, self.language = task.title, task.language
        self.students, self.variants = students, variants
        self.weighting = Weighting.of(weights, [student.marking for student in students])

    def score(self, student: Student) -> Score | None:
        return self.weighting.score(student.marking)

    def of_row(self, row: Variant) -> list[Student]:
        """Those who handed in for a row of the table. One whose variant was not told is known by name, if at all."""
        return [
            student
            for student in self.students
            if student.submission.variant == row
            or (not isinstance(student.submission.variant, Variant) and is_same_person(student.name, row))
        ]

    def absent(self) -> list[Variant]:
        return [row for row in self.variants if not self.of_row(row)]

    def mistakes(self) -> list[Mistake]:
        """The commonest first. Those with no known cause have nothing in common unless they are at one step."""
        found: dict[tuple[str, str], list[tuple[int, str]]] = {}
        for index, student in enumerate(self.students):
            for mark in student.marking.errors:
                step = step_text(mark, self.language)
                kind = cause_text(mark, self.language), step if mark.cause in (None, "unknown") else ""
                found.setdefault(kind, []).append((index, step))
        mistakes = []
        for (cause, _), made in found.items():
            names = tuple(self.students[index].name for index in dict.fromkeys(index for index, _ in made))
            mistakes.append(Mistake(cause, tuple(dict.fromkeys(step for _, step in made)), names))
        return sorted(mistakes, key=lambda mistake: -len(mistake.students))

    # In words

    def totals(self) -> list[str]:
        counts = Counter(student.verdict for student in self.students)
        sentences = [self._say("done", **{verdict: counts[verdict] for verdict in VERDICTS})]
        if absent := self.absent():
            sentences.append(self._say("absent", names="; ".join(row.name for row in absent)))
        if spoilt := [student.name for student in self.students if self._why_spoilt(student)]:
            sentences.append(self._say("review.who", names="; ".join(spoilt)))
        return sentences

    def rule(self) -> str:
        """How the scores were found."""
        weighting = self.weighting
        weights = [
            self._say("weight", part=weighting.titles[name], weight=float(weight))
            for name, weight in weighting.weights.items()
        ]
        return self._say(f"basis.{weighting.basis}", weights=weights) if weights else ""

    def score_text(self, student: Student) -> str:
        if not (score := self.score(student)):
            return ""
        return ("≥ " if score.undecided else "") + number(score.least, self.language)

    def to_review(self, student: Student) -> str:
        """Why the teacher should look at this work before the score is entered."""
        return " ".join(filter(None, (self._why_spoilt(student), self._why_undecided(student))))

    def _why_spoilt(self, student: Student) -> str:
        """Why work that scores well may not be a solution of the student's task at all."""
        causes = [cause_text(mark, self.language) for mark in student.marking.errors if mark.cause in _IN_THE_DATA]
        sentences = [self._say("review.spoilt", causes=list(dict.fromkeys(causes)))] if causes else []
        return " ".join((*sentences, *student.marking.elsewhere))

    def _why_undecided(self, student: Student) -> str:
        score = self.score(student)
        if score and score.undecided:
            parts = [self.weighting.titles[name] for name in score.undecided]
            return self._say("review.undecided", least=float(score.least), parts=parts)
        if student.marking.unjudged:
            return self._say("review.unjudged")
        return self._say("review.unmarked") if student.failures else ""

    def _say(self, key: str, /, **values: object) -> str:
        return say(self.language, f"classwork.{key}", **values)

    # For programs

    def data(self) -> dict[str, Any]:
        """What `check --json` prints for a class."""
        return {
            "students": [self._student_data(student) for student in self.students],
            "absent": [row.name for row in self.absent()],
            "weights": dict(self.weighting.weights),
            "mistakes": [
                {"cause": each.cause, "steps": list(each.steps), "students": list(each.students)}
                for each in self.mistakes()
            ],
        }

    def _student_data(self, student: Student) -> dict[str, Any]:
        submission, score = student.submission, self.score(student)
        data = {
            "file": submission.where,
            "variant": submission.variant.name if isinstance(submission.variant, Variant) else None,
            "student": student.name,
            "files": ["/".join(file.parts) for file in submission.files],
            "score": score.points if score else None,
            "least_score": score.least if score else None,
        }
        if student.checked:
            return data | student.checked.data()
        reason = "\n".join(fault.text(self.language) for fault in student.failures)
        return data | {"verdict": student.verdict, "reason": reason}

    # Files

    def workbook(self) -> bytes:
        from .workbook import marks_workbook

        return marks_workbook(self)

    def pdf_names(self) -> list[str]:
        """One for each student, all different even where the disk ignores case."""
        names: dict[str, str] = {}
        for student in self.students:
            stem, variant = student.name, student.submission.variant_name
            if variant and variant not in stem:
                stem = self._say("pdf", name=stem, variant=variant)
            stem = safe_name(f"{stem}.pdf").removesuffix(".pdf")
            numbered = (f"{stem}.pdf" if copy == 1 else f"{stem} ({copy}).pdf" for copy in count(1))
            name = next(name for name in numbered if name.upper().casefold() not in names)
            names[name.upper().casefold()] = name
        return list(names.values())

    def files(self) -> dict[str, bytes]:
        """The workbook, and the marked-up drawing of each student who has one."""
        drawn = zip(self.pdf_names(), self.students, strict=True)
        return {WORKBOOK: self.workbook()} | {name: student.pdf for name, student in drawn if student.pdf}

    def archive(self) -> bytes:
        """The same files as a ZIP. It has no dates, so the same class gives the same bytes."""
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            archive.comment = MARKS_ARCHIVE
            for name, content in self.files().items():
                entry = zipfile.ZipInfo(name)
                entry.create_system = 0
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return stream.getvalue()
