"""Works out a formula such as "CD / 2" or "0,08 м", keeping track of its units. Nothing is passed to `eval`."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from .._record import record
from .._words.catalogue import Phrase
from . import limits
from .spelling import excerpt, latin, plain, suggestion
from .units import ANGLE, DEGREE, FORCE, MASS, NONE, NUMBER, OMEGA, ROTATION, Dimension, Kind, kind_of, unit_at

NAME = re.compile(r"[^\W\d²³][^\W²³]*'*")
_NUMBER = re.compile(r"(?:(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+)(?:[.,][0-9]*)?|\.[0-9]+)(?:[eEеЕ][-+]?[0-9]+)?")
_SIGNS = {"**": "^", "·": "*", "⋅": "*", "∙": "*", "×": "*", "÷": "/", "²": "^", "³": "^"}
_POWERS = {"²": 2.0, "³": 3.0}
_SIGN = re.compile(r"\*\*|[-+*/^()·⋅∙×÷²³]")
_POWER_OF_UNIT = re.compile(r" ?(?:\^|\*\*|[²³])")
_PI = ("pi", "π")
_DIRECT: Mapping[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "tg": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "ctg": lambda angle: 1 / math.tan(angle),
}
_INVERSE: Mapping[str, Callable[[float], float]] = {
    "asin": math.asin,
    "arcsin": math.asin,
    "acos": math.acos,
    "arccos": math.acos,
    "atan": math.atan,
    "arctan": math.atan,
    "arctg": math.atan,
}
FUNCTIONS = ("sqrt", "abs", *_DIRECT, *_INVERSE)


class FormulaError(Exception):
    """`key` names a table of the catalogue's task.formula. Whoever catches it knows the place."""

    def __init__(self, key: str, /, **values: object) -> None:
        super().__init__(key)
        self.key = key
        self.values = values


@record
class Quantity:
    """A value in SI if it has a dimension; otherwise a bare number, whose unit is that of the key it is put to."""

    value: float
    dimension: Dimension = NONE
    loose: bool = False  # a name without a unit went into it, so its true dimension may be another
    has_pi: bool = False

    def bare(self, metres: float) -> float:
        """The number that one would type for it without a unit, in a file whose unit of length is `metres`."""
        return self.value / _usual_size(self.dimension, metres)

    def measure(self, kind: Kind, metres: float) -> float:
        """The value in the unit of `kind`."""
        if self.dimension == NONE:
            return self.value
        if {self.dimension, kind.dimension} == {OMEGA.dimension, ROTATION.dimension}:
            return self.bare(metres) if self.has_pi else self.value / kind.size
        if self.dimension == kind.dimension:
            return self.value / kind.size
        if self.loose and self.dimension.is_geometric and kind.dimension.is_geometric:
            return self.bare(metres)
        if self.dimension == FORCE.dimension and kind is MASS:
            raise FormulaError("weight")
        raise FormulaError("kind", found=_kind_name(self.dimension), wanted=Phrase(f"task.kind.{kind.name}"))


class Token(NamedTuple):
    text: str
    number: Quantity | None = None


@record
class Formula:
    tokens: tuple[Token, ...]

    @classmethod
    def read(cls, text: str) -> Formula:
        if len(text) > limits.FORMULA_LENGTH:
            raise FormulaError("long", limit=limits.FORMULA_LENGTH)
        return cls(tuple(_tokens(plain(text))))

    @property
    def names(self) -> list[str]:
        return [token.text for token in self.tokens if NAME.fullmatch(token.text)]

    @property
    def is_sum(self) -> bool:
        """Whether it only adds and subtracts, so that it is of the same kind as each of its terms."""
        return not any(token.text.lower() in ("*", "/", "^", *FUNCTIONS) for token in self.tokens)

    def evaluate(self, names: Mapping[str, Quantity], metres: float) -> Quantity:
        try:
            return _Evaluation(self.tokens, names, metres).whole()
        except ZeroDivisionError:
            raise FormulaError("zero") from None
        except OverflowError:
            raise FormulaError("huge", limit=limits.MAGNITUDE) from None


def checked(value: float) -> float:
    if not abs(value) <= limits.MAGNITUDE:  # put so that NaN fails too
        raise FormulaError("huge", limit=limits.MAGNITUDE)
    return value


def _tokens(text: str) -> list[Token]:
    tokens, at = [], 0
    while at < len(text):
        if text[at] == " ":
            at += 1
        elif match := _NUMBER.match(text, at):
            number, at = _number(text, match)
            tokens.append(Token(match[0], number))
        elif match := _SIGN.match(text, at):
            tokens.append(Token(_SIGNS.get(match[0], match[0])))
            if power := _POWERS.get(match[0]):
                tokens.append(Token(match[0], Quantity(power)))
            at = match.end()
        elif match := NAME.match(text, at):
            tokens.append(Token(latin(match[0])))
            at = match.end()
        else:
            raise FormulaError("unexpected", part=excerpt(text[at:], 20))
    return tokens


def _number(text: str, match: re.Match[str]) -> tuple[Quantity, int]:
    """The number with the unit that follows it, and where they end."""
    value = checked(float(match[0].lower().replace(" ", "").replace(",", ".").replace("е", "e")))
    after = match.end() + text.startswith(" ", match.end())
    if unit := unit_at(text, after):
        if power := _POWER_OF_UNIT.match(text, unit.end):  # "5 mm^3" is not (5 mm)^3
            raise FormulaError("unexpected", part=power[0].strip())
        return Quantity(value * unit.size, unit.dimension), unit.end
    if word := NAME.match(text, after):
        raise FormulaError("unit", unit=excerpt(word[0]), number=match[0])
    return Quantity(value), match.end()


