"""Finds the students' files in a class's folder, and tells each one's variant from its name."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from ..._answers.table.words import spellings
from ..._task.variants.table import Variant
from ..._words.problems import Place, Problem
from ..overwriting import is_same

_LEFT_BY_PROGRAMS = re.compile(
    r"\..*|~\$.*|thumbs\.db|desktop\.ini|__macosx|.*\.(?:toml|bak|tmp|dwl2?|lnk)", re.IGNORECASE
)
_COPY = re.compile(r" ?\([0-9]+\)$")  # as a browser numbers a second download
_SHORTEST_SURNAME = 3


def students_in(folder: Path, others: Sequence[Path]) -> list[Path]:
    """In the order of their names. A file that cannot be read is still listed, so that no student goes missing."""
    paths = [path for path in folder.iterdir() if not _LEFT_BY_PROGRAMS.fullmatch(path.name)]
    paths = [path for path in paths if not any(is_same(path, other) for other in others)]
    return sorted(paths, key=lambda path: ([word.zfill(20 * word.isdecimal()) for word in _words(path.stem)], path))


def shown_name(path: Path) -> str:
    """Fit to print, even if an archive was unpacked in the wrong encoding."""
    name = unicodedata.normalize("NFC", os.fsencode(path.name).decode("utf-8", "replace"))
    return "".join(letter if letter.isprintable() else " " for letter in name)


def variant_of(path: Path, variants: Sequence[Variant]) -> Variant | Problem:
    """The one row of the table that the file's name stands for, or the reason why there is none."""
    words, place = _words(_COPY.sub("", Path(shown_name(path)).stem)), Place(str(path))
    marked = _marked_numbers(words)
    numbers = marked or list(dict.fromkeys(filter(str.isdecimal, words)))
    found = [variant for variant in variants if _is_named(variant, words)]
    if marked:  # the file says its number outright, so a row that has another is not it
        found = [variant for variant in found if _number(variant) in (None, *marked)]
    if not found and len(numbers) > 1:
        return Problem(place, "check.several_numbers", {"numbers": numbers})
    if not found and numbers:
        found = [variant for variant in variants if _number(variant) == numbers[0]]
        if not found:
            return Problem(place, "check.no_such_variant", {"number": numbers[0]})
        # In a table of numbers and surnames, the file may have one student's surname and another's number.
        if not any(_shares_name(variant, words) for variant in found):
            found += [variant for variant in variants if _shares_name(variant, words)]
    if not found and words:
        found = [variant for variant in variants if _holds(_words(variant.name), words)]
    if len(found) > 1:
        return Problem(place, "check.several_variants", {"names": [variant.name for variant in found]})
    return found[0] if found else Problem(place, "check.no_variant")


def _marked_numbers(words: list[str]) -> list[str]:
    """Those that follow the word "variant", or else stand before it."""
    places = [index for index, word in enumerate(words) if word in spellings("variant")]
    after = [word for index in places for word in words[index + 1 : index + 2] if word.isdecimal()]
    before = [words[index - 1] for index in places if index and words[index - 1].isdecimal()]
    return list(dict.fromkeys(after or before))


def _is_named(variant: Variant, words: list[str]) -> bool:
    """Whether the file's name holds the variant's, where that is more than a number: a surname, 7a or 3.2."""
    name = _words(variant.name)
    return (len(name) > 1 or not "".join(name).isdecimal()) and _holds(words, name)


def _shares_name(variant: Variant, words: list[str]) -> bool:
    return any(word in words for word in _words(variant.name) if word.isalpha() and len(word) >= _SHORTEST_SURNAME)


def _number(variant: Variant) -> str | None:
    """7 of "7", "07", "Variant 7" and "7 Smith", but not of "7a" or "TM-21"."""
    numbers = [match[1] for part in variant.name.split() if (match := re.fullmatch(r"[№#]?0*([0-9]+)\.?", part))]
    return numbers[0] if len(numbers) == 1 else None


def _holds(words: list[str], part: list[str]) -> bool:
    return bool(part) and any(words[start : start + len(part)] == part for start in range(len(words)))


def _words(name: str) -> list[str]:
    text = unicodedata.normalize("NFC", name).casefold().replace("ё", "е")
    return [word.lstrip("0") or "0" for word in re.findall(r"[0-9]+|[^\W\d_]+", text)]
