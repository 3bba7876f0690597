"""The parts of a page that are free for views: inside the frame, and clear of the title block and of pinned views."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .frames import Box, Frame
from .packing import Area

GAP = 11.0  # the least between views; each brings half of it along
_NEARLY_LEVEL = 22.0
_EDGE = 2.0  # from the frame, beyond that half


@dataclass(frozen=True)
class Region:
    page: int
    area: Area
    title_block: complex | None = None  # the size of its bottom right corner that is taken


def regions(page: int, frame: Frame, pinned: Sequence[Box] = ()) -> list[Region]:
    """In reading order."""
    whole = inside(frame)
    if frame.corner:
        whole = (*whole[:3], frame.corner[1])
    if not pinned:
        title = _area(frame.title_block).size
        return [Region(page, _area(whole), complex(min(title.real, whole[2] - whole[0] - 2), title.imag))]
    free = [whole]
    for taken in (*(grown(box, GAP / 2) for box in pinned), frame.title_block):
        free = [part for box in free for part in _around(box, taken)]
    return [Region(page, _area(box)) for box in sorted(free, key=lambda box: box[0] - box[3])]


def stands_free(box: Box, others: Sequence[Box], frame: Frame) -> bool:
    within = all(box[i] > frame.inner[i] and box[i + 2] < frame.inner[i + 2] for i in (0, 1))
    return within and not any(_meet(box, other) for other in (*others, frame.title_block) if other is not box)


def box_at(corner: complex, size: complex) -> Box:
    return corner.real, corner.imag - size.imag, corner.real + size.real, corner.imag


def area_of(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def largest_empty(boxes: Sequence[Box], room: Box) -> float:
    """The area of the largest rectangle that meets no box. Its sides lie on theirs, or on the room's."""
    best, downwards = 0.0, sorted(boxes, key=lambda box: -box[3])
    for left in {room[0], *(box[2] for box in boxes)}:
        ahead = [box for box in downwards if box[2] > left]
        for right in (edge for edge in {room[2], *(box[0] for box in ahead)} if edge > left):
            top, height = room[3], 0.0
            for box in (box for box in ahead if box[0] < right):
                top, height = min(top, box[1]), max(height, top - box[3])
            best = max(best, (right - left) * max(height, top - room[1]))
    return best


def inside(frame: Frame) -> Box:
    return grown(frame.inner, -_EDGE)


def line_up(boxes: Sequence[Box], fixed: Sequence[Box], room: Box) -> list[Box]:
    """Those that are nearly level are brought level, where there is room to."""
    placed = list(boxes)

    def shift(index: int, top: float) -> bool:
        left, bottom, right, old = placed[index]
        box = (left, bottom + top - old, right, top)
        others = [*placed[:index], *placed[index + 1 :], *fixed]
        if free := box[1] >= room[1] and not any(_meet(grown(box, -0.01), other) for other in others):
            placed[index] = box
        return free

    level: list[int] = []
    for index in sorted(range(len(placed)), key=lambda index: -placed[index][3]):
        drop = placed[level[0]][3] - placed[index][3] if level else _NEARLY_LEVEL
        if drop < _NEARLY_LEVEL and (drop < 0.01 or shift(index, placed[level[0]][3])):
            level.append(index)
            continue
        before = list(placed)
        if drop < _NEARLY_LEVEL and all(shift(other, placed[index][3]) for other in level):
            level.append(index)
        else:
            placed[:], level = before, [index]
    return placed


def _area(box: Box) -> Area:
    return Area(complex(box[0], box[3]), complex(box[2] - box[0], box[3] - box[1]))


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def _meet(one: Box, other: Box) -> bool:
    return all(one[i] < other[i + 2] and other[i] < one[i + 2] for i in (0, 1))


def _around(box: Box, taken: Box) -> list[Box]:
    """What is left of a box round another, cut into columns or into bands, whichever leaves stouter pieces."""
    if not _meet(box, taken):
        return [box]
    left, bottom, right, top = box
    x0, y0, x1, y1 = max(taken[0], left), max(taken[1], bottom), min(taken[2], right), min(taken[3], top)
    columns = [(left, bottom, x0, top), (x0, y1, x1, top), (x0, bottom, x1, y0), (x1, bottom, right, top)]
    bands = [(left, y1, right, top), (left, y0, x0, y1), (x1, y0, right, y1), (left, bottom, right, y0)]

    def narrowest(part: Box) -> float:
        return min(part[2] - part[0], part[3] - part[1])

    best = max(columns, bands, key=lambda parts: sum(narrowest(part) ** 3 for part in parts))
    return [part for part in best if narrowest(part) > 2 * GAP]
