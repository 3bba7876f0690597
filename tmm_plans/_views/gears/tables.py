"""The tables of a gear pair, and what is said under them of its flaws."""

from __future__ import annotations

import math

from ..._drawing.display import Span, Words, words
from ..._drawing.entries import Entry, Scale
from ..._drawing.lettering import SMALLEST
from ..._drawing.panel import Note
from ..._machine.gears.flaws import flaws
from ..._machine.gears.pair import Pair, pair_of
from ..._machine.gears.sizes import Size, figures, pair_sizes, wheel_sizes, worth_printing
from ..._words.catalogue import say
from ..context import Setting
from ..names import Names, lettered
from ..tables import TABLE_SCALES, cells, table_panel
from .board import symbol
from .mesh import shares_sheet


def size_rows(names: Names, sizes: list[Size]) -> list[list[Words]]:
    columns = ["value"] if len(sizes[0].values) == 1 else ["first", "second"]
    rows = [[names.phrase(f"gears.column.{column}") for column in ("size", *columns)]]
    for size in sizes:
        unit = words(", ", names.phrase(f"gears.unit.{size.unit}")) if size.unit else ()
        # A star that is raised as an index would touch the rule above it.
        letter = Span(size.letter, size.index) if "*" in size.letter else symbol(size.letter, size.index)
        name = words(names.phrase(f"gears.size.{size.key}"), " ", letter, unit)
        rows.append([name, *map(words, size.printed(names.language))])
    return rows


def sliding_rows(names: Names, pair: Pair) -> list[list[Words]]:
    places = pair.stations.values()
    rows = [[names.phrase("gears.column.point"), *(words(lettered(name)) for name in pair.stations)]]
    distances = (words(figures(place - pair.line[0], "mm", names.language)) for place in places)
    rows.append([words(Span("l"), ", ", names.unit("mm")), *distances])
    for wheel in pair.wheels:
        values = (pair.sliding(wheel, place) for place in places)
        row = (cells([value], names, 1)[0] if math.isfinite(value) else words("−∞") for value in values)
        rows.append([words(symbol("ϑ", "", wheel)), *row])
    return rows


def verdicts(names: Names, pair: Pair) -> list[str]:
    return [say(names.language, f"{flaw.key}.cause", **flaw.values) for flaw in flaws(pair)]


def _padded(rows: list[list[Words]]) -> list[list[Words]]:
    return [[words(first, " "), *(words(" ", cell, " ") for cell in others)] for first, *others in rows]


def table_entries(setting: Setting) -> list[Entry]:
    pair, names, heights = pair_of(setting.task), setting.names, setting.heights
    tables = {
        "pair": size_rows(names, worth_printing(pair, pair_sizes(pair))),
        "wheels": size_rows(names, wheel_sizes(pair)),
        "sliding": sliding_rows(names, pair),
    }
    height = SMALLEST if setting.share < 1 and not setting.asked and shares_sheet(setting) else heights.small
    panels = [
        table_panel("mesh-table", [(names.phrase(f"gears.heading.{key}"), heights.caption)], _padded(rows), height)
        for key, rows in tables.items()
    ]
    told = verdicts(names, pair) or [say(names.language, "gears.sound")]
    panels[1].notes = [Note(tuple(map(words, verdict.split())), " ") for verdict in told]
    panels[1].note_height = height
    scale = Scale(TABLE_SCALES, 1.0, 0.5, spare_only=True)
    return [Entry(panel, scale, "gears", "tables") for panel in panels]
