"""A planetary reducer: its teeth, found or given, and the train that they make."""

from __future__ import annotations

from typing import TYPE_CHECKING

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
from tmm_plans._words.problems import TaskError

from ..motor.solution import drive_of
from ..train.solution import Gearing
from ..train.table import Body, Train
from ..train.willis import solve_train
from .conditions import ToothSet
from .search import NoSet, teeth_of
from .table import Reducer, read_planetary

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


@record
class Planetary:
    teeth: ToothSet
    gearing: Gearing


@once
def planetary_of(task: TaskFile) -> Planetary:
    """With a motor in the task, that drives it, and tells its ratio if the table does not."""
    drive = drive_of(task) if "motor" in task.tables else None
    reducer = (drive and drive.reducer) or read_planetary(task)
    found = (drive and drive.teeth) or teeth_of(reducer)
    if isinstance(found, NoSet):
        raise _no_set(task, reducer, found)
    first, last = ("1", "H") if abs(found.ratio) >= 1 else ("H", "1")
    speed = reducer.speed or (drive and drive.rpm * RPM)
    scheme, (sun, planet, other, fixed) = reducer.scheme, reducer.scheme.wheels
    train = Train(
        found.by_wheel,
        frozenset([sun] * (scheme.first < 0) + [fixed] * (scheme.second < 0)),
        ((sun, planet), (other, fixed)),
        (Body((sun,)), Body(tuple(dict.fromkeys((planet, other))), carrier="H"), Body((fixed,), True), Body(("H",))),
        {reducer.shaft or first: speed} if speed else {},
        first,
        last,
        reducer.module,
    )
    return Planetary(found, Gearing(solve_train(train, task.source)))


def findings(task: TaskFile) -> Findings:
    planetary, language = planetary_of(task), task.language
    teeth, reducer = planetary.teeth, planetary.teeth.reducer
    data = {
        "teeth": list(teeth.by_wheel.values()),
        "ratio": float(teeth.ratio),
        "wanted_ratio": reducer.ratio,
        "scheme": reducer.scheme.name,
        "planets": reducer.planets,
        "diameter_in_modules": teeth.size,
        "conditions": teeth.met,
        **planetary.gearing.data(),
    }
    lines = [
        say(language, "planetary.solve.title", scheme=Phrase(f"planetary.scheme.{reducer.scheme.name}")),
        say(
            language,
            "planetary.solve.teeth",
            teeth=[f"z{w} = {z}" for w, z in teeth.by_wheel.items()],
            k=reducer.planets,
        ),
        say(language, "planetary.solve.ratio", ratio=float(teeth.ratio)),
    ]
    told = {name: _told(teeth, name) for name in teeth.met}
    results = [Result(Phrase("results.planetary.teeth", {"wheel": wheel}), z) for wheel, z in teeth.by_wheel.items()]
    results += results_in(data, "results.planetary", dict.fromkeys(("planets", "ratio", "wanted_ratio"), ""))
    results += planetary.gearing.results()
    for name, met in teeth.met.items():
        verdict = Phrase("planetary.met" if met else "planetary.not_met")
        results.append(Result(Phrase("results.planetary.condition", told[name]), verdict))
        lines.append(say(language, "planetary.solve.condition", verdict=verdict, **told[name]))
    failed = [name for name, met in teeth.met.items() if not met]
    warnings = tuple(task.source.problem(("planetary", "teeth"), "planetary.fails", **told[name]) for name in failed)
    return Findings(data, (*lines, *planetary.gearing.lines(language)), tuple(results), warnings)


def _told(teeth: ToothSet, condition: str) -> dict[str, object]:
    """The name of a condition, and its numbers."""
    (sine, bound), (turns, whole), reducer = teeth.neighbourhood, teeth.assembly, teeth.reducer
    limits = [f"{' − '.join(f'z{w}' for w in ws)} = {z} {'≥' if z >= n else '<'} {n}" for ws, z, n in teeth.limits]
    values: dict[str, object] = {
        "wanted": reducer.ratio,
        "deviation": 100 * teeth.deviation,
        "tolerance": 100 * reducer.tolerance,
        "first": teeth.spans[0],
        "second": teeth.spans[1],
        "sine": sine,
        "bound": bound,
        "turns": turns,
        "whole": str(whole),
        "limits": limits,
    }
    return {
        "condition": Phrase(f"planetary.condition.{condition}"),
        "numbers": Phrase(f"planetary.numbers.{condition}", values),
    }


def _no_set(task: TaskFile, reducer: Reducer, none: NoSet) -> TaskError:
    stated = read_planetary(task).ratio
    return task.source.error(
        ("planetary", "ratio" if none.condition == "ratio" else "planets"),
        f"planetary.none.{none.condition}",
        ratio=Phrase("planetary.stated" if stated else "planetary.by_motor", {"ratio": reducer.ratio}),
        tolerance=100 * reducer.tolerance,
        scheme=reducer.scheme.name,
        reach=Phrase(f"planetary.reach.{'alike' if reducer.scheme.alike else reducer.scheme.name}"),
        most=reducer.most,
        k=reducer.planets,
        nearest=none.nearest,
        others=none.planets,
    )


class PlanetarySolution(Unconverted):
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
