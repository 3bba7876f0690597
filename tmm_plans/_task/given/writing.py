"""Writes replaced values of [given] into a task's text, in the form that its formulas and comments count on."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from ..._words.problems import TaskError
from ..document import TaskDocument
from ..formulas import FUNCTIONS, Formula
from ..formulas.syntax import PI
from ..keys import Tables
from ..model import TaskFile
from ..reader import read
from ..spelling import latin, plain, primed_position_in
from ..units import PURE, unit_named
from .meanings import Meaning, meanings_in

_UNIT_IN_DOUBT = ("task.warning.unit_unclear", "task.warning.unit_unknown", "task.warning.per_second")


def with_given(document: TaskDocument, changes: Mapping[str, str], language: str, tables: Tables) -> TaskDocument:
    """A faulty change raises `TaskError`. So does one whose unit is in doubt, as the text would not show that."""
    task = read(document.text, document.file, changes, language, tables)
    for warning in task.warnings:
        if warning.key in _UNIT_IN_DOUBT:
            raise TaskError(warning, language)
    meanings = meanings_in(document.root, document.text, tables)
    typed = {latin(name): plain(value) for name, value in changes.items()}
    values = {name: _as_stated(name, value, meanings[name], task) for name, value in typed.items()}
    for name, value in values.items():
        document = document.set(("given", name), value)

    def count_of_warnings(document: TaskDocument) -> int:
        return len(read(document.text, document.file, {}, language, tables).warnings)

    # Without its unit an unusual value would be doubted, though the user has typed the unit.
    for name, value in values.items():
        unit = task.given_units.get(name)
        if unit and not isinstance(value, str) and Formula.read(typed[name]).has_unit:
            with_unit = document.set(("given", name), f"{value:.15g} {unit}")
            with suppress(TaskError):
                document = min(document, with_unit, key=count_of_warnings)
    return document


def _as_stated(name: str, typed: str, meaning: Meaning, task: TaskFile) -> float | str:
    """The value in the form of the one that it replaces."""
    if primed_position_in(typed) or set(Formula.read(typed).names) - {*FUNCTIONS, *PI}:
        return typed
    if any(warning.key == "task.warning.thousands" and warning.path == ("given", name) for warning in task.warnings):
        return typed  # so that the doubt about its comma stays
    number, unit = task.given[name], task.given_units.get(name, "")
    if not meaning.written and not meaning.unit and not meaning.multiplied and Formula.read(typed).has_unit:
        return typed  # only its key knows its unit
    usual = unit_named(unit) if unit else PURE
    if not meaning.written or not usual:
        return number
    if label := meaning.written.label(task.language):
        return f"{number * usual.size / meaning.written.size:.15g} {label}"
    return f"{number:.15g} {unit}"
