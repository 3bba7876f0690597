"""TEXT and MTEXT as lines of lettering."""

from __future__ import annotations

import cmath
import re
from collections.abc import Iterator

from ezdxf.entities.mtext import MText
from ezdxf.entities.text import Text
from ezdxf.math import Vec3

from ..drawing.ink import Piece
from ..drawing.signs import in_font
from ..drawing.text import cleaned, index, width_of

# ezdxf's own parser takes the caret of a stacked "^1" for a control character, and converters write just that.
_CODE = re.compile(r"\\S((?:\\.|[^;\\]){0,200});|\\([ACcFfHQTWp][^;\\]{0,200});|\\(.)|(\^J|\n)|([{}])|(.)", re.DOTALL)
_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")
_MISREAD = re.compile("[À-ÖØ-öø-ÿ]{2}|[\udc80-\udcff]")
_PITCH = 5 / 3  # of MTEXT's lines, in heights


def xy(point: Vec3) -> complex:
    return complex(point.x, point.y)


def misread(text: str) -> bool:
    """Whether this is Cyrillic in Windows-1251 that the file declared to be something else."""
    return bool(_MISREAD.search(text))


def text_pieces(entity: Text, cyrillic: bool) -> Iterator[Piece]:
    raw = _decoded(entity.dxf.text, cyrillic)
    text = cleaned(re.sub("%%[ouOU]", "", raw).replace("%%d", "°").replace("^ ", "^")).rstrip()
    height, (align, start, end) = entity.dxf.height, entity.get_placement()
    turn, width = cmath.rect(1, cmath.pi * entity.dxf.rotation / 180), width_of(text) * height * entity.dxf.width
    at = xy(start)
    if align.name in ("ALIGNED", "FIT") and end is not None:
        width = abs(xy(end) - at)
    else:
        across = {1: 0.5, 2: 1.0, 4: 0.5}.get(entity.dxf.halign, 0.0)
        down = 0.5 if entity.dxf.halign == 4 else {1: -0.3, 2: 0.5, 3: 1.0}.get(entity.dxf.valign, 0.0)
        at -= complex(across * width, down * height) * turn
    if entity.dxf.extrusion.z < 0:  # seen from behind: it covers the mirrored place
        at, turn = -(at + width * turn).conjugate(), turn.conjugate()
    yield Piece(text, at, height, width, cmath.phase(turn), "%%o" in raw.lower())


def mtext_pieces(entity: MText, cyrillic: bool) -> Iterator[Piece]:
    height, lines = entity.dxf.char_height, _lines(_decoded(entity.text, cyrillic))
    turn = cmath.rect(1, cmath.pi * entity.get_rotation() / 180)
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    pitch = _PITCH * height * entity.dxf.line_spacing_factor
    top = (height + pitch * (len(lines) - 1)) * row / 2
    for number, (text, bar) in enumerate(lines):
        width = width_of(text) * height
        at = xy(entity.dxf.insert) + complex(-width * column / 2, top - height - number * pitch) * turn
        yield Piece(text, at, height, width, cmath.phase(turn), bar)


def _decoded(text: str, cyrillic: bool) -> str:
    if cyrillic:
        text = "".join(
            letter.encode("cp1252", "surrogateescape").decode("cp1251", "replace") if _high(letter) else letter
            for letter in text
        )
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _high(letter: str) -> bool:
    return "À" <= letter <= "ÿ" or letter in "³¿º" or "\udc80" <= letter <= "\udcff"


def _lines(content: str) -> list[tuple[str, bool]]:
    """Each line, and whether it has a bar over it."""
    lines, bars, greek = [""], [False], [False]
    for stack, setting, code, new_line, brace, letter in _CODE.findall(content[:10_000]):
        if new_line or code in ("P", "X", "N"):
            lines.append("")
            bars.append(False)
        elif stack:
            lines[-1] += _stacked(in_font(stack, "symbol") if greek[-1] else stack)
        elif setting[:1] in ("f", "F"):
            greek[-1] = setting[1:].lower().startswith(("symbol", "greek"))
        elif brace:
            greek = [*greek, greek[-1]] if brace == "{" else greek[:-1] or [False]
        elif code == "O":
            bars[-1] = True
        elif letter or code in ("\\", "~"):
            lines[-1] += (in_font(letter, "symbol") if greek[-1] else letter) or " "
    return [(cleaned(line).rstrip(), bar) for line, bar in zip(lines, bars, strict=True)]


def _stacked(stack: str) -> str:
    if "^" in stack:
        upper, _, lower = stack.partition("^")
        return index(lower, False) + index(upper, True)
    parts = re.split(r"#" if "#" in stack else r"(?<!\\)/", stack)
    upper, lower = "/".join(parts[:-1]).replace("\\", ""), parts[-1].replace("\\", "")
    return f"({upper})/({lower})" if upper else lower
