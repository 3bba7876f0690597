"""The frames that teach a train's velocity triangles, a line at a time, and then its plan of angular velocities."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from tmm_plans._drawing.display import Part, Span, Words, words
from tmm_plans._drawing.entries import Entry
from tmm_plans._solution.lesson import Frame, Scene, stated
from tmm_plans._solution.setting import Setting
from tmm_plans._solution.steps import Step

from .solution import Gearing, train_of
from .triangles import Line
from .views import entries
from .views.parts import POLE, Drawing, body_name, omega_scale, point_name, segment, speed_name, symbol
from .views.plan import Measured


def scenes(setting: Setting, view: str) -> list[Scene]:
    return train_scenes(setting, view, train_of(setting.task), entries(setting))


def train_scenes(setting: Setting, view: str, gearing: Gearing, every: Sequence[Entry]) -> list[Scene]:
    """Both drawings stand on every slide, so that each ray is seen beside the line that it is parallel to."""
    if not gearing.side:
        raise setting.task.source.error((view,), "train.no_steps")
    drawing = Drawing(setting, gearing, gearing.side)
    drawn = [entry for entry in every if entry.panel.scale_line]
    title = setting.names.phrase("train.steps.title")[0].base
    return [Scene(title, drawn, lambda scales: list(_frames(drawing, view, scales)))]


def line_reason(drawing: Drawing, line: Line) -> Words:
    """Why a link's line runs as it does, and what it gives."""
    phrase, link = drawing.setting.names.phrase, body_name(line.body)
    first, found = drawing.tip_name(line.through[0]), line.finds
    if len(line.through) > 1:
        reason = phrase("train.steps.through", link=link, one=first, other=drawing.tip_name(line.through[1]))
    elif found:
        reason, found = phrase("train.steps.given", link=link, point=point_name(found[0]), other=first), found[1:]
    else:
        reason = phrase("train.steps.sloped", link=link, other=first)
    points = _listed([speed_name(drawing.setting.names, point) for point in found])
    return words(reason, " ", phrase("train.steps.finds", points=points)) if found else reason


def _frames(drawing: Drawing, view: str, scales: Mapping[str, float]) -> Iterator[Step]:
    names, triangles, mu = drawing.setting.names, drawing.gearing.triangles, scales[f"{view}-plan"]
    phrase, train = names.phrase, drawing.gearing.train
    still = _listed([point_name(point) for point in triangles.points if point.still])
    teeth = [words(symbol("z", wheel), f" = {z}") for wheel, z in train.teeth.items()]
    given = tuple(map(stated, [*teeth, *drawing.assumptions]))
    yield Frame(phrase("train.steps.scheme"), phrase("train.steps.projected", points=still), given)
    for line in triangles.lines:
        yield Frame(
            phrase("train.steps.line", link=body_name(line.body)),
            line_reason(drawing, line),
            tuple(map(stated, _speeds(drawing, line, scales["velocity"]))),
            (drawing.part("line", line.body), *(Part("speed", point) for point in line.finds)),
            (drawing.part("link", line.body),),
        )
    distance = words(f"(KP) = {names.number(drawing.rate / mu)} ", names.unit("mm"))
    factors = (stated(distance), stated(omega_scale(names, mu)))
    yield Frame(phrase("train.steps.pole"), phrase("train.steps.base"), factors, (POLE,))
    for line in triangles.lines:
        length = words(f"{segment(line.body)} = {names.number(round(abs(line.omega) / mu, 1))} ", names.unit("mm"))
        omega = names.equals(symbol("ω", line.body.name), drawing.gearing.speeds.omega(line.body.name), "omega")
        yield Frame(
            phrase("train.steps.ray", link=body_name(line.body)),
            phrase("train.steps.parallel", link=body_name(line.body)),
            (stated(length), stated(omega)),
            (drawing.part("ray", line.body),),
            (drawing.part("line", line.body),),
        )
    if results := Measured(drawing.gearing, mu).lines(names):
        rays = tuple(drawing.part("ray", train.body(name)) for name in (train.input, train.output))
        yield Frame(phrase("train.steps.ratio"), phrase("train.steps.compared"), tuple(map(stated, results)), (), rays)


def _speeds(drawing: Drawing, line: Line, mu: float) -> Iterator[Words]:
    names, speeds = drawing.setting.names, drawing.gearing.triangles.speed
    if len(line.through) == 1:
        yield names.equals(symbol("ω", line.body.name), line.omega, "omega")
    for index, point in enumerate(line.finds):
        name, value = speed_name(names, point), names.equals(Span(""), abs(speeds[point]), "velocity")[1:]
        if not index and len(line.through) == 1 and line.through[0].still and point.mesh:
            wheel = next(wheel for wheel in point.mesh if wheel in line.body.members)
            radius = not line.through[0].mesh and not line.body.carrier
            yield words(name, words(" = |", symbol("ω", line.body.name), "|·", symbol("r", wheel)) * radius, value)
        else:
            yield words(name, value)
        if speeds[point]:
            length = f") = {names.number(round(abs(speeds[point]) / mu, 1))} "
            yield words("(", point_name(point), drawing.tip_name(point), length, names.unit("mm"))


def _listed(spans: Sequence[Span]) -> Words:
    return words(*(part for span in spans for part in (", ", span)))[1:]
