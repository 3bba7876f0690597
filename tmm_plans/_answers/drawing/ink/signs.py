"""Which characters the codes of a font stand for, where a file does not give them in Unicode."""

from __future__ import annotations

import re
import unicodedata

UNKNOWN = "\ufffd"  # stands for a sign that could not be made out, so that its place in a line is kept

# Adobe's Symbol encoding, which Windows gives at the same codes plus F000.
_LETTERS = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ^@", "αβχδεφγηιφκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ⊥≅"
)
_SIGNS = str.maketrans("¢£¥®°±²³´·¸¹º»Ð×åÖ", "′≤∞→°±″≥×·÷≠≡≈∠·Σ√")
_PRIVATE = 0xF000
_SYMBOL = {_PRIVATE + code: {**_LETTERS, **_SIGNS}.get(code, code) for code in (*range(0x20, 0x7F), *_SIGNS)}
# Signs of KOMPAS's GOST type AU, as seen on a printed sheet.
_GOST = {0xF021: "⊥", 0xF031: "⊥", 0xF032: "∠"}
_IS_SYMBOL = re.compile(r"(?<![a-z] )(?<![a-z])(symbol|greek)", re.IGNORECASE)
_BARS = re.compile("[\u0304\u0305\u20d1\u20d7]")
_MISREAD = re.compile("[À-ÖØ-öø-ÿ]{2}|[\udc80-\udcff]")


def in_font(text: str, font: str) -> str:
    """The text as that font shows it. Private codes of any other font are left for `without_private`."""
    if _IS_SYMBOL.search(font):
        return text.translate(_LETTERS).translate(_SIGNS).translate(_SYMBOL)
    return text.translate(_GOST) if "gos" in font.lower() else text


def without_private(text: str) -> str:
    """A private code of an unknown font is most likely Symbol's, pasted from Word."""
    return re.sub("[\ue000-\uf8ff]", UNKNOWN, text.translate(_SYMBOL))


def without_bars(text: str) -> tuple[str, bool]:
    """The text with no bar or arrow over any letter, as in ā, and whether its first letter had one."""
    apart = unicodedata.normalize("NFD", text)
    bare = _BARS.sub("", apart)
    return (
        (unicodedata.normalize("NFC", bare), bool(_BARS.match(apart, 1))) if bare != apart and bare else (text, False)
    )


def is_misread(text: str) -> bool:
    """Whether this is Cyrillic in Windows-1251 that the file declared to be something else."""
    return bool(_MISREAD.search(text))


def from_windows_1251(text: str) -> str:
    return re.sub(
        "[À-ÿ³¿º\udc80-\udcff]",
        lambda high: high[0].encode("cp1252", "surrogateescape").decode("cp1251", "replace"),
        text,
    )
