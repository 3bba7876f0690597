"""Ties letters to vertices by where they stand. A letter that could belong to several keeps them all."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product

from ...._geometry.vectors import nearest_on_segment
from ...._marking.answers import PLANS
from ...._record import record
from ..found import Whereabouts
from ..ink.boxes import Box, Nearby
from ..ink.figures import JoinedLines
from ..ink.labels import FoundLabel
from ..ink.text import flat
from ..ink.vertices import Vertex, Vertices
from .letters import Letters

_ONE_POINT = 0.9  # mm: to choose between vertices so near each other changes no mark
_PLAIN = 2.0  # mm by which a vertex must be further than another from a letter, for the letter not to mean it
_CLOSE = 1.4  # heights of a letter, from it to a vertex that is plainly its own
_LEADER = 40.0  # mm: the longest
_LIST = 3.0  # heights of a letter: a wider label is a list
_MOST_PLACES = 5
_LEADER_GAP = 2.3  # mm
_MOST_RIVALS = 7

Option = tuple[float, Vertex]  # with its cost
Options = list[Option]  # the cheapest first


@record
class Tie:
    label: FoundLabel
    names: Sequence[str]
    where: Whereabouts


def tie(
    led: Mapping[FoundLabel, complex | None], vertices: Vertices, letters: Letters, named: Sequence[tuple[complex, str]]
) -> dict[JoinedLines, list[Tie]]:
    """Of the vertices near a letter, a dot that is `named` so in the file is the one."""
    dots: dict[str | None, list[complex]] = {}
    for at, name in named:
        dots.setdefault(name, []).append(at)
    figures: dict[JoinedLines, _Lettering] = {}
    strays = []
    for label, tip in led.items():
        if not (names := letters.names(label)):
            continue
        options = _options(label, tip, vertices)
        own = [at for kind in PLANS[:2] for at in dots.get(letters.point(kind, names[0]), ())]
        exact = [each for each in options if any(abs(each[1].at - at) < 0.05 for at in own)][:1]
        if options:
            figure = (exact or options)[0][1].figure
            figures.setdefault(figure, _Lettering(figure, letters)).add(label, names, exact or options, bool(exact))
        else:
            strays.append(label)
    for label in strays:  # beside a line, and far from any vertex
        names, lines = letters.names(label), _stretches(label, led[label], vertices)
        is_image = letters.point("velocity", names[0]) or letters.centre(names[0])
        if lines and lines[0][0] in figures and is_image and not letters.is_fixed(names[0]):
            figures[lines[0][0]].add(label, names, [])
    _add_capitals(figures, led, vertices, letters)
    return {figure: list(lettering.ties(led, vertices)) for figure, lettering in figures.items()}


def ties_to(
    figure: JoinedLines, led: Mapping[FoundLabel, complex | None], tips: Sequence[complex], letters: Letters
) -> list[Tie]:
    """For labels that prove to be points only when the kind of their figure is known."""
    own = JoinedLines(figure.lines, figure.dots)
    vertices, lettering = Vertices([own], tips), _Lettering(own, letters)
    for label, tip in led.items():
        if (options := _options(label, tip, vertices)) or _stretches(label, tip, vertices):
            lettering.add(label, [label.text], options)
    return list(lettering.ties(led, vertices))


def _add_capitals(
    figures: Mapping[JoinedLines, _Lettering],
    led: Mapping[FoundLabel, complex | None],
    vertices: Vertices,
    letters: Letters,
) -> None:
    """Capitals are points of a figure that has a pole, unless they are a mechanism's, or the names of forces."""
    tags = {flat(label.text)[0] for label in led if re.match(r"\w ?\(\d", flat(label.text))}  # A (5:1)
    plans = Nearby([each for each in figures.values() if each.poles], lambda each: each.figure.box)
    found: dict[JoinedLines, list[tuple[FoundLabel, list[str], Options]]] = {}
    for label, tip in led.items():
        names = [] if letters.names(label) or label.text in tags else letters.capitals(label)
        near = [each.figure for each in plans.within(label.box, _LEADER)] if names else []
        if not near:
            continue
        options = _options(label, tip, vertices)
        owners = [vertex.figure for _, vertex in options] or [line[0] for line in _stretches(label, tip, vertices)]
        if owners and owners[0] in near and (options or letters.point("velocity", names[0])):
            found.setdefault(owners[0], []).append((label, names, options))
    for figure, capitals in found.items():
        lettering = figures[figure]
        small = {letters.point("acceleration", name) for names in lettering.names.values() for name in names} - {None}
        capitals = [each for each in capitals if letters.point("acceleration", each[1][0]) not in small]
        known = [each for each in capitals if letters.point("acceleration", each[1][0])]
        if lettering.could_be_scheme(capitals):
            continue
        is_habit = len(capitals) > 1 and len(capitals) >= len(lettering.names) - 2
        for label, names, options in capitals if is_habit else known:
            if is_habit or not letters.is_fixed(names[0]):
                lettering.add(label, names, options)
                lettering.unsure.update([] if is_habit else [label])


