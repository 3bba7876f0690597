"""Reads a student's vector drawing into answers."""

from __future__ import annotations

from pathlib import Path

from ..._marking.answers import Answers
from ..._topics.linkage.analysis.study import Study
from ..._words.problems import Place, Problem, TaskError
from .found import understood
from .ink import Refusal
from .loading import load_drawing


def read_drawing(path: Path, study: Study) -> Answers:
    """Raises TaskError if the file cannot be read, holds no plan, or could be understood in two ways."""
    from .plans import find_plans

    place = Place(str(path))
    try:
        file = load_drawing(path)
        plans, notes = list(file.marked), list(file.notes)
        for ink in file.pages:
            found, more = find_plans(ink, study)
            plans, notes = [*plans, *found], [*more, *notes]
    except Refusal as refusal:
        raise TaskError(Problem(place, refusal.key, refusal.values), study.task.language) from None
    readings = tuple(reading for plan in plans for reading in plan.readings(place))
    return Answers(str(path), readings, (*understood(plans), *notes), aside=tuple(file.aside), drawn=True)
