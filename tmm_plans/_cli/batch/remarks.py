"""What a teacher should know of a table as a whole: columns that do nothing, and variants that are the same."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence

from ..._words.problems import Place, Problem
from .idle_columns import Effect
from .variant import Outcome

_DIGITS = 10  # 8 cm and 80 mm may differ in the last of a float's


def column_remarks(idle: Mapping[str, Effect], table: Place) -> Iterator[Problem]:
    if elsewhere := {name: effect.sheets for name, effect in idle.items() if effect.sheets}:
        sheets = sorted({sheet for sheets in elsewhere.values() for sheet in sheets})
        yield Problem(table, "batch.column_elsewhere", {"names": list(elsewhere), "sheets": sheets})
    if undrawn := [name for name, effect in idle.items() if effect.answers and not effect.sheets]:
        yield Problem(table, "batch.column_undrawn", {"names": undrawn})
    if unused := [name for name, effect in idle.items() if not effect.answers]:
        yield Problem(table, "batch.column_unused", {"names": unused})


def same_variants(solved: Sequence[Outcome], columns: Collection[str]) -> Iterator[Problem]:
    """Those whose values in these columns were understood alike, however they were typed."""
    alike: dict[object, list[Outcome]] = {}
    for outcome in solved:
        values = tuple(f"{outcome.given[name]:.{_DIGITS}g}" for name in columns)
        # As numbers, the positions 7 and 7' are one.
        alike.setdefault((values, outcome.analysed), []).append(outcome)
    for same in alike.values():
        if len(same) > 1:
            yield Problem(same[1].variant.place, "batch.same", {"names": [outcome.variant.name for outcome in same]})
