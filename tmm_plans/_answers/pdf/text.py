"""The glyphs of a PDF's page, put together into runs of one size on one baseline."""

from __future__ import annotations

import cmath
import ctypes
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

from pypdfium2 import raw

from ..drawing.ink.boxes import Box, Nearby
from ..drawing.ink.model import Piece, finite, placed
from ..drawing.ink.signs import UNKNOWN, from_windows_1251, in_font, is_misread
from ..drawing.ink.text import LONGEST, cleaned, width_of
from .objects import Budget, Page, address

_CAPITAL = 0.7  # of a font's size, in nearly every font
_TALL = set("ABCDEFHKLMNPRSTVXZ0123456789АБВГЕЗИКЛМНПРСТ")
_SHX = "AutoCAD SHX Text"


@dataclass
class _Glyph:
    sign: str
    font: str
    at: complex
    way: complex
    size: float
    width: float
    top: float  # of a glyph that stands on the baseline, in sizes
    unseen: bool
    mapped: bool  # the file says which character it is
    spaced: bool  # a space was typed before it
    opens: bool  # it is the first of its text object


def pieces_of(handle: Any, page: Page, budget: Budget) -> tuple[list[Piece], list[Piece]]:
    """The lettering that is shown as text, and that which only stands for drawn or scanned letters."""
    text = handle.get_textpage()
    try:
        budget.spend(3 * text.count_chars())
        glyphs = list(_glyphs(text, page))
    finally:
        text.close()
    fonts: dict[str, list[_Glyph]] = {}
    for glyph in glyphs:
        fonts.setdefault(glyph.font, []).append(glyph)
    for font in fonts.values():
        _decode(font)
        _resize(font)
    runs = _runs(glyphs)
    shown = [_piece(run) for run in runs if not run[0].unseen]
    return shown, [*(_piece(run) for run in runs if run[0].unseen), *_comments(handle, page, budget)]


def _glyphs(text: Any, page: Page) -> Iterator[_Glyph]:
    patches = Nearby(page.patches, lambda patch: patch[1])
    x, y, matrix, name = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), ctypes.create_string_buffer(128)
    spaced, high, last = False, 0, None
    settings = [page.texts.get(address(raw.FPDFText_GetTextObject(text, index))) for index in range(text.count_chars())]
    # PDFium passes over a text object that is only a space.
    spaces = {each.order for each in page.texts.values()} - {each.order for each in settings if each}
    for index, setting in enumerate(settings):
        code = raw.FPDFText_GetUnicode(text, index)
        if setting is None or raw.FPDFText_IsGenerated(text, index):
            continue
        if 0xD800 <= code < 0xDC00:  # the first half of a pair
            high = code
            continue
        if 0xDC00 <= code < 0xE000 and high:
            code = 0x10000 + ((high - 0xD800) << 10) + code - 0xDC00
        if code in (0x20, 0xA0, 0xF020):
            spaced = True
            continue
        opens, last = setting is not last, setting
        spaced = spaced or (opens and setting.order - 1 in spaces)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetMatrix(text, index, matrix)
        raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
        size = raw.FPDFText_GetFontSize(text, index) * page.matrix.xx
        at, along, up = placed(page.matrix, x.value, y.value), complex(matrix.a, matrix.b), complex(matrix.c, matrix.d)
        left, bottom, right, top = text.get_charbox(index)
        middle = placed(page.matrix, (left + right) / 2, (bottom + top) / 2)
        if not along or not size or not (up / along).imag or not finite([at, middle, size, along, up]):
            continue
        covered = page.patches and any(order > setting.order for order, _ in patches.at(middle, 0))
        if covered or setting.window.distance(middle) > 0:
            continue
        # Fonts' tables of widths cannot be trusted, but a glyph's ink is about in the middle of its width.
        way = along * size / abs(along * size)
        local, upright = (middle - at) / way, up * size / way
        width = 2 * (local.real - local.imag * upright.real / upright.imag)
        sign = "-" if raw.FPDFText_IsHyphen(text, index) else chr(code if code < 0x110000 else 0)
        font, mapped = name.value.decode("latin-1"), not raw.FPDFText_HasUnicodeMapError(text, index)
        tall = abs(upright.imag)
        yield _Glyph(
            sign, font, at, way, tall, max(width, 0), 2 * local.imag / tall, setting.unseen, mapped, spaced, opens
        )
        spaced = False


