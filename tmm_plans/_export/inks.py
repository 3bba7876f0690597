"""Sorts items by colour, so that every format lays its inks in the same order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from .._drawing.display import BLACK, Circle, Colour, Item, NamedPoint, NamedVector


def by_colour(items: Iterable[Item]) -> dict[Colour, list[Item]]:
    """The lightest first, so that it hides nothing. Items of one colour keep their order."""
    listed = list(items)
    return {colour: [listed[index] for index in indices] for colour, indices in indices_by_colour(listed).items()}


def indices_by_colour(items: Iterable[Item]) -> dict[Colour, list[int]]:
    found: defaultdict[Colour, list[int]] = defaultdict(list)
    for index, item in enumerate(items):
        found[BLACK if isinstance(item, NamedPoint | NamedVector) else item.colour].append(index)
    return {colour: found[colour] for colour in sorted(found, key=_lightness, reverse=True)}


def _lightness(colour: Colour) -> float:
    return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue


def named_dots(items: Sequence[Item]) -> dict[Circle, list[str]]:
    """The small circles of a view that stand on named points, each with those names."""
    points = [item for item in items if isinstance(item, NamedPoint)]
    dots = [item for item in items if isinstance(item, Circle) and item.radius < 2]
    named = {dot: [point.name for point in points if abs(point.at - dot.centre) < 1] for dot in dots}
    return {dot: names for dot, names in named.items() if names}
