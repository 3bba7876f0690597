"""Text for a console or a pipe of any encoding: a sign that it lacks is spelt with those that it has."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata
from collections.abc import Sequence

from .._record import record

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


@record
class Column:
    heading: str
    unit: str
    cells: Sequence[str]
    numeric: bool = True

    def lines(self) -> list[str]:
        texts = [printable(text) for text in (self.heading, self.unit, *self.cells)]
        width = max(map(len, texts))
        return [text.rjust(width) if self.numeric else text.ljust(width) for text in texts]


def aligned(columns: Sequence[Column]) -> str:
    lines = ("  ".join(cells).rstrip() for cells in zip(*(column.lines() for column in columns), strict=True))
    return "\n".join(filter(None, lines))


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
