"""What is wrong with a pair that can still be made and drawn."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..._words.catalogue import Phrase
from .pair import Pair
from .wheel import THINNEST_TIP

LEAST_RATIO = 1.05  # leaves something for errors of manufacture


def flaws(pair: Pair) -> Iterator[Phrase]:
    """Each names a table of the catalogue, with a cause and a remedy."""
    for wheel in pair.wheels:
        own = {"wheel": wheel.number, "mate": pair.mate(wheel).number}
        if wheel.undercut:
            yield Phrase("gears.undercut", {**own, "x": wheel.x, "least": math.ceil(1000 * wheel.x_min) / 1000})
        if wheel.pointed:
            radii = {"point": 1000 * wheel.radius_at(wheel.top_roll), "tip": 1000 * wheel.r_a}
            yield Phrase("gears.pointed", own | radii)
        elif wheel.s_a < THINNEST_TIP * wheel.m:
            yield Phrase("gears.thin", {**own, "thickness": 1000 * wheel.s_a, "least": 1000 * THINNEST_TIP * wheel.m})
        if pair.interferes(wheel):
            yield Phrase("gears.into_undercut" if wheel.undercut else "gears.into_fillet", own)
    if pair.effective_ratio < LEAST_RATIO:
        key = "gears.no_overlap" if pair.effective_ratio < 1 else "gears.little_overlap"
        name = Phrase(f"gears.size.{'effective_' * pair.shortened}contact_ratio")
        yield Phrase(key, {"name": name, "ratio": pair.effective_ratio, "least": LEAST_RATIO})
