"""The sized linkage of a task, or its own one put to Grashof's test: the numbers for `solve`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from tmm_plans._drawing.display import Words
from tmm_plans._mechanism.mirror import as_written
from tmm_plans._mechanism.sizing.loops import FourBar, Loop, SliderCrank, SlottedLink, Unmet
from tmm_plans._mechanism.sizing.own import own_loops
from tmm_plans._solution.interim import Findings, Unconverted
from tmm_plans._solution.lesson import Scene
from tmm_plans._solution.topic import Result
from tmm_plans._solution.working import Working
from tmm_plans._task.model import TaskFile
from tmm_plans._task.topics import once, table_of
from tmm_plans._task.units import LENGTH
from tmm_plans._words.catalogue import Phrase, number, say
from tmm_plans._words.problems import Problem

from .names import sought_by
from .table import ANGLES, KEYS, RATIOS, Sizing, checked, fault, read_sizing, refusal

if TYPE_CHECKING:
    from tmm_plans._drawing.entries import Entry
    from tmm_plans._solution.setting import Setting


POOR = 30.0  # degrees: the usual lower limit of the transmission angle
_ALWAYS = ("crank", "rod", "rocker", "frame", "offset", "slot", "stroke", "swing", "time_ratio", "transmission_angle")
_ROUNDING = 0.02  # a typed length may differ by this share from the one found
_SPARE_LETTERS = "DEFGH"


@once
def sizing_of(task: TaskFile) -> Sizing:
    """Its hinges are lettered as the task's own, if the task has such a loop."""
    table = table_of(task, "sizing", *KEYS)
    own = _own_loops(task)
    if table.entries:
        sizing = read_sizing(table)
        own = sorted((each for each in own if type(each[0]) is type(sizing.loop)), key=lambda x: _gap(sizing, x[0]))
    elif not own:
        raise fault(table.whole, "no_loop")
    else:
        try:
            sizing = checked(Sizing(own[0][0], "check"))
        except Unmet as unmet:
            raise refusal(table, unmet) from None
    if task.mirrored and sizing.guidance:
        sizing = replace(sizing, guidance=sizing.guidance.mirrored())
    letters = own[0][1] if own else sizing.letters
    return replace(sizing, letters=(*letters, *(each for each in _SPARE_LETTERS if each not in letters))[:4])


def _own_loops(task: TaskFile) -> list[tuple[Loop, tuple[str, ...]]]:
    """Before any mirroring, so that an offset has the sign that the file gives it."""
    return list(own_loops(as_written(task.mechanism))) if task.mechanism else []


def _gap(sizing: Sizing, own: Loop) -> tuple[float, str]:
    """The size in which a loop of the same kind differs most from the sized one, after the share by which it does."""
    keys = (key for key in ("crank", "rod", "rocker", "frame", "offset") if getattr(own, key, None) is not None)
    sizes = ((key, abs(getattr(own, key)), abs(sizing.results[key])) for key in keys)
    return max((abs(size - sized) / max(sized, sizing.loop.crank), key) for key, size, sized in sizes)


def kind_of(sizing: Sizing) -> str:
    loop = sizing.loop
    if isinstance(loop, SliderCrank):
        return "slider-crank" if loop.turns else "slider-rocker"
    return loop.kind if isinstance(loop, FourBar) else sizing.mechanism


def findings(task: TaskFile) -> Findings:
    sizing, language, sought = sizing_of(task), task.language, sought_by(task.tables["sizing"])
    loop, results, metres = sizing.loop, sizing.results, task.tables["sizing"].reading.metres
    names = {key: name for name, (key, _) in sought.results.items()} if sought else {}
    data = {
        "mechanism": sizing.mechanism,
        "type": kind_of(sizing),
        **dict.fromkeys(_ALWAYS),
        **results,
        "grashof": loop.spare >= 0 if isinstance(loop, FourBar) else None,
        "crank_turns": loop.turns,
        "found": {name: results[key] for key, name in names.items()},
    }
    lines = [say(language, "sizing.title"), say(language, f"sizing.type.{kind_of(sizing)}")]
    unit = " " + LENGTH.unit(metres).label(language)
    for key, size in results.items():
        size, after = (size, "°") if key in ANGLES else (size, "") if key in RATIOS else (size / metres, unit)
        name = f"{names[key]} = " if key in names else ""
        lines.append(
            f"{say(language, f'sizing.name.{caption_key(sizing, key)}')}: {name}{number(size, language)}{after}"
        )
    if isinstance(loop, FourBar):
        least, second, third, most = (size / metres for size in sorted(loop.lengths.values()))
        sums = {"ends": least + most, "sign": grashof_sign(loop), "middle": second + third}
        lines.append(say(language, "sizing.grashof_met" if loop.spare >= 0 else "sizing.grashof_failed", **sums))
    return Findings(data, tuple(lines), tuple(_results(sizing)), _doubts(task, sizing))


def _results(sizing: Sizing) -> Iterator[Result]:
    yield Result(Phrase("results.sizing.type"), Phrase(f"sizing.type.{kind_of(sizing)}"))
    units = dict.fromkeys(ANGLES, "degree") | dict.fromkeys(RATIOS, "")
    for key, size in sizing.results.items():
        yield Result(Phrase(f"sizing.name.{caption_key(sizing, key)}"), size, units.get(key, "length"))


def caption_key(sizing: Sizing, key: str) -> str:
    """Of the catalogue's sizing.name. A link that does not turn is no crank, and one that does is no rocker."""
    loop = sizing.loop
    if isinstance(loop, SlottedLink):
        return "lever" if key == "rocker" else key
    if key == "crank" and not loop.turns:
        return "input"
    return "output" if key == "rocker" and kind_of(sizing) not in ("crank-rocker", "double-rocker") else key


def grashof_sign(loop: FourBar) -> str:
    return "<" if loop.spare > 0 else ">" if loop.spare else "="


def _doubts(task: TaskFile, sizing: Sizing) -> tuple[Problem, ...]:
    doubts, angle = [], sizing.loop.transmission
    if angle is not None and math.degrees(angle) < POOR - 1e-9:
        doubts.append(task.source.problem(("sizing",), "sizing.poor", angle=math.degrees(angle), least=POOR))
    if sizing.guidance and sizing.guidance.passes_dead_point:
        doubts.append(task.source.problem(("sizing", "positions"), "sizing.dead_point"))
    alike = [own for own, _ in _own_loops(task) if type(own) is type(sizing.loop)]
    if task.mechanism and alike:
        own = min(alike, key=lambda each: _gap(sizing, each))
        share, key = _gap(sizing, own)
        sizes = {"own": getattr(own, key) / task.mechanism.unit, "sized": sizing.results[key] / task.mechanism.unit}
        doubts += [task.source.problem(("sizing",), "sizing.astray", key=key, **sizes)] * (share > _ROUNDING)
    return tuple(doubts)


class SizingSolution(Unconverted):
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
