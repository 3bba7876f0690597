"""What the words of a table of answers mean, in any of our languages: its headings, its plans and its topics."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from ..._marking.answers import PLANS, PlanKind
from ..._solution.topic import Family, Topic
from ..._words.catalogue import LANGUAGES, say, spelt, table

COLUMNS = ("position", "plan", "item", "value", "x", "y", "unit", "doubt", "hint")

_WITH_UNIT = re.compile(r"([^,(\[]*)[,(\[]?(.*?)[)\]]?")


@lru_cache(4096)
def column_of(heading: str) -> tuple[str, str] | None:
    """One of `COLUMNS`, and what follows it in a heading such as "x, mm"."""
    parts = _WITH_UNIT.fullmatch(heading)
    assert parts
    for name, rest in ((parts[1], parts[2]), heading.rpartition(" ")[::2]):
        column = next((each for each in COLUMNS if " ".join(_words(name)) in spellings(f"column.{each}")), None)
        if column and (name == parts[1] or rest.lower() in ("mm", "мм")):
            return column, rest.strip()
    return None


def plan_of(text: str) -> tuple[PlanKind, tuple[str, ...]] | None:
    """The plan, and for a force plan the links that are named with it."""
    words = [word for word in _words(text) if word not in spellings("filler")]
    links = sorted({int(word) for word in words if word.isdecimal()})
    name = " ".join(word for word in words if not word.isdecimal())
    plan = next((plan for plan in PLANS if name in spellings(f"plan.{plan}")), None)
    if plan is None or (links and plan != "force"):
        return None
    return plan, tuple(map(str, links))


def topic_of(text: str, topics: Iterable[Topic]) -> Topic | None:
    """The topic that has this name, or this title in any language."""
    return next((topic for topic in topics if _words(text) in _names_of(topic)), None)


def family_in(text: str, topics: Iterable[Topic]) -> list[Topic]:
    """The topics whose family's name or title is among the words, whatever its ending."""

    def is_named(family: Family) -> bool:
        return any(word.startswith(name[0]) for name in _names_of(family) for word in _words(text))

    return [topic for topic in topics if topic.family and is_named(topic.family)]


def _names_of(subject: Topic | Family) -> list[list[str]]:
    return [_words(name) for name in (subject.name, *(spelt(language, subject.title) for language in LANGUAGES))]


@lru_cache(4096)
def meaning_of(word: str) -> str:
    """The key under which the catalogue's check.spelt.word has it, or "". There, a star stands for any ending."""
    word = word.lower().replace("ё", "е")
    for meaning in table("en", "check.spelt.word"):
        for known in spellings(f"word.{meaning}"):
            if word == known or (known.endswith("*") and word.startswith(known[:-1])):
                return str(meaning)
    return ""


def plan_name(plan: str, links: tuple[str, ...], language: str) -> str:
    """As `plan_of` reads it back."""
    return f"{say(language, f'check.plan.{plan}')} {'-'.join(links)}".strip()


@cache
def spellings(key: str) -> frozenset[str]:
    return frozenset(word for language in LANGUAGES for word in say(language, f"check.spelt.{key}").split("|"))


@cache
def any_spelling(key: str) -> str:
    """The same as a pattern. A star stands for any ending, and a dot or a space may be left out."""
    marks = {"*": r"\w*\.?", ".": r"(?:\. ?)?", " ": r"[ .-]*"}
    phrases = sorted(spellings(key), key=lambda phrase: (-len(phrase), phrase))
    return f"(?:{'|'.join(phrase.translate(str.maketrans(marks)) for phrase in phrases)})"


def _words(text: str) -> list[str]:
    return re.findall(r"[0-9]{1,9}|[^\W\d_]+", re.sub("['’]s\\b", "", text.lower()).replace("ё", "е"))
