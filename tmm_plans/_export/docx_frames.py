"""The frames and title blocks of GOST 2.104 for a page's header: rules and text boxes, placed from the paper's corner."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from .._drawing import frame_eskd
from .._drawing.cells import Box, Paragraph
from .._drawing.display import Pen, Stroke, words
from .._drawing.forms import Form
from . import docx_markup as markup
from .characters import EM
from .docx_markup import MM, emu, paragraph, run, type_size
from .docx_measure import line_count, word_widths
from .docx_styles import SINGLE

_PAPER = 210.0, 297.0
_INNER = 20.0, 5.0, 205.0, 292.0
_ROLES = {"author": 20, "checker": 15, "standards_checker": 5, "approver": 0}
_SIDE = 0.5  # mm between a rule's middle and the text
_SMALLEST = 4.0  # points
# They stand for the page's number and the count of pages; no field of the user's can be mistaken for them.
_PAGE, _PAGES = -1, -2
_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"


@dataclass(frozen=True)
class _Cell:
    box: Box
    paragraphs: tuple[Paragraph, ...]
    centred: bool
    upwards: bool


@dataclass
class _TypedForm(Form):
    """Keeps what is written as text in its cell, where a sheet's form letters it."""

    cells: list[_Cell] = field(default_factory=list)

    def write(self, cell: Box, *paragraphs: Paragraph, centred: bool = True, quarter_turns: int = 0) -> None:
        left, bottom, right, top = cell
        x, y = self.origin.real, self.origin.imag
        self.cells.append(_Cell((left + x, bottom + y, right + x, top + y), paragraphs, centred, quarter_turns == 1))


def frame_header(
    form: Literal["", "2", "2a"], language: str, fields: Mapping[str, str], page: int, count: int, ids: Iterator[int]
) -> str:
    """One paragraph that holds the frame, and the title block `form` if there is one."""
    sheet, block = _TypedForm(language), _TypedForm(language, complex(*_INNER[:2]))
    sheet.outline(_INNER)
    filled = defaultdict(str, fields)
    if form == "2":
        _form_2(block, filled)
    elif form == "2a":
        block.rows(0, 185, 15)
        frame_eskd.form_2a(block, filled, _PAGE)
    if form:
        frame_eskd.margins(sheet, _INNER, "A4", first_sheet=form == "2")
    strokes = [item for item in (*sheet.items(), *block.items()) if isinstance(item, Stroke)]
    shapes = [_rule(a, b, stroke.pen, next(ids)) for stroke in strokes for a, b in _sides(stroke)]
    # The captions under the frame are left out: an office printer does not reach them.
    cells = [cell for cell in (*block.cells, *sheet.cells) if cell.box[1] >= _INNER[1]]
    shapes += [_text_box(cell, page, count, next(ids)) for cell in cells]
    return paragraph("Header", "".join(shapes))


def _form_2(block: Form, fields: Mapping[str, str]) -> None:
    frame_eskd._changes(block, 25, 40)
    block.rows(0, 185, 40)
    block.rows(0, 65, *range(5, 25, 5), pen=Pen.THIN)
    block.rows(65, 185, 25)
    block.rows(135, 185, 15, 20)
    block.columns(0, 25, 135)
    block.columns(15, 25, 150, 165)
    block.columns(15, 20, 140, 145, pen=Pen.THIN)
    for role, y in _ROLES.items():
        block.caption(f"eskd.{role}", (0, y, 17, y + 5), centred=False)
        block.write((17, y, 40, y + 5), (fields[role], 2.5), centred=False)
    block.write((55, 20, 65, 25), (fields["date"], 2.5))
    block.write((65, 25, 185, 40), (fields["designation"], 7))
    block.write((66, 0, 134, 25), (fields["title"], 5), (fields["subject"], 3.5))
    block.write((135, 0, 185, 15), (fields["school"], 3.5), (fields["group"], 3.5))
    block.caption("eskd.letter", (135, 20, 150, 25))
    block.caption("eskd.sheet", (150, 20, 165, 25))
    block.caption("eskd.sheets", (165, 20, 185, 25))
    block.write((135, 15, 140, 20), (fields["letter"], 2.5))
    block.write((150, 15, 165, 20), (str(_PAGE), 2.5))
    block.write((165, 15, 185, 20), (str(_PAGES), 2.5))


