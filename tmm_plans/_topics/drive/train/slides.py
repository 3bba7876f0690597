"""The steps that draw a train's velocity triangles, a line at a time, and then its plan of angular velocities."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tmm_plans._drawing.entries import Entry
from tmm_plans._solution.lesson import Scene, Teacher
from tmm_plans._solution.scales import ScaleFactor
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Items, Line, Step, Values, numbered_apart
from tmm_plans._solution.working import listed

from .gearing import Gearing
from .graphical import AngularPlan, line_reason, speeds_found, vector_of
from .views.drawing import POLE, DrawableTrain, velocity_part


def scenes(setting: Setting, gearing: Gearing, view: str, entries: Sequence[Entry]) -> list[Scene]:
    """Both drawings stand on every slide, so that each ray is seen beside the line that it is parallel to."""
    if not gearing.side:
        raise setting.task.source.error((view,), "train.no_steps")
    names, drawing = setting.names, DrawableTrain(setting, gearing, gearing.side)
    teacher = Teacher(names, "train.steps")

    def steps(factors: Mapping[str, float]) -> list[Step]:
        length = ScaleFactor.of(names, "length", factors[view])
        velocity = ScaleFactor.of(names, "velocity", factors["velocity"])
        plan = drawing.plan(factors[f"{view}-plan"])
        pole = teacher.step("pole", [POLE], plan.pole_distance, plan.factor(length, velocity))
        triangles = _triangles(teacher, drawing, velocity)
        return numbered_apart([_scheme(teacher, gearing), *triangles, pole, *_rays(teacher, drawing, plan)])

    drawn = [entry for entry in entries if entry.panel.scale_line]
    return [Scene(names.phrase("train.steps.title")[0].base, drawn, steps)]


def _scheme(teacher: Teacher, gearing: Gearing) -> Step:
    train = gearing.train
    given = [Values((quantity,)) for quantity in (*map(train.z, train.teeth), *gearing.assumptions)]
    still = listed(point.letter for point in gearing.triangles.points if point.still)
    return teacher.step("scheme", [], *given, points=still)


def _triangles(teacher: Teacher, drawing: DrawableTrain, velocity: ScaleFactor) -> Iterator[Step]:
    names, gearing, triangles = teacher.names, drawing.gearing, drawing.gearing.triangles
    for line in triangles.lines:
        values: list[Line] = []
        if len(line.through) == 1:
            values.append(Values((gearing.omega(line.body.name),)))
        for point, speed in zip(line.finds, speeds_found(names, gearing, line), strict=True):
            values.append(speed)
            if speed.size:
                values.append(vector_of(triangles, point, velocity))
        yield Step(
            "train.steps.line",
            line_reason(names, triangles, line),
            tuple(values),
            names.phrase("train.steps.line.topic", link=line.body.title),
            draws=(drawing.part("line", line.body), *map(velocity_part, line.finds)),
            lights=(drawing.part("body", line.body),),
        )


def _rays(teacher: Teacher, drawing: DrawableTrain, plan: AngularPlan) -> Iterator[Step]:
    gearing = drawing.gearing
    for body in (line.body for line in gearing.triangles.lines):
        ray = drawing.part("ray", body)
        step = teacher.step("ray", [ray], plan.segment(body), gearing.omega(body.name), link=body.title)
        yield replace(step, lights=(drawing.part("line", body),))
    if findings := plan.findings():
        step = teacher.step("ratio", [], Items(tuple(findings)))
        yield replace(step, lights=tuple(drawing.part("ray", body) for body in plan.ends))
