"""Prints a calculation so that a calculator, given the printed numbers, shows the printed result."""

from __future__ import annotations

from dataclasses import replace

from .._drawing.document import Brackets, Formula, Fraction, Power, Root
from .expression import EQUALS, Expression, Quantity
from .rounding import magnitude, rounded
from .wording import Wording

_MOST_FIGURES = 10
_IN_RUSSIAN = {"tan": "tg", "arctan": "arctg"}  # and in Ukrainian


def result(names: Wording, quantity: Quantity) -> str:
    """A zero needs no unit of measure, and the sign of degrees no space."""
    text, unit = names.number(quantity.size, quantity.figures), names.unit_text(quantity.unit)
    if not unit or not (quantity.size or unit in "°%"):
        return text
    return f"{text}{unit}" if unit == "°" else f"{text}\u00a0{unit}"


def worked(names: Wording, answer: Quantity) -> Formula:
    """symbol = formula = substitution = result; with no formula, symbol = result."""
    expression = answer.formula
    if not expression:
        return equated(answer.symbol, (result(names, answer),))
    figures = _enough_figures(expression, answer)

    def write(quantity: Quantity) -> Formula:
        text = names.number(quantity.size, figures[quantity])
        return (f"({text})" if quantity.size < 0 else text,)

    return equated(answer.symbol, expression.symbols, expression.written(write), (result(names, answer),))


def in_language(formula: Formula, language: str) -> Formula:
    """With the names that its functions have in that language's textbooks."""
    if language == "en":
        return formula
    pieces = list(formula)
    for index, piece in enumerate(pieces):
        if isinstance(piece, str):
            pieces[index] = _IN_RUSSIAN.get(piece, piece)
        elif isinstance(piece, Fraction):
            pieces[index] = Fraction(in_language(piece.over, language), in_language(piece.under, language))
        elif isinstance(piece, Power):
            pieces[index] = replace(piece, base=in_language(piece.base, language))
        elif isinstance(piece, Root | Brackets):
            pieces[index] = replace(piece, inside=in_language(piece.inside, language))
    return tuple(pieces)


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
