"""Reads the pages of a vector PDF. Its scripts, links, attachments and pictures are never opened."""

from __future__ import annotations

import cmath
import io
import math
import re
import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pypdfium2
from pypdfium2 import raw

from ..._export.origin import TILED
from ..._marking.answers import Aside
from ..._words.catalogue import Phrase
from ..drawing.boxes import Box, Nearby
from ..drawing.ink import PICTURE, Ink, Piece, Refusal
from ..drawing.loading import DrawingFile
from ..drawing.outlines import Outline, Painted, add_painted
from ..drawing.signs import UNKNOWN
from . import PDFIUM
from .objects import Budget, Page, page_of
from .paper import enlargement
from .text import pieces_of

MOST_PAGES = 30
MOST_UNPACKED = 40  # MB of a file's streams, other than pictures
_MM_PER_POINT = 25.4 / 72


def read_pdf(data: bytes) -> DrawingFile:
    _mind_unpacked_size(data)
    with PDFIUM:
        try:
            document = pypdfium2.PdfDocument(data)
        except pypdfium2.PdfiumError as error:
            locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
            raise Refusal("ink.locked") if locked else Refusal("damaged", format="PDF") from error
        try:
            return _read(document, data)
        except (pypdfium2.PdfiumError, ArithmeticError, ValueError) as error:
            raise Refusal("damaged", format="PDF") from error
        finally:
            document.close()  # and its pages, which the garbage collector would close outside the lock


def _mind_unpacked_size(data: bytes) -> None:
    """PDFium unpacks and parses a page whole, before anything on it can be counted."""
    left = MOST_UNPACKED * 2**20
    for stream in re.finditer(rb"(?<!end)stream\r?\n(?=.)", data, re.DOTALL):
        if re.search(rb"/Subtype\s*/Image", data[max(stream.start() - 600, 0) : stream.start()].rpartition(b"obj")[2]):
            continue
        unpacker, at = zlib.decompressobj(), stream.end()
        try:
            while left > 0 and not unpacker.eof and at < len(data):
                left -= len(unpacker.decompress(data[at : at + 4096]))
                at += 4096
        except zlib.error:  # it is packed another way, or not at all
            continue
        if left <= 0:
            raise Refusal("ink.too_packed", megabytes=MOST_UNPACKED)


def _read(document: Any, data: bytes) -> DrawingFile:
    if len(document) > MOST_PAGES:
        raise Refusal("ink.too_long", pages=MOST_PAGES)
    if document.get_metadata_value("Keywords") == TILED:
        raise Refusal("ink.tiles")
    file, budget, faults = DrawingFile([]), Budget(), list[str]()
    for index in range(len(document)):
        number, handle = index + 1, document[index]
        page = page_of(handle, _MM_PER_POINT * _user_unit(document, index, data), budget)
        shown, unseen = pieces_of(handle, page, budget)
        handle.close()
        if fault := _fault(page, shown, unseen):
            faults.append(fault)
            file.aside += [] if fault == "blank" else [Aside(Phrase(f"ink.page.{fault}", {"page": number}))]
            continue
        ink = _upright(_ink(page, shown, unseen))
        if (factor := enlargement(ink)) != 1:
            file.notes.append(Phrase("ink.page.fitted", {"page": number, "percent": float(f"{100 / factor:.3g}")}))
        file.pages.append(ink.scaled(factor))
    if not file.pages:
        worst = next((fault for fault in ("scan", "curves", "codes") if fault in faults), None)
        raise Refusal(f"ink.{worst}" if worst else "empty")
    return file


def _user_unit(document: Any, index: int, data: bytes) -> float:
    """PDFium does not tell it, but writes it out in plain when the page is saved alone."""
    if b"/UserUnit" not in data and b"/ObjStm" not in data:
        return 1.0
    alone, saved = pypdfium2.PdfDocument.new(), io.BytesIO()
    try:
        alone.import_pages(document, [index])
        alone.save(saved)
    finally:
        alone.close()
    unit = re.search(rb"/UserUnit\s+(\d{1,5}(?:\.\d*)?|\.\d+)", saved.getvalue())
    return float(unit[1]) or 1.0 if unit else 1.0


