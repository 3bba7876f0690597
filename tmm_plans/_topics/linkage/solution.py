"""The linkage as the readers of solutions see it."""

from __future__ import annotations

from functools import cached_property

from tmm_plans._drawing.display import Words
from tmm_plans._solution.topic import Result, Solution
from tmm_plans._solution.working import Working

from .analysis.study import Study


class LinkageSolution(Solution):
    @cached_property
    def study(self) -> Study:
        """In the task's own positions."""
        return Study(self.task)

    def results(self) -> list[Result]:
        return []

    def work_out(self, work: Working) -> Words:
        return ()
