"""TEXT as a line of lettering, and the escapes that it shares with MTEXT."""

from __future__ import annotations

import cmath
import math
import re
from typing import Any

from ezdxf.lldxf.encoding import decode_mif_to_unicode
from fontTools.misc.transform import Transform

from ..drawing.ink.model import Piece
from ..drawing.ink.signs import UNKNOWN, from_windows_1251, in_font
from ..drawing.ink.text import cleaned, width_of

_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")
_PERCENT = re.compile(r"%%([cdp%]|\d{3})", re.IGNORECASE)
_FIELD = re.compile(r"%<\\[^\n]{0,500}>%")  # one that was saved without its value
_BACKWARD, _UPSIDE_DOWN = 2, 4


def xy(point: Any) -> complex:
    return complex(point[0], point[1])


def axes(origin: complex, along: complex, up: complex) -> Transform:
    return Transform(along.real, along.imag, up.real, up.imag, origin.real, origin.imag)


def own_plane(entity: Any) -> Transform:
    """From the coordinates of a flat entity to the drawing's. They differ once it has been mirrored."""
    plane = entity.ocs()
    return axes(0j, xy(plane.to_wcs((1, 0, 0))), xy(plane.to_wcs((0, 1, 0))))


def decoded(text: str, cyrillic: bool) -> str:
    text = decode_mif_to_unicode(from_windows_1251(text) if cyrillic else text)
    return _FIELD.sub(UNKNOWN, _PERCENT.sub(_percent_sign, _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)))


def _percent_sign(code: re.Match[str]) -> str:
    return chr(int(code[1])) if code[1].isdigit() else {"c": "Ø", "d": "°", "p": "±", "%": "%"}[code[1].lower()]


def text_piece(entity: Any, content: str, font: str) -> Piece:
    """`content` is already decoded."""
    text = cleaned(in_font(re.sub("%%[oukOUK]", "", content).replace("^ ", "\0"), font).replace("\0", "^")).rstrip()
    height, (align, start, end) = entity.dxf.height, entity.get_placement()
    turn, width = cmath.rect(1, math.radians(entity.dxf.rotation)), width_of(text) * height * abs(entity.dxf.width)
    stretched = align.name in ("ALIGNED", "FIT") and end is not None and xy(end) != xy(start)
    if stretched:
        run = xy(end) - xy(start)
        at, turn, width = 0j, run / abs(run), abs(run)
    else:
        across = {1: 0.5, 2: 1.0, 4: 0.5}.get(entity.dxf.halign, 0.0)
        down = 0.5 if entity.dxf.halign == 4 else {1: -0.3, 2: 0.5, 3: 1.0}.get(entity.dxf.valign, 0.0)
        at = -complex(across * width, down * height)
    flags, codes = entity.dxf.text_generation_flag, content.lower()
    frame = axes(xy(start), -turn if flags & _BACKWARD else turn, -1j * turn if flags & _UPSIDE_DOWN else 1j * turn)
    piece = Piece(text, at, height, width, bar="%%o" in codes, underlined="%%u" in codes)
    return piece.through(own_plane(entity).transform(frame))
