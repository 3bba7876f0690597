"""A construction as it is taught: steps over a drawing that grows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from .._drawing.display import Part
from .._record import record
from .steps import Line, Step
from .wording import Text, Wording

if TYPE_CHECKING:
    from .._drawing.entries import Entry


@record
class Scene:
    """Steps over one drawing. What no step draws is there from the start."""

    title: str
    entries: Sequence[Entry]
    steps: Callable[[Mapping[str, float]], Iterable[Step]]  # for the scale factors, by kind of view and by quantity


@record
class Lesson:
    mechanism: Entry | None  # it stands still through all the scenes
    scenes: Sequence[Scene]


@record
class Teacher:
    """Makes the steps of a construction. The catalogue's `table` has a `topic` and a `reason` for each."""

    names: Wording
    table: str

    def step(self, key: str, draws: Iterable[Part], /, *lines: Line, **values: Text) -> Step:
        title, reason = (self.names.phrase(f"{self.table}.{key}.{each}", **values) for each in ("topic", "reason"))
        return Step(f"{self.table}.{key}", reason, lines, title, tuple(draws))
