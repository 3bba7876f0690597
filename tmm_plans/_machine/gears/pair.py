"""Two wheels in mesh with no backlash. Wheel 1 drives.

A place on the line of action is its distance from the pitch point P, positive towards N₂: the way that contact moves.
"""

from __future__ import annotations

import math
from functools import cached_property

from ..._record import record
from ..._task.gears import GearsTask, Rack, read_gears
from ..._task.model import TaskFile
from ..._task.topics import once
from .wheel import Wheel, arc_inv, inv, least_shift

FEWEST_TEETH = 17  # that the standard rack cuts with no shift
_ANGLES = (math.radians(3), math.radians(45))  # the working angles that make a gear pair


@record
class Pair:
    given: GearsTask
    wheels: tuple[Wheel, Wheel]
    alpha_w: float
    y: float  # the centres are this many modules further apart than with no shift

    @property
    def m(self) -> float:
        return self.given.module

    @property
    def rack(self) -> Rack:
        return self.given.rack

    @property
    def u(self) -> float:
        return self.wheels[1].z / self.wheels[0].z

    @property
    def a_w(self) -> float:
        return sum(map(self.r_w, self.wheels))

    @property
    def p(self) -> float:
        return math.pi * self.m

    @property
    def p_b(self) -> float:
        return self.p * math.cos(self.rack.angle)

    def r_w(self, wheel: Wheel) -> float:
        return wheel.r_b / math.cos(self.alpha_w)

    def roll(self, wheel: Wheel, place: float = 0) -> float:
        """From the wheel's N to a place."""
        return wheel.r_b * math.tan(self.alpha_w) + sense(wheel) * place

    def place(self, wheel: Wheel, roll: float) -> float:
        return sense(wheel) * (roll - self.roll(wheel))

    def mate(self, wheel: Wheel) -> Wheel:
        return self.wheels[2 - wheel.number]

    @property
    def line(self) -> tuple[float, float]:
        """N₁ and N₂."""
        return self.place(self.wheels[0], 0), self.place(self.wheels[1], 0)

    @property
    def between_tips(self) -> tuple[float, float]:
        first, second = (self.place(wheel, wheel.roll_at(wheel.r_a)) for wheel in self.wheels)
        return second, first

    @cached_property
    def active(self) -> tuple[float, float]:
        """A and B. They are on the tip circles, unless there is no involute there to touch."""
        first, second = self.wheels
        start = max(self.place(second, second.top_roll), self.place(first, first.limit_roll))
        return start, min(self.place(first, first.top_roll), self.place(second, second.limit_roll))

    @property
    def contact(self) -> float:
        """Where the teeth are shown touching: at P, if they ever touch there."""
        start, end = self.active
        return 0.0 if start <= 0 <= end else (start + end) / 2

    @property
    def contact_ratio(self) -> float:
        """By the textbook's formula, which takes the profiles to be whole."""
        return (self.between_tips[1] - self.between_tips[0]) / self.p_b

    @property
    def effective_ratio(self) -> float:
        return (self.active[1] - self.active[0]) / self.p_b

    @property
    def shortened(self) -> bool:
        return self.contact_ratio - self.effective_ratio > 5e-4

    def phi(self, wheel: Wheel) -> float:
        """The wheel's turn while one pair of teeth is in contact."""
        return self.effective_ratio * wheel.tau

    def interferes(self, wheel: Wheel) -> bool:
        """Whether the mate's tip reaches below this wheel's involute."""
        mate = self.mate(wheel)
        return self.roll(wheel, self.place(mate, mate.top_roll)) < wheel.limit_roll - 1e-3 * self.m

    def speed(self, wheel: Wheel, place: float) -> float:
        """Of the point of contact along the wheel's profile, as a share of that at P."""
        return self.roll(wheel, place) / self.roll(wheel)

    def sliding(self, wheel: Wheel, place: float) -> float:
        """ϑ₁ = (V₁ − V₂)/V₁, and ϑ₂ likewise. It is −∞ at the wheel's own N."""
        own = self.speed(wheel, place)
        return 1 - self.speed(self.mate(wheel), place) / own if own > 1e-9 else -math.inf

    @property
    def stations(self) -> dict[str, float]:
        """The places where sliding is worked out, in order. C and D halve the two parts of AB."""
        start, end = self.active
        named = {"N1": self.line[0], "A": start, "P": 0.0, "B": end, "N2": self.line[1]}
        halves = {"C": (start + self.contact) / 2, "D": (self.contact + end) / 2}
        named |= {name: place for name, place in halves.items() if abs(place - self.contact) > 0.4 * self.m}
        return dict(sorted(named.items(), key=lambda station: station[1]))


