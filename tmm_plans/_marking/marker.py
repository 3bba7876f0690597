"""Marks a student's answers."""

from __future__ import annotations

from .._analysis.study import Study
from .answers import Answers, Tolerance
from .result import Marking


def mark(study: Study, answers: Answers, tolerance: Tolerance) -> Marking:
    """Raises TaskError for an unknown item or position, or if there is nothing to judge."""
    raise NotImplementedError
