"""How a figure looks: black for print, or in thick lines with a colour for each link."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from .._drawing.display import BLACK, Arc, Circle, Colour, Item, Parts, Stroke, Text, View, coloured
from .._drawing.frames import paper_size
from .._drawing.lettering import SMALLEST
from .._mechanism.model import FRAME
from .._record import record
from .._task.model import TaskFile
from .setting import Heights, Setting

Style = Literal["print", "slides"]
SLIDE = 320 + 180j  # mm
MARGIN = 2.0  # mm round a figure that is cropped
MARKER = 3.0  # mm: the width of the pale band under what a slide points out

# Six of Okabe and Ito's colours, and three of Paul Tol's. Both sets stay apart for colour-blind eyes.
_COLOURS = ("D55E00", "0072B2", "009E73", "CC79A7", "332288", "E69F00", "56B4E9", "999933", "882255")
_THICK = 1.6
_DARKER = 0.8  # lettering has thin strokes, and would look paler than the lines that it names


@record
class Look:
    style: Style = "print"
    size: complex | None = None  # the width and height that the figure must fit, in mm
    lettering: float | None = None  # the height of the names of points, in mm
    links: tuple[str, ...] = ()  # in the order of their colours, after the frame

    def with_links(self, links: Iterable[str]) -> Look:
        return replace(self, links=tuple(links))

    @property
    def box(self) -> complex | None:
        """The room for ink inside the margins, if a size is set."""
        return self.size - 2 * MARGIN * (1 + 1j) if self.size else None

    @property
    def weight(self) -> float:
        return _THICK if self.style == "slides" else 1.0

    @property
    def room(self) -> float:
        """What labels have to allow for the thicker lines."""
        return 0.35 * (self.weight - 1)

    def heights(self, usual: float = 5.0) -> Heights:
        """`usual` is the height of lettering, unless the look sets it."""
        name = self.lettering or usual
        return Heights(name, max(0.8 * name, SMALLEST), name, max(0.7 * name, SMALLEST))

    def setting(self, task: TaskFile, usual: float = 5.0, taught: bool = False) -> Setting:
        return replace(Setting.of(task), heights=self.heights(usual), paper=complex(*paper_size("A1")), taught=taught)

    def colour(self, link: str | None) -> Colour:
        """With no list of links, `link` is the number of a wheel, a curve or whatever else has its own colour."""
        if self.style == "print" or link is None or link == FRAME:
            return BLACK
        number = self.links.index(link) if self.links else int(link)
        return Colour(*bytes.fromhex(_COLOURS[(number - 1) % len(_COLOURS)]))

    def painted(self, view: View) -> View:
        if self.style == "print":
            return view
        shows = view.shows or [()] * len(view.items)
        return replace(view, items=tuple(self.paint(*each) for each in zip(view.items, shows, strict=True)))

    def paint(self, item: Item, shows: Parts) -> Item:
        colour = self.colour(shows[0].link if shows else None)
        if isinstance(item, Text):
            return coloured(item, Colour(*(round(part * _DARKER) for part in colour)))
        if isinstance(item, Stroke | Circle | Arc):
            return replace(item, colour=colour, weight=self.weight)
        return coloured(item, colour)
