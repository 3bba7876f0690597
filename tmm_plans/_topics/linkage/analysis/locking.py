"""Refuses a redundant link that does not really fit, and so locks the mechanism."""

from __future__ import annotations

import numpy as np

from tmm_plans._mechanism.branch import Branch
from tmm_plans._mechanism.mobility import count_of
from tmm_plans._mechanism.passive import place_passive
from tmm_plans._mechanism.sketch import length_words
from tmm_plans._mechanism.structure import Passive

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
