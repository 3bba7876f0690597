"""The side view of a train, in the symbols of GOST 2.770. Only its heights are to scale."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._drawing.display import Part, Pen, Stroke, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.symbols import cut, ground
from tmm_plans._record import record

from ..names import member_name
from ..table import Body
from .drawing import DrawableTrain

PITCH = 0.085  # of the scheme's height: between two neighbours on a shaft
LEAST_PITCH, _MOST_PITCH = 10.0, 38.0  # mm
_GAP = 1.7  # between a shaft and its bearing, or a sleeve round it
_CROSS = 1.6


@record
class SideView:
    drawing: DrawableTrain
    draft: Draft
    mu: float
    spare: float = 0.0  # width that it may add

    @property
    def pitch(self) -> float:
        wanted = PITCH * self.drawing.height / self.mu + self.spare / len(self.drawing.side.places)
        return min(max(wanted, LEAST_PITCH), _MOST_PITCH)

    @property
    def width(self) -> float:
        return self.pitch * (len(self.drawing.side.places) - 0.5)

    def x(self, place: float) -> float:
        return self.pitch * self.drawing.side.places.index(place)

    def shaft(self, body: Body) -> tuple[float, float] | None:
        """Its ends on paper. It stands out of a bearing, and a sleeve is never a mere point."""
        side = self.drawing.side
        if not (span := side.span(body)):
            return None
        bearings = [side.hubs[body.carrier]] if body.carrier else side.supports.get(body, ())
        sleeve = bool(side.inside(body))

        def overhang(end: float) -> float:
            if end not in bearings:
                return self._tick if sleeve else 0.0
            if not body.fixed:
                return self._bearing + 1.5
            return self._bearing if sleeve else 0.0

        return self.x(span[0]) - overhang(span[0]), self.x(span[1]) + overhang(span[1])

    def draw(self) -> None:
        for body in self.drawing.gearing.train.bodies:
            with self.draft.showing(self.drawing.part("body", body)):
                self._body(body)
            with self.draft.showing(Part("support", body.name)):
                for place in self.drawing.side.supports.get(body, ()):
                    self._support(body, place)

    def _body(self, body: Body) -> None:
        train, first = self.drawing.gearing.train, len(self.draft.items)
        self._shaft(body)
        for name in body.members:
            if name in train.carriers:
                self._arm(name)
            elif name in train.internal:
                self._ring(name)
            else:
                self._wheel(name)
        if not self.drawing.opposite_planet:
            return
        if body.name in train.carriers:
            self._mirror(first + 1)  # all but its shaft
        elif body.carrier or not self.shaft(body):
            self._mirror(first)

    @property
    def _tick(self) -> float:
        """Half the width of a wheel's rim."""
        return 1 + 0.13 * self.pitch

    @property
    def _bearing(self) -> float:
        """Half its length."""
        return 1.8 + 0.14 * self.pitch

    def _at(self, place: float, member: str) -> complex:
        return complex(self.x(place), self.drawing.side.axes.height(member) / self.mu)

    def _bore(self, member: str) -> float:
        """How far from the axis the walls of its sleeve are."""
        return _GAP * len(self.drawing.side.inside(self.drawing.gearing.train.body(member)))

    def _mirror(self, first: int) -> None:
        """Repeats the latest lines below the main axis. By custom a planet is shown there, however many there are."""
        axis = 2j * self._at(0, self.drawing.gearing.train.carriers[0]).imag
        strokes = [item for item in self.draft.items[first:] if isinstance(item, Stroke)]
        self.draft.add(*(replace(each, points=tuple(axis + at.conjugate() for at in each.points)) for each in strokes))

    def _shaft(self, body: Body) -> None:
        if ends := self.shaft(body):
            y, bore = self.drawing.side.axes.heights[body] / self.mu, self._bore(body.name)
            for wall in dict.fromkeys((y - bore, y + bore)):
                self.draft.line(complex(ends[0], wall), complex(ends[1], wall), Pen.MAIN)

    def _support(self, body: Body, place: float) -> None:
        at, bore = self._at(place, body.name), self._bore(body.name)
        if body.fixed and not bore:
            span = self.drawing.side.span(body)
            self.draft.add(*ground(at - 5j, at + 5j, -1 if span and place == span[0] else 1))
            return
        for way in (1j, -1j):
            wall = at + way * (bore if body.fixed else bore + _GAP)
            self.draft.add(*ground(wall - self._bearing, wall + self._bearing, way))

    def _disc(self, centre: complex, radius: float, name: str) -> None:
        bore = self._bore(name)
        for piece in cut((centre - 1j * radius, centre + 1j * radius), [(centre, bore)]):
            self.draft.line(*piece, Pen.MAIN)

    def _wheel(self, name: str) -> None:
        side = self.drawing.side
        centre, radius = self._at(side.row(name), name), side.axes.radius(name) / self.mu
        self._disc(centre, radius, name)
        for rim in (centre - 1j * radius, centre + 1j * radius):
            self.draft.line(rim - self._tick, rim + self._tick, Pen.MAIN)
        if not self._bore(name) and radius > 2 * _CROSS:  # keyed to its shaft
            for way in (1 + 1j, 1 - 1j):
                self.draft.line(centre - way * _CROSS, centre + way * _CROSS, Pen.COMPONENT)
        body = side.axes.train.body(name)
        along = 0.55 if body.carrier else -0.6
        self._number(name, centre + 1j * radius * along, -1 if name == body.name else 1)

    def _ring(self, name: str) -> None:
        """Its rim has lips that embrace the pinion's. A drum joins it to its shaft. A fixed one stands on the frame,
        and is drawn only where it meshes."""
        side = self.drawing.side
        centre, radius = self._at(side.row(name), name), side.axes.radius(name) / self.mu
        half, stem = self._tick + 1.3, self._tick + 1
        mate = next(other for mesh in side.axes.train.meshes if name in mesh for other in mesh if other != name)
        towards = 1j if side.axes.height(mate) > side.axes.height(name) else -1j
        for way in (1j, -1j) if name in side.hubs else (towards,):
            rim = centre + way * radius
            self.draft.add(Stroke((rim - half - 2 * way, rim - half, rim + half, rim + half - 2 * way), Pen.MAIN))
            self.draft.line(rim, back := rim + way * stem, Pen.MAIN)
            if name in side.hubs:
                self.draft.line(back, complex(self.x(side.hubs[name]), back.imag), Pen.MAIN)
            else:
                self.draft.add(*ground(back - half - 1, back + half + 1, way))
        if name in side.hubs:
            self._disc(web := self._at(side.hubs[name], name), radius + stem, name)
            self._number(name, web - 0.8j * radius, web.real - centre.real)
        else:
            self._number(name, centre + towards * radius + half, 1 + towards)

    def _arm(self, name: str) -> None:
        side = self.drawing.side
        hub = self._at(side.hubs[name], name)
        pins = [self._at(side.hubs[name], planet.name) for planet in side.planets(name)]
        top = max(pins, key=lambda pin: abs(pin - hub))
        for piece in cut((hub, top), [(hub, self._bore(name)), *((pin, _GAP) for pin in pins)]):
            self.draft.line(*piece, Pen.MAIN)
        for wall in (pin + way * _GAP for pin in pins for way in (1j, -1j)):
            self.draft.line(wall - self._bearing, wall + self._bearing, Pen.MAIN)
        self._number(name, hub + 0.55 * (top - hub), 1)

    def _number(self, name: str, at: complex, side: complex) -> None:
        height = self.drawing.setting.heights.name
        self.draft.labels.append(Label(words(member_name(name)), height, at, side=side, leader=True))
