"""Searches for the range of each size within which the mechanism works, the other sizes staying as they are.

Only round values are tried, and the ends of a range are among them, so a value typed from the message does work.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from tmm_plans._task.model import TaskFile
from tmm_plans._words.catalogue import Phrase

from .sizes import Size, sizes_of
from .trials import Outcome, Trials

_OFFERED, _SEARCHED = 3, 8  # sizes
_OFFERED_IF_SLOW, _SEARCHED_IF_SLOW = 2, 3
_PATIENCE = 4  # slow trials in a row that bring nothing
_FIRST_STEP = 0.02  # of a size's scale
_GROWTH = 1.6  # from one step to the next
_FAR = 6.0  # scales: a size that works this far off has no limit that matters
_TINY = 0.01  # of a length that works: if this does too, the length has no lower limit


def mending_ranges(task: TaskFile, must_turn: bool) -> list[Phrase]:
    """The values that the user has replaced come first, then the crank, then those that help most."""
    assert task.mechanism
    trials = Trials(task.mechanism, must_turn)
    searches = [_Search(size, trials) for size in sizes_of(task)]
    offered, searched = _OFFERED, _SEARCHED
    if trials.are_slow:
        offered, searched = _OFFERED_IF_SLOW, _SEARCHED_IF_SLOW
    if trials.own:
        searches.sort(key=lambda search: -search.gain)
    searches.sort(key=lambda search: (search.size.earlier is None, not search.size.of_driver))
    ranges: list[Phrase] = []
    for search in searches[:searched]:
        if len(ranges) < offered and (found := search.range_words()):
            ranges.append(found)
    return ranges


class _Search:
    def __init__(self, size: Size, trials: Trials) -> None:
        self.size, self._trials = size, trials
        self._tried = {size.value: trials.present}
        self._like = trials.own

    @property
    def gain(self) -> float:
        """How much further the driver gets after one small step, taken the better way."""
        present = self._trials.present.progress
        return round(abs(self._outcome(next(self._steps(self.size.value, 1))).progress - present), 3)

    def range_words(self) -> Phrase | None:
        inside = self._working_value()
        if inside is None:
            return None
        low, high = self._end(inside, -1), self._end(inside, 1)
        ends = {key: end for key, end in (("low", low), ("high", high)) if end is not None}
        if not ends or not all(map(self._confirmed, ends.values())):
            return None
        size = self.size
        words = {key: size.words(end) for key, end in ends.items()}
        key = "between" if len(ends) == 2 else next(iter(ends))
        return Phrase(f"mechanics.range.{key}", {"name": size.name, "value": size.words(size.value), **words})

    def _outcome(self, value: float) -> Outcome:
        if value not in self._tried:
            self._tried[value] = self._trials.outcome(self.size.mechanism_with(value), self._like)
        return self._tried[value]

    def _confirmed(self, value: float) -> bool:
        return not self._trials.are_slow or self._trials.outcome(self.size.mechanism_with(value)).works

    def _steps(self, start: float, way: int) -> Iterator[float]:
        """Values ever further from `start`. A length only nears zero, down to a thousandth for a slip of the unit."""
        size, value = self.size, start
        step = _FIRST_STEP * size.scale
        while abs(value - start) < _FAR * size.scale and (size.signed or way > 0 or value > start / 2000):
            value = value + way * step if size.signed else max(value + way * step, value / _GROWTH)
            step *= _GROWTH
            yield _rounded(value)

    def _working_value(self) -> float | None:
        size = self.size
        likely = [] if size.earlier is None else [_rounded(size.earlier, 4)]
        if size.of_driver and not size.signed and self._trials.are_slow:
            likely += [_rounded(size.value / times) for times in (2, 5)]
        # So far off, the sketch may choose another assembly than the one at hand, so these are tried in full.
        for value in likely:
            if (outcome := self._trials.outcome(size.mechanism_with(value))).works:
                self._tried, self._like = {size.value: self._trials.present, value: outcome}, outcome.branch
                return value
        if self._trials.are_slow and not self._like:
            return None
        ways = sorted((1, -1), key=lambda way: -self._outcome(next(self._steps(size.value, way))).progress)
        return next((found for way in ways if (found := self._climb(way)) is not None), None)

    def _climb(self, way: int) -> float | None:
        """Goes one way until it works. A narrow range that has been stepped over lies beside the best try."""
        values, best = [self.size.value], 0
        for value in self._steps(self.size.value, way):
            if self._outcome(value).works:
                return value
            values.append(value)
            if self._outcome(value).progress > self._outcome(values[best]).progress:
                best = len(values) - 1
            elif self._trials.are_slow and len(values) - best > _PATIENCE:
                break
        if not 0 < best < len(values) - 1:
            return None
        return self._summit(*values[best - 1 : best + 2])

    def _summit(self, one: float, best: float, other: float) -> float | None:
        """Halves the wider side of the best try."""
        for _ in range(4 if self._trials.are_slow else 10):
            if abs(one - best) > abs(other - best):
                one, other = other, one
            middle = _rounded((best + other) / 2, 4)
            if self._outcome(middle).works:
                return middle
            if self._outcome(middle).progress > self._outcome(best).progress:
                one, best = best, middle
            else:
                other = middle
        return None

    def _end(self, inside: float, way: int) -> float | None:
        """The last round value, going one way, with which the mechanism works and is still of the same kind."""
        size, kind = self.size, self._outcome(inside)
        start = inside
        for outside in self._steps(start, way):
            if way * (outside - size.value) > 0 > way * (start - size.value):
                outside = size.value
            if self._outcome(outside) != kind:
                break
            inside = outside
            if way < 0 and not size.signed and self._outcome(_rounded(_TINY * start)) == kind and inside < start / 3:
                return None
        else:
            return None
        while not math.isclose(inside, outside, abs_tol=1e-6 * size.scale):
            middle = _rounded((inside + outside) / 2)
            if not min(inside, outside) < middle < max(inside, outside):
                break
            if self._outcome(middle) == kind:
                inside = middle
            else:
                outside = middle
        return inside


def _rounded(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")
