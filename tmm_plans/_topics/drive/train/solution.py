"""A gear train with given teeth: its ratio, the speeds of its links, and what is needed to draw it."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from tmm_plans._drawing.display import Words
from tmm_plans._record import record
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result, results_in
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._task.units import RPM
from tmm_plans._words.catalogue import Phrase, say
from tmm_plans._words.problems import Problem

from .axes import Axes, Misfit, unfolded
from .side import Side, side_view
from .table import Train, read_train
from .triangles import Triangles, triangles
from .willis import Speeds, solve_train

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


@record
class Gearing:
    speeds: Speeds

    @property
    def train(self) -> Train:
        return self.speeds.train

    @cached_property
    def axes(self) -> Axes | Misfit:
        return unfolded(self.train)

    @cached_property
    def side(self) -> Side | None:
        """None if the train cannot be drawn."""
        return side_view(self.axes) if isinstance(self.axes, Axes) else None

    @cached_property
    def triangles(self) -> Triangles:
        assert self.side
        return triangles(self.side.axes, self.speeds)

    @property
    def members(self) -> list[str]:
        return [*self.train.teeth, *self.train.carriers]

    def data(self) -> dict[str, Any]:
        """Speeds are told only if the task has one."""
        return {} if self.speeds.assumed else {"omega": {name: self.speeds.omega(name) for name in self.members}}

    def results(self) -> list[Result]:
        omegas = self.data().get("omega", {})
        return [Result(Phrase("results.train.omega", {"name": name}), w, "omega") for name, w in omegas.items()]

    def lines(self, language: str) -> list[str]:
        omegas = self.data().get("omega", {})
        return [say(language, "train.solve.speed", name=name, omega=w, rpm=w / RPM) for name, w in omegas.items()]


@once
def train_of(task: TaskFile) -> Gearing:
    return Gearing(solve_train(read_train(task), task.source))


def findings(task: TaskFile) -> Findings:
    gearing = train_of(task)
    train, speeds, ratio = gearing.train, gearing.speeds, gearing.speeds.ratio
    ends = {"input": train.input, "output": train.output}
    lines = [say(task.language, "train.solve.title"), say(task.language, "train.solve.mobility", w=speeds.mobility)]
    lines.append(say(task.language, f"train.solve.{'still' if ratio is None else 'ratio'}", ratio=ratio, **ends))
    data = {"mobility": speeds.mobility, **ends, "ratio": ratio, **gearing.data()}
    results = (*results_in(data, "results.train", {"mobility": "", "ratio": ""}, None, **ends), *gearing.results())
    return Findings(data, (*lines, *gearing.lines(task.language)), results, _doubts(task, gearing))


def _doubts(task: TaskFile, gearing: Gearing) -> tuple[Problem, ...]:
    axes, problem = gearing.axes, task.source.problem
    if isinstance(axes, Misfit):
        return (problem(("train", "teeth"), "train.misfit", names=axes.mesh),)
    odd = [(row, axes.modules[row[0]] / axes.module) for row in axes.odd_rows]
    doubts = [problem(("train", "teeth"), "train.odd_module", names=row, times=times) for row, times in odd]
    return (*doubts, *[problem(("train",), "train.tangled")] * (not gearing.side))


class TrainSolution(Unconverted):
    def findings(self) -> Findings:
        return findings(self.task)

    def work_out(self, work: Working) -> Words:
        from tmm_plans._topics.linkage.note.manuscript import Manuscript

        from .chapter import write

        return write(Manuscript(work))

    def entries(self, setting: Setting) -> list[Entry]:
        from .views import entries

        return list(entries(setting))

    def scenes(self, setting: Setting, view: str) -> list[Scene]:
        from .slides import scenes

        return scenes(setting, view)
