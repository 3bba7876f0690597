"""Lettering with indices: how wide it is, and how it reads without them."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from ...._drawing import lettering
from ...._drawing.display import Span
from .signs import without_private

LONGEST = 300  # characters of a line; no caption is longer
_INDEX = re.compile(r"([_^])\{([^{}]*)\}")
_OURS = re.compile(r"[^ -~Ѐ-џΑ-ω]")
_MATHEMATICAL = re.compile("[\U0001d400-\U0001d7ffℎ]")  # the italic letters of an equation editor


def cleaned(text: str) -> str:
    line = _MATHEMATICAL.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text[:LONGEST])
    line = without_private(unicodedata.normalize("NFC", line)).replace("µ", "μ")
    return "".join(letter if letter.isprintable() else " " for letter in line)


def index(text: str, raised: bool) -> str:
    return f"{'^' if raised else '_'}{{{flat(text).strip()}}}" if text.strip() else ""


def flat(text: str) -> str:
    return _INDEX.sub(r"\2", text)


@lru_cache(maxsize=4096)
def width_of(text: str) -> float:
    """In heights of a capital. The file's own font is not to hand, and drawing fonts are all much like ours."""
    parts = _INDEX.split(_OURS.sub("n", text))
    spans = [Span(parts[0])]
    for mark, part, base in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        last = spans.pop()
        if mark == "_":
            spans.append(Span(last.base, last.sub + part, last.sup))
        else:
            spans.append(Span(last.base, last.sub, last.sup + part))
        spans += [Span(base)] if base else []
    return lettering.width(tuple(spans), 10) / 10
