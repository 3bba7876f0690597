"""Compares positions of `solve --json` with expected ones, kind of quantity by kind."""

import cmath
import math
from collections import defaultdict

import numpy as np


def quantities(position, half_turns):
    """A position as {(kind, name): number}. Links in `half_turns` may point either way."""
    found = defaultdict(complex)
    for name, point in position["points"].items():
        for kind in "rva":
            found[kind, name] = complex(*point[kind])
    for name, link in position["links"].items():
        found["direction", name] = cmath.rect(1, math.radians(link["angle"]) * (2 if name in half_turns else 1))
        found["omega", name], found["epsilon", name] = link["omega"], link["epsilon"]
    for reaction in position["reactions"]:
        # Summed per link and point, as a compound hinge's pin may belong to any of its links.
        name = f"on {reaction['on']} " + (f"at {reaction['at']}" if reaction["at"] else f"by {reaction['by']}")
        found["force", name] += complex(*reaction["force"])
        if not reaction["at"]:
            found["moment", name] += reaction["moment"]
    found["balancing", "plans"], found["balancing", "lever"] = position["balancing"], position["lever"]
    found["balancing", "second"] = position.get("second_balancing", 0)
    return dict(found)


def scales(expected):
    """The largest value of each kind. A kind that is zero throughout borrows a thousandth of a related one."""
    largest = defaultdict(float)
    for position in expected:
        for (kind, _), value in position.items():
            largest[kind] = max(largest[kind], abs(value))
    torque = largest["force"] * largest["r"]
    related = {"epsilon": largest["omega"] ** 2, "moment": torque, "balancing": torque}
    return {kind: max(value, 1e-3 * related.get(kind, 0), 1e-3) for kind, value in largest.items()}


def mismatches(actual, expected, tolerance=1e-6, half_turns=()):
    """One line for every expected quantity that is missing or off by more than `tolerance` of its kind's largest."""
    actual, expected = ([quantities(position, half_turns) for position in side] for side in (actual, expected))
    scale = scales(expected)
    return [
        f"position {index}, {kind} {name}: {got.get((kind, name))} instead of {value}"
        for index, (got, wanted) in enumerate(zip(actual, expected, strict=True))
        for (kind, name), value in wanted.items()
        if not abs(got.get((kind, name), np.nan) - value) <= tolerance * scale[kind]
    ]
