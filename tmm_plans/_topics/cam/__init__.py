"""A cam: its law of motion, its least size, and its profile by inversion."""

from __future__ import annotations

from tmm_plans._solution.topic import Solution, Topic, ViewSpec
from tmm_plans._words.catalogue import Phrase


def _solution() -> type[Solution]:
    from .solution import CamSolution

    return CamSolution


TOPIC = Topic(
    name="cam",
    title=Phrase("results.cam.title"),
    sheet=4,
    solution=_solution,
    views=(
        ViewSpec("law", has_steps=True),
        ViewSpec("base-radius", has_steps=True),
        ViewSpec("cam", has_steps=True),
        ViewSpec("cam-detail"),
        ViewSpec("pressure-angle"),
        ViewSpec("cam-table"),
    ),
)
