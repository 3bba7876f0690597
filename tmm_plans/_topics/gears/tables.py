"""The rows of a gear pair's tables, and what is said of its flaws, for the sheet and for the note."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._solution.expression import Quantity, found
from tmm_plans._solution.rounding import decimal
from tmm_plans._solution.wording import Wording, lettered
from tmm_plans._words.catalogue import say

from .pair import Pair


def size_rows(names: Wording, listed: Mapping[str, Sequence[Quantity]], count: int) -> list[list[Words]]:
    """Those of the pair, which have one value, or those of the wheels, which have two."""
    columns = ["value"] if count == 1 else ["first", "second"]
    rows = [[names.phrase(f"gears.column.{column}") for column in ("size", *columns)]]
    for key, sizes in listed.items():
        if len(sizes) == count:
            unit = words(", ", names.phrase(f"gears.unit.{sizes[0].unit}")) if sizes[0].unit else ()
            name = words(names.phrase(f"gears.size.{key}"), " ", _letter(sizes[0]), unit)
            rows.append([name, *(words(names.number(size.size, size.figures)) for size in sizes)])
    return rows


def _letter(size: Quantity) -> Span:
    """Without the wheel's number. A star is not raised, as it would touch the rule above it."""
    (letter,) = size.name
    return replace(letter, base=letter.base + letter.sup, sub=letter.sub.rstrip("12"), sup="")


def sliding_rows(names: Wording, pair: Pair) -> list[list[Words]]:
    places = pair.stations.values()
    distances = (found(Span("l"), round(1000 * (place - pair.line[0]), 9), "mm") for place in places)
    rows = [
        [names.phrase("gears.column.point"), *(words(lettered(name)) for name in pair.stations)],
        [words(Span("l"), ", ", names.unit("mm")), *(names.amount(each, unit=False) for each in distances)],
    ]
    for wheel in pair.wheels:
        values = (pair.sliding(wheel, place) for place in places)
        row = (decimal(value, names.language, 2) if math.isfinite(value) else "−∞" for value in values)
        rows.append([words(Span("ϑ", str(wheel.number))), *map(words, row)])
    return rows


def verdicts(names: Wording, pair: Pair) -> list[str]:
    return [say(names.language, f"{flaw.key}.cause", **flaw.values) for flaw in pair.flaws()]
