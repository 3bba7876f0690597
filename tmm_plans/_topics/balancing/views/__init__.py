"""Balancing on sheet 5: a rotor with its polygons, or the linkage with its counterweights and its shaking force."""

from __future__ import annotations

import math
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.entries import Entry, Scale
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.tables import TABLE_SCALES, cells, table_panel

from ..rotor import Rotor
from ..shaking import Balanced
from ..solution import PLANES, balancing_of, bearing
from .linkage import shaking_entries, weights_entry
from .rotor import rotor_entries
from .symbols import Symbols

_MOST_ROWS = 26


def entries(setting: Setting) -> list[Entry]:
    found, symbols = balancing_of(setting.task), Symbols(setting.names)
    if isinstance(found, Rotor):
        drawn, key, (head, *rows) = list(rotor_entries(setting, found)), "unbalances", rotor_rows(symbols, found)
    else:
        drawn = [weights_entry(setting, found), *shaking_entries(setting, found)]
        key, (head, *rows) = "positions", shaking_rows(symbols, found)
    heading = [(words(symbols.word(f"heading.{key}")), setting.heights.caption)]
    count = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_ROWS))
    for start in range(0, len(rows), count):
        panel = table_panel("balancing-table", heading, [head, *rows[start : start + count]], setting.heights.small)
        drawn.append(Entry(panel, Scale(TABLE_SCALES, 1.0, 0.2, spare_only=True), "balancing", panel))
    return drawn


def rotor_rows(symbols: Symbols, rotor: Rotor) -> list[list[Words]]:
    """A row for each mass, and then for each counterweight."""
    given, sides = rotor.given, [*rotor.unbalances, *rotor.corrections]
    columns = {
        symbols.axis("m", "mass"): [*(each.mass for each in given.masses), *rotor.masses],
        symbols.axis("r", "mm"): [1e3 * radius for radius in (*(each.radius for each in given.masses), *given.radii)],
        symbols.axis("α", "degree"): list(map(bearing, sides)),
        symbols.axis("D", "unbalance"): list(map(abs, sides)),
    }
    if rotor.dynamic:
        arms = [*rotor.arms, 0, rotor.span]
        columns[symbols.axis("a", "mm")] = [1e3 * arm for arm in arms]
        columns[symbols.axis("M", "couple")] = [abs(side) * arm for side, arm in zip(sides, arms, strict=True)]
    names = [*map(str, range(1, len(given.masses) + 1)), *PLANES[: len(given.radii)]]
    body = [[head, *(words(symbols.names.number(value)) for value in values)] for head, values in columns.items()]
    return [list(row) for row in zip(map(words, (symbols.word("mass"), *names)), *body, strict=True)]


def shaking_rows(symbols: Symbols, balanced: Balanced) -> list[list[Words]]:
    top, body = max(abs(balanced.before).max(), abs(balanced.after).max()) or 1, []
    for after, force in ((False, balanced.before[balanced.stations]), (True, balanced.after[balanced.stations])):
        name: Span = symbols.shaking(after)
        for axis, values in (("x", force.real), ("y", force.imag), ("", abs(force))):
            head = symbols.axis(replace(name, sub=axis or name.sub), "force")
            body.append([head, *cells(values, symbols.names, top, 4)])
    first = (words(text.replace("'", "′")) for text in (symbols.word("position"), *balanced.names))
    return [list(row) for row in zip(first, *body, strict=True)]
