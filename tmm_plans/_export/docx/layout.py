"""Where each block of a document will stand: how high it is, what it is kept with, and on which page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ..._drawing.display import Span, Words, plain, words
from ..._drawing.document import Block, Equation, Formula, Heading, Paragraph, Picture, Table
from ..._record import record
from .markup import MM, only_if
from .math import needs_equation
from .measure import Range, extent, line_count
from .pages import Slab, flow, paginate
from .styles import HEIGHT, SIZE, STYLES, WIDTH
from .tables import grid

NUMBER_COLUMN = 15 * MM  # the column of an equation's number
UNDER_TABLE = 10.0
_TALL_LINE = 3.0  # what a bar, two indices or a sign from another font may add to a line of text
_BOLD = 1.08  # its width against that of regular type
_WHOLE_TABLE = 0.45  # of a page: a table up to this high is not split
PITCH = STYLES["BodyText"].pitch
# Closer pitches of text, each with the share of a page that a chapter's last one must be under to be worth it.
_CLOSER = {20.0: 0.7, 19.0: 0.5, 18.0: 0.25}


@record
class Placed:
    block: Block
    style: str  # if it is a paragraph
    with_next: bool
    under_table: bool
    slabs: tuple[Slab, ...]  # a table has one for its caption and one for each row
    pitch: float = PITCH  # of the text in its chapter
    page: int = 0
    new_page: bool = False
    cuts: tuple[int, ...] = ()  # the rows that begin a page

    @property
    def rows_with_next(self) -> list[bool]:
        return [slab.with_next for slab in self.slabs[1:]]


def laid_out(blocks: Sequence[Block]) -> tuple[list[Placed], int]:
    """The blocks in the order in which they are printed, and the number of pages."""
    blocks = [block for block in blocks if not _is_empty(block)]
    starts = [n for n, block in enumerate(blocks) if n and isinstance(block, Heading) and block.level == 1]
    placed = [own for start, end in pairwise((0, *starts, len(blocks))) for own in _chapter(blocks[start:end])]
    pages, fixed = paginate(_all_slabs(placed), HEIGHT)
    first = 0
    for number, own in enumerate(placed):
        end = first + len(own.slabs)
        cuts = tuple(n - first - 1 for n in range(first + 3, end) if n in fixed)
        with_next = own.with_next and end not in fixed
        placed[number] = replace(own, with_next=with_next, page=pages[first], new_page=first in fixed, cuts=cuts)
        first = end
    return placed, pages[-1] + 1 if pages else 1


def heading_text(heading: Heading) -> str:
    return f"{heading.number} {heading.text}" if heading.number else heading.text


def height_of(line: Words, style: str, pitch: float | None = None) -> Range:
    """The space round a paragraph may merge with its neighbour's, or be dropped at the top of a page."""
    look = STYLES[style]
    indent = look.first + SIZE if style == "ListBullet" else look.first
    lines = line_count(line, look.size * (_BOLD if look.bold else 1), WIDTH - look.left, indent)
    tall = sum(needs_equation(span) or any("\u2190" <= c <= "\u2bff" and c != "−" for c in span.base) for span in line)
    pitch = pitch or look.pitch
    most = lines.most * pitch + min(tall, lines.most) * (look.pitch + _TALL_LINE - pitch) + look.before + look.after
    return Range(lines.least * pitch, most)


def over_equation(pitch: float) -> float:
    """The space over each of its lines, which shrinks where the text is set closer."""
    return STYLES["Equation"].before - 1.5 * (PITCH - pitch)


def picture_size(picture: Picture) -> tuple[float, float]:
    width, height = picture.page.width * MM, picture.page.height * MM
    room = HEIGHT - height_of(_caption_words(picture), "Caption").most - STYLES["Figure"].before - UNDER_TABLE - 5
    scale = min(1.0, WIDTH / width, max(room, HEIGHT / 2) / height)
    return width * scale, height * scale


def _is_empty(block: Block) -> bool:
    return (isinstance(block, Table) and not any(block.rows)) or (isinstance(block, Equation) and not block.lines)


def _chapter(blocks: Sequence[Block]) -> list[Placed]:
    """Its text is set a little closer if that spares it a last page that would be mostly empty."""
    usual, pages, last = _set(blocks, PITCH)
    for pitch in (pitch for pitch, share in _CLOSER.items() if pages > 1 and last < share * HEIGHT):
        closer, fewer, _ = _set(blocks, pitch)
        if fewer < pages:
            return closer
    return usual


