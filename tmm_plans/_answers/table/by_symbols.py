"""Reads a table of any shape by its symbols: by positions, by points and links, or as a plain list."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..._marking.answers import Aside
from ..._marking.items import Vocabulary, folded
from ..._marking.stated import Rank
from ..._record import record
from ..._solution.topic import Topic
from ..._task.cells import Cell
from ..._task.spelling import excerpt
from ..._words.problems import TaskError, problem_of
from .labels import Label, is_equation
from .layout import Entry
from .numbers import Statement
from .subjects import Subjects
from .units import measure_of
from .values import LONGEST_ITEM, Answer, Meant, Subject, Values, held_to_signs, is_unit

_LETTERS = {"velocity": "v", "rotation": "ω", "acceleration": "a", "epsilon": "ε"}  # by the kind of unit


@record
class _Named:
    """A number whose symbol is known."""

    entry: Entry
    item: str
    source: tuple[Cell | None, ...]  # the labels that gave the symbol, which the numbers of one series share
    options: tuple[Subject, ...]
    is_sure: bool = True  # else it is a topic's only among others of that topic: H may be a stroke, or a rim's height

    @property
    def position(self) -> str | None:
        return next((label.position for label in self.entry.labels if label.position), None)


class SymbolTable:
    def __init__(self, values: Values, subjects: Subjects) -> None:
        self._values, self._subjects = values, subjects
        self.comments: list[Cell] = []  # the numbers that are no results

    def answers(self, entries: Sequence[Entry]) -> list[Answer]:
        """A number that cannot be read is left aside."""
        self.comments += (entry.cell for entry in entries if _is_comment(entry))
        entries = [entry for entry in entries if not _is_comment(entry)]
        named = {entry: self._named(entry, ()) for entry in entries}
        if any(self._may_be_a_topics(entry, found) for entry, found in named.items()):
            named = {entry: self._named(entry, self._subjects.topics) for entry in entries}
        series: dict[tuple[object, ...], list[_Named]] = {}
        for each in filter(None, named.values()):
            series.setdefault((each.item, each.source, _unit(each.entry)), []).append(each)
        firsts = [each[0] for each in series.values()]
        positions = list(dict.fromkeys(filter(None, (each.position for each in named.values() if each))))
        unread = [entry for entry, found in named.items() if not found]
        answers: list[Answer] = []
        subject: Subject | None = None
        for number, members in enumerate(series.values()):
            if subject := self._subject(firsts, number, subject):
                answers += held_to_signs(list(self._of_series(members, subject, positions)))
            elif members[0].is_sure and not _is_given(members[0].entry):
                self._leave(members[0].entry.cell, "check.which_plan", name=members[0].item)
            else:
                unread += (each.entry for each in members)
        self._account_for(unread, beside_results=bool(answers))
        return answers

    # The symbol

    def _may_be_a_topics(self, entry: Entry, found: _Named | None) -> bool:
        """Topics are asked only if need be, since it takes seconds to lay out their sheets."""
        is_hinted = any(isinstance(label.subject, Topic) or label.family for label in entry.labels)
        return is_hinted or (not found and any(label.names for label in entry.labels))

    def _named(self, entry: Entry, topics: Sequence[Topic]) -> _Named | None:
        unit = _unit(entry)
        hinted = [topic for topic in topics if any(topic in (label.subject, *label.family) for label in entry.labels)]
        for name, labels in _names(entry, unit):
            if any(label.is_bare_unit for label in labels):
                unit = _unit(replace(entry, labels=tuple(each for each in entry.labels if each not in labels)))
            name = excerpt(self._subjects.as_true_value(name, unit), LONGEST_ITEM)
            plans: list[Subject] = [*self._subjects.plans_with(name, unit)]
            ranks = self._ranks(name, unit, hinted) or self._ranks(name, unit, topics)
            if plans or self._subjects.is_given(name):
                lowest = Rank.MENTIONED if plans and hinted else Rank.FOUND
                ranks = {topic: rank for topic, rank in ranks.items() if rank <= lowest}
            if (plans or ranks) and not _is_of_something_else(entry, labels):
                is_sure = bool(plans) or (len(name) > 1 and min(ranks.values()) != Rank.OPERAND)
                return _Named(entry, name, tuple(label.cell for label in labels), (*plans, *ranks), is_sure)
        return None

    def _ranks(self, name: str, unit: str, topics: Sequence[Topic]) -> dict[Topic, Rank]:
        ranks = {topic: self._subjects.rank_in(topic, name, unit) for topic in topics}
        return {topic: rank for topic, rank in ranks.items() if rank is not None}

    # The plan or the topic

    def _subject(self, series: Sequence[_Named], number: int, last: Subject | None) -> Subject | None:
        """By its titles, or else by the nearest symbols before and after it that leave no doubt.

        `last` is that of the series before it.
        """
        named = series[number]
        if subject := self._told(named):
            return subject
        before = next((each for each in reversed(series[:number]) if self._told(each)), None)
        after = next((each for each in series[number + 1 :] if self._told(each)), None)
        earlier, later = (self._told(each) if each else None for each in (before, after))
        plans = [option for option in named.options if not isinstance(option, Topic)]
        if {"velocity", "acceleration"} <= set(plans) and not (isinstance(last, Topic) and last in named.options):
            near = [each if each in plans else None for each in (earlier, later)]
            return self._plan_of_length(series, number, last if last in plans else None, *near)
        if earlier in named.options and not (plans and later in plans and earlier not in plans):
            return earlier
        if plans:
            return plans[0]
        if later in named.options:
            return later
        shared = [topic for topic in named.options if all(topic in each.options for each in series)]
        return shared[0] if len(shared) == 1 and len(series) > 1 else None

    def _plan_of_length(
        self, series: Sequence[_Named], number: int, last: Subject | None, *near: Subject | None
    ) -> Subject | None:
        """Of a length or a bare μ, which the velocity plan and the acceleration plan may both have."""
        item, (earlier, later) = series[number].item, near
        if Vocabulary.is_mu(item):
            return later or earlier
        from_pole = folded(item).startswith("p")
        if from_pole and any("π" in each.item for each in series):
            return "velocity"
        if folded(item).startswith("p1"):  # it follows p, or comes before p₂
            return "velocity" if any(folded(each.item).startswith("p2") for each in series) else "acceleration"
        if last and Vocabulary.is_mu(series[number - 1].item):
            return last
        if last and not from_pole and self._subjects.is_length(last, series[number - 1].item):
            return last
        if earlier or later:
            return None if earlier and later and earlier != later else earlier or later
        is_once = sum(each.item == item for each in series) == 1
        return "velocity" if from_pole and is_once else None

    def _told(self, named: _Named) -> Subject | None:
        if hinted := next((label.subject for label in named.entry.labels if label.subject in named.options), None):
            return hinted
        of_family = [topic for label in named.entry.labels for topic in label.family if topic in named.options]
        if len(set(of_family)) == 1:
            return of_family[0]
        # The lever repeats the velocity plan and the forces, which are its own only if a title says so.
        options = [each for each in named.options if each != "lever" or len(named.options) == 1]
        return options[0] if len(options) == 1 and named.is_sure and not self._is_drive(named) else None

    def _is_drive(self, named: _Named) -> bool:
        """The balancing load is found both on the force plans and on the lever."""
        item = self._subjects.item("lever", named.item)
        return bool(item and item.kind == "drive")

    # The values

    def _of_series(self, members: Sequence[_Named], subject: Subject, positions: Sequence[str]) -> Iterator[Answer]:
        item, own = members[0].item, [each.position for each in members]
        is_constant = not isinstance(subject, Topic) and self._subjects.is_constant(subject, item)
        decimals = max(Statement.read(each.entry.cell).written.decimals for each in members)
        for named in members:
            entry, position = named.entry, named.position
            if entry.is_lone and (is_constant or isinstance(subject, Topic)):
                position = None
            elif entry.is_lone or not _is_told_apart(named, own):
                self._leave(members[0].entry.cell if not any(own) else entry.cell, "check.which_position", name=item)
                continue
            if position and not isinstance(subject, Topic):
                position = self._subjects.position(position, positions)
                if position is None:
                    self._leave(members[0].entry.cell, "check.one_position", name=item)
                    continue
            links = next((label.links for label in entry.labels if label.links), ()) if subject == "force" else ()
            unit = next((label.unit for label in entry.labels if label.unit and label.cell not in _bare(named)), None)
            try:
                yield self._values.answer(
                    Meant(subject, item, position, links, unit, entry.sense, decimals), entry.cell
                )
            except TaskError as error:
                self._values.aside.append(Aside(problem_of(error)))

    def _account_for(self, unread: Sequence[Entry], beside_results: bool) -> None:
        """A number with an unknown symbol is a result if it stands among results, or has the unit of one."""
        told: set[Cell] = set()
        for entry in unread:
            label = next((each for each in entry.labels if each.is_naming), None)
            names = label.names if label else ()
            is_result = (beside_results or (label and _is_of_a_plan(_unit(entry)))) and not _is_given(entry)
            if not is_result or any(map(self._subjects.is_given, names)) or _is_particular(entry, label):
                self.comments.append(entry.cell)
            elif not label or not label.cell:
                self._leave(entry.cell, "batch.no_heading")
            elif label.cell not in told:
                told.add(label.cell)
                self._leave(label.cell, "check.unknown_symbol")

    def _leave(self, cell: Cell, key: str, **values: object) -> None:
        self._values.aside.append(Aside(problem_of(self._values.error(cell, key, **values))))


def _names(entry: Entry, unit: str) -> Iterator[tuple[str, tuple[Label, ...]]]:
    """What its labels may spell, the likeliest first: a symbol and its index may be in two of them."""
    labels = [label for label in entry.labels if label.is_naming]
    labels = labels or [label for label in entry.labels if label.names]
    indices = [(index, label) for label in labels for index in _indices(label)]
    for label in labels:
        for name in label.names:
            yield from ((name + index, (label, other)) for index, other in indices if other is not label or label.index)
    worded = tuple(label for label in labels if label.letter)[:1]
    if letter := worded[0].letter if worded else _letter_of(unit):
        yield from ((letter + index, (*worded, other)) for index, other in indices if not index[0].islower())
    yield from ((name, (label,)) for label in labels for name in label.names)


def _indices(label: Label) -> list[str]:
    """What in it could name a point, a pair of points or of links, or a part of a vector."""
    return [label.index] if label.index else [name for name in label.names[:1] if re.fullmatch(r"[\w'/]{1,6}", name)]


def _letter_of(unit: str) -> str:
    measure = unit and (measure_of(unit, "velocity") or measure_of(unit, "acceleration"))
    return _LETTERS.get(measure.kind, "") if measure else ""


def _unit(entry: Entry) -> str:
    """The number's own, or else that of its nearest label that has one."""
    own = Statement.read(entry.cell).written.unit
    if own and (first := next((each for each in (own, own.split()[0]) if is_unit(each)), "")):
        return first
    return next((label.unit.text for label in entry.labels if label.unit), "")


