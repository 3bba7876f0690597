"""The flywheel."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tmm_plans._drawing.display import Words
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result, results_in
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._words.catalogue import Phrase, say
from tmm_plans._words.problems import Problem

from .steady import Steady, steady_of
from .wheel import FASTEST, Wheel, wheel_for

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


def findings(task: TaskFile) -> Findings:
    steady = steady_of(task)
    wheel, sense = wheel_for(steady.given, steady.flywheel), steady.reduction.study.mechanism.driver.sense
    rows = zip(steady.reduction.study.timing.names, steady.reduction.stations, strict=False)
    columns = {"energy": steady.energy, "omega": sense * steady.omega, "epsilon": sense * steady.epsilon}
    data: dict[str, Any] = {
        "inertia": steady.flywheel,
        "delta": steady.delta,
        "drive_moment": sense * steady.constant_moment + 0.0,
        "wheel": wheel and {key: value for key, value in vars(wheel).items() if key != "omega"} | {"mass": wheel.mass},
        "positions": [{"name": name} | {key: float(each[at]) for key, each in columns.items()} for name, at in rows],
    }
    lines = (say(task.language, phrase.key, **phrase.values) for phrase in _lines(steady, wheel))
    return Findings(data, tuple(lines), tuple(_results(data)), tuple(_warnings(task, steady, wheel)))


def _results(data: dict[str, Any]) -> Iterator[Result]:
    words = "results.flywheel"
    yield from results_in(data, words, {"inertia": "inertia", "delta": "", "drive_moment": "moment"})
    if wheel := data["wheel"]:
        yield Result(Phrase(f"{words}.shape"), Phrase(f"{words}.{wheel['shape']}"))
        yield Result(Phrase(f"{words}.material"), Phrase(f"flywheel.material.{wheel['material']}"))
        yield Result(Phrase(f"{words}.own_inertia"), wheel["inertia"], "inertia")
        sizes = dict.fromkeys(("diameter", "width", "thickness"), "length")
        yield from results_in(wheel, words, sizes | {"mass": "mass"})
    for row in data["positions"]:
        yield from results_in(row, words, {"energy": "energy", "omega": "omega", "epsilon": "epsilon"}, row["name"])


def _lines(steady: Steady, wheel: Wheel | None) -> Iterator[Phrase]:
    def line(key: str, **values: object) -> Phrase:
        return Phrase(f"flywheel.told.{key}", values)

    yield line("title")
    yield line("resisting" if steady.engine else "driving", moment=abs(steady.constant_moment))
    yield line("inertia", inertia=steady.flywheel) if wheel else line("none")
    yield line("delta", delta=steady.delta, least=float(steady.omega.min()), most=float(steady.omega.max()))
    if wheel and steady.given.ratio != 1:
        yield line("geared", inertia=wheel.inertia, ratio=steady.given.ratio)
    if wheel:
        sizes = {name: 1e3 * getattr(wheel, name) for name in ("diameter", "width", "thickness")}
        yield line(wheel.shape, material=Phrase(f"flywheel.material.{wheel.material}"), mass=wheel.mass, **sizes)


def _warnings(task: TaskFile, steady: Steady, wheel: Wheel | None) -> Iterator[Problem]:
    allowed = steady.given.delta
    if allowed and steady.delta > allowed * 1.001:
        needed = (steady.needed(allowed) - steady.own) / steady.given.ratio**2
        yield task.source.problem(
            ("flywheel", "inertia"), "flywheel.too_light", delta=steady.delta, allowed=allowed, needed=needed
        )
    if wheel and wheel.speed > FASTEST[wheel.material]:
        yield task.source.problem(("flywheel",), "flywheel.too_fast", speed=wheel.speed, most=FASTEST[wheel.material])


class FlywheelSolution(Unconverted):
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
