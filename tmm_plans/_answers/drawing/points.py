"""Names the lettered points of one figure, which may hold the plans of several positions."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._marking.answers import PlanKind
from ..._marking.items import folded
from ..._task.spelling import plain
from .found import Found
from .letters import Letters
from .text import flat
from .ties import Tie

Lettered = list[tuple[str, complex | None]]
_APART = 1.0  # mm
_NUMBERED = re.compile(r"(.+?)\((\d+'*)\)|(\D+?)(\d+'*)")


def pole_of(ties: Sequence[Tie], letters: Letters) -> Tie | None:
    """Of two, the one that shares its label with the frame's points: the other is the image of a point P."""
    poles = [tie for tie in ties if any(map(letters.is_pole, tie.names))]
    return max(poles, key=lambda tie: (any(map(letters.is_fixed, tie.names)), tie.names[0].islower()), default=None)


def pole_number(pole: Tie, letters: Letters) -> str | None:
    name = next(filter(letters.is_pole, pole.names))
    return match[0] if (match := re.search(r"\d+'*$", plain(flat(name)))) else None


def lettered(ties: Sequence[Tie], pole: Tie, letters: Letters, number: str | None) -> Lettered:
    """All but the pole. `number` is that of the position, if the letters carry it."""
    own = next(filter(letters.is_pole, pole.names))
    names = [(name, tie.at) for tie in ties for name in tie.names if not (tie is pole and name == own)]
    names = [(plain(flat(name)), at) for name, at in names]
    plainly = [
        name for name, _ in names if not name[-1].isdigit() and not letters.is_fixed(name) and name[0] not in "nk"
    ]
    if number and not plainly:
        return [(name.removesuffix(number).rstrip(",") or name, at) for name, at in names]
    return names


def by_position(names: Lettered, letters: Letters) -> dict[str, Lettered] | None:
    """For plans from a common pole, where one letter comes with the numbers of many positions."""
    positions: dict[str, Lettered] = {}
    numbers: dict[str, set[str]] = {}
    for name, at in names:
        if (match := _NUMBERED.fullmatch(name)) and not letters.is_fixed(name):
            letter, number = match[1] or match[3], match[2] or match[4]
            positions.setdefault(number, []).append((letter, at))
            own = numbers.setdefault(letter, set())
            if letters.point("acceleration", name) is None:
                own.add(number)
    if not any(len(strange) > 2 and letters.point("velocity", letter) for letter, strange in numbers.items()):
        return None
    # s₂ among them might be the centre of link 2 as well as s in position 2.
    return {number: [each for each in own if len(numbers[each[0]]) > 1] for number, own in positions.items()}


def plan_of(found: Found, pole: complex, names: Lettered, letters: Letters) -> Found:
    kind: PlanKind = found.kind
    places: dict[str, list[tuple[str, complex]]] = {}
    # n₁, n₂ may count the normal parts instead of naming their links.
    counted = any(re.fullmatch(r"n\d", folded(name)) and not letters.point(kind, name) for name, _ in names)
    for name, at in names:
        point = letters.point(kind, name)
        if point == "p":
            point = None if at is None or abs(at - pole) < _APART else letters.point(kind, "p'")
            if point in (None, "p"):
                continue
        if letters.is_fixed(name) and (at is None or abs(at - pole) < 5 * _APART):
            continue
        if counted and re.fullmatch(r"n\d", folded(name)):
            found.leave("counted", name)
        elif point is None:
            found.leave("unknown", name)
        elif at is None:
            found.leave("doubtful", name)
        else:
            places.setdefault(point, []).append((name, at))
    for point, ((name, at), *others) in places.items():
        if any(abs(other - at) > _APART for _, other in others):
            found.leave("twice", name)
        else:
            found.items[point] = at
    found.items = {"p": pole, **dict(sorted(found.items.items()))} if found.items else {}
    return found
