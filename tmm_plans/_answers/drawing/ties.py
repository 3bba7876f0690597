"""Ties letters to vertices by where they stand. A letter that could belong to two is tied to neither."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product

from ..._marking.answers import PLANS
from ..._record import record
from .boxes import Box
from .figures import JoinedLines
from .labels import FoundLabel
from .letters import Letters
from .vertices import Vertex, Vertices

_ONE_POINT = 0.9  # mm: to choose between vertices so near each other changes no mark
_LEAD = 0.8  # mm by which a vertex must be nearer than any other
_LEADER_GAP = 2.3  # mm
_MOST_RIVALS = 7

Options = list[tuple[float, Vertex]]  # the cheapest first


@record
class Tie:
    label: FoundLabel
    names: Sequence[str]
    at: complex | None  # None if it is in doubt


def tie(
    led: Mapping[FoundLabel, complex | None], vertices: Vertices, letters: Letters, named: Sequence[tuple[complex, str]]
) -> dict[JoinedLines, list[Tie]]:
    """Of the vertices near a letter, a dot that is `named` so in the file is the one."""
    dots: dict[str | None, list[complex]] = {}
    for at, name in named:
        dots.setdefault(name, []).append(at)
    figures: dict[JoinedLines, dict[FoundLabel, Options]] = {}
    for label, tip in led.items():
        if letters.names(label) and (options := _options(label, tip, vertices)):
            own = [at for kind in PLANS[:2] for at in dots.get(letters.point(kind, letters.names(label)[0]), ())]
            options = [each for each in options if any(abs(each[1].at - at) < 0.05 for at in own)][:1] or options
            figure = options[0][1].figure
            figure.labels.append(label)
            figures.setdefault(figure, {})[label] = [each for each in options if each[1].figure is figure]
    return {figure: list(_settled(figure, options, letters)) for figure, options in figures.items()}


def _options(label: FoundLabel, tip: complex | None, vertices: Vertices) -> Options:
    if tip is not None:
        near = vertices.near(Box.round([tip]), _LEADER_GAP)
        options = [(3 * abs(each.at - tip) + each.handicap, each) for each in near]
    else:
        # Half by the nearest edge and half by the middle, as the eye does it.
        box, near = label.box, vertices.near(label.box, max(6.0, 1.8 * label.height))
        options = [((box.distance(each.at) + abs(box.centre - each.at)) / 2 + each.handicap, each) for each in near]
    return sorted(options, key=lambda option: option[0])


def _settled(figure: JoinedLines, options: dict[FoundLabel, Options], letters: Letters) -> Iterator[Tie]:
    # Where every letter has a dot, what has none is no point: a vector moved aside, a tick, a force.
    dots = {label: [each for each in near if each[1].is_dot] for label, near in options.items()}
    lists = sum(len(letters.names(label)) > 3 for label in options)  # a long list may go on in another label
    dotted = (
        len(figure.dots) >= len(options) - lists
        and len(options) > 1
        and sum(map(bool, dots.values())) > 0.8 * len(options)
    )
    options = dots if dotted else options
    poles = {label for label in options if any(map(letters.is_pole, letters.names(label)))}
    for label in poles if not dotted else ():  # more lines meet at a pole than anywhere
        weighed = [(cost - 0.4 * min(len(each.lines), 5), each) for cost, each in options[label]]
        options[label] = sorted(weighed, key=lambda option: option[0])
    sharing = 5.0 if dotted else 1.0
    options = {
        label: [each for each in near if each[0] < near[0][0] + sharing + _LEAD][:3] for label, near in options.items()
    }
    at_rest = {label for label in options if all(map(letters.is_fixed, letters.names(label)))}
    chosen: dict[FoundLabel, Vertex | None] = dict.fromkeys(options)
    for rivals in _rivals({label: near for label, near in options.items() if near and label not in at_rest}):
        chosen |= _best(rivals, options, sharing)
    for label in (label for label in at_rest if options[label]):
        chosen |= _best([label], options, sharing)
    origins = [vertex.at for label in poles if (vertex := chosen[label])]
    for label, vertex in chosen.items():
        at = vertex.at if vertex else None
        if vertex and vertex.is_free and label not in poles:
            at = _end_or_leader(vertex, origins)
        yield Tie(label, letters.names(label), at)


def _end_or_leader(vertex: Vertex, poles: Sequence[complex]) -> complex | None:
    """A letter at a bare end: the line is its vector, or a leader with no shelf."""
    line = vertex.lines[0]
    if line.arrows == 1:
        return line.head
    return vertex.at if any(line.distance(pole) < _ONE_POINT for pole in poles) else None


def _rivals(options: Mapping[FoundLabel, Options]) -> list[list[FoundLabel]]:
    groups: list[tuple[list[FoundLabel], set[complex]]] = []
    for label, near in options.items():
        labels, places = [label], {vertex.at for _, vertex in near}
        for group in [group for group in groups if group[1] & places]:
            groups.remove(group)
            labels, places = labels + group[0], places | group[1]
        groups.append((labels, places))
    return [
        part
        for labels, _ in groups
        for part in ([labels] if len(labels) <= _MOST_RIVALS else [[one] for one in labels])
    ]


def _best(
    labels: Sequence[FoundLabel], options: Mapping[FoundLabel, Options], sharing: float
) -> dict[FoundLabel, Vertex | None]:
    """Two letters seldom stand apart for one vertex, so a plain case settles its doubtful neighbour."""
    totals = []
    for choice in product(*(options[label] for label in labels)):
        shared = sum(one[1].at == other[1].at for one, other in combinations(choice, 2))
        totals.append((sum(cost for cost, _ in choice) + sharing * shared, [vertex for _, vertex in choice]))
    least, best = min(totals, key=lambda each: each[0])
    close = [choice for total, choice in totals if total < least + _LEAD]
    return {
        label: best[index] if all(abs(choice[index].at - best[index].at) < _ONE_POINT for choice in close) else None
        for index, label in enumerate(labels)
    }
