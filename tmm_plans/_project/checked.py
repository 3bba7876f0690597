"""A student's answers once they are marked: the marks, their JSON, and the plans with the right ones over them."""

from __future__ import annotations

import cmath
from typing import Any

from tmm_plans._marking.answers import Answers
from tmm_plans._marking.marker import mark_answers
from tmm_plans._marking.result import Mark, Marking, Part, Verdict
from tmm_plans._marking.rules import Rules
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._words.problems import Problem

from .products import Drawing


@record
class Checked:
    """It is plain data, so that a worker process can hand it back. Its sentences are in the task's language."""

    file: str
    marking: Marking
    warnings: tuple[Problem, ...]  # of the task

    @property
    def verdict(self) -> Verdict:
        return self.marking.verdict

    def data(self) -> dict[str, Any]:
        """What `check --json` prints."""
        errors = [_named(each) | _explained(each) for each in self.marking.errors]
        return {
            "verdict": self.verdict,
            "first_error": errors[0] if errors else None,
            "errors": errors,
            "items": [_item(each) for each in self.marking.marks],
            "unjudged": list(self.marking.unjudged),
            "missing": list(self.marking.missing),
            "remarks": list(self.marking.remarks),
            "aside": list(self.marking.aside),
            "understood": list(self.marking.understood),
            "parts": [_part(each) for each in self.marking.parts],
        }


def check(task: TaskFile, answers: Answers, rules: Rules, doubts: tuple[Problem, ...]) -> Checked:
    return Checked(answers.file, mark_answers(task, answers, rules), doubts)


def marked_up(task: TaskFile, checked: Checked, student: str, variant: str) -> Drawing:
    from tmm_plans._marking.overlay.pages import overlay_pages
    from tmm_plans._readers.missing_letters import letter_warnings

    pages = overlay_pages(task, checked.marking, student, variant)
    return Drawing(tuple(pages), tuple(letter_warnings(task, pages)), task.language)


def _part(part: Part) -> dict[str, Any]:
    counts = {"items": part.due, "judged": part.shown, "right": part.right, "wrong": part.wrong}
    return {"part": part.name, "required": part.required, **counts, "lacking": list(part.lacking), "share": part.share}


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
