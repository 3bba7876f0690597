"""A simulated student's plan in pencil: lines, arrowheads, dots, letters and rubbings-out. Millimetres, y up."""

import cmath
import math
from itertools import pairwise

import numpy as np
from simulated_paper import unit

_RING = [0.3 + 0.35j + cmath.rect(0.33, turn) for turn in np.linspace(0, math.tau, 11)]
# Stems, bowls and bars, in a box 1 high: what matters is that they look like lines and dots, not what they spell.
GLYPHS = (
    [_RING, [0, 1.1j]],
    [_RING, [0.7j, -0.45j]],
    [_RING, [0.65 + 0.7j, 0.65]],
    [_RING[1:-1]],
    [[0, 0.7j, 0.5 + 0.65j, 0.55]],
    [[0, 1.1j], [0.55 + 0.7j, 0.3j, 0.55]],
    [[0.55 + 0.65j, 0.2 + 0.7j, 0.5j, 0.55 + 0.2j, 0.35, 0.05j]],
    [[1j, 0.3, 0.65 + 1j]],
    [[0.8j, 0.3 + 1j, 0.55 + 0.75j, 0, 0.6]],
    [[0.45, 0.45 + 1j, 0.3j, 0.65 + 0.3j]],
    [[0, 0.7], [0.35, 0.35 + 1j]],
)


class Hand:
    """One student's habits. `marks` are (points, width, darkness, filled)."""

    def __init__(self, rng):
        self.rng, self.marks = rng, []
        self.bold = rng.uniform(0.3, 0.7), rng.uniform(0.3, 0.75)
        self.thin = rng.uniform(0.2, 0.32), self.bold[1] * rng.uniform(0.35, 0.8)
        self.arrows = rng.choice(["open", "open", "solid", "solid", "none"])
        self.barb, self.spread = rng.uniform(2, 4.5), rng.uniform(0.13, 0.35)
        self.dots = rng.choice(["none", "none", "dot", "dot", "ring"])
        self.radius = self.bold[0] / 2 + (rng.uniform(0.15, 0.4) if self.dots == "dot" else rng.uniform(0.4, 0.8))
        self.overshoot = rng.choice([0, 5, 12, 25])
        self.height, self.slant = rng.uniform(2.5, 5), rng.uniform(0, 0.35)
        self.miss = rng.uniform(0.04, 0.12)  # by which a ruled line misses its point

    def shake(self, size):
        return complex(self.rng.gauss(0, size), self.rng.gauss(0, size))

    def stroke(self, points, pen, filled=False):
        self.marks.append((points, pen[0] * self.rng.uniform(0.85, 1.15), pen[1] * self.rng.uniform(0.8, 1.2), filled))

    def line(self, tail, head, pen, before=0.0, beyond=0.0):
        if abs(head - tail) > 0.3:
            way = unit(head - tail)
            ends = tail - way * (before + self.rng.gauss(0, 0.2)), head + way * (beyond + self.rng.gauss(0, 0.2))
            self.stroke([end + self.shake(self.miss) for end in ends], pen)

    def construction(self, tail, head):
        """The thin line that is ruled before the point on it is known."""
        if self.overshoot and abs(head - tail) > 1:
            before = self.rng.choice([0, self.rng.uniform(0, self.overshoot)])
            self.line(tail, head, self.thin, before, self.rng.uniform(0.3, 1) * self.overshoot)

    def vector(self, tail, head, pen):
        self.line(tail, head, pen)
        if self.arrows != "none" and abs(head - tail) > 2.5:
            back = unit(tail - head) * min(self.barb * self.rng.uniform(0.8, 1.2), 0.6 * abs(head - tail))
            one, other = (head + back * (1 + side * self.spread) + self.shake(0.12) for side in (1j, -1j))
            self.stroke([one, head + self.shake(0.1), other], (min(pen[0], 0.35), pen[1]), self.arrows == "solid")
        if abs(head - tail) > 25 and self.rng.random() < 0.4:
            middle = tail + (head - tail) * self.rng.uniform(0.3, 0.7)
            self.write(middle + unit(head - tail) * self.rng.choice([1j, -1j]) * self.height, 3, bar=True)

    def point(self, at, along=0j):
        """With `along`, nothing else would show where on that line the point is, so it gets a tick at least."""
        middle, radius = at + self.shake(0.06), self.radius
        if self.dots != "none":
            ring = [middle + cmath.rect(radius, turn) for turn in np.linspace(0, math.tau, 13)]
            self.stroke(ring, (0.25, 1.15 * self.bold[1]), self.dots == "dot")
        elif along:
            across = unit(along) * cmath.rect(self.rng.uniform(0.8, 1.5), math.pi / 2 + self.rng.gauss(0, 0.15))
            self.stroke([middle - across, middle + across], (0.3, self.bold[1]))

    def letter(self, at, ways):
        """Mostly in the widest gap between the lines that leave in these `ways`, sometimes just anywhere."""
        angles = sorted(map(cmath.phase, ways)) or [0]
        start, end = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
        angle = start + (end - start) * self.rng.uniform(0.3, 0.7)
        angle = angle if self.rng.random() < 0.8 else self.rng.uniform(0, math.tau)
        self.write(at + cmath.rect(0.6 * self.height + self.rng.uniform(0.7, 2.5), angle), self.rng.randint(1, 3))

    def write(self, middle, count, bar=False, index=0.6):
        at = middle - self.height * complex(0.3 + 0.35 * index * (count - 1), 0.4)
        if bar:
            self.stroke([at + 1.25j * self.height, at + (0.8 + 1.25j) * self.height], (0.3, self.bold[1]))
        for number in range(count):
            size = self.height * (index if number else 1)
            for part in self.rng.choice(GLYPHS):
                points = [at + size * (z + self.slant * z.imag) + self.shake(0.03 * size) for z in map(complex, part)]
                self.stroke(points, (0.3, self.bold[1]))
            at += 0.8 * size - 0.25j * size * (index < 1 and not number)


