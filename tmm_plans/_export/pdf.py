"""Translates pages into one PDF at their exact size, or on A4 tiles. Unseen text over the lettering can be searched."""

from __future__ import annotations

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages, Verbatim
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font

from .._drawing import lettering
from .._drawing.display import Item, Page, Text, moved, plain
from .characters import EM, printable
from .painter import MM_PER_INCH, Layer, marks, own_settings, paper
from .tiles import tiles

_FONT = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
_PER_MM = 72 / MM_PER_INCH
_GUIDE_GREY = 0.5


def pdf_bytes(pages: Sequence[Page], tiled: bool, language: str) -> bytes:
    stream = io.BytesIO()
    metadata = {"Creator": "tmm-plans", "CreationDate": None, "Title": printable(pages[0].title) or None}
    with own_settings(), PdfPages(stream, metadata=metadata) as document:
        for number, page in enumerate(pages, 1):
            for figure in _figures(page, tiled, language, number if len(pages) > 1 else None):
                document.savefig(figure)
    return stream.getvalue()


def _figures(page: Page, tiled: bool, language: str, number: int | None) -> Iterator[Figure]:
    items = [item for view in page.views for item in view.items]
    drawing = marks(items)
    if not tiled:
        yield paper(page.width, page.height, [Layer(drawing), _SearchableText(items)])
        return
    for tile in tiles(page.width, page.height, language, number):
        texts = (moved(item, tile.shift) for item in items if isinstance(item, Text) and tile.shows(item.at))
        layers = [
            Layer(marks(tile.guides), grey=_GUIDE_GREY),
            Layer(drawing, tile.shift, tile.window),
            Layer(marks(tile.legend)),
            _SearchableText([*texts, *tile.legend]),
        ]
        yield paper(tile.width, tile.height, layers)


class _SearchableText(Artist):
    """Each line of lettering in text rendering mode 3, which paints nothing and needs no transparency."""

    def __init__(self, items: Iterable[Item]) -> None:
        super().__init__()
        self._texts = [item for item in items if isinstance(item, Text)]

    def draw(self, renderer: Any) -> None:
        gc, font = renderer.new_gc(), FontProperties(fname=_FONT)
        for text in self._texts:
            string = "".join(map(_in_font, printable(plain(text.words))))
            ems = sum(map(_advance, string))
            if not string.strip() or not ems:
                continue
            size = EM * text.height
            stretch = lettering.width(text.words, text.height) * text.squeeze / (ems * size)
            font.set_size(size * _PER_MM)
            renderer.file.output(Verbatim(b"3 Tr %.1f Tz" % (100 * stretch)))  # type: ignore[no-untyped-call]
            at = text.at * _PER_MM
            renderer.draw_text(gc, at.real, at.imag, string, font, math.degrees(text.angle))
        gc.restore()


@cache
def _face() -> FT2Font:
    face = FT2Font(str(_FONT))
    face.set_size(100, 72)
    return face


def _in_font(character: str) -> str:
    return character if _face().get_char_index(ord(character)) else "\ufffd"


@cache
def _advance(character: str) -> float:
    """In ems. FreeType gives it in 1/65536 of a point."""
    return _face().load_char(ord(character)).linearHoriAdvance / 65536 / 100
