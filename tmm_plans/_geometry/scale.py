"""Round scale factors μ: the true value of one millimetre of the drawing."""

from __future__ import annotations

import math

_ROUND = (1, 2, 2.5, 4, 5)


def round_scales(least: float, count: int) -> list[float]:
    """The first `count` round factors from `least` upwards, so from the largest drawing to the smallest."""
    power = math.floor(math.log10(least))
    factors = (float(f"{digits}e{power + decade}") for decade in range(count // 5 + 2) for digits in _ROUND)
    return [factor for factor in factors if factor >= least * (1 - 1e-9)][:count]
