"""A number as it is written on a drawing, with its symbol and its unit, before it is known what it means."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from ...._marking.answers import PlanKind
from ...._record import record
from ...._task import spelling, units
from ...._words.catalogue import LANGUAGES, table
from ...table.senses import written_sense
from ..ink.text import flat

_NUMBER = re.compile(
    r"\s*[±~]?(?P<sign>[-+]?) ?(?P<whole>[0-9]{1,3}(?: [0-9]{3}){1,3}(?![0-9/])|[0-9]{1,12})"
    r"(?:[.,](?P<part>[0-9]{1,12}))?"
    r"(?: ?[*·⋅∙×xх] ?10 ?\^[{(]?(?P<power>[-+]?[0-9]{1,2})[})]?|[eE](?P<exponent>[-+]?[0-9]{1,2})\b)?"
    r"(?:° ?(?P<minutes>[0-9]{1,2})'(?: ?[0-9]{1,2}(?:\"|''))?)?"
)
_POWER = re.compile("(?<=10)[⁻⁺]?[⁰¹²³⁴-⁹]+")
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_PER_SECOND = re.compile(r"(?<=[^\W\d])[*·⋅∙•×.]?(s|с|c|сек)\^?[-⁻](?:[1¹]|([2²]))$", re.IGNORECASE)
_SYMBOL = re.compile(r"[\[(|]?[^\W\d_][\w'\"*,/^{}()\[\]|̀-ͯ⃗]{0,24}")
_WORD = re.compile(r"[A-Za-z][a-z]{3,}|[А-ЯЄІЇа-яєії][а-яєіїё']{3,}|[БГДЖЗИЙЛПЦЧШЩЭЮЯб-яіє][а-яіє]{1,2}")
_CYRILLIC = str.maketrans("HMpac", "Нмрас")  # for a unit that is typed in two alphabets
_COARSEST = 0.1  # of a number with no decimals: 1 does not stand for 1.4


@record
class Amount:
    value: float
    unit: str = ""  # as it was written
    rounding: float = 0.0  # half its last digit
    signed: bool = False
    figures: str = ""  # as they were written
    sense: int = 0  # +1 anticlockwise, −1 clockwise, if the words that follow it say so


@record
class Surroundings:
    """What the nearest figure or heading is of."""

    subject: str | None = None  # a kind of plan, "mechanism", "group", "given", a topic or a further view
    position: str | None = None


@record
class Written:
    symbols: tuple[str, ...]  # all that are said to equal it, the first one first
    amount: Amount
    position: str | None = None  # that its table gives it
    method: PlanKind | None = None  # the lever or the force plans, if its line says by which it was found
    is_qualified: bool = False  # as a mean or a greatest value is, so it need not be what its symbol says
    series: int = 0  # the numbers of one symbol in one table have the same; any other has 0
    heads: tuple[str, ...] = ()  # of its row and its column
    near: Surroundings = Surroundings()

    @property
    def symbol(self) -> str:
        return self.symbols[0]

    @property
    def text(self) -> str:
        figures, unit = self.amount.figures, self.amount.unit
        amount = figures if "°" in figures else f"{figures} {unit}".replace(" °", "°")
        return spelling.excerpt(f"{self.symbol} = {amount}".strip())

    @property
    def unit(self) -> units.Unit | None:
        return unit_of(self.amount.unit)

    def is_in(self, *kinds: units.Kind) -> bool:
        """Whether it has a unit of one of these kinds."""
        unit = self.unit
        return unit is not None and any(unit.is_like(units.Unit(kind.dimension)) for kind in kinds)

    def fits(self, due: float, share: float, size: float = 1.0) -> bool:
        """By magnitude. `size` is that of its unit, in the unit of `due`."""
        miss = abs(abs(self.amount.value) * size - abs(due))
        return miss <= share * abs(due) + self.amount.rounding * size + 1e-9


def amount_at(text: str) -> tuple[Amount, str] | None:
    """The number that the text begins with, and what follows its unit. None if it is part of a formula."""
    text = _POWER.sub(lambda power: "^" + power[0].translate(_RAISED), spelling.plain(text))
    if not (match := _NUMBER.match(text)):
        return None
    decimals, power = match["part"] or "", int(match["power"] or match["exponent"] or 0)
    value = float(f"{match['sign']}{match['whole'].replace(' ', '')}.{decimals}0e{power}")
    rounding = 0.5 * 10.0 ** (power - len(decimals))
    rounding = rounding if decimals else min(rounding, _COARSEST * abs(value))
    figures, rest = flat(match[0]).strip(), text[match.end() :]
    if match["minutes"]:
        value += int(match["minutes"]) / 60 * (-1 if value < 0 else 1)
        return Amount(value, "°", 1 / 120, bool(match["sign"]), figures), rest
    unit, after = _unit_at(rest)
    is_run_on = not unit and re.match(r"[^\s,;.:)]", rest)
    is_product = unit and not is_unit(unit) and (rest[0] != " " or re.search(r"[A-Zπω]", unit))
    sense = written_sense(after)
    turning = sense.sign if sense and not sense.before.strip(" .,:") else 0  # further on, it may be of another link
    if not turning and (is_run_on or is_product or re.match(r"\s*(?:[-+*·⋅∙×/^<>≤≥]|\(?\s*\d)", after)):
        return None
    return Amount(value, unit, rounding, bool(match["sign"]), figures, turning), after


def _unit_at(text: str) -> tuple[str, str]:
    tokens = text.split(" ") if text[:1] != " " else text[1:].split(" ")
    for count in (3, 2, 1):
        written = " ".join(tokens[:count]).rstrip(",;.:!?↺↻⟲⟳←↑→↓")
        for unit in (written, written.removesuffix(")")):
            if len(tokens) >= count and is_unit(unit):
                return flat(unit), text[text.index(unit) + len(unit) :]
    if re.fullmatch(r"[^\W\d]+[/·*][^\W\d]\w*", tokens[0]):  # a unit that we do not know is no bare number
        return tokens[0], text.replace(tokens[0], "", 1)
    return "", text


@lru_cache(1024)
def unit_of(text: str) -> units.Unit | None:
    """A unit that a task may have; рад·с⁻¹ is рад/с."""
    bare = re.sub(r"[()\[\]]", "", flat(text)).strip()
    spellings = (bare, _PER_SECOND.sub(r"/\1\2", bare), bare.translate(_CYRILLIC))
    return next(filter(None, map(units.unit_named, spellings)), None)


def is_unit(text: str) -> bool:
    return bool(text) and (unit_of(text) is not None or _bare(text) in _printed_units())


def _bare(unit: str) -> str:
    return re.sub(r"[\s()\[\]^*·⋅∙•×]", "", flat(unit)).replace("²", "2").replace("³", "3")


@cache
def _printed_units() -> frozenset[str]:
    """Those of the topics' results, and their multiples."""
    printed = [_bare(unit) for language in LANGUAGES for unit in table(language, "units").values()]
    return frozenset([*printed, *(prefix + unit for unit in printed for prefix in "kк"), "гмм", "gmm", "кгмм", "kgmm"])


def is_symbol(text: str) -> bool:
    """As Fур and ω₂ are, and as a word or a formula is not."""
    if not _SYMBOL.fullmatch(text) or len(flat(text)) > 14 or text[0] == "Σ":
        return False
    return not _WORD.fullmatch(text) or bool(re.fullmatch(r".{1,3}(?:max|min|red|bal)", text))
