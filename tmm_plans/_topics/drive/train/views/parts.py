"""What the views of a train share: the names of its links and points, their tags, and the slope of its lines."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from functools import cached_property

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._geometry.scale import round_scales
from tmm_plans._record import record
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.wording import Wording, lettered

from ..side import Side
from ..solution import Gearing
from ..table import Body
from ..triangles import Point

POLE = Part("pole", None)

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# On a sheet that is shared, and on one that is not:
_WIDEST = (0.8, 1.1)  # the velocity triangles, over the scheme's height
_FLATTEST = (6.0, 9.0)  # a line, as its run over its rise


def alone(setting: Setting) -> bool:
    """Whether one train has a whole sheet to fill, and that is wider than tall."""
    topics = sum(name in setting.task.tables for name in ("gears", "planetary", "train"))
    return not setting.asked and topics == 1 and setting.paper.real > setting.paper.imag


def shown(member: str) -> str:
    return member.replace("''", "″").replace("'", "′")


def member_name(member: str) -> str:
    """H₁ for H1."""
    return shown(member if member[0].isdigit() else member.translate(_LOWERED))


def symbol(letter: str, *members: str, sup: str = "") -> Span:
    """z₂′, ω_H, u₁₄. Indices that could be read as one number are parted by a comma."""
    between = "," * any(len(member.rstrip("'")) > 1 for member in members)
    return Span(letter, between.join(map(shown, members)), shown(sup))


def body_name(body: Body) -> str:
    return "–".join(map(member_name, body.members))


def point_name(point: Point) -> Span:
    return lettered(shown(point.name))


def segment(body: Body) -> str:
    """On the plan of angular velocities."""
    return f"(K{member_name(body.name)})"


def speed_name(names: Wording, point: Point) -> Span:
    name = point_name(point)
    return Span(names.notation.velocity, name.base + name.sub)


def omega_scale(names: Wording, mu: float) -> Words:
    return names.scale_of(Span("μ", "ω"), names.unit("omega"), mu)


@record
class Drawing:
    """A train that can be drawn."""

    setting: Setting
    gearing: Gearing
    side: Side
    planets: int = 1  # in the face view

    def part(self, kind: str, body: Body) -> Part:
        moving = [each for each in self.gearing.train.bodies if not each.fixed]
        return Part(kind, body, None if body.fixed else str(moving.index(body) + 1))

    def tip_name(self, point: Point) -> Span:
        """Of the tip of its velocity; a point at rest is its own."""
        name = point_name(point)
        return Span(name.base.lower(), name.sub) if self.gearing.triangles.speed[point] else name

    def centres(self, body: Body) -> list[complex]:
        """In the face view, from the line of centres. The first is on that line."""
        axes = self.side.axes
        centre, hub = 1j * axes.heights[body], 1j * axes.height(body.carrier or body.name)
        count = self.planets if body.carrier and self.faces else 1
        return [hub + (centre - hub) * cmath.rect(1, math.tau * index / count) for index in range(count)]

    def bounds(self, members: Iterable[str]) -> tuple[complex, complex]:
        """Two opposite corners of the box round some wheels in the face view."""
        axes = self.side.axes
        wheels = (name for name in members if name in axes.train.teeth)
        circles = [(at, axes.radius(name)) for name in wheels for at in self.centres(axes.train.body(name))]
        xs, ys = ([(at / way).real + r * sign for at, r in circles for sign in (-1, 1)] for way in (1, 1j))
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    @cached_property
    def faces(self) -> list[tuple[str, ...]]:
        """What each face view shows. Two planetary stages would hide each other, and more would be too wide.

        A slide gives the room to the construction.
        """
        side, carriers = self.side, self.gearing.train.carriers
        if self.setting.taught:
            return []
        if len(carriers) != 2:
            return [tuple(self.gearing.members)] * (len(carriers) < 2)

        def stage(member: str) -> str:
            row = side.rows_of(member)[0]
            return min(carriers, key=lambda carrier: min(abs(row - own) for own in side.rows_of(carrier)))

        stages = sorted(carriers, key=side.rows_of)
        faces = [tuple(name for name in self.gearing.members if stage(name) == carrier) for carrier in stages]
        return faces if all(faces) else []

    @property
    def opposite_planet(self) -> bool:
        """Whether the side view has its lower half too."""
        return self.planets > 1 and bool(self.faces)

    @cached_property
    def height(self) -> float:
        train, members = self.gearing.train, self.gearing.members
        if not self.faces:  # the side view has a fixed ring only where it meshes
            members = [name for name in members if not (name in train.internal and train.body(name).fixed)]
        low, high = self.bounds(members)
        return 2 * (high.imag - self.side.axes.height(train.carriers[0])) if self.opposite_planet else (high - low).imag

    @cached_property
    def rate(self) -> float:
        """μ of velocities over μ of lengths: the ω of a line at 45°. It is the same at any size, so the rays of the
        plan of angular velocities stay parallel to the lines whatever scale each view gets."""
        triangles = self.gearing.triangles
        speeds = triangles.speed.values()
        fastest = max(abs(line.omega) for line in triangles.lines)
        widest, flattest = _WIDEST[alone(self.setting)], _FLATTEST[alone(self.setting)]
        return round_scales(max((max(speeds) - min(speeds)) / (widest * self.height), fastest / flattest), 1)[0]

    @property
    def assumptions(self) -> list[Words]:
        """What the task leaves open, and the drawing had to take."""
        names, gearing = self.setting.names, self.gearing
        first = gearing.train.input
        module = words(f"m = {names.number(1000 * self.side.axes.module)} ", names.unit("mm"))
        speed = names.equals(symbol("ω", first), gearing.speeds.omega(first), "omega")
        return [module] * (not gearing.train.module) + [speed] * gearing.speeds.assumed
