"""Scraps of simulated plans, as the package sees them, with their true points: what `photo_training.py` learns from.

A photograph of one plan has a dozen points. Here a sheet is a patchwork of squares cut from many plans by many hands.
"""

import cmath
import math
import random
from functools import cache
from itertools import pairwise, product

import cv2
import numpy as np
from simulated_camera import Camera, any_paper, graphite
from simulated_pencil import Hand
from simulated_photographs import sketches

from tmm_plans._photo.ink.shade import PER_MM, Shade
from tmm_plans._photo.picture import read_picture
from tmm_plans._photo.rectify import Rectification

SIDE = 24  # millimetres
MOST_POINTS = 32  # of a plan
_COLUMNS, _ROWS = 10, 8
_SKETCHES = range(200, 1000)  # seeds that are neither fitted to by `photo_weights.py` nor measured on


class LooseHand(Hand):
    """Has habits that no measured photograph shows, so that the network does not learn one simulator by heart."""

    def __init__(self, rng):
        super().__init__(rng)
        self.bold = rng.uniform(0.2, 0.9), rng.uniform(0.25, 0.9)
        self.thin = rng.uniform(0.12, 0.35), self.bold[1] * rng.uniform(0.3, 1)
        self.barb, self.spread = rng.uniform(1.5, 6), rng.uniform(0.08, 0.5)
        self.radius = self.bold[0] / 2 + rng.uniform(0.1, 0.6 if self.dots == "dot" else 1.1)
        self.height, self.wobble = rng.uniform(2, 7), rng.choice([0, 0, 0.05, 0.12])
        self.dash, self.crosses = rng.choice([0, 0, rng.uniform(2, 6)]), rng.random() < 0.15

    def stroke(self, points, pen, filled=False):
        if len(points) != 2 or (length := abs(points[1] - points[0])) < 6:
            return super().stroke(points, pen, filled)
        dashed = self.dash and pen == self.thin
        path = np.linspace(*points, 2 + int(length / (self.dash / 3 if dashed else 4)))
        path = [at + self.shake(self.wobble) for at in path]
        for part in [path[k : k + 4] for k in range(0, len(path) - 1, 4)] if dashed else [path]:
            super().stroke(part, pen)
        return None

    def point(self, at, along=0j):
        if not self.crosses:
            return super().point(at, along)
        arm = cmath.rect(self.rng.uniform(0.7, 1.5), self.rng.uniform(0, math.tau))
        for way in (arm, 1j * arm):
            self.stroke([at - way + self.shake(0.1), at + way + self.shake(0.1)], (0.3, self.bold[1]))
        return None

    def write(self, middle, count, bar=False, index=0.6):
        """Half of the letters are any scrawl."""
        if self.rng.random() < 0.5:
            return super().write(middle, count, bar, index)
        for number in range(count):
            bends = np.cumsum([self.rng.gauss(self.rng.choice([0, 0.7]), 0.5) for _ in range(self.rng.randint(6, 16))])
            path = np.cumsum(np.exp(1j * (bends + self.rng.uniform(0, math.tau))))
            path = (path - path.mean()) / abs(path - path.mean()).max() * self.height / 2 * (index if number else 1)
            self.stroke(list(middle + path + 0.6 * self.height * (number - (count - 1) / 2)), (0.3, self.bold[1]))
        return None


@cache
def _sketches(seed):
    return sketches(seed)[2]


def _queries(sketch, points, corner):
    """A row for each point: the numbers of its two parents, or -1; whether it is a link's point; whether a crossing;
    and how often it is to be sought on this scrap."""
    names, rows, middle = list(points), np.zeros((MOST_POINTS, 5), np.float32), corner + SIDE * (0.5 + 0.5j)
    for number, (name, at) in enumerate(points.items()):
        parents = [parent for parent in sketch.parents[name] if parent in points][:2]
        passing = np.linspace([points[parent] for parent in ("p", *parents)], at, 40)
        often = 1 if abs(at - middle) < SIDE / 2 else 0.1 if abs(passing - middle).min() < SIDE / 2 else 0.01
        often *= 0.15 if any(abs(at - points[other]) < 0.1 for other in names[:number]) else 1
        numbers = [*map(names.index, parents), -1, -1][:2]
        rows[number] = *numbers, sketch.roles[name] != "term", name in sketch.rays, often * (0, 0.05, 1)[min(number, 2)]
    return rows


def _cuts(rng):
    """Endlessly: the marks, points and queries of a plan, from the corner of a scrap. Most scraps have a point."""
    while True:
        hand, sketch = rng.choice([Hand, Hand, LooseHand])(rng), rng.choice(_sketches(rng.choice(_SKETCHES)))
        factor = rng.uniform(0.7, 1.3) * rng.choice([1, cmath.rect(1, rng.uniform(0, math.tau))])
        named = sketch.slipped(rng).draw(hand, 0j, factor)
        points = list(named.values())
        sides = [side for mark in hand.marks for side in pairwise(mark[0])]
        passed = rng.choices(sides, [min(abs(end - start), 40) for start, end in sides], k=1)
        middles = [
            *rng.sample(points[2:], min(len(points) - 2, 4)),
            *(start + (end - start) * rng.random() for start, end in passed),
        ]
        for middle in middles:
            corner = middle - SIDE * complex(rng.uniform(0.2, 0.8), rng.uniform(0.2, 0.8))
            marks = [([at - corner for at in path], *pen) for path, *pen in hand.marks]
            yield marks, np.array(points) - corner, _queries(sketch, named, corner)


def scraps(seed):
    """Of one sheet: their shades; all the points of their plans, in millimetres and padded with NaN; their queries."""
    cv2.setNumThreads(1)
    rng, size = random.Random(f"scraps {seed}"), SIDE * complex(_COLUMNS, _ROWS)
    cuts, camera = _cuts(rng), Camera(size, rng, rng.choice([3.5, 3.8, 3.8, 4.3, 5, 6, 7.5, 9]))
    cells = {cell: next(cuts) for cell in product(range(_COLUMNS), range(_ROWS))}
    rows = [[graphite(cells[column, row][0], SIDE * (1 + 1j)) for column in range(_COLUMNS)] for row in range(_ROWS)]
    picture = read_picture(camera.shoot(np.block(rows), any_paper(rng)), "scraps")
    corners = [camera.pixel(at) for at in (1j * size.imag, size, complex(size.real), 0j)]
    rectification = Rectification(picture.size, corners, size, alone=True)
    flat = rectification.flat(picture)
    shade, steps = Shade(flat), (np.arange(SIDE * PER_MM) + 0.5) / PER_MM
    shades, truths = [], np.full((len(cells), MOST_POINTS), np.nan, np.complex64)

    def seen(at):
        return flat.on_paper(rectification.in_flat(camera.pixel(at)))

    for truth, (cell, (_, points, _)) in zip(truths, cells.items(), strict=True):
        start = SIDE * complex(*cell)
        corner = np.round(seen(start) * PER_MM) / PER_MM
        shades.append(shade.at(corner + steps + 1j * steps[:, None]))
        truth[: len(points)] = [seen(start + at) - corner if abs(at) < 2 * SIDE else at for at in points]
    return np.float16(shades), truths, np.array([queries for *_, queries in cells.values()])
