"""Follows the sketch's assembly as the driver moves: how far it reaches, and where it passes change points.

A dyad keeps the sign of its assembly until its margin falls to zero. If the margin goes on to be negative, the
driver can go no further. If it only touches zero, that is a change point (a parallelogram lying flat): the smooth
motion goes on in the assembly of the other sign. A larger group is followed step by step, up to its first dead point.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from .._geometry.search import last_positive, lowest
from .._geometry.vectors import Reals
from .._words.problems import TaskError
from .assembly import Positions, place_dyad
from .closure import Track, follow, same_state, settle
from .mirror import mirrored_direction
from .model import Mechanism
from .placing import Assembly, assemble, place_group
from .sketch import DEAD, coordinate_words, sketch_assemblies
from .structure import Dyad, Group, Passive, Structure, Wheel
from .wheels import reduction, wheel_repeats, wheel_track

_TOUCH = 1e-8  # a margin whose minimum is this near to zero touches it
_STEPS = 1440  # of the scan, in a turn
_GEARED_TURNS = 12  # the longest cycle of a gear-linkage


@dataclass
class _Run:
    """The motion one way from the sketch, in distances from it."""

    flips: list[list[float]] = field(default_factory=list)  # per group
    tracks: dict[int, Track] = field(default_factory=dict)  # of those that are not dyads, by their index
    end: float = math.inf
    stopped_by: Group | None = None


class Branch:
    def __init__(self, mechanism: Mechanism, structure: Structure, like: Branch | None = None) -> None:
        """A branch that is `like` that of a slightly different mechanism is rough, and several times quicker.

        Its larger groups start from the other's assemblies, and are followed in long steps.
        """
        self.mechanism = mechanism
        self.structure = structure
        self.start = mechanism.driver.coordinate
        self._rough = like is not None
        self._sketched: list[Assembly] = sketch_assemblies(mechanism, structure, like._sketched if like else ())

    @cached_property
    def period(self) -> float | None:
        """After how much of the crank's turning all repeats: more than a turn if the assembly changes on the way."""
        run = self._forward
        if self.mechanism.slides_in or run.stopped_by or not self._in_step:
            return None
        longest = None if self.mechanism.is_geared else self._spans[-1]
        return next((span for span in self._spans if self._repeats(run, span)), longest)

    @property
    def reach(self) -> tuple[float | None, ...]:
        """How far the driver can go back from the sketch, and on; None if no group stops it."""
        return tuple(run.end if run.stopped_by else None for run in (self._backward, self._forward))

    def reached(self, coordinates: Reals, from_file: bool = False) -> Reals:
        """The same positions, with whole turns added where that brings them into the driver's range.

        If they come `from_file`, a fault is told in its angles, which are those before any mirroring.
        """
        if self._only_sketch(coordinates) or self.period:
            return coordinates
        low, high = self.start - self._backward.end, self.start + self._forward.end
        if self.mechanism.is_geared and abs(coordinates - self.start).max() > self._spans[-1]:
            raise self.mechanism.source.error(("driver",), "pairs.too_far", turns=_GEARED_TURNS)
        if not self.mechanism.slides_in and self._in_step and not self.mechanism.is_geared:
            slack = 1e-9
            up = np.maximum(np.ceil((low - slack - coordinates) / math.tau), 0)
            down = np.maximum(np.ceil((coordinates - high - slack) / math.tau), 0)
            moved = coordinates + math.tau * (up - down)
        else:
            moved = coordinates
        for asked, coordinate in zip(coordinates, moved, strict=True):
            if not low - 1e-9 <= coordinate <= high + 1e-9:
                raise self._range_error(("driver",), "mechanics.out_of_reach", from_file, asked)
        self._refuse_dead_ends(moved, from_file)
        return np.asarray(moved)

    def must_turn(self, path: tuple[str | int, ...]) -> None:
        """Refuses a motion that does not repeat."""
        if self.mechanism.slides_in:
            raise self.mechanism.source.error(path, "mechanics.needs_crank")
        if not self._in_step and not self._forward.stopped_by:
            raise self.mechanism.source.error(path, "drivers.out_of_step")
        if not self.period and not self._forward.stopped_by:
            raise self.mechanism.source.error(path, "pairs.long_cycle", turns=_GEARED_TURNS)
        if not self.period:
            raise self._range_error(path, "mechanics.cannot_turn", from_file=True)

    def _range_error(self, path: tuple[str | int, ...], key: str, from_file: bool, asked: float = 0.0) -> TaskError:
        runs = (self._backward, self._forward)
        ends = (self.start + way * run.end for way, run in zip((-1, 1), runs, strict=True))
        low, high = sorted(self._told(end, from_file) for end in ends)
        return self.mechanism.source.error(
            path,
            key,
            group=list(dict.fromkeys(run.stopped_by.name for run in runs if run.stopped_by)),
            low=coordinate_words(self.mechanism, low) if math.isfinite(low) else "−∞",
            high=coordinate_words(self.mechanism, high) if math.isfinite(high) else "∞",
            where=coordinate_words(self.mechanism, self._told(asked, from_file)),
        )

    def _told(self, coordinate: float, from_file: bool) -> float:
        if from_file and self.mechanism.mirrored and not self.mechanism.slides_in:
            return mirrored_direction(coordinate)
        return coordinate

    def positions(self, coordinates: Reals) -> Positions:
        """For coordinates that the driver reaches."""
        return assemble(self.mechanism, self.structure, coordinates, self._assemblies(coordinates))

    def other_assembly(self, coordinates: Reals, flipped: int) -> Positions | None:
        """With that dyad put together the other way, if it has another way and the rest can still be assembled."""
        other = self.structure.groups[flipped]
        if not isinstance(other, Dyad) or other.kind in ("PRP", "RPP"):
            return None
        at = assemble(self.mechanism, self.structure, coordinates, [])
        for group, chosen in zip(self.structure.groups, self._assemblies(coordinates), strict=True):
            margin = place_group(at, group, -chosen if group is other else chosen)
            if (abs(margin) if group.kind == "PRP" else margin).min() < DEAD:
                return None
        return at

    def _assemblies(self, coordinates: Reals) -> list[Assembly]:
        chosen = list(self._sketched)
        if not self._only_sketch(coordinates) and any(run.tracks or any(run.flips) for _, run in self._runs):
            distance = self._distance(coordinates)
            for way, run in self._runs:
                chosen = _further(chosen, run, way * distance)
            for index, track in self._forward.tracks.items():
                if self.period and isinstance(self.structure.groups[index], Wheel):  # a bare one gains in each period
                    periods = np.round((coordinates - self.start - distance) / self.period)[:, None, None]
                    chosen[index] = chosen[index] + periods * (track.near(np.array([self.period])) - track.states[0])
        return chosen

    def nearest_change(self, coordinates: Reals) -> tuple[Reals, list[Group]]:
        """How far past its nearest change point each coordinate lies (infinity if there are none), and whose it is."""
        if self._only_sketch(coordinates):
            return np.full(len(coordinates), math.inf), []
        changes = [
            (way * flip, dyad)
            for way, run in self._runs
            for dyad, flips in zip(self.structure.groups, run.flips, strict=True)
            for flip in flips
        ]
        if not changes:
            return np.full(len(coordinates), math.inf), []
        past = self._distance(coordinates)[:, None] - np.array([place for place, _ in changes])
        if self.period:
            past = (past + self.period / 2) % self.period - self.period / 2
        nearest = abs(past).argmin(axis=1)
        return past[np.arange(len(past)), nearest], [changes[index][1] for index in nearest]

    @property
    def pace(self) -> float:
        """The change of the driver's coordinate that moves the mechanism by about its own size."""
        return self.mechanism.size if self.mechanism.slides_in else 1.0

    @property
    def _in_step(self) -> bool:
        """Whether a second crank is back in its place after each turn of the first."""
        return abs(self.mechanism.second_ratio - round(self.mechanism.second_ratio)) < 1e-9

    def _only_sketch(self, coordinates: Reals) -> bool:
        return bool((coordinates == self.start).all())

    def _distance(self, coordinates: Reals) -> Reals:
        return (coordinates - self.start) % self.period if self.period else coordinates - self.start

    @property
    def _runs(self) -> list[tuple[int, _Run]]:
        return [(1, self._forward)] if self.period else [(1, self._forward), (-1, self._backward)]

    @property
    def _spans(self) -> list[float]:
        if self.mechanism.is_geared and not self.mechanism.slides_in:
            turn = math.tau * reduction(self.mechanism, self.structure)
            return [turn * turns for turns in range(1, _GEARED_TURNS + 1)]
        return [self.pace * math.tau * turns for turns in ((4,) if self.mechanism.slides_in else (1, 2, 4, 8))]

    @cached_property
    def _forward(self) -> _Run:
        return self._explore(1)

    @cached_property
    def _backward(self) -> _Run:
        return self._explore(-1)

    def _explore(self, way: int) -> _Run:
        for span in self._spans:
            run = _Run()
            grid = np.linspace(0, span, self._steps(span) + 1)
            for group in self.structure.groups:
                end = min(span * 1.001, run.end - 1e-9 * span)
                if isinstance(group, Dyad):
                    self._scan(run, way, group, np.append(grid[grid < run.end], end))
                elif isinstance(group, Wheel | Passive):
                    self._carry(run, way, group, np.append(grid[grid < end], end))
                else:
                    self._follow(run, way, group, end)
            if run.stopped_by or self._repeats(run, span):
                break
        return run

    def _steps(self, span: float) -> int:
        """Behind a reduction it is the crank whose turn is divided finely; the driver's must only be countable."""
        turns = span / math.tau / self.pace
        return round(max(_STEPS * turns / reduction(self.mechanism, self.structure), 16 * turns))

    def _scan(self, run: _Run, way: int, dyad: Dyad, grid: Reals) -> None:
        """Adds the next dyad's change points to the run, and cuts the run short where that dyad jams."""
        margin = partial(self._margin, run, way, dyad)
        grid = np.append(-grid[min(1, len(grid) - 1)], grid)  # a step back, to see a dip right beside the sketch
        values = margin(grid)
        values[0] = abs(values[0])
        jams = np.flatnonzero(values < -_TOUCH)
        last = int(jams[0]) if len(jams) else len(grid) - 1
        end = last_positive(margin, grid[last - 1], grid[last]) if len(jams) else math.inf
        before, here, after = values[: last - 1], values[1:last], values[2 : last + 1]
        flips = []
        for index in np.flatnonzero((here <= before) & (here < after) & (here < 4 * (before + after - 2 * here))):
            low = max(grid[index], 0)
            place, least = lowest(margin, low, grid[index + 2])
            if least < -_TOUCH:
                end = last_positive(margin, low, place)
                break
            if least < _TOUCH and place > 0:
                flips.append(place)
        run.flips.append(flips)
        if end < run.end:
            run.end, run.stopped_by = end, dyad

    def _carry(self, run: _Run, way: int, group: Wheel | Passive, grid: Reals) -> None:
        if isinstance(group, Wheel):
            sketched = np.asarray(self._sketched[len(run.flips)])
            run.tracks[len(run.flips)] = wheel_track(self._carriers(run, way, grid), group, sketched, grid)
        run.flips.append([])

    def _follow(self, run: _Run, way: int, group: Group, end: float) -> None:
        index = len(run.flips)
        carriers, state = partial(self._carriers, run, way), np.asarray(self._sketched[index])
        track = follow(carriers, group, state, end, self.pace, self._rough)
        run.tracks[index] = track
        run.flips.append([])
        if track.jammed:
            run.end, run.stopped_by = float(track.distances[-1]), group

    def _carriers(self, run: _Run, way: int, distances: Reals) -> Positions:
        """The groups that the run has so far."""
        chosen = _further(self._sketched[: len(run.flips)], run, distances)
        with np.errstate(all="ignore"):
            return assemble(self.mechanism, self.structure, self.start + way * distances, chosen)

    def _margin(self, run: _Run, way: int, dyad: Dyad, distances: Reals) -> Reals:
        return place_dyad(self._carriers(run, way, distances), dyad, self._sketched[len(run.flips)])

    def _repeats(self, run: _Run, span: float) -> bool:
        if not self._in_step or any(sum(flip < span for flip in flips) % 2 for flips in run.flips):
            return False
        return all(self._returns(run, index, np.array([span])) for index in run.tracks)

    def _returns(self, run: _Run, index: int, span: Reals) -> bool:
        group, track = self.structure.groups[index], run.tracks[index]
        if isinstance(group, Wheel):
            return wheel_repeats(self.mechanism, group, (track.near(span)[0] - track.states[0])[0, 2])
        return same_state(settle(self._carriers(run, 1, span), group, track.near(span))[0][0], track.states[0])

    def _refuse_dead_ends(self, coordinates: Reals, from_file: bool) -> None:
        for way, run in self._runs:
            at_end = abs(way * (coordinates - self.start) - run.end) < 100 * DEAD * self.pace
            if run.stopped_by and at_end.any():
                where = coordinate_words(self.mechanism, self._told(coordinates[at_end][0], from_file))
                raise self.mechanism.source.error(("driver",), "mechanics.dead", group=run.stopped_by.name, where=where)


def _further(chosen: list[Assembly], run: _Run, distances: Reals) -> list[Assembly]:
    """The assemblies at these distances along a run. A negative distance is not on it, and keeps the one chosen."""
    found = [
        each * (-1.0) ** np.searchsorted(flips, distances) if flips else each
        for each, flips in zip(chosen, run.flips, strict=True)
    ]
    for index, track in run.tracks.items():
        found[index] = np.where((distances > 0)[:, None, None], track.near(distances), found[index])
    return found
