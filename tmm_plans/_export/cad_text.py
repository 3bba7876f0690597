"""Divides a line of lettering into strings that any CAD program shows as they are, and symbols to be drawn."""

from __future__ import annotations

import cmath
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from .._drawing import lettering
from .._drawing.display import Text, words
from .._drawing.lettering import Glyphs, Run

# What both LibreCAD's OpenGOST and the usual Windows fonts have. Anything else would come out as a diamond or a box.
_IN_FONTS = " -~«»°±²³·¹×À-ÏÑ-Ýß-ïñ-ýΑ-ΡΣ-Ωα-ωЁ-ЌЎ-яё-ќўџҐґ–—‘’“”„…№"
_LOOKALIKES = str.maketrans("−′″ʼϕ∑⋅µ\xa0\u2009\u202f", "–'\"’φΣ·μ   ")
_STRETCHES = re.compile(f"([{_IN_FONTS}]+)|[^{_IN_FONTS}]+")
# %%c, %<field>%, \P, \U+041F, ^J and {…} are commands, and no escape for them works everywhere. Cut in two, they
# are plain characters in every program.
_CUTS = re.compile(r"(?<=[\\^{])|(?<=%)(?=[%<])")


def editable(text: Text) -> tuple[list[Run], list[Glyphs]]:
    """The strings for TEXT entities, and the ink of what is left: vector bars, and symbols such as ⊥ and ∥."""
    strings, drawn = [], lettering.bars(text)
    for run in lettering.runs(text):
        for piece, in_fonts in _pieces(run, text):
            if in_fonts:
                # DXF spells a caret "^ ". One more space saves it from readers that drop a caret at the very end.
                strings.append(replace(piece, string=piece.string.translate(_LOOKALIKES).replace("^", "^  ")))
            else:
                drawn += lettering.ink(replace(text, words=words(piece.string), at=piece.at, height=piece.height))
    return strings, drawn


def _pieces(run: Run, text: Text) -> Iterator[tuple[Run, bool]]:
    string = unicodedata.normalize("NFC", run.string)

    def width(part: str) -> float:
        return lettering.width(words(part), run.height) * text.squeeze

    end = 0
    for stretch in _STRETCHES.finditer(string.translate(_LOOKALIKES)):
        for part in _CUTS.split(stretch[0]):
            start, end = end + len(part) - len(part.lstrip(" ")), end + len(part)
            if piece := string[start:end].rstrip(" "):
                at = run.at + cmath.rect(width(string[:start] + piece) - width(piece), text.angle)
                yield Run(piece, at, run.height, width(piece)), bool(stretch[1])
