"""A photograph with its perspective undone, so that it can be measured in millimetres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Flat:
    """A place on the paper is x + iy in millimetres, with y up, from the bottom left corner of the picture.

    A place in the picture is column + i·row, from its top left corner; the middle of the first pixel is 0.5 + 0.5i.
    """

    pixels: NDArray[np.uint8]  # rows, columns, RGB
    per_mm: float

    @property
    def size(self) -> complex:
        return complex(self.pixels.shape[1], self.pixels.shape[0]) / self.per_mm

    def on_paper(self, pixel: complex) -> complex:
        return pixel.conjugate() / self.per_mm + 1j * self.size.imag

    def in_picture(self, place: complex) -> complex:
        return (place - 1j * self.size.imag).conjugate() * self.per_mm
