"""Chooses the scales of a sheet's panels and their places together: each as large as the paper allows.

Every scale starts small. The one that gains most by it is made a step larger, for as long as all still fits; it may
take a step from another that needs it less. Sizes are estimates until a panel is drawn, so the choice is made again
if the true ones do not fit, or if a panel turns out to be too crowded for its labels.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from .display import View
from .frames import Box, Frame
from .packing import Block, fits, pack
from .panel import Drawn, Panel
from .rows import Rows
from .regions import GAP, Region, box_at, line_up, regions, stands_free

_ROW_GAP = 7.0  # between small like panels
_SMALLEST = 0.4  # of its wanted size: where a scale starts


@dataclass(eq=False)
class Scale:
    """A scale factor that some panels share: its choices from the smallest drawing up.

    At the factor `wanted` the drawing has the size that a draughtsman would choose.
    """

    choices: Sequence[float]
    wanted: float
    weight: float = 1.0  # how much it matters to come near that
    measurable: float = math.inf  # with a larger factor, the drawing is too small for a ruler

    def shortfall(self, step: int) -> float:
        """How many times smaller than wanted the drawing is."""
        return self.choices[step] / self.wanted

    def first_step(self, fullness: float) -> int:
        """The step nearest to that share of the wanted size."""
        steps = range(len(self.choices))
        return next((step for step in steps if self.shortfall(step) * fullness < 1.35), steps[-1])


@dataclass(frozen=True)
class Entry:
    panel: Panel
    scale: Scale
    zone: str  # panels of one zone stay in one part of the sheet
    block: object  # and those of one block next to each other
    banner: Drawn | None = None  # over a block that is set in rows
    pin: complex | None = None  # its top left corner, if the task gives it


class TooLargeError(Exception):
    def __init__(self, panel: Panel) -> None:
        self.panel = panel


_Steps = Mapping[Scale, int]
_Filled = list[tuple[Region, Sequence[Entry]]]
Pages = list[list[View]]


def on_one_page(orders: Sequence[Sequence[Entry]], frame: Frame, shortfall: float) -> Pages | None:
    """None if the views would be, on average, more than `shortfall` times smaller than wanted.

    `orders` are the same entries in each order that would do, the best first.
    """
    return _Layout(orders, frame, 1).solve(_SMALLEST, shortfall)


def on_many_pages(entries: Sequence[Entry], frame: Frame) -> Pages:
    """As many as it takes to draw them at a fair size; smaller only if some panel would not fit a page alone."""
    for fullness in (0.65, 0.45, 0.3, 0.15, 0):
        steps = {entry.scale: entry.scale.first_step(fullness) for entry in entries}
        large = [entry for entry in entries if not _Layout([[entry]], frame, 1).fill(steps)]
        for count in range(1, len(entries) + 2) if not large else ():
            if pages := _Layout([entries], frame, count).solve(fullness):
                return [page for page in pages if page]
    raise TooLargeError((large or entries)[0].panel)


class _Layout:
    def __init__(self, orders: Sequence[Sequence[Entry]], frame: Frame, pages: int) -> None:
        self._orders, self._entries, self._frame, self._pages = orders, orders[0], frame, pages
        self._weights = {entry.scale: entry.scale.weight for entry in self._entries}

    def solve(self, fullness: float, shortfall: float = math.inf) -> Pages | None:
        floor = {scale: scale.first_step(fullness) for scale in self._weights}
        best: tuple[float, _Filled, _Steps] | None = None
        rounds = 3
        while rounds and self.fill(floor):
            steps = self._largest(floor)
            if not best and _mean_shortfall(steps) > shortfall:
                break
            crowding = [(entry.scale, entry.panel.draw(_mu(entry, steps)).crowding) for entry in self._entries]
            if not (filled := self.fill(steps)):
                continue
            rounds -= 1
            if not best or sum(amount for _, amount in crowding) < best[0]:
                best = (sum(amount for _, amount in crowding), filled, steps)
            pressed = {scale for scale, amount in crowding if amount >= 1 and steps[scale] + 1 < len(scale.choices)}
            if not pressed:
                break
            self._weights |= {scale: self._weights[scale] * 3 for scale in pressed}
        return self._placed(*best[1:]) if best else None

    def fill(self, steps: _Steps) -> _Filled | None:
        return next(filter(None, (self._fill(order, steps) for order in self._orders)), None)

    def _largest(self, floor: _Steps) -> _Steps:
        steps, growing = floor, list(floor)
        while growing := [scale for scale in growing if steps[scale] + 1 < len(scale.choices)]:
            scale = max(growing, key=lambda scale: self._worth(scale, steps[scale]))
            if fitting := next(filter(self.fill, self._ways_to_grow(scale, steps, floor)), None):
                steps = fitting
            else:
                growing.remove(scale)
        return steps

    def _ways_to_grow(self, scale: Scale, steps: _Steps, floor: _Steps) -> Iterator[_Steps]:
        """A step up: by itself, or at the cost of one other scale, or of several that together lose less."""
        larger, budget = {**steps, scale: steps[scale] + 1}, 0.85 * self._gain(scale, steps[scale])
        yield larger
        loss = {other: self._gain(other, steps[other] - 1) for other in steps if steps[other] > floor[other]}
        givers = [other for other in sorted(loss, key=loss.__getitem__) if loss[other] < budget and other is not scale]
        together = [
            other
            for other, lost in zip(givers, accumulate(map(loss.__getitem__, givers)), strict=True)
            if lost < budget
        ]
        yield from ({**larger, other: steps[other] - 1} for other in givers[:3])
        if len(together) > 1:
            yield larger | {other: steps[other] - 1 for other in together}

    def _gain(self, scale: Scale, step: int) -> float:
        """Of one step up. Beyond its wanted size a drawing gains little but the filling of the sheet."""
        before, after = (max(short, 0.7 + 0.3 * short) for short in map(scale.shortfall, (step, step + 1)))
        rescue = scale.choices[step] > scale.measurable >= scale.choices[step + 1]
        return self._weights[scale] * (before - after + 5 * rescue)

    def _worth(self, scale: Scale, step: int) -> float:
        """The gain, less for a step that takes much paper."""
        extents = [entry.panel.extent for entry in self._entries if entry.scale is scale]
        before, after = (
            sum((e.real / mu + 50) * (e.imag / mu + 50) for e in extents) for mu in scale.choices[step : step + 2]
        )
        return self._gain(scale, step) / math.sqrt(after - before + 1000)

    def _fill(self, entries: Sequence[Entry], steps: _Steps) -> _Filled | None:
        """Gives each free region in turn as many of the entries as it holds."""
        pinned = [(entry, _box(entry, steps)) for entry in entries if entry.pin is not None]
        boxes = [box for _, box in pinned]
        # A pinned view that can be made no smaller stays where it was put, and is reported afterwards.
        if any(steps[entry.scale] and not stands_free(box, boxes, self._frame) for entry, box in pinned):
            return None
        free = regions(0, self._frame, boxes) + [regions(page, self._frame)[0] for page in range(1, self._pages)]
        rest, filled = [entry for entry in entries if entry.pin is None], _Filled()
        for region in free:
            counts = _breaks(rest) if region is not free[-1] else iter([len(rest)])
            count = next((n for n in counts if n and fits(_block(rest[:n], steps, region), region.area.size)), 0)
            filled.append((region, rest[:count]))
            rest = rest[count:]
        return None if rest else filled

    def _placed(self, filled: _Filled, steps: _Steps) -> Pages:
        pages: Pages = [[] for _ in range(self._pages)]
        for entry in self._entries:
            if entry.pin is not None:
                pages[0] += entry.panel.draw(_mu(entry, steps)).at(entry.pin)
        for page, views in enumerate(pages):
            placed = [
                each for region, members in filled if region.page == page for each in _spread(members, steps, region)
            ]
            fixed = [_box(entry, steps) for entry in self._entries if entry.pin is not None and not page]
            fixed += [box_at(corner, drawn.size) for drawn, corner, free in placed if not free]
            loose = iter(
                line_up([box_at(corner, drawn.size) for drawn, corner, free in placed if free], fixed, self._frame)
            )
            views += [view for drawn, corner, free in placed for view in drawn.at(next(loose) if free else corner)]
        return pages


def _spread(members: Sequence[Entry], steps: _Steps, region: Region) -> Iterator[tuple[Drawn, complex, bool]]:
    """Each drawing with its corner, and whether it is free to shift: rows are not."""
    corners = pack(_block(members, steps, region), region.area) if members else []
    for entry, corner in zip(members, corners, strict=False):  # the last corner may be the title block's
        if entry.banner and corner.banner is not None:
            yield entry.banner, corner.banner + GAP / 2 * (1 - 1j), True
        yield entry.panel.draw(_mu(entry, steps)), corner.at + _gap(entry).conjugate() / 2, not entry.banner


def _mu(entry: Entry, steps: _Steps) -> float:
    return entry.scale.choices[steps[entry.scale]]


def _mean_shortfall(steps: _Steps) -> float:
    return sum(scale.weight * scale.shortfall(step) for scale, step in steps.items()) / sum(s.weight for s in steps)


def _box(entry: Entry, steps: _Steps) -> Box:
    assert entry.pin is not None
    return box_at(entry.pin, entry.panel.size(_mu(entry, steps)))


def _breaks(entries: Sequence[Entry]) -> Iterator[int]:
    """How many entries a region might take, the most first. A block is parted only in rows, or if it must be."""
    counts = range(len(entries), 0, -1)
    ends = [n for n in counts if n == len(entries) or entries[n].block != entries[n - 1].block or entries[n].banner]
    yield from ends
    yield from range(ends[-1] - 1 if ends else 0, 0, -1)


def _block(entries: Sequence[Entry], steps: _Steps, region: Region) -> Block:
    zones: list[tuple[Block, ...]] = []
    for _, zone in groupby(entries, lambda entry: entry.zone):
        blocks: list[Block] = []
        for _, group in groupby(zone, lambda entry: entry.block):
            members = list(group)
            sizes = tuple(entry.panel.size(_mu(entry, steps)) + _gap(entry) for entry in members)
            blocks += _rows(sizes, members[0].banner) if members[0].banner else [sizes]
        zones.append(tuple(blocks))
    if region.title_block:
        zones[-1] = (*zones[-1], region.title_block)
    return tuple(zones)


def _rows(sizes: tuple[complex, ...], banner: Drawn) -> list[Block]:
    """In a few parts, so that the later ones may stand apart, under a neighbour."""
    parts = max(1, min(5, len(sizes) // 2))
    edges = pairwise(round(len(sizes) * part / parts) for part in range(parts + 1))
    return [Rows(sizes[start:end], 0j if start else banner.size + complex(GAP, GAP / 2)) for start, end in edges]


def _gap(entry: Entry) -> complex:
    return (_ROW_GAP if entry.banner else GAP) * (1 + 1j)
