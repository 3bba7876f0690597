"""A step of a construction before it is put into words."""

from __future__ import annotations

from collections.abc import Iterable

from tmm_plans._drawing.display import Part, Words
from tmm_plans._record import record
from tmm_plans._solution.steps import Line, Step


@record
class Move:
    """The fields are those of a `Step` that depend on neither language nor reader."""

    id: str
    locates: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()

    def told(
        self,
        reason: Words,
        lines: Iterable[Line] = (),
        *,
        title: Words,
        draws: Iterable[Part] = (),
        lights: Iterable[Part] = (),
    ) -> Step:
        return Step(self.id, reason, tuple(lines), title, tuple(draws), tuple(lights), self.locates, self.uses)
