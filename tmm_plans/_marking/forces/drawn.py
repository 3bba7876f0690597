"""Adds the judges of drawn forces to the replay's marking of one position."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..._record import record
from ..answers import Arrow
from ..inquiry import Finding
from ..items import Vocabulary
from ..replay import Replayer
from ..result import Marking
from ..rules import Tolerance
from .lever import LeverJudge
from .polygon import judge_polygons


@record
class DrawnForces:
    arrows: Sequence[Arrow]  # of the position
    vocabulary: Vocabulary
    tolerance: Tolerance
    index: int

    @property
    def are_on_lever(self) -> bool:
        return any(arrow.plan == "lever" and arrow.name for arrow in self.arrows)

    def judged(self, marking: Marking, replayer: Replayer, findings: Sequence[Finding]) -> Marking:
        given = (replayer, findings, self.arrows, self.vocabulary, self.tolerance, self.index)
        marking = marking.then(Marking(marks=tuple(judge_polygons(*given))))
        if not self.are_on_lever:
            return marking
        return replace(marking, marks=()).then(LeverJudge(*given).judge(marking.marks))
