"""A step of a solution: one thing that a student does, with its reason, what it needs and what it finds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._drawing.display import Parts, Words, words
from .._drawing.document import Formula, Picture, Table
from .._record import record
from .expression import EQUALS, Quantity


@record
class Values:
    """Quantities side by side, with no formulas: they are given, or were found before."""

    quantities: tuple[Quantity, ...]


@record
class Written:
    """A line that has no value of its own, such as a rule in symbols."""

    formula: Formula


@record
class Member:
    """One term of a vector equation, with the sign before it."""

    sign: str
    words: Words
    known: int = 0  # the lines under a vector: two if its size and direction are known, one if only its direction is
    note: Words = ()  # under those lines
    link: str | None = None  # whose colour it takes
    lit: bool = False
    states: Quantity | None = None  # the quantity whose value the words give, which its step then finds


Equation = tuple[Member, ...]


@record
class Terms:
    """A vector equation, with what is known of each term."""

    members: Equation


@record
class Items:
    """A list under a sentence."""

    lines: tuple[Words, ...]


# A quantity is worked out where it stands: its symbol, its formula if it has one, and its value.
Line = Quantity | Values | Written | Terms | Items | Table | Picture


@record
class Step:
    id: str  # the same in every language and notation, and unique within its chapter or construction
    reason: Words
    lines: tuple[Line, ...] = ()
    title: Words = ()  # of its slide
    draws: Parts = ()  # the ink that it adds, which its slide points out
    lights: Parts = ()  # earlier ink that is pointed out too
    locates: tuple[str, ...] = ()  # the ids of what it finds by ruler and not by formula: points, vectors
    uses: tuple[str, ...] = ()  # the ids of what it needs besides the quantities in its formulas
    continues: bool = False  # in the note, its reason goes on the paragraph before
    mentions: tuple[Quantity, ...] = ()  # those that its reason states with their values

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        """Those that it works out."""
        quantities = []
        for line in self.lines:
            if isinstance(line, Quantity):
                quantities.append(line)
            elif isinstance(line, Terms):
                quantities += [member.states for member in line.members if member.states]
        return tuple(quantities)

    @property
    def finds(self) -> tuple[str, ...]:
        return (*self.locates, *(quantity.id for quantity in self.quantities))

    @property
    def needs(self) -> tuple[str, ...]:
        operands = (operand.id for quantity in self.quantities for operand in quantity.operands)
        return tuple(each for each in dict.fromkeys((*self.uses, *operands)) if each not in self.finds)


def rule_of(quantity: Quantity) -> Written:
    """Its formula in symbols, with no value."""
    assert quantity.formula
    return Written((*quantity.symbol, EQUALS, *quantity.formula.symbols))


def summed(terms: Sequence[Member]) -> Equation:
    """Terms that add up to zero."""
    first = (replace(term, sign=term.sign.strip("+")) for term in terms[:1])
    return (*first, *terms[1:], Member("=", words("0"))) if terms else ()


def numbered_apart(steps: Sequence[Step]) -> list[Step]:
    """An id that repeats gets .2, .3 and so on."""
    counts: dict[str, int] = {}
    apart = []
    for step in steps:
        counts[step.id] = counts.get(step.id, 0) + 1
        apart.append(step if counts[step.id] == 1 else replace(step, id=f"{step.id}.{counts[step.id]}"))
    return apart
