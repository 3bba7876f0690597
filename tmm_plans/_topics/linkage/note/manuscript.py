"""The working of the linkage's chapters, with the solved positions that they all tell of."""

from __future__ import annotations

from functools import cached_property

from tmm_plans._drawing.display import Span
from tmm_plans._drawing.document import Formula
from tmm_plans._solution.expression import Expression, Quantity, explained, found
from tmm_plans._solution.working import Working

from ..analysis.study import Study, study_of
from ..views.context import Context
from ..views.names import Names


class Manuscript(Working):
    names: Names

    def __init__(self, work: Working) -> None:
        """It goes on in the same record as `work`."""
        super().__init__(work.task, work.scales, work.record)
        self.names = Names.of(work.task)
        self.measured: set[tuple[int, Span]] = set()  # distances already taken off the drawing, by position

    @cached_property
    def study(self) -> Study:
        return study_of(self.task)

    @cached_property
    def context(self) -> Context:
        return Context.of(self.study)

    def explain(self, symbol: Span | Formula, solved: float, formula: Expression, unit: str) -> Quantity:
        """Prints a value that the solver has, with the formula by which a student gets it. The note solves nothing."""
        return self.explain_as(found(symbol, solved, unit), formula)

    def explain_as(self, solved: Quantity, formula: Expression) -> Quantity:
        """The same for a quantity that is ready, such as a length on paper."""
        quantity = explained(solved, formula)
        self.find(quantity)
        return quantity

    def section(self, title: str, index: int | None = None) -> None:
        """With the position's name, if an index is given and several positions are analysed."""
        super().section(self.titled(title, index))

    def titled(self, title: str, index: int | None) -> str:
        if index is None or len(self.study.analysed) == 1:
            return title
        return self.plain("in_position", title=title, position=self.context.position(index))
