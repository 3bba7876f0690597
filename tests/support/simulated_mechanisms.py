"""What a simulated student is given: a mechanism, its dyads and its positions. Nothing here comes from the package."""

import cmath
import copy
import itertools
import math
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from newton import Jammed, Linkage, cross, dot
from random_chains import chain, machine

# The list is fixed, so that a new template changes no seed's student, nor the figures measured on them.
_NAMES = """
articulated-engine beam-pump compressor crank-press drag-link-conveyor drawing-press eight-bar-press engine four-bar
jaw-crusher knuckle-press link-shaper opposed-compressor opposed-engine plunger-pump scotch-yoke shaper slider-crank
slotted-lever-pump slotted-lever slotter swinging-block swinging-conveyor tangent-shaper two-stroke-engine
v-compressor v-engine whitworth
"""
TEMPLATES = {name: Path(__file__).parents[2] / "templates" / f"{name}.toml" for name in _NAMES.split()}


@dataclass(frozen=True)
class Pair:
    link: int
    other: int
    pin: str | None  # None if the pair is prismatic


@dataclass(frozen=True)
class Dyad:
    first: Pair
    inner: Pair
    second: Pair

    @property
    def kind(self):
        return "".join("R" if pair.pin else "P" for pair in (self.first, self.inner, self.second))

    @property
    def links(self):
        return self.first.link, self.second.link


class Mechanism(Linkage):
    def __init__(self, text, pose=None):
        super().__init__(text, pose=pose)
        self.text, self.dyads, placed = text, [], [0, self.driver]
        while len(placed) < len(self.names):
            self.dyads.append(self.next_dyad(placed))
            placed += sorted(self.dyads[-1].links)

    def pairs(self, link, others):
        """The pin of a compound hinge belongs to the first of `others` that has it."""
        pins = {name: other for other in reversed(others) for name in self.points[link] if name in self.points[other]}
        slides = [other for other in others if self.slides(link, other) or self.slides(other, link)]
        return [Pair(link, other, name) for name, other in pins.items()] + [Pair(link, other, None) for other in slides]

    def slides(self, link, on):
        return link in self.guides and self.guides[link][0] == on

    def next_dyad(self, placed):
        outer = [pair for link in range(len(self.names)) if link not in placed for pair in self.pairs(link, placed)]
        found = [
            Dyad(first, inner, second)
            for first, second in itertools.permutations(outer, 2)
            for inner in self.pairs(first.link, [second.link])
            if inner.pin is None or inner.pin not in (first.pin, second.pin)
        ]
        found = [dyad for dyad in found if dyad.kind not in ("PRR", "PPR")]
        return min(found, key=lambda dyad: (sorted(dyad.links), self.lateness(dyad, placed)))

    def lateness(self, dyad, placed):
        """Of the two ways to read a dyad, the usual one starts from the block, or else from the link that is driven."""
        if dyad.kind != "RPR":
            return dyad.first.other == 0, dyad.first.link
        return len(self.points[dyad.first.link]) > 1, not self.slides(*dyad.links)

    @cached_property
    def angles(self):
        """How far the crank has turned from position 0, by the position's name."""
        cycle = self.file["cycle"]
        count, turns = cycle["positions"], cycle.get("turns", 1)
        stroke = float(self.turned(self.extreme(self.index(cycle["output"]), cycle["start"], -1)))
        if isinstance(count, list):
            steps = [*np.linspace(0, stroke, count[0] + 1)[:-1], *np.linspace(stroke, math.tau, count[1] + 1)[:-1]]
            return {str(number): step for number, step in enumerate(steps)}
        angles, before = {str(k): k * math.tau / count for k in range(count * turns)}, stroke * count / math.tau
        return angles | ({f"{int(before)}'": stroke} if abs(before - round(before)) > 0.05 else {})

    @property
    def positions(self):
        return list(self.angles) if "cycle" in self.file else ["0"]

    @cache  # noqa: B019
    def extreme(self, link, way, sign=1):
        return super().extreme(link, way, sign)

    @cache  # noqa: B019
    def pose(self, name):
        q, turn = self.home, 0
        if "cycle" in self.file:
            q, turn = self.poses([self.zero + self.sense * self.angles[name]]), int(self.angles[name] / math.tau + 1e-9)
        shares = [float(self.share(load, q, np.array([turn]))[0]) for load in self.file.get("loads", [])]
        return Pose(self, q, turn, shares)

    def turned_on(self, name, degrees):
        """The pose with the crank a little past this position, under that position's loads."""
        right = self.pose(name)
        return Pose(self, self.poses([right.q[0, self.driver, 2] + math.radians(degrees)]), right.turn, right.shares)

    @cache  # noqa: B019
    def other_assemblies(self, name):
        """The poses in which one dyad, with a hinge inside it, is put together the other way."""
        right, moved, found = self.pose(name), copy.copy(self), {}
        if not self.sliding:
            moved.start = right.q[0, self.driver, 2]
        try:
            assemblies = moved.assemblies()
        except (Jammed, np.linalg.LinAlgError):
            return []
        for q in assemblies:
            pose = Pose(self, q[None], right.turn, right.shares)
            flipped = [dyad for dyad in self.dyads if pose.branch(dyad) != right.branch(dyad)]
            if len(flipped) == 1 and flipped[0].inner.pin:
                found.setdefault(flipped[0], pose)
        return list(found.values())


class Pose:
    """The mechanism as it is drawn in one position."""

    def __init__(self, mechanism, q, turn, shares):
        self.mechanism, self.q, self.turn, self.shares = mechanism, q, turn, shares
        self.at = {name: complex(mechanism.place(q, name)[0]) for name in mechanism.owners}

    def along(self, pair):
        """The direction of sliding."""
        return cmath.rect(1, self.q[0, pair.link if self.mechanism.slides(pair.link, pair.other) else pair.other, 2])

    def branch(self, dyad):
        first, inner, second = (self.at.get(pair.pin) for pair in (dyad.first, dyad.inner, dyad.second))
        match dyad.kind:
            case "RRR":
                return cross(inner - first, inner - second) > 0
            case "RRP":
                return dot(inner - first, self.along(dyad.second)) > 0
            case "RPR":
                return dot(second - first, self.along(dyad.inner)) > 0
        return True


@cache
def mechanism(name):
    """A template's name, or "machine 3", or "chain 7"."""
    kind, _, seed = name.partition(" ")
    if kind == "chain":
        return Mechanism(*chain(int(seed)))
    return Mechanism(machine(int(seed)) if kind == "machine" else TEMPLATES[name].read_text(encoding="utf-8"))


def any_name(rng):
    """Half are templates and a third machines. The rest are chains of one to three dyads whose driver moves."""
    chance = rng.random()
    if chance < 1 / 2:
        return rng.choice(list(TEMPLATES))
    if chance < 5 / 6:
        return f"machine {rng.randrange(30)}"
    while True:
        name = f"chain {5 * rng.randrange(20) + rng.randint(1, 3)}"
        if mechanism(name).speed:
            return name
