"""A student's answers once they are marked: the marks, their JSON, and the plans with the right ones over them."""

from __future__ import annotations

import cmath
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tmm_plans._answers.files import read_answers
from tmm_plans._marking.answers import Answers, Tolerance
from tmm_plans._marking.marker import mark_answers
from tmm_plans._marking.result import Mark, Marking
from tmm_plans._record import record
from tmm_plans._words.catalogue import spelt
from tmm_plans._words.problems import Problem, Source

from .products import Drawing

if TYPE_CHECKING:
    from .project import Project


@record
class Checked:
    """It is plain data, so that a worker process can hand it back. Its sentences are in the task's language."""

    file: str
    marking: Marking
    understood: tuple[str, ...]  # what was found in the file
    warnings: tuple[Problem, ...]  # of the task

    @property
    def verdict(self) -> str:
        return "wrong" if self.marking.errors else "correct"

    def data(self) -> dict[str, Any]:
        """What `check --json` prints."""
        errors = [_named(each) | _explained(each) for each in self.marking.errors]
        return {
            "verdict": self.verdict,
            "first_error": errors[0] if errors else None,
            "errors": errors,
            "items": [_item(each) for each in self.marking.marks],
            "unjudged": list(self.marking.unjudged),
            "understood": list(self.understood),
        }


def check(project: Project, answers: Path | Answers, tolerance: Tolerance) -> Checked:
    if isinstance(answers, Path):
        answers = read_answers(answers, project.task, project.further_topics)
    if answers.readings:
        project.mechanism()
    marking = mark_answers(project.task, answers, tolerance)
    understood = tuple(spelt(project.language, phrase) for phrase in answers.understood)
    return Checked(answers.file, marking, understood, project.doubts())


def marked_up(project: Project, checked: Checked) -> Drawing:
    from tmm_plans._marking.overlay.pages import overlay_pages
    from tmm_plans._readers.missing_letters import letter_warnings

    pages = overlay_pages(project.study(), checked.marking) if project.task.mechanism else ()
    if not pages:
        raise Source(checked.file, language=project.language).error((), "check.nothing_to_draw")
    return Drawing(tuple(pages), tuple(letter_warnings(project.task, pages)), project.language)


def _item(mark: Mark) -> dict[str, Any]:
    item = _named(mark)
    item |= {"status": mark.status, "given": _plain(mark.given), "expected": _plain(mark.expected)}
    item["unit"] = mark.unit or None
    if mark.status == "wrong":
        item |= _explained(mark)
    return item


def _named(mark: Mark) -> dict[str, Any]:
    links = {"links": list(mark.links)} if mark.links else {}
    return {"plan": mark.plan, **links, "position": mark.position or None, "item": mark.item}


def _explained(mark: Mark) -> dict[str, Any]:
    return {"cause": mark.cause or "unknown", "message": mark.message}


def _plain(value: float | complex) -> float | list[float] | None:
    if not cmath.isfinite(value):
        return None
    return [float(value.real), float(value.imag)] if isinstance(value, complex) else float(value)
