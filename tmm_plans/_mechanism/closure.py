"""Places a group that compass and ruler cannot, by closing its pairs with Newton's method.

A state is an array with a row for each position and, for each of the group's links, x, y and its angle. x and y are in
units of the mechanism's size, so that all three count alike.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from .._geometry.vectors import Reals, Vectors, cross, dot
from .._record import record
from .assembly import Pose, Positions, slide_line
from .structure import Cylinder, Group, Hinge

_CLOSED = 1e-12
_STARTS = 300
_STEPS = (1e-10, math.tau / 180)  # the shortest and the longest
_ROUGH_STEPS = (2e-3, math.tau / 30)
_SMOOTH = 0.12  # the most that a state may change in one step, lest it jump to another assembly
_FARTHEST = 20  # a link that has gone so far from the sketch is running off to infinity, as guides come parallel


def set_poses(at: Positions, group: Group, state: Reals) -> None:
    size = at.mechanism.size
    for number, link in enumerate(group.links):
        x, y, angle = state[:, number].T
        at.poses[link] = Pose(size * (x + 1j * y), np.exp(1j * angle))


def settle(at: Positions, group: Group, state: Reals, rounds: int = 12) -> tuple[Reals, Reals]:
    """Adds the group's poses, from a state near theirs. Returns the state, and the determinant of its equations.

    That is zero at a dead point, and is given as zero where the group has not closed.
    """
    state = np.broadcast_to(state, (len(next(iter(at.poses.values())).origin), len(group.links), 3))
    for _ in range(rounds):
        set_poses(at, group, state)
        gaps, slopes = _equations(at, group)
        if abs(gaps).max() < _CLOSED / 100:
            break
        step = np.linalg.solve(slopes + 1e-14 * np.eye(gaps.shape[1]), gaps[..., None]).reshape(state.shape)
        state = state - step / np.maximum(1, abs(step).max(axis=(1, 2)))[:, None, None]
    set_poses(at, group, state)
    return state, np.where(abs(gaps).max(axis=1) < _CLOSED * 100, np.linalg.det(slopes), 0)


def assemblies(at: Positions, group: Group) -> Reals:
    """Every way to put the group together in the first position of `at`, found from many starts."""
    rows = np.zeros(_STARTS, int)
    poses = {link: Pose(pose.origin[rows], pose.axis[rows]) for link, pose in at.poses.items()}
    many = Positions(at.mechanism, poses, None if at.extension is None else at.extension[rows])
    middle = np.mean([places[0] for places in at.points.values()]) / at.mechanism.size
    starts = np.random.default_rng(0).uniform(-1, 1, (_STARTS, len(group.links), 3)) * [1.5, 1.5, math.pi]
    states, determinants = settle(many, group, starts + np.array([middle.real, middle.imag, 0]), 40)
    found: list[Reals] = []
    for state in states[abs(determinants) > 1e-7]:
        if not any(same_state(state, other) for other in found):
            found.append(state)
    return np.array(found)


def same_state(one: Reals, other: Reals) -> bool:
    apart = one - other
    return bool(max(abs(apart[..., :2]).max(), abs(np.sin(apart[..., 2] / 2)).max()) < 1e-5)


@record
class Track:
    """A group's states on its way from the sketch, at distances of the driver that are close enough to settle from."""

    distances: Reals
    states: Reals
    jammed: bool  # at the last of them

    def near(self, distances: Reals) -> Reals:
        columns = self.states.reshape(len(self.distances), -1).T
        near = np.stack([np.interp(distances, self.distances, column) for column in columns], axis=1)
        return near.reshape(len(distances), -1, 3)


def follow(
    carriers: Callable[[Reals], Positions], group: Group, state: Reals, end: float, pace: float, rough: bool = False
) -> Track:
    """Continuation: each state is settled from the line through the last two, and a step that fails is halved.

    `carriers` places the links before the group, for distances from the sketch.
    """
    shortest, longest = _ROUGH_STEPS if rough else _STEPS
    distances, states, step = [0.0], [state], pace * longest / 8
    side = np.sign(settle(carriers(np.zeros(1)), group, state)[1][0])
    while distances[-1] < end and step > shortest * pace and abs(states[-1] - state)[:, :2].max() < _FARTHEST:
        ahead = min(distances[-1] + step, end)
        trend = (states[-1] - states[-2]) / (distances[-1] - distances[-2]) if len(states) > 1 else 0
        found, determinant = settle(carriers(np.array([ahead])), group, states[-1] + trend * (ahead - distances[-1]), 7)
        if side * determinant[0] > 0 and abs(found[0] - states[-1]).max() < _SMOOTH:
            distances.append(ahead)
            states.append(found[0])
            step = min(1.5 * step, pace * longest)
        else:
            step /= 2
    return Track(np.array(distances), np.array(states), distances[-1] < end)


def _equations(at: Positions, group: Group) -> tuple[Reals, Reals]:
    """Two gaps for each pair, and their slopes by the state. A pair's two gaps are held as one complex number."""
    size, poses, count = at.mechanism.size, at.poses, len(at.poses[group.links[0]].origin)
    gaps = np.zeros((count, len(group.pairs)), complex)
    slopes = np.zeros((count, len(group.pairs), len(group.links), 3), complex)
    by_link: dict[str, tuple[Vectors | complex, ...]]
    for row, pair in enumerate(group.pairs):
        if isinstance(pair, Hinge):
            arms = {link: poses[link].axis * at.local(link, pair) / size for link in (pair.link, pair.holder)}
            gaps[:, row] = (
                (poses[pair.link].origin - poses[pair.holder].origin) / size + arms[pair.link] - arms[pair.holder]
            )
            by_link = {
                link: (sign, sign * 1j, sign * 1j * arms[link]) for link, sign in zip(arms, (1, -1), strict=True)
            }
        else:  # how far the slider stands off the line, and how far it is turned from it
            slider, guide = poses[pair.slider], poses[pair.guide]
            through, along = slide_line(at.mechanism, pair.guide, pair)
            way, apart = guide.axis * along, (slider.origin - guide.origin) / size
            gaps[:, row] = cross(way, apart) - cross(along, through) / size + 1j * np.angle(slider.axis / way)
            by_link = {pair.slider: (-way.imag, way.real, 1j), pair.guide: (way.imag, -way.real, -dot(way, apart) - 1j)}
        for link in by_link.keys() & group.links:
            for column, slope in enumerate(by_link[link]):
                slopes[:, row, group.links.index(link), column] = slope
    flat = slopes.reshape(count, len(group.pairs), -1)
    both = [
        (gaps.real, flat.real),
        (gaps.imag, flat.imag),
        *([_extension(at, group)] if isinstance(group, Cylinder) else []),
    ]
    return np.concatenate([gap for gap, _ in both], axis=1), np.concatenate([slope for _, slope in both], axis=1)


def _extension(at: Positions, cylinder: Cylinder) -> tuple[Reals, Reals]:
    """How much further the piston stands along its guide than the driver's coordinate says."""
    assert at.extension is not None
    size, (barrel, piston, _) = at.mechanism.size, cylinder.links
    through, way = at.line(barrel, cylinder.driver_pair)
    gap = (dot(way, at.poses[piston].origin - through) - at.extension) / size
    turning = cross(way, at.poses[piston].origin - at.poses[barrel].origin) / size
    slopes = [-way.real, -way.imag, turning, way.real, way.imag, *[0 * turning] * 4]
    return gap[:, None], np.stack(slopes, axis=1)[:, None]
