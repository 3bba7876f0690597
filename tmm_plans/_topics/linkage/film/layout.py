"""Chooses round scales at which the parts of a film are largest, and shares the page among them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

# A film is watched and not measured, so filling the page counts for more than the few factors of a sheet.
_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_SCALES = 14  # to choose from, for each part
_GAP = 4.0
_MECHANISM = 1.3  # how much more its size counts than a plan's
_BESIDE = 0.3  # the merit of having the mechanism beside the plans, rather than over them


class Cell(NamedTuple):
    mu: float
    corner: complex  # bottom left
    size: complex


def scales_for(extent: complex, page: complex) -> list[float]:
    """From the factor at which something of this true size would fill the page alone."""
    least = max(extent.real / page.real, extent.imag / page.imag)
    least = least if least > 1e-12 else 1.0
    power = math.floor(math.log10(least))
    factors = (float(f"{digits}e{power + decade}") for decade in range(3) for digits in _ROUND)
    return [factor for factor in factors if factor >= least][:_SCALES]


def share_page(options: Sequence[Mapping[float, complex]], corner: complex, size: complex) -> list[Cell] | None:
    """`options` are the sizes of each part by its scale, the mechanism first. None if not even the smallest fit."""
    best: tuple[float, list[Cell]] | None = None
    for chosen in product(*(option.items() for option in options)):
        scales, sizes = zip(*chosen, strict=True)
        # Summing these, and not the sizes, keeps one part from growing at the cost of another that is small already.
        shrunk = [mu / min(option) for mu, option in zip(scales, options, strict=True)]
        merit = -_MECHANISM * shrunk[0] - sum(shrunk[1:])
        for beside, plans_beside in product((True, False), repeat=2):
            score = merit + _BESIDE if beside else merit
            if best and score <= best[0]:
                continue
            both = [sizes[0], _joined(sizes[1:], plans_beside)] if sizes[1:] else [sizes[0]]
            whole = _joined(both, beside)
            if whole.real <= size.real and whole.imag <= size.imag:
                spare = 1j * max(size.imag - whole.imag - 2 * _GAP, 0)  # or headings would stand far from their figures
                first, *rest = _split(corner + spare / 2, size - spare, both, beside)
                boxes = [first, *(_split(*rest[0], sizes[1:], plans_beside) if rest else ())]
                best = score, [Cell(mu, *box) for mu, box in zip(scales, boxes, strict=True)]
    return best[1] if best else None


def _joined(sizes: Sequence[complex], beside: bool) -> complex:
    widths, heights, gaps = [size.real for size in sizes], [size.imag for size in sizes], _GAP * (len(sizes) - 1)
    return complex(sum(widths) + gaps, max(heights)) if beside else complex(max(widths), sum(heights) + gaps)


def _split(corner: complex, size: complex, sizes: Sequence[complex], beside: bool) -> list[tuple[complex, complex]]:
    """From the left or from the top, each with an equal share of what is to spare."""
    spare, boxes, done = (size - _joined(sizes, beside)) / len(sizes), list[tuple[complex, complex]](), 0.0
    for part in sizes:
        length = (part + spare).real if beside else (part + spare).imag
        if beside:
            boxes.append((corner + done, complex(length, size.imag)))
        else:
            boxes.append((corner + 1j * (size.imag - done - length), complex(size.real, length)))
        done += length + _GAP
    return boxes
