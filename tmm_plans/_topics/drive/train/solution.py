"""A gear train with given teeth, as the readers of solutions see it."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from tmm_plans._drawing.display import Words
from tmm_plans._solution.expression import Quantity
from tmm_plans._solution.latitude import Latitude
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result, Solution
from tmm_plans._solution.working import Working
from tmm_plans._words.catalogue import Phrase, say
from tmm_plans._words.problems import Problem

from .axes import Misfit
from .chapter import work_out
from .gearing import Gearing, train_of
from .relations import Elimination

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


class GearingSolution(Solution):
    """What a train and a planetary reducer tell alike: the speeds of their links, and the slides of their plans."""

    @property
    @abstractmethod
    def gearing(self) -> Gearing: ...

    @property
    def _with_speeds(self) -> list[str]:
        """Speeds are told only if the task gives one."""
        return [] if self.gearing.speeds.assumed else self.gearing.members

    def speed_results(self, omega: Mapping[str, Quantity]) -> list[Result]:
        """`omega` has each link's speed with the formula that the chapter finds it by."""
        return [Result.of(omega[name], Phrase("train.results.omega", {"name": name})) for name in self._with_speeds]

    def tabled(self) -> list[Quantity]:
        gearing = self.gearing
        speeds = (speed(member) for speed in (gearing.omega, gearing.rpm) for member in gearing.members)
        return [*map(gearing.train.z, gearing.train.teeth), *speeds]

    def latitude(self, quantity: Quantity) -> Latitude:
        """Many books write a ratio as i."""
        return Latitude("i" + quantity.id[1:]) if quantity.id.startswith("u") else Latitude()

    def speed_data(self) -> dict[str, Any]:
        omegas = {name: self.gearing.omega(name).si for name in self._with_speeds}
        return {"omega": omegas} if omegas else {}

    def speed_lines(self) -> list[str]:
        gearing, language = self.gearing, self.task.language
        return [
            say(language, "train.solve.speed", name=name, omega=gearing.omega(name).size, rpm=gearing.rpm(name).size)
            for name in self._with_speeds
        ]

    def scenes(self, setting: Setting, view: str) -> list[Scene]:
        from .slides import scenes

        return scenes(setting, self.gearing, view, self.entries(setting))


class TrainSolution(GearingSolution):
    @property
    def gearing(self) -> Gearing:
        return train_of(self.task)

    @cached_property
    def elimination(self) -> Elimination:
        return Elimination(self.gearing)

    @property
    def _ends(self) -> dict[str, str]:
        return {"input": self.gearing.train.input, "output": self.gearing.train.output}

    def results(self) -> list[Result]:
        ratio, name = self.gearing.ratio, Phrase("train.results.ratio", self._ends)
        return [
            Result.of(self.gearing.mobility, Phrase("train.results.mobility")),
            Result.of(ratio, name) if ratio else Result(name, None),
            *self.speed_results(self.elimination.omega),
        ]

    def data(self) -> dict[str, Any]:
        mobility, ratio = self.gearing.mobility, self.gearing.ratio
        return {"mobility": mobility.si, **self._ends, "ratio": ratio.si if ratio else None, **self.speed_data()}

    def lines(self) -> list[str]:
        language, gearing = self.task.language, self.gearing
        lines = [say(language, "train.solve.title"), say(language, "train.solve.mobility", w=gearing.mobility.size)]
        if gearing.ratio:
            lines.append(say(language, "train.solve.ratio", ratio=gearing.ratio.size, **self._ends))
        else:
            lines.append(say(language, "train.solve.still", **self._ends))
        return lines + self.speed_lines()

    def warnings(self) -> list[Problem]:
        axes, problem = self.gearing.axes, self.task.source.problem
        if isinstance(axes, Misfit):
            return [problem(("train", "teeth"), "train.misfit", names=axes.mesh)]
        warnings = [
            problem(("train", "teeth"), "train.odd_module", names=row, times=axes.modules[row[0]] / axes.module)
            for row in axes.odd_rows
        ]
        if not self.gearing.side:
            warnings.append(problem(("train",), "train.tangled"))
        return warnings

    def work_out(self, work: Working) -> Words:
        return work_out(work, self.gearing, self.elimination)

    def entries(self, setting: Setting) -> list[Entry]:
        from .views import entries

        return entries(setting, self.gearing)
