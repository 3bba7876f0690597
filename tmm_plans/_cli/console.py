"""Prints to a console or a pipe of any encoding: a sign that it lacks is spelt with those that it has."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable

from .._words.catalogue import say
from .._words.problems import Problem

_HANDLER = "tmm-plans"
_CYRILLIC = dict(
    zip(
        "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя",
        "a b v g g d e yo ye zh z i i yi y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya".split(),  # noqa: SIM905
        strict=True,
    )
)
_SPELLINGS = {
    **_CYRILLIC,
    **{letter.upper(): spelling.capitalize() for letter, spelling in _CYRILLIC.items()},
    **dict.fromkeys("«»“”„", '"'),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("−–—", "-"),
    **{"·": "*", "×": "x", "²": "^2", "°": "deg", "±": "+/-", "→": "->", "…": "...", "≤": "<=", "≥": ">=", "№": "No."},
}


def prepare_streams() -> None:
    codecs.register_error(_HANDLER, _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def printable(text: str) -> str:
    """The text as standard output will show it, for measuring columns."""
    codecs.register_error(_HANDLER, _respell)
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)


def complain(text: str) -> None:
    print(text, file=sys.stderr)


def faults_text(faults: Iterable[Problem], language: str) -> str:
    return "\n".join(fault.text(language) for fault in faults)


def warn(warnings: Iterable[Problem], language: str) -> None:
    for text in dict.fromkeys(warning.text(language) for warning in warnings):
        complain(say(language, "cli.warning", text=text))


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_ascii, error.object[error.start : error.end])), error.end


def _ascii(sign: str) -> str:
    if sign in _SPELLINGS:
        return _SPELLINGS[sign]
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    return unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or "?"
