"""A sum of moments that is zero, solved for its one unknown."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from tmm_plans._solution.expression import Expression, Signed, Sum

_TERMS = 4  # of the form force times arm, in one line


def moved_over(terms: Sequence[Signed], sign: float) -> list[Signed]:
    """To the other side of an equation whose unknown has this sign."""
    return [(-each * math.copysign(1, sign), term) for each, term in terms]


def spread(terms: Sequence[Signed], wrap: Callable[[Expression], Expression]) -> Sum:
    """`wrap` of a sum, which must be linear. A fraction cannot be broken, so a long one becomes a sum of several."""
    if not terms:
        return Sum([])
    count = math.ceil(len(terms) / _TERMS)
    size = math.ceil(len(terms) / count)
    parts = [terms[start : start + size] for start in range(0, len(terms), size)]
    return Sum([(part[0][0], wrap(part[0][1])) if len(part) == 1 else (1, wrap(Sum(part))) for part in parts])


def over_its_arm(known: Sequence[Signed], sign: float, arm: Expression) -> Sum:
    """The unknown of ±F·h + Σ known = 0."""
    return spread(moved_over(known, sign), lambda part: part / arm)
