"""`tmm-plans solve`: prints the numbers of a task, as tables or as JSON."""

from __future__ import annotations

import json
from dataclasses import replace

from .._mechanism.model import Mechanism
from .._task.formulas import Formula, FormulaError
from .._task.spelling import excerpt
from .._task.units import ANGLE, LENGTH
from .arguments import Arguments
from .console import warn
from .linkage_task import read_linkage
from .tables import tables_text


def run(arguments: Arguments) -> int:
    task, mechanism = read_linkage(arguments)
    arguments = replace(arguments, language=task.language)
    angles = [_coordinate(arguments, typed, mechanism) for typed in arguments.every("--angle")]

    from .._analysis.report import report

    result = report(task, angles or None)
    if arguments.has("--json"):
        text = json.dumps(result.data, allow_nan=False)
    else:
        text = tables_text(result.data, result.analysed, task.title, mechanism, task.language)
    warn(result.warnings, task.language)
    print(text)
    return 0


def _coordinate(arguments: Arguments, typed: str, mechanism: Mechanism) -> float:
    """Degrees for a crank; for a sliding driver, its travel in the file's unit."""
    kind = replace(LENGTH, size=mechanism.unit) if mechanism.slides_in else ANGLE
    try:
        return Formula.read(typed).evaluate({}, mechanism.unit).measure(kind, mechanism.unit)
    except FormulaError:
        raise arguments.error("travel" if mechanism.slides_in else "angle", text=excerpt(typed)) from None
