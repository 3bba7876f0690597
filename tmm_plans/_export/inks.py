"""Sorts items by colour, so that every format lays its inks in the same order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from .._drawing.display import BLACK, Colour, Item, NamedPoint, NamedVector


def by_colour(items: Iterable[Item]) -> dict[Colour, list[Item]]:
    """The lightest first, so that it hides nothing. Items of one colour keep their order."""
    found: defaultdict[Colour, list[Item]] = defaultdict(list)
    for item in items:
        found[BLACK if isinstance(item, NamedPoint | NamedVector) else item.colour].append(item)
    return {colour: found[colour] for colour in sorted(found, key=_lightness, reverse=True)}


def _lightness(colour: Colour) -> float:
    return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue
