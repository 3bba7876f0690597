"""The blocks of a document as paragraphs and tables, each with the room it takes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from .._drawing.display import Page, Span, Words, plain, words
from .._drawing.document import Block, Equation, Formula, Heading, Paragraph, Picture, Table
from .._words.catalogue import say
from .docx_markup import MM, emu, escaped, field, paragraph, run, twips
from .docx_math import display, inline, needs_equation
from .docx_measure import Range, extent, line_count
from .docx_pages import Slab, paginate
from .docx_styles import HEIGHT, SIZE, STYLES, WIDTH
from .docx_tables import grid, row_markup, table_markup

_NUMBER = 15 * MM  # the column of an equation's number
_UNDER_TABLE = 10.0
_TALL_LINE = 4.0  # what a bar, two indices or a sign from another font may add to a line of text
_BOLD = 1.08  # its width against that of regular type
_WHOLE_TABLE = 0.7  # of a page: a table up to this high is not split


@dataclass(frozen=True)
class _Start:
    """What the neighbours ask of a block."""

    with_next: bool
    under_table: bool
    new_page: bool = False

    def settings(self, style: str, first: bool = True, last: bool = True) -> str:
        """For one of the block's paragraphs."""
        gap = self.under_table and first and STYLES[style].before < _UNDER_TABLE and style != "Heading1"
        return (
            "<w:keepNext/>" * (self.with_next or not last)
            + "<w:pageBreakBefore/>" * (self.new_page and first)
            + f'<w:spacing w:before="{twips(_UNDER_TABLE)}"/>' * gap
        )


@dataclass(frozen=True)
class Body:
    markup: str
    headings: tuple[tuple[Heading, str, int], ...]  # each with its bookmark, and its page from 0
    pages: int


def heading_text(heading: Heading) -> str:
    return f"{heading.number} {heading.text}" if heading.number else heading.text


def height_of(line: Words, style: str) -> Range:
    """The space round a paragraph may merge with its neighbour's, or be dropped at the top of a page."""
    look = STYLES[style]
    indent = look.first + SIZE * (style == "ListBullet")
    lines = line_count(line, look.size * (_BOLD if look.bold else 1), WIDTH - look.left, indent)
    tall = sum(needs_equation(span) or any("\u2190" <= c <= "\u2bff" and c != "−" for c in span.base) for span in line)
    most = lines.most * look.pitch + min(tall, lines.most) * _TALL_LINE + look.before + look.after
    return Range(lines.least * look.pitch, most)


def body(blocks: Sequence[Block], language: str, embed: Callable[[Page], str], ids: Iterator[int]) -> Body:
    """`embed` stores a picture in the file and gives the name it goes by."""
    blocks = [block for block in blocks if not _is_empty(block)]
    starts, slabs, firsts = [], list[Slab](), []
    for before, block, after in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        starts.append(_Start(_leads(block, after), isinstance(before, Table)))
        own = _slabs(block)
        own[0] = replace(own[0], height=own[0].height.plus(0, _UNDER_TABLE * starts[-1].under_table))
        own[-1] = replace(own[-1], with_next=own[-1].with_next or starts[-1].with_next)
        firsts.append(len(slabs))
        slabs += own
    pages, fixed = paginate(slabs, HEIGHT)
    pieces, headings = [], []
    for number, (block, start, first) in enumerate(zip(blocks, starts, firsts, strict=True)):
        start = replace(start, new_page=first in fixed)
        if number + 1 < len(blocks) and firsts[number + 1] in fixed:
            start = replace(start, with_next=False)
        match block:
            case Heading():
                headings.append((block, f"_Toc{900000000 + number}", pages[first]))
                pieces.append(_heading(block, headings[-1][1], number, start))
            case Paragraph():
                pieces.append(paragraph(_style(block), inline(block.words), start.settings(_style(block))))
            case Equation():
                pieces.append(_equation(block, start))
            case Table():
                rows = range(first + 1, first + 1 + len(block.rows))
                cuts = [n - rows.start for n in rows[2:] if n in fixed]
                pieces.append(_table(block, [slabs[n].with_next for n in rows], cuts, language, start))
            case Picture():
                pieces.append(_picture(block, embed(block.page), next(ids), start))
    if not pieces or pieces[-1].endswith("</w:tbl>"):
        pieces.append(thin_paragraph())  # Word ends a document with a paragraph
    return Body("".join(pieces), tuple(headings), pages[-1] + 1 if pages else 1)


def thin_paragraph(settings: str = "") -> str:
    return paragraph("Normal", "", f'<w:spacing w:line="20" w:lineRule="exact"/>{settings}')


def _is_empty(block: Block) -> bool:
    return (isinstance(block, Table) and not any(block.rows)) or (isinstance(block, Equation) and not block.lines)


def _leads(block: Block, after: Block | None) -> bool:
    """Whether it is a sentence that the next block completes."""
    if not isinstance(block, Paragraph):
        return False
    return isinstance(after, Equation) or (isinstance(after, Paragraph) and plain(block.words).endswith(":"))


def _style(block: Paragraph) -> str:
    return "ListBullet" if block.style == "item" else "BodyText"


