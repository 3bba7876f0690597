"""Friction in the pairs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from tmm_plans._drawing.display import Words
from tmm_plans._geometry.vectors import as_xy
from tmm_plans._mechanism.sketch import coordinate_words
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result, results_in
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._words.catalogue import Phrase, say
from tmm_plans._words.problems import Problem

from .losses import Rough, rough_of
from .pairs import Rubbing

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


def findings(task: TaskFile) -> Findings:
    rough = rough_of(task)
    mean = rough.mean
    data = {
        "efficiency": mean and mean.efficiency,
        "loss": mean and mean.total,
        "pairs": [_pair(each) | {"loss": mean and float(mean.pairs[row])} for row, each in enumerate(rough.rubbings)],
        "positions": [{"name": name} | _position(rough, at) for at, name in enumerate(rough.study.timing.names)],
    }
    lines = (say(task.language, phrase.key, **phrase.values) for phrase in _lines(rough))
    return Findings(data, tuple(lines), tuple(_results(data, rough)), tuple(_warnings(rough)))


def _results(data: dict[str, Any], rough: Rough) -> Iterator[Result]:
    words = "results.friction"
    yield from results_in(data, f"{words}.mean", {"efficiency": "", "loss": "power"})
    for pair in data["pairs"]:
        yield Result(Phrase(f"{words}.mean.pair_loss", pair), pair["loss"], "power")
    drive = "force" if rough.study.mechanism.slides_in else "moment"
    for row in data["positions"]:
        yield from results_in(row, words, {"efficiency": "", "loss": "power", "balancing": drive}, row["name"])
        for pair, found in zip(data["pairs"], row["pairs"], strict=False):  # a jammed position has none
            yield Result(Phrase(f"{words}.reaction", pair), math.hypot(*found["force"]), "force", row["name"])
            yield Result(Phrase(f"{words}.pair_loss", pair), found["loss"], "power", row["name"])


def _pair(each: Rubbing) -> dict[str, Any]:
    size = {"radius": each.contact.radius} if each.turns else {"angle": math.degrees(each.angle)}
    where = {"on": each.on, "by": each.by, "at": each.point if each.turns else None}
    return where | {"coefficient": each.contact.coefficient} | size


def _position(rough: Rough, at: int) -> dict[str, Any]:
    losses, found = rough.positions, rough.positions.found
    if found.jammed[at]:
        empty = dict.fromkeys(("efficiency", "loss", "balancing"))
        return {"jammed": True, "self_locking": False, **empty, "pairs": [], "rounds": []}
    columns = (as_xy(found.reactions(found.limit)[:, at]).tolist(), found.limit.friction[:, at], losses.pairs[:, at])
    return {
        "jammed": False,
        "self_locking": bool(losses.self_locking[at]),
        "efficiency": float(losses.efficiency[at]),
        "loss": float(losses.total[at]),
        "balancing": float(found.limit.balancing[at]) + 0.0,
        "pairs": [
            {"force": force, "friction": float(friction) + 0.0, "loss": float(loss)}
            for force, friction, loss in zip(*columns, strict=True)
        ],
        "rounds": [
            {"balancing": float(each.balancing[at]) + 0.0, "reactions": abs(found.reactions(each)[:, at]).tolist()}
            for each in found.shown(at)
        ],
    }


def _lines(rough: Rough) -> Iterator[Phrase]:
    def line(key: str, **values: object) -> Phrase:
        return Phrase(f"friction.told.{key}", values)

    losses, at, names = rough.positions, rough.index, np.array(rough.study.timing.names)
    found = losses.found
    yield line("title")
    if not rough.study.mechanism.driver.speed:
        yield line("at_rest")
    if not rough.jammed:
        yield line("position", name=names[at], loss=float(losses.total[at]), efficiency=float(losses.efficiency[at]))
        for row, each in enumerate(rough.rubbings):
            force, loss = float(abs(found.reactions(found.limit)[row, at])), float(losses.pairs[row, at])
            yield line(
                "hinge" if each.turns else "slide", at=each.point, on=each.on, by=each.by, force=force, loss=loss
            )
        smooth, with_friction = (float(each.balancing[at]) for each in (found.rounds[0], found.limit))
        key = "force" if rough.study.mechanism.slides_in else "moment"
        yield line(key, rough=with_friction, smooth=smooth if losses.useful[at] else 0)
    if mean := rough.mean:
        yield line("mean", loss=mean.total, efficiency=mean.efficiency)
    for key, where in (("self_locking", losses.self_locking), ("jammed", found.jammed)):
        if where.any():
            yield line(key, names=list(names[where]))


def _warnings(rough: Rough) -> Iterator[Problem]:
    """Friction reaches only the groups that are solved later, so the last pair that does not settle is to blame."""
    mechanism, losses = rough.study.mechanism, rough.turn.losses if rough.turn else rough.positions
    for at in np.flatnonzero(losses.found.jammed)[:1]:
        pair = rough.rubbings[np.flatnonzero(losses.found.unsettled[:, at])[-1]].pair
        links = next((group.name for group in rough.study.linkage.structure.groups if pair in group.pairs), None)
        coordinate = losses.coordinates[at] if mechanism.slides_in else losses.coordinates[at] % math.tau
        where = coordinate_words(mechanism, coordinate)
        yield mechanism.source.problem(
            ("friction",), "friction.jams", links=links or mechanism.driver.link, where=where
        )


class FrictionSolution(Unconverted):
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
