"""Tells a turn of the page from a mistake, and marks the plans as they would be on an upright page."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Literal

import numpy as np

from .._geometry.vectors import Reals
from .._marking.result import Marking
from .._record import record
from .._topics.linkage.analysis.study import Study
from .._words.catalogue import Phrase
from .._words.problems import TaskError
from .lie import MOST_SKEW, QUARTERS, Lie
from .tracing.traced import RuledLine

# "quarter": a page that lies another way up would look the same. "skew": so would one that is less askew.
Doubt = Literal["quarter", "skew"]

_TURNING = {"rotation-reversed", "normal-reversed", "lever-not-turned", "wrong-position"}  # each may turn a whole plan
_SHORTEST = 12.0  # millimetres: a shorter line tells no direction
_ENDS, _SET_SQUARE = 0.45, math.radians(0.35)  # deviations: of a line's two ends together, in mm, and of its direction
_ASTRAY = 16.0  # the most that one line adds to a χ², so that a line drawn amiss does not drag the turn with it
_CLEAR = 9.0  # the lead in χ² that tells one account of the lines from another: three deviations
_SKEWS = np.linspace(-MOST_SKEW, MOST_SKEW, 401)
_CRANK_SLIPS = np.radians([sign * half / 2 for half in range(2, 31) for sign in (1, -1)])


@record
class PageTurn:
    """Anticlockwise, from an upright page to the one in the picture."""

    quarters: int = 0
    skew: float = 0.0  # radians
    fitted: bool = False  # the skew is that of the plans, and not seen in the picture
    doubt: Doubt | None = None

    @property
    def factor(self) -> complex:
        return 1j**self.quarters * cmath.rect(1, self.skew)

    def understood(self) -> Iterator[Phrase]:
        if self.quarters:
            yield Phrase(f"photo.turn.quarters{self.quarters}")
        if degrees := round(abs(math.degrees(self.skew)), 1):
            sense = Phrase("photo.turn.anticlockwise" if self.skew > 0 else "photo.turn.clockwise")
            yield Phrase("photo.turn.fitted" if self.fitted else "photo.turn.seen", {"angle": degrees, "sense": sense})


Marker = Callable[[complex], Marking]  # marks the plans of a page that is turned by this factor


def page_turn(study: Study, lines: Sequence[RuledLine], lie: Lie, marker: Marker) -> PageTurn:
    """One turn for all the plans. It is allowed only where it takes mistakes away."""
    marked, seen = cache(marker), PageTurn(skew=lie.skew or 0.0)
    if not marked(seen.factor).errors:
        return seen if 0 in lie.quarters else replace(seen, doubt="quarter")
    fitted = _fitted_skew(study, [line for line in lines if abs(line.drawn) > _SHORTEST], lie)
    levelled = fitted or seen
    quarters, in_doubt = _quarters(lambda each: marked(replace(levelled, quarters=each).factor), lie.quarters)
    turn = replace(seen, quarters=quarters)
    if fitted and (errors := len(marked(turn.factor).errors)):
        fitted = replace(fitted, quarters=quarters)
        left = len(marked(fitted.factor).errors)
        if left < errors or (left == errors and not fitted.doubt):
            turn = replace(fitted, doubt=None) if left else fitted  # they are wrong either way
    return replace(turn, doubt="quarter") if in_doubt else turn


def _quarters(marked: Callable[[int], Marking], possible: tuple[int, ...]) -> tuple[int, bool]:
    """The quarter turns to allow, and whether another number of them would explain the plans about as well."""
    if possible == (0,) or (0 in possible and not _starts_astray(marked(0))):
        return 0, False
    errors = {each: len(marked(each).errors) for each in QUARTERS}
    causes = {each: {mark.cause for mark in marked(each).errors} for each in QUARTERS}
    best = min(QUARTERS, key=lambda each: (errors[each], each not in possible, each != 0, "unknown" in causes[each]))
    if best == 0:
        return 0, 0 not in possible

    def is_rival(each: int) -> bool:
        """One more mistake makes the plans look turned. Any known one will do if they would otherwise pass."""
        looks_turned = causes[each] & _TURNING if errors[best] else "unknown" not in causes[each]
        return errors[each] <= errors[best] + (1 if looks_turned else 0)

    rivals = [each for each in possible if each != best and is_rival(each)]
    if 0 in rivals:
        return 0, best in possible
    if best not in possible:
        return (rivals[0] if rivals else best), True
    all_backwards = best == 2 and 0 in possible  # every vector drawn towards the pole is the same picture
    return best, bool(rivals) or all_backwards


def _starts_astray(marking: Marking) -> bool:
    """Whether the first long vector of any plan points nearer to another quarter than to its own."""
    first: dict[object, float] = {}
    for mark in (mark for mark in marking.marks if isinstance(mark.given, complex)):
        drawn, due = (end - (mark.pole or 0) for end in (mark.given, mark.expected))
        if abs(drawn) > _SHORTEST and abs(due) > 1:
            first.setdefault((mark.plan, mark.position, mark.links), cmath.phase(drawn / due))
    return any(abs(off) > math.pi / 4 for off in first.values())


def _fitted_skew(study: Study, lines: Sequence[RuledLine], lie: Lie) -> PageTurn | None:
    """The small turn that the ruled lines have in common.

    A crank that is set off amiss turns the first line by its whole error, and each other by an angle of its own.
    """
    if not lines:
        return None
    misfit, level = partial(_misfit, lines), lie.skew or 0.0
    due = [line.way(study.positions)[line.index] for line in lines]
    skew = float(_SKEWS[misfit(due, _SKEWS).argmin()])
    turned, unturned = misfit(due, np.array([skew, level]))
    if turned > min(unturned - _CLEAR, unturned / 2):
        return None
    by_crank = min((misfit(ways, np.array([level]))[0] for ways in _slipped(study, lines)), default=math.inf)
    if by_crank < turned + (-_CLEAR if lie.skew is None else _CLEAR):
        return None
    freedom = len(lines) - 1
    agree = freedom > 0 and turned < freedom + 3 * math.sqrt(2 * freedom)
    sure = agree and lie.skew is None and by_crank > turned + _CLEAR
    return PageTurn(skew=skew, fitted=True, doubt=None if sure else "skew")


def _misfit(lines: Sequence[RuledLine], due: Sequence[complex], skews: Reals) -> Reals:
    """χ² of the lines' directions, for each skew. Neither a sense nor a quarter turn counts."""
    drawn = np.array([line.drawn for line in lines])
    off = np.angle((drawn * np.conj(due) * np.exp(-1j * skews[:, None])) ** 4) / 4
    return np.asarray(np.minimum((off / np.hypot(_ENDS / abs(drawn), _SET_SQUARE)) ** 2, _ASTRAY).sum(axis=1))


def _slipped(study: Study, lines: Sequence[RuledLine]) -> Iterator[list[complex]]:
    """The directions of the lines, for each angle by which the crank may have been set off amiss."""
    if study.mechanism.slides_in:
        return
    branch, indices = study.linkage.branch, sorted({line.index for line in lines})
    for slip in _CRANK_SLIPS:
        with suppress(TaskError):  # the crank does not get there
            positions = branch.positions(branch.reached(study.timing.coordinates[indices] + slip))
            yield [line.way(positions)[indices.index(line.index)] for line in lines]
