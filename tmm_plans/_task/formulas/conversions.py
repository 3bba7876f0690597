"""Recognises a change of unit among the bare factors of a formula, as the 3.14 and 30 of "3.14 * n / 30"."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

EXACT = 0.003  # the relative error of 3.14, 9.55, 0.105 and 9.8 is under this
ROUGH = 0.05  # and that of 0.1 for π/30, or of 10 for g, under this
_MOST_FACTORS = 6  # of a product whose every part is tried


def making(factors: Sequence[float], wanted: float, tolerance: float = EXACT) -> tuple[int, ...]:
    """The indices of as many factors as can be found whose product is `wanted`; none if that is 1."""
    if math.isclose(wanted, 1, rel_tol=ROUGH):
        return ()
    count = len(factors)
    for size in range(count, 0, -1) if count <= _MOST_FACTORS else (count, 1):
        for chosen in combinations(range(count), size):
            if math.isclose(math.prod(factors[index] for index in chosen), wanted, rel_tol=tolerance):
                return chosen
    return ()


def is_commonplace(factor: float) -> bool:
    """Whether the factor is as likely to be a mere share or multiple as a change of unit."""
    return math.isclose(factor, 10) or math.isclose(factor, 0.1)


def has_pi(factors: Sequence[float]) -> bool:
    return any(making([factor], wanted) for factor in factors for wanted in (math.pi, math.tau, 1 / math.pi))


def repeated(sizes: Sequence[float], factors: Sequence[float], wanted_size: float) -> float:
    """The product of those factors that change units which are changed anyway; 1 if there are none.

    `sizes` are those of the units that went into a product, in SI, and `wanted_size` is that of the result's unit.
    """
    left, unmatched, found = list(factors), 1.0, 1.0
    if wanted_size == 1:  # each value may have been brought to SI by a factor of its own
        for size in sizes:
            chosen = () if is_commonplace(size) else making(left, size)
            left = [factor for index, factor in enumerate(left) if index not in chosen]
            if chosen:
                found *= size
            else:
                unmatched *= size
    else:
        unmatched = math.prod(sizes) / wanted_size
    if not is_commonplace(unmatched) and making(left, unmatched):
        found *= unmatched
    return found
