"""The pieces that a written line is made of: results, equalities, and functions under their local names."""

from __future__ import annotations

from dataclasses import replace

from .._drawing.document import Brackets, Formula, Fraction, Power, Root
from .expression import EQUALS, Quantity
from .wording import Wording

_IN_RUSSIAN = {"tan": "tg", "arctan": "arctg"}  # and in Ukrainian


def result(names: Wording, quantity: Quantity) -> str:
    """A zero needs no unit of measure, and the sign of degrees no space."""
    text, unit = names.number(quantity.size, quantity.figures), names.unit_text(quantity.unit)
    if not unit or not (quantity.size or unit in "°%"):
        return text
    return f"{text}{unit}" if unit == "°" else f"{text}\u00a0{unit}"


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
