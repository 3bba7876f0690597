"""Two wheels in mesh with no backlash. Wheel 1 drives.

A place on the line of action is its distance from the pitch point P, positive towards N₂: the way that contact moves.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from tmm_plans._drawing.display import Span
from tmm_plans._solution.expression import Constant, Quantity, derived, found
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._words.catalogue import Phrase

from .sizes import Data, PairSizes, Shifts
from .table import read_gears
from .wheel import THINNEST_TIP, Wheel

LEAST_RATIO = 1.05  # leaves something for errors of manufacture
_ANGLES = (3, 45)  # the working angles that make a gear pair


class Pair:
    """Its sizes are in metres and radians, for the geometry. It finds what depends on the teeth's true profiles."""

    def __init__(self, sizes: PairSizes) -> None:
        self.sizes, self.given = sizes, sizes.data.task
        self.m, self.rack = self.given.module, self.given.rack
        self.wheels = Wheel(sizes.wheels[0], self.m, self.rack), Wheel(sizes.wheels[1], self.m, self.rack)
        self.alpha_w = math.radians(sizes.alpha_w.size)
        self.u, self.a_w, self.p = sizes.u.size, sizes.a_w.si, sizes.p.si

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

    @cached_property
    def shortened(self) -> bool:
        """Whether the path of contact is less than the textbook's formula, which takes the profiles to be whole."""
        return self.sizes.path.si - (self.active[1] - self.active[0]) > 5e-4 * self.sizes.p_b.si

    @cached_property
    def between_tips(self) -> Quantity:
        return replace(self.sizes.path, symbol=(Span("g", "0"),)) if self.shortened else self.sizes.path

    @cached_property
    def path(self) -> Quantity:
        """AB."""
        if self.shortened:
            return found(Span("g", "α"), 1000 * (self.active[1] - self.active[0]), "mm")
        return self.sizes.path

    @cached_property
    def contact_ratio(self) -> Quantity:
        return self.sizes.contact_ratio(Span("ε", "α"), self.between_tips)

    @cached_property
    def effective_ratio(self) -> Quantity:
        return self.sizes.contact_ratio(Span("ε′", "α"), self.path) if self.shortened else self.contact_ratio

    def phi(self, wheel: Wheel) -> Quantity:
        """The wheel's turn while one pair of teeth is in contact."""
        return wheel.sizes.named("φ", "α", self.effective_ratio * wheel.sizes.tau, "degree")

    def interferes(self, wheel: Wheel) -> bool:
        """Whether the mate's tip reaches below this wheel's involute."""
        mate = self.mate(wheel)
        return self.roll(wheel, self.place(mate, mate.top_roll)) < wheel.limit_roll - 1e-3 * self.m

    def speed(self, wheel: Wheel, place: float) -> float:
        """Of the point of contact along the wheel's profile, as a share of that at P."""
        return self.roll(wheel, place) / self.roll(wheel)

    def sliding(self, wheel: Wheel, place: float) -> float:
        """It is −∞ at the wheel's own N."""
        if self.speed(wheel, place) <= 1e-9:
            return -math.inf
        return self.sizes.sliding(wheel.number, Constant("", 1000 * (place - self.line[0]))).exact

    @cached_property
    def ends(self) -> tuple[Quantity, Quantity]:
        """The distances of A and B from N₁."""
        return self.distance_to("A"), self.distance_to("B")

    def distance_to(self, point: str) -> Quantity:
        """From N₁ to one of the stations."""
        return found(Span("l", point), 1000 * (self.stations[point] - self.line[0]), "mm")

    def sliding_at(self, wheel: Wheel, point: str) -> Quantity | None:
        """At one of the stations; None if it is infinite there."""
        if not math.isfinite(self.sliding(wheel, self.stations[point])):
            return None
        formula = self.sizes.sliding(wheel.number, self.distance_to(point))
        sliding = derived(Span("ϑ", f"{wheel.number}{point}"), formula)
        return replace(sliding, figures=3, link=str(wheel.number))

    @property
    def stations(self) -> dict[str, float]:
        """The places where sliding is worked out, in order. C and D halve the two parts of AB."""
        start, end = self.active
        named = {"N1": self.line[0], "A": start, "P": 0.0, "B": end, "N2": self.line[1]}
        halves = {"C": (start + self.contact) / 2, "D": (self.contact + end) / 2}
        named |= {name: place for name, place in halves.items() if abs(place - self.contact) > 0.4 * self.m}
        return dict(sorted(named.items(), key=lambda station: station[1]))

    @cached_property
    def listed(self) -> dict[str, tuple[Quantity, ...]]:
        """The sizes of its tables, by their keys in the JSON: the pair's own, and then each wheel's."""
        sizes, data, (first, second) = self.sizes, self.sizes.data, self.sizes.wheels
        return {
            "module": (data.m,),
            "profile_angle": (data.alpha,),
            "addendum": (data.addendum,),
            "clearance": (data.clearance,),
            "ratio": (sizes.u,),
            "working_angle": (sizes.alpha_w,),
            "centre_distance": (sizes.a_w,),
            "centre_shift": (sizes.y,),
            "tip_shortening": (sizes.shortening,),
            "pitch": (sizes.p,),
            "base_pitch": (sizes.p_b,),
            "tooth_height": (sizes.h,),
            "active_length": (self.path,),
            "contact_ratio": (self.contact_ratio,),
            "effective_contact_ratio": (self.effective_ratio,),
            "teeth": (first.z, second.z),
            "shift": (first.x, second.x),
            "pitch_radii": (first.r, second.r),
            "base_radii": (first.r_b, second.r_b),
            "working_radii": (first.r_w, second.r_w),
            "tip_radii": (first.r_a, second.r_a),
            "root_radii": (first.r_f, second.r_f),
            "thickness": (first.s, second.s),
            "chordal_thickness": (first.s_chord, second.s_chord),
            "tip_thickness": tuple(replace(each.s_a, size=max(each.s_a.size, 0.0)) for each in sizes.wheels),
            "chordal_pitch": (first.p_chord, second.p_chord),
            "angular_pitch": (first.tau, second.tau),
            "angle_of_action": tuple(map(self.phi, self.wheels)),
        }

    @property
    def worth_printing(self) -> dict[str, tuple[Quantity, ...]]:
        return {key: sizes for key, sizes in self.listed.items() if key != "effective_contact_ratio" or self.shortened}

    def flaws(self) -> Iterator[Phrase]:
        """What is wrong with a pair that can still be made. Each names a cause and a remedy in the catalogue."""
        for wheel in self.wheels:
            own = {"wheel": wheel.number, "mate": self.mate(wheel).number}
            thickness, thinnest = wheel.sizes.s_a.size, THINNEST_TIP * self.sizes.data.m.size
            if wheel.undercut:
                yield Phrase("gears.undercut", {**own, "x": wheel.x, "least": math.ceil(1000 * wheel.x_min) / 1000})
            if wheel.pointed:
                radii = {"point": 1000 * wheel.radius_at(wheel.top_roll), "tip": wheel.sizes.r_a.size}
                yield Phrase("gears.pointed", own | radii)
            elif thickness < thinnest:
                yield Phrase("gears.thin", {**own, "thickness": thickness, "least": thinnest})
            if self.interferes(wheel):
                yield Phrase("gears.into_undercut" if wheel.undercut else "gears.into_fillet", own)
        if (ratio := self.effective_ratio.size) < LEAST_RATIO:
            name = Phrase("gears.size.effective_contact_ratio" if self.shortened else "gears.size.contact_ratio")
            key = "gears.no_overlap" if ratio < 1 else "gears.little_overlap"
            yield Phrase(key, {"name": name, "ratio": ratio, "least": LEAST_RATIO})


