"""What the pages of all exercises share: bands of lettering, the heading, and blanks to write on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .._drawing import lettering
from .._drawing.display import Item, Pen, Stroke, Text, View, moved, words
from .._drawing.paragraphs import Paragraph, depth, lettered, wrapped
from .._record import record
from .._task.model import TaskFile
from .._words.catalogue import say
from .setting import Heights

A4 = 210 + 297j
MARGIN = 10.0  # mm
GAP = 2.0  # between bands
LETTERING = 3.5  # unless another height is asked for

_TO_FILL_IN = (("name", 0.0, 0.68), ("group", 0.71, 1.0))  # from and to what share of the width


@record
class Band:
    """Lettering across the page, with its top left corner at the origin."""

    kind: str
    items: tuple[Item, ...]
    depth: float

    def at(self, corner: complex) -> View:
        return View(self.kind, tuple(moved(item, corner) for item in self.items))


def stacked(bands: Iterable[Band], corner: complex) -> Iterator[View]:
    for band in bands:
        yield band.at(corner)
        corner -= 1j * band.depth


def heading(task: TaskFile, title: str, heights: Heights, width: float, solved: bool) -> Band:
    """The title, and lines for the student's name and group. On an answer, the word for that takes their place."""
    if task.title:
        title = f"{task.title.rstrip('.')}. {title}"
    lines = wrapped([Paragraph(words(title), heights.heading)], width)
    items: list[Item] = [*lettered(lines, 0j)]
    y = -depth(lines) - 1.5 * heights.name
    if solved:
        items.append(Text(words(say(task.language, "handout.answer")), 1j * y, heights.name))
    else:
        for key, left, right in _TO_FILL_IN:
            text = Text(words(say(task.language, f"handout.{key}")), complex(left * width, y), heights.caption)
            end = text.at + lettering.width(text.words, text.height)
            items += [text, blank(end + 2, complex(right * width, y))]
    return Band("heading", tuple(items), GAP + 1 - y)


def blank(start: complex, end: complex) -> Stroke:
    """A line to write on, just under the baseline that runs between these points."""
    return Stroke((start - 0.5j, end - 0.5j), Pen.THIN)
