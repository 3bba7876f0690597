"""Finds what an examiner would circle on a finished page: a crossed label, views on each other or on the frame."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from .display import Text, View, plain
from .draft import shapes_of
from .frames import Frame


def faults(views: Sequence[View], frame: Frame) -> list[tuple[View, str]]:
    """Each view at fault, with the label that is crossed, or with "" if the view itself is out of place."""
    found, outlines = [], [shapely.box(*box) for box in (frame.title_block, frame.corner) if box]
    inner = shapely.box(*frame.inner)
    for view in views:
        texts = [item for item in view.items if isinstance(item, Text) and plain(item.words).strip()]
        letters = shapes_of(texts)
        shapes = np.array([*letters, *shapes_of(item for item in view.items if not isinstance(item, Text))], object)
        if not len(shapes):
            continue
        label, other = shapely.STRtree(shapes).query(shapes[: len(letters)], "dwithin", 0.3)
        found += [(view, plain(texts[index].words)) for index in np.unique(label[label != other])]
        outline = shapely.convex_hull(shapely.linestrings(shapely.get_coordinates(shapes)))
        if not inner.contains(outline) or shapely.intersects(outline, outlines).any():
            found.append((view, ""))
        outlines.append(outline)
    return found
