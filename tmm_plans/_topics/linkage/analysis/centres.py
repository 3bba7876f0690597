"""Instant centres of every two links, read off the velocity plan.

A link's point at r moves at v + iωr, so two links have one velocity at r = iΔv / Δω.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, as_xy, unit
from tmm_plans._mechanism.model import FRAME, Mechanism
from tmm_plans._mechanism.structure import Slide, by_number
from tmm_plans._record import record

from ..construction.plan_steps import Plan, Spot
from .linkage import Linkage
from .study import Study

Two = tuple[str, str]  # links, the lower number first

_STILL = 1e-7  # of the fastest link: a relative motion that is only rounding. Extremes are found about this well.
_STRAIGHT = 1e-9  # and a relative turning that is


@record
class Centre:
    """In each position: the place, or where it is not `finite` the direction in which it lies (0 if there is none)."""

    at: Vectors
    finite: Reals
    resting: Reals  # the links do not move on each other just then, so any point would do; `at` is the limit


def two(one: str, other: str) -> Two:
    first, second = by_number((one, other))
    return first, second


def in_motion(study: Study) -> Plan:
    """The acceleration plan; for a driver at rest, the one at a unit speed, since paths do not depend on the speed.

    Two drivers keep the ratio of their speeds along the paths, so they are taken to turn uniformly.
    """
    driver, second = study.mechanism.driver, study.mechanism.second
    if driver.speed and not (second and (driver.acceleration or second.acceleration)):
        return study.accelerations
    speed = driver.speed if second and second.speed else driver.speed or driver.sense
    moving = replace(
        study.mechanism,
        driver=replace(driver, speed=speed, acceleration=0.0),
        second=second and replace(second, acceleration=0.0),
    )
    return Linkage(moving).accelerations(study.timing.coordinates)


def instant_centres(study: Study) -> dict[Two, Centre]:
    accelerations = in_motion(study)
    paces = {link: _pace(accelerations, link) for link in study.mechanism.links if link != FRAME}
    every = combinations(study.mechanism.links, 2)
    return {links: centre_of(study, accelerations, links, paces[links[1]]) for links in every}


def centres_data(study: Study) -> list[dict[str, list[float] | None]]:
    """For `solve --json`, position by position. It has no place for a centre that is at infinity or indeterminate."""
    columns = {
        " ".join(links): (as_xy(centre.at).tolist(), centre.finite & ~centre.resting)
        for links, centre in instant_centres(study).items()
    }
    return [
        {key: places[index] if finite[index] else None for key, (places, finite) in columns.items()}
        for index in range(len(study.timing.names))
    ]


def common_point(mechanism: Mechanism, links: Two) -> str | None:
    one, other = (mechanism.links[link].points for link in links)
    return next((name for name in one if name in other), None)


def slide_between(study: Study, links: Two) -> Slide | None:
    """That of a replacing block counts too."""
    slides = (Slide(name, link.slides.on) for name, link in study.mechanism.links.items() if link.slides)
    return next((pair for pair in slides if {pair.slider, pair.guide} == set(links)), None)


def _base(plan: Plan, link: str) -> Vectors:
    """Velocities are taken at a point of the mechanism, so that it does not matter how far off the origin is."""
    return plan.positions.points[next(iter(plan.positions.mechanism.links[link].points))]


def _pace(accelerations: Plan, link: str) -> Reals:
    """How fast the fastest link moves, as it is seen at this one's base."""
    assert accelerations.velocities
    mechanism, base = accelerations.positions.mechanism, _base(accelerations, link)
    fields = (_field(accelerations.velocities, each, base) for each in mechanism.links)
    return np.asarray(np.max([abs(shift) / mechanism.size + abs(turn) for shift, turn in fields], axis=0))


def centre_of(study: Study, accelerations: Plan, links: Two, pace: Reals | None = None) -> Centre:
    """Two links that are at relative rest for an instant get the limit of their centre, by l'Hôpital's rule."""
    velocities, positions = accelerations.velocities, accelerations.positions
    assert velocities
    size, base = study.mechanism.size, _base(velocities, links[1])
    pace = _pace(accelerations, links[1]) if pace is None else pace
    one, other = (_field(velocities, link, base) for link in links)
    shift, turn = other[0] - one[0], other[1] - one[1]
    still = resting = abs(shift) / size + abs(turn) <= _STILL * pace
    always = np.ones_like(resting)
    if point := common_point(study.mechanism, links):
        return Centre(positions.points[point] * always, always, resting)
    if pair := slide_between(study, links):
        return Centre(1j * positions.along(pair) * always, ~always, resting)
    if resting.any():
        one, other = (_field(accelerations, link, base) for link in links)
        shift, turn = np.where(still, other[0] - one[0], shift), np.where(still, other[1] - one[1], turn)
        pace = np.where(still, pace**2, pace)
        still = resting & (abs(shift) / size + abs(turn) <= _STILL * pace)
    finite = ~still & (abs(turn) > _STRAIGHT * pace)
    at = np.where(finite, base + 1j * shift / np.where(finite, turn, 1), unit(1j * shift) * ~still)
    return Centre(at, finite, resting)


def _field(plan: Plan, link: str, at: Vectors) -> tuple[Vectors, Reals]:
    """The velocity of the link's point at a fixed place, and its ω; from accelerations, the rates of those two."""
    if link == FRAME:
        return 0 * at, 0 * at.real
    point = next(iter(plan.positions.mechanism.links[link].points))
    value = plan.image[Spot(point)] + 1j * plan.rate[link] * (at - plan.positions.points[point])
    if plan.velocities:
        value = value - 1j * plan.velocities.rate[link] * plan.velocities.image[Spot(point)]
    return value, plan.rate[link]
