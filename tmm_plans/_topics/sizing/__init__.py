"""The lengths of a linkage, from its stroke, its time ratio or the positions of its rod."""

from __future__ import annotations

from tmm_plans._solution.topic import Solution, Topic, ViewSpec
from tmm_plans._task.keys import TableSpec
from tmm_plans._task.units import ANGLE, LENGTH, NUMBER, ROTATION, VELOCITY
from tmm_plans._words.catalogue import Phrase

from .lending import LENDER

_TABLE = TableSpec(
    {
        "": {
            "crank rod rocker frame stroke block offset": LENGTH,
            "time_ratio rod_ratio": NUMBER,
            "swing extremes between": ANGLE,
            "mean_speed": VELOCITY,
            "rpm": ROTATION,
            "positions": (LENGTH, LENGTH, ANGLE),
        }
    },
    lender=LENDER,
)


def _solution() -> type[Solution]:
    from .solution import SizingSolution

    return SizingSolution


TOPIC = Topic(
    name="sizing",
    title=Phrase("sizing.results.title"),
    table=_TABLE,
    sheet=5,
    preliminary=True,
    solution=_solution,
    views=(
        ViewSpec("sizing", has_steps=True),
        ViewSpec("transmission", has_steps=True),
        ViewSpec("sizing-table", to_scale=False),
    ),
)
