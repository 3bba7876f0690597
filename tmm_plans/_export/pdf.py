"""Translates pages into one PDF at their exact size, or on A4 tiles. Unseen text over the lettering can be searched."""

from __future__ import annotations

import cmath
import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages, Verbatim
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font

from .._drawing import lettering
from .._drawing.display import Circle, Item, Page, Text, moved
from .characters import EM, printable
from .inks import named_dots
from .origin import APPLICATION, TILED
from .painter import MM_PER_INCH, Layer, marks, own_settings, paper
from .tiles import tiles

_FONT = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
_PER_MM = 72 / MM_PER_INCH
_GUIDE_GREY = 0.5
# Matplotlib would join these letters, and place the ligature as if the text were not stretched.
_BEFORE_LIGATURE = re.compile("(?<=f)(?=[fil])")


def pdf_bytes(pages: Sequence[Page], tiled: bool, language: str) -> bytes:
    stream = io.BytesIO()
    metadata = {"Creator": "tmm-plans", "CreationDate": None, "Title": printable(pages[0].title) or None}
    metadata |= {"Keywords": TILED} if tiled else {}
    with own_settings(), PdfPages(stream, metadata=metadata) as document:
        for number, page in enumerate(pages, 1):
            for figure in _figures(page, tiled, language, number if len(pages) > 1 else None):
                document.savefig(figure)
    return stream.getvalue()


def _figures(page: Page, tiled: bool, language: str, number: int | None) -> Iterator[Figure]:
    items = [item for view in page.views for item in view.items]
    if not tiled:
        dots = {dot: names for view in page.views for dot, names in named_dots(view.items).items()}
        rest = Layer(marks(item for item in items if not (isinstance(item, Circle) and item in dots)))
        yield paper(page.width, page.height, [rest, _NamedDots(dots), _SearchableText(items)])
        return
    drawing = marks(items)
    for tile in tiles(page.width, page.height, language, number):
        texts = (moved(item, tile.shift) for item in items if isinstance(item, Text) and tile.shows(item.at))
        layers = [
            Layer(marks(tile.guides), grey=_GUIDE_GREY),
            Layer(drawing, tile.shift, tile.window),
            Layer(marks(tile.legend)),
            _SearchableText([*texts, *tile.legend]),
        ]
        yield paper(tile.width, tile.height, layers)


class _NamedDots(Artist):
    """Each dot as marked content that carries the names of its points."""

    def __init__(self, dots: Mapping[Circle, Sequence[str]]) -> None:
        super().__init__()
        self._dots = dots

    def draw(self, renderer: Any) -> None:
        for dot, names in self._dots.items():
            listed = " ".join(quote(name, errors="replace") for name in names)
            renderer.file.output(Verbatim(f"/Point <</{APPLICATION} ({listed})>> BDC".encode()))  # type: ignore[no-untyped-call]
            Layer(marks([dot])).draw(renderer)
            renderer.file.output(Verbatim(b"EMC"))  # type: ignore[no-untyped-call]


class _SearchableText(Artist):
    """Each base and each index in text rendering mode 3, which paints nothing and needs no transparency."""

    def __init__(self, items: Iterable[Item]) -> None:
        super().__init__()
        self._runs = [(run, item.angle) for item in items if isinstance(item, Text) for run in lettering.runs(item)]

    def draw(self, renderer: Any) -> None:
        gc, font = renderer.new_gc(), FontProperties(fname=_FONT)
        for run, angle in self._runs:
            string = "".join(map(_in_font, printable(run.string)))
            ems = sum(map(_advance, string))
            if not ems:
                continue
            size = EM * run.height
            stretch = run.width / (ems * size)
            font.set_size(size * _PER_MM)
            renderer.file.output(Verbatim(b"3 Tr %.1f Tz" % (100 * stretch)))  # type: ignore[no-untyped-call]
            at = run.at * _PER_MM
            for part in _BEFORE_LIGATURE.split(string):
                renderer.draw_text(gc, at.real, at.imag, part, font, math.degrees(angle))
                at += cmath.rect(sum(map(_advance, part)) * size * stretch * _PER_MM, angle)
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
