"""The tables of a rotor's masses and of the shaking force, for the sheet and for the note."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.entries import Entry, ScaleChoice
from tmm_plans._solution.expression import Quantity, found
from tmm_plans._solution.rounding import FIGURES
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.wording import Wording
from tmm_plans._topics.common.tables import TABLE_SCALES, cells, table_panel

from ..rotor import MOMENT_UNIT, PLANES, Rotor
from ..shaking import Balanced

_MOST_ROWS = 26


def in_millimetres(length: Quantity) -> Quantity:
    return replace(length, size=1e3 * length.size, unit="mm")


def table_entries(setting: Setting, title: str, table: Sequence[list[Words]]) -> Iterator[Entry]:
    """A long table is cut into pieces."""
    head, *rows = table
    heading = [(setting.names.phrase(f"balancing.heading.{title}"), setting.heights.caption)]
    count = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_ROWS))
    for start in range(0, len(rows), count):
        panel = table_panel("balancing-table", heading, [head, *rows[start : start + count]], setting.heights.small)
        yield Entry(panel, ScaleChoice(TABLE_SCALES, 1.0, 0.2, spare_only=True), "balancing", panel)


def rotor_rows(names: Wording, rotor: Rotor) -> list[list[Words]]:
    """A row for each mass, and then for each counterweight."""
    masses = [*rotor.masses, *rotor.counterweights]
    listed = {
        "m": [each.mass for each in masses],
        "r": [in_millimetres(each.radius) for each in masses],
        "α": [each.angle for each in masses],
        "D": [each.unbalance.size for each in masses],
    }
    if rotor.dynamic:  # counterweight I stands in the plane that moments are taken about
        no_arm, no_moment = found(Span("a", PLANES[0]), 0, "length"), found(Span("M", PLANES[0]), 0, MOMENT_UNIT)
        listed["a"] = [in_millimetres(arm) for arm in (*rotor.arms, no_arm, rotor.span)]
        listed["M"] = [*(each.size for each in rotor.moments), no_moment, rotor.moment_polygon.closing.size]
    columns = [[names.phrase("balancing.mass"), *(words(each.index) for each in masses)]]
    for letter, quantities in listed.items():
        head = words(letter, ", ", names.unit_text(quantities[0].unit))  # a raised power would touch the rule
        columns.append([head, *(words(names.number(each.size, each.figures)) for each in quantities)])
    return _rows(columns)


def shaking_rows(balanced: Balanced) -> list[list[Words]]:
    """A row for each position, with the projections and the size of both forces."""
    names = balanced.symbols.names
    top = max(force.greatest.size for force in balanced.forces) or 1
    columns = [[names.phrase("balancing.position"), *(words(name.replace("'", "′")) for name in balanced.names)]]
    for force in balanced.forces:
        vectors = force.vectors[balanced.stations]
        for index, values in (("x", vectors.real), ("y", vectors.imag), (force.symbol.sub, abs(vectors))):
            head = words(replace(force.symbol, sub=index), ", ", names.unit("force"))
            columns.append([head, *cells(values, names, top, FIGURES)])
    return _rows(columns)


def _rows(columns: Sequence[Sequence[Words]]) -> list[list[Words]]:
    return [list(row) for row in zip(*columns, strict=True)]
