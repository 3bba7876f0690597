"""The lengths of a linkage, from its stroke, its time ratio or the positions of its rod."""

from __future__ import annotations

from tmm_plans._solution.topic import Solution, Topic, ViewSpec
from tmm_plans._words.catalogue import Phrase


def _solution() -> type[Solution]:
    from .solution import SizingSolution

    return SizingSolution


TOPIC = Topic(
    name="sizing",
    title=Phrase("results.sizing.title"),
    sheet=5,
    preliminary=True,
    solution=_solution,
    views=(
        ViewSpec("sizing", has_steps=True),
        ViewSpec("transmission", has_steps=True),
        ViewSpec("sizing-table"),
    ),
)
