"""Assur's special points: where the lines of two leads cross.

A lead's line is that of the force which it would carry if it had no load: through its hinges, or through its one hinge
and across its guide. The lead lets no point of the base on that line move along it, except as its outer pair does.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import count

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, unit
from .assembly import Found, Positions
from .structure import Contour, Hinge, Lead, Slide, Structure, Triad, pin

_PARALLEL = 1e-8  # lines nearer to parallel than this are taken to meet that far off, which serves a sum of moments


class SpecialPoint(Found):
    leads: tuple[Lead, ...]

    def place(self, at: Positions) -> Vectors:
        (one, along), (other, way) = (lead_line(at, lead) for lead in self.leads)
        sine = cross(along, way)
        return np.asarray(one + along * cross(other - one, way) / np.where(abs(sine) < _PARALLEL, _PARALLEL, sine))

    def sine(self, at: Positions) -> Reals:
        return np.asarray(abs(cross(*(lead_line(at, lead)[1] for lead in self.leads))))


def lead_point(lead: Lead) -> str:
    """Its hinge with the base; or, if the base slides on it, its outer hinge."""
    return pin(lead.inner if isinstance(lead.inner, Hinge) else lead.outer)


def lead_line(at: Positions, lead: Lead) -> tuple[Vectors, Vectors]:
    through = at.points[lead_point(lead)]
    for pair in (lead.outer, lead.inner):
        if isinstance(pair, Slide):
            return through, 1j * at.along(pair)
    return through, unit(through - at.points[pin(lead.outer)])


def special_points(structure: Structure) -> dict[Triad | Contour, SpecialPoint]:
    names, points = _names(structure.holder), {}
    for group in structure.groups:
        if isinstance(group, Triad | Contour):
            points[group] = point = SpecialPoint(next(names))
            point.leads = group.leads[:2] if isinstance(group, Triad) else group.ties
    return points


def with_nearest_points(structure: Structure, at: Positions) -> Structure:
    """Of each triad's three special points, takes the one that strays least from its base in these positions."""

    def stray(triad: Triad) -> float:
        place = special_points(replace(structure, groups=(triad,)))[triad].place(at)
        middle = sum(at.points[lead_point(lead)] for lead in triad.leads) / 3
        return float((np.minimum(abs(place - middle) / at.mechanism.size, 20) ** 2).mean())

    def nearest(triad: Triad) -> Triad:
        a, b, c = triad.leads
        return min((replace(triad, leads=leads) for leads in ((a, b, c), (a, c, b), (b, c, a))), key=stray)

    return replace(structure, groups=tuple(nearest(g) if isinstance(g, Triad) else g for g in structure.groups))


def _names(taken: Collection[str]) -> Iterator[str]:
    """S is the textbooks' letter, but it is left to the centres of mass."""
    used = {name.upper() for name in taken}
    every = (letter + "'" * primes for primes in count() for letter in "QWUTZ")
    return (name for name in every if name not in used)
