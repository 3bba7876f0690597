"""Round scale factors μ: the true value of one millimetre of the drawing."""

from __future__ import annotations

import math

ROUND = (1, 2, 2.5, 4, 5)
EASY = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # finer steps, for a figure that has to fill a given size


def round_scales(least: float, count: int, series: tuple[float, ...] = ROUND) -> list[float]:
    """The first `count` round factors from `least` upwards, so from the largest drawing to the smallest."""
    power = math.floor(math.log10(least))
    factors = (float(f"{digits}e{power + decade}") for decade in range(count // len(series) + 2) for digits in series)
    return [factor for factor in factors if factor >= least * (1 - 1e-9)][:count]


def rounded_up(value: float, digits: int = 3) -> float:
    """The least number of so many significant figures that is not below a positive value, rounding errors aside."""
    power = math.floor(math.log10(value)) + 1 - digits
    return float(f"{math.ceil(value / 10.0**power - 1e-6)}e{power}")
