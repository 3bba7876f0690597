"""A student's marking and a class's results, in the words and the shape in which the page shows them."""

from __future__ import annotations

from pathlib import Path

from ..._marking.summary import footnotes, shortfalls, summary
from ..._project.classwork.results import MarkedClass
from ..._project.classwork.student import Student
from ..._project.classwork.submissions import is_picture
from ..._project.classwork.together import is_photograph
from ..._project.mark_text import mark_columns, mistake_text
from ..._words.catalogue import say
from ..._words.problems import Problem
from ..asking import language


def warning_of(problem: Problem) -> dict[str, object]:
    """With its file in the sentence, since the page takes a bare line for one of the task."""
    return {"cause": f"{problem.place}: {problem.cause(language())}", "remedy": problem.remedy(language())}


def report_of(student: Student) -> dict[str, object]:
    speech, marking, files = language(), student.marking, student.submission.files
    pictures = [
        {"file": index, "name": file.name}
        for index, file in enumerate(files)
        if isinstance(file.content, Path) and (is_picture(file.name) or _is_unread_pdf(student, file.name))
    ]
    is_scan = any(map(is_photograph, student.failures))
    report: dict[str, object] = {
        "verdict": student.verdict,
        "said": say(speech, f"check.verdict.{student.verdict}"),
        "first": mistake_text(student.first_error, speech),
        "files": ["/".join(file.parts) for file in files],
        "pictures": pictures,
        "photograph": len(files) == 1 and (is_scan or is_picture(files[0].name)),
        "failures": [warning_of(_on_page(fault)) for fault in student.failures],
    }
    if not student.checked:
        return report
    columns = mark_columns(marking, speech)
    return report | {
        "summary": summary(marking, speech),
        "errors": [mark.message for mark in marking.errors],
        "shortfalls": shortfalls(marking, speech),
        "footnotes": footnotes(marking, speech),
        "headings": [say(speech, f"check.column.{name}") for name in columns],
        "items": list(zip(*columns.values(), strict=True)),
        "statuses": [mark.status for mark in marking.marks],
    }


def _on_page(fault: Problem) -> Problem:
    """The command's remedy for a scan is to open the workbench, where the user already is."""
    return Problem(fault.place, "checking.photograph") if is_photograph(fault) else fault


def _is_unread_pdf(student: Student, name: str) -> bool:
    """It may be traced by hand, whether it is a scan or its lettering cannot be read."""
    is_unread = not student.checked or any(f"{name}: " in sentence for sentence in student.marking.unjudged)
    return name.lower().endswith(".pdf") and is_unread


def results_of(marked: MarkedClass) -> dict[str, object]:
    return {
        "scores": [{"score": marked.score_text(each), "review": marked.to_review(each)} for each in marked.students],
        "sentences": [*marked.totals(), marked.rule()],
        "mistakes": [
            [each.cause, "; ".join(each.steps), str(len(each.students)), "; ".join(each.students)]
            for each in marked.mistakes()
        ],
    }
