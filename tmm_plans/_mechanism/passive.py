"""Places a redundant link, and tells it from a link that would lock the mechanism."""

from __future__ import annotations

import numpy as np

from .._geometry.vectors import Reals, cross, unit
from .assembly import Pose, Positions, slide_line
from .structure import Hinge, Passive


def place_passive(at: Positions, passive: Passive) -> Reals:
    """Hangs it on its hinge and turns it as its other pair asks. Returns the length by which that pair stays open.

    A gap that is zero all along a motion is an equation of closure that follows from the others, so their rank falls.
    """
    (link,), (hinge, other) = passive.links, passive.pairs
    place, local = at.hinge(link, hinge), at.local(link, hinge)
    if isinstance(other, Hinge):
        span, arm = at.hinge(link, other) - place, at.local(link, other) - local
        if abs(arm) < 1e-9 * at.mechanism.size:
            points = [hinge.point, other.point]
            raise at.mechanism.source.error(("links", link, "points"), "mechanics.no_length", link=link, points=points)
        axis, gap = unit(span / arm), abs(span) - abs(arm)
    else:
        (through, along), (own, way) = at.line(other.other(link), other), slide_line(at.mechanism, link, other)
        axis, gap = along / way, cross(along, place - through) - cross(way, local - own)
    at.poses[link] = Pose(place - axis * local, axis)
    return np.asarray(abs(gap))
