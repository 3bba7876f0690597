"""Reads the task that a command names, with what its options change in it."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from .._mechanism.model import Mechanism
from .._task.formulas import Formula, FormulaError, evaluate
from .._task.model import PAPERS, PRESETS, TaskFile
from .._task.settings import VIEW_SETS, views_named
from .._task.spelling import excerpt, keyword, position_in
from .._task.units import ANGLE, LENGTH
from .._topics.reading import read_task
from .._topics.registry import sheet_numbers
from .arguments import Arguments


def read_any(arguments: Arguments) -> TaskFile:
    return read_task(arguments.operands[0], arguments.given, arguments.language)


def read_linkage(arguments: Arguments) -> tuple[TaskFile, Mechanism]:
    task = read_any(arguments)
    return task, _linkage(task)


def _linkage(task: TaskFile) -> Mechanism:
    if task.mechanism is None:
        raise task.source.error((), "cli.no_linkage")
    return task.mechanism


def with_settings(arguments: Arguments, task: TaskFile) -> TaskFile:
    """With the paper, views and notation that the command line asks for."""
    views = [arguments.word("--views", view, VIEW_SETS) for view in arguments.listed("--views")]
    preset, sheet = arguments.choice("--notation", PRESETS), task.sheet
    paper, notation = arguments.choice("--paper", PAPERS) or sheet.paper, PRESETS[preset] if preset else sheet.notation
    return replace(task, sheet=replace(sheet, paper=paper, views=views_named(views) or sheet.views, notation=notation))


def sheets_asked(arguments: Arguments) -> tuple[int, ...] | Literal["all"] | None:
    """The numbers after --sheet."""
    typed = [keyword(sheet) for sheet in arguments.listed("--sheet")]
    for sheet in typed:
        if sheet not in (*map(str, sheet_numbers()), "all"):
            raise arguments.error("sheet", text=excerpt(sheet))
    if "all" in typed:
        return "all"
    return tuple(map(int, typed)) or None


def coordinates_asked(arguments: Arguments, task: TaskFile) -> list[float]:
    return [coordinate(arguments, typed, _linkage(task)) for typed in arguments.every("--angle")]


def coordinate(arguments: Arguments, typed: str, mechanism: Mechanism) -> float:
    """Degrees for a crank; for a sliding driver, its travel in the file's unit."""
    kind = replace(LENGTH, size=mechanism.unit) if mechanism.slides_in else ANGLE
    try:
        return evaluate(Formula.read(typed), {}, mechanism.unit).measure(kind, mechanism.unit)
    except FormulaError:
        raise arguments.error("travel" if mechanism.slides_in else "angle", text=excerpt(typed)) from None


def positions_asked(arguments: Arguments, task: TaskFile) -> tuple[str, ...]:
    """The names after --analyse."""
    names = tuple(dict.fromkeys(_position(arguments, typed) for typed in arguments.listed("--analyse")))
    if set(names) - {"0"} and not (task.mechanism and task.mechanism.cycle):
        raise arguments.error("no_cycle")
    return names


def analysing(task: TaskFile, names: tuple[str, ...]) -> TaskFile:
    """With these positions, if there are any, in place of those that the task analyses."""
    if not (names and task.mechanism and task.mechanism.cycle):
        return task
    mechanism = replace(task.mechanism, cycle=replace(task.mechanism.cycle, analyse=names))
    return replace(task, mechanism=mechanism, source=replace(task.source, options={("cycle", "analyse"): "--analyse"}))


def _position(arguments: Arguments, typed: str) -> str:
    if (name := position_in(typed)) is None:
        raise arguments.error("position", text=excerpt(typed))
    return name
