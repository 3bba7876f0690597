"""The blocks of a document as paragraphs and tables."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from ..._drawing.display import Page
from ..._drawing.document import Block, Equation, Heading, Paragraph, Picture, Table
from ..._record import record
from ..._words.catalogue import say
from .layout import NUMBER_COLUMN, PITCH, UNDER_TABLE, Placed, heading_text, laid_out, over_equation, picture_size
from .markup import emu, escaped, field, only_if, paragraph, run, twips
from .math import display, inline
from .styles import STYLES, WIDTH
from .tables import grid, row_markup, table_markup


@record
class Body:
    markup: str
    headings: tuple[tuple[Heading, str, int], ...]  # each with its bookmark, and its page from 0
    pages: int


def body(blocks: Sequence[Block], language: str, embed: Callable[[Page], str], ids: Iterator[int]) -> Body:
    """`embed` stores a picture in the file and gives the name it goes by."""
    placed, pages = laid_out(blocks)
    pieces, headings = [], []
    for number, start in enumerate(placed):
        block = start.block
        match block:
            case Heading():
                headings.append((block, f"_Toc{900000000 + number}", start.page))
                pieces.append(_heading(block, headings[-1][1], number, start))
            case Paragraph():
                pieces.append(paragraph(start.style, inline(block.words, language), _settings(start, start.style)))
            case Equation():
                pieces.append(_equation(block, start))
            case Table():
                pieces.append(_table(block, language, start))
            case Picture():
                pieces.append(_picture(block, embed(block.page), next(ids), start))
    if not pieces or pieces[-1].endswith("</w:tbl>"):
        pieces.append(thin_paragraph())  # Word ends a document with a paragraph
    return Body("".join(pieces), tuple(headings), pages)


def thin_paragraph(settings: str = "") -> str:
    return paragraph("Normal", "", f'<w:spacing w:line="20" w:lineRule="exact"/>{settings}')


def _settings(start: Placed, style: str, first: bool = True, last: bool = True) -> str:
    """For one of the block's paragraphs."""
    gap = start.under_table and first and STYLES[style].before < UNDER_TABLE and style != "Heading1"
    spacing = only_if(gap and not start.new_page, f' w:before="{twips(UNDER_TABLE)}"')
    if start.pitch != PITCH and isinstance(start.block, Paragraph):
        spacing += f' w:line="{twips(start.pitch)}" w:lineRule="atLeast"'
    elif start.pitch != PITCH and isinstance(start.block, Equation):
        spacing = spacing or f' w:before="{twips(over_equation(start.pitch))}"'
    return (
        only_if(start.with_next or not last, "<w:keepNext/>")
        + only_if(start.new_page and first, "<w:pageBreakBefore/>")
        + only_if(spacing, f"<w:spacing{spacing}/>")
    )


def _heading(heading: Heading, bookmark: str, number: int, start: Placed) -> str:
    style = f"Heading{heading.level}"
    opening, closing = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark}"/>', f'<w:bookmarkEnd w:id="{number}"/>'
    return paragraph(style, opening + run(heading_text(heading)) + closing, _settings(start, style))


def _equation(equation: Equation, start: Placed) -> str:
    """A number needs a table: beside any text of its own paragraph, Word shrinks an equation's fractions."""
    last = len(equation.lines) - 1
    if not equation.number:
        return "".join(
            paragraph("Equation", display(line), _settings(start, "Equation", n == 0, n == last))
            for n, line in enumerate(equation.lines)
        )
    space = only_if(start.pitch != PITCH, f'<w:spacing w:before="{twips(over_equation(start.pitch))}"/>')
    lines = "".join(paragraph("Equation", display(line), space) for line in equation.lines)
    blank = paragraph("Equation", "", only_if(start.new_page and not start.under_table, "<w:pageBreakBefore/>") + space)
    number = paragraph("Equation", run(f"({equation.number})"), f'{space}<w:jc w:val="right"/>')
    widths = NUMBER_COLUMN, WIDTH - 2 * NUMBER_COLUMN, NUMBER_COLUMN
    # Two tables with nothing between them become one.
    gap = paragraph("Normal", "", _gap_settings(start)) if start.under_table else ""
    return gap + table_markup("TableNormal", [row_markup((blank, lines, number), widths)], widths, 0)


def _gap_settings(start: Placed) -> str:
    height = f'<w:spacing w:line="{twips(UNDER_TABLE)}" w:lineRule="exact"/>'
    return "<w:keepNext/>" + only_if(start.new_page, "<w:pageBreakBefore/>") + height


def _caption(block: Table | Picture, style: str, settings: str = "") -> str:
    """The sequence has the label's name, as Word's own "Insert caption" gives it in that language."""
    sequence = "".join(filter(str.isalnum, block.label)) or type(block).__name__
    number = field(f"SEQ {sequence} \\* ARABIC", block.number)
    return paragraph(
        style, run(f"{block.label} ") + number + run(only_if(block.caption, f" – {block.caption}")), settings
    )


def _table(table: Table, language: str, start: Placed) -> str:
    cells = grid(table.rows)
    parts = [
        cells.markup(range(*ends), start.rows_with_next, language)
        for ends in pairwise((1, *start.cuts, len(table.rows)))
    ]
    again = run(say(language, "document.table_continued", number=table.number))
    between = paragraph("TableCaption", again, "<w:pageBreakBefore/>")
    return _caption(table, "TableCaption", _settings(start, "TableCaption")) + between.join(parts)


def _picture(picture: Picture, relation: str, number: int, start: Placed) -> str:
    width, height = picture_size(picture)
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
    return paragraph("Figure", drawing, _settings(start, "Figure")) + _caption(picture, "Caption")
