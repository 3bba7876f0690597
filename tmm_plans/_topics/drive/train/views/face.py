"""The face view of a train: its pitch circles, the carrier with all its planets, and the way that each link turns."""

from __future__ import annotations

import cmath
import math
from itertools import pairwise

from tmm_plans._drawing.arrows import arc_arrow
from tmm_plans._drawing.display import Circle, Part, Pen, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.symbols import PIN, cut, ground
from tmm_plans._record import record

from ..names import member_name, symbol
from ..table import Body
from .drawing import DrawableTrain

_ARCS = (7.0, 45.0)  # mm: the least radius of an arrow of rotation, and the greatest length


@record
class FaceView:
    """Of some wheels and carriers. Its line of centres is upright through `origin`, from which its heights count."""

    drawing: DrawableTrain
    members: tuple[str, ...]
    draft: Draft
    mu: float
    origin: complex

    def draw(self) -> None:
        drawing, draft, train = self.drawing, self.draft, self.drawing.gearing.train
        bodies = list(dict.fromkeys(map(train.body, self.members)))
        centres = {at: body for body in reversed(bodies) for at in self._centres(body)}
        pins = [(at, PIN) for at in dict.fromkeys(at for body in bodies for at in self._centres(body))]
        for name in self.members:
            body = train.body(name)
            with draft.showing(drawing.part("body", body)):
                self._arms(name, body, pins)
                if name in train.teeth:
                    self._wheel(name, body)
        for at, radius in pins:
            with draft.showing(Part("axis", centres[at].name)):
                draft.add(Circle(at, radius, Pen.MAIN))
        low, high = drawing.bounds(self.members)
        bottom, top = self.origin + 1j * (low.imag / self.mu - 3), self.origin + 1j * (high.imag / self.mu + 3)
        with draft.showing(Part("base line", "centres")):
            for piece in cut((bottom, top), pins):
                draft.line(*piece, Pen.AXIS)
        for body in (body for body in bodies if drawing.gearing.speeds.omega(body.name)):
            with draft.showing(drawing.part("line", body)):
                self._turning(body)

    def _arms(self, name: str, body: Body, pins: list[tuple[complex, float]]) -> None:
        """A carrier has one to each planet."""
        hub = self._centres(body)[0]
        for planet in self.drawing.side.planets(name):
            for end in self._centres(planet):
                for piece in cut((hub, end), pins):
                    self.draft.line(*piece, Pen.MAIN)

    def _centres(self, body: Body) -> list[complex]:
        return [self.origin + centre / self.mu for centre in self.drawing.centres(body)]

    def _gap(self, degrees: float) -> float:
        """The direction midway between two planets that is nearest to this one, in radians."""
        near, step = math.radians(degrees), math.tau / self.drawing.planets
        return near if step > 3 else math.pi / 2 + step * (math.floor((near - math.pi / 2) / step) + 0.5)

    def _wheel(self, name: str, body: Body) -> None:
        """A fixed wheel is hatched: a ring outside, and a sun inside."""
        axes, centres = self.drawing.side.axes, self._centres(body)
        radius, ring = axes.radius(name) / self.mu, name in axes.train.internal
        self.draft.add(*(Circle(centre, radius, Pen.AXIS) for centre in centres))
        if body.carrier:
            way = cmath.rect(1, math.radians(45 if body.members.index(name) % 2 else 135))
        else:
            coaxial = [
                each for each in self.members if each in axes.train.teeth and axes.height(each) == axes.height(name)
            ]
            way = cmath.rect(1, self._gap(140) + 0.3 * (coaxial.index(name) % 3 - 0.7))
        height = self.drawing.setting.heights.name
        self.draft.labels.append(
            Label(words(member_name(name)), height, centres[0] + radius * way, side=way, leader=True)
        )
        if not body.fixed:
            return
        for degrees in (40, 290):
            out = cmath.rect(1, self._gap(degrees))
            half = min(7, 0.3 * radius + 1.5)
            foot = centres[0] + out * (radius if ring else math.sqrt(max(radius**2 - half**2, 0)))
            self.draft.add(*ground(foot - 1j * out * half, foot + 1j * out * half, out if ring else -out))

    def _clear_of_circles(self, carrier: Body, planet: Body) -> float:
        """The distance along an arm that is furthest from the circles that cross it."""
        axes = self.drawing.side.axes
        arm = abs(axes.heights[planet] - axes.heights[carrier])
        wheels = [name for name in self.members if name in axes.train.teeth]
        crossings = [axes.radius(name) for name in wheels if axes.height(name) == axes.heights[carrier]]
        crossings += [arm - axes.radius(name) for name in planet.members]
        stretches = pairwise(sorted([0.3 * arm, arm, *(each for each in crossings if 0.3 * arm < each < arm)]))
        return sum(max(stretches, key=lambda ends: ends[1] - ends[0])) / 2 / self.mu

    def _turning(self, body: Body) -> None:
        drawing, axes, centre = self.drawing, self.drawing.side.axes, self._centres(body)[0]
        own = [name for name in body.members if name in self.members]
        if planets := drawing.side.planets(own[0]):  # across an arm
            radius = self._clear_of_circles(body, planets[0])
            middle, sweep = math.pi / 2 - math.tau / drawing.planets, 0.7
        else:
            largest = max(own, key=axes.radius)
            radius = axes.radius(largest) / self.mu * (0.9 if largest in axes.train.internal else 0.65)
            if body.carrier:
                middle, sweep = math.radians(155), 0.7
            else:
                middle, sweep = self._gap(235), min(1.2, 4 / drawing.planets)
        radius = max(radius, _ARCS[0])
        sweep = min(max(sweep, 9 / radius), _ARCS[1] / radius)
        half = math.copysign(sweep / 2, drawing.gearing.speeds.omega(body.name))
        self.draft.add(*arc_arrow(centre, radius, middle - half, middle + half, Pen.VECTOR))
        at, height = centre + cmath.rect(radius, middle + half / 2), drawing.setting.heights.name
        self.draft.labels.append(Label(words(symbol("ω", own[0])), height, at, clear=1, side=at - centre))
