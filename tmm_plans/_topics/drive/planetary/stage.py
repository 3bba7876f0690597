"""The planetary stage of a task: its teeth, found or given, and the train that they make."""

from __future__ import annotations

from functools import cached_property

from tmm_plans._record import record
from tmm_plans._solution.expression import Quantity, explained
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._words.catalogue import Phrase
from tmm_plans._words.problems import TaskError

from ..motor.choice import drive_of
from ..train.gearing import Gearing
from ..train.table import Body, Train
from ..train.willis import solve_train
from .conditions import ToothSet
from .search import NoSet, teeth_of
from .table import Reducer, read_planetary


@record
class Stage:
    teeth: ToothSet
    gearing: Gearing

    @property
    def shafts(self) -> tuple[str, str]:
        """That whose speed is known, and the other."""
        return ("1", "H") if self.gearing.speeds.driven == ("1",) else ("H", "1")

    @cached_property
    def omega(self) -> dict[str, Quantity]:
        """The speed of each link, with the formula that gives it from the known one."""
        omega = {member: self.gearing.omega(member) for member in self.gearing.members}
        scheme, ratio, (z1, z2, _, _) = self.teeth.reducer.scheme, self.teeth.ratio, self.teeth.z
        if self.shafts[0] == "1":
            omega["H"] = explained(omega["H"], omega["1"] / ratio)
        else:
            omega["1"] = explained(omega["1"], ratio * omega["H"])
        relative = (omega["1"] - omega["H"]) * (z1 / z2)
        omega["2"] = explained(omega["2"], omega["H"] - relative if scheme.first > 0 else omega["H"] + relative)
        if not scheme.single:
            omega["3"] = explained(omega["3"], omega["2"])
        return omega


@once
def stage_of(task: TaskFile) -> Stage:
    """With a motor in the task, that drives it, and tells its ratio if the table does not."""
    if "motor" in task.tables:
        drive = drive_of(task)
        assert drive.reducer and drive.teeth
        reducer, teeth = drive.reducer, drive.teeth
    else:
        reducer = read_planetary(task)
        teeth = teeth_of(reducer, task.language)
    if isinstance(teeth, NoSet):
        raise _no_set(task, reducer, teeth)
    return stage_with(task, teeth)


def stage_with(task: TaskFile, teeth: ToothSet) -> Stage:
    speed = teeth.reducer.speed or (drive_of(task).omega.size if "motor" in task.tables else 0.0)
    return Stage(teeth, Gearing(solve_train(_train(teeth, speed), task.source)))


def _train(teeth: ToothSet, speed: float) -> Train:
    """`speed` is 0 if none is known."""
    reducer, scheme = teeth.reducer, teeth.reducer.scheme
    sun, planet, other, fixed = scheme.wheels
    first, last = ("H", "1") if teeth.carrier_drives else ("1", "H")
    planets = Body((planet,) if scheme.single else (planet, other), carrier="H")
    return Train(
        teeth=teeth.by_wheel,
        internal=frozenset(wheel for wheel, sign in ((sun, scheme.first), (fixed, scheme.second)) if sign < 0),
        meshes=((sun, planet), (other, fixed)),
        bodies=(Body((sun,)), planets, Body((fixed,), fixed=True), Body(("H",))),
        speeds={reducer.shaft or first: speed} if speed else {},
        input=first,
        output=last,
        module=reducer.module,
    )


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
