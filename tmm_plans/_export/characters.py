"""Keeps characters that a file format cannot hold out of the text written to it."""

from __future__ import annotations

import re

_BLANK = re.compile("[\t\n\r\x85\u2028\u2029]")
_ILLEGAL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """`text` as one line that is legal in XML, PDF and DXF. A control character leaves a visible mark."""
    return _ILLEGAL.sub("\ufffd", _BLANK.sub(" ", text))
