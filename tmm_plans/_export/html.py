"""Translates a deck into one HTML file that needs nothing else: its pages as SVG, and a player for them."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Sequence
from html import escape
from pathlib import Path
from string import Template

from .._drawing.deck import Deck, Slide
from .._drawing.display import Page, plain
from .._words.catalogue import say
from .characters import printable
from .svg import svg_text

_WORDS = ("previous", "next", "play", "pause", "film", "steps", "full_screen", "frame", "controls", "no_script")

# A page is the sum of its pieces wherever it is cut, so these decide only how much is shared.
_VIEW = re.compile(r"(?=<g [^>]*data-view=)")
_PIECE = re.compile(r'(?=<g |<circle |<path d="M[^"m]*"| x=")|(?<=\d)(m[-\d. m]{20,})')
_WORTH_SHARING = 12  # characters


def html_text(deck: Deck) -> str:
    frames = deck.film.pages if deck.film else ()
    pages = [*(slide.page for slide in deck.slides), *frames]
    said = {key: say(deck.language, f"player.{key}") for key in _WORDS}
    data = {
        **_shared(pages),
        "slides": [_spoken(deck, number, slide) for number, slide in enumerate(deck.slides, 1)],
        "frames": [printable(page.title) for page in frames],
        "seconds": deck.film.seconds if deck.film else 0,
        "words": said,
    }
    return Template(_static("player.html")).substitute(
        {key: escape(text) for key, text in said.items()},
        language=escape(deck.language),
        title=escape(printable(deck.title)),
        paper=f"{pages[0].width:.2f}mm {pages[0].height:.2f}mm",
        style=_static("player.css"),
        script=_static("player.js"),
        data=_in_script(json.dumps(data, ensure_ascii=False, separators=(",", ":"))),
    )


def _spoken(deck: Deck, number: int, slide: Slide) -> str:
    """What a screen reader says in place of the drawing."""
    captions = [plain(caption.words) for caption in slide.captions] or [slide.page.title or deck.title]
    if len(deck.slides) > 1:
        captions.insert(0, say(deck.language, "player.step", number=number, count=len(deck.slides)))
    return printable(" ".join(text if text.endswith((".", "?", "!", ":")) else f"{text}." for text in captions if text))


def _shared(pages: Sequence[Page]) -> dict[str, object]:
    """A page is a list of the numbers of views; a view is a list of text, and of the numbers of pieces of text."""
    views: dict[str, int] = {}
    numbered = [[views.setdefault(view, len(views)) for view in _VIEW.split(_inline(page))] for page in pages]
    cut = [[piece for piece in _PIECE.split(view) if piece] for view in views]
    counts = Counter(piece for view in cut for piece in view if len(piece) >= _WORTH_SHARING)
    pieces = {piece: number for number, (piece, count) in enumerate(counts.most_common()) if count > 1}
    return {"pieces": list(pieces), "views": [_referring(view, pieces) for view in cut], "pages": numbered}


def _referring(view: Sequence[str], pieces: dict[str, int]) -> list[str | int]:
    parts: list[str | int] = []
    for piece in view:
        if piece not in pieces and parts and isinstance(parts[-1], str):
            parts[-1] += piece
        else:
            parts.append(pieces.get(piece, piece))
    return parts


def _inline(page: Page) -> str:
    """HTML knows the namespaces itself, and without them the file holds no address at all."""
    text = svg_text(page)
    opening, rest = text[text.index("<svg") :].split(">", 1)
    return re.sub(r' xmlns(:\w+)?="[^"]*"', "", opening) + ">" + rest.replace("\n", "")


def _in_script(data: str) -> str:
    """Only these two sequences can end a script element early, or keep it from ending."""
    return re.sub("<(?=/script|!--)", r"\\u003c", data, flags=re.IGNORECASE)


def _static(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
