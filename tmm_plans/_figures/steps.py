"""A construction as slides, one step on each: a title, the drawing so far, the equations and the reason."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._analysis.study import Study
from .._drawing import lettering
from .._drawing.deck import Caption, Slide
from .._drawing.display import Page, Text, View, Words, words
from .._drawing.paragraphs import lettered
from .._views.context import Context
from .equations import LIT
from .lessons import lesson_on
from .look import SLIDE, Look
from .stage import Stage, staged
from .unveiling import Veil

# While labels are too crowded, their lettering goes down, and then the page grows round them. From the back of a hall
# small letters are worse than leaders, so each attempt puts up with more. The page's size, the lettering, the crowding:
_ATTEMPTS = (
    (1, 5.0, 1.0),
    (1, 4.2, 1.6),
    (1, 3.5, 2.0),
    (1.3, 3.5, 2.5),
    (1.7, 3.5, 9.9),
    (2.2, 3.5, 9.9),
    (3, 3.5, 99),
)


def step_slides(study: Study, view: str, look: Look, links: Sequence[str] = ()) -> list[Slide]:
    """`view` is velocity, acceleration, force or lever, in the study's first analysed position."""
    study, chosen = study.at(study.analysed[0]), None
    attempts = {(look.size or SLIDE * times, look.lettering or height): most for times, height, most in _ATTEMPTS}
    for (size, height), most in attempts.items():
        context, box = look.context(study, height, taught=True), complex(0.95 * size.real, 0.7 * size.imag)
        lesson = lesson_on(context, view, links, look, box)
        if stage := staged(lesson, size, most):
            chosen = context, lesson, stage
            if stage.crowding <= most:
                break
    if not chosen:
        raise study.task.source.error((), "figure.too_small", width=size.real, height=size.imag)
    context, lesson, stage = chosen
    scenes = enumerate(lesson.scenes)
    return [slide for index, scene in scenes for slide in _slides(context, look, scene.title, stage, index)]


def _slides(context: Context, look: Look, title: str, stage: Stage, scene: int) -> Iterator[Slide]:
    study, phrase, subject = context.study, context.names.phrase, words(title)
    drawing = [view.moved(stage.drawing_corner) for view in stage.drawings[scene].views]
    held = {part for frame in stage.frames[scene] for part in frame.adds}
    if len(study.timing.names) > 1:
        subject = phrase("steps.in_position", subject=subject, name=context.position(study.analysed[0]))
    for number, frame in enumerate(stage.frames[scene], 1):
        fresh, held = held.intersection(frame.adds), held.difference(frame.adds)
        veil = Veil(study, look, held, {*fresh, *frame.lights, LIT})
        heading = phrase("steps.title", subject=subject, number=str(number), topic=frame.topic)
        views = (
            View("title", (_title(heading, stage),)),
            *map(veil.over, drawing),
            veil.over(stage.equations(frame)[0].moved(stage.equation_corner)),
            View("reason", tuple(lettered(stage.reason(frame), stage.reason_corner))),
        )
        page = Page(stage.size.real, stage.size.imag, tuple(view for view in views if view.items), study.task.title)
        yield Slide(page, _captions(heading, frame.reason, stage))


def _title(title: Words, stage: Stage) -> Text:
    height, margin = stage.title_height, stage.margin
    squeeze = min(1.0, (stage.size.real - 2 * margin - height) / lettering.width(title, height))
    return Text(title, complex(margin, stage.size.imag - margin - height), height, squeeze=squeeze)


def _captions(title: Words, reason: Words, stage: Stage) -> tuple[Caption, ...]:
    margin, right, corner = stage.margin, stage.size.real - stage.margin, stage.reason_corner
    head = (margin, stage.drawing_corner.imag, right, stage.size.imag - 0.6 * margin)
    return (
        Caption("title", title, head, stage.title_height),
        Caption("reason", reason, (corner.real, 0.3 * margin, right, corner.imag), stage.reason_height),
    )
