"""The synthesis of a disc cam, as `solve` reports it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tmm_plans._drawing.display import Words
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result, results_in
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._words.catalogue import Phrase, say

from .cam import Cam
from .motion import Position
from .synthesis import MM, Design, design_of

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


def findings(task: TaskFile) -> Findings:
    design = design_of(task)
    cam = design.cam
    data = {
        **(_sizes(design.least) if design.least else dict.fromkeys(_sizes(cam), 0.0)),
        "adopted": _sizes(cam),
        "roller_radius": cam.roller,
        "max_radius": cam.max_radius,
        "min_curvature": cam.sharpest.value,
        "pressure_angle": [math.degrees(extreme.value) + 0.0 for extreme in cam.steepest],
        "face": list(cam.reaches) if cam.task.kind == "flat" else [0.0, 0.0],
        "positions": [_position(cam, position) for position in cam.motion.positions],
    }
    return Findings(data, tuple(_lines(design, task.language)), tuple(_results(data, cam)), design.warnings)


def _results(data: dict[str, Any], cam: Cam) -> Iterator[Result]:
    """Only the sizes that this kind of follower has."""
    words = "results.cam"
    yield Result(Phrase(f"{words}.least_radius"), data["base_radius"] or None, "length")
    sizes = {"base_radius": "length"}
    if cam.task.arm:
        sizes |= {"pivot_distance": "length", "start_angle": "degree"}
    elif cam.task.kind != "flat":
        sizes |= {"offset": "length", "start_height": "length"}
    yield from results_in(data["adopted"], words, sizes)
    if cam.roller:
        yield from results_in(data, words, {"roller_radius": "length"})
    yield from results_in(data, words, {"max_radius": "length", "min_curvature": "length"})
    key, unit = ("face", "length") if cam.task.kind == "flat" else ("pressure_angle", "degree")
    for phase, value in zip(("rise", "return"), data[key], strict=True):
        yield Result(Phrase(f"{words}.{phase}.{key}"), value, unit)
    travel, analogue = ("degree", "") if cam.task.arm else ("length", "length")
    units = {"displacement": travel, "velocity": analogue, "acceleration": analogue, "pressure_angle": "degree"}
    for row in data["positions"]:
        yield from results_in(row, words, {"angle": "degree"} | units, row["name"])


def _sizes(cam: Cam) -> dict[str, float]:
    return {
        "base_radius": cam.base_radius,
        "offset": abs(cam.offset),
        "pivot_distance": cam.pivot_distance,
        "signed_offset": cam.offset,
        "start_height": cam.start_height,
        "start_angle": math.degrees(cam.start_angle),
    }


def _position(cam: Cam, position: Position) -> dict[str, Any]:
    state, mirror = position.state, -1 if cam.task.clockwise else 1
    pitch, contact = complex(cam.pitch(state)), complex(cam.contact(state))
    return {
        "name": position.name.replace("′", "'"),
        "angle": math.degrees(state.phi),
        "displacement": math.degrees(state.s) if cam.task.arm else state.s,
        "velocity": state.v,
        "acceleration": state.a,
        "pressure_angle": math.degrees(cam.pressure_angle(state)) + 0.0,
        "pitch": [mirror * pitch.real + 0.0, pitch.imag],
        "profile": [mirror * contact.real + 0.0, contact.imag],
    }


def _lines(design: Design, language: str) -> Iterator[str]:
    def line(key: str, **values: float) -> str:
        return say(language, f"cam.solve.{key}", **values)

    cam, flat = design.cam, design.cam.task.kind == "flat"
    yield say(language, f"cam.kind.{cam.task.kind}")
    if design.least:
        yield line("least", value=MM * design.least.base_radius)
    if cam.task.base_radius:
        yield line("adopted", value=MM * cam.base_radius)
    if cam.task.arm:
        yield line("pivot", value=MM * cam.pivot_distance, angle=math.degrees(cam.start_angle))
    elif not flat:
        yield line("offset", value=MM * cam.offset, height=MM * cam.start_height)
    yield line("profile_curvature" if flat or not cam.roller else "curvature", value=MM * cam.sharpest.value)
    if cam.roller:
        yield line("roller", value=MM * cam.roller, most=MM * min(cam.roller_bounds))
    if flat:
        yield line("face", rise=MM * cam.reaches[0], back=MM * cam.reaches[1])
    else:
        yield line("pressure", rise=math.degrees(cam.steepest[0].value), back=math.degrees(cam.steepest[1].value))


class CamSolution(Unconverted):
    def findings(self) -> Findings:
        return findings(self.task)

    def work_out(self, work: Working) -> Words:
        from tmm_plans._topics.linkage.note.manuscript import Manuscript

        from .chapter import write

        return write(Manuscript(work))

    def entries(self, setting: Setting) -> list[Entry]:
        from .views import entries

        return list(entries(setting))

    def scenes(self, setting: Setting, view: str) -> list[Scene]:
        from .slides import scenes

        return scenes(setting, view)
