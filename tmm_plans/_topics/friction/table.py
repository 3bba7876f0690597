"""Reads [friction]: the coefficient in each pair, the diameters of journals and the lengths of sliders."""

from __future__ import annotations

from collections.abc import Sequence

from tmm_plans._mechanism.structure import (
    Hinge,
    Slide,
    Structure,
    has_lower_pairs,
)
from tmm_plans._record import record
from tmm_plans._task.entries import TaskEntry, TaskTable
from tmm_plans._task.links import same_point
from tmm_plans._task.model import TaskFile
from tmm_plans._task.spelling import excerpt, plain
from tmm_plans._task.topics import table_of

_LARGEST = 3.0  # of the mechanism's size: a larger journal or slider is in the wrong unit


@record
class Contact:
    coefficient: float
    diameter: float = 0.0  # of a hinge's journal
    length: float = 0.0  # of a slider that may tilt in its guide; 0 if its couple is taken to make no friction


def friction_table(task: TaskFile) -> TaskTable:
    table = table_of(task, "friction", "coefficient", "diameter", "pairs")
    if not task.mechanism:
        raise task.source.error(("friction",), "friction.needs_linkage")
    if not task.mechanism.is_loaded:
        raise task.source.error(("friction",), "friction.not_loaded")
    if task.mechanism.second:
        raise task.source.error(("friction",), "friction.two_drivers")
    return table


def read_friction(task: TaskFile, structure: Structure) -> dict[Hinge | Slide, Contact]:
    """A hinge is named by its point, and a prismatic pair by the number of the link that slides."""
    table = friction_table(task)
    assert task.mechanism
    for group in structure.groups:
        if not has_lower_pairs(group):
            raise task.source.error(("friction",), "friction.higher_pair", links=group.name)
    lower = [pair for pair in structure.pairs if isinstance(pair, Hinge | Slide)]
    usual, most = _coefficient(table.required("coefficient", "coefficient = 0.1")), _LARGEST * task.mechanism.size
    own = _own_tables(table, lower)
    contacts: dict[Hinge | Slide, Contact] = {}
    for pair in lower:
        stated = own[_key(pair)].entries if _key(pair) in own else {}
        coefficient = _coefficient(stated["coefficient"]) if "coefficient" in stated else usual
        if isinstance(pair, Slide):
            contacts[pair] = Contact(coefficient, length=_size(stated["length"], most) if "length" in stated else 0)
        elif diameter := stated.get("diameter") or table.get("diameter"):
            contacts[pair] = Contact(coefficient, _size(diameter, most))
        elif coefficient:
            raise task.source.error(("friction",), "friction.no_diameter", point=pair.point)
        else:
            contacts[pair] = Contact(0)
    if not any(contact.coefficient for contact in contacts.values()):
        raise task.source.error(("friction", "coefficient"), "friction.smooth")
    return contacts


def _key(pair: Hinge | Slide) -> str:
    return pair.point if isinstance(pair, Hinge) else pair.slider


def _own_tables(table: TaskTable, pairs: Sequence[Hinge | Slide]) -> dict[str, TaskTable]:
    hinges = list(dict.fromkeys(pair.point for pair in pairs if isinstance(pair, Hinge)))
    sliders = [pair.slider for pair in pairs if isinstance(pair, Slide)]
    own = {}
    for name, entry in table["pairs"].named(plain).items() if table.get("pairs") else ():
        if name in sliders:
            own[name] = entry.table("coefficient", "length")
        elif point := same_point(name, hinges):
            own[point] = entry.table("coefficient", "diameter")
        else:
            source = entry.reading.source
            raise source.error(entry.path, "friction.no_pair", name=excerpt(name), known=[*hinges, *sliders])
    return own


def _coefficient(entry: TaskEntry) -> float:
    if not 0 <= (value := entry.number()) <= 1:
        raise entry.error("range", value=value, least=0, most=1)
    return value


def _size(entry: TaskEntry, most: float) -> float:
    if (size := entry.size()) > most:
        raise entry.reading.source.error(entry.path, "friction.too_large", name=entry.name, size=size)
    return size
