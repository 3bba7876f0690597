"""Warns of a task whose analysed position is too easy to set: one where a plan shrinks to a straight line."""

from __future__ import annotations

import numpy as np

from tmm_plans._geometry.vectors import cross
from tmm_plans._words.problems import Problem

from ..construction.plan_steps import Plan, Spot
from .study import Study

_THIN = 0.01  # of a plan's length: on paper, about what a ruler can tell from nothing
_SUGGESTED = 12  # positions


def straight_plans(study: Study) -> list[Problem]:
    """A plan that is straight in every position is the mechanism's own, and no other choice would mend it."""
    names = study.timing.names
    plans = {"velocity": _straight(study.velocities), "acceleration": _straight(study.accelerations)}
    plans = {kind: straight for kind, straight in plans.items() if not all(straight)}
    better = [name for index, name in enumerate(names) if not any(straight[index] for straight in plans.values())]
    warnings = []
    for index in study.analysed if better else ():
        if kinds := [kind for kind, straight in plans.items() if straight[index]]:
            key = "mechanics.straight_both" if len(kinds) > 1 else f"mechanics.straight_{kinds[0]}"
            values = {"name": names[index], "others": better[:_SUGGESTED]}
            warnings.append(study.task.source.problem(("cycle", "analyse"), key, **values))
    return warnings


def _straight(plan: Plan) -> list[bool]:
    """For each position, whether the images of all points lie on one line through the pole."""
    images = np.array([image for node, image in plan.image.items() if isinstance(node, Spot) and not node.trial])
    straight = []
    for points in images.T:
        farthest = points[abs(points).argmax()]
        straight.append(bool(abs(cross(farthest, points)).max() <= _THIN * abs(farthest) ** 2))
    return straight
