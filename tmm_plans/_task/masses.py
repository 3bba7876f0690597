"""Point masses on a link, which become one body with it: one mass, one centre, and an inertia by Steiner's theorem."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from .._mechanism.model import Link, Mass
from .entries import TaskEntry
from .units import FORCE, MASS, STANDARD_GRAVITY

_APART = 1e-9  # metres


def with_masses(link: Link, masses: Mapping[str, TaskEntry], taken: Collection[str]) -> Link:
    """The common centre is a point that the link already has there; else S₂ or, if that name is in use, S′₂."""
    added = [Mass(point, size) for point, entry in masses.items() if (size := _mass(entry))]
    if not added:
        return link
    own = [Mass(link.centre, link.mass)] if link.mass and link.centre else []
    placed = [(part.size, link.points[part.point]) for part in (*own, *added)]
    mass = sum(size for size, _ in placed)
    place = sum(size * at for size, at in placed) / mass
    inertia = link.inertia + sum(size * abs(at - place) ** 2 for size, at in placed if abs(at - place) > _APART)
    free = f"s{link.name}" not in {point.lower() for point in (*taken, *link.points)}
    there = (point for point, at in link.points.items() if abs(at - place) <= _APART)
    centre = next(there, f"S{link.name}" if free else f"S'{link.name}")
    points = dict(link.points)
    points.setdefault(centre, place)
    return replace(link, points=points, mass=mass, inertia=inertia, centre=centre, bare=link, masses=tuple(added))


def _mass(entry: TaskEntry) -> float:
    """A value in units of force is a weight."""
    if entry.quantity().dimension == FORCE.dimension:
        return entry.not_negative(FORCE) / STANDARD_GRAVITY
    return entry.not_negative(MASS)
