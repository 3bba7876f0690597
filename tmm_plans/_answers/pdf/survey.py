"""Measures a PDF before PDFium opens it: that parses a page whole, with each copy of a form, and cannot be stopped."""

from __future__ import annotations

import io
import logging
import re
from collections import Counter
from typing import Any

import pypdf
from pypdf.errors import LimitReachedError

from ..drawing.ink.model import DEEPEST, Refusal

MOST_PAGES = 30
MOST_UNPACKED = 15  # MB of the commands that draw a file's pages
_COPY = 100  # bytes that each use of a form is counted as, beside the form's own
_USE = re.compile(rb"(/[^\s/\[\]()<>]{1,127})\s+Do\b")

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # it would print its repairs in English


def surveyed_units(data: bytes) -> dict[int, float]:
    """Each page's /UserUnit, which PDFium does not tell. Raises Refusal if the file is too much to open."""
    units, size = {}, 0
    try:
        pages, forms = pypdf.PdfReader(io.BytesIO(data)).pages, dict[int, int]()
        for index, page in enumerate(pages[: MOST_PAGES + 1]):
            units[index] = float(page.user_unit) if 0 < page.user_unit < 1e5 else 1.0
            contents = page.get_contents()
            size += _size(b"" if contents is None else contents.get_data(), page.get("/Resources"), forms, 0)
            if size > MOST_UNPACKED * 2**20:
                raise LimitReachedError
    except LimitReachedError as error:
        raise Refusal("ink.too_packed", megabytes=MOST_UNPACKED) from error
    except Refusal:
        raise
    except Exception:  # PDFium repairs more than pypdf does, and says what is wrong if it cannot
        return units
    return units


def _size(commands: bytes, resources: Any, forms: dict[int, int], depth: int) -> int:
    """`forms` holds the sizes of those that have been measured."""
    if depth > DEEPEST:
        raise Refusal("too_deep", depth=DEEPEST)
    size = len(commands)
    if size > MOST_UNPACKED * 2**20 or resources is None or "/XObject" not in resources.get_object():
        return size
    objects = resources.get_object()["/XObject"]
    for name, copies in Counter(use.decode("latin-1") for use in _USE.findall(commands)).items():
        if name in objects and (form := objects[name]).get("/Subtype") == "/Form":
            if id(form) not in forms:
                forms[id(form)] = _size(form.get_data(), form.get("/Resources", resources), forms, depth + 1)
            size += copies * (_COPY + forms[id(form)])
    return size
