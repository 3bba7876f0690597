"""Translates a page into a picture on white."""

from __future__ import annotations

import io
from typing import Any

from matplotlib.backends.backend_agg import RendererAgg
from PIL import Image

from .._drawing.display import Page
from .painter import MM_PER_INCH, Layer, marks, own_settings


def png_bytes(page: Page, dpi: int) -> bytes:
    width, height = (max(1, round(side * dpi / MM_PER_INCH)) for side in (page.width, page.height))
    # The picture is a whole number of pixels; its top left corner is the paper's, as in SVG.
    shift = 1j * (height * MM_PER_INCH / dpi - page.height)
    with own_settings():
        renderer: Any = RendererAgg(width, height, dpi)  # type: ignore[no-untyped-call]
        Layer(marks(item for view in page.views for item in view.items), shift).draw(renderer)
    # All ink is black, so the coverage alone is the picture: a quarter of the data to compress.
    coverage = Image.frombuffer("RGBA", (width, height), renderer.buffer_rgba(), "raw", "RGBA", 0, 1).getchannel("A")
    stream = io.BytesIO()
    coverage.point(range(255, -1, -1)).save(stream, "PNG", dpi=(dpi, dpi))
    return stream.getvalue()
