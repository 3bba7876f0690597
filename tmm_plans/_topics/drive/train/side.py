"""Arranges the side view of a train along its axes, so that no link runs through another.

A place is a row's number, or that with a fraction for what stands beside the row. Only the order of places counts.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, islice, product

from tmm_plans._record import record

from .axes import Axes
from .table import Body

_ARM, _GROUND, _WEB, _BEARING = 0.2, 0.3, 0.4, 0.5  # from a row: each may enclose those before it
_TRIES = 300
_HAIR = 1e-7  # m

_Box = tuple[float, float, float, float]  # two places and two heights


@record
class Side:
    axes: Axes
    hubs: Mapping[str, float]  # where each wheel and carrier meets its shaft; a ring does so by a web beside its row
    supports: Mapping[Body, tuple[float, ...]]  # bearings, or the ground that holds a fixed wheel

    def row(self, wheel: str) -> int:
        return next(index for index, row in enumerate(self.axes.rows) if wheel in row)

    def planets(self, carrier: str) -> list[Body]:
        return [body for body in self.axes.train.bodies if body.carrier == carrier]

    def rows_of(self, member: str) -> list[int]:
        held = [wheel for planet in self.planets(member) for wheel in planet.members]
        return sorted(set(map(self.row, held or [member])))

    def span(self, body: Body) -> tuple[float, float] | None:
        """Of its shaft. A fixed ring has none, and a planet's reaches to its carrier's arm."""
        places = [self.hubs[name] for name in (*body.members, body.carrier or "") if name in self.hubs]
        places += self.supports.get(body, ())
        return (min(places), max(places)) if places else None

    def coaxial(self, body: Body) -> list[Body]:
        heights = self.axes.heights
        return [other for other in heights if abs(heights[other] - heights[body]) < _HAIR]

    def inside(self, body: Body) -> list[Body]:
        """The shafts that pass through this one, which is then a sleeve."""
        own, others = self.span(body), ((other, self.span(other)) for other in self.coaxial(body))
        return [other for other, span in others if own and span and span[0] < own[0] and own[1] < span[1]]

    @property
    def places(self) -> list[float]:
        supports = (place for places in self.supports.values() for place in places)
        return sorted({*self.hubs.values(), *supports, *range(len(self.axes.rows))})


def side_view(axes: Axes) -> Side | None:
    """Tries the places of carriers' arms and rings' webs, the customary ones first. None if all clash."""
    train, bare = axes.train, Side(axes, {}, {})
    choices = {name: list(_hub_places(bare, name)) for name in (*train.teeth, *train.carriers)}
    choices = {name: places for name, places in choices.items() if places}
    for places in islice(product(*choices.values()), _TRIES):
        side = replace(bare, hubs=dict(zip(choices, places, strict=True)))
        if _clear(side) and (supported := _supported(side)):
            return supported
    return None


def _hub_places(side: Side, name: str) -> Iterator[float]:
    train, rows = side.axes.train, side.rows_of(name)
    mates = [row for other in train.body(name).members if other != name for row in side.rows_of(other)]
    leftwards = min(mates) < rows[0] if mates else name in train.internal and rows[0] == 0
    if name in train.carriers:
        ends = [rows[-1] + _ARM, *(row + _ARM for row in rows[:-1]), rows[0] - _ARM]
        yield from ends[::-1] if leftwards else ends
    elif name not in train.internal:
        yield rows[0]
    elif not train.body(name).fixed:
        yield from (rows[0] + way * _WEB for way in ((-1, 1) if leftwards else (1, -1)))


def _supported(side: Side) -> Side | None:
    """Each shaft takes the first supports that clash with nothing. A sleeve needs none: it rides on its shaft."""
    train = side.axes.train
    shafts = [body for body in train.bodies if not body.carrier and side.span(body)]
    ends = (train.body(train.input), train.body(train.output))
    for body in sorted(shafts, key=lambda body: (not body.fixed, body not in ends)):
        if not body.fixed and any(not other.fixed for other in side.inside(body)):
            continue
        options = (replace(side, supports={**side.supports, body: places}) for places in _support_places(side, body))
        clear = [option for option in options if _clear(option)]
        if not clear:
            return None
        side = min(clear, key=lambda option: sum(len(option.inside(each)) for each in shafts))
    return side


def _support_places(side: Side, body: Body) -> Iterator[tuple[float, ...]]:
    rows = sorted({row for member in body.members for row in side.rows_of(member)})
    step = _GROUND if body.fixed else _BEARING
    left, right = rows[0] - step, rows[-1] + step
    if body.fixed:
        yield from ((right,), (left,)) if rows[0] else ((left,), (right,))
        return
    if len(side.coaxial(body)) == 1 and side.axes.train.internal.isdisjoint(body.members):
        yield left, right
    if len(body.members) > 1:
        yield from ((row + step,) for row in rows[:-1])
    hub = min(side.hubs[name] for name in body.members)
    yield from ((left,), (right,)) if hub <= 0 or hub < rows[0] else ((right,), (left,))


def _clear(side: Side) -> bool:
    bodies = side.axes.train.bodies
    boxes, inside = {body: list(_boxes(side, body)) for body in bodies}, {body: side.inside(body) for body in bodies}
    for pair in combinations(bodies, 2):
        one, other = boxes[pair[0]], boxes[pair[1]]
        if any(body.carrier in mate.members for body, mate in (pair, pair[::-1])):  # the planet's shaft meets the arm
            one, other = ([box for box in boxes[body] if not body.carrier or box[2] != box[3]] for body in pair)
        if pair[0] in inside[pair[1]]:  # a shaft passes freely through its sleeve
            one = one[1:]
        if pair[1] in inside[pair[0]]:
            other = other[1:]
        if any(a[0] <= b[1] and b[0] <= a[1] and a[2] <= b[3] and b[2] <= a[3] for a in one for b in other):
            return False
    return not any(_caged(side, body, place) for body, places in side.supports.items() for place in places)


def _boxes(side: Side, body: Body) -> Iterator[_Box]:
    """The lines of a body, its shaft first. Planets and arms are taken at the bottom of their round too."""
    axes, train, y = side.axes, side.axes.train, side.axes.heights[body]
    for height in (y, 2 * axes.height(body.carrier) - y) if body.carrier else (y,):
        if span := side.span(body):
            yield *span, height, height
        for name in body.members:
            hub = side.hubs.get(name)
            if name in train.carriers:
                reach = max(abs(axes.heights[planet] - y) for planet in side.planets(name))
            else:
                reach = axes.radius(name) + (_HAIR if name in train.internal else -_HAIR)
            if hub is not None:
                yield hub, hub, height - reach, height + reach
            if name in train.internal:
                ends = sorted((side.row(name), side.row(name) if hub is None else hub))
                yield from ((ends[0], ends[1], rim, rim) for rim in (height - reach, height + reach))


def _caged(side: Side, shaft: Body, place: float) -> bool:
    """The frame cannot reach a support that planets, a drum or a sleeve go round."""
    axes = side.axes
    coaxial = [name for body in side.coaxial(shaft) for name in body.members]
    around = [body for body in axes.train.bodies if body.carrier in coaxial or shaft in side.inside(body)]
    drums = [sorted((side.row(ring), side.hubs[ring])) for ring in axes.train.internal.intersection(coaxial, side.hubs)]
    return any(span and span[0] < place < span[1] for span in (*map(side.span, around), *drums))