def _stretches(
    label: FoundLabel, tip: complex | None, vertices: Vertices
) -> list[tuple[JoinedLines, complex, complex]]:
    if tip is not None:
        return [(figure, tip, tip) for figure, _, _ in vertices.stretches(Box.round([tip]), _ONE_POINT)]
    return vertices.stretches(label.box, max(4.0, 1.2 * label.height))


def _options(label: FoundLabel, tip: complex | None, vertices: Vertices) -> Options:
    if tip is not None:
        near = vertices.near(Box.round([tip]), _LEADER_GAP)
        options = [(3 * abs(each.at - tip) + each.handicap, each) for each in near]
    else:
        # Half by the nearest edge and half by the middle, as the eye does it.
        box, near = label.box, vertices.near(label.box, max(6.0, 1.8 * label.height))
        options = [((box.distance(each.at) + _off_middle(label, each.at)) / 2 + each.handicap, each) for each in near]
    return sorted(options, key=lambda option: option[0])


def _off_middle(label: FoundLabel, at: complex) -> float:
    """A long list of letters may as well begin or end at its point."""
    box = label.box
    reach = (box.width - label.height) / 2 if box.width > _LIST * label.height else 0
    return min(abs(at - box.centre - shift) for shift in (-reach, 0, reach))


class _Lettering:
    """The letters of one figure."""

    def __init__(self, figure: JoinedLines, letters: Letters) -> None:
        self.figure, self._letters = figure, letters
        self.names: dict[FoundLabel, list[str]] = {}
        self.unsure: set[FoundLabel] = set()  # that may be no points at all
        self._options: dict[FoundLabel, Options] = {}
        self._exact: set[FoundLabel] = set()

    @property
    def poles(self) -> list[FoundLabel]:
        return [label for label, names in self.names.items() if any(map(self._letters.is_pole, names))]

    def add(self, label: FoundLabel, names: list[str], options: Options, exact: bool = False) -> None:
        self.figure.labels.append(label)
        self.names[label], self._options[label] = names, [each for each in options if each[1].figure is self.figure]
        self._exact.update([label] if exact else [])

    def could_be_scheme(self, capitals: Sequence[tuple[FoundLabel, list[str], Options]]) -> bool:
        """A mechanism with a force P or a pressure p. Vectors start from a pole, and the frame's points lie in it."""
        poles = [vertex for label in self.poles for _, vertex in self._options[label][:3]]
        fixed = [options[0][1] for _, names, options in capitals if options and self._letters.is_fixed(names[0])]
        if any(_vectors_from(pole, [each[2] for each in capitals]) > 1 for pole in poles):
            return False  # and then a fixed point's letter away from the pole is a letter of the student's own
        is_fan = any(len(vertex.lines) > 1 for vertex in poles)
        is_force = all(re.fullmatch(r"[PР]\d?", flat(label.text)) for label in self.poles)
        return (is_force and not is_fan) or any(all(abs(each.at - pole.at) > 5 for pole in poles) for each in fixed)

    def ties(self, led: Mapping[FoundLabel, complex | None], vertices: Vertices) -> Iterator[Tie]:
        options, sharing = self._weighed()
        chosen = self._chosen(options, sharing)
        origins = [chosen[label][1].at for label in self.poles if label in chosen]
        for label, names in self.names.items():
            lines = [] if label in self._exact else _stretches(label, led[label], vertices)
            along = tuple((start, end) for figure, start, end in lines if figure is self.figure)
            if label not in chosen:
                foot = nearest_on_segment(label.box.centre, *along[0])
                is_centre = names[0][0] in "sSgG"  # any other point is found where two lines meet
                yield Tie(label, names, Whereabouts(foot, (), along, unsure=not is_centre))
                continue
            cost, vertex = chosen[label]
            rivals = [other for each, other in options[label] if each < cost + _PLAIN and other is not vertex]
            at, *others = (at for each in (vertex, *rivals[:_MOST_PLACES]) for at in _meant(each, origins))
            has_own = vertex.is_marked and cost < _CLOSE * label.height + vertex.handicap
            has_own = has_own and sum(other.at == vertex.at for _, other in chosen.values()) == 1
            is_loose = vertex.is_free and len(_meant(vertex, origins)) > 1 and label not in self.poles
            unsure = is_loose or label in self.unsure
            yield Tie(label, names, Whereabouts(at, tuple(others), () if has_own else along, unsure))

    def _weighed(self) -> tuple[dict[FoundLabel, Options], float]:
        """The options of each letter that has any, and the cost of two letters' sharing a vertex."""
        options = {label: near for label, near in self._options.items() if near}
        dots = {label: [each for each in near if each[1].is_dot] for label, near in options.items()}
        lists = sum(len(self.names[label]) > 3 for label in options)  # a long list may go on in another label
        # Where every letter has a dot, what has none is no point: a vector moved aside, a tick, a force.
        has_enough = len(self.figure.dots) >= len(options) - lists and len(options) > 1
        if has_enough and sum(map(bool, dots.values())) > 0.8 * len(options):
            return {label: dots[label] or near for label, near in options.items()}, 5.0
        for label in (label for label in self.poles if label in options):  # more lines meet at a pole than anywhere
            weighed = [(cost - 0.4 * min(len(each.lines), 5), each) for cost, each in options[label]]
            options[label] = sorted(weighed, key=lambda option: option[0])
        return options, 1.0

    def _chosen(self, options: Mapping[FoundLabel, Options], sharing: float) -> dict[FoundLabel, Option]:
        likely = {
            label: [each for each in near if each[0] < near[0][0] + sharing][:3] for label, near in options.items()
        }
        at_rest = [label for label in likely if all(map(self._letters.is_fixed, self.names[label]))]
        chosen = {label: likely[label][0] for label in at_rest}
        for rivals in _rivals({label: near for label, near in likely.items() if label not in at_rest}):
            choices = product(*(likely[label] for label in rivals))
            chosen |= dict(zip(rivals, min(choices, key=lambda choice: _total(choice, sharing)), strict=True))
        return chosen


def _vectors_from(pole: Vertex, letters: Sequence[Options]) -> int:
    """How many of the letters stand at the heads of arrows that start at this vertex."""
    heads = [line.head for line in pole.lines if line.arrows == 1 and abs(line.tail - pole.at) < _ONE_POINT]
    return sum(any(abs(head - near[0][1].at) < _ONE_POINT for head in heads) for near in letters if near)


def _meant(vertex: Vertex, poles: Sequence[complex]) -> list[complex]:
    """A letter at a bare end: the line is its vector, or a leader with no shelf."""
    if not vertex.is_free or vertex.at in poles:
        return [vertex.at]
    line = vertex.lines[0]
    if line.arrows == 1:
        return [line.head]
    if any(line.distance(pole) < _ONE_POINT for pole in poles):
        return [vertex.at]
    return [vertex.at, line.other(vertex.at)]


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


def _total(choice: Sequence[Option], sharing: float) -> float:
    """Two letters seldom stand apart for one vertex, so a plain case settles its doubtful neighbour."""
    shared = sum(one[1].at == other[1].at for one, other in combinations(choice, 2))
    return sum(cost for cost, _ in choice) + sharing * shared
