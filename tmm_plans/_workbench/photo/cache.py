"""The last few uploads and what was made of them. The page sends a file again when it has been forgotten here."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Sequence
from functools import cached_property, lru_cache

from ..._photo.corners import Proposal, in_order, propose_corners, whole
from ..._photo.flat import Flat
from ..._photo.ink.reader import InkReader
from ..._photo.lie import Lie, lie_of
from ..._photo.picture import Photograph, read_picture
from ..._photo.rectify import Rectification
from ..asking import language, refusal
from .asking import Rectangle, TurnedPage

_UPLOADS = 3
_SAME_CORNER, _OWN_CORNER = 0.02, 0.008  # of the picture's diagonal

_uploads: dict[str, bytes] = {}
_lock = threading.Lock()


def receive(content: bytes, name: str) -> str:
    """A file that cannot be read pushes no good one out."""
    upload = hashlib.sha256(content).hexdigest()[:32]
    _page(content, name, 0, language())
    with _lock:
        _uploads.pop(upload, None)
        _uploads[upload] = content
        for old in list(_uploads)[:-_UPLOADS]:
            del _uploads[old]
    return upload


@lru_cache(maxsize=2)
def picture_of(view: TurnedPage) -> Photograph:
    if (content := _uploads.get(view.upload)) is None:
        raise refusal("photo.page.forgotten")
    return _page(content, view.name, view.page, language()).turned(view.turn)


@lru_cache(maxsize=16)
def proposal_of(view: TurnedPage) -> Proposal:
    return propose_corners(picture_of(view))


@lru_cache(maxsize=1)
def _page(content: bytes, name: str, page: int, speech: str) -> Photograph:
    return read_picture(content, name, page, speech)


class Flattened:
    """Places on its paper are those of `Flat`, and pixels are those of the flat picture."""

    def __init__(self, rectangle: Rectangle) -> None:
        self._picture, found = picture_of(rectangle.view), proposal_of(rectangle.view)
        self._rectangle, self.frame = rectangle, self._picture.size
        # Only a proposal tells a sheet on a desk from a rectangle on the sheet, round which there may be more plans.
        self.kind = found.kind if self._is_at(found.corners, _SAME_CORNER) else "none"
        self.map = Rectification(self.frame, rectangle.corners, rectangle.size, alone=self.kind == "sheet")

    @cached_property
    def flat(self) -> Flat:
        return self.map.flat(self._picture)

    @cached_property
    def ink(self) -> InkReader:
        return InkReader(self.flat)

    @cached_property
    def origin(self) -> complex:
        """The rectangle's bottom left corner, on the paper."""
        return self.flat.on_paper(self.map.origin)

    @cached_property
    def lie(self) -> Lie:
        """A page may lie askew in the picture's own corners. Any other rectangle is one that is on the page."""
        return lie_of(self.flat, self.origin, self._rectangle.size, not self._is_at(whole(self.frame), _OWN_CORNER))

    def _is_at(self, corners: Sequence[complex], share: float) -> bool:
        pairs = zip(in_order(self._rectangle.corners), corners, strict=False)
        return all(abs(given - other) < share * abs(self.frame) for given, other in pairs)


@lru_cache(maxsize=2)
def flattened(rectangle: Rectangle) -> Flattened:
    return Flattened(rectangle)