def _set(blocks: Sequence[Block], pitch: float) -> tuple[list[Placed], int, float]:
    """With the number of pages, and the height of what stands on the last."""
    placed = _floated([_placed(blocks, number, pitch) for number in range(len(blocks))], pitch)
    slabs = _all_slabs(placed)
    pages = flow(slabs, HEIGHT, (), large=True)
    last = sum(slab.height.most for slab, page in zip(slabs, pages, strict=True) if page == pages[-1])
    return placed, max(pages, default=0) + 1, last


def _placed(blocks: Sequence[Block], number: int, pitch: float) -> Placed:
    block = blocks[number]
    before, after = (blocks[n] if 0 <= n < len(blocks) else None for n in (number - 1, number + 1))
    style, leads = "BodyText", False
    if isinstance(block, Paragraph):
        if block.style == "item":
            style = "ListBullet"
        elif isinstance(before, Equation) and plain(block.words)[:1].islower():
            style = "Continuation"
        leads = isinstance(after, Equation) or (isinstance(after, Paragraph) and plain(block.words).endswith(":"))
    elif isinstance(block, Equation) and isinstance(after, Paragraph) and plain(after.words)[:1].islower():
        # What its letters mean stays with it. A chain of equations may break, or it would leave large gaps.
        leads = not any(isinstance(each, Equation) for each in blocks[number + 2 : number + 3])
    slabs, under_table = _slabs(block, style, pitch), isinstance(before, Table)
    slabs[0] = replace(slabs[0], height=slabs[0].height.plus(0, UNDER_TABLE * under_table))
    slabs[-1] = replace(slabs[-1], with_next=slabs[-1].with_next or leads)
    return Placed(block, style, leads, under_table, tuple(slabs), pitch)


def _all_slabs(placed: Sequence[Placed]) -> list[Slab]:
    return [slab for own in placed for slab in own.slabs]


def _floated(placed: list[Placed], pitch: float) -> list[Placed]:
    """A picture or table that goes to the next page lets the text after it fill the gap, as GOST 2.105 allows."""
    for number in range(1, len(placed)):
        if not isinstance(placed[number].block, Picture | Table) or isinstance(placed[number - 1].block, Heading):
            continue
        pages = flow(_all_slabs(placed[: number + 1]), HEIGHT, (), large=True)
        first = len(pages) - len(placed[number].slabs)
        end = _passage_end(placed, number + 1)
        if pages[first] == pages[first - 1] or end == number + 1:
            continue
        blocks = [own.block for own in placed]
        blocks[number:end] = [*blocks[number + 1 : end], blocks[number]]
        moved = [_placed(blocks, n, pitch) for n in range(number, min(end + 1, len(blocks)))]
        passage = moved[: end - number - 1]
        if flow(_all_slabs([*placed[:number], *passage]), HEIGHT, (), large=True)[-1] == pages[first - 1]:
            placed[number : end + 1] = moved
    return placed


def _passage_end(placed: Sequence[Placed], start: int) -> int:
    """A passage is a paragraph with the equations and items that complete it."""
    if start == len(placed) or not isinstance(placed[start].block, Paragraph):
        return start
    end = start + 1
    while end < len(placed) and (isinstance(placed[end].block, Equation) or placed[end].style != "BodyText"):
        end += 1
    return end


def _slabs(block: Block, style: str, pitch: float) -> list[Slab]:
    match block:
        case Heading():
            height = height_of(words(heading_text(block)), f"Heading{block.level}")
            return [Slab(height, with_next=True, new_page=block.level == 1, listed=True)]
        case Paragraph():
            return [Slab(height_of(block.words, style, pitch))]
        case Equation():
            width = WIDTH - 2 * NUMBER_COLUMN if block.number else WIDTH
            heights = [_line_height(line, width) for line in block.lines]
            return [Slab(Range(*map(sum, zip(*heights, strict=True))).plus(0, len(heights) * over_equation(pitch)))]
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
            tall, caption = picture_size(block)[1], height_of(_caption_words(block), "Caption")
            return [Slab(caption.plus(tall, tall + STYLES["Figure"].before + 4))]


def _line_height(line: Formula, room: float) -> Range:
    """Word wraps a line that is too long. LibreOffice sets it smaller, in 12 points."""
    look, (width, above, below) = STYLES["Equation"], extent(line)
    most = max(look.pitch, (above + below + 0.15) * SIZE) * max(1, math.ceil(width * SIZE / room))
    return Range(max(look.pitch, 0.6 * (above + below) * SIZE), most)


def _caption_words(block: Table | Picture) -> Words:
    return (Span(f"{block.label} {block.number}" + only_if(block.caption, f" – {block.caption}")),)
