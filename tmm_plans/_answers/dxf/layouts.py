"""Puts together the sheets of a DXF: its model as the viewports of its layouts show it, and what is written on them.

CAD programs give every drawing layouts that nobody has set up, so a viewport's scale is believed only where it brings
the lettering nearer to its usual size. No part of the model is ever left out.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..._task.spelling import excerpt
from ..._words.catalogue import Phrase
from ..drawing.ink.boxes import Box
from ..drawing.ink.model import MOST_OBJECTS, MOST_TEXTS, Ink, InkLine, Refusal, finite
from .entities import EntityReader
from .text import xy

_USUAL = 3.5  # mm, the height of lettering
_POSSIBLE = (2.2, 7.5)  # mm
_OFF = 0x20000  # among a viewport's flags
_SMALLEST_IN_MM = 45.0  # a viewport on paper that is smaller than this is measured in inches
_MOST_VIEWPORTS = 200  # in a file


@dataclass
class _Viewport:
    """A point of the model, times `factor` and plus `shift`, is on the paper. Both are in millimetres."""

    window: Box
    factor: complex
    shift: complex
    model: Ink  # without the layers that are frozen in it

    def shows(self, point: complex) -> bool:
        return self.window.distance(point * self.factor + self.shift) == 0

    @property
    def seen(self) -> set[complex]:
        return {piece.at for piece in self.model.pieces if self.shows(piece.at)}


def sheets_of(document: Any, reader: EntityReader, model: Ink, mm_per_unit: float) -> tuple[list[Ink], list[Phrase]]:
    """`model` is in millimetres already."""
    sheets: list[tuple[Ink, list[_Viewport], bool]] = []
    notes, used, loose = list[Phrase](), list[_Viewport](), list[Ink]()
    if sum(len(layout.query("VIEWPORT")) for layout in _layouts(document)) > _MOST_VIEWPORTS:
        raise Refusal("too_many", objects=MOST_OBJECTS, texts=MOST_TEXTS)
    layouts = [(layout.name, *_layout(layout, reader, model, mm_per_unit)) for layout in _layouts(document)]
    for name, paper, viewports in sorted(layouts, key=lambda each: (-len(each[1].pieces), not _is_set_up(*each[1:]))):
        viewports = _showing_more(viewports, used)
        is_set_up = _is_set_up(paper, viewports)
        if not viewports or not (is_set_up or paper.pieces):
            loose += [paper] if paper.pieces else []
            continue
        if is_set_up and (scales := [_ratio(abs(each.factor)) for each in viewports]) != ["1:1"] * len(viewports):
            notes.append(Phrase("ink.layout", {"layout": excerpt(name), "scales": list(dict.fromkeys(scales))}))
        used += viewports
        sheets.append((paper, viewports, is_set_up))
    if not used:
        return [*([model] if model.pieces or not loose else []), *loose], []
    pages = []
    for paper, viewports, is_set_up in sheets:
        page = _whole(paper, used[0]) if len(used) == 1 else _joined([paper, *map(_shown, viewports)])
        pages.append(page if is_set_up else page.scaled(1 / viewports[0].factor))
    rest = _unseen(model, used).scaled(abs(used[0].factor) if sheets[0][2] else 1)
    return [*pages, *([rest] if len(used) > 1 and rest.pieces else []), *loose], notes


def _layouts(document: Any) -> Iterator[Any]:
    return (layout for layout in document.layouts if not layout.is_modelspace)


def _layout(layout: Any, reader: EntityReader, model: Ink, mm_per_unit: float) -> tuple[Ink, list[_Viewport]]:
    entities = list(layout.query("VIEWPORT"))
    # The first viewport is the paper itself. It has no number in a layout that is not the open one.
    entities = [each for at, each in enumerate(entities) if each.dxf.id > 1 or (at and each.dxf.id != 1)]
    entities = [each for each in entities if _looks_down(each)]
    paper = reader.read(layout)
    in_inches = entities and max(max(each.dxf.width, each.dxf.height) for each in entities) < _SMALLEST_IN_MM
    mm = 25.4 if in_inches and (not paper.pieces or paper.text_height < 1) else 1.0
    viewports = []
    for entity in entities:
        view, frozen = entity.dxf, entity.frozen_layers
        centre, half = xy(view.center) * mm, complex(view.width, view.height) * mm / 2
        scale, twist = view.height * mm / view.view_height, cmath.rect(1, math.radians(view.view_twist_angle))
        shift = centre - scale * (xy(view.view_target_point) * twist + xy(view.view_center_point))
        seen = reader.read(layout.doc.modelspace(), frozen).scaled(mm_per_unit) if frozen else model
        viewports.append(_Viewport(Box.round([centre - half, centre + half]), scale * twist / mm_per_unit, shift, seen))
    return paper.scaled(mm), sorted(viewports, key=lambda viewport: -len(viewport.seen))


def _looks_down(viewport: Any) -> bool:
    view = viewport.dxf
    sized = all(1e-4 < size < 1e7 for size in (view.width, view.height, view.view_height))
    placed = finite(map(xy, (view.center, view.view_center_point, view.view_target_point)))
    return sized and placed and not view.flags & _OFF and abs(xy(view.view_direction_vector)) < 1e-6


def _showing_more(viewports: Sequence[_Viewport], used: Sequence[_Viewport]) -> list[_Viewport]:
    """Without those that show nothing, or mostly repeat another, as a magnified detail does."""
    kept: list[_Viewport] = []
    for viewport in viewports:
        marks = viewport.seen or {path[0].tail for path in viewport.model.paths if viewport.shows(path[0].tail)}
        new = [point for point in marks if not any(other.shows(point) for other in (*used, *kept))]
        if len(new) > len(marks) / 2:
            kept.append(viewport)
    return kept


def _is_set_up(paper: Ink, viewports: Sequence[_Viewport]) -> bool:
    if not viewports:
        return False
    main, scale = viewports[0], abs(viewports[0].factor)
    lettering = Ink([piece for piece in main.model.pieces if main.shows(piece.at)])
    if not lettering.pieces:
        return bool(paper.pieces) and not main.model.pieces
    height = lettering.text_height
    is_nearer = abs(math.log(height * scale / _USUAL)) < abs(math.log(height / _USUAL)) + 0.05
    # A viewport that was only zoomed to fit has no round scale.
    is_meant = _is_round(scale) or (bool(paper.pieces) and not _POSSIBLE[0] <= height <= _POSSIBLE[1])
    return is_nearer and is_meant


def _is_round(scale: float) -> bool:
    larger = max(scale, 1 / scale)
    return abs(float(f"{larger:.2g}") / larger - 1) < 1e-5


def _ratio(scale: float) -> str:
    return f"{scale:.4g}:1" if scale > 1.0001 else f"1:{1 / scale:.4g}"


def _whole(paper: Ink, viewport: _Viewport) -> Ink:
    """The only viewport hides nothing. Where the model runs out of it, the paper's frame would cross the model."""
    ends = (end for path in viewport.model.paths for line in path for end in (line.tail, line.head))
    if not all(map(viewport.shows, ends)):
        inside = viewport.window.grown(-1)
        paper = replace(paper, paths=[path for path in paper.paths if all(inside.cut(x.tail, x.head) for x in path)])
    return _joined([paper, viewport.model.scaled(viewport.factor, viewport.shift)])


def _shown(viewport: _Viewport) -> Ink:
    ink, window = viewport.model.scaled(viewport.factor, viewport.shift), viewport.window
    paths = [[part for line in path if (part := _cut(line, window))] for path in ink.paths]
    return replace(ink.where(lambda point: window.distance(point) == 0), paths=[path for path in paths if path])


def _cut(line: InkLine, window: Box) -> InkLine | None:
    if window.holds(Box.round([line.tail, line.head])):
        return line
    ends = window.cut(line.tail, line.head)
    return InkLine(*ends, line.arrows if window.distance(line.head) == 0 else 0) if ends else None


def _unseen(model: Ink, viewports: Sequence[_Viewport]) -> Ink:
    return model.where(lambda point: not any(viewport.shows(point) for viewport in viewports))


def _joined(inks: Sequence[Ink]) -> Ink:
    whole = Ink()
    for ink in inks:
        for name in ("pieces", "paths", "solids", "rounds", "named", "arcs", "lost", "pictures"):
            getattr(whole, name).extend(getattr(ink, name))
    return whole
