"""What the formats share about the text they hold beside the drawn lettering."""

from __future__ import annotations

import re

EM = 1.4  # the size of a font over the height of its capitals

_BLANK = re.compile("[\t\n\r\x85\u2028\u2029]")
_ILLEGAL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """`text` as one line that is legal in XML, PDF and DXF. A control character leaves a visible mark."""
    return _ILLEGAL.sub("\ufffd", _BLANK.sub(" ", text))
