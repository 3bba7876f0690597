"""A knot is a place where so many short vectors meet that they need a magnified detail (GOST 2.305)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .._geometry.scale import round_scales
from .._geometry.vectors import unit
from .._record import record
from .display import Circle, Pen, words
from .draft import Draft, Label, Segment

_RADII = (2.0, 3.0, 4.5, 7.0, 10.0, 14.0, 19.0, 26.0)  # mm, on the figure
_RIM = 1.25  # of the radius that holds the vectors


@record
class Knot:
    centre: complex
    radius: float
    count: int  # of the vectors in it
    mark: str  # what the figure and the detail call it

    def scaled(self, factor: float) -> Knot:
        return replace(self, centre=self.centre * factor, radius=self.radius * factor)

    def holds(self, *points: complex) -> bool:
        return all(abs(point - self.centre) <= self.radius for point in points)

    def clipped(self, start: complex, end: complex) -> Segment | None:
        """The part inside of a line that has an end inside."""
        if not self.holds(start) and not self.holds(end):
            return None
        return self._towards(end, start), self._towards(start, end)

    def magnified(self, mu: float) -> float:
        """The round factor of the detail, for a figure drawn at μ: a whole or a standard number of times larger."""
        wanted = min(2 * self.radius / min(45 + 7 * self.count, 190), mu / 2)
        factors = [own for own in round_scales(wanted / 4, 12) if _is_standard(mu / own)]
        factors = factors or [float(f"{mu / times:.9g}") for times in round_scales(2, 12)]  # the task has fixed μ
        return min(factors, key=lambda own: abs(math.log(own / wanted)))

    def ring(self, draft: Draft, height: float) -> None:
        rim = max(self.radius, 4)
        draft.add(Circle(self.centre, rim, Pen.THIN))
        draft.labels.append(Label(words(self.mark), height, self.centre, clear=rim, leader=True))

    def _towards(self, start: complex, end: complex) -> complex:
        if self.holds(end):
            return end
        local: complex = (self.centre - start) / unit(end - start)
        return complex(start + unit(end - start) * (local.real + math.sqrt(max(self.radius**2 - local.imag**2, 0))))


def find_knot(vectors: Sequence[Segment], mu: float, mark: str) -> Knot | None:
    """The circle with the most vectors beyond those that could be named in it at this scale, if there is one."""
    distinct = {(round(p.real, 2), round(p.imag, 2), round(q.real, 2), round(q.imag, 2)) for p, q in _mm(vectors, mu)}
    ends = np.array(sorted(distinct)).reshape(-1, 2, 2) @ [1, 1j]
    lengths, best, most = abs(ends[:, 1] - ends[:, 0]), None, 0.0
    for radius in _RADII:
        for centre in (*ends.mean(axis=1), *ends.ravel()):
            near = abs(ends - centre) < radius
            inside = near.all(axis=1) & (lengths > radius / 12)
            leaving = near.any(axis=1) & ~near.all(axis=1)  # these take room from the names too
            if inside.sum() >= 4 and (excess := inside.sum() + leaving.sum() / 4 - (4 + radius / 2.2)) > most:
                points = ends[inside].ravel()
                middle = complex(
                    np.ptp(points.real) / 2 + points.real.min(), np.ptp(points.imag) / 2 + points.imag.min()
                )
                best, most = Knot(middle, _RIM * float(abs(points - middle).max()), int(inside.sum()), mark), excess
    return best and best.scaled(mu)


def _mm(vectors: Sequence[Segment], mu: float) -> list[Segment]:
    return [(tail / mu, head / mu) for tail, head in vectors]


def _is_standard(times: float) -> bool:
    return times > 1.99 and (abs(times - round(times)) < 1e-6 or abs(times - 2.5) < 1e-6)
