"""What the linkage's steps are made of: lines that are set in one piece, and ids that later steps can need."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from tmm_plans._drawing.display import Span, Words, words
from tmm_plans._drawing.document import flattened
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.steps import Member, Step, Terms, rule_of
from tmm_plans._solution.wording import Wording


def stating(quantity: Quantity, text: Words) -> Terms:
    """A line that gives a quantity in words of its own."""
    return Terms((Member("", text, states=quantity),))


def with_formula(names: Wording, quantity: Quantity) -> Terms:
    """symbol = formula = value, or symbol = value if the quantity has no formula."""
    if not quantity.formula:
        return value_only(names, quantity)
    value = names.stated(replace(quantity, symbol=()))
    return stating(quantity, words(_kerned(flattened(rule_of(quantity).formula)), value))


def _kerned(line: Words) -> Words:
    """A number and the sign of multiplication after it make one span, since letters are kerned only within a span."""
    spans: list[Span] = []
    for span in line:
        if spans and spans[-1].base.isdigit() and span.base == "·":
            spans[-1] = Span(spans[-1].base + span.base)
        else:
            spans.append(span)
    return tuple(spans)


def value_only(names: Wording, quantity: Quantity) -> Terms:
    """symbol = value, for a quantity whose rule has a line of its own."""
    return stating(quantity, names.stated(quantity))


def bare(quantity: Quantity) -> Quantity:
    """For a slide that gives the value, and leaves its working to the note."""
    return replace(quantity, formula=None)


def identified(step: Step, id: str, uses: Iterable[str] = ()) -> Step:
    """A step whose id stands for what it draws, too, so that later steps can need that."""
    return replace(step, id=id, locates=(id,), uses=tuple(uses))
