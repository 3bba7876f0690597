"""Graphical integration: each chord of the integral is parallel to a ray from the pole to the mean of the integrand.

So the integral's factor is μ_y·μ_x·H, where H is the pole's distance in millimetres. Read backwards, it is
differentiation by chords.
"""

from __future__ import annotations

import numpy as np

from .._geometry.vectors import Reals
from .._record import record
from .arrows import dimension
from .display import Circle, NamedPoint, Pen, Words
from .draft import Label
from .graph import Graph


@record
class Integration:
    """`totals` are the integral's values at the ends `xs` of the intervals. The graphs may be in different drafts."""

    rate: Graph
    total: Graph
    xs: Reals
    totals: Reals

    @property
    def distance(self) -> float:
        return self.total.mu_y / (self.rate.mu_x * self.rate.mu_y)

    @property
    def pole(self) -> complex:
        return self.rate.origin - self.rate.along * self.distance

    @property
    def means(self) -> Reals:
        return np.asarray(np.diff(self.totals) / np.diff(self.xs))

    def draw_pole(self, name: Words, distance: Words, height: float, drop: float) -> None:
        """H is dimensioned `drop` millimetres under the abscissa, which should be clear of the lowest ray."""
        draft, origin, down = self.rate.draft, self.rate.origin, -self.rate.up
        draft.line(self.pole, origin)
        draft.add(Circle(self.pole, 0.7, Pen.MAIN, filled=True), NamedPoint("P", self.pole))
        draft.labels.append(Label(name, height, self.pole, clear=0.9, side=-self.rate.along))
        ends = self.pole + down * drop, origin + down * drop
        for point, end in zip((self.pole, origin), ends, strict=True):
            draft.line(point, end + 1.5 * down)
        draft.add(*dimension(*ends))
        draft.labels.append(Label(distance, height, *ends, side=-down, along=0.5))

    def draw_ray(self, index: int) -> None:
        """The mean over an interval, carried across to the ordinate and joined to the pole."""
        rate, mean = self.rate, self.means[index]
        if abs(mean) > 0.3 * rate.mu_y:
            start, end, level = (rate.at(x, mean) for x in (self.xs[index], self.xs[index + 1], 0))
            rate.draft.line(start, end)
            rate.draft.line(level, start, Pen.DASHED)
            rate.draft.line(self.pole, level)

    def draw_chord(self, index: int) -> None:
        start, end = (self.total.at(self.xs[each], self.totals[each]) for each in (index, index + 1))
        self.total.draft.line(start, end)
        self.total.draft.add(Circle(end, 0.6, Pen.MAIN, filled=True))
