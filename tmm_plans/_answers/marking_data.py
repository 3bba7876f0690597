"""A marking as plain data, ready for JSON."""

from __future__ import annotations

import cmath
from typing import Any

from .._marking.answers import Answers
from .._marking.result import Mark, Marking
from .._words.catalogue import say


def marking_data(marking: Marking, answers: Answers, language: str) -> dict[str, Any]:
    """What `check --json` prints."""
    errors = [_named(mark) | _explained(mark) for mark in marking.errors]
    return {
        "verdict": "wrong" if errors else "correct",
        "first_error": errors[0] if errors else None,
        "errors": errors,
        "items": [_item(mark) for mark in marking.marks],
        "unjudged": list(marking.unjudged),
        "understood": [say(language, phrase.key, **phrase.values) for phrase in answers.understood],
    }


def _item(mark: Mark) -> dict[str, Any]:
    values = {"status": mark.status, "given": _plain(mark.given), "expected": _plain(mark.expected)}
    return _named(mark) | values | {"unit": mark.unit or None} | (_explained(mark) if mark.status == "wrong" else {})


def _named(mark: Mark) -> dict[str, Any]:
    links = {"links": list(mark.links)} if mark.links else {}
    return {"plan": mark.plan, **links, "position": mark.position, "item": mark.item}


def _explained(mark: Mark) -> dict[str, Any]:
    return {"cause": mark.cause or "unknown", "message": mark.message}


def _plain(value: float | complex) -> float | list[float] | None:
    if not cmath.isfinite(value):
        return None
    return [float(value.real), float(value.imag)] if isinstance(value, complex) else float(value)
