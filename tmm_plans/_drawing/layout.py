"""Chooses the scales of a sheet's panels and their places together: each as large as the paper allows.

Every scale starts small. The one that is furthest below its wanted size is made a step larger, for as long as all
still fits. Sizes are estimates until a panel is drawn, so the choice is made again with the true ones if need be.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from .display import View
from .frames import Frame
from .packing import Area, Block, Rows, fits, pack
from .panel import Drawn, Panel

_GAP = 12.0  # the least between panels
_ROW_GAP = 7.0  # between small like panels
_EDGE = 2.0  # from the frame, beyond half a gap


@dataclass(eq=False)
class Scale:
    """A scale factor that some panels share: its choices from the smallest drawing up.

    At the factor `wanted` the drawing has the size that a draughtsman would choose.
    """

    choices: Sequence[float]
    wanted: float

    def fullness(self, step: int) -> float:
        return self.wanted / self.choices[step]

    def first_step(self, fullness: float) -> int:
        return next(
            (step for step in range(len(self.choices)) if self.fullness(step) >= fullness), len(self.choices) - 1
        )


@dataclass(frozen=True)
class Entry:
    panel: Panel
    scale: Scale
    zone: str  # panels of one zone stay in one part of the sheet
    block: object  # and those of one block next to each other
    banner: Drawn | None = None  # over a block that is set in rows
    pin: complex | None = None  # its top left corner, if the task gives it


@dataclass(frozen=True)
class _Region:
    page: int
    area: Area
    title_block: complex | None = None  # the size of its bottom right corner that is taken


Steps = Mapping[Scale, int]


class TooLargeError(Exception):
    def __init__(self, panel: Panel) -> None:
        self.panel = panel


def lay_out(orders: Sequence[Sequence[Entry]], frame: Frame, least: float, pages: int) -> list[list[View]] | None:
    """The views of each page, or None if they do not fit at the fullness `least`.

    `orders` are the same entries in the orders that would do, the best first.
    """
    entries = orders[0]
    while True:
        steps = _largest_steps(orders, frame, least, pages)
        if steps is None:
            return None
        for entry in entries:
            entry.panel.draw(_mu(entry, steps))
        for order in orders:
            if filled := _fill(order, steps, frame, pages):
                return _placed(order, filled, steps, pages)


def lay_out_freely(entries: Sequence[Entry], frame: Frame, least: float) -> list[list[View]]:
    """On as many pages as it takes; and smaller than `least` only if some panel would not fit a page alone."""
    for fullness in (least, least * 0.7, least / 2, least / 4, 0):
        steps = {entry.scale: entry.scale.first_step(fullness) for entry in entries}
        large = [e for e in entries if e.pin is None and not _fill([e], steps, frame, 1)]
        for pages in range(1, len(entries) + 2) if not large else ():
            if views := lay_out([entries], frame, fullness, pages):
                return [page for page in views if page]
    raise TooLargeError((large or entries)[0].panel)


def _mu(entry: Entry, steps: Steps) -> float:
    return entry.scale.choices[steps[entry.scale]]


def _largest_steps(orders: Sequence[Sequence[Entry]], frame: Frame, least: float, pages: int) -> Steps | None:
    def all_fit(steps: Steps) -> bool:
        return any(_fill(order, steps, frame, pages) for order in orders)

    steps = {entry.scale: entry.scale.first_step(least) for entry in orders[0]}
    if not all_fit(steps):
        return None
    growing = list(steps)
    while growing := [scale for scale in growing if steps[scale] + 1 < len(scale.choices)]:
        scale = min(growing, key=lambda scale: scale.fullness(steps[scale]) * scale.fullness(steps[scale] + 1))
        if all_fit(larger := {**steps, scale: steps[scale] + 1}):
            steps = larger
        else:
            growing.remove(scale)
    return steps


_Filled = list[tuple[_Region, Sequence[Entry]]]


def _fill(entries: Sequence[Entry], steps: Steps, frame: Frame, pages: int) -> _Filled | None:
    """Gives each free region in turn as many of the entries as it holds."""
    pinned = [Area(e.pin, e.panel.size(_mu(e, steps))) for e in entries if e.pin is not None]
    if not all(
        _free_for(area, pinned, frame) or len(e.scale.choices) == 1 or steps[e.scale] == 0
        for area, e in zip(pinned, (e for e in entries if e.pin is not None), strict=True)
    ):
        return None
    regions = [*_regions(0, frame, pinned), *(_regions(page, frame, [])[0] for page in range(1, pages))]
    rest, filled = [entry for entry in entries if entry.pin is None], _Filled()
    for region in regions:
        counts = _breaks(rest) if region is not regions[-1] else iter([len(rest)])
        count = next((n for n in counts if n and fits(_block(rest[:n], steps, region), region.area.size)), 0)
        filled.append((region, rest[:count]))
        rest = rest[count:]
    return None if rest else filled or [(_Region(0, Area(0j, 0j)), [])]


def _breaks(entries: Sequence[Entry]) -> Iterator[int]:
    """How many entries a region might take, the most first. A block is parted only if it does not fit alone."""
    ends = [n for n in range(len(entries), 0, -1) if n == len(entries) or entries[n].block != entries[n - 1].block]
    yield from ends
    yield from range(ends[-1] - 1 if ends else 0, 0, -1)


def _block(entries: Sequence[Entry], steps: Steps, region: _Region) -> Block:
    zones: list[tuple[Block, ...]] = []
    for _, zone in groupby(entries, lambda entry: entry.zone):
        blocks: list[Block] = []
        for _, group in groupby(zone, lambda entry: entry.block):
            members = list(group)
            sizes = tuple(entry.panel.size(_mu(entry, steps)) + _gap(entry) for entry in members)
            banner = members[0].banner
            blocks.append(Rows(sizes, banner.size + complex(_GAP, _GAP / 2)) if banner else sizes)
        zones.append(tuple(blocks))
    if region.title_block:
        zones[-1] = (*zones[-1], region.title_block)
    return tuple(zones)


def _gap(entry: Entry) -> complex:
    return (_ROW_GAP if entry.banner else _GAP) * (1 + 1j)


def _placed(entries: Sequence[Entry], filled: _Filled, steps: Steps, pages: int) -> list[list[View]]:
    views: list[list[View]] = [[] for _ in range(pages)]
    for entry in entries:
        if entry.pin is not None:
            views[0] += entry.panel.draw(_mu(entry, steps)).at(entry.pin)
    for region, members in filled:
        corners = iter(pack(_block(members, steps, region), region.area) if members else ())
        for index, entry in enumerate(members):
            if entry.banner and (index == 0 or members[index - 1].block != entry.block):
                views[region.page] += entry.banner.at(next(corners) + _GAP / 2 * (1 - 1j))
            inset = complex(_gap(entry).real, -_gap(entry).imag) / 2
            views[region.page] += entry.panel.draw(_mu(entry, steps)).at(next(corners) + inset)
    return views


def _usable(frame: Frame) -> Area:
    left, bottom, right, top = frame.inner
    top = frame.corner[1] + _GAP / 4 if frame.corner else top - _EDGE
    return Area(complex(left + _EDGE, top), complex(right - left - 2 * _EDGE, top - bottom - _EDGE))


def _title_area(frame: Frame) -> Area:
    left, bottom, right, top = frame.title_block
    return Area(complex(left, top), complex(right - left, top - bottom))


def _regions(page: int, frame: Frame, pinned: Sequence[Area]) -> list[_Region]:
    whole, title = _usable(frame), _title_area(frame)
    if not pinned:
        return [_Region(page, whole, complex(min(title.size.real, whole.size.real - 2), title.size.imag))]
    free = [whole]
    for taken in (*(Area(a.corner - _GAP / 2 * (1 - 1j), a.size + _GAP * (1 + 1j)) for a in pinned), title):
        free = [part for area in free for part in _around(area, taken)]
    return [_Region(page, area) for area in sorted(free, key=lambda area: area.corner.real - area.corner.imag)]


def _edges(area: Area) -> tuple[float, float, float, float]:
    return area.corner.real, area.corner.imag - area.size.imag, area.corner.real + area.size.real, area.corner.imag


def _meet(one: Area, other: Area) -> bool:
    (l1, b1, r1, t1), (l2, b2, r2, t2) = _edges(one), _edges(other)
    return l1 < r2 and l2 < r1 and b1 < t2 and b2 < t1


def _free_for(area: Area, pinned: Sequence[Area], frame: Frame) -> bool:
    left, bottom, right, top = _edges(area)
    inside = left > frame.inner[0] and bottom > frame.inner[1] and right < frame.inner[2] and top < frame.inner[3]
    return inside and not any(_meet(area, other) for other in (*pinned, _title_area(frame)) if other is not area)


def _around(area: Area, taken: Area) -> list[Area]:
    """What is left of an area round another, cut into columns or into bands, whichever leaves larger pieces."""
    if not _meet(area, taken):
        return [area]
    left, bottom, right, top = _edges(area)
    clamp: Callable[[int, float], float] = lambda i, edge: min(max(edge, (left, bottom)[i % 2]), (right, top)[i % 2])  # noqa: E731
    x0, y0, x1, y1 = (clamp(index, edge) for index, edge in enumerate(_edges(taken)))
    columns = [(left, bottom, x0, top), (x0, y1, x1, top), (x0, bottom, x1, y0), (x1, bottom, right, top)]
    bands = [(left, y1, right, top), (left, y0, x0, y1), (x1, y0, right, y1), (left, bottom, right, y0)]
    best = max(
        columns, bands, key=lambda boxes: sum(min(r - l, t - b) ** 2 * (r - l) * (t - b) for l, b, r, t in boxes)
    )
    return [Area(complex(l, t), complex(r - l, t - b)) for l, b, r, t in best if min(r - l, t - b) > 2 * _GAP]
