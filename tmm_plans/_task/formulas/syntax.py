"""Reads the text of a formula into a tree."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..._record import record
from .. import limits
from ..spelling import excerpt, latin, plain
from ..units import unit_at
from .amount import Amount, FormulaError, checked

NAME = re.compile(r"[^\W\d²³][^\W²³]*'*")
_NUMBER = re.compile(r"(?:(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+)(?:[.,][0-9]*)?|\.[0-9]+)(?:[eEеЕ][-+]?[0-9]+)?")
_SIGNS = {"**": "^", "·": "*", "⋅": "*", "∙": "*", "×": "*", "÷": "/", "²": "^", "³": "^"}
_POWERS = {"²": 2.0, "³": 3.0}
_SIGN = re.compile(r"\*\*|[-+*/^()·⋅∙×÷²³]")
_POWER_OF_UNIT = re.compile(r" ?(?:\^|\*\*|[²³])")
PI = ("pi", "π")
DIRECT: Mapping[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "tg": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "ctg": lambda angle: 1 / math.tan(angle),
}
INVERSE: Mapping[str, Callable[[float], float]] = {
    "asin": math.asin,
    "arcsin": math.asin,
    "acos": math.acos,
    "arccos": math.acos,
    "atan": math.atan,
    "arctan": math.atan,
    "arctg": math.atan,
}
_ANY_PI = r"(?:pi|π|3[.,]14\d*)"
_INTO_RADIANS = re.compile(rf"{_ANY_PI}(?: \* \S+)? / 180|/ 180 \* {_ANY_PI}")
_OUT_OF_RADIANS = re.compile(rf"180(?: \* .+)? / {_ANY_PI}|/ {_ANY_PI} \* 180")
FUNCTIONS = ("sqrt", "abs", *DIRECT, *INVERSE)


class Name(NamedTuple):
    text: str


class Sum(NamedTuple):
    terms: tuple[tuple[int, Tree], ...]  # each with its sign


class Product(NamedTuple):
    factors: tuple[tuple[int, Tree], ...]  # each with its power: −1 for a divisor


class Power(NamedTuple):
    base: Tree
    exponent: Tree


class Call(NamedTuple):
    function: str
    argument: Tree


Tree = Amount | Name | Sum | Product | Power | Call


class Token(NamedTuple):
    text: str
    number: Amount | None = None


@record
class Formula:
    tokens: tuple[Token, ...]

    @staticmethod
    @lru_cache(maxsize=512)
    def read(text: str) -> Formula:
        if len(text) > limits.FORMULA_LENGTH:
            raise FormulaError("long", limit=limits.FORMULA_LENGTH)
        return Formula(tuple(_tokens(plain(text))))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Its words, those of functions too."""
        return tuple(token.text for token in self.tokens if NAME.fullmatch(token.text))

    @cached_property
    def is_sum(self) -> bool:
        """Whether it only adds and subtracts, so that it is of the same kind as each of its terms."""
        return not any(token.text.lower() in ("*", "/", "^", *FUNCTIONS) for token in self.tokens)

    @property
    def has_unit(self) -> bool:
        """Whether a unit is written after any of its numbers."""
        return any(token.number and token.number.has_unit for token in self.tokens)

    @cached_property
    def counts_on_radians(self) -> bool:
        """Whether it converts angles as a spreadsheet's trigonometry needs: "sin(a * pi / 180)"."""
        text = " ".join(token.text.lower() for token in self.tokens)
        names = {name.lower() for name in self.names}
        into = not names.isdisjoint(DIRECT) and _INTO_RADIANS.search(text)
        return bool(into or (not names.isdisjoint(INVERSE) and _OUT_OF_RADIANS.search(text)))

    @cached_property
    def tree(self) -> Tree:
        return _Parser(self.tokens).whole()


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
                tokens.append(Token(match[0], Amount(power)))
            at = match.end()
        elif match := NAME.match(text, at):
            tokens.append(Token(latin(match[0])))
            at = match.end()
        else:
            raise FormulaError("unexpected", part=excerpt(text[at:], 20))
    return tokens


def _number(text: str, match: re.Match[str]) -> tuple[Amount, int]:
    """The number with the unit that follows it, and where they end."""
    value = checked(float(match[0].lower().replace(" ", "").replace(",", ".").replace("е", "e")))
    after = match.end() + text.startswith(" ", match.end())
    if spelt := unit_at(text, after):
        if power := _POWER_OF_UNIT.match(text, spelt.end):  # "5 mm^3" is not (5 mm)^3
            raise FormulaError("unexpected", part=power[0].strip())
        return Amount.of(value, spelt.unit), spelt.end
    if word := NAME.match(text, after):
        raise FormulaError("unit", unit=excerpt(word[0]), number=match[0])
    return Amount(value, factors=(value,)), match.end()


class _Parser:
    """Recursive descent: a sum of products of signed powers of atoms."""

    def __init__(self, tokens: tuple[Token, ...]) -> None:
        self.ahead = list(reversed(tokens))

    def whole(self) -> Tree:
        tree = self.sum(depth=0)
        if self.ahead:
            raise FormulaError("unexpected", part=self.ahead[-1].text)
        return tree

    def take(self, *signs: str) -> str | None:
        return self.ahead.pop().text if self.ahead and self.ahead[-1].text in signs else None

    def sum(self, depth: int) -> Tree:
        terms = [(1, self.product(depth))]
        while sign := self.take("+", "-"):
            terms.append((1 if sign == "+" else -1, self.product(depth)))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0][1]

    def product(self, depth: int) -> Tree:
        factors = [(1, self.signed(depth))]
        while sign := self.take("*", "/"):
            factors.append((1 if sign == "*" else -1, self.signed(depth)))
        return Product(tuple(factors)) if len(factors) > 1 else factors[0][1]

    def signed(self, depth: int) -> Tree:
        if depth > limits.NESTING:
            raise FormulaError("deep", limit=limits.NESTING)
        if sign := self.take("+", "-"):
            return Sum(((1 if sign == "+" else -1, self.signed(depth + 1)),))
        base = self.atom(depth)
        return Power(base, self.signed(depth + 1)) if self.take("^") else base

    def atom(self, depth: int) -> Tree:
        if not self.ahead:
            raise FormulaError("unfinished")
        text, number = self.ahead.pop()
        if number is not None:
            return number
        if text == "(":
            return self.bracket(depth)
        if not NAME.fullmatch(text):
            raise FormulaError("unexpected", part=text)
        if not self.take("("):
            return Name(text)
        if text.lower() not in FUNCTIONS:
            raise FormulaError("function", part=text, known=FUNCTIONS)
        return Call(text.lower(), self.bracket(depth))

    def bracket(self, depth: int) -> Tree:
        inside = self.sum(depth + 1)
        if self.take(")"):
            return inside
        raise FormulaError("unexpected", part=self.ahead[-1].text) if self.ahead else FormulaError("unfinished")
