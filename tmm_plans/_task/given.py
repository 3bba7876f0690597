"""The [given] table: named numbers that may use each other, and that `--set` or a table of variants replaces."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from . import limits
from .entries import Entry, Reading
from .formulas import NAME, Quantity
from .spelling import excerpt, latin, plain, suggestion
from .syntax import Node
from .units import NONE, OMEGA, ROTATION

PRIMED_POSITION = re.compile(r"([0-9]{1,4})('+)")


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
        bare = {name for name in changed if reading.given[name].dimension == NONE}
        reading.warnings[:] = [warning for warning in reading.warnings if warning.key != "task.warning.thousands"]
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
    """A name in `bare` has been given a unit that the file's formulas, such as "AB / 1000", do not expect."""
    reading.primed = {
        name: match[0]
        for name, entry in entries.items()
        if entry.is_text and (match := PRIMED_POSITION.fullmatch(plain(str(entry.node.value))))
    }
    # Every name is there from the start, so that the remedy for a misspelt one can list them all.
    reading.given = dict.fromkeys(entries, Quantity(0))
    reading.in_formulas = dict(reading.given)
    for name in _in_order(entries, reading):
        value = (
            Quantity(float(reading.primed[name].rstrip("'"))) if name in reading.primed else entries[name].quantity()
        )
        reading.given[name] = value
        if name in bare and value.dimension not in (OMEGA.dimension, ROTATION.dimension):
            value = Quantity(value.bare(reading.metres))
        reading.in_formulas[name] = replace(value, loose=value.loose or value.dimension == NONE)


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
