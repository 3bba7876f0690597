"""What the tracers of plans and of force polygons have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from typing import Literal

from ..._drawing.display import Words
from ..._geometry.vectors import Vectors
from ..._marking.answers import PlanKind, Reading
from ..._mechanism.assembly import Positions
from ..._record import record
from ..._task.spelling import excerpt
from ..._topics.linkage.analysis.study import Study
from ..._words.problems import Place, Problem, TaskError
from ..ink.reader import InkReader
from ..lie import LEVEL, Lie
from .choice import Proposal

_PLACE = Place("")


@record
class Wanted:
    """A place that the user is asked for."""

    item: str
    name: Words  # as the sheet letters it
    row: str  # the item of a table of answers that it goes into
    end: Literal["tail", "head"] | None = None  # of a force
    opposite: Words = ()  # the name that an inner reaction has if it is drawn for the pair's other link


@record
class RuledLine:
    """A line whose direction is taken from the mechanism, and so owes nothing to the lengths found before it."""

    drawn: complex  # from one of its points to another
    way: Callable[[Positions], Vectors]
    index: int  # of its position


class Traceable(ABC):
    """One plan in one position; None is the analysed one. Places are millimetres on the paper, y up.

    Raises TaskError for a position that has no construction.
    """

    points: tuple[Wanted, ...]
    untraced: tuple[str, ...] = ()  # results that are found on this plan, and that no place tells

    def __init__(self, study: Study, plan: PlanKind, links: tuple[str, ...], position: str | None) -> None:
        self.study, self.plan, self.links = study, plan, links
        self.index = _index(study, position)
        self.position = study.timing.names[self.index]

    @abstractmethod
    def propose(
        self, ink: InkReader, placed: Mapping[str, complex], item: str, mu: float | None = None, lie: Lie = LEVEL
    ) -> Proposal | None:
        """Where the ink has this point; None if nowhere.

        `placed` are the points confirmed so far, by item; any may be missing. `mu` is in SI units per mm.
        """

    @abstractmethod
    def measured(self, placed: Mapping[str, complex]) -> dict[str, complex]:
        """The x and y of each row of a table of answers, in the order of the construction."""

    @abstractmethod
    def ruled(self, placed: Mapping[str, complex]) -> Iterator[RuledLine]:
        """Those that have both their ends placed."""

    def answers(self, placed: Mapping[str, complex], mu: float | None = None) -> tuple[Reading, ...]:
        """The rows of a table of answers: μ if it is given, then what is `measured`."""
        rows = [self.reading("mu", value=mu)] if mu else []
        return (*rows, *(self.reading(item, at=at) for item, at in self.measured(placed).items()))

    def reading(self, item: str, value: float | None = None, at: complex | None = None) -> Reading:
        return Reading(self.plan, item, _PLACE, value=value, at=at, position=self.position, links=self.links)


def _index(study: Study, position: str | None) -> int:
    names = study.timing.names
    if position is not None and position not in names:
        problem = Problem(_PLACE, "marking.no_position", {"name": excerpt(position), "names": names})
        raise TaskError(problem, study.task.language)
    index = study.analysed[0] if position is None else names.index(position)
    if index in study.flat:
        raise TaskError(study.dead_point(index, "mechanics.flat_analysed"), study.task.language)
    return index
