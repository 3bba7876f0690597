"""Finds the smallest set of teeth that meets every condition, by trying all; or tells which condition none meets."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from tmm_plans._record import record

from .conditions import ROUNDING, ToothSet, least_teeth
from .table import Reducer

Teeth = NDArray[np.int64]  # four rows, z₁ to z₄, with a column for each set
_FIRST_SIZE = 128  # in modules; most reducers are smaller, and are found without a look at the rest


@record
class NoSet:
    """`condition` is the first that leaves no set: least_teeth, ratio, neighbourhood or assembly."""

    condition: str
    nearest: float = 0.0  # the ratio that teeth can give
    planets: tuple[int, ...] = ()  # the numbers of planets that would do


def teeth_of(reducer: Reducer, language: str) -> ToothSet | NoSet:
    teeth = reducer.teeth or _smallest_set(reducer)
    return teeth if isinstance(teeth, NoSet) else ToothSet(reducer, teeth, language)


def _smallest_set(reducer: Reducer) -> tuple[int, int, int, int] | NoSet:
    """Of sets of one size, the truest ratio is taken, and then the fewest teeth."""
    assert reducer.ratio
    for most in dict.fromkeys((min(_FIRST_SIZE, reducer.most), reducer.most)):
        near, nearest = _near_ratio(reducer, most)
        good = near[:, _clear(reducer, near, reducer.planets) & _assembles(reducer, near, reducer.planets)]
        size = good[0] + reducer.scheme.first * good[1] + np.maximum(good[1], good[2])
        # No wheel is larger than its set, so larger wheels cannot better a set that is within `most`.
        if len(size) and (size.min() <= most or most == reducer.most):
            error = np.round(abs(_ratios(reducer, good) / reducer.ratio - 1), 12)
            z1, z2, z3, z4 = map(int, good[:, np.lexsort((good.sum(axis=0), error, size))[0]])
            return z1, z2, z3, z4
    if not near.size:
        return NoSet("least_teeth") if math.isinf(nearest) else NoSet("ratio", nearest)
    counts = range(1, reducer.planets + 3)
    others = tuple(k for k in counts if _assembles(reducer, near[:, _clear(reducer, near, k)], k).any())
    return NoSet("assembly" if _clear(reducer, near, reducer.planets).any() else "neighbourhood", planets=others)


def _near_ratio(reducer: Reducer, most: int) -> tuple[Teeth, float]:
    """The coaxial sets whose ratio is within the tolerance, and the nearest ratio of any."""
    assert reducer.ratio
    kept, nearest = [np.zeros((4, 0), np.int64)], math.inf
    for teeth in _coaxial(reducer, most):
        ratios = _ratios(reducer, teeth)
        errors = np.where(ratios == 0, math.inf, abs(ratios - reducer.ratio))
        kept.append(teeth[:, errors <= (reducer.tolerance + ROUNDING) * abs(reducer.ratio)])
        if len(errors) and errors.min() < abs(nearest - reducer.ratio):
            nearest = float(ratios[errors.argmin()])
    return np.concatenate(kept, axis=1), nearest


def _coaxial(reducer: Reducer, most: int) -> Iterator[Teeth]:
    """All sets with enough teeth, for one distance between the axes at a time."""
    scheme, least = reducer.scheme, reducer.least

    def planets(span: int, sign: int) -> NDArray[np.int64]:
        central, fewest = least_teeth(least, sign)
        z = np.arange(fewest, most + 1, dtype=np.int64)
        return z[(central <= span - sign * z) & (span - sign * z <= most)]

    for span in range(least.difference if scheme.second < 0 else 1, 2 * most + 1):
        z2, z3 = planets(span, scheme.first), planets(span, scheme.second)
        if scheme.single:
            z2 = z3 = np.intersect1d(z2, z3)
        else:
            z2, z3 = np.repeat(z2, len(z3)), np.tile(z3, len(z2))
        yield np.stack([span - scheme.first * z2, z2, z3, span - scheme.second * z3])


def _products(reducer: Reducer, z: Teeth) -> NDArray[np.int64]:
    """z₁·z₃·u, which is whole."""
    return np.asarray(z[0] * z[2] - reducer.scheme.first * reducer.scheme.second * z[1] * z[3])


def _ratios(reducer: Reducer, z: Teeth) -> NDArray[np.float64]:
    return np.asarray(_products(reducer, z) / (z[0] * z[2]))


def _clear(reducer: Reducer, z: Teeth, planets: int) -> NDArray[np.bool_]:
    bound = (np.maximum(z[1], z[2]) + 2) / (z[0] + reducer.scheme.first * z[1])
    return np.asarray((math.sin(math.pi / planets) > bound + ROUNDING) | (planets == 1))


def _assembles(reducer: Reducer, z: Teeth, planets: int) -> NDArray[np.bool_]:
    """1 + k·p has no factor in common with k, and can take up any other. So k must divide the numerator of z₁·u."""
    products = _products(reducer, z)
    return np.asarray(products // np.gcd(products, z[2]) % planets == 0)
