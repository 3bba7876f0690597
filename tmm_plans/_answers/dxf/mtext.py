"""Sets an MTEXT in lines, as a CAD program would.

Its inline codes have no official description; what they do is taken from ezdxf's notes, "MTEXT Internals".
ezdxf's own parser is not used: it takes the caret of a stacked "^1" for a control character, and converters write that.
"""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ezdxf.math import Vec3
from fontTools.misc.transform import Transform

from ..drawing.ink.model import Piece
from ..drawing.ink.signs import in_font
from ..drawing.ink.text import cleaned, index, width_of
from .text import axes, xy

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?"
_CODE = re.compile(
    r"\\S(?P<stack>(?:\\.|[^;\\]){0,200});?"
    rf"|\\(?P<size>[HWTQ])(?P<amount>{_NUMBER})?(?P<relative>x?);?"
    r"|\\(?P<setting>A-?\d?|[Cc]\d*);?|\\(?P<named>[Ffp][^;\\]{0,200});"
    r"|(?P<code>\\[PXNLlOoKk~\\{}]|\^[IJM ]|[\n\t{}])|(?P<letters>[^\\^{}\n\t]+|.)",
    re.DOTALL,
)
_PLAIN = {"\\~": " ", "\\\\": "\\", "\\{": "(", "\\}": ")", "^ ": "^"}  # braces would be taken for those of an index
_PITCH = 5 / 3  # of lines, in heights
_TAB = 4.0  # heights between the default tab stops
_EXACT = 2  # the style of line spacing that does not grow with the letters
_LONGEST = 20_000  # characters
_WIDTH_DOUBT = 1.15  # our widths are guesses, so a line is not wrapped for less


@dataclass(frozen=True)
class _Format:
    height: float
    font: str
    squeeze: float
    tracking: float = 1.0
    raised: bool = False  # smaller letters hang from the top of the line
    bar: bool = False
    underlined: bool = False


@dataclass(frozen=True)
class _Margins:
    """In the entity's heights, but `align`: 0 for the left, 0.5 for the middle, 1 for the right."""

    align: float | None = None
    indent: float = 0.0
    left: float = 0.0
    right: float = 0.0
    tabs: tuple[float, ...] = ()


@dataclass(frozen=True)
class _Span:
    text: str
    format: _Format
    stacked: bool = False


@dataclass
class _Paragraph:
    margins: _Margins
    empty_height: float
    new_column: bool = False
    cells: list[list[_Span]] = field(default_factory=lambda: [[]])  # parted by tabs


def mtext_pieces(entity: Any, content: str, font: str, squeeze: float) -> Iterator[Piece]:
    """`content` is already decoded. A paragraph that wraps stays one piece, on its first line, to be read whole."""
    size, columns = entity.dxf.char_height, entity.columns
    paragraphs = _Parser(_Format(size, font, squeeze)).parse(content[:_LONGEST])
    rows = [_row(paragraph, size) for paragraph in paragraphs]
    stated = columns.width if columns else entity.dxf.get("width", 0)
    wraps = 0 < stated < math.inf
    width = stated if wraps else max(_length(row) for row in rows)
    down, across = (part / 2 for part in divmod(entity.dxf.attachment_point - 1, 3))
    heights = [*columns.heights, *[columns.defined_height] * 100] if columns and not columns.linked_columns else []
    placed, column, depth, deepest = list[Piece](), 0, 0.0, 0.0
    for paragraph, row in zip(paragraphs, rows, strict=True):
        height = max((piece.height for piece in row), default=paragraph.empty_height)
        pitch = _PITCH * entity.dxf.line_spacing_factor * (size if entity.dxf.line_spacing_style == _EXACT else height)
        is_full = column < len(heights) and 0 < heights[column] < depth + pitch and column + 1 < columns.count
        if columns and depth and (paragraph.new_column or is_full):
            column, depth = column + 1, 0.0
        depth += pitch if depth else height
        margins = paragraph.margins
        room = width - (margins.left + margins.indent + margins.right) * size
        lines = _wrapped(row, room) if wraps else [_length(row)]
        start = (margins.left + margins.indent) * size + (column * (width + columns.gutter_width) if columns else 0)
        start += (room - max(lines)) * (across if margins.align is None else margins.align)
        for piece in row:
            placed.append(replace(piece, at=piece.at + complex(start, -depth), width=min(piece.width, max(lines))))
        depth += pitch * (len(lines) - 1)
        deepest = max(deepest, depth)
    whole = columns.count * (width + columns.gutter_width) - columns.gutter_width if columns else width
    frame = _frame(entity).translate(-whole * across, deepest * down)
    return (piece.through(frame) for piece in placed)


def _frame(entity: Any) -> Transform:
    """The direction outweighs the rotation, unless it is null."""
    direction = Vec3(entity.dxf.get("text_direction", (0, 0, 0)))
    along = xy(direction) or cmath.rect(1, math.radians(entity.dxf.rotation))
    along /= abs(along)
    return axes(xy(entity.dxf.insert), along, -1j * along if entity.dxf.extrusion.z < 0 else 1j * along)


def _length(row: Sequence[Piece]) -> float:
    return max((piece.at.real + piece.width for piece in row), default=0.0)


def _wrapped(row: Sequence[Piece], room: float) -> list[float]:
    """The lengths of its lines. A word that is too long is not broken."""
    if len(row) != 1 or _length(row) < _WIDTH_DOUBT * room:
        return [_length(row)]
    lines, scale = [0.0], row[0].width / (width_of(row[0].text) or 1)
    for word in re.findall(r"\s*\S+", row[0].text):
        if lines[-1] and lines[-1] + width_of(word) * scale > _WIDTH_DOUBT * room:
            lines.append(width_of(word.lstrip()) * scale)
        else:
            lines[-1] += width_of(word) * scale
    return lines


