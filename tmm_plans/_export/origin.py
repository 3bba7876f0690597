"""Tells whether a file is as this program wrote it, by what each format's writer leaves in every file.

A program that saves such a file again leaves its own marks instead, so a drawing that a student has gone on with in
CAD, or a note that was edited in Word, is no longer ours. Files of earlier releases must still be known.
"""

from __future__ import annotations

import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path

APPLICATION = "TMM_PLANS"  # names what we add to a DXF or a PDF: the points that a dot stands for
TILED = "tmm-plans tiles"  # the keywords of a PDF whose pages are to be glued together

MARKS_ARCHIVE = b"tmm-plans marks"  # the comment of the ZIP in which a class's marks are written

_HEAD = 2**16  # bytes
_WHITE = b"\xff\xff\xff"


def is_untouched_output(path: Path) -> bool:
    """The suffix says which format to expect. Raises `OSError` if the file cannot be read."""
    test = _TESTS.get(path.suffix.lower())
    try:
        return test is not None and test(path)
    except (zipfile.BadZipFile, zlib.error, struct.error, EOFError, KeyError, RuntimeError):
        return False  # It is damaged, has a password, or is not of that format.


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_HEAD)


def _svg(path: Path) -> bool:
    opening = (
        rb'<\?xml version="1.0" encoding="utf-8"\?>\s+<svg baseProfile="full" fill="none" height="[\d.]+mm"'
        rb' stroke="#000" stroke-linecap="round" stroke-linejoin="round" '
    )
    head = _head(path)
    return bool(re.match(opening, head)) and b" data-view=" in head


def _dxf(path: Path) -> bool:
    """CAD programs keep our application's name, but stamp the time of saving in place of our fixed one."""
    head = _head(path)
    return APPLICATION.encode() in head and bool(re.search(rb"\$TDUPDATE\s+40\s+2451545\.0\s", head))


def _pdf(path: Path) -> bool:
    """A viewer appends its comments to the file, with a further table of references."""
    content = path.read_bytes()
    return b"/Creator (tmm-plans)" in content and b"/Producer (Matplotlib" in content and content.count(b"%%EOF") == 1


def _png(path: Path) -> bool:
    """Ours holds only its resolution and its pixels, and its top row is blank paper, which a scan's never quite is."""
    head = _head(path)
    if not re.match(rb"\x89PNG.{8}IHDR.{8}\x08[\x00\x02]\0\0\0.{8}pHYs.{17}IDAT", head, re.DOTALL):
        return False
    (width,) = struct.unpack(">I", head[16:20])
    row = zlib.decompressobj().decompress(head[head.index(b"IDAT", 54) + 4 :], min(1 + width, _HEAD))
    # After the byte that names the row's filter, white is 255, or 0 where it is told as a difference.
    return row[1:2] == b"\xff" and set(row[1:]) <= {0, 255}


def _gif(path: Path) -> bool:
    """Ours is looped, and its palette begins with white and the first of eight steps from there to black."""
    head = _head(path)
    return head.startswith(b"GIF89a") and head[13:19] == _WHITE + b"\xdf\xdf\xdf" and b"NETSCAPE2.0" in head


def _html(path: Path) -> bool:
    return b'<meta name="generator" content="tmm-plans">' in _head(path)


def _json(path: Path) -> bool:
    return bool(re.match(rb'\{\s*"format": 1,\s*"', _head(path)))


def _office_properties(path: Path) -> bytes:
    """The document's properties; nothing if any part has a date, since our writers stamp none."""
    with zipfile.ZipFile(path) as package:
        if any(part.date_time[0] != 1980 for part in package.infolist()):
            return b""
        with package.open("docProps/core.xml") as properties:
            return properties.read(_HEAD)


def _signed_and_undated(path: Path) -> bool:
    """Microsoft Office dates no part either, but it writes the time of saving among the properties."""
    properties = _office_properties(path)
    return b">tmm-plans<" in properties and bool(re.search(rb"<dcterms:modified[^>]*>1980-", properties))


def _docx(path: Path) -> bool:
    """A note is signed with its author's name, and has these three properties alone."""
    properties = _office_properties(path)
    return re.findall(rb"<(\w+:\w+)", properties) == [b"cp:coreProperties", b"dc:title", b"dc:creator", b"dc:language"]


def _zip(path: Path) -> bool:
    """An archiver keeps our comment, but dates whatever it adds."""
    with zipfile.ZipFile(path) as archive:
        return archive.comment == MARKS_ARCHIVE and all(part.date_time[0] == 1980 for part in archive.infolist())


_TESTS: Mapping[str, Callable[[Path], bool]] = {
    ".svg": _svg,
    ".dxf": _dxf,
    ".pdf": _pdf,
    ".png": _png,
    ".gif": _gif,
    ".html": _html,
    ".json": _json,
    ".docx": _docx,
    ".pptx": _signed_and_undated,
    ".xlsx": _signed_and_undated,
    ".zip": _zip,
}
