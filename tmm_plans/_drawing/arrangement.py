"""The places of the panels of one page: packed in reading order, then pushed about as some of them grow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from .._record import record
from .display import View
from .entries import Entry, Steps
from .frames import Box, Frame
from .packing import Block, pack
from .panel import Drawn
from .regions import GAP, Region, area_of, box_at, grown, inside, largest_empty, line_up
from .rows import Rows
from .shuffling import Rectangles

_FULL = 0.587  # the share of a page that its panels should take at least
_HOLE = 0.068  # and the most that an empty rectangle should

Filled = list[tuple[Region, Sequence[Entry]]]


@record
class Arrangement:
    _entries: Sequence[Entry]
    _headroom: Sequence[complex]  # the size of the banner that each carries over it: only a first row has one
    _rectangles: Rectangles
    _pinned: Sequence[tuple[Entry, Box]]
    _inner: Box  # of the frame

    @staticmethod
    def of(page: int, filled: Filled, steps: Steps, entries: Sequence[Entry], frame: Frame) -> Arrangement:
        placed, headroom, boxes = list[Entry](), list[complex](), list[Box]()
        for region, members in ((region, members) for region, members in filled if region.page == page and members):
            first_row, over = None, 0j
            # The last corner may be the title block's.
            for entry, corner in zip(members, pack(block_of(members, steps, region), region.area), strict=False):
                if entry.banner and corner.banner is not None:
                    first_row, over = corner.at.imag, _banner_room(entry.banner)
                placed.append(entry)
                headroom.append(over if entry.banner and corner.at.imag == first_row else 0j)
                boxes.append(box_at(corner.at + 1j * headroom[-1].imag, entry.room(steps) + 1j * headroom[-1].imag))
        pinned = [(entry, entry.pinned_box(steps)) for entry in entries if entry.pin is not None and not page]
        taken = [frame.title_block, *(grown(box, GAP / 2) for _, box in pinned)]
        zones, in_rows = [entry.zone for entry in placed], [bool(entry.banner) for entry in placed]
        return Arrangement(
            placed, headroom, Rectangles.of(boxes, zones, in_rows, inside(frame), taken), pinned, frame.inner
        )

    def resized(self, steps: Steps) -> Arrangement | None:
        if any(entry.pinned_box(steps) != box for entry, box in self._pinned):
            return None
        sizes = [entry.room(steps) + 1j * over.imag for entry, over in zip(self._entries, self._headroom, strict=True)]
        rectangles = self._rectangles.resized(sizes)
        return replace(self, _rectangles=rectangles) if rectangles else None

    @cached_property
    def bareness(self) -> float:
        """By how much of the page the panels fall short of filling it, and its largest hole is too large."""
        hole, boxes = self._settled
        covered = sum(map(area_of, [*self._inked(boxes), *(box for _, box in self._pinned)])) / area_of(
            self._rectangles.room
        )
        return max(0, _FULL - covered) + max(0, hole - _HOLE, 5 * (hole - 1.1 * _HOLE))

    @cached_property
    def _settled(self) -> tuple[float, list[Box]]:
        """The largest hole, and the boxes. The topmost stay near the frame, unless that leaves a hole below."""
        if not self._entries:
            return 0, []
        rectangles, options = self._levelled(self._rectangles), []
        for drop in (0.25, 0.5, 0):
            boxes = self._levelled(rectangles.evened(drop)).boxes
            options.append((self._largest_hole(boxes), boxes))
            if options[-1][0] <= _HOLE:
                break
        return min(options)

    def _largest_hole(self, boxes: Sequence[Box]) -> float:
        spots = []
        for entry, (left, bottom, right, top) in zip(self._entries, self._inked(boxes), strict=True):
            shares = entry.panel.ink(complex(right - left, top - bottom))
            spots.append(complex(left, top) + shares.real * (right - left) + 1j * shares.imag * (top - bottom))
        return largest_empty(np.concatenate(spots), self._rectangles.taken, self._inner)

    def _inked(self, boxes: Sequence[Box]) -> list[Box]:
        boxes = [grown(box, -entry.gap.real / 2) for entry, box in zip(self._entries, boxes, strict=True)]
        return [(*box[:3], box[3] - over.imag) for box, over in zip(boxes, self._headroom, strict=True)]

    def views(self, steps: Steps) -> list[View]:
        views = [
            view
            for entry, box in self._pinned
            for view in entry.panel.draw(entry.mu(steps)).at(complex(box[0], box[3]))
        ]
        _, boxes = self._settled
        for index, (entry, box, over) in enumerate(zip(self._entries, boxes, self._headroom, strict=True)):
            corner = complex(box[0], box[3]) + entry.gap.conjugate() / 2
            row = [other for other, has in zip(boxes, self._headroom, strict=True) if has and other[3] == box[3]]
            if over and entry.banner and boxes.index(row[0]) == index:
                views += entry.banner.at(
                    complex((row[0][0] + row[-1][2] - entry.banner.size.real) / 2, box[3] - GAP / 2)
                )
            views += entry.panel.draw(entry.mu(steps)).at(corner - 1j * over.imag)
        return views

    def _levelled(self, rectangles: Rectangles) -> Rectangles:
        """Headings that are nearly level are brought level. Rows of like panels stay as they are."""
        boxes = rectangles.boxes
        loose = [index for index, entry in enumerate(self._entries) if not entry.banner]
        fixed = [*rectangles.taken, *(box for index, box in enumerate(boxes) if index not in loose)]
        for index, box in zip(loose, line_up([boxes[index] for index in loose], fixed, rectangles.room), strict=True):
            boxes[index] = box
        return Rectangles.of(boxes, rectangles.zone, rectangles.in_rows, rectangles.room, rectangles.taken)


def block_of(entries: Sequence[Entry], steps: Steps, region: Region) -> Block:
    zones: list[tuple[Block, ...]] = []
    for _, zone in groupby(entries, lambda entry: entry.zone):
        blocks: list[Block] = []
        for _, group in groupby(zone, lambda entry: entry.block):
            members = list(group)
            sizes = tuple(entry.room(steps) for entry in members)
            blocks += _rows(sizes, members[0].banner, members[0].flows) if members[0].banner else [sizes]
        zones.append(tuple(blocks))
    if region.title_block:
        zones[-1] = (*zones[-1], region.title_block)
    return tuple(zones)


def _rows(sizes: tuple[complex, ...], banner: Drawn, flows: bool) -> list[Block]:
    parts = max(1, min(5, len(sizes) // 2)) if flows else 1
    edges = pairwise(round(len(sizes) * part / parts) for part in range(parts + 1))
    return [Rows(sizes[start:end], 0j if start else _banner_room(banner)) for start, end in edges]


def _banner_room(banner: Drawn) -> complex:
    return banner.size + complex(GAP, GAP / 2)
