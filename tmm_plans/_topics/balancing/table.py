"""The [balancing] table: the masses of a rotor, or the counterweights of the linkage."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from tmm_plans._mechanism.mirror import mirrored_direction
from tmm_plans._mechanism.model import FRAME
from tmm_plans._record import record
from tmm_plans._task.entries import TaskEntry, TaskTable
from tmm_plans._task.model import TaskFile
from tmm_plans._task.spelling import excerpt, plain
from tmm_plans._task.topics import table_of
from tmm_plans._task.units import MASS

_MOST_MASSES = 12
_FARTHEST = 20.0  # of the mechanism's size: a larger radius is in the wrong unit


@record
class RotorMass:
    mass: float
    radius: float
    angle: float
    at: float  # along the shaft


@record
class GivenRotor:
    masses: tuple[RotorMass, ...]
    planes: tuple[float, ...]  # along the shaft; none for a static balance
    radii: tuple[float, ...]  # of each counterweight


@record
class GivenWeights:
    radii: Mapping[str, float]  # by link
    share: float | None  # of a slider's mass, that the crank's counterweight also takes


def read_balancing(task: TaskFile) -> GivenRotor | GivenWeights:
    table = table_of(task, "balancing", "masses", "planes", "radius", "counterweights", "share")
    key = table.at_most_one("masses", "counterweights")
    if not key:
        raise task.source.error(("balancing",), "balancing.empty")
    for other in ("share",) if key == "masses" else ("planes", "radius"):
        if table.get(other):
            raise task.source.error(("balancing", other), "balancing.misplaced", key=other, beside=key)
    return _rotor(task, table) if key == "masses" else _weights(task, table)


def _rotor(task: TaskFile, table: TaskTable) -> GivenRotor:
    stated, radius = table.get("planes"), table.required("radius", "radius = 50")
    if stated and not (stated.is_list and len(stated.items()) == 2):
        raise task.source.error(stated.path, "balancing.planes")
    planes = tuple(each.length() for each in stated.items()) if stated else ()
    if stated and abs(planes[0] - planes[1]) < 1e-9:
        raise task.source.error(stated.path, "balancing.planes")
    radii, count = tuple(each.size() for each in radius.one_or_more()), len(planes) or 1
    if len(radii) not in (1, count):
        raise task.source.error(radius.path, "balancing.radii", given=len(radii), planes=count)
    masses = table["masses"].one_or_more()
    if not 1 <= len(masses) <= _MOST_MASSES:
        raise task.source.error(("balancing", "masses"), "balancing.count", count=len(masses), most=_MOST_MASSES)
    found = [_mass(each, bool(planes)) for each in masses]
    if task.mirrored:  # as seen along its shaft
        found = [replace(each, angle=mirrored_direction(each.angle) % math.tau) for each in found]
    return GivenRotor(tuple(found), planes, radii * (count // len(radii)))


def _mass(entry: TaskEntry, two_planes: bool) -> RotorMass:
    table = entry.table("mass", "radius", "angle", "at")
    at = table.required("at", "at = 100") if two_planes else table.get("at")
    return RotorMass(
        table.required("mass", "mass = 2").positive(MASS),
        table.required("radius", "radius = 40").size(),
        table.required("angle", "angle = 90").angle(),
        at.length() if at else 0.0,
    )


def _weights(task: TaskFile, table: TaskTable) -> GivenWeights:
    mechanism, share = task.mechanism, table.get("share")
    if not mechanism or mechanism.slides_in or mechanism.second or (mechanism.cycle and mechanism.cycle.sweep):
        raise task.source.error(("balancing",), "balancing.needs_crank")
    if not mechanism.driver.speed:
        raise task.source.error(("driver",), "balancing.at_rest")
    if not any(link.mass for link in mechanism.links.values()):
        raise task.source.error(("balancing",), "balancing.no_masses")
    radii, moving = {}, [link for link in mechanism.links if link != FRAME]
    for link, entry in table["counterweights"].named(plain).items():
        if link not in moving:
            raise task.source.error(entry.path, "balancing.no_link", link=excerpt(link), known=moving)
        radii[link] = entry.size()
        if radii[link] > _FARTHEST * mechanism.size:
            raise task.source.error(entry.path, "balancing.too_far", link=link, radius=radii[link])
    if mechanism.driver.link not in radii:
        raise task.source.error(("balancing", "counterweights"), "balancing.bare_crank", link=mechanism.driver.link)
    if share and not 0 <= share.number() <= 1:
        raise share.error("range", value=share.number(), least=0, most=1)
    return GivenWeights(radii, share.number() if share else None)
