"""Places the links for an array of driver coordinates: the driver, then each dyad by compass and ruler."""

from __future__ import annotations

import cmath
from collections.abc import Callable
from functools import cached_property

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, dot, meet, unit
from .._record import record
from .model import FRAME, Contact, Mechanism, Profile
from .structure import Dyad, Hinge, Pair, Slide, Structure, pin, slide


@record
class Pose:
    origin: Vectors
    axis: Vectors  # the link's x axis, of unit length

    def place(self, local: complex) -> Vectors:
        return self.origin + self.axis * local if local else self.origin


class Found(str):
    """The name of a point that no link carries, and that is found anew in each position."""

    def place(self, at: Positions) -> Vectors:
        raise NotImplementedError


class _Places(dict[str, Vectors]):
    def __init__(self, at: Positions) -> None:
        self._at = at

    def __missing__(self, name: str) -> Vectors:
        for contact in self._at.mechanism.contacts:
            if contact.point == name:
                return self._at.touch(contact)
        if not isinstance(name, Found):
            raise KeyError(name)
        return name.place(self._at)


@record
class Positions:
    """Where the links stand. While a mechanism is being assembled, `poses` has only those placed so far."""

    mechanism: Mechanism
    poses: dict[str, Pose]
    extension: Reals | None = None  # of a cylinder that is yet to be placed

    def local(self, link: str, pair: Pair) -> complex:
        return self.mechanism.links[link].points[pin(pair)]

    def hinge(self, link: str, pair: Pair) -> Vectors:
        """Where the outer hinge of a link that is yet to be placed stands."""
        return self.poses[pair.other(link)].place(self.local(pair.other(link), pair))

    def line(self, link: str, pair: Pair) -> tuple[Vectors, Vectors]:
        """A point and the direction of a prismatic pair's line, from the pose of either of its links."""
        through, along = slide_line(self.mechanism, link, slide(pair))
        return self.poses[link].place(through), self.poses[link].axis * along

    def along(self, pair: Slide | Contact) -> Vectors:
        """The direction of a guide, or of a common tangent."""
        return self.poses[pair.slider].axis if isinstance(pair, Slide) else 1j * self.normal(pair, pair.links[1])

    def normal(self, contact: Contact, link: str) -> Vectors:
        """The common normal, the way that it enters this link."""
        own, mate = contact.profile(link), contact.profile(contact.other(link))
        for face, sign in ((mate, 1j), (own, -1j)):
            if not face.centre:
                return self.poses[face.link].axis * cmath.rect(1, face.angle) * sign
        return np.asarray(unit((self._centre(own) - self._centre(mate)) / (own.radius + mate.radius)))

    def touch(self, contact: Contact) -> Vectors:
        circle = next(profile for profile in contact.profiles if profile.centre)
        return self._centre(circle) - self.normal(contact, circle.link) * circle.radius

    def _centre(self, circle: Profile) -> Vectors:
        return self.poses[circle.link].place(self.mechanism.links[circle.link].points[str(circle.centre)])

    def one(self, index: int) -> Positions:
        here = slice(index, index + 1)
        return Positions(
            self.mechanism, {k: Pose(pose.origin[here], pose.axis[here]) for k, pose in self.poses.items()}
        )

    @cached_property
    def points(self) -> dict[str, Vectors]:
        """Of the links. A `Found` name or a point of contact may be looked up too, but is not listed."""
        places = _Places(Positions(self.mechanism, self.poses))
        for link, pose in self.poses.items():
            for name, local in self.mechanism.links[link].points.items():
                if name not in places:
                    places[name] = pose.place(local)
        return places


def slide_line(mechanism: Mechanism, link: str, pair: Slide) -> tuple[complex, complex]:
    """The pair's line in the coordinates of one of its links. The pair holds the two lines together."""
    guide = mechanism.links[pair.slider].slides
    assert guide
    return (0j, 1 + 0j) if link == pair.slider else (guide.through, cmath.rect(1, guide.angle))


def place_driver(mechanism: Mechanism, structure: Structure, coordinates: Reals) -> Positions:
    zero = np.zeros(len(coordinates), complex)
    at = Positions(mechanism, {FRAME: Pose(zero, zero + 1)}, coordinates if structure.cylinder else None)
    second = mechanism.second.coordinate if mechanism.second else 0.0
    each = coordinates, second + mechanism.second_ratio * (coordinates - mechanism.driver.coordinate)
    for (link, pair), own in zip(structure.primaries, each, strict=False):
        if isinstance(pair, Hinge):
            at.poses[link] = _hung(at.hinge(link, pair), at.local(link, pair), np.exp(1j * own))
        else:
            through, along = at.line(FRAME, pair)
            at.poses[link] = Pose(through + along * own, along)
    return at


def place_dyad(at: Positions, dyad: Dyad, sign: Reals | float) -> Reals:
    """Adds the dyad's poses in the assembly that `sign` picks, and returns its margin.

    The margin is about the squared sine of the transmission angle: zero at a dead point, and negative where the
    links cannot meet (their poses then mean nothing). A dyad with two slides has one assembly, and its `sign`
    says on which side of the dead point the margin counts as positive.
    """
    with np.errstate(all="ignore"):
        margin = _DYADS[dyad.kind](at, dyad, sign)
    return margin if np.isfinite(margin).all() else np.nan_to_num(margin, nan=-1.0)


