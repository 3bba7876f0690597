"""Higher pairs for the Newton solver. Each is one equation, written for the real links: there is no replacing one."""

import cmath
import math

import numpy as np


def dot(a, b):
    return (np.conj(a) * b).real


def weld_rollers(links):
    """A roller's spinning has no equation, so its circle is given to the link that it is pinned to."""
    for name, table in list(links.items()):
        if name != "0" and "profiles" in table and len(table["points"]) == 1 and "slides" not in table:
            (pin,) = table["points"]
            if all(isinstance(own, dict) and own.get("centre") == pin for own in table["profiles"].values()):
                del links[name]
                carrier = next(other for other in links.values() if pin in other.get("points", {}))
                carrier.setdefault("profiles", {}).update(table["profiles"])


def higher_pairs(task):
    for key, kind in (("profiles", Touch), ("wheels", Teeth)):
        sides = {}
        for link, table in enumerate(task.tables):
            for name, own in table.get(key, {}).items():
                sides.setdefault(name, []).append((link, {"centre": own} if isinstance(own, str) else own))
        yield from (kind(task, name, both) for name, both in sides.items())


class Touch:
    """The centre of a circle keeps its distance from the other centre, or from a straight face."""

    def __init__(self, task, name, sides):
        self.task, self.name = task, name
        (self.one, first), (self.other, second) = sorted(sides, key=lambda side: "centre" not in side[1])
        self.here = task.points[self.one][first["centre"]]
        self.radii = [task.number(own.get("radius", 0)) * task.unit * self.sign(own) for own in (first, second)]
        there = second.get("centre", second.get("through"))
        self.there = task.points[self.other][there] if isinstance(there, str) else task.read_point(there, {})
        side = -1j if second.get("side") == "right" else 1j
        self.face = None if "centre" in second else side * cmath.rect(1, task.angle(second))

    @staticmethod
    def sign(own):
        return -1 if own.get("internal") else 1

    def gap(self, q):
        return self.task.gap(q, self.one, self.here, self.other, self.there)

    def normal(self, q):
        """Into the first link."""
        gap = self.gap(q)[0]
        return self.face * np.exp(1j * q[:, self.other, 2]) if self.face else gap / abs(gap) * np.sign(sum(self.radii))

    def place(self, q):
        centre = q[:, self.one, 0] + 1j * q[:, self.one, 1] + self.here * np.exp(1j * q[:, self.one, 2])
        return centre - self.normal(q) * self.radii[0]

    def row(self, q):
        (gap, slope), normal = self.gap(q), self.normal(q)
        slope = dot(normal[:, None, None], slope)
        if self.face:
            slope[:, self.other, 2] += dot(1j * normal, gap)
        return dot(normal, gap) - sum(self.radii), slope

    def right_side(self, q, dq):
        (gap, slope), normal, spin = self.gap(q), self.normal(q), dq[:, self.other, 2]
        rate = (slope * dq).sum(axis=(1, 2))
        inward = spin**2 * self.there * np.exp(1j * q[:, self.other, 2])
        inward = inward - dq[:, self.one, 2] ** 2 * self.here * np.exp(1j * q[:, self.one, 2])
        if self.face:
            return -dot(normal, inward - 2j * spin * rate - spin**2 * gap)
        return -dot(normal, inward) - dot(1j * normal, rate) ** 2 / sum(self.radii)

    def force(self, q, multiplier):
        """On the first link, for a multiplier of 1."""
        return self.normal(q)

    def load_row(self, q, multiplier):
        """What that force and its opposite put on the links."""
        row, force, place = np.zeros(q.shape), self.force(q, multiplier), self.place(q)
        for link, sign in ((self.one, 1), (self.other, -1)):
            arm = place - q[:, link, 0] - 1j * q[:, link, 1]
            row[:, link] = sign * np.stack([force.real, force.imag, dot(1j * arm, force)], axis=1)
        return row[:, 1:].reshape(len(q), -1)


class Teeth(Touch):
    """z₁·(φ₁ − φ_H) + z₂·(φ₂ − φ_H) stays as it is in the sketch. The driven wheel is the one that states `angle`."""

    def __init__(self, task, name, sides):
        sides = sorted(sides, key=lambda side: "angle" not in side[1])
        super().__init__(task, name, sides)
        centres = [own["centre"] for _, own in sides]
        self.carrier = next(link for link, points in enumerate(task.points) if set(centres) <= set(points))
        distance = abs(np.diff([task.points[self.carrier][centre] for centre in centres])[0])
        teeth = np.array([task.number(own["teeth"]) * self.sign(own) for _, own in sides])
        self.radii, self.angle, self.rolled = teeth * distance / abs(teeth.sum()), task.angle(sides[0][1]), None
        self.pressure = math.radians(max(own.get("pressure_angle", 0) for _, own in sides) or 20)

    def start(self, q):
        self.rolled = 0
        self.rolled = self.row(q)[0]

    def row(self, q):
        if self.rolled is None:
            return self.task.turn(q, self.one, 0, self.angle)
        slope = np.zeros(q.shape)
        for link, radius in zip((self.one, self.other), self.radii, strict=True):
            slope[:, link, 2] += radius
            slope[:, self.carrier, 2] -= radius
        return (slope * q).sum(axis=(1, 2)) - self.rolled, slope

    def right_side(self, q, dq):
        return np.zeros(len(q))

    def force(self, q, multiplier):
        """The multiplier is the tangential part; the radial part pushes the wheels apart whatever its sign."""
        return self.normal(q) * (1j + np.sign(multiplier) * math.tan(self.pressure))
