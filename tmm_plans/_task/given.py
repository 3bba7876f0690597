"""The [given] table: named numbers that may use each other, and that `--set` or a table of variants replaces."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from . import limits
from .entries import Entry, Reading
from .formulas import NAME, Quantity
from .spelling import excerpt, latin, primed_position_in, suggestion
from .syntax import Node
from .units import NONE, OMEGA, ROTATION


def read_given(table: Entry, changes: Mapping[str, str | float]) -> dict[str, float]:
    """Makes the names known to the rest of the file, and returns them as numbers in the file's own units."""
    reading = table.reading
    stated = table.named(latin, limits.GIVEN_NAMES)
    for name, entry in stated.items():
        if not NAME.fullmatch(name):
            raise entry.error("given.name", key=excerpt(name))
    changed = _changed(table, stated, changes)
    # The file's own values come first, because they show which names its formulas take for bare numbers.
    _work_out(stated, reading, bare=set())
    if changed:
        bare = {name for name in stated if reading.given[name].dimension == NONE}
        reading.warnings.clear()  # those that still hold are found again
        _work_out(stated | changed, reading, bare)
    return {name: reading.given[name].bare(reading.metres) for name in stated}


def _changed(table: Entry, stated: Mapping[str, Entry], changes: Mapping[str, str | float]) -> dict[str, Entry]:
    changed = {}
    for typed, value in changes.items():
        name = latin(typed)
        if name not in stated:
            raise table.error("given.unknown", key=excerpt(typed), hint=suggestion(name, stated))
        changed[name] = replace(stated[name], node=Node(str(value), stated[name].node.line))
    return changed


def _work_out(entries: Mapping[str, Entry], reading: Reading, bare: set[str]) -> None:
    """The file states the names in `bare` without a unit, and its formulas, such as "AB / 1000", count on that."""
    reading.primed = {
        name: position
        for name, entry in entries.items()
        if entry.is_text and (position := primed_position_in(str(entry.node.value)))
    }
    # Every name is there from the start, so that the remedy for a misspelt one can list them all.
    reading.given = dict.fromkeys(entries, Quantity(0))
    reading.in_products = dict(reading.given)
    for name in _in_order(entries, reading):
        value = (
            Quantity(float(reading.primed[name].rstrip("'"))) if name in reading.primed else entries[name].quantity()
        )
        reading.given[name] = value
        if name in bare and value.dimension not in (OMEGA.dimension, ROTATION.dimension):
            value = Quantity(value.bare(reading.metres))
        reading.in_products[name] = replace(value, loose=value.loose or value.dimension == NONE)


def _in_order(entries: Mapping[str, Entry], reading: Reading) -> list[str]:
    """Each name after those that it uses."""
    uses = {}
    for name, entry in entries.items():
        formula = None if name in reading.primed else entry.formula()
        uses[name] = [other for other in formula.names if other in entries] if formula else []
    try:
        return list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        raise entries[circle[0]].error("given.circle", circle=excerpt(" → ".join(circle))) from None
