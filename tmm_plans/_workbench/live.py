"""The mechanism with its two plans, at whatever angle the slider stands."""

from __future__ import annotations

import math

import numpy as np

from .._analysis.study import Study
from .._drawing.display import Page
from .._export.svg import svg_text
from .._figures.film import Reel
from .._figures.fitting import fit
from .._figures.look import Look
from .._figures.subjects import entries_of
from .._task.model import TaskFile
from .._task.topics import topics_of
from .._words.catalogue import table
from .._words.problems import TaskError
from .hints import hints

_PLANS = ("velocity", "acceleration")
_SIZE = 320 + 186j
_MARGIN = 3 - 3j
_SLIDER_STEPS = 200  # at least, over a range that is not a turn


class Live:
    """The slider counts degrees or, for a sliding driver, the file's unit of length."""

    def __init__(self, task: TaskFile) -> None:
        self.study = Study(task)
        self._reel = Reel(self.study, _PLANS, Look("slides", _SIZE))
        mechanism = self.study.mechanism
        self._per_unit = mechanism.unit if mechanism.slides_in else math.radians(1)

    def summary(self) -> dict[str, object]:
        study, period = self.study, self._reel.sweep.period
        places = study.timing.coordinates / self._per_unit
        if period:
            turn = round(math.degrees(period))
            least, most, step, places = 0.0, float(turn), 1.0, np.round(places, 9) % turn
        else:
            swing = np.append(self._reel.sweep.moments()[0] / self._per_unit, places)
            step = min(10.0 ** math.floor(math.log10(np.ptp(swing) / _SLIDER_STEPS)), 1 if self._turns else math.inf)
            notches = np.round(swing / step, 6)
            least, most = step * math.ceil(notches.min()), step * math.floor(notches.max())
        unit = "°" if self._turns else "mm" if study.mechanism.unit < 1 else "m"
        return {
            "title": study.task.title,
            "loaded": study.mechanism.is_loaded,
            "others": self._other_constructions(),
            "slider": {
                "min": least,
                "max": most,
                "step": step,
                "unit": unit,
                "loops": bool(period),
                "sense": study.mechanism.driver.sense,
            },
            "positions": [
                {"name": name, "angle": float(at)} for name, at in zip(study.timing.names, places, strict=True)
            ],
            "analysed": study.timing.names[study.analysed[0]],
        }

    def picture(self, angle: float, large: bool) -> dict[str, object]:
        """While the slider moves, the scales are those that hold for the whole turn; `large` ones suit this angle."""
        here = Study(self.study.task, [angle], self.study.linkage)
        page = (large and _enlarged(here)) or self._reel.frame(angle * self._per_unit)
        return {"svg": svg_text(page), **hints(here, page)}

    def _other_constructions(self) -> list[str]:
        """Beside the plans. A construction with no name in the page's words is a part of one that has."""
        task = self.study.task
        own = ["centres", *["diagrams"] * bool(self.study.timing.stroke)]
        own += [view for topic in topics_of(task) for view in topic.constructions]
        return [view for view in own if view in table(task.language, "workbench.page.others")]

    @property
    def _turns(self) -> bool:
        return not self.study.mechanism.slides_in


def _enlarged(study: Study) -> Page | None:
    """With the names of all vectors, if there is room for them and the position has its plans."""
    look, box = Look("slides"), _SIZE - 2 * _MARGIN.conjugate()
    context = look.context(study, 4.2)
    try:
        entries = [entry for view in ("mechanism", *_PLANS) for entry in entries_of(context, view, look, box)]
    except TaskError:
        return None
    for entry in entries:
        entry.panel.notes = ()
    if not (fitted := fit(entries, box, 3)):
        return None
    views = (look.painted(study, view.moved(1j * _SIZE.imag + _MARGIN)) for view in fitted.views)
    return Page(_SIZE.real, _SIZE.imag, tuple(views))
