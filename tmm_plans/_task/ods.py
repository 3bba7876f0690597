"""Reads the worksheets of an OpenDocument spreadsheet, as LibreOffice saves them."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Literal
from xml.etree import ElementTree

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_WIDEST = 16_384  # columns

Kind = Literal["text", "number", "date", "error"]
Filled = tuple[str, int, int, Kind]  # a cell's text, line, column and kind


def is_ods(archive: zipfile.ZipFile) -> bool:
    return "mimetype" in archive.namelist() and archive.read("mimetype").endswith(b"opendocument.spreadsheet")


def worksheets_in(archive: zipfile.ZipFile) -> Iterator[tuple[str, bool, Iterator[list[Filled]]]]:
    """Each with its name, whether it is hidden, and its rows that are not empty."""
    content = ElementTree.fromstring(archive.read("content.xml"))
    hiding = f"{_STYLE}table-properties[@{_TABLE}display='false']"
    hidden = {style.get(f"{_STYLE}name") for style in content.iter(f"{_STYLE}style") if style.find(hiding) is not None}
    for table in content.iter(f"{_TABLE}table"):
        yield table.get(f"{_TABLE}name", ""), table.get(f"{_TABLE}style-name") in hidden, _rows(table)


def _rows(table: ElementTree.Element) -> Iterator[list[Filled]]:
    line = 1
    for row in table.iter(f"{_TABLE}table-row"):
        count, cells = int(row.get(f"{_TABLE}number-rows-repeated", 1)), list(islice(_cells(row), _WIDEST))
        for own in range(line, line + count) if cells else ():
            yield [(text, own, column, kind) for text, column, kind in cells]
        line += count


def _cells(row: ElementTree.Element) -> Iterator[tuple[str, int, Kind]]:
    column = 0
    for cell in row:
        count, (text, kind) = int(cell.get(f"{_TABLE}number-columns-repeated", 1)), _content(cell)
        if text:
            yield from ((text, own, kind) for own in range(column, column + count))
        column += count


def _content(cell: ElementTree.Element) -> tuple[str, Kind]:
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    text = " ".join("".join(paragraph.itertext()) for paragraph in cell.findall(f"{_TEXT}p")).strip()
    kind = cell.get(f"{_OFFICE}value-type")
    if text.startswith(("#", "Err:")) and cell.get(f"{_TABLE}formula"):
        return text, "error"
    if kind in ("float", "percentage", "currency"):
        return f"{float(cell.get(f'{_OFFICE}value', '')):.15g}", "number"
    return text, "date" if kind in ("date", "time") else "text"
