"""INTERIM: what a topic that is not yet converted tells."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from .._record import record
from .._words.problems import Problem
from .topic import Result, Solution


@record
class Findings:
    data: dict[str, Any]
    lines: tuple[str, ...]
    results: tuple[Result, ...]
    warnings: tuple[Problem, ...] = ()


class Unconverted(Solution):
    def findings(self) -> Findings:
        raise NotImplementedError

    @cached_property
    def _found(self) -> Findings:
        return self.findings()

    def results(self) -> tuple[Result, ...]:
        return self._found.results

    def data(self) -> dict[str, Any]:
        return self._found.data

    def lines(self) -> tuple[str, ...]:
        return self._found.lines

    def warnings(self) -> tuple[Problem, ...]:
        return self._found.warnings