def _decode(font: Sequence[_Glyph]) -> None:
    """Where a file does not say which characters its glyphs are, PDFium gives their codes.

    KOMPAS's codes are Unicode. Codes that are only the glyphs' numbers in the font show by their control characters.
    """
    codes = [glyph.sign for glyph in font if not glyph.mapped]
    numbered = sum(sign < " " or "\u0180" <= sign < "\u02b0" for sign in codes) > len(codes) / 20
    cyrillic = is_misread("".join(glyph.sign for glyph in font))
    for glyph in font:
        if glyph.sign < " " or (numbered and not glyph.mapped):
            glyph.sign = UNKNOWN
        glyph.sign = in_font(glyph.sign, glyph.font)
        glyph.sign = from_windows_1251(glyph.sign) if cyrillic else glyph.sign


def _resize(font: Sequence[_Glyph]) -> None:
    """Makes each size the height of capitals. A font of bitmaps may be of any size, so its capitals are measured."""
    tops = [glyph.top for glyph in font if glyph.sign in _TALL and glyph.top > 0]
    capital = median(tops) if tops else _CAPITAL
    for glyph in font:
        glyph.size *= _CAPITAL if 0.55 < capital < 0.85 else capital


def _runs(glyphs: Sequence[_Glyph]) -> list[list[_Glyph]]:
    runs: list[list[_Glyph]] = []
    for glyph in glyphs:
        if runs and len(runs[-1]) < LONGEST // 2 and _follows(runs[-1][-1], glyph):
            runs[-1].append(glyph)
        else:
            runs.append([glyph])
    return runs


def _follows(last: _Glyph, glyph: _Glyph) -> bool:
    step = (glyph.at - last.at) / last.way / last.size
    gap = step.real - last.width / last.size
    alike = abs(glyph.way - last.way) < 0.02 and abs(glyph.size / last.size - 1) < 0.06 and glyph.unseen == last.unseen
    # Letters that stand a little apart may name two points. The labels' reader joins those that make a word.
    widest = 0.95 if glyph.spaced else 0.2 if (last.sign + glyph.sign).isalpha() and glyph.opens else 0.3
    return alike and abs(step.imag) < 0.08 and step.real > -0.05 and gap < widest


def _piece(run: Sequence[_Glyph]) -> Piece:
    first, last = run[0], run[-1]
    text = first.sign + "".join(f" {glyph.sign}" if glyph.spaced else glyph.sign for glyph in run[1:])
    width = ((last.at - first.at) / first.way).real + last.width
    return Piece(cleaned(text), first.at, first.size, width, cmath.phase(first.way), measured=True)


def _comments(handle: Any, page: Page, budget: Budget) -> Iterator[Piece]:
    """AutoCAD prints its stroke fonts as lines, and puts each text in a comment whose box is round them."""
    count = raw.FPDFPage_GetAnnotCount(handle)
    budget.spend(3 * count)
    for index in range(count):
        comment, corners = raw.FPDFPage_GetAnnot(handle, index), raw.FS_RECTF()
        raw.FPDFAnnot_GetRect(comment, corners)
        author, text = _entry(comment, b"T"), cleaned(_entry(comment, b"Contents")).strip()
        raw.FPDFPage_CloseAnnot(comment)
        box = Box.round(
            [placed(page.matrix, corners.left, corners.bottom), placed(page.matrix, corners.right, corners.top)]
        )
        if author == _SHX and text and box.width > 0 and box.height > 0:
            height = min(box.height, 1.5 * box.width / max(width_of(text), 0.5))
            yield Piece(text, complex(box.left, box.centre.imag - height / 2), height, box.width)


def _entry(comment: Any, key: bytes) -> str:
    buffer = (ctypes.c_ushort * (LONGEST + 1))()
    raw.FPDFAnnot_GetStringValue(comment, key, buffer, ctypes.sizeof(buffer))
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")
