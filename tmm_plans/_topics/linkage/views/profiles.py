"""Where the profiles of higher pairs lie, and how far they reach."""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence

import numpy as np

from tmm_plans._drawing.draft import Segment
from tmm_plans._geometry.vectors import dot
from tmm_plans._mechanism.assembly import Positions
from tmm_plans._mechanism.model import Contact, Mechanism, Mesh, Profile

_PAST = 10.0  # of a face, beyond the farthest place of contact


def profiles_of(mechanism: Mechanism, links: Sequence[str]) -> Iterator[tuple[Contact, Profile]]:
    return ((each, own) for each in mechanism.contacts for own in each.profiles if own.link in links)


def profile_bounds(positions: Positions, links: Sequence[str], index: int) -> list[complex]:
    """Points that the profiles of these links lie among."""
    places = []
    for contact, profile in profiles_of(positions.mechanism, links):
        places.append(complex(positions.touch(contact)[index]))
        if profile.centre and (profile.radius > 0 or isinstance(contact, Mesh)):
            centre = complex(positions.points[profile.centre][index])
            places += [centre + profile.radius * way for way in (1, 1j, -1, -1j)]
    return places


def touched(travel: Positions, contact: Contact, link: str) -> np.ndarray:
    """The places of contact, in the link's own coordinates."""
    pose = travel.poses[link]
    return np.asarray((travel.touch(contact) - pose.origin) / pose.axis)


def face_of(travel: Positions, contact: Contact, profile: Profile, mu: float) -> Segment:
    """In the link's own coordinates, on paper."""
    along, through = cmath.rect(1, profile.angle), profile.through / mu
    reach = np.append(dot(along, touched(travel, contact, profile.link) / mu - through), 0)
    return through + along * (reach.min() - _PAST), through + along * (reach.max() + _PAST)
