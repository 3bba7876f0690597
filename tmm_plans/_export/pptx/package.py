"""Translates a deck into a PowerPoint file: each page a picture, and its captions text that can be edited."""

from __future__ import annotations

import datetime
import io
import zipfile
from dataclasses import replace
from typing import Any

from pptx import Presentation
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.util import Pt

from ..._drawing.deck import Caption, Deck, Slide
from ..._drawing.display import Page, plain
from ..characters import EM, printable
from ..painter import MM_PER_INCH
from ..png import png_bytes
from .text import FONT, LEADING, fitting_size, runs

_LONG_SIDE = 12_192_000  # EMU: PowerPoint's own wide slide
_SHORTEST_SIDE = 914_400  # that PowerPoint opens
_PIXELS = 2560  # along the long side
_EPOCH = datetime.datetime(1980, 1, 1)  # the earliest that a zip file can record
_LOCALES = {"ru": "ru-RU", "uk": "uk-UA", "en": "en-GB"}
_PLACEHOLDERS = {"title": 0, "reason": 1}
_TITLE_AND_TEXT, _BLANK = 1, 6  # among the layouts of python-pptx's template


def pptx_bytes(deck: Deck) -> bytes:
    """A film has no place in it."""
    first = deck.slides[0].page
    per_mm = _LONG_SIDE / max(first.width, first.height)
    show = _presentation(*(max(_SHORTEST_SIDE, round(side * per_mm)) for side in (first.width, first.height)))
    sizes = _text_sizes(show, deck)
    for slide in deck.slides:
        _add_slide(show, deck, slide, sizes)
    about = show.core_properties
    about.title, about.language = printable(deck.title)[:255], _LOCALES[deck.language]
    about.last_modified_by, about.comments = "tmm-plans", ""
    about.created = about.modified = _EPOCH
    stream = io.BytesIO()
    show.save(stream)
    return _undated(stream)


def _presentation(width: int, height: int) -> Any:
    """The template is 4:3. Its layouts are stretched, so that a slide which the lecturer adds fits too."""
    show: Any = Presentation()
    across, down = width / show.slide_width, height / show.slide_height
    for layout in (show.slide_master, *show.slide_layouts):
        for shape in layout.placeholders:
            if shape.element.xpath("p:spPr/a:xfrm"):  # the others follow the master
                shape.left, shape.width = round(shape.left * across), round(shape.width * across)
                shape.top, shape.height = round(shape.top * down), round(shape.height * down)
    show.slide_width, show.slide_height = width, height
    show.element.sldSz.attrib.pop("type", None)
    for relation in list(show.part.rels.values()):
        if relation.reltype.endswith("/printerSettings"):
            show.part.rels.pop(relation.rId)
    for relation in list(show.part.package._rels.values()):
        if relation.reltype.endswith("/thumbnail"):  # it shows the template
            show.part.package.drop_rel(relation.rId)
    return show


def _per_mm(show: Any, page: Page) -> float:
    return float(min(show.slide_width / page.width, show.slide_height / page.height))


def _text_sizes(show: Any, deck: Deck) -> dict[str, float]:
    """In points, for each kind of caption: one size, at which it fits on every slide."""
    sizes: dict[str, float] = {}
    for slide in deck.slides:
        points = _per_mm(show, slide.page) / Pt(1)
        for caption in slide.captions:
            left, bottom, right, top = (edge * points for edge in caption.box)
            size = fitting_size(caption.words, EM * caption.height * points, right - left, top - bottom)
            sizes[caption.kind] = min(size, sizes.get(caption.kind, size))
    return sizes


def _add_slide(show: Any, deck: Deck, slide: Slide, sizes: dict[str, float]) -> None:
    page, locale = slide.page, _LOCALES[deck.language]
    captions = {_PLACEHOLDERS[caption.kind]: caption for caption in slide.captions}
    added = show.slides.add_slide(show.slide_layouts[_TITLE_AND_TEXT if captions else _BLANK])
    per_mm = _per_mm(show, page)
    for shape in list(added.placeholders):
        if caption := captions.get(shape.placeholder_format.idx):
            _set_box(shape, caption, page, per_mm)
            _write(shape.text_frame.paragraphs[0], caption, locale, sizes[caption.kind])
        else:
            shape.element.getparent().remove(shape.element)
    kinds = {caption.kind for caption in slide.captions}
    drawing = replace(page, views=tuple(view for view in page.views if view.kind not in kinds))
    image = png_bytes(drawing, max(1, round(_PIXELS * MM_PER_INCH / max(page.width, page.height))))
    picture = added.shapes.add_picture(io.BytesIO(image), 0, 0, round(page.width * per_mm), round(page.height * per_mm))
    told = [printable(plain(caption.words)) for caption in slide.captions]
    description = dict.fromkeys(filter(None, [printable(page.title or deck.title), *told]))
    picture.element.nvPicPr.cNvPr.set("descr", "\n".join(description))
    added.shapes.element.insert(2, picture.element)  # under the text: the first two children describe the tree
    if slide.captions:
        notes = added.notes_slide.notes_text_frame
        for index, caption in enumerate(slide.captions):
            _write(notes.add_paragraph() if index else notes.paragraphs[0], caption, locale)


def _set_box(shape: Any, caption: Caption, page: Page, per_mm: float) -> None:
    left, bottom, right, top = caption.box
    shape.left, shape.top = round(left * per_mm), round((page.height - top) * per_mm)
    shape.width, shape.height = round((right - left) * per_mm), round((top - bottom) * per_mm)
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.word_wrap, frame.vertical_anchor, frame.auto_size = True, MSO_ANCHOR.TOP, MSO_AUTO_SIZE.NONE
    paragraph = frame.paragraphs[0]
    paragraph.alignment, paragraph.line_spacing, paragraph.space_before = PP_ALIGN.LEFT, LEADING, 0
    settings = paragraph._p.get_or_add_pPr()
    settings.attrib.update({"marL": "0", "indent": "0"})
    settings.append(settings.makeelement(settings.tag.replace("pPr", "buNone")))


def _write(paragraph: Any, caption: Caption, locale: str, size: float | None = None) -> None:
    for text, rise, italic in runs(caption.words, locale.partition("-")[0]):
        run = paragraph.add_run()
        run.text, run.font.italic = text, italic or None
        if size:
            run.font.name, run.font.size = FONT, Pt(size)
        settings = run._r.get_or_add_rPr()
        settings.set("lang", locale)
        if rise:
            settings.set("baseline", str(1000 * rise))


def _undated(package: io.BytesIO) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(package) as parts, zipfile.ZipFile(result, "w") as archive:
        for name in parts.namelist():
            entry = zipfile.ZipInfo(name, _EPOCH.timetuple()[:6])
            entry.create_system = 0
            archive.writestr(entry, parts.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
