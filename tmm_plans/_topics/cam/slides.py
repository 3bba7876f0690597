"""The frames that teach the cam: integration of its law, its least base radius, and its profile by inversion."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._solution.lesson import Frame, Scene, stated
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Step

from .motion import NEAR_DWELL, PHASES, RETURN, RISE
from .synthesis import design_of
from .views import base_radius, integral, profiles, symbols_of
from .views.construction import Construction
from .views.region import tangent_part
from .views.symbols import ARM, BASE, DEPTH, FACE, LEAST, QUANTITIES, SHARPEST, part

_ONE_BY_ONE = 3  # intervals or positions that get a frame each


def scenes(setting: Setting, view: str) -> list[Scene]:
    teacher = _Teacher(setting)
    word = teacher.symbols.word
    if view == "law":
        return [
            Scene(word(f"steps.integral_{order}"), [integral(setting, order)], partial(teacher.law, order))
            for order in (2, 1)
        ]
    if view == "cam":
        return [Scene(word("sheet.cam"), profiles(setting), lambda _: list(teacher.profile()))]
    frames = teacher.convexity if teacher.cam.task.kind == "flat" else teacher.region
    return [Scene(word("sheet.base-radius"), [base_radius(setting)], lambda _: list(frames()))]


class _Teacher:
    def __init__(self, setting: Setting) -> None:
        self.design, self.symbols = design_of(setting.task), symbols_of(setting)
        self.cam, self.task = self.design.cam, self.design.cam.task
        self.kind = "rocker" if self.task.arm else "slider"

    def law(self, order: int, factors: Mapping[str, float]) -> list[Step]:
        symbols, positions, count = self.symbols, self.cam.motion.positions, self.task.divisions
        rate, total, number = symbols.rate(order), symbols.rate(order - 1), str(3 - order)
        cast: dict[str, str | Span] = {"rate": rate, "total": total, "pole": Span("P", number)}
        by = symbols.names.mu.times_sign
        over, under = QUANTITIES[order], QUANTITIES[order - 1]
        product = words(symbols.mu(under), " = ", symbols.mu(over), "·", symbols.mu("phi"), by, Span("H", number))
        rays = [part(f"ray {order} {index}") for index in range(len(positions) - 1)]
        frames = [
            self._frame(f"given_{order}", [part(f"curve {order}")], count=str(count), **cast),
            self._frame(
                "pole", [part(f"pole {order}")], words(product, symbols.factor(under, factors[under])[1:]), **cast
            ),
        ]
        for index in range(_ONE_BY_ONE):
            ends = {"start": positions[index].name, "end": positions[index + 1].name}
            frames.append(self._frame("ray", [rays[index]], **ends, **cast))
        found = symbols.moved(symbols.travel, self.task.travel)
        return [
            *frames,
            self._frame("rays_rise", rays[_ONE_BY_ONE:count], **cast),
            self._frame("rays_return", rays[count:], **cast),
            self._frame("curve", [part(f"curve {order - 1}")], *[found] * (order == 1), **cast),
        ]

    def region(self) -> Iterator[Step]:
        symbols, it = self.symbols, Construction(self.design)
        yield self._frame(f"path_{self.kind}", [part("path")], symbols.moved(symbols.travel, self.task.travel))
        segment = words(ARM, "·", symbols.rate(1)) if self.task.arm else words(symbols.rate(1))
        for phase in it.phases:
            key = "turned_rise" if phase == RISE else "turned_return"
            yield self._frame(key, [part(f"turned {phase}")], segment=segment)
        yield self._frame("loop", [part("loop")])
        if self.task.arm and it.region.sides:
            yield self._frame("fences", [part("rays")])
        for side, _, _ in it.tangents:
            limit = symbols.angle(symbols.limit(side.phase), self.task.limits[side.phase // 2])
            key = "tangent" if side.outer else "inner"
            yield self._frame(key, [tangent_part(side)], limit, phase=symbols.during(side.phase))
        if not it.area.is_empty:
            yield self._frame("region", [part("region")])
        yield self._frame(f"centre_{self.design.choice}", [part("centre")], *symbols.sizes)

    def convexity(self) -> Iterator[Step]:
        symbols, cam, least = self.symbols, self.cam, self.design.least
        s, a = symbols.rate(0), symbols.rate(2)
        yield self._frame("terms", [part("terms")], words("ρ = ", BASE, " + ", s, " + ", a))
        yield self._frame("sum", [part("sum")])
        yield self._frame(
            "lowest", [part("lowest")], symbols.length(words(DEPTH, " = −(", s, " + ", a, Span(")", "min")), cam.depth)
        )
        if least:
            rule = words(LEAST, " = ", DEPTH, " + [ρ]")
            yield self._frame("convex", [part("region")], symbols.length(rule, least.base_radius))
        yield self._frame("radius", [part("centre")], *symbols.sizes, symbols.length(SHARPEST, cam.sharpest.value))

    def profile(self) -> Iterator[Step]:
        symbols, cam, task = self.symbols, self.cam, self.task
        lines = "rocker" if task.arm else "offset" if cam.offset else "central"
        yield self._frame(f"circles_{lines}", [part("circles"), part("follower")], *symbols.sizes)
        yield self._frame("marks", [part("path")], symbols.moved(symbols.travel, task.travel))
        phases = (symbols.angle(symbols.phase(phase), task.phases[phase]) for phase in PHASES if task.phases[phase])
        yield self._frame("phases", [part("phases")], *phases)
        stops = cam.motion.positions[: None if task.phases[NEAR_DWELL] else -1]
        each = [part(f"line {index}") for index in range(len(stops))]
        yield self._frame(f"lines_{lines}", each, count=str(task.divisions))
        points = [part(f"point {index}") for index in range(len(stops))]
        for index in range(2, 2 + _ONE_BY_ONE):  # the first is too near the base circle to show anything
            moved = symbols.moved(symbols.rate(0, stops[index].name), stops[index].state.s)
            yield replace(
                self._frame(f"point_{self.kind}", [points[index]], moved, name=stops[index].name), lights=(each[index],)
            )
        for phase, key in ((RISE, "points_rise"), (RETURN, "points_return")):
            yield self._frame(key, [point for point, stop in zip(points, stops, strict=True) if stop.phase == phase])
        sharpest = symbols.length(SHARPEST, cam.sharpest.value)
        if cam.roller:
            yield self._frame("pitch", [part("pitch")])
            roller = symbols.length(symbols.roller, cam.roller)
            yield self._frame("roller", [part("curvature"), part("roller")], sharpest, *symbols.roller_rules, roller)
            yield self._frame("rollers", [part("followers")])
            yield self._frame("envelope", [part("profile")])
        elif task.kind == "flat":
            yield self._frame("faces", [part("followers")])
            yield self._frame("envelope_flat", [part("profile"), part("curvature")], sharpest)
            yield self._frame("face", [part("face")], *map(symbols.length, FACE, cam.reaches))
        else:
            yield self._frame("knife", [part("profile")])

    def _frame(
        self,
        key: str,
        adds: Sequence[Part],
        /,
        *equations: Words,
        **values: str | Span | Words,
    ) -> Step:
        topic, reason = (self.symbols.names.phrase(f"cam.steps.{key}.{each}", **values) for each in ("topic", "reason"))
        return Frame(topic, reason, tuple(map(stated, equations)), tuple(adds))
