"""Hatching as separate lines (GOST 2.306), since CAD programs do not agree on the pitch of a pattern."""

from __future__ import annotations

import cmath
import math
from typing import Any

import numpy as np
import shapely

from .._geometry.vectors import as_xy
from .display import Pen, Stroke


def hatched(area: Any, angle: float = math.pi / 4, pitch: float = 2.0) -> list[Stroke]:
    """Areas that are hatched alike have their lines in line, as the pieces of one part should."""
    way = cmath.rect(1, angle)
    corners = shapely.get_coordinates(area) @ [1, 1j] / way
    if not len(corners):
        return []
    levels = pitch * np.arange(math.ceil(corners.imag.min() / pitch), corners.imag.max() / pitch)
    ends = (np.array([corners.real.min() - 1, corners.real.max() + 1]) + 1j * levels[:, None]) * way
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(as_xy(ends)), area)) if len(levels) else ()
    lines = (shapely.get_coordinates(piece) @ [1, 1j] for piece in pieces if piece.length > 0.3)
    return [Stroke((complex(line[0]), complex(line[-1])), Pen.HATCH) for line in lines]
