"""Higher pairs on a drawing of links: profiles, pitch circles, and the common normal and tangent."""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from tmm_plans._drawing.display import Arc, Circle, Pen, Stroke
from tmm_plans._drawing.draft import Draft, Segment
from tmm_plans._drawing.symbols import PIN, cut, ground
from tmm_plans._geometry.vectors import dot, unit
from tmm_plans._mechanism.assembly import Positions
from tmm_plans._mechanism.model import FRAME, Contact, Mechanism, Mesh, Profile

if TYPE_CHECKING:
    from .skeleton import Posed

_PAST = 10.0  # of a face, beyond the farthest place of contact
_HOLLOW = 0.7  # radians of a hollow profile, beyond that place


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


def draw_profiles(draft: Draft, posed: Posed, link: str, pen: Pen = Pen.MAIN) -> None:
    """Circles and knife edges. The face of a moving link is one of its bars."""
    skeleton, drawn = posed.skeleton, set[tuple[str | None, float]]()
    for contact, profile in profiles_of(skeleton.mechanism, [link]):
        radius, geared = abs(profile.radius) / skeleton.mu, isinstance(contact, Mesh)
        if not profile.centre:
            if link == FRAME:
                start, end = face_of(skeleton.travel, contact, profile, skeleton.mu)
                draft.add(*ground(start, end, -1j * unit(end - start)))
            continue
        centre = posed.point(profile.centre)
        if (profile.centre, round(radius, 1)) in drawn:
            continue
        drawn.add((profile.centre, round(radius, 1)))
        if not radius:
            _knife(draft, posed, contact, link, pen)
        elif profile.radius < 0 and not geared:
            local = touched(skeleton.travel, contact, link) - skeleton.mechanism.links[link].points[profile.centre]
            angles = np.unwrap(np.angle(local * posed.positions.poses[link].axis[posed.index]))
            start = float(angles.min()) - _HOLLOW
            draft.add(Arc(centre, radius, start, min(float(angles.max()) + _HOLLOW, start + 2 * np.pi), pen))
            if link != FRAME:  # a spoke shows whose the arc is
                draft.line(centre + cmath.rect(PIN, start), centre + cmath.rect(radius, start), pen)
        else:
            draft.add(Circle(centre, radius, Pen.AXIS if geared else pen))
        if link == FRAME and radius:  # hatched on the side away from the mate
            way = cmath.rect(1, cmath.phase(posed.point(contact.point) - centre) + (2.2 if geared else 0.5))
            rim = centre + radius * way
            draft.add(*ground(rim - 5j * way, rim + 5j * way, way if profile.radius < 0 else -way))


def draw_replacing(draft: Draft, posed: Posed, link: str) -> None:
    """Dashed, so that it is not taken for a part of the machine."""
    own = posed.skeleton.mechanism.links[link]
    pins = [posed.point(name) for name in own.points]
    line = (pins[0], pins[-1])
    if own.slides:
        along = complex(posed.positions.poses[link].axis[posed.index])
        line = (pins[0] - 16 * along, pins[0] + 16 * along)
        corners = tuple(pins[0] + along * corner for corner in (5 + 3j, -5 + 3j, -5 - 3j, 5 - 3j))
        draft.add(Stroke(corners, Pen.THIN, closed=True))
    draft.add(*(Stroke(piece, Pen.DASHED) for piece in cut(line, [(pin, PIN) for pin in pins])))
    draft.add(*(Circle(posed.point(name), PIN, Pen.THIN) for name in own.points if name not in posed.skeleton.hinges))


def _knife(draft: Draft, posed: Posed, contact: Contact, link: str, pen: Pen) -> None:
    tip = posed.point(contact.point)
    arms = [end - tip for bar in posed.bars(link) for end in bar if min(abs(each - tip) for each in bar) < 0.3]
    back = unit(max(arms, key=abs, default=complex(posed.positions.normal(contact, link)[posed.index])))
    draft.add(Stroke((tip, tip + back * (6 + 1.8j), tip + back * (6 - 1.8j)), pen, closed=True))
