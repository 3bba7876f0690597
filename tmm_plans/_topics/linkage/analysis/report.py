"""A study as the plain data of `solve --json`."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from tmm_plans._geometry.vectors import Reals, Vectors, as_xy
from tmm_plans._mechanism.mobility import count_of
from tmm_plans._mechanism.model import FRAME, Contact
from tmm_plans._mechanism.structure import Pair, Passive, Slide

from ..construction.force_steps import Action
from ..construction.plan_steps import Spot
from .centres import centres_data
from .reduced import link_inertias, load_moments, weight_moments
from .study import Study


def study_data(study: Study) -> dict[str, Any]:
    groups = [group for group in study.linkage.structure.groups if not isinstance(group, Passive)]
    count = count_of(study.mechanism)
    structure = {
        "mobility": study.linkage.structure.mobility,
        "class": study.linkage.structure.rank,
        "groups": [{"links": list(group.numbers), "kind": group.kind, "class": group.rank} for group in groups],
        "links": count.links,
        "lower_pairs": count.lower,
        "higher_pairs": count.higher,
        "chebyshev": count.chebyshev,
        "local_freedoms": list(count.rollers),
        "redundant_constraints": count.redundant,
        "redundant_links": [group.name for group in study.linkage.structure.groups if isinstance(group, Passive)],
        "replacing_links": {name: k.replaces.point for name, k in study.mechanism.links.items() if k.replaces},
        "somov_malyshev": count.spatial,
    }
    return {"structure": structure, "positions": _positions(study)}


def degrees(radians: Reals) -> Reals:
    """From 0 up to 360. The rounding keeps 90 from being 89.99999999999999, and 0 from being 360."""
    turned = np.degrees(radians)
    turned = np.round(turned - 360 * np.floor(turned / 360), 10)
    return np.where(turned < 360, turned, 0.0) + 0.0


def link_angle(study: Study, link: str) -> Reals:
    return degrees(np.angle(study.positions.poses[link].axis))


def _positions(study: Study) -> list[dict[str, Any]]:
    velocities, accelerations, coordinates = study.velocities, study.accelerations, study.timing.coordinates
    points = {
        name: {"r": as_xy(r), "v": as_xy(velocities.image[Spot(name)]), "a": as_xy(accelerations.image[Spot(name)])}
        for name, r in study.positions.points.items()
    }
    links = {
        name: {"angle": link_angle(study, name), "omega": velocities.rate[name], "epsilon": accelerations.rate[name]}
        for name in study.mechanism.links
        if name != FRAME
    }
    virtual, zero = velocities if study.mechanism.driver.speed else study.virtual_velocities, np.zeros(len(coordinates))
    columns = {
        **({"position": coordinates} if study.mechanism.slides_in else {"angle": degrees(coordinates)}),
        "points": points,
        "links": links,
        "reactions": [reaction for pair in study.linkage.structure.pairs for reaction in pair_reactions(study, pair)],
        "balancing": study.balancing,
        "lever": study.lever.balancing,
        "reduced_moment": sum([*load_moments(virtual, study.loads).values(), *weight_moments(virtual).values()], zero),
        "reduced_inertia": sum(link_inertias(virtual).values(), zero),
    }
    if contacts := study.mechanism.contacts:
        columns["contacts"] = {
            each.point: {
                "r": as_xy(study.positions.touch(each)),
                "normal": as_xy(study.positions.normal(each, each.links[1])),
            }
            for each in contacts
        }
    if second := study.second_drive:
        columns["second_balancing"] = study.forces.value[second].real
    rows = [{"name": name, **_row(columns, index)} for index, name in enumerate(study.timing.names)]
    for row, centres in zip(rows, centres_data(study), strict=True):
        row["centres"] = centres
    for index in study.unbounded:
        rows[index]["reactions"] = []
    return rows


def pair_reactions(study: Study, pair: Pair | Contact) -> list[dict[str, Any]]:
    """A pair's reaction on each of its two links, with a row for each position."""
    forces = study.forces
    action = next(a for a in forces.value if a.pair == pair and a.part == "whole" and not a.couple)
    sizes: dict[str, Reals] = {"force": as_xy(forces.value[action])}
    if isinstance(pair, Slide):
        origin: Vectors = study.positions.poses[pair.slider].origin
        couple: Action = replace(action, couple=True)
        sizes["moment"] = forces.moment([action], origin) + (
            forces.value[couple] if couple in forces.value else -forces.value[couple.opposite]
        )
    at = None if isinstance(pair, Slide) else pair.point
    return [
        {"on": on, "by": by, "at": at, **{key: sign * size for key, size in sizes.items()}}
        for on, by, sign in ((action.on, action.by, 1), (action.by, action.on, -1))
    ]


def _row(columns: Any, index: int) -> Any:
    if isinstance(columns, dict):
        return {key: _row(column, index) for key, column in columns.items()}
    if isinstance(columns, list):
        return [_row(column, index) for column in columns]
    return (columns[index] + 0.0).tolist() if isinstance(columns, np.ndarray) else columns
