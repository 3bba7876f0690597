"""Opens a drawing by its content, not its suffix, and gives the ink of each of its pages."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..._marking.answers import Aside, Scheme
from ..._task.spelling import excerpt
from ..._words.catalogue import Phrase
from .found import Found
from .ink.fractions import with_fractions
from .ink.model import MOST_MEGABYTES, PICTURE, Ink, Picture, Refusal
from .ink.paper import title_blocks
from .ink.text import flat

_MOST_NAMES = 10  # in one message


@dataclass
class DrawingFile:
    pages: list[Ink]  # a PDF's pages, or a DXF's layouts
    notes: list[Phrase] = field(default_factory=list)  # how the file was understood
    aside: list[Aside] = field(default_factory=list)  # what is in the file, and is not in `pages`
    marked: list[Found] = field(default_factory=list)  # the plans of an SVG that says what it shows
    schemes: list[Scheme] = field(default_factory=list)  # and its mechanism
    may_be_resized: bool = False  # it was printed, and no frame shows at what size


def load_drawing(path: Path) -> DrawingFile:
    """Raises Refusal. The libraries are imported late, as they are slow to load."""
    file = _read(_content(path))
    return replace(file, pages=[with_fractions(page) for page in file.pages], aside=[*file.aside, *_losses(file.pages)])


def _losses(pages: Sequence[Ink]) -> Iterator[Aside]:
    """A fill only blackens what its edge shows, so it alone can be lost with no harm."""
    if lost := list(dict.fromkeys(excerpt(flat(name)) for page in pages for name in page.lost)):
        yield Aside(Phrase("ink.lost.objects", {"names": lost[:_MOST_NAMES]}), of_solution=lost != ["HATCH"])
    if any(_could_hide_work(page) for page in pages):
        yield Aside(Phrase("ink.lost.picture"))


def _could_hide_work(page: Ink) -> bool:
    """Whether its pictures are large enough, but for those in the title block: a logo, a stamp or a signature."""
    blocks = title_blocks(page) if page.pictures else []

    def is_in_block(picture: Picture) -> bool:
        return bool(picture.corners) and any(max(map(block.distance, picture.corners)) < 3 for block in blocks)

    return sum(picture.area for picture in page.pictures if not is_in_block(picture)) > PICTURE


def _read(data: bytes) -> DrawingFile:
    start = data[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if start.startswith(b"<"):
        return _svg(data)
    if b"%PDF-" in start[:1024]:
        from ..pdf.document import read_pdf

        return read_pdf(data)
    if b"SECTION" in start:
        from ..dxf.document import read_dxf

        return read_dxf(data)
    raise Refusal("not_a_drawing")


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_MEGABYTES * 2**20 + 1)
    except (OSError, ValueError) as error:
        raise Refusal("unreadable") from error
    if len(data) > MOST_MEGABYTES * 2**20:
        raise Refusal("too_large", megabytes=MOST_MEGABYTES)
    return data


def _svg(data: bytes) -> DrawingFile:
    from ..svg.marks import marked_plans, marked_schemes
    from ..svg.shapes import read_ink
    from ..svg.tree import Tree

    tree = Tree(data)
    try:
        everything = tree.shown()
        notes = [] if tree.sized else [Phrase("drawing.pixels")]
        plans, ink = marked_plans(everything), read_ink(tree, everything)
        ink.named += [(at, name) for plan in plans if plan.kind != "force" for name, at in plan.items.items()]
        notes = [Phrase("drawing.marked"), *notes] if plans else notes
        return DrawingFile([ink], notes, marked=plans, schemes=marked_schemes(everything))
    except (ArithmeticError, ValueError) as error:  # numbers beyond all range
        raise Refusal("damaged", format="SVG") from error
