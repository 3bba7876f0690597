"""A construction as it is taught: what each frame adds to the drawing, and what it says."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from .._drawing.display import Part, Words, words
from .._drawing.entries import Entry
from .._record import record


@record
class Member:
    """One term of an equation, with the sign before it."""

    sign: str
    words: Words
    known: int = 0  # the lines under a vector: two if its size and direction are known, one if only its direction is
    note: Words = ()  # under those lines
    link: str | None = None  # whose colour it takes
    lit: bool = False


Equation = tuple[Member, ...]


def stated(line: Words) -> Equation:
    return (Member("", line),)


def summed(terms: Sequence[Member]) -> Equation:
    """Terms that add up to zero."""
    first = (replace(term, sign=term.sign.strip("+")) for term in terms[:1])
    return (*first, *terms[1:], Member("=", words("0"))) if terms else ()


@record
class Frame:
    topic: Words
    reason: Words
    equations: tuple[Equation, ...] = ()
    adds: tuple[Part, ...] = ()  # they appear now, and are pointed out
    lights: tuple[Part, ...] = ()  # pointed out too


@record
class Scene:
    """Frames over one drawing. What no frame adds is there from the start."""

    title: str
    entries: Sequence[Entry]
    frames: Callable[[Mapping[str, float]], list[Frame]]  # for the scale factors, by kind of view and by quantity


@record
class Lesson:
    mechanism: Entry | None  # it stands still through all the scenes
    scenes: Sequence[Scene]
