"""Gives each name an arrow of its own, so that as many names as can be have one."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TypeVar

Name = TypeVar("Name", bound=Hashable)
Thing = TypeVar("Thing", bound=Hashable)


def paired(costs: Mapping[Name, Mapping[Thing, float]]) -> dict[Name, Thing]:
    """The cheapest pairs are made first. A name then gives way only to one that has no other choice."""
    owners: dict[Thing, Name] = {}
    pairs = [(cost, name, thing) for name, own in costs.items() for thing, cost in own.items()]
    placed = set[Name]()
    for _, name, thing in sorted(pairs, key=lambda pair: pair[0]):
        if thing not in owners and name not in placed:
            owners[thing] = name
            placed.add(name)

    def place(name: Name, tried: set[Thing]) -> bool:
        for thing in sorted(costs[name], key=costs[name].__getitem__):
            if thing not in tried:
                tried.add(thing)
                if thing not in owners or place(owners[thing], tried):
                    owners[thing] = name
                    return True
        return False

    for name in costs:
        if name not in placed:
            place(name, set())
    return {name: thing for thing, name in owners.items()}
