"""The mechanism with its two plans, at whatever angle a slider on the screen stands."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from tmm_plans._drawing.display import Page
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.fitting import fit
from tmm_plans._geometry.vectors import Reals
from tmm_plans._record import record
from tmm_plans._solution.look import Look
from tmm_plans._words.problems import TaskError

from ..analysis.study import Study
from ..slides.entries import context_of, entries_of
from .film import Reel
from .hints import Hints, hints_of

_PLANS = ("velocity", "acceleration")
_SIZE = 320 + 186j
_GROWTHS = (1.0, 1.6, 2.2)
_MECHANISM_SHARE = 0.3  # of the width of a larger page, whose room is meant for the plans
_MARGIN = 3 - 3j
_UNITS = {1.0: "m", 0.01: "cm", 0.001: "mm"}  # by the metres in each
_SLIDER_STEPS = 200  # at least, over a range that is not a turn


@record
class Slider:
    min: float
    max: float
    step: float
    unit: str
    loops: bool
    period: int  # degrees after which the motion repeats; 0 if the driver makes no turn
    sense: int


@record
class Moment:
    page: Page
    enlarged: bool
    hints: Hints


class Live:
    """The slider counts degrees or, for a sliding driver, the file's unit of length.

    In a cycle of two turns it counts as `solve --angle` does: 45° lies in the first turn, and 405° in the second.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        self._reel = Reel(self.study, _PLANS, Look("slides", _SIZE))
        mechanism = self.study.mechanism
        self._per_unit = mechanism.unit if mechanism.slides_in else math.radians(1)
        self._period = round(math.degrees(self._reel.sweep.period or 0))
        self._cycle = max(self._period, 360 * mechanism.cycle.turns) if mechanism.cycle else self._period

    def slider(self) -> Slider:
        mechanism = self.study.mechanism
        least, most, step = (0.0, float(self._cycle), 1.0) if self._period else self._swing(self._places())
        unit = _UNITS[mechanism.unit] if mechanism.slides_in else "°"
        return Slider(least, most, step, unit, bool(self._period), self._period, mechanism.driver.sense)

    def positions(self) -> list[tuple[str, float]]:
        """The name of each numbered position, and where it lies on the slider."""
        return list(zip(self.study.timing.names, map(float, self._places()), strict=True))

    @property
    def analysed(self) -> str:
        """The name of the first position that is worked in full."""
        return self.study.timing.names[self.study.analysed[0]]

    def moment(self, angle: float, large: bool, back: bool = False) -> Moment:
        """While the slider moves, the scales are those that hold for the whole turn; `large` ones suit this angle.

        A driver that goes to and fro has its speed reversed on the way `back`.
        """
        moving = self._returning if back else self.study
        here = Study(moving.task, [angle], moving.linkage)
        enlarged = _enlarged(here) if large else None
        page = enlarged or self._reel.frame(angle * self._per_unit, -1 if back else 1, max(self._cycle, 360))
        return Moment(page, enlarged is not None, hints_of(here, page))

    def _places(self) -> Reals:
        timing = self.study.timing
        places = timing.coordinates / self._per_unit
        if self._period:
            periods = np.floor(np.round(np.degrees(timing.phases) / self._period, 9))
            places = (np.round(places, 9) % self._period + periods * self._period) % self._cycle
        return places

    def _swing(self, places: Reals) -> tuple[float, float, float]:
        """The slider's least and greatest value and its step, for a driver that makes no turn."""
        swing = np.append(self._reel.sweep.moments()[0] / self._per_unit, places)
        step = 10.0 ** math.floor(math.log10(np.ptp(swing) / _SLIDER_STEPS))
        if not self.study.mechanism.slides_in:
            step = min(step, 1)
        notches = np.round(swing / step, 6)
        return step * math.ceil(notches.min()), step * math.floor(notches.max()), step

    @cached_property
    def _returning(self) -> Study:
        mechanism = self.study.mechanism
        first, second = mechanism.driver, mechanism.second
        reverse = replace(
            mechanism,
            driver=replace(first, speed=-first.speed),
            second=second and replace(second, speed=-second.speed),
        )
        return Study(replace(self.study.task, mechanism=reverse), [first.coordinate / self._per_unit])


def _enlarged(study: Study) -> Page | None:
    """With the names of all vectors, on the smallest page that has room for them. None if the position has no plans.

    The page is fitted to the screen, so on a larger one the lettering comes out smaller. The plans of a group with
    special points never fit the smallest, and it would take seconds to find that out.
    """
    growths = _GROWTHS[1:] if study.linkage.structure.rank > 2 else _GROWTHS
    return next(filter(None, (_fitted(study, growth * _SIZE) for growth in growths)), None)


def _fitted(study: Study, size: complex) -> Page | None:
    look, box = Look("slides").with_links(study.mechanism.links), size - 2 * _MARGIN.conjugate()
    context = context_of(study, look, 4.2)
    try:
        entries = [entry for view in ("mechanism", *_PLANS) for entry in entries_of(context, view, look, box)]
    except TaskError:
        return None
    for entry in entries:
        entry.panel.notes = ()
    if size != _SIZE:
        entries[0] = _narrowed(entries[0], _MECHANISM_SHARE * size.real)
    if not (fitted := fit(entries, box, 3 * abs(size / _SIZE))):
        return None
    views = (look.painted(view.moved(1j * size.imag + _MARGIN)) for view in fitted.views)
    return Page(size.real, size.imag, tuple(views))


def _narrowed(entry: Entry, width: float) -> Entry:
    choices = entry.scale.choices
    narrow = [mu for mu in choices if entry.panel.size(mu).real <= width]
    return replace(entry, scale=replace(entry.scale, choices=narrow or choices[:1]))
