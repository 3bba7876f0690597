"""Reads the name of a file or a folder: whose it is, and which row of the table of variants it stands for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from tmm_plans._answers.table.words import spellings
from tmm_plans._task.variants.table import Variant
from tmm_plans._words.catalogue import LANGUAGES, say
from tmm_plans._words.problems import Place, Problem

# As a browser numbers a second download, and as Windows names a copy.
_COPY = re.compile(r"(?: ?\([0-9]+\)| [-—] (?:copy|копия|копія))+$", re.IGNORECASE)
_SUFFIX = re.compile(r"(?<=.)\.(?:[a-z][a-z0-9]{1,3}|7z)$", re.IGNORECASE)
_GROUP = re.compile(r"(?<![^\W\d_])[A-ZА-ЯІЇЄ]{2,4}-[0-9]{2,4}")  # as TM-21
_SHORTEST_SURNAME = 3
_LOOK_ALIKES = str.maketrans("ёії", "еii", "'’ʼ`")  # cp866 has no і, and a Latin one is typed for it


def stem_of(name: str) -> str:
    return _COPY.sub("", _SUFFIX.sub("", name))


def words_of(name: str) -> list[str]:
    """Case, punctuation and leading zeros do not count."""
    text = unicodedata.normalize("NFC", name).casefold().translate(_LOOK_ALIKES)
    return [word.lstrip("0") or "0" for word in re.findall(r"[0-9]+|[^\W\d_]+", text)]


def in_order(name: str) -> list[str]:
    """A key by which 2 comes before 10."""
    return [word.zfill(20) if word.isdecimal() else word for word in words_of(name)]


def own_words(name: str) -> tuple[str, ...]:
    """What tells one student's file from another's: "Smith-07, sheet 2" leaves smith and 7."""
    words = _without(words_of(name), "sheet", "unnamed", "group")
    return tuple(word for word in words if word not in _spelt("work") | _spelt("note") | _spelt("variant"))


def person_in(name: str) -> tuple[str, ...]:
    """The words that could be a student's name. The letters of a group, as in TM-21, are too few for one."""
    return tuple(word for word in own_words(name) if word.isalpha() and len(word) >= _SHORTEST_SURNAME)


def is_note(name: str) -> bool:
    """Whether it is named as an explanatory note or a title page is."""
    return not _spelt("note").isdisjoint(words_of(name))


def states_variant(name: str) -> bool:
    return bool(_marked_numbers(words_of(name)))


def variant_of(name: str, variants: Sequence[Variant], place: Place) -> Variant | Problem:
    """The one row of the table that a name with no suffix stands for, or the reason why there is none."""
    bare = _GROUP.sub(" ", name)
    if bare != name and not any(map(str.isdecimal, own_words(bare))):
        listed = [variant for variant in variants if is_same_person(bare, variant)]
        if len(listed) == 1:
            return listed[0]
    words = _without(words_of(name), "sheet")
    marked = _marked_numbers(words)
    numbers = marked or list(dict.fromkeys(filter(str.isdecimal, words)))
    found = [variant for variant in variants if _is_named(variant, words)]
    if marked:  # the file says its number outright, so a row that has another is not it
        found = [variant for variant in found if _number(variant) in (None, *marked)]
    namesakes = [variant for variant in variants if is_same_person(name, variant)]
    if not found and len(numbers) > 1:
        found = [variant for variant in namesakes if _number(variant) in numbers]
        if not found:
            return Problem(place, "classwork.several_numbers", {"numbers": numbers})
    if not found and numbers:
        found = [variant for variant in variants if _number(variant) == numbers[0]]
        if not found:
            return Problem(place, "classwork.no_such_variant", {"number": numbers[0]})
        # In a table of numbers and surnames, the file may have one student's surname and another's number.
        if sharing := [variant for variant in found if _shares_name(variant, words)]:
            found = sharing
        else:
            found += [variant for variant in variants if _shares_name(variant, words)]
    if not found and words:
        found = [variant for variant in variants if _holds(words_of(variant.name), words)] or namesakes
    if len(found) > 1:
        return Problem(place, "classwork.several_variants", {"names": [variant.name for variant in found]})
    return found[0] if found else Problem(place, "classwork.no_variant")


def is_same_person(name: str, variant: Variant) -> bool:
    """In any order and with initials: "Ivan Petrov" is "Petrov I. S.", but is neither "Petrov P." nor "Ivan Orlov"."""
    one, other = _names_and_initials(name), _names_and_initials(variant.student or variant.name)
    shared = set(one) & set(other)
    fewer, more = sorted(([word for word in words if word not in shared] for words in (one, other)), key=len)
    # A surname of two letters, as Li, could be any abbreviation, unless a name or an initial bears it out.
    shortest = 2 if len(shared) + len(fewer) > 1 else _SHORTEST_SURNAME
    if not any(len(word) >= shortest for word in shared):
        return False
    return all(any(word == full[0] or full == word[0] for full in more) for word in fewer)


def _names_and_initials(name: str) -> list[str]:
    return [word for word in own_words(name) if word.isalpha()]


def _without(words: list[str], *kinds: str) -> list[str]:
    """The words without those of these kinds and the number that follows each, as in "sheet 2" and "IMG_0412"."""
    numbered = frozenset().union(*map(_spelt, kinds))
    return [
        word
        for before, word in zip(["", *words], words, strict=False)
        if word not in numbered and not (word.isdecimal() and before in numbered)
    ]


def _marked_numbers(words: list[str]) -> list[str]:
    """Those that follow the word "variant", or else stand before it."""
    places = [index for index, word in enumerate(words) if word in _spelt("variant")]
    after = [word for index in places for word in words[index + 1 : index + 2] if word.isdecimal()]
    before = [words[index - 1] for index in places if index and words[index - 1].isdecimal()]
    return list(dict.fromkeys(after or before))


def _is_named(variant: Variant, words: list[str]) -> bool:
    """Whether the file's name holds the variant's, where that is more than a number: a surname, 7a or 3.2."""
    name = words_of(variant.name)
    return (len(name) > 1 or not "".join(name).isdecimal()) and _holds(words, name)


def _shares_name(variant: Variant, words: list[str]) -> bool:
    return any(word in words for word in person_in(variant.name))


def _number(variant: Variant) -> str | None:
    """7 of "7", "07", "Variant 7" and "7 Smith", but not of "7a" or "TM-21"."""
    parts = (variant.number or variant.name).split()
    numbers = [match[1] for part in parts if (match := re.fullmatch(r"[№#]?0*([0-9]+)\.?", part))]
    return numbers[0] if len(numbers) == 1 else None


def _holds(words: list[str], part: list[str]) -> bool:
    return bool(part) and any(words[start : start + len(part)] == part for start in range(len(words)))


@cache
def _spelt(kind: str) -> frozenset[str]:
    """The words of one kind, in all our languages."""
    if kind == "variant":
        return frozenset(words_of(" ".join(spellings(kind))))
    return frozenset(word for language in LANGUAGES for word in words_of(say(language, f"classwork.spelt.{kind}")))
