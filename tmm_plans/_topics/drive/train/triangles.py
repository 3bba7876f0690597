"""The velocity triangles of a train as they are drawn: a line for each link, through two points of known speed.

A speed is that of a point on the line of centres, along x of the face view. So a link that turns anticlockwise moves
its points above its axis to the left: v = −ω·(y − y of the axis).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count

from tmm_plans._drawing.display import Span
from tmm_plans._record import record
from tmm_plans._solution.wording import lettered

from .axes import Axes, Mesh
from .names import primed
from .table import Body
from .willis import Speeds

_LETTERS = "ABCDEFGLMNQRSTUW"  # H, K, O and P name other things
_APART = 1e-9  # m


@record
class SpeedPoint:
    """An axis or a pitch point: a point that has one speed on all its `bodies`."""

    name: str  # as A, O or O_2
    height: float
    bodies: tuple[Body, ...]
    still: bool
    mesh: Mesh | None = None  # whose pitch point it is

    @property
    def letter(self) -> Span:
        return lettered(primed(self.name))


@record
class SpeedLine:
    """From `through[0]`, to the tip of the speed of `through[1]`. With only one point, the link's ω is known."""

    body: Body
    through: tuple[SpeedPoint, ...]
    omega: float
    finds: tuple[SpeedPoint, ...]


@record
class Triangles:
    points: tuple[SpeedPoint, ...]
    lines: tuple[SpeedLine, ...]  # in the order of drawing
    speed: Mapping[SpeedPoint, float]

    @property
    def moving(self) -> list[SpeedPoint]:
        return [point for point, speed in self.speed.items() if speed]

    def of(self, body: Body) -> list[SpeedPoint]:
        return [point for point in self.points if body in point.bodies]

    def tip(self, point: SpeedPoint) -> Span:
        """The name of the tip of a point's velocity. A point at rest is its own tip."""
        letter = point.letter
        return Span(letter.base.lower(), letter.sub) if self.speed[point] else letter


def triangles(axes: Axes, speeds: Speeds) -> Triangles:
    """Where a closed train leaves no line that two points give, one more ω is taken from Willis's equations."""
    train, points = axes.train, tuple(_points(axes))
    speed = {point: 0.0 for point in points if point.still}
    driven = [train.body(name) for name in speeds.driven]
    waiting, lines = [body for body in train.bodies if not body.fixed], list[SpeedLine]()

    def known(body: Body) -> list[SpeedPoint]:
        own = sorted((point for point in speed if body in point.bodies), key=lambda point: abs(speed[point]))
        return own[:1] + [point for point in own if abs(point.height - own[0].height) > _APART][-1:]

    while waiting:
        body = max(
            waiting,
            key=lambda body: (bool(known(body)) and body in driven, len(known(body)), body.name in train.carriers),
        )
        waiting.remove(body)
        through = known(body)[: 1 if body in driven else 2]
        first, last = through[0], through[-1]
        if first == last:
            omega = speeds.omega(body.name)
        else:
            omega = (speed[first] - speed[last]) / (last.height - first.height)
        finds = tuple(point for point in points if body in point.bodies and point not in speed)
        speed |= {point: speed[first] - omega * (point.height - first.height) for point in finds}
        lines.append(SpeedLine(body, tuple(through), omega, finds))
    noise = 1e-12 * max(map(abs, speed.values()))
    return Triangles(points, tuple(lines), {point: v if abs(v) > noise else 0.0 for point, v in speed.items()})


def _points(axes: Axes) -> Iterator[SpeedPoint]:
    train, shafts = axes.train, dict[float, list[Body]]()
    for body in (body for body in train.bodies if not body.carrier):
        shafts.setdefault(round(axes.heights[body], 9), []).append(body)
    for bodies in shafts.values():
        name = "O" if len(shafts) == 1 else f"O_{bodies[0].name}"
        yield SpeedPoint(name, axes.heights[bodies[0]], tuple(bodies), True)
    for body in train.bodies:
        if body.carrier:
            carrier = train.body(body.carrier)
            yield SpeedPoint(f"O_{body.name}", axes.heights[body], (body, carrier), carrier.fixed)
    letters = (letter + (f"_{turn}" if turn else "") for turn in count() for letter in _LETTERS)
    for mesh, letter in zip(train.meshes, letters, strict=False):
        pair = tuple(map(train.body, mesh))
        yield SpeedPoint(letter, axes.pitch_point(mesh), pair, any(body.fixed for body in pair), mesh)
