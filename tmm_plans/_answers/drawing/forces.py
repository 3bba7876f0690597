"""Reads a force plan: the arrows that plainly have one name each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..._marking.items import Item
from ..._topics.linkage.construction.force_steps import Action
from .figures import JoinedLines
from .found import Found
from .ink import InkLine
from .labels import FoundLabel
from .letters import Letters, parts_of
from .text import flat

_LEAD = 1.5  # mm by which a name must be nearer to its arrow than to another


def forces_in(label: FoundLabel, letters: Letters, index: int) -> list[Item]:
    items = [letters.vocabulary.find("force", part, True, index) for part in parts_of(label) if part[:1].isupper()]
    forces = [item for item in items if item and isinstance(item.key, Action) and not item.key.couple]
    return forces if len(forces) == len(parts_of(label)) else []


def force_plan(
    found: Found, figure: JoinedLines, led: Mapping[FoundLabel, complex | None], letters: Letters, index: int
) -> Found:
    """`led` has the labels round this figure."""
    arrows = [line for line in figure.lines if line.arrows]
    named = {label: forces for label in led if (forces := forces_in(label, letters, index))}
    found.links = _group(found.links, [item for forces in named.values() for item in forces], letters)
    claims = {label: _arrows(label, led[label], arrows, figure.dots) for label in led if label in named or label.bar}
    sure = [near[0] for near in claims.values() if len(near) == 1]
    for label, (force, *_) in named.items():
        near = claims[label]
        once = sum(force.name == item.name for forces in named.values() for item in forces) == 1
        if len(near) == 1 and near[0].arrows == 1 and sure.count(near[0]) == 1 and once:
            found.items[force.name] = near[0].head - near[0].tail
        for item in (item for item in named[label] if item.name not in found.items):
            found.leave("arrow", item.name)
    for label in (label for label in claims if label not in named and claims[label]):
        found.leave("unknown", flat(label.text))
    return found


def _group(links: Sequence[str], forces: Sequence[Item], letters: Letters) -> tuple[str, ...]:
    """The one that the caption names, else the one whose links most of the forces act on."""
    groups = [group.links for group in letters.study.linkage.force_plans]
    acted = [item.key.on for item in forces if isinstance(item.key, Action)]
    return max(groups, key=lambda group: (set(group) == set(links), sum(link in group for link in acted)))


def _arrows(
    label: FoundLabel, tip: complex | None, arrows: Sequence[InkLine], dots: Sequence[complex]
) -> list[InkLine]:
    """Those that it could name. By a dot, it may name a force too small to be drawn."""
    if tip is not None:
        return [
            line for line in arrows if line.distance(tip) < 0.3 and min(abs(tip - line.tail), abs(tip - line.head)) > 1
        ]
    if any(label.box.distance(dot) < 5 for dot in dots):
        return []
    centre, reach = label.box.centre, label.box.width / 2 + 2 * label.height
    near = sorted((line for line in arrows if line.distance(centre) < reach), key=lambda line: line.distance(centre))
    near = [line for line in near if line.distance(centre) < near[0].distance(centre) + _LEAD]
    beside = near and 0.05 < ((centre - near[0].tail) / (near[0].head - near[0].tail)).real < 1
    return near if beside else []
