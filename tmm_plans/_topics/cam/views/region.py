"""The least base radius by the pressure angle: the turned analogues of velocity, their tangents and the region."""

from __future__ import annotations

import cmath
from typing import Any

import numpy as np
import shapely

from tmm_plans._drawing.arrows import arrow
from tmm_plans._drawing.display import Circle, Part, Pen, Span, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.hatching import hatched
from tmm_plans._drawing.panel import Figure
from tmm_plans._drawing.symbols import PIN
from tmm_plans._geometry.vectors import as_xy, dot, unit
from tmm_plans._solution.setting import Heights
from tmm_plans._topics.linkage.views.annotations import turning_arc

from ..motion import RISE
from ..region import Fence, Side
from .construction import Construction
from .marks import Paper, dot_at, mark_angle, measure, name_point, pivot_at, spaced, trace
from .symbols import ARM, BASE, CAM, DISTANCE, FOLLOWER, GUIDE, HEIGHT, LOWEST, OFFSET, Symbols, part

_RAYS = 4  # of each phase of a rocker: those that pass nearest to the region


def name_region(draft: Draft, symbols: Symbols, at: complex, height: float) -> None:
    draft.add(Circle(at, 0.5, Pen.THIN, filled=True))
    draft.labels.append(Label(words(symbols.word("sheet.region")), height, at, side=-1j, leader=True))


def tangent_part(side: Side) -> Part:
    return part(f"tangent {side.phase} {side.sign}", GUIDE)


def draw_region(construction: Construction, symbols: Symbols, heights: Heights, mu: float) -> Figure:
    drawing = _Drawing(construction, symbols, heights, mu)
    with drawing.draft.showing(part("path", FOLLOWER)):
        (drawing.rocker if construction.cam.task.arm else drawing.axes)()
    drawing.loop()
    drawing.tangents()
    drawing.area()
    with drawing.draft.showing(part("centre")):
        drawing.centre()
    return Figure(drawing.draft)