def sense(wheel: Wheel) -> int:
    """Wheel 1 turns anticlockwise, and wheel 2 clockwise."""
    return 3 - 2 * wheel.number


def usual_shift(teeth: int, rack: Rack) -> float:
    return max(0.0, (FEWEST_TEETH - teeth) / FEWEST_TEETH if rack.standard else least_shift(teeth, rack))


@once
def pair_of(task: TaskFile) -> Pair:
    given = read_gears(task)
    rack, teeth, shifts = given.rack, sum(given.teeth), _shifts(task, given)
    least, most = (_shift_sum(given, angle) for angle in _ANGLES)
    if not least - 1e-9 <= sum(shifts) <= most + 1e-9:
        raise task.source.error(("gears", "shift"), "gears.shift_sum", total=sum(shifts), least=least, most=most)
    alpha_w = arc_inv(inv(rack.angle) + 2 * sum(shifts) * math.tan(rack.angle) / teeth) if sum(shifts) else rack.angle
    y = teeth / 2 * (math.cos(rack.angle) / math.cos(alpha_w) - 1)
    first, second = (
        Wheel(index + 1, given.teeth[index], shifts[index], given.module, rack, sum(shifts) - y) for index in (0, 1)
    )
    pair = Pair(given, (first, second), alpha_w, y)
    path = ("gears", "centre_distance" if given.centre_distance else "shift" if given.shifts else "teeth")
    for wheel in pair.wheels:
        if fault := _impossible(wheel):
            usual = usual_shift(wheel.z, rack)
            raise task.source.error(path, f"gears.{fault}", wheel=wheel.number, z=wheel.z, x=wheel.x, usual=usual)
    if pair.effective_ratio < 0.05:
        raise task.source.error(path, "gears.no_contact", first=first.x, second=second.x)
    return pair


def _shift_sum(given: GearsTask, alpha_w: float) -> float:
    return sum(given.teeth) * (inv(alpha_w) - inv(given.rack.angle)) / (2 * math.tan(given.rack.angle))


def _shifts(task: TaskFile, given: GearsTask) -> tuple[float, ...]:
    """A centre distance fixes their sum. The smaller wheel takes half of it, or more if it would be undercut."""
    if not given.centre_distance:
        return given.shifts or tuple(usual_shift(teeth, given.rack) for teeth in given.teeth)
    plain = given.module * sum(given.teeth) / 2
    bases, distance = plain * math.cos(given.rack.angle), given.centre_distance
    least, most = (bases / math.cos(angle) for angle in _ANGLES)
    if not least <= distance <= most:
        sizes = {"distance": 1000 * distance, "plain": 1000 * plain}
        raise task.source.error(("gears", "centre_distance"), "gears.distance", **sizes)
    total = 0.0 if math.isclose(distance, plain) else _shift_sum(given, math.acos(bases / distance))
    if given.shifts:
        return given.shifts[0], total - given.shifts[0]
    needed = usual_shift(min(given.teeth), given.rack) or min(0, least_shift(min(given.teeth), given.rack))
    smaller = max(total / 2, needed) if len(set(given.teeth)) > 1 else total / 2
    return (smaller, total - smaller) if given.teeth[0] <= given.teeth[1] else (total - smaller, smaller)


def _impossible(wheel: Wheel) -> str | None:
    if wheel.r_f < 0.1 * wheel.m:
        return "no_body"
    if wheel.r_a <= max(wheel.r_b, wheel.r_f) or wheel.half_angle(0) <= 0 or wheel.top_roll <= wheel.limit_roll:
        return "no_involute"
    return "cut_through" if wheel.neck <= 0 else None
