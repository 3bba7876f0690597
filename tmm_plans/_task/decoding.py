"""Turns the bytes of a user's file into text, however Notepad, Word or Excel saved it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from .._words.problems import Place, Problem, Source, TaskError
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
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_END_OF_DOS_FILE = "\x1a"


def read_text(path: Path, language: str | None, code_page: str | None = None) -> str:
    """The file's text, composed (NFC), with every line ending as "\\n".

    `code_page` is that of a file that is not Unicode; by default it is told from the letters.
    """
    return decoded(_read_bytes(path, Source(str(path), language=language)), str(path), language, code_page)


def decoded(data: bytes, file: str, language: str | None, code_page: str | None = None) -> str:
    """As `read_text`, of bytes that are already at hand. `file` is only for messages."""
    source = Source(file, language=language)
    if len(data) > limits.FILE_BYTES:
        raise source.error((), "task.too_big", megabytes=limits.FILE_BYTES / 1e6)
    if line := _damaged_line(data):
        raise TaskError(Problem(Place(file, line), "task.damaged"), language)
    text = _decode(data, code_page)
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
            return file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise source.error((), "task.no_file") from None
    except OSError as error:
        raise source.error((), "task.unreadable", reason=error.strerror or error) from None


def _damaged_line(data: bytes) -> int | None:
    """Where a file that is mostly UTF-8 stops being so. Read in a code page, all its letters would turn to nonsense."""
    if data.isascii() or b"\0" in data or data.startswith(_DOCUMENTS):
        return None
    text = data.decode("utf-8", "surrogateescape")
    strays = _STRAY_BYTE.findall(text)
    letters = len(text) - len(text.encode("ascii", "ignore")) - len(strays)
    return text.count("\n", 0, text.index(strays[0])) + 1 if 0 < len(strays) < letters else None


def _decode(data: bytes, code_page: str | None) -> str | None:
    if data.startswith(_DOCUMENTS):
        return None
    for encoding in _likely_encodings(data, code_page):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return None


def _likely_encodings(data: bytes, code_page: str | None) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Unmarked UTF-16 shows itself by the zero half of every Latin letter, digit and space.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 20:
        return ("utf-16-le" if odd > even else "utf-16-be",)
    # Cyrillic letters make whole words; accented Latin ones stand alone among plain ones.
    western = re.search(rb"[a-z][\xe0-\xff]|[\xc0-\xff][a-z]{2}", data) and not re.search(rb"[\xc0-\xff]{3}", data)
    return ("utf-8", code_page or ("cp1252" if western else "cp1251"))
