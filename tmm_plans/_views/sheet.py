"""Sheet 1 of the course project: on one page if it fits, else kinematics and forces on pages of their own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .._analysis.study import Study
from .._drawing.display import Page, Text, View, plain
from .._drawing.faults import faults
from .._drawing.frames import Frame, frame, paper_size
from .._drawing.layout import Entry, TooLargeError, lay_out, lay_out_freely
from .._task.model import FORCE_VIEWS, TaskFile
from .._words.catalogue import Phrase, say
from .._words.problems import Problem, TaskError
from .contents import FORCES, KINEMATICS, Contents, chosen
from .context import Context

_CRAMPED = 0.45  # of their wanted size: rather than make views smaller than this, take another page
_ROOMY = 0.6  # and on pages of their own they need not be so small


@dataclass(frozen=True)
class Composed:
    pages: tuple[Page, ...]
    warnings: tuple[Problem, ...]


def compose(task: TaskFile) -> Composed:
    study = Study(task)
    for index in study.analysed:
        if index in study.flat:
            raise TaskError(study.dead_point(index, "mechanics.flat_analysed"), task.language)
    entries = Contents(Context.of(study)).entries()
    if not entries:
        raise task.source.error(("sheet", "views"), "sheet.nothing_to_draw")
    first = _frame(task, "both", 1, 1)
    try:
        spread = _spread(task, entries, first)
    except TooLargeError as error:
        view = _view_words(error.panel.view)
        raise task.source.error(("scales",), "sheet.too_large", view=view, paper=task.sheet.paper) from None
    pages, warnings = [], [*task.warnings, *_idle_nudges(task, spread)]
    for number, views in enumerate(spread, 1):
        kinds = {FORCES if view.kind in FORCE_VIEWS else KINEMATICS for view in views}
        border = _frame(task, "both" if len(kinds) > 1 else kinds.pop(), number, len(spread))
        pages.append(Page(*paper_size(task.sheet.paper), (*views, border.view), task.title))
        for view, label in faults(views, border):
            key = "sheet.crossed" if label else "sheet.overlap"
            warnings.append(task.source.problem(("sheet",), key, view=_view_words(view), label=label))
    return Composed(tuple(pages), tuple(warnings))


def _spread(task: TaskFile, entries: Sequence[Entry], border: Frame) -> list[list[View]]:
    zones = [zone for name in (KINEMATICS, FORCES) if (zone := [entry for entry in entries if entry.zone == name])]
    if len(zones) == 1 or not task.sheet.forces_apart:
        # The table may end the kinematics, or stand over the title block.
        tables = [replace(entry, zone=entries[-1].zone) for entry in entries if entry.panel.view.kind == "table"]
        others = [entry for entry in entries if entry.panel.view.kind != "table"]
        if pages := lay_out([entries, [*others, *tables]], border, _CRAMPED, 1):
            return pages
    return [
        page for zone in zones for page in lay_out([zone], border, _CRAMPED, 1) or lay_out_freely(zone, border, _ROOMY)
    ]


def _frame(task: TaskFile, subject: str, number: int, count: int) -> Frame:
    fields = {"title": task.title, "subject": say(task.language, f"sheet.subject.{subject}"), **task.sheet.title_block}
    return frame(task.sheet.paper, task.sheet.notation.frame, task.language, fields, number, count)


def _view_words(view: View) -> str:
    """As the task's [[sheet.pin]] and [[sheet.nudge]] name it."""
    parts = [f'view = "{view.kind}"']
    parts += [f'position = "{view.position}"'] if view.position and view.kind == "velocity" else []
    parts += [f"links = [{', '.join(view.links)}]"] if view.links else []
    return ", ".join(parts)


def _idle_nudges(task: TaskFile, pages: Sequence[Sequence[View]]) -> list[Problem]:
    problems = []
    for number, nudge in enumerate(task.sheet.nudges):
        views = [view for views in pages for view in views if chosen(nudge.which, view)]
        labels = [plain(item.words) for view in views for item in view.items if isinstance(item, Text)]
        if nudge.label not in labels:
            short = [f'"{label}"' for label in dict.fromkeys(labels) if len(label) < 14] or Phrase("mechanics.none")
            problems.append(
                task.source.problem(("sheet", "nudge", number), "sheet.no_such_label", label=nudge.label, labels=short)
            )
    return problems
