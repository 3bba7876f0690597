"""The [given] table: named numbers that may use each other, and that `--set` or a table of variants replaces."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from .._words.problems import TaskError
from . import limits
from .entries import Entry, Reading
from .formulas import NAME, Quantity
from .sizing import fault
from .sizing_names import Sought
from .spelling import excerpt, latin, primed_position_in, suggestion
from .syntax import Node
from .units import NONE, OMEGA, ROTATION


def read_given(table: Entry, changes: Mapping[str, str | float], sought: Sought | None = None) -> dict[str, float]:
    """Makes the names known to the rest of the file, and returns them as numbers in the file's own units.

    The names that [sizing] finds are made known too, but are not returned: they are not the user's to set.
    """
    reading = table.reading
    stated = table.named(latin, limits.GIVEN_NAMES)
    for name, entry in stated.items():
        if not NAME.fullmatch(name):
            raise entry.error("given.name", key=excerpt(name))
    for name, (_, entry) in sought.names.items() if sought else ():
        if name in stated or name in map(latin, changes):
            raise fault(entry, "taken" if name in stated else "not_given", name=name)
    changed = _changed(table, stated, changes)
    # The file's own values come first, because they show which names its formulas take for bare numbers.
    _work_out(stated, reading, set(), sought, trial=bool(changed))
    if changed:
        bare = {name for name in stated if reading.given[name].dimension == NONE}
        reading.warnings.clear()  # those that still hold are found again
        _work_out(stated | changed, reading, bare, sought)
    return {name: reading.given[name].bare(reading.metres) for name in stated}


def _changed(table: Entry, stated: Mapping[str, Entry], changes: Mapping[str, str | float]) -> dict[str, Entry]:
    changed = {}
    for typed, value in changes.items():
        name = latin(typed)
        if name not in stated:
            raise table.error("given.unknown", key=excerpt(typed), hint=suggestion(name, stated))
        changed[name] = replace(stated[name], node=Node(str(value), stated[name].node.line))
    return changed


def _work_out(
    entries: Mapping[str, Entry], reading: Reading, bare: set[str], sought: Sought | None, trial: bool = False
) -> None:
    """The file states the names in `bare` without a unit, and its formulas, such as "AB / 1000", count on that."""
    reading.primed = {
        name: position
        for name, entry in entries.items()
        if entry.is_text and (position := primed_position_in(str(entry.node.value)))
    }
    # Every name is there from the start, so that the remedy for a misspelt one can list them all.
    reading.given = dict.fromkeys([*entries, *(sought.names if sought else ())], Quantity(0))
    reading.in_products = dict(reading.given)
    found: dict[str, float] = {}
    for name in _in_order(entries, reading, sought):
        if sought and name in sought.names:
            found = found or _found(sought, trial)
            value = Quantity(found[name])
        elif name in reading.primed:
            value = Quantity(float(reading.primed[name].rstrip("'")))
        else:
            value = entries[name].quantity()
        reading.given[name] = value
        if name in bare and value.dimension not in (OMEGA.dimension, ROTATION.dimension):
            value = Quantity(value.bare(reading.metres))
        reading.in_products[name] = replace(value, loose=value.loose or value.dimension == NONE)


def _found(sought: Sought, trial: bool) -> dict[str, float]:
    """In a `trial` the data are about to be replaced, so it is no fault that no linkage meets them."""
    try:
        return sought.values()
    except TaskError:
        if not trial:
            raise
        return {name: float(number) for number, name in enumerate(sought.names, 1)}


def _in_order(entries: Mapping[str, Entry], reading: Reading, sought: Sought | None) -> list[str]:
    """Each name after those that it uses."""
    lines = {name: entry for name, (_, entry) in sought.names.items()} if sought else {}
    uses = dict.fromkeys(lines, [name for name in sought.uses if name in reading.given] if sought else [])
    for name, entry in entries.items():
        formula = None if name in reading.primed else entry.formula()
        uses[name] = [other for other in formula.names if other in reading.given] if formula else []
    try:
        return list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        raise {**entries, **lines}[circle[0]].error("given.circle", circle=excerpt(" → ".join(circle))) from None
