"""The [given] table: named numbers that may use each other, and that `--set` or a table of variants replaces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from ..._record import record
from ..._words.problems import Faults, TaskError, each_apart
from .. import limits
from ..entries import TaskEntry
from ..formulas import NAME, Amount
from ..keys import Loan
from ..spelling import excerpt, latin, primed_position_in, suggestion
from ..syntax import Node
from ..units import PURE, Unit, usual_unit
from .meanings import Meaning
from .replacing import Replacement


@record
class Given:
    """A name's value as it was understood."""

    entry: TaskEntry
    number: float
    unit: Unit | None  # of the number, if it is known
    meaning: Meaning


def read_given(
    table: TaskEntry, changes: Mapping[str, str | float], meanings: Mapping[str, Meaning], loans: Sequence[Loan] = ()
) -> dict[str, Given]:
    """Makes the names known to the rest of the file. The faults of their values are left in the reading's `faulty`.

    The names that other tables lend are made known too, but are not returned: they are not the user's to set.
    """
    reading = table.reading
    stated = table.named(latin, limits.GIVEN_NAMES)
    each_apart(_check_name, stated.values())
    for name, entry in (lent for loan in loans for lent in loan.names.items()):
        if name in stated or name in map(latin, changes):
            # The lender's own catalogue has the words.
            key = f"{entry.path[0]}.taken" if name in stated else f"{entry.path[0]}.not_given"
            raise reading.source.error(entry.path, key, name=name)
    changed = _changed(table, stated, changes)
    # The file's own values come first, because a replacement is judged against them.
    _Working(table, stated, meanings, loans, trial=bool(changed)).work_out()
    if changed and not reading.faulty:
        typed = {latin(name): value for name, value in changes.items()}
        replacements = {
            name: Replacement(entry, reading.given[name], meanings[name], typed[name])
            for name, entry in changed.items()
        }
        reading.warnings.clear()  # those that still hold are found again
        _Working(table, stated | changed, meanings, loans).work_out(replacements)
    return {name: _given(entry, meanings.get(name, Meaning())) for name, entry in (stated | changed).items()}


def _check_name(entry: TaskEntry) -> None:
    if not NAME.fullmatch(name := str(entry.path[-1])):
        raise entry.error("given.name", key=excerpt(name))


def _changed(
    table: TaskEntry, stated: Mapping[str, TaskEntry], changes: Mapping[str, str | float]
) -> dict[str, TaskEntry]:
    changed, faults = {}, Faults()
    for typed, value in changes.items():
        name = latin(typed)
        if name in stated:
            changed[name] = replace(stated[name], node=Node(str(value), stated[name].node.line))
        else:
            unknown = table.child(name, table.node)
            faults.add(unknown.error("given.unknown", key=excerpt(typed), hint=suggestion(name, stated)))
    faults.report()
    return changed


def _given(entry: TaskEntry, meaning: Meaning) -> Given:
    reading, name = entry.reading, str(entry.path[-1])
    value = reading.given[name]
    if value.loose and value.has_unit:
        value = reading.with_units[name]
    unit = usual_unit(value.dimension, reading.metres) if value.has_unit else meaning.unit
    return Given(entry, value.bare(reading.metres), unit, meaning)


@record
class _Working:
    table: TaskEntry
    entries: Mapping[str, TaskEntry]
    meanings: Mapping[str, Meaning]
    loans: Sequence[Loan]
    trial: bool = False  # the data are about to be replaced, so it is no fault that no linkage meets them

    def work_out(self, replacements: Mapping[str, Replacement] | None = None) -> None:
        reading, lent = self.table.reading, {name: loan for loan in self.loans for name in loan.names}
        reading.primed = {
            name: position
            for name, entry in self.entries.items()
            if entry.is_text and (position := primed_position_in(str(entry.node.value)))
        }
        # Every name is there from the start, so that the remedy for a misspelt one can list them all.
        reading.given = dict.fromkeys([*self.entries, *lent], Amount(0))
        reading.with_units, reading.vouched = dict(reading.given), set()
        found: dict[str, float] = {}
        for name in self._in_order():
            try:
                if name in lent:
                    if name not in found:
                        found |= self._found(lent[name])
                    self._keep(name, Amount(found[name]))
                elif name in reading.primed:
                    self._keep(name, Amount(float(reading.primed[name].rstrip("'"))))
                else:
                    self._work_out(name, (replacements or {}).get(name))
            except TaskError as error:
                reading.faulty["given", name] = error

    def _work_out(self, name: str, replacement: Replacement | None) -> None:
        entry = self.entries[name]
        value = _value(entry)
        if entry.is_vouched:
            entry.reading.vouched.add(name)
        self._keep(name, replacement.understood(value) if replacement else value)
        if entry.reading.given[name].loose and entry.reading.given[name].has_unit:
            with suppress(TaskError):
                entry.reading.with_units[name] = entry.quantity(with_units=True)

    def _keep(self, name: str, value: Amount) -> None:
        reading, unit = self.table.reading, self.meanings.get(name, Meaning()).unit
        reading.given[name] = reading.with_units[name] = value
        if not value.has_unit and unit and not unit.equals(PURE):
            reading.with_units[name] = Amount.of(value.value, unit)

    def _found(self, loan: Loan) -> dict[str, float]:
        try:
            return loan.values()
        except TaskError:
            if not self.trial:
                raise
            return {name: float(number) for number, name in enumerate(loan.names, 1)}

    def _in_order(self) -> list[str]:
        """Each name after those that it uses."""
        reading = self.table.reading
        lines = {name: entry for loan in self.loans for name, entry in loan.names.items()}
        uses = {
            name: [used for used in loan.uses if used in reading.given] for loan in self.loans for name in loan.names
        }
        for name, entry in self.entries.items():
            uses[name] = []
            with suppress(TaskError):  # it is met again when the name is worked out
                formula = None if name in reading.primed else entry.formula()
                uses[name] = reading.names_in(formula) if formula else []
        try:
            return list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            entry = {**self.entries, **lines}[circle[0]]
            raise entry.error("given.circle", circle=excerpt(" → ".join(circle))) from None


def _value(entry: TaskEntry) -> Amount:
    """A sum such as "q * BC + 2 kg" has a meaning only once its bare names have their units."""
    try:
        return entry.quantity()
    except TaskError:
        with suppress(TaskError):
            return entry.quantity(with_units=True)
        raise
