"""Zeros and minima of functions that take whole arrays, found by zooming a grid: few calls, and no derivatives."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .vectors import Reals

_GRID = np.linspace(0, 1, 65)


def last_positive(function: Callable[[Reals], Reals], inside: float, outside: float) -> float:
    """Where a function that is positive at `inside` first stops being so on the way to `outside`."""
    for _ in range(6):
        grid = inside + (outside - inside) * _GRID
        positive = function(grid) > 0
        positive[0], positive[-1] = True, False
        index = int(np.argmin(positive))
        inside, outside = grid[index - 1], grid[index]
    return float(inside + outside) / 2


def lowest(function: Callable[[Reals], Reals], start: float, end: float) -> tuple[float, float]:
    """The place and value of the function's minimum between two bounds."""
    for _ in range(5):
        grid = start + (end - start) * _GRID
        values = function(grid)
        index = int(np.argmin(values))
        start, end = grid[max(index - 1, 0)], grid[min(index + 1, len(grid) - 1)]
    return float(grid[index]), float(values[index])


def crossing(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a function passes up through zero; an end of the range, if it keeps one sign."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high
