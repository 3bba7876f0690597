"""Translates a film into a looped GIF."""

from __future__ import annotations

import io
from collections.abc import Iterator
from itertools import pairwise

from PIL import Image

from .._drawing.deck import Film
from .._drawing.display import BLACK
from .inks import by_colour
from .png import painted

_TINTS = 8  # of an ink, for the edges of its lines; more cannot be seen and compress worse
_SHORTEST = 2  # hundredths of a second; browsers slow a shorter frame down to a tenth


def gif_bytes(film: Film, dpi: float) -> bytes:
    palette = Image.new("P", (1, 1))
    palette.putpalette(colours := bytes(_tints(film)))
    first, *others = (
        painted(page, dpi).convert("RGB").quantize(palette=palette, dither=Image.Dither.NONE) for page in film.pages
    )
    stream = io.BytesIO()
    # Optimised, a frame holds only the pixels that have changed.
    first.save(
        stream,
        "GIF",
        save_all=True,
        append_images=others,
        duration=_durations(film),
        loop=0,
        palette=colours,
        optimize=True,
    )
    return stream.getvalue()


def _tints(film: Film) -> Iterator[int]:
    """White, and steps from it to each ink. A palette chosen frame by frame would make still lines shimmer."""
    used = by_colour(item for page in film.pages for view in page.views for item in view.items)
    inks = list(dict.fromkeys([BLACK, *used]))[:254]
    count = min(_TINTS, 254 // len(inks))  # one entry stays free to mean "as in the frame before"
    tints = (
        tuple(round(255 + (part - 255) * step / count) for part in ink) for ink in inks for step in range(count + 1)
    )
    return (part for tint in dict.fromkeys(tints) for part in tint)


def _durations(film: Film) -> list[int] | int:
    """In milliseconds. GIF counts hundredths, so it is the frames' starts that are rounded, and the sum stays true."""
    count = len(film.pages)
    starts = (round(100 * film.seconds * index / count) for index in range(count + 1))
    durations = [10 * max(_SHORTEST, end - start) for start, end in pairwise(starts)]
    return durations if len(set(durations)) > 1 else durations[0]