def _sides(stroke: Stroke) -> Iterator[tuple[complex, complex]]:
    return pairwise(stroke.points + stroke.points[:1] * stroke.closed)


def _rule(start: complex, end: complex, pen: Pen, number: int) -> str:
    """A line of its own, since one shape as large as the page would catch every click meant for a cell."""
    (left, right), (bottom, top) = sorted((start.real, end.real)), sorted((start.imag, end.imag))
    ink = '<a:solidFill><a:srgbClr val="000000"/></a:solidFill>'
    line = f'<a:ln w="{emu(pen.width * MM)}" cap="sq">{ink}</a:ln>'
    return _shape((left, bottom, right, top), "line", line, "<wps:bodyPr/>", number)


def _text_box(cell: _Cell, page: int, count: int, number: int) -> str:
    left, bottom, right, top = cell.box
    across, up = (top - bottom, right - left) if cell.upwards else (right - left, top - bottom)
    # An empty cell keeps its box, to be typed in.
    filled = [(text, height) for text, height in cell.paragraphs if text.strip()] or [("", cell.paragraphs[0][1])]
    content = ""
    for (text, _), size in zip(filled, _sizes(filled, (across - 2 * _SIDE) * MM, (up - _SIDE) * MM), strict=True):
        look = "<w:i/><w:noProof/>" + type_size(size)
        numbers = {str(_PAGE): markup.field("PAGE", page, look), str(_PAGES): markup.field("NUMPAGES", count, look)}
        settings = '<w:jc w:val="left"/>' * (not cell.centred) + f"<w:rPr>{look}</w:rPr>"
        content += paragraph("FrameText", numbers.get(text) or run(text, look), settings)
    inset = 0 if cell.centred else emu(1.6 * _SIDE * MM)
    body = (
        f"<wps:txbx><w:txbxContent>{content}</w:txbxContent></wps:txbx>"
        f'<wps:bodyPr rot="0" vert="{"vert270" if cell.upwards else "horz"}" wrap="square" lIns="{inset}" tIns="0"'
        ' rIns="0" bIns="0" anchor="ctr" anchorCtr="0"><a:noAutofit/></wps:bodyPr>'
    )
    return _shape(cell.box, "rect", "<a:noFill/><a:ln><a:noFill/></a:ln>", body, number)


def _sizes(paragraphs: list[Paragraph], across: float, up: float) -> list[float]:
    """The largest, to half a point, at which the text fits with no word cut."""
    sizes = [int(2 * 0.9 * EM * MM * height) / 2 for _, height in paragraphs]
    while max(sizes) > _SMALLEST:
        pairs = [(words(text), size) for (text, _), size in zip(paragraphs, sizes, strict=True)]
        depth = sum(line_count(line, size, across).most * SINGLE * size for line, size in pairs)
        if depth <= up and all(max(word_widths(line, size)) <= across for line, size in pairs):
            break
        largest = max(sizes) - 0.5
        sizes = [min(size, largest) for size in sizes]
    return sizes


def _shape(box: Box, outline: str, ink: str, body: str, number: int) -> str:
    left, bottom, right, top = box
    size = f'cx="{emu((right - left) * MM)}" cy="{emu((top - bottom) * MM)}"'
    kind = "<wps:cNvCnPr/>" if outline == "line" else '<wps:cNvSpPr txBox="1"/>'
    return (
        '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing>'
        f'<wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{251658240 + number}"'
        ' behindDoc="0" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{emu(left * MM)}</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{emu((_PAPER[1] - top) * MM)}</wp:posOffset></wp:positionV>'
        f'<wp:extent {size}/><wp:effectExtent l="0" t="0" r="0" b="0"/><wp:wrapNone/>'
        f'<wp:docPr id="{number}" name="{number}"/><wp:cNvGraphicFramePr/>'
        f'<a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp>{kind}<wps:spPr><a:xfrm><a:off x="0" y="0"/>'
        f'<a:ext {size}/></a:xfrm><a:prstGeom prst="{outline}"><a:avLst/></a:prstGeom>{ink}</wps:spPr>{body}</wps:wsp>'
        "</a:graphicData></a:graphic></wp:anchor></w:drawing></mc:Choice><mc:Fallback/></mc:AlternateContent></w:r>"
    )
