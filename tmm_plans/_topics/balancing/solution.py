"""The balancing of a rotor, or of the linkage."""

from __future__ import annotations

import cmath
import math
from typing import TYPE_CHECKING, Any

from tmm_plans._drawing.display import Words
from tmm_plans._geometry.vectors import as_xy
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result, results_in
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once
from tmm_plans._words.catalogue import Phrase, say

from .rotor import Rotor, closing
from .shaking import Balanced
from .table import GivenRotor, read_balancing

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


PLANES = ("I", "II")
_WORDS = "results.balancing"
_WEIGHT_UNITS = {"mass": "mass", "radius": "length", "angle": "degree"}


@once
def balancing_of(task: TaskFile) -> Rotor | Balanced:
    given = read_balancing(task)
    return Rotor(given) if isinstance(given, GivenRotor) else Balanced(task, given)


def bearing(vector: complex) -> float:
    """Its direction in degrees, from 0 up to 360."""
    return round(math.degrees(cmath.phase(vector)) % 360, 9) % 360 if vector else 0.0


def findings(task: TaskFile) -> Findings:
    found = balancing_of(task)
    return _of_rotor(task, found) if isinstance(found, Rotor) else _of_linkage(task, found)


def _of_rotor(task: TaskFile, rotor: Rotor) -> Findings:
    places = rotor.given.planes or (None,)
    weights: list[dict[str, Any]] = [
        {"at": at, "mass": mass, "radius": radius, "angle": bearing(unbalance)}
        for at, mass, radius, unbalance in zip(places, rotor.masses, rotor.given.radii, rotor.corrections, strict=True)
    ]
    unbalance = abs(closing(rotor.unbalances))
    lines = [_told(task, "rotor"), _told(task, "unbalance", unbalance=unbalance)]
    results = [Result(Phrase(f"{_WORDS}.unbalance"), unbalance, "unbalance")]
    for plane, weight in zip(PLANES, weights, strict=False):
        results += results_in(weight, _WORDS, _WEIGHT_UNITS, where=Phrase(f"{_WORDS}.in_plane", {"plane": plane}))
        key = "plane" if weight["mass"] else "plane_none"
        lines.append(_told(task, key, plane=plane, **weight | {"radius": 1e3 * weight["radius"]}))
    scattered = not rotor.dynamic and len({each.at for each in rotor.given.masses}) > 1
    warnings = [task.source.problem(("balancing", "masses"), "balancing.static_only")] * scattered
    return Findings({"unbalance": unbalance, "counterweights": weights}, tuple(lines), tuple(results), tuple(warnings))


def _of_linkage(task: TaskFile, balanced: Balanced) -> Findings:
    weights: list[dict[str, Any]] = [
        {"link": w.link, "from": w.gives.point, "mass": w.mass, "radius": w.radius, "angle": bearing(w.offset)}
        for w in balanced.method.weights
    ]
    forces = {"before": balanced.before, "after": balanced.after}
    most = {key: float(abs(force).max()) for key, force in forces.items()}
    positions = [
        {"name": name} | {key: as_xy(force[at]).tolist() for key, force in forces.items()}
        for name, at in zip(balanced.names, balanced.stations, strict=True)
    ]
    lines = [_told(task, "full" if balanced.method.full else "partial")]
    results = results_in(most, _WORDS, dict.fromkeys(most, "force"))
    for name, at in zip(balanced.names, balanced.stations, strict=True):
        sizes = {key: float(abs(force[at])) for key, force in forces.items()}
        results += results_in(sizes, f"{_WORDS}.in_position", dict.fromkeys(sizes, "force"), name)
    for weight in weights:
        results += results_in(weight, _WORDS, _WEIGHT_UNITS, where=Phrase(f"{_WORDS}.on_link", weight))
        values = weight | {"radius": 1e3 * weight["radius"], "point": weight["from"]}
        lines.append(_told(task, "weight" if weight["mass"] else "weight_none", **values))
    lines.append(_told(task, "shaking", **most))
    worse = most["after"] > most["before"] * (1 + 1e-9)
    warnings = [task.source.problem(("balancing",), "balancing.worse", **most)] * worse
    data = {"full": balanced.method.full, "counterweights": weights, **most, "positions": positions}
    return Findings(data, tuple(lines), tuple(results), tuple(warnings))


def _told(task: TaskFile, key: str, **values: object) -> str:
    return say(task.language, f"balancing.told.{key}", **values)


class BalancingSolution(Unconverted):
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
