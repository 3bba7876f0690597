"""Places a link that is turned by its wheel.

Its angle depends on how many turns its mate has made, which no pose tells. So its state holds three angles that count
whole turns: the mate's, that of the line of centres, and its own. Willis's formula ties them together.
"""

from __future__ import annotations

import numpy as np

from .._geometry.vectors import Reals
from .assembly import Pose, Positions
from .closure import Track
from .model import FRAME, Mechanism
from .structure import Structure, Wheel


def sketched_wheel(at: Positions, wheel: Wheel) -> Reals:
    return np.array([[*_leading_angles(at, wheel)[0], wheel.mesh.profile(wheel.links[0]).angle]])


def place_wheel(at: Positions, wheel: Wheel, state: Reals) -> None:
    """From a state that is within half a turn of the true one."""
    (link,), near = wheel.links, state[..., 0, :]
    further = np.angle(np.exp(1j * (_leading_angles(at, wheel) - near[..., :2])))
    axis = np.exp(1j * (near[..., 2] + _willis(wheel, further)))
    at.poses[link] = Pose(at.hinge(link, wheel.outer) - axis * at.local(link, wheel.outer), axis)


def wheel_track(at: Positions, wheel: Wheel, sketched: Reals, distances: Reals) -> Track:
    """`at` has the links before it, at these distances from the sketch."""
    leading = np.unwrap(_leading_angles(at, wheel), axis=0)
    turned = leading - leading[0]
    return Track(distances, sketched + np.column_stack([turned, _willis(wheel, turned)])[:, None], False)


def wheel_repeats(mechanism: Mechanism, wheel: Wheel, turned: float) -> bool:
    """A bare wheel is alike at any angle; one that carries anything off its centre has to make whole turns."""
    return _is_bare(mechanism, wheel.name) or bool(abs(np.sin(turned / 2)) < 1e-5)


def reduction(mechanism: Mechanism, structure: Structure) -> float:
    """Turns of the driver in one of the crank, if bare wheels on fixed shafts lead from the one to the other."""
    turns = {structure.driver: 1.0} if _is_bare(mechanism, structure.driver) and not mechanism.second else {}
    for wheel in (group for group in structure.groups if isinstance(group, Wheel) and group.outer.holder == FRAME):
        if (mate := wheel.mesh.other(wheel.name)) in turns:
            turns[wheel.name] = turns[mate] * wheel.mesh.profile(wheel.name).teeth / wheel.mesh.profile(mate).teeth
            if not _is_bare(mechanism, wheel.name):
                return turns[wheel.name]
    return 1.0


def _is_bare(mechanism: Mechanism, name: str) -> bool:
    profiles = (c.profile(name) for c in mechanism.contacts if name in c.links)
    return (
        len(set(mechanism.links[name].points.values())) == 1
        and all(profile.centre for profile in profiles)
        and not any(link.slides and link.slides.on == name for link in mechanism.links.values())
        and not any(load.axes == name for load in mechanism.loads)
    )


def _leading_angles(at: Positions, wheel: Wheel) -> Reals:
    (link,) = wheel.links
    mate = wheel.mesh.profile(wheel.mesh.other(link))
    pose, centre = at.poses[mate.link], at.mechanism.links[mate.link].points[str(mate.centre)]
    return np.angle(np.column_stack([pose.axis, at.hinge(link, wheel.outer) - pose.place(centre)]))


def _willis(wheel: Wheel, turned: Reals) -> Reals:
    """(φ₂ − φ_H) / (φ₁ − φ_H) = −r₁ / r₂, where the radius of an internal wheel is negative."""
    (link,), mesh = wheel.links, wheel.mesh
    ratio = -mesh.profile(mesh.other(link)).radius / mesh.profile(link).radius
    return np.asarray(turned[..., 1] + ratio * (turned[..., 0] - turned[..., 1]))
