"""Prints a calculation so that a calculator, given the printed numbers, shows the printed result."""

from __future__ import annotations

from .._drawing.document import Formula
from .._views.names import Names
from .expression import EQUALS, FIGURES, Expression, Quantity, magnitude, rounded

_MOST_FIGURES = 10


def numeral(names: Names, size: float, figures: int = FIGURES) -> str:
    return names.number(rounded(size, figures), figures)


def result(names: Names, quantity: Quantity, unit: str) -> str:
    """A zero needs no unit of measure, and the sign of degrees no space."""
    text = numeral(names, quantity.size, quantity.figures)
    bare = not unit or not (quantity.size or unit in "°%")
    return text if bare else text + "\u00a0" * (unit != "°") + unit


def worked(names: Names, answer: Quantity, expression: Expression, unit: str) -> Formula:
    """symbol = formula = substitution = result."""
    figures = _enough_figures(expression, answer)

    def write(quantity: Quantity) -> Formula:
        text = numeral(names, quantity.size, figures[quantity])
        return (f"({text})" if quantity.size < 0 else text,)

    sides = (answer.symbol, expression.symbols, expression.written(write), (result(names, answer, unit),))
    return equated(*sides)


def equated(*sides: Formula) -> Formula:
    return tuple(piece for side in sides for piece in (EQUALS, *side))[1:]


def side_by_side(*formulas: Formula) -> Formula:
    return tuple(piece for formula in formulas for piece in (";\u2003", *formula))[1:]


def _enough_figures(expression: Expression, answer: Quantity) -> dict[Quantity, int]:
    """Each operand has its usual figures, and more where the result would be over one off in its last place.

    That happens mostly in sums of moments that nearly cancel. The operand whose rounding does most harm goes first.
    """
    figures = {quantity: quantity.figures for quantity in expression.quantities()}
    printed, last_place = rounded(answer.size, answer.figures), 10.0 ** (magnitude(answer.size) - answer.figures + 1)

    def as_printed(quantity: Quantity) -> float:
        return rounded(quantity.size, figures[quantity])

    def harm(one: Quantity) -> float:
        return abs(expression.value(lambda each: as_printed(each) if each == one else each.size) - expression.exact)

    while abs(expression.value(as_printed) - printed) > last_place:
        short = [quantity for quantity, count in figures.items() if count < _MOST_FIGURES]
        if not short:
            break
        figures[max(short, key=harm)] += 1
    return figures
