"""A formula as one tree, which gives its symbols, its substitution and its value, so that the three cannot disagree."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from .._drawing.display import Span
from .._drawing.document import Brackets, Formula, Fraction, Power, Root
from .._record import record

FIGURES = 4  # significant ones, as on the sheet
PLUS, MINUS, EQUALS = " + ", " − ", " = "


class Expression(ABC):
    @abstractmethod
    def value(self, read: Callable[[Quantity], float]) -> float:
        """With each quantity taken as `read` says: exactly, or as it is printed."""

    @abstractmethod
    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        """With each quantity as `write` says: its symbol, or its number."""

    @abstractmethod
    def quantities(self) -> Iterator[Quantity]: ...

    @property
    def exact(self) -> float:
        return self.value(lambda quantity: quantity.size)

    @property
    def symbols(self) -> Formula:
        return self.written(lambda quantity: quantity.symbol)

    def __mul__(self, other: Expression) -> Expression:
        return Product(self, other)

    def __truediv__(self, other: Expression) -> Expression:
        return Quotient(self, other)

    def __add__(self, other: Expression) -> Sum:
        return Sum((*_terms(self), (1, other)))

    def __sub__(self, other: Expression) -> Sum:
        return Sum((*_terms(self), (-1, other)))

    def __neg__(self) -> Expression:
        return Sum(((-1, self),))

    def signed(self, sign: float) -> Expression:
        return -self if sign < 0 else self


@record
class Quantity(Expression):
    symbol: Formula
    size: float
    figures: int = FIGURES

    def value(self, read: Callable[[Quantity], float]) -> float:
        return read(self)

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return write(self)

    def quantities(self) -> Iterator[Quantity]:
        yield self

    def __abs__(self) -> Quantity:
        return replace(self, symbol=(Brackets(self.symbol, "||"),), size=-self.size) if self.size < 0 else self


@record
class Constant(Expression):
    """Written the same in the formula and in the substitution."""

    text: str
    size: float

    def value(self, read: Callable[[Quantity], float]) -> float:
        return self.size

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return (self.text,)

    def quantities(self) -> Iterator[Quantity]:
        yield from ()


@record
class _Binary(Expression):
    first: Expression
    second: Expression

    def quantities(self) -> Iterator[Quantity]:
        yield from self.first.quantities()
        yield from self.second.quantities()


class Product(_Binary):
    def value(self, read: Callable[[Quantity], float]) -> float:
        return self.first.value(read) * self.second.value(read)

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return (*_factor(self.first, write), "·", *_factor(self.second, write))


class Quotient(_Binary):
    def value(self, read: Callable[[Quantity], float]) -> float:
        return self.first.value(read) / self.second.value(read)

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return (Fraction(self.first.written(write), self.second.written(write)),)


@record
class Square(Expression):
    base: Quantity

    def value(self, read: Callable[[Quantity], float]) -> float:
        return read(self.base) ** 2

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        base = write(self.base)
        if len(base) == 1 and isinstance(base[0], Span) and not base[0].sup:  # the power stands over the index
            return (replace(base[0], sup="2"),)
        return (Power(base, "2"),)

    def quantities(self) -> Iterator[Quantity]:
        yield self.base


@record
class Size(Expression):
    inside: Expression

    def value(self, read: Callable[[Quantity], float]) -> float:
        return abs(self.inside.value(read))

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        return (Brackets(self.inside.written(write), "||"),)

    def quantities(self) -> Iterator[Quantity]:
        yield from self.inside.quantities()


@record
class Applied(Expression):
    """A function of one argument, as sin α. One named by a number, or by nothing, is a root of that degree."""

    name: str
    function: Callable[[float], float]
    argument: Expression

    def value(self, read: Callable[[Quantity], float]) -> float:
        return self.function(self.argument.value(read))

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        inside = self.argument.written(write)
        if not self.name.isalpha():
            return (Root(inside, self.name),)
        return (self.name, Brackets(inside))

    def quantities(self) -> Iterator[Quantity]:
        return self.argument.quantities()


def root(inside: Expression, degree: int = 2) -> Applied:
    return Applied(str(degree) * (degree != 2), lambda value: math.pow(value, 1 / degree), inside)


def trig(name: str, argument: Expression, language: str) -> Applied:
    """sin, cos, tan and inv of an angle in degrees; arcsin, arccos and arctan, which give degrees."""
    direct: dict[str, Callable[[float], float]] = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
    direct["inv"] = lambda angle: math.tan(angle) - angle
    inverse = {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan}
    written = name if language == "en" else name.replace("tan", "tg")
    if name in inverse:
        return Applied(written, lambda value: math.degrees(inverse[name](value)), argument)
    return Applied(written, lambda degrees: direct[name](math.radians(degrees)), argument)


Signed = tuple[float, Expression]  # only the sign of the number counts


@record
class Sum(Expression):
    terms: Sequence[Signed]

    def value(self, read: Callable[[Quantity], float]) -> float:
        return sum(math.copysign(1, sign) * term.value(read) for sign, term in self.terms)

    def written(self, write: Callable[[Quantity], Formula]) -> Formula:
        formula: Formula = ()
        for sign, term in self.terms:
            lead = (MINUS if sign < 0 else PLUS,) if formula else ("−",) * (sign < 0)
            formula += (*lead, *(_factor(term, write) if sign < 0 or formula else term.written(write)))
        return formula

    def quantities(self) -> Iterator[Quantity]:
        for _, term in self.terms:
            yield from term.quantities()


PI = Constant("π", math.pi)


def whole(number: int) -> Constant:
    return Constant(str(number), number)


def found(symbol: Span, size: float) -> Quantity:
    return Quantity((symbol,), float(size))


def given(symbol: Span, size: float) -> Quantity:
    """A number of the task keeps all its figures, if it has few enough to have been typed."""
    typed = (count for count in range(FIGURES, 8) if math.isclose(rounded(size, count), size, rel_tol=1e-11))
    return Quantity((symbol,), float(size), next(typed, FIGURES))


def on_paper(symbol: Formula, millimetres: float) -> Quantity:
    """To a hundredth of a millimetre, as a drawing program measures."""
    return Quantity(symbol, float(millimetres), max(2, magnitude(millimetres) + 3))


def magnitude(size: float) -> int:
    return math.floor(math.log10(abs(size))) if size else 0


def rounded(size: float, figures: int = FIGURES) -> float:
    """A half goes up, as at school, and so does what is a half but for the error of floating point."""
    return float(f"{size * (1 + 1e-11):.{figures}g}")


def _terms(expression: Expression) -> Sequence[Signed]:
    return expression.terms if isinstance(expression, Sum) else ((1, expression),)


def _factor(expression: Expression, write: Callable[[Quantity], Formula]) -> Formula:
    formula = expression.written(write)
    bare = not isinstance(expression, Sum) or (len(expression.terms) == 1 and expression.terms[0][0] > 0)
    return formula if bare else (Brackets(formula),)
