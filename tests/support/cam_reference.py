"""Cams worked by brute force. Nothing here is the package's.

The law is its acceleration, summed twice; angles and curvatures are differences along the inverted path; and the least
radius is searched for on ever finer grids. The cam turns anticlockwise about the origin, with its follower over it.
"""

import json
import math
import random

import numpy as np

ACCELERATIONS = {
    "constant": lambda k: np.sign(0.5 - k),
    "linear": lambda k: 0.5 - k,
    "cosine": lambda k: np.cos(math.pi * k),
    "sine": lambda k: np.sin(math.tau * k),
}


def toml(cam, more=""):
    lines = (f"{key} = {json.dumps(value)}" for key, value in cam.items())
    return "\n".join(['format = 1\nunit = "mm"\n[cam]', *lines, more])


def spread():
    """Every follower with every law on the rise; all else is by chance."""
    chance, cams = random.Random(7), {}
    for follower in ("roller", "knife", "flat", "rocker"):
        for number, law in enumerate(ACCELERATIONS):
            rise, back = (chance.randrange(70, 150, 5) for _ in range(2))
            cam = {"follower": follower, "phases": [rise, chance.choice([0, 15, 40, 60]), back]}
            cam |= {"law": [law, chance.choice(list(ACCELERATIONS))], "rotation": chance.choice(["cw", "ccw"])}
            if follower == "flat":
                cam |= {"lift": chance.randrange(10, 60), "min_curvature": chance.randrange(3, 12)}
            elif follower == "rocker":
                cam |= {"swing": chance.randrange(12, 26), "arm": chance.randrange(80, 200)}
                cam |= {"rises": ["with", "against"][number % 2], "pressure_angle": [[40, 90], [35, 50]][number // 2]}
            else:
                cam |= {"lift": chance.randrange(10, 60), "offset": ["best", 0, 5, -4][number - (follower == "knife")]}
                cam |= {"pressure_angle": chance.choice([[30, 90], [25, 45], [30, 30], [50, 90]])}
            cams[f"{follower}-{law}"] = cam
    return cams


def displacement(cam, degrees):
    """In millimetres, or for a rocker in degrees."""
    (rise, dwell, back), steps, done = cam["phases"], 20000, []
    for law, share in zip(cam["law"], (degrees / rise, (degrees - rise - dwell) / back), strict=True):
        speed = np.append(0, np.cumsum(ACCELERATIONS[law]((np.arange(steps) + 0.5) / steps)))
        way = np.append(0, np.cumsum(speed[1:] + speed[:-1]))
        done.append(np.interp(share, np.linspace(0, 1, steps + 1), way / way[-1]))
    return cam.get("lift", cam.get("swing")) * (done[0] - done[1])


def angle_between(tangent, way):
    """Of the normal to a tangent and the follower's way, in degrees."""
    return np.degrees(np.arcsin(np.minimum(abs((tangent / way).real) / abs(tangent), 1)))


class Search:
    def __init__(self, cam):
        self.cam, (rise, dwell, back) = cam, cam["phases"]
        shares = np.linspace(0, 1, 401)
        # Just before and just after each angle, by one step of the summation.
        self.angles = [
            start + span * (shares + np.array([[-5e-5], [5e-5]])) for start, span in ((0, rise), (rise + dwell, back))
        ]
        self.moved = [displacement(cam, angles) for angles in self.angles]

    def excess(self, radius, direction):
        """By how much the worse phase is over its limit. B starts in that direction from the follower's way."""
        cam, start, worst = self.cam, (1j * radius * np.exp(-1j * direction))[..., None, None], []
        for angles, moved, limit in zip(self.angles, self.moved, cam["pressure_angle"], strict=True):
            way, point = 1j + 0 * moved, start + 1j * moved
            if "arm" in cam:
                sense = 1 if cam.get("rises", "with") == "with" else -1
                turned = np.exp(1j * sense * np.radians(moved))
                way, point = 1j * turned, start + sense * cam["arm"] * (turned - 1)
            inverted = np.exp(-1j * np.radians(angles))
            tangent = np.diff(point * inverted, axis=-2)[..., 0, :]
            way = (way * inverted).sum(axis=0)
            angle = angle_between(tangent, way / abs(way))
            worst.append(np.where((tangent / way).imag < 0, angle, 180).max(axis=-1) - limit - 999 * (limit == 90))
        return np.maximum(*worst)

    def least(self):
        """The least radius, and the direction at which it is found."""
        offset = self.cam.get("offset", "best")
        if offset != "best":
            radii = self._first(lambda radius: self.excess(radius, np.arcsin(offset / radius)), abs(offset) + 1e-3)
            return float(radii), math.asin(offset / radii)
        low, high = -1.5, 1.5
        for _ in range(8):
            directions = np.linspace(low, high, 13)
            radii = [self._first(lambda radius, way=way: self.excess(radius, way), 1e-3) for way in directions]
            best = int(np.argmin(radii))
            low, high = directions[max(best - 1, 0)], directions[min(best + 1, 12)]
        return float(radii[best]), float(directions[best])

    @staticmethod
    def _first(excess, low, high=1500.0):
        for count in (24, 7, 7, 7, 7, 7, 7, 7):
            radii = np.linspace(low, high, count) if count < 24 else low + np.geomspace(1, high, count) - 1
            allowed = np.append(excess(radii[:-1]) <= 0, count < 24)
            if not allowed.any():
                return math.inf
            low, high = radii[max(allowed.argmax() - 1, 0)], radii[allowed.argmax()]
        return high


def least_under_a_face(cam):
    """The profile's corners are where neighbouring positions of the face meet. Each side, over the angle between its
    neighbours, is the radius of curvature; and that grows one for one with the base radius."""
    rise, dwell, back = cam["phases"]
    shares = np.linspace(0, 1, 10001)
    least = 0.0 if rise + dwell + back < 360 else math.inf
    for degrees in (rise * shares, rise + dwell + back * shares):
        normals, heights = np.exp(1j * np.radians(degrees)), 1000 + displacement(cam, degrees)
        step = math.radians(degrees[1] - degrees[0])
        corners = 1j * (heights[:-1] * normals[1:] - heights[1:] * normals[:-1]) / -math.sin(step)
        sides = (np.diff(corners) / (1j * normals[1:-1])).real
        least = min(least, sides.min() / (2 * math.tan(step / 2)) - 1000)
    return cam["min_curvature"] - least