def _row(paragraph: _Paragraph, size: float) -> list[Piece]:
    """A piece for each cell, from the paragraph's left end."""
    row, x = [], 0.0
    for number, spans in enumerate(paragraph.cells):
        if number:
            later = (stop * size for stop in paragraph.margins.tabs if stop * size > x)
            x = next(later, (x // (_TAB * size) + 1) * _TAB * size)
        if any(span.text.strip() for span in spans):
            row.append(_piece(spans, x))
            x += row[-1].width
    return row


def _piece(spans: Sequence[_Span], x: float) -> Piece:
    """Letters that are made smaller straight after others are their index."""
    written = [span for span in spans if span.text.strip()]
    main = max([span for span in written if not span.stacked] or written, key=lambda span: span.format.height).format
    text = ""
    for span in spans:
        is_small = span.format.height < 0.85 * main.height and not span.stacked
        is_index = is_small and text[-1:].strip() and span.text[0] != " " and len(span.text) < 8
        text += index(span.text, span.format.raised) + " " * span.text.endswith(" ") if is_index else span.text
    text = cleaned(text).rstrip()
    width = width_of(text) * main.height * main.squeeze * main.tracking
    bar, underlined = any(span.format.bar for span in spans), main.underlined
    return Piece(text, complex(x), main.height, width, bar=bar, underlined=underlined)


class _Parser:
    def __init__(self, start: _Format) -> None:
        self._formats, self._margins = [start], _Margins()
        self._paragraphs = [_Paragraph(self._margins, start.height)]

    def parse(self, content: str) -> list[_Paragraph]:
        for token in _CODE.finditer(content):
            if token["stack"] is not None:
                self._write(_stacked(token["stack"], self._formats[-1].font), stacked=True)
            elif token["size"] and token["amount"]:
                self._resize(token["size"], float(token["amount"]), bool(token["relative"]))
            elif token["setting"] and token["setting"][0] == "A":
                self._change(raised=token["setting"] == "A2")
            elif token["named"] and token["named"][0] == "p":
                self._margins = self._paragraphs[-1].margins = _margins(self._margins, token["named"][1:])
            elif token["named"]:
                self._change(font=token["named"][1:].partition("|")[0] or self._formats[-1].font)
            elif token["code"]:
                self._obey(token["code"])
            elif token["letters"]:
                self._write(in_font(token["letters"], self._formats[-1].font))
        return self._paragraphs

    def _change(self, **settings: Any) -> None:
        self._formats[-1] = replace(self._formats[-1], **settings)

    def _resize(self, code: str, amount: float, relative: bool) -> None:
        name = {"H": "height", "W": "squeeze", "T": "tracking"}.get(code)
        if name and amount > 0:
            self._change(**{name: amount * getattr(self._formats[-1], name) if relative else amount})

    def _obey(self, code: str) -> None:
        if code in ("\\P", "\\X", "\\N", "^J", "\n"):
            self._paragraphs.append(_Paragraph(self._margins, self._formats[-1].height, new_column=code == "\\N"))
        elif code in ("^I", "\t"):
            self._paragraphs[-1].cells.append([])
        elif code == "{":
            self._formats.append(self._formats[-1])
        elif code == "}" and len(self._formats) > 1:
            self._formats.pop()
        elif code in ("\\O", "\\o"):
            self._change(bar=code == "\\O")
        elif code in ("\\L", "\\l"):
            self._change(underlined=code == "\\L")
        elif code in _PLAIN:
            self._write(_PLAIN[code])

    def _write(self, text: str, stacked: bool = False) -> None:
        if text:
            self._paragraphs[-1].cells[-1].append(_Span(text, self._formats[-1], stacked))


def _margins(margins: _Margins, settings: str) -> _Margins:
    """From a code such as xi-2,l2,qc,t4,8. A star resets a setting."""
    settings, tabbed, stops = settings.partition("t")
    if tabbed:
        margins = replace(margins, tabs=tuple(map(float, re.findall(_NUMBER, stops))))
    for letter, value in re.findall(rf"(q|[ilr]|s[aem]|[ab])({_NUMBER}|[lrcjd*])", settings + "," + stops):
        if letter == "q":
            margins = replace(margins, align={"c": 0.5, "r": 1.0, "*": None}.get(value, 0.0))
        elif letter in "ilr" and value not in "lrcjd":
            amount: Any = {{"i": "indent", "l": "left", "r": "right"}[letter]: 0.0 if value == "*" else float(value)}
            margins = replace(margins, **amount)
    return margins


def _stacked(stack: str, font: str) -> str:
    def plain(part: str) -> str:
        return in_font(re.sub(r"\\(.)", r"\1", part), font).replace("{", "(").replace("}", ")")

    # The first divider is the bar. Converters do not escape the stroke of м/с, so a caret and a space outweigh it.
    divider = re.search(r"(?<!\\)\^ ", stack) or re.search(r"(?<!\\)[\^#/]", stack)
    if not divider:
        return plain(stack)
    upper, lower = plain(stack[: divider.start()]), plain(stack[divider.end() :])
    if divider[0][0] == "^":
        return index(lower, False) + index(upper, True)
    return f"({upper})/({lower.replace('#', '/')})" if upper else lower
