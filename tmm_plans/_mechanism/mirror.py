"""Reflects a whole mechanism in the y axis.

The frame keeps the drawing's axes, so its x is negated. A moving link's x axis becomes the mirror image of its x axis,
so its own y is negated: lengths along a link, and travels along a guide, stay as they are. Each reflection here is its
own inverse, so it also leads from the machine as it is drawn back to the file as it is written.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from .model import FRAME, Contact, Cycle, Driver, GearDrive, Guide, Link, Load, Mechanism, Profile, Way

_OPPOSITE: Mapping[Way, Way] = {"left": "right", "right": "left", "cw": "ccw", "ccw": "cw"}


def mirrored(mechanism: Mechanism) -> Mechanism:
    return replace(
        mechanism,
        links={name: _link(link) for name, link in mechanism.links.items()},
        driver=_driver(mechanism.driver),
        second=_driver(mechanism.second) if mechanism.second else None,
        sketch={point: _hint(hint) for point, hint in mechanism.sketch.items()},
        loads=tuple(map(_load, mechanism.loads)),
        cycle=_cycle(mechanism.cycle, mechanism.driver) if mechanism.cycle else None,
        contacts=tuple(map(_contact, mechanism.contacts)),
        mirrored=not mechanism.mirrored,
    )


def as_written(mechanism: Mechanism) -> Mechanism:
    """The mechanism in the numbers and words of its file."""
    return mirrored(mechanism) if mechanism.mirrored else mechanism


def mirrored_way(way: Way) -> Way:
    return _OPPOSITE.get(way, way)


def mirrored_direction(angle: float) -> float:
    """A direction of the drawing, in radians."""
    return math.pi - angle


def mirrored_place(place: complex) -> complex:
    """A point or a vector of the drawing."""
    return complex(0.0 - place.real, place.imag)  # the subtraction leaves no −0


def mirrored_on_link(link: str, place: complex) -> complex:
    """A point or a vector in a link's own coordinates."""
    return mirrored_place(place) if link == FRAME else complex(place.real, 0.0 - place.imag)


def _own_direction(link: str, angle: float) -> float:
    """A direction from a link's own x axis."""
    return mirrored_direction(angle) if link == FRAME else 0.0 - angle


def _link(link: Link) -> Link:
    return replace(
        link,
        points={name: mirrored_on_link(link.name, place) for name, place in link.points.items()},
        slides=_guide(link.slides) if link.slides else None,
        more_guides=tuple(map(_guide, link.more_guides)),
        bare=_link(link.bare) if link.bare else None,
        replaces=_contact(link.replaces) if link.replaces else None,
    )


def _guide(guide: Guide) -> Guide:
    return Guide(guide.on, mirrored_on_link(guide.on, guide.through), _own_direction(guide.on, guide.angle))


def _contact(contact: Contact) -> Contact:
    one, other = map(_profile, contact.profiles)
    return replace(contact, profiles=(one, other))


def _profile(profile: Profile) -> Profile:
    if profile.teeth:
        return replace(profile, angle=mirrored_direction(profile.angle))
    if profile.centre:
        return profile
    # A face has its mate on its left, so its mirror image runs the other way.
    backwards = _own_direction(profile.link, profile.angle + math.pi)
    return replace(profile, through=mirrored_on_link(profile.link, profile.through), angle=backwards)


def _driver(driver: Driver) -> Driver:
    if driver.slides:
        return driver
    drive = driver.balancing
    if isinstance(drive, GearDrive):
        drive = replace(drive, towards=mirrored_direction(drive.towards))
    return replace(
        driver,
        coordinate=mirrored_direction(driver.coordinate),
        speed=0.0 - driver.speed,
        acceleration=0.0 - driver.acceleration,
        balancing=drive,
        sense_at_rest=-driver.sense_at_rest,
    )


def _hint(hint: Way | complex) -> Way | complex:
    return mirrored_way(hint) if isinstance(hint, str) else mirrored_place(hint)


def _load(load: Load) -> Load:
    if load.during:
        load = replace(load, during=mirrored_way(load.during))
    if load.friction:  # it takes its direction from the motion
        return load
    if load.at:
        return replace(load, angle=_own_direction(load.axes, load.angle))
    return replace(load, size=0.0 - load.size)


def _cycle(cycle: Cycle, driver: Driver) -> Cycle:
    if cycle.start:
        cycle = replace(cycle, start=mirrored_way(cycle.start))
    if cycle.sweep and not driver.slides:
        first, last = map(mirrored_direction, cycle.sweep)
        cycle = replace(cycle, sweep=(first, last))
    return cycle
