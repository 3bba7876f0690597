"""Places the driver and then the groups, each in a given assembly."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .._geometry.vectors import Reals
from .assembly import Positions, place_driver, place_dyad
from .closure import settle
from .model import Mechanism
from .passive import place_passive
from .structure import Dyad, Group, Passive, Structure, Wheel
from .wheels import place_wheel

Assembly = Reals | float  # of a dyad, its sign; of a larger group, a state near its own


def assemble(mechanism: Mechanism, structure: Structure, coordinates: Reals, chosen: Iterable[Assembly]) -> Positions:
    """Places as many groups as have an assembly chosen."""
    at = place_driver(mechanism, structure, coordinates)
    for group, assembly in zip(structure.groups, chosen, strict=False):
        place_group(at, group, assembly)
    return at


def place_group(at: Positions, group: Group, assembly: Assembly) -> Reals:
    """Returns its margin, which is zero at a dead point. A single link has none."""
    if isinstance(group, Dyad):
        return place_dyad(at, group, assembly)
    if isinstance(group, Wheel):
        place_wheel(at, group, np.asarray(assembly))
    elif isinstance(group, Passive):
        place_passive(at, group)
    else:
        return abs(settle(at, group, np.asarray(assembly))[1])
    return np.ones(1)
