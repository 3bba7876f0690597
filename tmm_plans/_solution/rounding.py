"""How a result is rounded for print. The sheet, the slides and the note all round here, and so agree."""

from __future__ import annotations

import math

from .._words.catalogue import number, past_half

FIGURES = 4  # significant ones


def magnitude(size: float) -> int:
    """The power of ten of the first figure."""
    return math.floor(math.log10(abs(size))) if size else 0


def rounded(size: float, figures: int = FIGURES) -> float:
    """To so many significant figures. A whole number, as a given one often is, keeps all of its own."""
    if math.isfinite(size) and math.isclose(size, round(size), rel_tol=1e-13) and abs(size) < 1e9:
        return float(round(size))
    return float(f"{past_half(size):.{figures}g}")


def to_decimals(size: float, decimals: int) -> float:
    """As a ruler or a protractor is read."""
    return round(past_half(size), decimals)


def numeral(size: float, language: str, figures: int = FIGURES) -> str:
    return number(rounded(size, figures), language, figures).replace("-", "−")


def decimal(size: float, language: str, decimals: int) -> str:
    """With so many decimals, for a column of a table. What rounds to nothing is a plain 0."""
    text = f"{past_half(size):.{decimals}f}"
    return text.replace(".", number(0.5, language)[1]).replace("-", "−") if float(text) else "0"
