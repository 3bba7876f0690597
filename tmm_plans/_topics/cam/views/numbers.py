"""The numbers of positions along a graph's axis. None goes on a leader: dashed lines are broken to make room for them,
and one that still has no room is left out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from tmm_plans._drawing.display import Item, Pen, Stroke, Text
from tmm_plans._drawing.draft import Draft, shapes_of
from tmm_plans._drawing.labels import place_labels
from tmm_plans._geometry.vectors import as_xy

_GAP = 0.9  # mm, from a number to the ends of a broken line
_ROOM = 0.15  # for the thicker lines of slides


def with_numbers(draft: Draft) -> Draft:
    """The labels that insist on their side are the numbers."""
    numbers = [label for label in draft.labels if label.insists]
    placed = place_labels(Draft([item for item in draft.items if not _is_dashed(item)], numbers), {}, room=_ROOM)[0]
    texts = [
        (item, parts)
        for (item, following), parts in zip(pairwise([*placed.items, None]), placed.all_shows(), strict=True)
        if isinstance(item, Text) and not isinstance(following, Stroke)
    ]
    gaps = shapely.union_all(shapely.buffer(shapes_of(text for text, _ in texts), _GAP, quad_segs=2))
    lettered = Draft(labels=[label for label in draft.labels if not label.insists])
    for item, parts in (*zip(draft.items, draft.all_shows(), strict=True), *texts):
        with lettered.showing(*parts):
            lettered.add(*_broken(item, gaps))
    return lettered


def _is_dashed(item: Item) -> bool:
    return isinstance(item, Stroke) and item.pen is Pen.DASHED


def _broken(item: Item, gaps: Any) -> Iterator[Item]:
    if not (isinstance(item, Stroke) and _is_dashed(item)):
        yield item
        return
    line: Any = shapely.linestrings(as_xy(np.array(item.points)))
    for piece in shapely.get_parts(shapely.difference(line, gaps)) if line.intersects(gaps) else [line]:
        if piece.length > 6 or piece is line:
            yield replace(item, points=tuple(map(complex, shapely.get_coordinates(piece) @ [1, 1j])))
