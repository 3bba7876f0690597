"""Places a figure's labels, last of all: clear of every line and of each other, and plainly by their own owners.

Each label takes its cheapest free place, moving one earlier label aside if that is worth it. Those left with no good
place go on leaders, which cross no label and no other leader.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from .._geometry.vectors import Vectors, as_xy
from .._record import record
from .display import Circle, Pen, Stroke, Text, plain
from .draft import Draft, Label, shapes_of
from .label_places import Places, beside, confusion, on_leaders

_SMALL = 3.5  # mm
_POOR = 9.0  # a place that costs more is worse than a leader
_ON_A_LINE = 1e4
_LEADER_LENGTHS = (np.array([5.0, 8.0, 12.0]), np.array([16.0, 21.0, 27.0]), np.array([34.0, 42.0, 52.0, 65.0, 85.0]))


@record
class _Placed:
    text: Text
    shape: Any
    leader: tuple[complex, ...] = ()


def place_labels(
    draft: Draft, nudges: Mapping[str, complex], small: float = 0.0, room: float = 0.0
) -> tuple[Draft, float]:
    """The labels with their leaders, and how crowded they are: 1 is as many leaders as a figure should have.

    In a crowded figure all labels go down to the `small` size. A nudged label is moved from where it would have stood,
    and the rest make way. Lines that will be drawn wider than their pens need more `room`.
    """
    labels, obstacles, small = draft.labels, draft.shapes(), max(small, _SMALL)
    if room:
        labels, obstacles = (
            [replace(label, room=room) for label in labels],
            shapely.buffer(obstacles, room, quad_segs=1),
        )
    placer = _Placer(labels, obstacles, draft)
    if placer.crowding > 0.7 and any(label.height > small and not label.leader for label in labels):
        labels = [label if label.leader else replace(label, height=min(label.height, small)) for label in labels]
        placer = min(placer, _Placer(labels, obstacles, draft), key=lambda placer: placer.crowding)
    names = {index: plain(label.words) for index, label in enumerate(placer.labels)}
    moved = {index: _nudged(placer.placed[index], nudges[name]) for index, name in names.items() if name in nudges}
    lettered = Draft()
    for index, placed in moved.items():
        _draw(lettered, placer.labels[index], placed)
    if moved:
        rest = [label for index, label in enumerate(placer.labels) if index not in moved]
        placer = _Placer(rest, np.append(obstacles, shapes_of(lettered.items)), draft)
    for index, label in enumerate(placer.labels):
        _draw(lettered, label, placer.placed[index])
    return lettered, placer.crowding


def _nudged(placed: _Placed, by: complex) -> _Placed:
    leader = (*placed.leader[:1], *(point + by for point in placed.leader[1:]))
    return _Placed(replace(placed.text, at=placed.text.at + by), None, leader)


def _draw(draft: Draft, label: Label, placed: _Placed) -> None:
    with draft.showing(*(replace(part, label=True) for part in label.shows)):
        draft.add(placed.text)
        if placed.leader:
            draft.add(Stroke(placed.leader, Pen.THIN))
            if label.to is not None and not label.leader:  # among close lines, a dot shows which one is meant
                draft.add(Circle(placed.leader[0], 0.45, Pen.THIN, filled=True))


def _polygons(corners: Vectors) -> Any:
    return shapely.polygons(as_xy(corners))


class _Placer:
    def __init__(self, labels: Sequence[Label], obstacles: Any, draft: Draft) -> None:
        self.labels = labels
        self._obstacles = obstacles
        self._points = np.array([label.at for label in draft.labels if label.to is None], complex)
        named = [
            (label.at, label.to)
            for label in draft.labels
            if label.to is not None and not label.turned and not label.leader
        ]
        self._lines = np.array([*named, *draft.rivals], complex).reshape(-1, 2)
        self._lettering = shapely.STRtree(shapes_of(item for item in draft.items if isinstance(item, Text)))
        self._evictions = np.zeros(len(labels), int)
        self._clashes = 0
        self.placed: dict[int, _Placed] = {}
        if near := [index for index, label in enumerate(labels) if not label.leader]:
            self._place_beside(near)
        waiting = [index for index in range(len(labels)) if index not in self.placed]
        tree, patience = shapely.STRtree(obstacles) if waiting else None, 4 * len(waiting) + 4
        while waiting:
            patience -= 1
            waiting += self._place_on_leader(waiting.pop(0), tree, evict=patience > 0)

    @property
    def crowding(self) -> float:
        leaders = sum(bool(self.placed[index].leader) and not label.leader for index, label in enumerate(self.labels))
        return leaders / (3 + 0.12 * len(self.labels)) + 10 * self._clashes

    def _place_beside(self, indices: list[int]) -> None:
        options = {index: beside(self.labels[index]) for index in indices}
        owner = np.concatenate([np.full(len(places.at), index) for index, places in options.items()])
        at = np.concatenate([places.at for places in options.values()])
        cost = np.concatenate([self._cost(self.labels[index], places) for index, places in options.items()])
        outlines = np.concatenate([places.at[:, None] + places.outline for places in options.values()])
        good = cost < _POOR
        owner, at, cost, shapes = owner[good], at[good], cost[good], _polygons(outlines[good])
        free = np.ones(len(shapes), bool)
        if len(self._obstacles):
            free[shapely.STRtree(shapes).query(self._obstacles, "intersects")[1]] = False
        owner, at, cost, shapes = owner[free], at[free], cost[free], shapes[free]
        for index, choice in _Assignment(owner, cost, shapes).solve().items():
            label = self.labels[index]
            text = Text(label.words, complex(at[choice]), label.height, options[index].angle)
            self.placed[index] = _Placed(text, shapes[choice])

    def _cost(self, label: Label, places: Places) -> Any:
        return places.cost + confusion(label, places, self._points, self._lines)

    def _place_on_leader(self, index: int, tree: Any, evict: bool) -> list[int]:
        """Returns the labels that had to give way, if the owner was walled in by them."""
        label, best = self.labels[index], None
        for lengths in _LEADER_LENGTHS:
            places = on_leaders(label, lengths, int(self._evictions[index]))
            if best and best[0] < places.cost.min():
                break
            assert places.leaders is not None
            shapes, leaders = _polygons(places.at[:, None] + places.outline), places.leaders
            cost, blockers = self._leader_cost(shapes, leaders, tree)
            choice = int((cost := cost + places.cost).argmin())
            if not best or cost[choice] < best[0]:
                text = Text(label.words, complex(places.at[choice]), label.height)
                placed = _Placed(text, shapes[choice], tuple(map(complex, leaders[choice])))
                best = (cost[choice], placed, sorted({int(other) for place, other in blockers if place == choice}))
        assert best
        evicted = best[2] if evict else []
        self._clashes += best[0] >= _ON_A_LINE or (bool(best[2]) and not evict)
        for other in evicted:
            self._evictions[other] += 1
            del self.placed[other]
        self.placed[index] = best[1]
        return evicted

    def _leader_cost(self, shapes: Any, leaders: Vectors, tree: Any) -> tuple[Any, Any]:
        """Beyond its length: the lines that a leader crosses, and above all what stands in its way."""
        cost = np.zeros(len(shapes))
        cost[tree.query(shapes, "intersects")[0]] = _ON_A_LINE
        open_ = np.flatnonzero(cost == 0)
        start, knee = leaders[open_, 0], leaders[open_, 1]
        way = (knee - start) / abs(knee - start)
        lines = shapely.linestrings(as_xy(np.stack([start + 0.9 * way, knee], axis=1)))
        np.add.at(cost, open_[tree.query(lines, "intersects")[0]], 0.9)
        cost[open_[self._lettering.query(lines, "dwithin", 0.8)[0]]] = _ON_A_LINE / 2
        if len(self._points):  # a leader that grazes another point seems to come from it
            apart = (self._points[None, :] - start[:, None]) / way[:, None]
            grazes = (apart.real > 0.9) & (apart.real < abs(knee - start)[:, None]) & (abs(apart.imag) < 1.5)
            cost[open_] += 4 * grazes.sum(axis=1)
        others = [(other, placed.shape) for other, placed in self.placed.items()]
        others += [(other, _leader_line(placed)) for other, placed in self.placed.items() if placed.leader]
        if not others or not len(open_):
            return cost, []
        names, taken = np.array([other for other, _ in others]), shapely.STRtree([shape for _, shape in others])
        hits = np.concatenate([taken.query(shapes[open_], "intersects"), taken.query(lines, "dwithin", 0.25)], axis=1)
        # Leaders may set out from one point; otherwise they keep apart even at their starts.
        starts = np.array(
            [self.placed[other].leader[0] if index >= len(self.placed) else np.nan for index, other in enumerate(names)]
        )
        crossed = taken.query(shapely.linestrings(as_xy(leaders[open_, :2])), "dwithin", 0.15)
        crossed = crossed[:, abs(start[crossed[0]] - starts[crossed[1]]) > 0.005]
        hits = np.array(sorted(set(zip(*np.hstack([hits, crossed]).tolist(), strict=True))), int).reshape(-1, 2).T
        np.add.at(cost, open_[hits[0]], 40 * (1 + self._evictions[names[hits[1]]]))  # not the same one for ever
        return cost, np.column_stack([open_[hits[0]], names[hits[1]]])


def _leader_line(placed: _Placed) -> Any:
    return shapely.linestrings(as_xy(np.array(placed.leader[:2])))


class _Assignment:
    """One place for as many labels as can have one, no two overlapping, at a low total cost."""

    def __init__(self, owner: Any, cost: Any, shapes: Any) -> None:
        self._owner, self._cost, self._shapes = owner, cost, shapes
        self._tree = shapely.STRtree(shapes)
        self._blocked = np.zeros(len(owner), int)  # by how many chosen places
        self._overlaps: dict[int, Any] = {}
        self._chosen: dict[int, int] = {}
        by_cost = np.argsort(cost, kind="stable")
        self._options = {label: by_cost[owner[by_cost] == label] for label in sorted(set(owner.tolist()))}

    def solve(self) -> dict[int, int]:
        order = sorted(self._options, key=lambda label: len(self._options[label]))  # the hardest first
        for label in order:
            if (place := self._cheapest_free(label)) is not None:
                self._take(label, place)
        for _ in range(3):
            if not sum(self._improve(label) for label in order):
                break
        return self._chosen

    def _improve(self, label: int) -> bool:
        """Takes a better place that is free, or that one other label can be moved out of."""
        now = self._cost[self._chosen[label]] if label in self._chosen else _POOR + 6
        options = self._options[label]
        for place in options[(self._cost[options] < now - 0.4) & (self._blocked[options] <= 1)][:10]:
            before = dict(self._chosen)
            blockers = [other for other, taken in before.items() if place in self._overlapping(taken)]
            for other in (label, *blockers):
                self._leave(other)
            self._take(label, int(place))
            if not blockers:
                return True
            other, instead = blockers[0], self._cheapest_free(blockers[0])
            if instead is not None and self._cost[instead] + self._cost[place] < self._cost[before[other]] + now - 0.2:
                self._take(other, instead)
                return True
            self._leave(label)
            for restored in (label, other):
                if restored in before:
                    self._take(restored, before[restored])
        return False

    def _cheapest_free(self, label: int) -> int | None:
        free = self._options[label][self._blocked[self._options[label]] == 0]
        return int(free[0]) if len(free) else None

    def _take(self, label: int, place: int) -> None:
        self._chosen[label] = place
        self._blocked[list(self._overlapping(place))] += 1

    def _leave(self, label: int) -> None:
        if label in self._chosen:
            self._blocked[list(self._overlapping(self._chosen.pop(label)))] -= 1

    def _overlapping(self, place: int) -> Any:
        """The places of other labels that this one shuts out."""
        if place not in self._overlaps:
            near = self._tree.query(self._shapes[place])
            near = near[self._owner[near] != self._owner[place]]
            self._overlaps[place] = set(near[shapely.intersects(self._shapes[place], self._shapes[near])].tolist())
        return self._overlaps[place]
