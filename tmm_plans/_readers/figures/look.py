"""How a figure looks: black for print, or in thick lines with a colour for each link."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from tmm_plans._drawing.display import BLACK, Arc, Circle, Colour, Item, Parts, Stroke, Text, View, coloured
from tmm_plans._drawing.frames import paper_size
from tmm_plans._drawing.lettering import SMALLEST
from tmm_plans._mechanism.model import FRAME
from tmm_plans._record import record
from tmm_plans._solution.setting import Heights, Setting
from tmm_plans._task.model import TaskFile
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.linkage.views.context import Context
from tmm_plans._topics.linkage.views.names import Names

Style = Literal["print", "slides"]
SLIDE = 320 + 180j  # mm

# Six of Okabe and Ito's colours, and three of Paul Tol's. Both sets stay apart for colour-blind eyes.
_COLOURS = ("D55E00", "0072B2", "009E73", "CC79A7", "332288", "E69F00", "56B4E9", "999933", "882255")
_THICK = 1.6
_DARKER = 0.8  # lettering has thin strokes, and would look paler than the lines that it names


@record
class Look:
    style: Style = "print"
    size: complex | None = None  # the width and height that the figure must fit, in mm
    lettering: float | None = None  # the height of the names of points, in mm

    @property
    def weight(self) -> float:
        return _THICK if self.style == "slides" else 1.0

    @property
    def room(self) -> float:
        """What labels have to allow for the thicker lines."""
        return 0.35 * (self.weight - 1)

    def context(self, study: Study, usual: float = 5.0, taught: bool = False) -> Context:
        """`usual` is the height of lettering, unless the look sets it."""
        setting = self.setting(study.task, usual)
        return Context(study, Names.of(study.task), setting.heights, taught)

    def setting(self, task: TaskFile, usual: float = 5.0, taught: bool = False) -> Setting:
        name = self.lettering or usual
        heights = Heights(name, max(0.8 * name, SMALLEST), name, max(0.7 * name, SMALLEST))
        return replace(Setting.of(task), heights=heights, paper=complex(*paper_size("A1")), taught=taught)

    def colour(self, study: Study | None, link: str | None) -> Colour:
        """With no linkage, `link` is the number of a wheel, a curve or whatever else is to have its own colour."""
        if self.style == "print" or link is None or link == FRAME:
            return BLACK
        number = (list(study.mechanism.links).index(link) if study else int(link)) - 1
        return Colour(*bytes.fromhex(_COLOURS[number % len(_COLOURS)]))

    def painted(self, study: Study | None, view: View) -> View:
        if self.style == "print":
            return view
        shows = view.shows or [()] * len(view.items)
        return replace(view, items=tuple(self.paint(study, *each) for each in zip(view.items, shows, strict=True)))

    def paint(self, study: Study | None, item: Item, shows: Parts) -> Item:
        colour = self.colour(study, shows[0].link if shows else None)
        if isinstance(item, Text):
            return coloured(item, Colour(*(round(part * _DARKER) for part in colour)))
        if isinstance(item, Stroke | Circle | Arc):
            return replace(item, colour=colour, weight=self.weight)
        return coloured(item, colour)
