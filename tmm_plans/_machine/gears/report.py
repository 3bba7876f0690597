"""What `solve` tells of a gear pair."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from ..._task.model import TaskFile
from ..._words.catalogue import Phrase, say
from ..findings import Findings, Result
from .flaws import flaws
from .pair import Pair, pair_of
from .sizes import pair_sizes, wheel_sizes, worth_printing

_SI_UNITS = {"mm": "length", "degree": "angle", "": ""}  # by the unit that a size is printed in


def findings(task: TaskFile) -> Findings:
    pair = pair_of(task)
    path = ("gears", "shift" if pair.given.shifts else "centre_distance" if pair.given.centre_distance else "teeth")
    warnings = tuple(task.source.problem(path, flaw.key, **flaw.values) for flaw in flaws(pair))
    return Findings(_data(pair), _lines(pair, task.language), tuple(_results(pair)), warnings)


def _data(pair: Pair) -> dict[str, Any]:
    data: dict[str, Any] = {size.key: size.values[0] for size in pair_sizes(pair)}
    data |= {size.key: list(size.values) for size in wheel_sizes(pair)}
    sliding = [[pair.sliding(wheel, place) for place in pair.active] for wheel in pair.wheels]
    return data | {
        "least_shift": [wheel.x_min for wheel in pair.wheels],
        "limit_radii": [wheel.radius_at(wheel.limit_roll) for wheel in pair.wheels],
        "line_of_action": {name: place - pair.line[0] for name, place in pair.stations.items() if name not in "CD"},
        "sliding": [[value if math.isfinite(value) else None for value in ends] for ends in sliding],
        "undercut": [wheel.undercut for wheel in pair.wheels],
        "pointed": [wheel.pointed for wheel in pair.wheels],
        "interference": [pair.interferes(wheel) for wheel in pair.wheels],
    }


def _results(pair: Pair) -> Iterator[Result]:
    for size in pair_sizes(pair):
        yield Result(Phrase(f"gears.size.{size.key}"), size.values[0], _SI_UNITS[size.unit])
    for size in wheel_sizes(pair):
        for wheel, value in enumerate(size.values, 1):
            name = Phrase("results.gears.of_wheel", {"size": Phrase(f"gears.size.{size.key}"), "wheel": wheel})
            yield Result(name, value, _SI_UNITS[size.unit])


def _lines(pair: Pair, language: str) -> tuple[str, ...]:
    rows = []
    for size in worth_printing(pair, pair_sizes(pair) + wheel_sizes(pair)):
        unit = size.unit and ", " + say(language, f"gears.unit.{size.unit}")
        rows.append((say(language, f"gears.size.{size.key}") + unit, size.printed(language)))
    width = max(len(name) for name, _ in rows)
    lines = (name.ljust(width) + "".join(value.rjust(10) for value in values) for name, values in rows)
    return (say(language, "gears.title"), *lines)
