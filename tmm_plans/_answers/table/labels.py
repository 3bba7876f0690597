"""What a heading, a title or the name of a row says of the numbers that it stands over or beside."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ..._marking.answers import PlanKind
from ..._record import record
from ..._solution.topic import Topic
from ..._task.cells import Cell
from ..._task.spelling import plain
from ..._words.catalogue import LANGUAGES, spelt
from .numbers import without_hedges
from .values import Subject, is_unit
from .words import column_of, family_in, meaning_of, plan_of, topic_of

_LONGEST = 200  # letters of a label: a longer text is a sentence
_KEY = re.compile(r"'?(\d{1,2})('{0,3})(?:[.,]0+|(?:, |[=≡/]| ?\( ?)\d{1,2}'? ?\)?)?")
_NUMBER = re.compile(r"['≈~]? ?[-+]? ?[.,]?\d")
_EQUATION = re.compile(r"(?P<name>[^=≈]*[^\W\d_][^=≈]*)[=≈](?:.*[=≈])? ?[-+]? ?[.,]?\d[^=≈]*")
_PLANS: tuple[PlanKind, ...] = ("lever", "acceleration", "velocity", "force")
_MARKS = ("n", "t", "т", "k", "r", "τ")  # of a vector's parts, though n and t also spell units
_PARTS = {"normal": "n", "tangential": "t", "coriolis": "k"}


@record
class Label:
    cell: Cell | None = None
    names: tuple[str, ...] = ()  # what in it may be a symbol, the likeliest first
    letter: str = ""  # that of a quantity named in words: v for "Скорость"
    index: str = ""  # the point, link or wheel that it names
    unit: Cell | None = None
    position: str | None = None
    subject: Subject | None = None
    family: tuple[Topic, ...] = ()  # the topics that it names together, if it names no one subject
    links: tuple[str, ...] = ()
    heads: str = ""  # "position", "index" or "ordinal", if it heads their numbers; "value" or "comment"
    is_given: bool = False  # it is the title of the task's data

    @staticmethod
    def read(cell: Cell, topics: Sequence[Topic] = ()) -> Label:
        text = plain(cell.text.replace("″", "''"))
        if len(text) > _LONGEST:
            return Label(cell)
        if text not in _MARKS and is_unit(text.strip("()[]")):  # m, H and N may be symbols too
            return Label(cell, (text,) if len(text) == 1 else (), unit=replace(cell, text=text.strip("[]")))
        text, unit = _without_unit(text)
        text = re.split("[=≈]", text)[0].strip(" ,:")
        label = _from_words(text, topics)
        if unit == "%" and not label.names:
            label = replace(label, heads="comment")
        return replace(label, cell=cell, unit=replace(cell, text=unit) if unit else None)

    @property
    def is_bare_unit(self) -> bool:
        return bool(self.unit and self.cell and plain(self.cell.text).strip("[]") == self.unit.text)

    @property
    def is_naming(self) -> bool:
        return bool(self.names or self.letter or self.index) and not self.is_bare_unit

    @property
    def is_mere_words(self) -> bool:
        """It has no symbol and no unit, as the corner of a table has none."""
        is_prose = not self.names or (len(self.names[0]) > 6 and all(map(_is_prose, self.names[0].lower().split())))
        return is_prose and not (self.unit or self.letter or self.index or self.position)

    def as_title(self) -> Label:
        """What holds for all that stands under it."""
        return replace(self, names=(), index="", heads="")


def is_number(cell: Cell) -> bool:
    """Or what a spreadsheet has made of one. "2 звено" and "1. Скорости" are labels."""
    if cell.kind != "text":
        return True
    text = without_hedges(plain(cell.text))
    if not _NUMBER.match(text):
        return is_equation(cell)
    words = re.fullmatch(r"\d+(?:-?\w{1,2}\b|[.)])? +(\D.*)", text)
    return not is_unit(text) and not (words and meaning_of(words[1].split()[0].strip(".,")) not in ("", "filler"))


def is_equation(cell: Cell) -> bool:
    """A symbol with its value, as VB = 1,2 м/с."""
    text = plain(cell.text)
    return len(text) < _LONGEST and not _NUMBER.match(text) and bool(_EQUATION.fullmatch(text))


def key_in(cell: Cell) -> str | None:
    """The number of a position or a link. Of "0, 12", which is one position, the first."""
    match = _KEY.fullmatch(plain(cell.text.replace("″", "''"))) if cell.kind in ("text", "number") else None
    return f"{int(match[1])}{match[2]}" if match else None


def _without_unit(text: str) -> tuple[str, str]:
    for cut in re.finditer(r", ?| ?(?=[(\[])| ", text):
        head, tail = text[: cut.start()], text[cut.end() :]
        bare = tail[1:-1] if re.fullmatch(r"\([^()]*\)|\[.*\]", tail) else tail
        is_set_off = "," in cut[0] or bare != tail
        if bare in _MARKS:
            return text, ""
        if head and is_unit(bare) and (is_set_off or len(bare) > 1 or (bare in "Нм°%" and " " not in head)):
            return head, bare
    head, _, tail = text.rpartition(", ")
    return (head, tail) if head and re.fullmatch(r"\S*/\S*|[^\W\d]{1,3}", tail) else (text, "")


def _from_words(text: str, topics: Sequence[Topic]) -> Label:
    if text in ("№", "#", "№ п/п", "№п/п", "i"):
        return Label(names=(text,) if text.isalpha() else (), heads="ordinal")
    if plan := len(text) > 4 and plan_of(text):
        return Label(letter=_letter([plan[0]]), subject=plan[0], links=plan[1])
    tokens = [
        _unbracketed(token.strip(".,:;"))
        for token in re.sub(r"(?<=[^\W\d]{3})\.?(?=\d+'*$)", " ", text).replace("№", " ").split()
    ]
    meanings = [meaning_of(token) for token in tokens]
    rest = [token for token, meaning in zip(tokens, meanings, strict=True) if token and not meaning]
    subject = topic_in(text, topics) or next((plan for plan in _PLANS if plan in meanings), None)
    label = Label(
        subject=subject, family=() if subject else tuple(family_in(text, topics)), is_given="given" in meanings
    )
    if "group" in meanings:
        return Label(subject=subject or "force", links=tuple(re.findall(r"\d+", text.rpartition(" ")[2])))
    if "table" in meanings and rest and re.fullmatch(r"[\d.]+", rest[0]):
        rest = rest[1:]
    if "position" in meanings:
        numbers = [token for token in rest if re.fullmatch(r"\d{1,2}'*(-?[^\W\d]{1,2})?", token)]
        if len(numbers) == 1:
            label = replace(label, position=re.sub(r"^0(?=\d)|-?[^\W\d]+$", "", numbers[0]))
            rest.remove(numbers[0])
        elif not subject:
            return Label(heads="position")
    if "pinion" in meanings or "wheel" in meanings:
        label = replace(label, index="1" if "pinion" in meanings else "2")
    if {"link", "point", "wheel", "pinion"} & set(meanings):
        if len(rest) == 1 and re.fullmatch(r"\d{1,2}|[A-ZА-Я]{1,2}'*\d?'*", rest[0]):
            label, rest = replace(label, index=rest[0]), []
        elif not rest and not subject and "point" not in meanings:
            label = replace(label, heads="index")
    if heads := next((kind for kind in ("comment", "value") if kind in meanings), ""):
        label = replace(label, heads=heads)
    prose = [token for token in rest if _is_prose(token)]
    if not prose and "analogue" not in meanings:
        label = replace(label, letter=_letter(meanings))
    if not rest or (column_of(text) and len(text) > 1):
        return label
    symbols = [token for token in rest if not _is_prose(token) and not token[0].isdigit()]
    names = (text, " ".join(rest), *symbols[-1:], *([" ".join(prose)] if len(symbols) == 1 else []))
    return replace(label, names=tuple(filter(None, dict.fromkeys(names))))


def _unbracketed(token: str) -> str:
    return token.strip("()") if _is_prose(token.strip("()")) else token


def _is_prose(token: str) -> bool:
    """A word of one script, too long for a symbol."""
    return bool(re.fullmatch(r"[A-Z]?[a-z]{4,}|[А-ЯІЇЄ]?[а-яёіїє'-]{5,}|[а-яёіїє]{3,}|[А-ЯІЇЄ]{5,}", token))


def _letter(meanings: Sequence[str]) -> str:
    if "arm" in meanings:
        return "h"
    if "acceleration" in meanings and "velocity" not in meanings:
        return "ε" if "angular" in meanings else "a" + "".join(_PARTS.get(meaning, "") for meaning in meanings)
    if "velocity" in meanings and "acceleration" not in meanings:
        return "ω" if "angular" in meanings else "v"
    return ""


def topic_in(text: str, topics: Sequence[Topic]) -> Topic | None:
    """The one whose title's first word is there, whatever its ending."""
    if topic := topic_of(text, topics):
        return topic
    words = re.findall(r"\w+", text.lower())

    def is_named(topic: Topic) -> bool:
        firsts = (spelt(language, topic.title).lower().split()[0] for language in LANGUAGES)
        return any(word.startswith(first[: max(5, len(first) - 3)]) for first in firsts for word in words)

    named = [topic for topic in topics if is_named(topic)]
    return named[0] if len(named) == 1 else None
