"""Places the driver and then the groups, each in a given assembly."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .._geometry.vectors import Reals
from .assembly import Positions, place_driver, place_dyad
from .closure import settle
from .model import Mechanism
from .structure import Dyad, Structure

Assembly = Reals | float  # of a dyad, its sign; of a larger group, a state near its own


def assemble(mechanism: Mechanism, structure: Structure, coordinates: Reals, chosen: Iterable[Assembly]) -> Positions:
    """Places as many groups as have an assembly chosen."""
    at = place_driver(mechanism, structure, coordinates)
    for group, assembly in zip(structure.groups, chosen, strict=False):
        if isinstance(group, Dyad):
            place_dyad(at, group, assembly)
        else:
            settle(at, group, np.asarray(assembly))
    return at
