"""What the reader of a task must know of the names that [sizing] finds. The sizing itself is loaded only for them."""

from __future__ import annotations

from tmm_plans._task.entries import TaskEntry
from tmm_plans._task.keys import Lender, Loan, member
from tmm_plans._task.spelling import keyword, latin
from tmm_plans._task.syntax import Node
from tmm_plans._task.units import ANGLE, LENGTH, NUMBER, Kind

_KINDS = {"swing": ANGLE, "transmission_angle": ANGLE, "time_ratio": NUMBER}  # of the results that are not lengths


def _loan(table: TaskEntry) -> Loan | None:
    from .names import sought_by

    return sought_by(table)


def _kinds(table: Node) -> dict[str, Kind]:
    find = member(table, "find")
    results = find.value if find and isinstance(find.value, dict) else {}
    return {latin(str(name.value)): _KINDS.get(keyword(result), LENGTH) for result, name in results.items()}


LENDER = Lender(_loan, _kinds)