class _Drawing:
    def __init__(self, construction: Construction, symbols: Symbols, heights: Heights, mu: float) -> None:
        self.it, self.symbols, self.heights, self.draft = construction, symbols, heights, Draft()
        self.cam, self.follower, self.paper = symbols.cam, symbols.cam.follower, Paper(mu, symbols.cam.task.clockwise)
        self.positions = [each for each in self.cam.motion.positions if each.phase in construction.phases]
        self.top = self.paper(self.cam.top + self.cam.centre)

    def axes(self) -> None:
        draft, paper, height = self.draft, self.paper, self.heights.name
        rising, ends = (
            paper.way(-1 + 0j),
            [paper(complex(x)) for x in (self.it.loop.real.min(), self.it.loop.real.max())],
        )
        for order, start, tip in ((0, 0j, self.top + 16j), (1, ends[1], ends[0] + 14 * rising)):
            draft.add(*arrow(start, tip, Pen.COMPONENT))
            draft.labels.append(Label(words(self.symbols.rate(order)), height, tip, clear=1, side=tip - start))
        draft.line(0j, 1j * (paper(self.cam.centre).imag - 6), Pen.AXIS)
        name_point(draft, 0j, LOWEST, height, -rising + 1j)

    def rocker(self) -> None:
        draft, paper, small = self.draft, self.paper, self.heights.small
        pivot = paper(self.follower.pivot)
        for position in self.positions:
            point = paper(self.follower.point(position.state))
            draft.line(pivot + PIN * unit(point - pivot), point)
            dot_at(draft, point)
        draft.line(pivot - PIN * unit(pivot), 0j, Pen.MAIN)
        trace(draft, paper(self.follower.point(self.cam.motion.sampled([RISE], 60))), Pen.THIN)
        pivot_at(draft, pivot, unit(pivot))
        name_point(draft, pivot, Span("A"), self.heights.name, 1j, PIN)
        name_point(draft, 0j, LOWEST, self.heights.name, -pivot)
        start, swing = cmath.phase(-pivot), cmath.phase((self.top - pivot) / -pivot)
        for end in (0j, self.top):
            draft.line(end, end + unit(end - pivot) * (self._past_tip + 2))
        text = self.symbols.angle(self.symbols.travel, self.cam.task.travel)
        mark_angle(draft, pivot, abs(pivot) + self._past_tip, start, start + swing, text, small)
        left, right = sorted((pivot, self.top), key=lambda end: end.real)
        measure(draft, left, right, self.symbols.size(ARM, self.cam.task.arm), small, (10, 18, 26))

    @property
    def _past_tip(self) -> float:
        """How far beyond the rocker's tip there is clear paper."""
        furthest = abs(self.it.loop - self.follower.pivot).max() - self.cam.task.arm
        return float(furthest / self.paper.mu + 4 * self.heights.small + 4)

    def loop(self) -> None:
        draft, paper, small = self.draft, self.paper, self.heights.small
        ends = [paper(self.follower.turned(each.state)) for each in self.positions]
        numbered, middle = (
            spaced([*ends, 0j], 1.8 * small, [len(ends), self.cam.task.divisions % len(ends)]),
            self.top / 2,
        )
        for index, (position, end) in enumerate(zip(self.positions, ends, strict=True)):
            with draft.showing(part(f"turned {position.phase}", CAM)):
                draft.line(paper(self.follower.point(position.state)), end)
                dot_at(draft, end, f"D{position.name}")
                if index in numbered:
                    draft.labels.append(Label(words(position.name), small, end, clear=0.8, side=end - middle))
        with draft.showing(part("loop", CAM)):
            trace(draft, paper(self.it.loop), Pen.MAIN)

    def tangents(self) -> None:
        draft, paper, small = self.draft, self.paper, self.heights.small
        for side in (side for side in self.it.region.sides if side.outer and self.cam.task.arm):
            with draft.showing(part("rays", GUIDE)):
                fences = [self.it.region.fence(side, each.state) for each in self.positions if each.phase == side.phase]
                for fence in sorted(fences, key=lambda fence: fence.slack(self.it.apex))[:_RAYS]:
                    self._ray(fence, 0, Pen.THIN)
        for side, fence, state in self.it.tangents:
            with draft.showing(tangent_part(side)):
                touch, down = paper(fence.through), paper.way(-self.follower.way(state))
                length = self._ray(fence, 14 * side.outer, Pen.COMPONENT)
                if not side.outer and fence.slack(self.it.apex) > 0.5 * paper.mu:
                    continue  # it does not fix the centre, which it passes close by
                radius, start = min(8 * small, max(0.55 * length, 3 * small)), cmath.phase(down)
                draft.line(touch, touch + (radius + 2) * down)
                text, limit = self.symbols.limit(side.phase), self.cam.task.limits[side.phase // 2]
                end = start + cmath.phase(paper.way(fence.along) / down)
                mark_angle(
                    draft, touch, radius, start, end, self.symbols.angle(text, limit) if side.outer else text, small
                )

    def _ray(self, fence: Fence, back: float, pen: Pen) -> float:
        """As far as it draws level with the region's corner. Gives its length."""
        start, way = self.paper(fence.through), self.paper.way(fence.along)
        length = max(float(dot(self.paper(self.it.apex) - start, way)), 12)
        self.draft.line(start - back * way, start + length * way, pen)
        return length

    def area(self) -> None:
        draft, paper = self.draft, self.paper
        if self.it.area.is_empty:
            return
        corners = paper(shapely.get_coordinates(self.it.area) @ [1, 1j])
        area: Any = shapely.polygons(as_xy(corners))
        rim = shapely.linestrings(as_xy(paper(shapely.get_coordinates(self.it.window) @ [1, 1j])))
        edges = shapely.get_parts(shapely.line_merge(shapely.difference(area.exterior, shapely.buffer(rim, 0.05))))
        with draft.showing(part("region", GUIDE)):
            for edge in edges:
                trace(draft, shapely.get_coordinates(edge) @ [1, 1j], Pen.VECTOR)
            middle, apex = complex(area.centroid.x, area.centroid.y), paper(self.it.apex)
            askew = all(abs(np.cos(2 * cmath.phase(fence.along))) > 0.45 for _, fence, _ in self.it.tangents)
            centre = shapely.points(as_xy(np.array(paper(self.cam.centre))))
            if area.buffer(-3).contains(centre):  # hatching gives way to its letter
                area = area.difference(shapely.buffer(centre, 2.2 * self.heights.name))
            draft.add(*hatched(area, np.pi / 4 * askew, 2.5))  # not along its edges
            far = corners[np.argmax(dot(corners - middle, unit(middle - apex)))]
            name_region(draft, self.symbols, complex(far + (middle - far) * 0.12), self.heights.small)

    def centre(self) -> None:
        draft, cam, small, size = self.draft, self.cam, self.heights.small, self.symbols.size
        centre, least = self.paper(cam.centre), self.it.design.least
        if least and abs((other := self.paper(least.centre)) - centre) > 2:
            dot_at(draft, other)
            name_point(draft, other, Span("O", "min"), small, 1j)
        draft.add(Circle(centre, 1.1, Pen.MAIN, filled=True))
        name_point(draft, centre, Span("O"), self.heights.name, centre.real or 1, 1.3)
        steps = [sign * (2.6 * small + step) for step in (0, 7, 14, 24) for sign in (1, -1)]
        if cam.task.arm:
            pivot = self.paper(self.follower.pivot)
            measure(draft, centre, pivot, size(DISTANCE, cam.pivot_distance), small)
        elif cam.offset:
            foot, away = 1j * centre.imag, np.sign(centre.real)
            draft.line(foot, centre)
            outwards = [-away * by for by in steps[::2]]
            measure(draft, 0j, foot, size(HEIGHT, cam.start_height), small, outwards)
            measure(draft, foot, centre, size(OFFSET, abs(cam.offset)), small)
        draft.line(0j, centre)
        measure(draft, 0j, centre, size(BASE, cam.base_radius), small, steps)
        sense = -1 if cam.task.clockwise else 1
        places = [(centre, radius, turn * np.pi / 6, radius / 80) for radius in (11, 16, 22) for turn in range(12)]
        turning_arc(draft, words("ω"), self.heights.name, sense, places, Pen.COMPONENT, 12)
