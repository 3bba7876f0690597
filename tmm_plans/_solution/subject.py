"""The subject of a figure: one view of a solution, as plates, as a lesson, and perhaps as a film or an exercise."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from .._drawing.deck import Film
from .._drawing.display import Page
from .._drawing.entries import Entry, ScaleChoice
from .._drawing.paragraphs import Paragraph
from .._geometry.scale import round_scales
from .._record import record
from .._task.model import TaskFile
from .._task.syntax import KeyPath
from .._words.problems import Problem
from .lesson import Lesson, Scene
from .look import MARKER, Look
from .selection import Selection
from .setting import Setting
from .wording import Wording

_LARGEST = 2000.0  # mm


@record
class Plate:
    """What one page of a figure holds, before it is laid out."""

    entries: Sequence[Entry]
    under: Sequence[Paragraph] = ()  # centred under the panels


class Drawable(Protocol):
    """What a subject needs of the `Solution` that it shows."""

    task: TaskFile

    @property
    def path(self) -> KeyPath: ...

    def entries(self, setting: Setting) -> list[Entry]: ...

    def scenes(self, setting: Setting, view: str) -> list[Scene]: ...

    def warnings(self) -> Sequence[Problem]: ...


class Subject:
    """By default it is made of the solution's `entries` and `scenes`. A topic with more to offer derives its own."""

    def __init__(self, solution: Drawable, selection: Selection) -> None:
        self.solution = solution
        self.selection = selection
        self.task = solution.task

    @property
    def links(self) -> tuple[str, ...]:
        """Those that have colours, the frame first. With none, ink takes its colour by a number."""
        return ()

    def plates(self, look: Look, bare: bool = False) -> list[Plate]:
        """A `bare` figure has its scale factor, but no heading and no values under it."""
        view, where = self.selection.view, self.solution.path
        setting = look.setting(self.task)
        every = self.solution.entries(replace(setting, paper=look.box or setting.paper, asked=view))
        entries = [entry for entry in every if entry.panel.view.kind == view]
        if not entries:
            kinds = list(dict.fromkeys(entry.panel.view.kind for entry in every))
            raise self.task.source.error(where, "figure.absent", view=view, views=kinds)
        if self.selection.mu and not entries[0].panel.scale_line:
            raise self.task.source.error(where, "figure.not_to_scale", view=view)
        for panel in (entry.panel for entry in entries):
            panel.room = max(panel.room, look.room)
            if bare:
                panel.heading, panel.notes = (), ()
        if look.box:
            entries = widened(entries, setting.names)
        return [Plate(at_scale(self.task, entries, self.selection.mu))]

    def lesson(self, look: Look, box: complex) -> Lesson:
        """The view's construction, for a drawing of about the size of `box`."""
        view = self.selection.view
        setting = replace(look.setting(self.task, taught=True), paper=box, asked=view)
        scenes = [
            replace(scene, entries=widened([for_slide(entry) for entry in scene.entries], setting.names))
            for scene in self.solution.scenes(setting, view)
        ]
        return Lesson(None, scenes)

    def warnings(self) -> Sequence[Problem]:
        return self.solution.warnings()

    def film(self, look: Look) -> Film:
        """It is asked for only if the view's `ViewSpec` says that it moves."""
        raise self.task.source.error((), "figure.still")

    def handout(self, look: Look) -> list[Page] | None:
        """An exercise of the topic's own design, and then its answer. With None, one is made of the formulas."""
        return None


def at_scale(task: TaskFile, entries: Sequence[Entry], mu: float | None) -> list[Entry]:
    """The entries at a fixed factor, if one is given. It is an error if any fixed factor makes a drawing huge."""
    if mu:
        fixed = ScaleChoice([mu], mu)
        entries = [replace(entry, scale=fixed) for entry in entries]
    if any(abs(entry.panel.extent) / entry.scale.wanted > _LARGEST for entry in entries if entry.scale.fixed):
        raise task.source.error((), "figure.too_large", most=_LARGEST)
    return list(entries)


def widened(entries: Sequence[Entry], names: Wording) -> list[Entry]:
    """The entries with scales that range widely in fine steps, so that they can fill a box of any size."""
    wide = {
        entry.scale: replace(entry.scale, choices=_fine_steps(entry, names.mu.series()), measurable=math.inf)
        for entry in entries
        if not entry.scale.fixed and not entry.scale.spare_only
    }
    return [replace(entry, scale=wide.get(entry.scale, entry.scale)) for entry in entries]


def _fine_steps(entry: Entry, series: tuple[float, ...]) -> list[float]:
    """The factor of a panel that prints none is only its size, and need not be round."""
    if not entry.panel.scale_line:
        return [entry.scale.wanted * 1.06**step for step in range(28, -20, -1)]
    return round_scales(entry.scale.wanted / 8, 2 * len(series), series)[::-1]


def for_slide(entry: Entry) -> Entry:
    """The slide's title names the drawing, and its equations give the values. Only a detail keeps its heading."""
    panel = entry.panel
    if panel.view.kind != "detail":
        panel.heading = ()
    panel.notes = ()
    panel.room = MARKER / 2 - 0.55
    return entry
