"""Warns of values that are legal but surely not meant, such as a crank 80 m long or a bore of a tenth of a millimetre.

A value is judged against the size of the machine. One whose unit the user has written is never doubted for its size.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import combinations, permutations
from typing import NamedTuple

from .._mechanism.model import FRAME, Link, Mechanism
from .._words.catalogue import Phrase
from .._words.problems import Problem, TaskError
from .entries import TaskEntry
from .given import Given
from .keys import Tables, TableSpec
from .syntax import KeyPath
from .units import LENGTH, Unit

_LONGEST = 20.0  # m: more than the beam of an oil pump
_SHORTEST = 0.0009  # m: no drawing of a machine shows a link under a millimetre
_LONGEST_PART = 2.0  # m: of a cam, a pair of gears or a rotor
_GYRATION = 30.0  # radius of gyration, in sizes of the whole mechanism; mm² typed for m² makes it hundreds
_DENSITY = 50_000.0  # kg/m³, of a cube as wide as the longest link: six times that of steel
_HEAVY = 2000.0  # kg: a short crank may well drive a long, heavy table, so no lighter link is doubted
_PRESSURES = (500.0, 1e9)  # Pa
_GRAVITY = 100.0  # m/s²
_OVERHANG = 1.5  # of a link's own length: how far its centre of mass may lie from its nearest other point
_NOTHING = 1e-9  # m


class _Proportion(NamedTuple):
    """A length is doubted if it is beyond both limits on one side: a share of the longest link, and a size in m."""

    least_share: float
    least: float
    most_share: float
    most: float


_OF_A_PLACE = _Proportion(1 / 500, 0.001, 10, 1.0)
_OF_A_LINK = _Proportion(1 / 500, 0.001, 50, 2.0)  # an eccentric of 10 mm may drive a rod of a metre
_OF_A_PART = _Proportion(1 / 100, 0.003, 3, 0.3)
_OF_A_JOURNAL = _OF_A_PART._replace(most_share=1, most=0.1)
_PROPORTIONS = {"bore": _OF_A_PART, "radius": _OF_A_PART, "length": _OF_A_PART, "diameter": _OF_A_JOURNAL}


class _Length(NamedTuple):
    entry: TaskEntry
    metres: float  # without its sign


def doubts(
    document: TaskEntry, given: Mapping[str, Given], mechanism: Mechanism | None, tables: Tables
) -> list[Problem]:
    return list(_Doubts(document, given, mechanism, tables).all())


class _Doubts:
    def __init__(
        self, document: TaskEntry, given: Mapping[str, Given], mechanism: Mechanism | None, tables: Tables
    ) -> None:
        self.reading, self.given, self.mechanism = document.reading, given, mechanism
        self.tables = tables
        self.links = mechanism.links if mechanism else {}
        self.sizes = {name: _span(self.outline(link)) for name, link in self.links.items()}
        self.longest = max(self.sizes.values(), default=0.0)
        self.lengths: list[_Length] = []  # those without a unit
        self.places: list[TaskEntry] = []  # of points, with a unit or without
        self.vouched: set[KeyPath] = set()
        self.unvouched: set[KeyPath] = set()
        for path, node, kind in tables.numeric_values(document.node):
            entry = document.reading.entry(path, node)
            with suppress(TaskError):  # a fault in another sheet's table is told when that sheet is wanted
                (self.vouched if entry.is_vouched else self.unvouched).add(path)
                if kind is LENGTH and path[0] != "sketch" and (metres := abs(entry.length())) > _NOTHING:
                    self.lengths += [] if path in self.vouched else [_Length(entry, metres)]
                    self.places += [entry] if _is_point(path) else []

    def all(self) -> Iterator[Problem]:
        # One wrong unit spoils every length, so one warning says it.
        if wrong_unit := next(self.wrong_unit(), None):
            yield wrong_unit
        else:
            yield from self.centres()
            yield from self.disproportions()
            yield from self.masses()
        yield from self.negatives()
        yield from self.comments()
        yield from self.pressures()
        if self.mechanism and self.mechanism.gravity > _GRAVITY and ("gravity",) not in self.vouched:
            yield self.problem(("gravity",), "gravity", value=self.mechanism.gravity)

    def problem(self, path: KeyPath, warning: str, **values: object) -> Problem:
        return self.reading.source.problem(path, f"task.warning.{warning}", **values)

    def lengths_under(self, *path: str) -> list[_Length]:
        return [length for length in self.lengths if length.entry.path[: len(path)] == path]

    def is_hinge(self, point: str) -> bool:
        return sum(point in link.points for link in self.links.values()) > 1

    def centre_of(self, link: Link) -> str | None:
        """The point that is only a centre of mass, and so does not show the link's size."""
        centre = (link.bare or link).centre or f"S{link.name}"
        return centre if centre in link.points and link.name != FRAME and not self.is_hinge(centre) else None

    def outline(self, link: Link) -> list[complex]:
        return [place for point, place in (link.bare or link).points.items() if point != self.centre_of(link)]

    def wrong_unit(self) -> Iterator[Problem]:
        for name, size in self.sizes.items():
            lengths = [length.metres for length in self.lengths_under("links", name, "points")]
            if size > _LONGEST and self.reading.metres == 1 and max(lengths, default=0) > size / 4:
                yield self.problem(("links", name, "points"), "long", link=name, m=size)
            elif _NOTHING < size < _SHORTEST and lengths:
                yield self.problem(("links", name, "points"), "short", link=name, mm=size * 1000)

    def centres(self) -> Iterator[Problem]:
        for name, link in self.links.items():
            centre, outline = self.centre_of(link), self.outline(link)
            if not centre or not outline or not (lengths := self.lengths_under("links", name, "points", centre)):
                continue
            away = min(abs(link.points[centre] - place) for place in outline)
            reach = max(_OVERHANG * self.sizes[name], self.longest) if self.sizes[name] else 5 * self.longest
            if away > (reach or _LONGEST):
                entry = lengths[0].entry
                sizes = {"away": self.in_file_unit(entry, away), "size": self.in_file_unit(entry, self.longest)}
                yield entry.problem("warning.centre", link=name, point=centre, **sizes)

    def disproportions(self) -> Iterator[Problem]:
        """Each bare length of the file, then each given one that is lost in a sum. A name is blamed once."""
        centres = {("links", name, "points", self.centre_of(link)) for name, link in self.links.items()}
        blamed = {warning.path[1] for warning in self.reading.warnings if warning.key == "task.warning.readings"}
        for entry, metres in self.lengths:
            names = set(self.reading.names_in(formula)) if (formula := entry.formula()) else set()
            if entry.path[:4] in centres or names & blamed or not (fault := self.disproportion(entry.path, metres)):
                continue
            blamed.update(names)
            suspects = [self.given[name].entry for name in names & self.given.keys() - self.reading.vouched]
            alone = len(suspects) == 1 and formula and len(formula.tokens) == 1
            yield self.out_of_proportion(suspects[0] if alone else entry, metres, fault)
        for name, (entry, metres) in self.given_lengths():
            is_datum = not (formula := entry.formula()) or not formula.names
            small = self.longest and self.disproportion(entry.path, abs(metres)) == "small"
            if small and is_datum and name not in blamed | self.reading.vouched and _is_only_added(self.given[name]):
                yield self.out_of_proportion(entry, abs(metres), "small")

    def disproportion(self, path: KeyPath, metres: float) -> str | None:
        """The word "small" or "large", if the length is out of proportion to its machine."""
        keys = [key for key in path if isinstance(key, str)]
        spec = self.tables.specs.get(keys[0], TableSpec())
        is_part = not spec.parts.isdisjoint(keys)
        if spec.own_machine and not is_part:
            least, most = _SHORTEST, _LONGEST_PART
        else:
            proportion, size = _OF_A_PART if is_part else _PROPORTIONS.get(keys[-1], _OF_A_PLACE), self.longest
            most_of = size
            if _is_point(path):
                proportion = _OF_A_LINK
                most_of = max((other for link, other in self.sizes.items() if link != keys[1]), default=0.0)
            least = min(proportion.least_share * size, proportion.least) if size else _SHORTEST
            most = min(max(proportion.most_share * most_of, proportion.most), _LONGEST) if most_of else _LONGEST
        if metres < least:
            return "small"
        return "large" if metres > most else None

    def out_of_proportion(self, entry: TaskEntry, metres: float, fault: str) -> Problem:
        """It names the unit in which the same number would be in proportion."""
        unit = LENGTH.unit(self.reading.metres)
        other = Unit(LENGTH.dimension, 1.0 if fault == "small" else 0.001)
        number = metres / unit.size
        name = entry.path[-1] if entry.path[0] == "given" else entry.name
        values = {"name": name, "taken": entry.amount(number, unit)}
        if other.equals(unit):
            return entry.problem(f"warning.{fault}", **values)
        return entry.problem(f"warning.{fault}_or_other_unit", other=entry.amount(number, other), **values)

    def in_file_unit(self, entry: TaskEntry, metres: float) -> Phrase:
        return entry.amount(metres / self.reading.metres, LENGTH.unit(self.reading.metres))

    def given_lengths(self) -> Iterator[tuple[str, _Length]]:
        """These keep their signs."""
        for name, given in self.given.items():
            if given.unit and given.unit.dimension == LENGTH.dimension and abs(given.number) > _NOTHING:
                yield name, _Length(given.entry, given.number * given.unit.size)

    def negatives(self) -> Iterator[Problem]:
        """An offset or a coordinate has a sign. A link's length, or a name such as AB or l_AB, has none."""
        for name, (entry, metres) in self.given_lengths():
            if metres < 0 and (self.places_a_hinge(name) or _spells_a_segment(name, self.links.values())):
                yield entry.problem("warning.negative", name=name, taken=self.in_file_unit(entry, metres))

    def places_a_hinge(self, name: str) -> bool:
        for entry in self.places:
            _, link, _, point, *rest = entry.path
            formula = entry.formula()
            is_distance = rest == ["distance"] or (not rest and link != FRAME)
            if is_distance and formula and formula.names == (name,) and self.is_hinge(str(point)):
                return True
        return False

    def comments(self) -> Iterator[Problem]:
        """`F = 12  # kN` is twelve newtons. Lengths are left to their proportions, as `unit` may have been changed."""
        for name, given in self.given.items():
            said, unit = given.meaning.commented, given.meaning.unit
            is_bare = not given.meaning.written and name not in self.reading.vouched
            if is_bare and given.number and said and unit and _is_rival(said, unit):
                taken, other = (given.entry.amount(given.number, each) for each in (unit, said))
                yield given.entry.problem("warning.comment", name=name, taken=taken, other=other)

    def masses(self) -> Iterator[Problem]:
        size = max((_span(link.points.values()) for link in self.links.values()), default=0.0)
        for name, link in self.links.items():
            # The driver may carry a flywheel or a geared motor, which are out of all proportion to it.
            if self.mechanism and name == self.mechanism.driver.link:
                continue
            bare = [path for path in self.unvouched if path[:2] == ("links", name)]
            has_bare_mass = any(path[2] in ("mass", "weight", "masses") for path in bare)
            if has_bare_mass and link.mass > max(_HEAVY, _DENSITY * size**3):
                yield self.problem(("links", name, "mass"), "mass", link=name, value=link.mass)
            if ("links", name, "inertia") in bare and 0 < link.mass * (_GYRATION * size) ** 2 < link.inertia:
                yield self.problem(("links", name, "inertia"), "inertia", link=name, value=link.inertia)

    def pressures(self) -> Iterator[Problem]:
        """An indicator diagram is judged whole, since its intake may well be a few pascals."""
        peaks: dict[KeyPath, float] = {}
        for load in self.mechanism.loads if self.mechanism else ():
            if load.area:
                factor = max((abs(factor) for _, factor in load.diagram), default=1.0)
                peaks[load.path[:-1]] = max(abs(load.size / load.area) * factor, peaks.get(load.path[:-1], 0))
        for table, pressure in peaks.items():
            keys = {path[len(table)] for path in self.vouched if path[: len(table)] == table}
            if pressure and not _PRESSURES[0] <= pressure <= _PRESSURES[1] and not keys - {"bore", "angle", "travel"}:
                yield self.problem((*table, "pressure"), "pressure", value=pressure)


def _span(places: Iterable[complex]) -> float:
    return max((abs(a - b) for a, b in combinations(places, 2)), default=0.0)


def _is_point(path: KeyPath) -> bool:
    return path[0] == "links" and path[2] == "points"


def _is_only_added(given: Given) -> bool:
    return given.meaning.used and not given.meaning.multiplied


def _is_rival(said: Unit, unit: Unit) -> bool:
    return (
        said.is_like(unit) and not said.equals(unit) and said.dimension != LENGTH.dimension and bool(unit.label("en"))
    )


def _spells_a_segment(name: str, links: Iterable[Link]) -> bool:
    letters = name.removeprefix("l").removeprefix("L").removeprefix("_")
    return any(first + second in (name, letters) for link in links for first, second in permutations(link.points, 2))