def _usual_size(dimension: Dimension, metres: float) -> float:
    if dimension.is_geometric:
        return float(metres**dimension.length)
    return next((kind.size for kind in (ANGLE, ROTATION) if kind.dimension == dimension), 1.0)


def _kind_name(dimension: Dimension) -> Phrase:
    kind = kind_of(dimension)
    return Phrase(f"task.kind.{kind.name if kind else 'other'}")


class _Evaluation:
    """Recursive descent: a sum of products of signed powers of atoms."""

    def __init__(self, tokens: tuple[Token, ...], names: Mapping[str, Quantity], metres: float) -> None:
        self.ahead = list(reversed(tokens))
        self.names = names
        self.metres = metres

    def whole(self) -> Quantity:
        result = self.sum(depth=0)
        if self.ahead:
            raise FormulaError("unexpected", part=self.ahead[-1].text)
        return result

    def take(self, *signs: str) -> str | None:
        return self.ahead.pop().text if self.ahead and self.ahead[-1].text in signs else None

    def sum(self, depth: int) -> Quantity:
        total = self.product(depth)
        while sign := self.take("+", "-"):
            term = self.product(depth)
            term = self.alike(term, total)
            total = self.alike(total, term)
            if total.dimension != term.dimension:
                raise FormulaError("sum", first=_kind_name(total.dimension), second=_kind_name(term.dimension))
            value = total.value + term.value if sign == "+" else total.value - term.value
            total = _joined(value, total.dimension, total, term)
        return total

    def alike(self, term: Quantity, other: Quantity) -> Quantity:
        """A bare number added to a value with a unit is in the file's usual unit for that value."""
        loose_length = term.loose and term.dimension.is_geometric and other.dimension.is_geometric
        if other.dimension in (NONE, term.dimension) or not (term.dimension == NONE or loose_length):
            return term
        value = term.bare(self.metres) * _usual_size(other.dimension, self.metres)
        return replace(term, value=value, dimension=other.dimension)

    def product(self, depth: int) -> Quantity:
        total = self.signed(depth)
        while sign := self.take("*", "/"):
            factor = self.signed(depth)
            value = total.value * factor.value if sign == "*" else total.value / factor.value
            total = _joined(value, total.dimension.times(factor.dimension, 1 if sign == "*" else -1), total, factor)
        return total

    def signed(self, depth: int) -> Quantity:
        if depth > limits.NESTING:
            raise FormulaError("deep", limit=limits.NESTING)
        if sign := self.take("+", "-"):
            operand = self.signed(depth + 1)
            return replace(operand, value=-operand.value) if sign == "-" else operand
        base = self.atom(depth)
        return _power(base, self.signed(depth + 1).measure(NUMBER, self.metres)) if self.take("^") else base

    def atom(self, depth: int) -> Quantity:
        if not self.ahead:
            raise FormulaError("unfinished")
        text, number = self.ahead.pop()
        if number is not None:
            return number
        if text == "(":
            return self.bracket(depth)
        if text.lower() in FUNCTIONS and self.take("("):
            return self.call(text.lower(), self.bracket(depth))
        if text in self.names:
            return self.names[text]
        if text.lower() in _PI:
            return Quantity(math.pi, has_pi=True)
        if not NAME.fullmatch(text):
            raise FormulaError("unexpected", part=text)
        if text.lower() in FUNCTIONS or self.take("("):
            raise FormulaError("function", part=text, known=FUNCTIONS)
        raise FormulaError("name", part=text, hint=suggestion(text, self.names))

    def bracket(self, depth: int) -> Quantity:
        inside = self.sum(depth + 1)
        if not self.take(")"):
            raise FormulaError("unexpected", part=self.ahead[-1].text) if self.ahead else FormulaError("unfinished")
        return inside

    def call(self, function: str, argument: Quantity) -> Quantity:
        if function == "sqrt":
            return _power(argument, 0.5)
        if function == "abs":
            return replace(argument, value=abs(argument.value))
        if function in _DIRECT:
            return Quantity(checked(_DIRECT[function](argument.measure(ANGLE, self.metres) * DEGREE)))
        ratio = argument.measure(NUMBER, self.metres)
        try:
            # Rounding may carry a ratio that is exactly 1 a hair past it.
            return Quantity(math.degrees(_INVERSE[function](round(ratio) if 1 < abs(ratio) < 1 + 1e-12 else ratio)))
        except ValueError:
            raise FormulaError("ratio", part=function, value=ratio) from None


def _joined(value: float, dimension: Dimension, first: Quantity, second: Quantity) -> Quantity:
    return Quantity(checked(value), _bounded(dimension), first.loose or second.loose, first.has_pi or second.has_pi)


def _power(base: Quantity, exponent: float) -> Quantity:
    if abs(exponent) > limits.EXPONENT:
        raise FormulaError("exponent", limit=limits.EXPONENT)
    if base.value < 0 and exponent != round(exponent):
        raise FormulaError("root")
    return replace(base, value=checked(base.value**exponent), dimension=_bounded(NONE.times(base.dimension, exponent)))


def _bounded(dimension: Dimension) -> Dimension:
    """A millimetre to a higher power would be too small for a float."""
    if max(map(abs, dimension)) > limits.EXPONENT:
        raise FormulaError("exponent", limit=limits.EXPONENT)
    return dimension
