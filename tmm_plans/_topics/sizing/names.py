"""The names under which [sizing] hands its results to the rest of the file: its key `find`."""

from __future__ import annotations

from collections.abc import Iterator

from tmm_plans._record import record
from tmm_plans._solution.wording import Wording
from tmm_plans._task.entries import TaskEntry, TaskTable
from tmm_plans._task.formulas import NAME
from tmm_plans._task.model import Notation
from tmm_plans._task.spelling import excerpt, keyword, latin, suggestion

from .methods import sizes_for
from .table import KEYS, fault, read_sizing


@record
class Sought:
    table: TaskTable
    results: dict[
        str, tuple[str, TaskEntry]
    ]  # for each of the user's names, the result that it stands for and its line

    @property
    def names(self) -> dict[str, TaskEntry]:
        return {name: entry for name, (_, entry) in self.results.items()}

    @property
    def uses(self) -> list[str]:
        """The names in the formulas of the data."""
        data = (entry for key, entry in self.table.entries.items() if key not in ("mechanism", "find"))
        return [name for entry in data for name in _names_in(entry)]

    def values(self) -> dict[str, float]:
        """The results are bare numbers in the file's units, like those typed in [given]."""
        reading = self.table.whole.reading
        names = Wording(Notation(), "en")  # only the numbers are wanted, so any letters will do
        results = sizes_for(self.table, read_sizing(self.table), names).results
        for key, entry in self.results.values():
            if key not in results:
                raise fault(entry, "result", key=excerpt(key), hint=suggestion(key, results))
        values = {}
        for name, (key, _) in self.results.items():
            result = results[key]
            values[name] = result.size / reading.metres if result.unit == "length" else result.size
        return values


def sought_by(entry: TaskEntry | None) -> Sought | None:
    """A table that names nothing is left unread until its topic is wanted."""
    if not entry or not entry.is_table or "find" not in entry.named(keyword):
        return None
    table, names = entry.table(*KEYS), dict[str, tuple[str, TaskEntry]]()
    if not table["find"].is_table:
        raise fault(table["find"], "find")
    for key, each in table["find"].named(keyword).items():
        if not each.is_text or not NAME.fullmatch(name := latin(each.text())):
            raise fault(each, "find")
        if name in names:
            raise fault(each, "taken", name=name)
        names[name] = key, each
    return Sought(table, names)


def _names_in(entry: TaskEntry) -> Iterator[str]:
    if entry.is_list:
        for item in entry.items():
            yield from _names_in(item)
    elif formula := entry.formula():
        yield from formula.names
