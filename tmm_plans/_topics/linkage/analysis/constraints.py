"""Warns of reactions that statics cannot find, and of contacts that would open."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from tmm_plans._geometry.vectors import dot
from tmm_plans._mechanism.model import Mesh
from tmm_plans._mechanism.structure import Passive
from tmm_plans._words.problems import Problem

from ..construction.force_steps import Action
from .study import Study

_NAMED = 24  # positions in a warning


def constraint_warnings(study: Study) -> Iterator[Problem]:
    mechanism = study.mechanism
    if not mechanism.is_loaded:
        return
    for group in study.linkage.structure.groups:
        if isinstance(group, Passive):
            yield mechanism.source.problem(("links", group.name), "pairs.indeterminate", link=group.name)
    for contact in (contact for contact in mechanism.contacts if not isinstance(contact, Mesh)):
        link, values = contact.links[1], study.forces.value
        on = Action("reaction", link, contact.point, pair=contact)
        push = dot(study.positions.normal(contact, link), values[on] if on in values else -values[on.opposite])
        pulls = [index for index in np.flatnonzero(push < -1e-9 * abs(push).max()) if index not in study.unbounded]
        if pulls:
            names = [study.timing.names[index] for index in pulls[:_NAMED]]
            if len(pulls) > _NAMED:
                names.append("…")
            path = ("links", contact.profile(link).roller or link, "profiles")
            yield mechanism.source.problem(
                path, "pairs.opens", point=contact.point, names=names, force=float(-push[pulls].min())
            )