def _fault(page: Page, shown: Sequence[Piece], unseen: Sequence[Piece]) -> str | None:
    """Why nothing can be read from the page. A scanner adds its name, and may add unseen text that it recognised."""
    strokes = sum(len(shape.outlines) for shape in page.shapes)
    letters = "".join(piece.text for piece in (*shown, *unseen))
    if sum(page.pictures) > PICTURE and (strokes < 5 or not letters):
        return "scan"
    if not letters:
        return "curves" if strokes > 5 else "blank"
    return "codes" if letters.count(UNKNOWN) > len(letters) / 2 else None


def _ink(page: Page, shown: Sequence[Piece], unseen: Sequence[Piece]) -> Ink:
    ink = Ink(named=page.named, pictures=page.pictures)
    shapes, lettered = _without_letters(page.shapes, unseen)
    for piece in (*shown, *lettered):
        ink.add_text(piece)
        ink.count()
    add_painted(ink, shapes)
    ink.count(len(ink.paths) + len(ink.solids) + len(ink.rounds))
    return ink


def _without_letters(shapes: Sequence[Painted], unseen: Sequence[Piece]) -> tuple[Sequence[Painted], list[Piece]]:
    """The shapes but for the drawn letters under unseen texts, and those of the texts that have any under them."""
    if not unseen:
        return shapes, []
    near, under = Nearby(unseen, lambda piece: Box.round(piece.corners)), dict[Piece, list[Outline]]()
    reach = max(piece.height for piece in unseen) / 2
    for outline in (outline for shape in shapes for outline in shape.outlines):
        for piece in near.at(outline.points[0], reach):
            room = Box(
                -0.25 * piece.height, -0.45 * piece.height, piece.width + 0.45 * piece.height, 1.35 * piece.height
            )
            if room.holds(_local(outline, piece)):
                under.setdefault(piece, []).append(outline)
    letters = {id(outline) for outlines in under.values() for outline in outlines}
    letters -= {id(outline) for piece, outlines in under.items() for outline in _bars(piece, outlines)}
    # Letters are painted apart from the drawing, whose dots and arrowheads may stand as close to a text as they do.
    for shape in shapes:
        own = {id(outline) for outline in shape.outlines}
        if len(own & letters) < len(own) / 2:
            letters -= own
    kept = [replace(shape, outlines=[each for each in shape.outlines if id(each) not in letters]) for shape in shapes]
    return kept, [piece for piece in unseen if piece in under]


def _local(outline: Outline, piece: Piece) -> Box:
    back = cmath.rect(1, -piece.angle)
    return Box.round((point - piece.at) * back for point in outline.points)


def _bars(piece: Piece, outlines: Sequence[Outline]) -> list[Outline]:
    """A vector's bar is a level stroke that stands clear above its letter."""
    boxes = [_local(outline, piece) for outline in outlines]
    bars = []
    for outline, bar in zip(outlines, boxes, strict=True):
        if len(outline.points) == 2 and bar.height < 0.01 < bar.width and bar.top > 0.85 * piece.height:
            below = [box for box in boxes if box is not bar and box.gap_across(bar) == 0]
            if below and all(
                box.top < bar.top - 0.12 * piece.height for box in below if box.bottom < 0.4 * piece.height
            ):
                bars.append(outline)
    return bars


def _upright(ink: Ink) -> Ink:
    """Turned so that most of its lettering is level, however the page lies and whatever its /Rotate says."""
    quarters = Counter({0: 0})
    for piece in ink.pieces:
        quarters[round(2 * piece.angle / math.pi) % 4] += len(piece.text)
    return ink.scaled((1, -1j, -1, 1j)[quarters.most_common(1)[0][0]])
