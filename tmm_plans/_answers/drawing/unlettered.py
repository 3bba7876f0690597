"""Finds what has no letter and could hide a mistake: the corners of a plan, and whole figures of vectors."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._geometry.vectors import cross
from ..._words.catalogue import Phrase
from .forces.names import forces_in
from .found import Found
from .ink.arrows import near_lines
from .ink.boxes import Box
from .ink.figures import TOUCH, JoinedLines
from .ink.model import InkLine
from .ink.text import flat
from .lettering.headings import OtherSubjects
from .lettering.letters import Letters
from .scene import LetteredInk

_SIDE = 6.0  # mm: a shorter line is a tick, or the mark of a right angle
_LETTERED = 2.0  # mm from a corner to the place of a letter that is its own
_MOST_LINES = 300  # of a figure that could be a plan
_SIZEABLE = 30.0  # mm
_SEVERAL = 3  # arrows
_BESIDE = 15.0  # mm from a figure to a name of its own
_ASKEW = 0.03  # the sine of the least angle between two lines


def bare_corners(figure: JoinedLines, lettered: Sequence[complex]) -> tuple[complex, ...]:
    """The places where a line ends on another or where a vector ends, that have no letter."""
    lines = [line for line in figure.lines if line.length > _SIDE][:_MOST_LINES]
    near, corners = near_lines(lines), list[complex]()
    for line in lines:
        for end in (line.tail, line.head):
            meets = any(each.distance(end) < TOUCH and _is_askew(line, each) for each in near.at(end, TOUCH))
            is_tip = line.arrows == 1 and end == line.head and (line.tail in corners or _is_at(line.tail, lettered))
            if (meets or is_tip) and not _is_at(end, [*lettered, *corners]):
                corners.append(end)
    return tuple(corners)


def leave_bare_figures(scene: LetteredInk, letters: Letters, marked: Sequence[Found]) -> None:
    """A figure of vectors that no reader has answered for may be a plan with no letters."""
    known = [plan.figure.box for plan in scene.plans if plan.figure]
    known += [target.box for target in scene.targets if target.lettered or scene.kinds[target.figure]]
    known += [Box.round(at * scene.zoom for at in view.items.values()) for view in marked if view.items]
    for figure in filter(_is_of_vectors, scene.figures):
        is_known = any(box.distance(figure.box.centre) < _BESIDE for box in known)
        if not is_known and not _is_illustration(figure, scene, letters):
            size = {"width": round(figure.box.width / scene.zoom), "height": round(figure.box.height / scene.zoom)}
            scene.ledger.leave([], Phrase("drawing.bare_figure", size))


def _is_of_vectors(figure: JoinedLines) -> bool:
    """Its arrows run from one another and are much of its ink. Those of a graph are upright and level."""
    if len(figure.lines) > _MOST_LINES or max(figure.box.width, figure.box.height) < _SIZEABLE:
        return False
    arrows = [line for line in figure.lines if line.arrows == 1 and line.length > _SIDE]
    joined = [
        line
        for line in arrows
        if any(_is_at(line.tail, (each.tail, each.head)) and _is_askew(line, each) for each in arrows)
    ]
    slanting = [line for line in joined if _is_askew(line, InkLine(0j, 1)) and _is_askew(line, InkLine(0j, 1j))]
    is_much = sum(line.length for line in arrows) > sum(line.length for line in figure.lines) / 4
    return len(arrows) >= _SEVERAL and len(joined) > 1 and bool(slanting) and is_much


def _is_illustration(figure: JoinedLines, scene: LetteredInk, letters: Letters) -> bool:
    """It has a mechanism's capitals or the names of forces, or stands under another subject's heading."""
    near = [label for label in scene.led if figure.box.distance(label.box.centre) < _BESIDE]
    capitals = [label for label in near if re.fullmatch(r"[A-ZА-Я][\d']*", flat(label.text))]
    if len(capitals) > 1 or any(forces_in(label, letters) for label in near if label not in capitals):
        return True
    captions = [*scene.captions.values(), *scene.spare]
    details = [each for each in scene.spare if each.title in ("detail", "other")]
    if any(figure.box.distance(each.box.centre) < 2 * _BESIDE for each in details):
        return True
    return OtherSubjects(scene.led).is_nearer(figure.box, captions)


def _is_at(point: complex, places: Sequence[complex]) -> bool:
    return any(abs(point - at) < _LETTERED for at in places)


def _is_askew(one: InkLine, other: InkLine) -> bool:
    return bool(abs(cross(one.head - one.tail, other.head - other.tail)) > _ASKEW * one.length * other.length)
