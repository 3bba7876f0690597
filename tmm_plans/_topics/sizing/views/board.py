"""The drawing of a construction, made a step at a time. Places are given in metres; symbols keep their paper size."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise

from tmm_plans._drawing import lettering
from tmm_plans._drawing.arrows import arc_arrow, dimension
from tmm_plans._drawing.display import Arc, Circle, NamedPoint, Part, Pen, Stroke, Words, plain, words
from tmm_plans._drawing.draft import Draft, Label, arc_points
from tmm_plans._drawing.symbols import PIN, cut, fixed_pivot, rectangle
from tmm_plans._geometry.vectors import middle_of, unit
from tmm_plans._solution.setting import Heights
from tmm_plans._solution.steps import Line

from ..sizes import Sizes

_SQUARE = 3.0  # mm: the side of the mark of a right angle


def part(step: str) -> Part:
    """What a step of the construction draws."""
    return Part("sizing", step)


class Board:
    def __init__(self, sizes: Sizes, heights: Heights, mu: float) -> None:
        self.sizes, self.symbols, self.heights, self.mu = sizes, sizes.symbols, heights, mu
        self.draft = Draft()
        self.steps: dict[str, tuple[Line, ...]] = {}  # the lines of each, by its key in the catalogue's sizing.steps
        self.at: Mapping[str, complex] = {}  # every hinge; lines stop at their circles, whichever is drawn first

    @contextmanager
    def step(self, key: str, *lines: Line) -> Iterator[None]:
        self.steps[key] = lines
        with self.draft.showing(part(key)):
            yield

    def line(self, start: complex, end: complex, pen: Pen = Pen.THIN, past: float = 0, before: float = 0) -> None:
        """The line runs on for some millimetres `past` its end and `before` its start."""
        way, holes = unit(end - start), [(at / self.mu, PIN) for at in self.at.values()]
        for piece in cut((start / self.mu - before * way, end / self.mu + past * way), holes):
            self.draft.line(*piece, pen)

    def chain(self, pen: Pen, *hinges: str) -> None:
        for one, other in pairwise(hinges):
            self.line(self.at[one], self.at[other], pen)

    def arc(self, centre: complex, through: Sequence[complex], past: float = 8, pen: Pen = Pen.THIN) -> None:
        """The shortest arc that holds these points, and goes some millimetres further each way."""
        angles = sorted(cmath.phase(point - centre) for point in through)
        end, start = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
        radius = abs(through[0] - centre) / self.mu
        extra = min(past / radius, 0.6, (start - end) / 2)
        self._arc(centre / self.mu, radius, start - math.tau - extra, end + extra, pen)

    def circle(self, centre: complex, radius: float, pen: Pen = Pen.AXIS) -> None:
        self._arc(centre / self.mu, radius / self.mu, 0, math.tau, pen)

    def _arc(self, centre: complex, radius: float, start: float, end: float, pen: Pen) -> None:
        on_it = [at / self.mu - centre for at in self.at.values() if abs(abs(at / self.mu - centre) - radius) < 0.3]
        stops = sorted(cmath.phase(at) + turns * math.tau for at in on_it for turns in (-2, -1, 0, 1))
        half = PIN / radius
        for stop in [*(stop for stop in stops if start - half < stop < end + half), end + half]:
            if (stop - half - start) * radius > 0.3:
                self.draft.add(Arc(centre, radius, start, stop - half, pen))
            start = max(start, stop + half)

    def hinges(self, *hinges: str, pen: Pen = Pen.MAIN, beyond: float = 0, side: complex = 0j) -> None:
        for hinge in hinges:
            self.draft.add(Circle(self.at[hinge] / self.mu, PIN, pen))
            self._name(hinge, self.at[hinge], PIN + 0.2, beyond, side)

    def dot(self, name: str, at: complex) -> None:
        self.draft.add(Circle(at / self.mu, 0.65, Pen.MAIN, filled=True))
        self._name(name, at, 0.9)

    def _name(self, hinge: str, at: complex, clear: float, beyond: float = 0, side: complex = 0j) -> None:
        name, side = words(self.symbols.point(hinge)), side or (at - middle_of(self.at.values())) / self.mu
        self.draft.add(NamedPoint(plain(name), at / self.mu))
        self.draft.labels.append(Label(name, self.heights.name, at / self.mu, clear=clear, beyond=beyond, side=side))

    def pivot(self, hinge: str, down: complex = -1j) -> None:
        at = self.at[hinge] / self.mu
        self.draft.add(*fixed_pivot(at, down, 7))
        self.draft.keep_clear([at, at + down * (7 + 3.5j), at + down * (7 - 3.5j)])
        outwards = (self.at[hinge] - middle_of(self.at.values())).real
        self.hinges(hinge, side=(1 if outwards > 1e-6 * self.mu else -1) - 0.6 * down)

    def block(self, hinge: str, along: complex, size: complex, pen: Pen) -> None:
        corners = rectangle(self.at[hinge] / self.mu, unit(along), size)
        self.draft.add(Stroke(corners, pen, closed=True))
        self.draft.keep_clear(corners)

    def square(self, corner: complex, one: complex, other: complex) -> None:
        """Marks the right angle between the lines to two points."""
        at, a, b = corner / self.mu, _SQUARE * unit(one - corner), _SQUARE * unit(other - corner)
        self.draft.add(Stroke((at + a, at + a + b, at + b), Pen.THIN))

    def measure(self, key: str, one: complex, other: complex, out: complex, offsets: Sequence[float]) -> None:
        """A dimension square to the direction `out`, at the clearest of some millimetres beyond the farther point."""
        points = [one / self.mu, other / self.mu]
        level = max((point / out).real for point in points)
        lines = [[complex(level + by, (point / out).imag) * out for point in points] for by in offsets]
        clutter = self.draft.clutter(lines, self.heights.name)
        ends = lines[min(range(len(lines)), key=lambda index: clutter[index] + 0.1 * index)]
        if abs(ends[1] - ends[0]) < 1:
            return
        for point, end in zip((one, other), ends, strict=True):
            self.line(point, end * self.mu, past=1.5)
        self.draft.add(*dimension(*ends))
        side = 1j if abs(out.imag) > 0.01 else -1
        label = Label(self.sizes[key].name, self.heights.name, ends[0], ends[1], side=side, along=0.5, turned=True)
        self.draft.labels.append(label)

    def angle(self, text: Words, corner: complex, one: complex, other: complex, *shares: float) -> None:
        """Marks the angle between the lines to two points, at the clearest of some shares of the shorter line."""
        at, height = corner / self.mu, self.heights.name
        start, sweep = cmath.phase(one - corner), cmath.phase((other - corner) / (one - corner))
        reach = min(abs(one - corner), abs(other - corner)) / self.mu
        radii = [max(share * reach, min(9, reach)) for share in shares or (0.3, 0.4, 0.22, 0.5, 0.65)]
        clutter = self.draft.clutter([arc_points(at, radius + 3, start, start + sweep, 6) for radius in radii], 3)
        radius = radii[min(range(len(radii)), key=lambda index: clutter[index] + 0.04 * index)]
        out, length = cmath.rect(1, start + sweep / 2), radius * abs(sweep)
        if length < 0.5:
            return
        if length > 7:
            self.draft.add(*arc_arrow(at, radius, start, start + sweep, Pen.THIN, both=True))
        else:  # the heads come from outside
            for end, outer in ((start, -sweep), (start + sweep, sweep)):
                lead = end + math.copysign(min(8 / radius, 0.7), outer)
                self.draft.add(*arc_arrow(at, radius, lead, end, Pen.THIN))
            self.draft.add(Arc(at, radius, min(start, start + sweep), max(start, start + sweep), Pen.THIN))
        middle, half = at + radius * out, 1j * out * min(length / 2, 0.15 * radius)
        if length > lettering.width(text, height) + 4 and radius > 25:
            self.draft.labels.append(Label(text, height, middle - half, middle + half, side=out, along=0.5))
        else:
            self.draft.labels.append(Label(text, height, middle, side=out))
