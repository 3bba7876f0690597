"""What the pairs allow: whether a redundant link really fits, and whether a contact stays closed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from tmm_plans._geometry.vectors import dot
from tmm_plans._mechanism.branch import Branch
from tmm_plans._mechanism.mobility import count_of
from tmm_plans._mechanism.model import Mesh
from tmm_plans._mechanism.passive import place_passive
from tmm_plans._mechanism.sketch import length_words
from tmm_plans._mechanism.structure import Passive
from tmm_plans._words.problems import Problem

from ..construction.force_steps import Action

if TYPE_CHECKING:
    from .study import Study

_FITS = 1e-6  # of the mechanism's size


def refuse_locking_links(branch: Branch) -> None:
    """A link that fits in the sketch alone would still lock the mechanism, so it is tried all along the motion."""
    mechanism = branch.mechanism
    for group in (group for group in branch.structure.groups if isinstance(group, Passive)):
        back, on = (0.98 * (np.pi * branch.pace if end is None else end) for end in branch.reach)
        at = branch.positions(branch.start + np.linspace(-back, (branch.period or 0) + on, 97))
        if (gap := float(place_passive(at, group).max())) > _FITS * mechanism.size:
            count = count_of(mechanism)
            raise mechanism.source.error(
                ("links", group.name),
                "pairs.locks",
                link=group.name,
                sum=count.substituted,
                w=str(count.chebyshev).replace("-", "−"),
                gap=length_words(mechanism, gap),
            )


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
            names = [study.timing.names[index] for index in pulls[:24]] + ["…"] * (len(pulls) > 24)
            path = ("links", contact.profile(link).roller or link, "profiles")
            yield mechanism.source.problem(
                path, "pairs.opens", point=contact.point, names=names, force=float(-push[pulls].min())
            )