def draw_plan(hand, places, roles, parents, rays, forces=False):
    """`parents` are the points that each was found from; `rays` names those found where two lines cross."""
    rng, pole, ways = hand.rng, places["p"], {name: [] for name in places}
    for name, at in places.items():
        if name == "p" or any(abs(at - places[parent]) < 1e-9 for parent in parents[name]):
            continue
        tails, along = list(parents[name]), 0j
        if name in rays or roles[name] == "term" or len(tails) < 2:
            for tail in tails:
                if name in rays or rng.random() < 0.3:
                    hand.construction(places[tail], at)
                hand.vector(places[tail], at, hand.bold if tail == "p" or rng.random() < 0.6 else hand.thin)
        else:  # a similar figure, which on a straight link is a point of a line that is already there
            one, other = (places[tail] for tail in tails)
            share = (at - one) / (other - one) if abs(other - one) > 1e-9 else 1j
            along = (other - one) * (abs(share.imag * (other - one)) < 1)
            if along and 0 < share.real < 1:
                hand.line(one, other, hand.thin)
            else:
                for tail in [min(tails, key=lambda tail: abs(places[tail] - at))] if along else tails:
                    hand.line(places[tail], at, rng.choice([hand.thin, hand.bold]))
        if roles[name] != "term" and not (name in rays and "p" in tails):
            if "p" in tails:
                hand.vector(pole, at, hand.bold) if len(tails) > 1 else None
            elif rng.random() < 0.85:
                hand.vector(pole, at, rng.choice([hand.bold, hand.bold, hand.thin]))
                tails.append("p")
        for tail in parents[name] if name in rays else ():  # the whole relative acceleration
            if roles[tail] == "term" and parents[tail] and parents[tail][0] != "p" and rng.random() < 0.7:
                hand.line(places[parents[tail][0]], at, rng.choice([hand.thin, hand.bold]))
        if not along and len(tails) == 1 and (hand.arrows == "none" or rng.random() < 0.3):
            along = at - places[tails[0]]
        elif "p" in tails and hand.arrows != "none" and rng.random() < 0.3:  # the arrowhead must do
            along = 0j
        hand.point(at, along)
        for tail in tails:
            ways[name].append(places[tail] - at)
            ways[tail].append(at - places[tail])
        for _ in range(rng.randrange(3) * forces):
            force = rng.choice([-1j, cmath.rect(1, rng.uniform(0, math.tau))]) * rng.uniform(12, 30)
            hand.vector(*rng.choice([(at, at + force), (at - force, at)]), hand.bold)
            foot = at + unit(force) * ((pole - at) / unit(force)).real
            if rng.random() < 0.5:
                hand.line(at, foot, hand.thin, beyond=3)
                hand.line(pole, foot, hand.thin)
    hand.point(pole)
    for name, at in places.items():
        hand.letter(at, ways[name])
    for _ in range(rng.choice([0, 0, 1, 3])):  # a first try, rubbed out
        start = rng.choice(list(places.values()))
        ghost = cmath.rect(rng.uniform(20, 70), rng.uniform(0, math.tau))
        hand.stroke([start, start + ghost], (0.6, hand.thin[1] * rng.uniform(0.15, 0.4)))
    top = max(at.imag for at in places.values())
    hand.write(complex(np.mean([at.real for at in places.values()]), top + 14), 14, index=1)