def sense(wheel: Wheel) -> int:
    """Wheel 1 turns anticlockwise, and wheel 2 clockwise."""
    return 3 - 2 * wheel.number


@once
def pair_of(task: TaskFile) -> Pair:
    """The task's pair, or the reason why there can be none."""
    data = Data(read_gears(task))
    _check_distance(task, data)
    shifts = Shifts(data)
    total = sum(x.size for x in shifts.x)
    least, most = (data.shift_sum(Constant("", angle)).exact for angle in _ANGLES)
    if not least - 1e-9 <= total <= most + 1e-9:
        raise task.source.error(("gears", "shift"), "gears.shift_sum", total=total, least=least, most=most)
    pair = Pair(PairSizes(data, shifts))
    path = ("gears", "centre_distance" if data.task.centre_distance else "shift" if data.task.shifts else "teeth")
    for wheel in pair.wheels:
        if fault := _impossible(wheel):
            usual = shift.exact if (shift := data.usual_shift(wheel.sizes.z)) else 0.0
            raise task.source.error(path, f"gears.{fault}", wheel=wheel.number, z=wheel.z, x=wheel.x, usual=usual)
    if pair.effective_ratio.size < 0.05:
        raise task.source.error(path, "gears.no_contact", first=pair.wheels[0].x, second=pair.wheels[1].x)
    return pair


def _check_distance(task: TaskFile, data: Data) -> None:
    if not data.task.centre_distance:
        return
    distance = 1000 * data.task.centre_distance
    cosine = data.cosine_at(Constant("", distance)).exact
    most, least = (math.cos(math.radians(angle)) for angle in _ANGLES)
    if not least <= cosine <= most:
        plain = distance * cosine / math.cos(data.task.rack.angle)  # at which the working angle is the rack's
        raise task.source.error(("gears", "centre_distance"), "gears.distance", distance=distance, plain=plain)


def _impossible(wheel: Wheel) -> str | None:
    if wheel.r_f < 0.1 * wheel.m:
        return "no_body"
    if wheel.r_a <= max(wheel.r_b, wheel.r_f) or wheel.half_angle(0) <= 0 or wheel.top_roll <= wheel.limit_roll:
        return "no_involute"
    return "cut_through" if wheel.neck <= 0 else None
