"""Finds which parts of the accelerations n₁, n₂, k₁ end: the index may be a link's number, or may only count them.

A part is known by the two points that its end is joined to, and failing that by the order of the construction.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from .._topics.linkage.construction.plan_steps import Node, Spot, Term
from .answers import Reading
from .items import PART_LETTERS, Item, Vocabulary, folded

_NUMBERED = re.compile(r"[nk]\d")
_OFF_CIRCLE = 1.2  # mm

Meanings = dict[str, Term | None]  # by the folded name; None if it is in doubt


def is_numbered(vocabulary: Vocabulary, name: str) -> bool:
    """Whether a folded name is that of a part's end with a number. k₃ may be the image of a point K instead."""
    return bool(_NUMBERED.fullmatch(name)) and not isinstance(_node(vocabulary, name), Spot)


def parts_by_places(vocabulary: Vocabulary, places: Mapping[str, complex]) -> Meanings:
    numbered = {name: at for name, at in places.items() if is_numbered(vocabulary, name)}
    others = {name: at for name, at in places.items() if name not in numbered}
    return _meanings(vocabulary, {name: parts_ending(vocabulary, others, at) for name, at in numbered.items()})


def parts_ending(vocabulary: Vocabulary, places: Mapping[str, complex], at: complex) -> list[Term]:
    """The two parts are at right angles, so the end of the first lies on the circle whose diameter is their sum."""
    known = {_node(vocabulary, name): place for name, place in places.items()}

    def is_on_circle(start: Node, end: Node) -> bool:
        if start not in known or end not in known:
            return False
        return abs(abs(at - (known[start] + known[end]) / 2) - abs(known[end] - known[start]) / 2) < _OFF_CIRCLE

    return [term for term, ends in vocabulary.parts.items() if is_on_circle(*ends)]


def counted_items(vocabulary: Vocabulary, readings: Sequence[Reading], primed: bool) -> dict[str, Item | None]:
    """Those items of a table's acceleration plan that have such a name in them; None if it is in doubt."""
    own = [each for each in readings if each.plan == "acceleration"]
    places = {_spelt(each.item, primed): each.at for each in own if each.at is not None}
    lengths = [each.item for each in own if each.at is None]
    segments = {item: ends for item in lengths for ends in _segments(vocabulary, _spelt(item, primed))}
    joined: dict[str, set[Node]] = {}
    for name, other in segments.values():
        joined.setdefault(name, set()).add(vocabulary.at_rest_as_pole(other))
    parts = vocabulary.parts.items()
    suited = {name: [term for term, ends in parts if others <= set(ends)] for name, others in joined.items()}
    meanings = _meanings(vocabulary, suited) | parts_by_places(vocabulary, places)
    items: dict[str, Item | None] = {}
    for each in own:
        name, other = segments.get(each.item, (_spelt(each.item, primed), None))
        if name not in meanings or ((term := meanings[name]) and term == _node(vocabulary, name)):
            continue
        if term is None:
            items[each.item] = None
        elif each.item in segments:
            items[each.item] = Item("length", term, other, vocabulary.length_name("acceleration", other, term))
        else:
            items[each.item] = Item("place", term, name=vocabulary.point_name("acceleration", term))
    return items


def _spelt(item: str, primed: bool) -> str:
    """Folded, and without the prime that every image of the plan may have."""
    return re.sub("'('*)", r"\1", folded(item)) if primed else folded(item)


def _node(vocabulary: Vocabulary, name: str) -> Node | str:
    """The name itself, if the task has no such point."""
    item = vocabulary.find("acceleration", name, True, 0)
    return item.key if item and (item.key is None or isinstance(item.key, Spot | Term)) else name


def _segments(vocabulary: Vocabulary, spelt: str) -> Iterator[tuple[str, Node]]:
    """The numbered end of a segment, and its other end."""
    for name, rest in ((spelt[:2], spelt[2:]), (spelt[-2:], spelt[:-2])):
        if is_numbered(vocabulary, name) and not isinstance(other := _node(vocabulary, rest), str):
            yield name, other


def _meanings(vocabulary: Vocabulary, suited: Mapping[str, Sequence[Term]]) -> Meanings:
    """`suited` has the parts that each name could end, by what it is joined to; none, if that tells nothing."""
    meanings: Meanings = {}
    for letter, part in PART_LETTERS.items():
        own = {name: [term for term in suited[name] if term.part == part] for name in suited if name[0] == letter}
        terms = [term for term in vocabulary.parts if term.part == part]
        by_link = {name: node for name in own if isinstance(node := _node(vocabulary, name), Term)}
        by_count = {f"{letter}{number}": term for number, term in enumerate(terms, 1)}
        is_count_plain = len(terms) == 1 or any(own.values())
        for rule in (by_link, by_count) if is_count_plain else (by_link,):
            if rule.keys() == own.keys() and all(rule[name] in own[name] for name in own if own[name]):
                meanings |= rule
                break
        else:
            meanings |= _by_elimination(own)
    return meanings


def _by_elimination(suited: Mapping[str, Sequence[Term]]) -> Meanings:
    meanings: Meanings = {}
    for name, terms in suited.items():
        taken = [others[0] for other, others in suited.items() if other != name and len(others) == 1]
        free = [term for term in terms if term not in taken]
        meanings[name] = free[0] if len(free) == 1 else None
    return meanings
