"""Translates a page into a picture on white."""

from __future__ import annotations

import io
from typing import Any

from matplotlib.backends.backend_agg import RendererAgg
from PIL import Image

from .._drawing.display import BLACK, Page
from .painter import MM_PER_INCH, Layer, marks, own_settings


def png_bytes(page: Page, dpi: int) -> bytes:
    stream = io.BytesIO()
    painted(page, dpi).save(stream, "PNG", dpi=(dpi, dpi))
    return stream.getvalue()


def painted(page: Page, dpi: float) -> Image.Image:
    width, height = (max(1, round(side * dpi / MM_PER_INCH)) for side in (page.width, page.height))
    # The picture is a whole number of pixels; its top left corner is the paper's, as in SVG.
    shift = 1j * (height * MM_PER_INCH / dpi - page.height)
    with own_settings():
        drawing = marks(item for view in page.views for item in view.items)
        renderer: Any = RendererAgg(width, height, dpi)  # type: ignore[no-untyped-call]
        Layer(drawing, shift).draw(renderer)
    ink = Image.frombuffer("RGBA", (width, height), renderer.buffer_rgba(), "raw", "RGBA", 0, 1)
    if all(mark.colour == BLACK for mark in drawing):
        # The coverage alone is the picture: a quarter of the data to compress.
        return ink.getchannel("A").point(range(255, -1, -1))
    picture = Image.new("RGB", ink.size, "white")
    picture.paste(ink, mask=ink)
    return picture
