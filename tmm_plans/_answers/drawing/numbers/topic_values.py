"""What a written number may mean in the task's other topics, by what each of them states."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...._marking.answers import Calculated
from ...._marking.meanings import Meaning, meanings_of
from ...._marking.rules import Tolerance
from ...._marking.stated import statements_of
from ...._record import record
from ...._task.model import TaskFile
from ...._topics.linkage import LINKAGE
from ...._topics.registry import solution_of, topics_of
from ...._words.problems import Place, TaskError
from .written import Written


@record
class TopicValue:
    row: Calculated
    meanings: list[Meaning]

    @property
    def fits(self) -> bool:
        return any(self._is_near(meaning) for meaning in self.meanings)

    def _is_near(self, meaning: Meaning) -> bool:
        due = meaning.quantity.size
        share = 0 if isinstance(due, int) else Tolerance().calculated
        return math.isclose(meaning.size, due, abs_tol=share * abs(due) + meaning.rounding + 1e-9)


def topic_values(task: TaskFile, written: Written, place: Place, among: list[str]) -> Iterator[TopicValue]:
    """`among` are the names of the topics to try, the likeliest first."""
    topics, amount = {topic.name: topic for topic in topics_of(task) if topic is not LINKAGE}, written.amount
    for name in (name for name in among if name in topics):
        for symbol in written.symbols:
            row = Calculated(name, symbol, place, amount.value, amount.unit, written.position, rounding=amount.rounding)
            try:
                yield TopicValue(row, meanings_of(statements_of(solution_of(task, topics[name])), row))
            except TaskError:  # the topic has no such symbol, or not with this unit or position
                continue
