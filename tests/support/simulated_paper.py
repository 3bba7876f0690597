"""A simulated student's paper: what is drawn on it, from what, with what scatter and which mistakes."""

import random
from dataclasses import dataclass

SCATTER = 0.2  # millimetres, the standard deviation on each axis


@dataclass(frozen=True)
class Mistake:
    cause: str
    view: tuple = ()  # the plan, then the links of a force plan
    step: str = ""
    amount: complex = 0  # the millimetres of a slip, or the factor of a wrong scale


@dataclass(eq=False)
class Entry:
    """A point, a side of a force plan or a number. Values are in true units, as the student takes them to be."""

    view: tuple
    name: str
    role: str
    value: complex
    sources: frozenset  # the keys of all that it was found from, and its own
    tails: tuple = ()  # the points that its lines were drawn from
    arm: float = 1  # turns a rate or a moment into the segment that stands for it
    reckoned: complex | None = None  # a force as it was calculated, before it was laid off
    left_out: bool = False

    @property
    def key(self):
        return self.view, self.name


class Paper:
    def __init__(self, scales=None, mistakes=(), shaky=(), seed=0):
        """Without `scales` it is a draft at μ = 1. `shaky` names the plans that get scatter."""
        self.scales, self.mistakes, self.shaky = scales, mistakes, shaky
        self.rng = random.Random(f"pencil {seed}")
        self.entries = {}
        self.chances = []  # every mistake that could have been made

    def errs(self, cause, view=(), step=""):
        self.chances.append(Mistake(cause, view, step))
        return next((m for m in self.mistakes if (m.cause, m.view, m.step) == (cause, view, step)), None)

    def mu(self, view):
        """The factor that it is drawn at, which a mistake makes differ from the one stated."""
        if self.scales is None:
            return 1
        factors = [m.amount for m in self.mistakes if (m.cause, m.view, m.step) == ("scale", view, "mu")]
        return self.scales[view] * (factors[0] if factors else 1)

    def scatter(self, view):
        if view[0] not in self.shaky:
            return 0
        return complex(self.rng.gauss(0, SCATTER), self.rng.gauss(0, SCATTER)) * self.mu(view)

    def slip(self, view, name):
        mistake = self.errs("unknown", view, name)
        return mistake.amount * self.mu(view) if mistake and self.scales else 0

    def note(self, view, name, role, value, sources=(), **more):
        keys = frozenset([(view, name)]).union(*(source.sources for source in sources))
        self.entries[view, name] = Entry(view, name, role, value, keys, **more)
        return self.entries[view, name]

    def draw(self, view, name, role, value, sources=(), **more):
        return self.note(view, name, role, value + self.slip(view, name) + self.scatter(view), sources, **more)


def cross(a, b):
    return (a.conjugate() * b).imag


def dot(a, b):
    return (a.conjugate() * b).real


def unit(vector):
    return vector / abs(vector)


def split(vector, one, other):
    """The vector's parts along two directions."""
    part = one * cross(vector, other) / cross(one, other)
    return part, vector - part