def _slabs(block: Block) -> list[Slab]:
    match block:
        case Heading():
            height = height_of(words(heading_text(block)), f"Heading{block.level}")
            return [Slab(height, with_next=True, new_page=block.level == 1, listed=True)]
        case Paragraph():
            return [Slab(height_of(block.words, _style(block)))]
        case Equation():
            heights = [_line_height(line, WIDTH - 2 * _NUMBER * bool(block.number)) for line in block.lines]
            return [Slab(Range(*map(sum, zip(*heights, strict=True))))]
        case Table():
            cells = grid(block.rows)
            heights = [cells.height(row) for row in range(len(block.rows))]
            whole, last = sum(height.most for height in heights) <= _WHOLE_TABLE * HEIGHT, len(heights) - 1
            again = heights[0].plus(*height_of(words(block.label), "TableCaption"))
            rows = [
                Slab(height, n < last and (whole or n in (0, 1, last - 1)), repeated=again)
                for n, height in enumerate(heights)
            ]
            return [Slab(height_of(_caption_words(block), "TableCaption"), with_next=True), *rows]
        case Picture():
            height, caption = _picture_size(block)[1], height_of(_caption_words(block), "Caption")
            return [Slab(caption.plus(height, height + STYLES["Figure"].before + 4))]


def _line_height(line: Formula, room: float) -> Range:
    """Word wraps a line that is too long. LibreOffice sets it smaller, in 12 points."""
    look, (width, above, below) = STYLES["Equation"], extent(line)
    most = max(look.pitch, (above + below + 0.15) * SIZE) * max(1, math.ceil(width * SIZE / room))
    return Range(max(look.pitch, 0.6 * (above + below) * SIZE) + look.after, most + look.before + look.after)


def _heading(heading: Heading, bookmark: str, number: int, start: _Start) -> str:
    style = f"Heading{heading.level}"
    opening, closing = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark}"/>', f'<w:bookmarkEnd w:id="{number}"/>'
    return paragraph(style, opening + run(heading_text(heading)) + closing, start.settings(style))


def _equation(equation: Equation, start: _Start) -> str:
    """A number needs a table: beside any text of its own paragraph, Word shrinks an equation's fractions."""
    last = len(equation.lines) - 1
    if not equation.number:
        return "".join(
            paragraph("Equation", display(line), start.settings("Equation", n == 0, n == last))
            for n, line in enumerate(equation.lines)
        )
    lines = "".join(paragraph("Equation", display(line)) for line in equation.lines)
    blank = paragraph("Equation", "", "<w:pageBreakBefore/>" * (start.new_page and not start.under_table))
    number = paragraph("Equation", run(f"({equation.number})"), '<w:jc w:val="right"/>')
    widths = _NUMBER, WIDTH - 2 * _NUMBER, _NUMBER
    # Two tables with nothing between them become one.
    gap = paragraph("Normal", "", _gap_settings(start)) if start.under_table else ""
    return gap + table_markup("TableNormal", [row_markup((blank, lines, number), widths)], widths, 0)


def _gap_settings(start: _Start) -> str:
    height = f'<w:spacing w:line="{twips(_UNDER_TABLE)}" w:lineRule="exact"/>'
    return "<w:keepNext/>" + "<w:pageBreakBefore/>" * start.new_page + height


def _caption_words(block: Table | Picture) -> Words:
    return (Span(f"{block.label} {block.number}" + f" – {block.caption}" * bool(block.caption)),)


def _caption(block: Table | Picture, style: str, settings: str = "") -> str:
    """The sequence has the label's name, as Word's own "Insert caption" gives it in that language."""
    sequence = "".join(filter(str.isalnum, block.label)) or type(block).__name__
    number = field(f"SEQ {sequence} \\* ARABIC", block.number)
    return paragraph(
        style, run(f"{block.label} ") + number + run(f" – {block.caption}" * bool(block.caption)), settings
    )


def _table(table: Table, with_next: Sequence[bool], cuts: Sequence[int], language: str, start: _Start) -> str:
    """`cuts` are the rows that begin a page."""
    cells = grid(table.rows)
    parts = [cells.markup(range(*ends), with_next) for ends in pairwise((1, *cuts, len(table.rows)))]
    again = run(say(language, "document.table_continued", number=table.number))
    between = paragraph("TableCaption", again, "<w:pageBreakBefore/>")
    return _caption(table, "TableCaption", start.settings("TableCaption")) + between.join(parts)


def _picture_size(picture: Picture) -> tuple[float, float]:
    width, height = picture.page.width * MM, picture.page.height * MM
    room = HEIGHT - height_of(_caption_words(picture), "Caption").most - STYLES["Figure"].before - _UNDER_TABLE - 5
    scale = min(1.0, WIDTH / width, max(room, HEIGHT / 2) / height)
    return width * scale, height * scale


def _picture(picture: Picture, relation: str, number: int, start: _Start) -> str:
    width, height = _picture_size(picture)
    size = f'cx="{emu(width)}" cy="{emu(height)}"'
    names = f'id="{number}" name="{escaped(picture.label)} {picture.number}" descr="{escaped(picture.caption)}"'
    drawing = (
        f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/><wp:docPr {names}/>'
        '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr><a:graphic>'
        '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
        f'<pic:nvPicPr><pic:cNvPr {names}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="{relation}"/>'
        f'<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/>'
        '</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>'
        "</wp:inline></w:drawing></w:r>"
    )
    return paragraph("Figure", drawing, start.settings("Figure")) + _caption(picture, "Caption")