def _rrr(at: Positions, dyad: Dyad, sign: Reals | float) -> Reals:
    """B is where the circles about A and C cross."""
    a, c = (at.hinge(link, pair) for link, pair in zip(dyad.links, dyad.outer, strict=True))
    ab, cb = abs(_arm(at, dyad, 0)), abs(_arm(at, dyad, 1))
    ac = c - a
    ac2 = abs(ac) ** 2
    heron = ((ab + cb) ** 2 - ac2) * (ac2 - (ab - cb) ** 2)
    b = a + ac * (ab**2 - cb**2 + ac2 + 1j * sign * _root(heron)) * (0.5 / ac2)
    _join(at, dyad, 0, a, b)
    _join(at, dyad, 1, c, b)
    return np.asarray(heron / (2 * ab * cb) ** 2)


def _rrp(at: Positions, dyad: Dyad, sign: Reals | float) -> Reals:
    """B is where the circle about A crosses the line on which the slider carries B."""
    a, ab = at.hinge(dyad.links[0], dyad.outer[0]), abs(_arm(at, dyad, 0))
    slider, local = dyad.links[1], at.local(dyad.links[1], dyad.inner)
    through, along, axis = _track(at, slider, dyad.outer[1], local)
    reach = ab**2 - cross(along, a - through) ** 2
    b = through + along * (dot(along, a - through) + sign * _root(reach))
    _join(at, dyad, 0, a, b)
    at.poses[slider] = _hung(b, local, axis)
    return np.asarray(reach / ab**2)


def _rpr(at: Positions, dyad: Dyad, sign: Reals | float) -> Reals:
    """The slot's line passes the hinges A and C at fixed offsets: a tangent from A to a circle about C."""
    hinges, locals_, lines = [], [], []
    for link, pair in zip(dyad.links, dyad.outer, strict=True):
        hinges.append(at.hinge(link, pair))
        locals_.append(at.local(link, pair))
        lines.append(slide_line(at.mechanism, link, slide(dyad.inner)))
    offsets = [cross(along, local - through) for local, (through, along) in zip(locals_, lines, strict=True)]
    ca, offset = hinges[0] - hinges[1], offsets[0] - offsets[1]
    reach = abs(ca) ** 2 - offset**2
    direction = unit(ca / (sign * _root(reach) + 1j * offset))
    for link, hinge, local, (_, along) in zip(dyad.links, hinges, locals_, lines, strict=True):
        at.poses[link] = _hung(hinge, local, direction / along)
    return np.asarray(reach / at.mechanism.size**2)


def _prp(at: Positions, dyad: Dyad, sign: Reals | float) -> Reals:
    """B is where the two lines on which the sliders carry it cross."""
    locals_ = [at.local(link, dyad.inner) for link in dyad.links]
    one, other = (_track(at, *each) for each in zip(dyad.links, dyad.outer, locals_, strict=True))
    b = meet(one[0], one[1], other[0], other[1])
    for link, local, (_, _, axis) in zip(dyad.links, locals_, (one, other), strict=True):
        at.poses[link] = _hung(b, local, axis)
    return _signed_square(sign * cross(one[1], other[1]))


def _rpp(at: Positions, dyad: Dyad, sign: Reals | float) -> Reals:
    """The guide fixes the angle of both links; the yoke slides along it until its slot meets the block at A."""
    block, yoke = dyad.links
    in_yoke, slot = slide_line(at.mechanism, yoke, slide(dyad.inner))
    through, along, axis = _track(at, yoke, dyad.outer[1], in_yoke)
    block_axis = axis * slot / slide_line(at.mechanism, block, slide(dyad.inner))[1]
    at.poses[block] = _hung(at.hinge(block, dyad.outer[0]), at.local(block, dyad.outer[0]), block_axis)
    at.poses[yoke] = _hung(meet(through, along, *at.line(block, dyad.inner)), in_yoke, axis)
    return _signed_square(sign * cross(along, axis * slot))


_DYADS: dict[str, Callable[[Positions, Dyad, Reals | float], Reals]] = {
    "RRR": _rrr,
    "RRP": _rrp,
    "RPR": _rpr,
    "PRP": _prp,
    "RPP": _rpp,
}


def _arm(at: Positions, dyad: Dyad, index: int) -> complex:
    """From a link's outer hinge to the inner one, in its own coordinates."""
    link = dyad.links[index]
    arm = at.local(link, dyad.inner) - at.local(link, dyad.outer[index])
    if abs(arm) < 1e-9 * at.mechanism.size:
        points = [pin(dyad.outer[index]), pin(dyad.inner)]
        raise at.mechanism.source.error(("links", link, "points"), "mechanics.no_length", link=link, points=points)
    return arm


def _join(at: Positions, dyad: Dyad, index: int, outer: Vectors, inner: Vectors) -> None:
    link = dyad.links[index]
    at.poses[link] = _hung(
        outer, at.local(link, dyad.outer[index]), unit((inner - outer) * _arm(at, dyad, index).conjugate())
    )


def _track(at: Positions, link: str, pair: Pair, local: complex) -> tuple[Vectors, Vectors, Vectors]:
    """The line on which a sliding link carries one of its points, as a point and a direction; and the link's axis."""
    through, along = at.line(pair.other(link), pair)
    own_through, own_along = slide_line(at.mechanism, link, slide(pair))
    axis = along / own_along
    return through + axis * (local - own_through), along, axis


def _hung(place: Vectors, local: complex, axis: Vectors) -> Pose:
    return Pose(place - axis * local if local else place, axis)


def _root(square: Reals) -> Reals:
    return np.asarray(np.sqrt(np.maximum(square, 0)))


def _signed_square(sine: Reals) -> Reals:
    return np.asarray(sine * abs(sine))
