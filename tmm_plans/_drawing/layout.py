"""Chooses the scales of a sheet's panels and their places together: each as large as the paper allows.

Every scale starts small. The one that gains most by it is made a step larger, for as long as all still fits; it may
take a step from another that needs it less. This is done twice: packing the page afresh for each step, and then
letting the packed panels push each other into the holes that are left. Sizes are estimates until a panel is drawn, so
the choice is made again if the true ones do not fit, or if a panel turns out to be too crowded for its labels.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import TypeVar

from .arrangement import Arrangement, Filled, block_of
from .display import View
from .entries import Entry, ScaleChoice, Steps
from .frames import Frame
from .packing import fits
from .regions import regions, stands_free

_GOOD = 1.15  # a loss that is not worth searching further to lessen
_UNTIDY = 0.06  # the loss that a looser order counts for
_SMALLEST = 0.4  # of its wanted size: where a scale starts


class TooLargeError(Exception):
    def __init__(self, entry: Entry) -> None:
        self.entry = entry


_State = TypeVar("_State")
Orders = Sequence[Sequence[Entry]]
Pages = list[list[View]]
_Found = tuple[Steps, list[Arrangement]]


def on_one_page(orders: Sequence[Orders], frame: Frame, shortfall: float, crowding: float = math.inf) -> Pages | None:
    """None if the views would be, on average, more than `shortfall` times smaller than wanted, or if one would be
    more crowded than `crowding`.

    `orders` are the same entries in each order that would do: first the tidy orders, then the looser.
    """
    return _Layout(orders, frame, 1).solve(_first_steps(orders[0][0], _SMALLEST), shortfall, crowding)


def on_many_pages(entries: Sequence[Entry], frame: Frame) -> Pages:
    """As many as it takes to draw them at a fair size. A panel that would not fit a page alone is drawn smaller."""
    for fullness in (0.65, 0.45, 0.3, 0.15, 0):
        steps = _first_steps(entries, fullness)
        for entry in entries:
            steps[entry.scale] = _fitting_step(entry, frame, steps[entry.scale])
        for count in range(1, len(entries) + 2):
            if pages := _Layout([[entries]], frame, count).solve(steps):
                return [page for page in pages if page]
    raise TooLargeError(entries[0])


def _first_steps(entries: Sequence[Entry], fullness: float) -> dict[ScaleChoice, int]:
    return {entry.scale: entry.scale.first_step(fullness) for entry in entries}


def _fitting_step(entry: Entry, frame: Frame, most: int) -> int:
    """The largest step at which a panel fits a page alone. None is turned away on a mere estimate of its size."""
    layout = _Layout([[[entry]]], frame, 1)
    for step in range(most, -1, -1):
        steps = {entry.scale: step}
        if not layout.fill([entry], steps):
            entry.panel.draw(entry.mu(steps))
        if layout.fill([entry], steps):
            return step
    raise TooLargeError(entry)


class _Layout:
    def __init__(self, orders: Sequence[Orders], frame: Frame, pages: int) -> None:
        self._orders, self._entries, self._frame, self._pages = orders, orders[0][0], frame, pages
        self._crowded: dict[ScaleChoice, dict[int, float]] = {entry.scale: {} for entry in self._entries}  # by step

    def solve(self, least: Steps, shortfall: float = math.inf, most_crowded: float = math.inf) -> Pages | None:
        # A first try shows what the labels add to each panel, so that the search works with nearly true sizes.
        if not (trial := self._packed(self._orders[-1], least)) or _mean_shortfall(trial[0]) > 1.1 * shortfall:
            return None
        self._press(trial[0])
        best: tuple[float, Steps, list[Arrangement]] | None = None
        rounds = 3
        while rounds and (found := self._best(least)):
            if not best and _mean_shortfall(found[0]) > shortfall:
                break
            if not (found := self._drawn(*found)):
                continue
            flaws = sum(self._crowding(found[0])) + 100 * _bareness(found[1])
            best = best if best and best[0] <= flaws else (flaws, *found)
            rounds = rounds - 1 if self._press(found[0]) or (rounds == 3 and _bareness(found[1]) > 0.005) else 0
        if not best or max(self._crowding(best[1])) > most_crowded:
            return None
        return [page.views(best[1]) for page in best[2]]

    def _crowding(self, steps: Steps) -> list[float]:
        return [entry.panel.draw(entry.mu(steps)).crowding for entry in self._entries]

    def _press(self, steps: Steps) -> bool:
        """Notes how crowded each scale is at these steps, and tells if that is news that a search could act on."""
        news = False
        for entry, amount in zip(self._entries, self._crowding(steps), strict=True):
            known, step = self._crowded[entry.scale], steps[entry.scale]
            if amount >= 1 and amount > known.get(step, 0) and step + 1 < len(entry.scale.choices):
                known[step], news = amount, True
        return news

    def _drawn(self, steps: Steps, pages: list[Arrangement]) -> _Found | None:
        """With the panels drawn, and grown again into what their estimates had spare. None if they do not fit."""
        found = None
        while not found or steps != found[0]:
            for entry in self._entries:
                entry.panel.draw(entry.mu(steps))
            if not (true := _resized(steps, pages)):
                break
            found = (steps, true)
            steps, pages = self._largest(steps, true, _resized, list(steps))
        return found

    def _best(self, least: Steps) -> _Found | None:
        """A looser order, or another start, is tried only while there is enough to be gained by it."""
        best, lowest = None, math.inf
        for untidiness, orders in enumerate(self._orders):
            start, tried, seen = least, set[ScaleChoice](), list[Steps]()
            while self._worth_bettering(best, lowest - _UNTIDY * untidiness, len(tried)):
                if (packed := self._packed(orders, start)) and packed[0] not in seen:
                    seen.append(packed[0])
                    found = self._shuffled(*packed)
                    if (loss := self._loss(*found) + _UNTIDY * untidiness) < lowest:
                        best, lowest = found, loss
                if not seen or not best:
                    break
                # Small gains may have taken the paper that one large step needs: let that step go first.
                steps = best[0]
                untried = (scale for scale in steps if scale not in tried and not scale.spare_only)
                if not (starved := [scale for scale in untried if steps[scale] + 1 < len(scale.choices)]):
                    break
                tried.add(scale := max(starved, key=lambda scale: self._gain(scale, steps[scale])))
                start = {**least, scale: steps[scale] + 1}
        return best

    def _worth_bettering(self, best: _Found | None, loss: float, starts: int) -> bool:
        return not best or (_bareness(best[1]) > 0 and starts < 6) or (loss > _GOOD and starts < 2)

    def _packed(self, orders: Orders, start: Steps) -> tuple[Steps, Filled] | None:
        def fill(steps: Steps, _: object = None) -> Filled | None:
            return next(filter(None, (self.fill(order, steps) for order in orders)), None)

        growing = [scale for scale in start if not scale.spare_only]
        return self._largest(start, filled, fill, growing) if (filled := fill(start)) else None

    def _shuffled(self, steps: Steps, filled: Filled) -> _Found:
        pages = [Arrangement.of(page, filled, steps, self._entries, self._frame) for page in range(self._pages)]
        return self._largest(steps, pages, _resized, list(steps))

    def _loss(self, steps: Steps, pages: Sequence[Arrangement]) -> float:
        """About 1 for a full sheet with every view at its wanted size."""
        sizes = sum(self._scale_loss(scale, step) for scale, step in steps.items())
        return sizes / sum(scale.weight for scale in steps) + 10 * _bareness(pages)

    def _scale_loss(self, scale: ScaleChoice, step: int) -> float:
        crowding = [min(amount, 6) + at - step for at, amount in self._crowded[scale].items() if at >= step]
        return scale.weight * (scale.loss(step) + max(crowding, default=0))

    def _largest(
        self,
        steps: Steps,
        state: _State,
        attempt: Callable[[Steps, _State], _State | None],
        growing: list[ScaleChoice],
    ) -> tuple[Steps, _State]:
        """`attempt` finds places for other steps, given those for the present ones. None falls below its start."""
        least = steps
        while growing := [scale for scale in growing if steps[scale] + 1 < len(scale.choices)]:
            scale = max(growing, key=lambda scale: self._worth(scale, steps[scale]))
            for way in self._ways_to_grow(scale, steps, least):
                if fitting := attempt(way, state):
                    steps, state = way, fitting
                    break
            else:
                growing.remove(scale)
        return steps, state

    def _ways_to_grow(self, scale: ScaleChoice, steps: Steps, least: Steps) -> Iterator[Steps]:
        """A step up: by itself, or at the cost of one other scale, or of several that together lose less."""
        larger, budget = {**steps, scale: steps[scale] + 1}, 0.85 * self._gain(scale, steps[scale])
        yield larger
        loss = {other: self._gain(other, steps[other] - 1) for other in steps if steps[other] > least[other]}
        givers = [other for other in sorted(loss, key=loss.__getitem__) if loss[other] < budget and other is not scale]
        together = [
            other
            for other, lost in zip(givers, accumulate(map(loss.__getitem__, givers)), strict=True)
            if lost < budget
        ]
        yield from ({**larger, other: steps[other] - 1} for other in givers[:3])
        if len(together) > 1:
            yield larger | {other: steps[other] - 1 for other in together}

    def _gain(self, scale: ScaleChoice, step: int) -> float:
        return self._scale_loss(scale, step) - self._scale_loss(scale, step + 1)

    def _worth(self, scale: ScaleChoice, step: int) -> float:
        """The gain, less for a step that takes much paper."""
        extents = [entry.panel.extent for entry in self._entries if entry.scale is scale]
        before, after = (
            sum((e.real / mu + 50) * (e.imag / mu + 50) for e in extents) for mu in scale.choices[step : step + 2]
        )
        return self._gain(scale, step) / math.sqrt(after - before + 1000)

    def fill(self, entries: Sequence[Entry], steps: Steps) -> Filled | None:
        """Gives each free region in turn as many of the entries as it holds."""
        pinned = [(entry, entry.pinned_box(steps)) for entry in entries if entry.pin is not None]
        boxes = [box for _, box in pinned]
        # A pinned view that can be made no smaller stays where it was put, and is reported afterwards.
        if any(steps[entry.scale] and not stands_free(box, boxes, self._frame) for entry, box in pinned):
            return None
        free = regions(0, self._frame, boxes) + [regions(page, self._frame)[0] for page in range(1, self._pages)]
        rest, filled = [entry for entry in entries if entry.pin is None], Filled()
        for region in free:
            counts = _breaks(rest) if region is not free[-1] else iter([len(rest)])
            count = next((n for n in counts if n and fits(block_of(rest[:n], steps, region), region.area.size)), 0)
            filled.append((region, rest[:count]))
            rest = rest[count:]
        return None if rest else filled


def _resized(steps: Steps, pages: list[Arrangement]) -> list[Arrangement] | None:
    resized = [fitting for page in pages if (fitting := page.resized(steps))]
    return resized if len(resized) == len(pages) else None


def _bareness(pages: Sequence[Arrangement]) -> float:
    return pages[0].bareness if len(pages) == 1 else 0


def _mean_shortfall(steps: Steps) -> float:
    return sum(scale.weight * scale.shortfall(step) for scale, step in steps.items()) / sum(s.weight for s in steps)


def _breaks(entries: Sequence[Entry]) -> Iterator[int]:
    """How many entries a region might take, the most first. A block is parted only in rows, or if it must be."""
    counts = range(len(entries), 0, -1)
    ends = [n for n in counts if n == len(entries) or entries[n].block != entries[n - 1].block or entries[n].banner]
    yield from ends
    yield from range(ends[-1] - 1 if ends else 0, 0, -1)
