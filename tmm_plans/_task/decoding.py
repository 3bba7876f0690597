"""Turns the bytes of a user's file into text, however Notepad, Word or Excel saved it."""

from __future__ import annotations

import codecs
import unicodedata
from pathlib import Path

from .._words.problems import Source
from . import limits

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DOCUMENTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")
_END_OF_DOS_FILE = "\x1a"


def read_text(path: Path, language: str | None) -> str:
    """The file's text, composed (NFC), with every line ending as "\\n"."""
    source = Source(str(path), language=language)
    text = _decode(_read_bytes(path, source))
    if text is None or "\0" in text:
        raise source.error((), "task.not_text")
    text = text.replace("\ufeff", "").rstrip(_END_OF_DOS_FILE)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _read_bytes(path: Path, source: Source) -> bytes:
    try:
        if path.is_dir():
            raise source.error((), "task.folder")
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise source.error((), "task.no_file") from None
    except OSError as error:
        raise source.error((), "task.unreadable", reason=error.strerror or error) from None
    if len(data) > limits.FILE_BYTES:
        raise source.error((), "task.too_big", megabytes=limits.FILE_BYTES / 1e6)
    return data


def _decode(data: bytes) -> str | None:
    if data.startswith(_DOCUMENTS):
        return None
    for encoding in _likely_encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return None


def _likely_encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Unmarked UTF-16 shows itself by the zero half of every Latin letter, digit and space.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 20:
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return ("utf-8", "cp1251")