def _bare(named: _Named) -> list[Cell | None]:
    """The cell that gave the symbol, if that is also the name of a unit."""
    return [label.cell for label in named.entry.labels if label.is_bare_unit and label.cell in named.source]


def _is_of_something_else(entry: Entry, source: Sequence[Label]) -> bool:
    """Whether its column's heading names something that the symbol does not account for."""
    heading = entry.heading
    if not heading or heading in source or heading.heads or heading.position or heading.is_bare_unit:
        return False
    return heading.letter == "h" or bool(heading.names or heading.index)


def _is_given(entry: Entry) -> bool:
    return any(label.is_given for label in entry.labels)


def _is_comment(entry: Entry) -> bool:
    return any(label.heads == "comment" for label in entry.labels)


def _is_of_a_plan(unit: str) -> bool:
    measures = (measure_of(unit, plan) for plan in ("velocity", "acceleration", "force")) if unit else ()
    return any(measure and measure.kind not in ("paper", "length") for measure in measures)


def _is_particular(entry: Entry, label: Label | None) -> bool:
    """A word with a number that has no unit and no position, as the student's variant or group."""
    is_word = bool(label and label.names and re.fullmatch(r"[^\W\d]{5,}", label.names[0]))
    is_whole = not re.search(r"\d[.,]\d", entry.cell.text) or entry.cell.kind == "date" or is_equation(entry.cell)
    return is_word and is_whole and not _unit(entry) and not any(each.position for each in entry.labels)


def _is_told_apart(named: _Named, positions: Sequence[str | None]) -> bool:
    """One symbol may have a number for each position, or for each way of finding it."""
    if named.position:
        return True
    is_headed = any(label.heads == "value" for label in named.entry.labels)
    return len(positions) == 1 or (is_headed and not any(positions))
