"""Marked-up text, measured in a real font and broken into the pieces that a program places one by one."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

FONTS = Path(find_spec("matplotlib").origin).parent / "mpl-data" / "fonts" / "ttf"
FALLBACK = "DejaVuSans"
INDEX = 0.68  # of the height of the line
MARKUP = re.compile(r"([_^~÷])\{([^}]*)\}|((?:(?![_^~÷]\{).)+)")


@dataclass(frozen=True)
class Face:
    """A font of matplotlib's, narrowed to the proportions of the one that students use."""

    font: str
    stretch: float
    capitals: float  # their height, in ems
    family: str
    file: str
    italic: bool = False


FACES = {
    "gost": Face("DejaVuSans-Oblique", 0.76, 0.73, "ISOCPEUR", "isocpeui.ttf", italic=True),
    "arial": Face("DejaVuSans", 0.9, 0.73, "Arial", "arial.ttf"),
    "times": Face("STIXGeneral", 1, 0.66, "Times New Roman", "times.ttf"),
    "times italic": Face("STIXGeneralItalic", 1, 0.66, "Times New Roman", "timesi.ttf", italic=True),
}


@dataclass(frozen=True)
class Piece:
    text: str
    at: complex
    height: float


@dataclass(frozen=True)
class Setting:
    """A line of text set from the left end of its baseline. `rules` are its bars and fraction lines."""

    pieces: tuple
    rules: tuple
    width: float
    bottom: float
    top: float


@cache
def advances(font):
    """The width of each character that the font has, in ems."""
    with TTFont(FONTS / f"{font}.ttf") as file:
        widths, em = file["hmtx"], file["head"].unitsPerEm
        return {chr(code): widths[glyph][0] / em for code, glyph in file.getBestCmap().items()}


def font_of(character, face):
    return face.font if character in advances(face.font) else FALLBACK


def width(text, height, face):
    return sum(advances(font_of(each, face))[each] for each in text) * height / face.capitals * face.stretch


def runs(markup):
    """Pairs of a mark, which is empty for plain text, and the text under it."""
    return [(mark, inner or plain) for mark, inner, plain in MARKUP.findall(markup)]


def flat(markup):
    """The text as it is typed by someone who does not bother with indices."""
    text = ""
    for mark, inner in runs(markup):
        if mark == "÷":
            inner = "/".join(f"({part})" if set(part) & set("/·") else part for part in inner.split("|"))
        text += f"^{inner}" if mark == "^" and inner.startswith("-") else inner
    return text


@cache
def set_line(markup, height, face):
    pieces, rules, x, index_start, small = [], [], 0, None, height * INDEX
    for mark, text in runs(markup):
        if mark in ("_", "^"):
            start = x if index_start is None else index_start  # two indices stand one over the other
            pieces.append(Piece(text, complex(start, height * (0.6 if mark == "^" else -0.3)), small))
            x, index_start = max(x, start + width(text, small, face)), start
            continue
        if mark == "÷":
            parts = text.split("|")
            span = max(width(part, small, face) for part in parts)
            for part, y in zip(parts, (0.65, -0.5), strict=True):
                pieces.append(Piece(part, complex(x + (span - width(part, small, face)) / 2, y * height), small))
            rules.append((complex(x, 0.42 * height), complex(x + span, 0.42 * height)))
        else:
            span = width(text, height, face)
            pieces.append(Piece(text, complex(x), height))
            if mark == "~":
                rules.append((complex(x, 1.25 * height), complex(x + span, 1.25 * height)))
        x, index_start = x + span, None
    bottom = min((piece.at.imag for piece in pieces), default=0)
    top = max([height, *(piece.at.imag + piece.height for piece in pieces), *(start.imag for start, _ in rules)])
    return Setting(tuple(pieces), tuple(rules), x, bottom, top)
