"""A construction as slides, one step on each: a title, the drawing so far, the equations and the reason."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from tmm_plans._drawing import lettering
from tmm_plans._drawing.deck import Caption, Slide
from tmm_plans._drawing.display import Page, Text, View, Words
from tmm_plans._drawing.paragraphs import lettered
from tmm_plans._solution.lesson import Lesson
from tmm_plans._solution.wording import Wording
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.linkage.slides.lessons import lesson_on
from tmm_plans._words.catalogue import say

from .equations import LIT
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
    """`view` is velocity, turned, acceleration, force or lever, in the study's first analysed position."""
    study = study.at(study.analysed[0])

    def lesson(height: float, box: complex) -> Lesson:
        context = look.context(study, height, taught=True)
        taught = lesson_on(context, view, links, look, box)
        if len(study.timing.names) == 1:
            return taught
        name = context.position(study.analysed[0])
        titles = (say(study.task.language, "steps.in_position", subject=s.title, name=name) for s in taught.scenes)
        return replace(taught, scenes=[replace(s, title=t) for s, t in zip(taught.scenes, titles, strict=True)])

    return lesson_slides(study.task, study, look, lesson)


def lesson_slides(
    task: TaskFile, study: Study | None, look: Look, prepare: Callable[[float, complex], Lesson]
) -> list[Slide]:
    """`prepare` makes the lesson with a height of lettering, for a box of about some size."""
    chosen = None
    attempts = {(look.size or SLIDE * times, look.lettering or height): most for times, height, most in _ATTEMPTS}
    for (size, height), most in attempts.items():
        lesson = prepare(height, complex(0.95 * size.real, 0.7 * size.imag))
        if stage := staged(Wording.of(task), lesson, size, most):
            chosen = lesson, stage
            if stage.crowding <= most:
                break
    if not chosen:
        raise task.source.error((), "figure.too_small", width=size.real, height=size.imag)
    lesson, stage = chosen
    scenes = enumerate(lesson.scenes)
    return [slide for index, scene in scenes for slide in _slides(task, study, look, scene.title, stage, index)]


def _slides(task: TaskFile, study: Study | None, look: Look, title: str, stage: Stage, scene: int) -> Iterator[Slide]:
    phrase = look.setting(task).names.phrase
    drawing = [view.moved(stage.drawing_corner) for view in stage.drawings[scene].views]
    held = {part for frame in stage.frames[scene] for part in frame.draws}
    for number, frame in enumerate(stage.frames[scene], 1):
        fresh, held = held.intersection(frame.draws), held.difference(frame.draws)
        veil = Veil(study, look, held, {*fresh, *frame.lights, LIT})
        heading = phrase("steps.title", subject=title, number=str(number), topic=frame.title)
        views = (
            View("title", (_title(heading, stage),)),
            *map(veil.over, drawing),
            veil.over(stage.equations(frame)[0].moved(stage.equation_corner)),
            View("reason", tuple(lettered(stage.reason(frame), stage.reason_corner))),
        )
        page = Page(stage.size.real, stage.size.imag, tuple(view for view in views if view.items), task.title)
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
