"""How a student's result may differ from ours and still be right. A topic declares it, and the marker applies it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from typing import TYPE_CHECKING

from .._record import record
from .._words.catalogue import Phrase

if TYPE_CHECKING:
    from .topic import Solution


@record
class Latitude:
    """That of one quantity."""

    names: str = ""  # the symbols of other schools, parted by spaces
    diameters: str = ""  # those for twice its value
    share: float = 0.0  # by which the graphical method may miss it; by position, that of the column's greatest too
    # If it is set, the size is calculated exactly, and may be off only by what rounding explains. It is the share
    # that π, a cosine or a coefficient in its own formula may cost when it is rounded as in a textbook.
    exact_to: float | None = None
    either_sign: bool = False  # schools differ on which sense is positive
    is_chosen: bool = False  # a length on paper that the draughtsman is free to choose, as a pole distance
    is_main: bool = False  # the topic is not done without it


@record
class Choice:
    """A topic worked out again with what a student chose where the task leaves a choice."""

    solution: Solution | None  # None if what they chose cannot be worked out, or is given only in part
    faults: Mapping[str, Phrase] = field(default_factory=dict)  # why a choice will not do, by its quantity's id
    lack: Phrase | None = None  # what more they have to give, before their choice can be judged
    mended: Mapping[str, float] = field(default_factory=dict)  # the nearest choice that would do, if ours is further
