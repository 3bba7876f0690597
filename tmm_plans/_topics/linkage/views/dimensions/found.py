"""Finds what each name of [given] measures on the mechanism.

Formulas are not read. The task is read again with the name's value a little changed, and of all the distances and
angles within a link, the dimension is the one that equals the value both times.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations

from tmm_plans._geometry.vectors import cross, dot, meet, unit
from tmm_plans._mechanism.mirror import as_written, mirrored_on_link
from tmm_plans._mechanism.model import FRAME, Mechanism, Mesh
from tmm_plans._mechanism.structure import Slide
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._words.catalogue import number

_MOST_POINTS = 12  # of a link, among which angles are looked for


@record
class Length:
    """From `start` to `end` as measured along `way`, in the coordinates of `link`."""

    link: str
    start: complex
    end: complex
    way: complex
    points: tuple[str, ...] = ()
    guide: Slide | None = None  # the pair on whose line `end` lies

    @property
    def size(self) -> float:
        return float(abs(dot(self.way, self.end - self.start)))


@record
class Angle:
    """At `vertex`, from the direction `start` through `sweep` radians, in the coordinates of `link`."""

    link: str
    vertex: complex
    start: complex
    sweep: float
    points: tuple[str, ...] = ()


Measure = Length | Angle


@record
class Dimension:
    name: str
    text: str  # the name, or the formula in it that the measure equals: "s·BC", "H/2"
    measure: Measure


def dimensions_of(task: TaskFile, nudged: Mapping[str, TaskFile]) -> list[Dimension]:
    """`nudged` has, for each name to look for, the task as it reads with that value a little changed."""
    assert task.mechanism
    # The names measure the mechanism as the file states it: an angle from the x axis is another in the mirror image.
    found, before = [], _measures(as_written(task.mechanism))
    for name, other in nudged.items():
        assert other.mechanism
        old, new, after = task.given[name], other.given[name], _measures(as_written(other.mechanism))
        pairs = [
            (one, after[key])
            for key, one in before.items()
            if key in after and abs(_value(task, one) - _value(task, after[key])) > 1e-4 * abs(new - old)
        ]
        exact = (_as(task, one, old) for one, moved in pairs if _as(task, moved, new))
        if measure := next(filter(None, exact), None):
            found.append(Dimension(name, name, measure))
            continue
        for one, moved in pairs if old else ():
            factor = _value(task, one) / abs(old)
            if factor > 1e-9 and _same(_value(task, moved), factor * abs(new)):
                lengths = {each: task.given[each] for each in nudged if each != name}
                found.append(Dimension(name, _product(name, factor, lengths, task.language), one))
                break
    if task.mechanism.mirrored:
        return [replace(each, measure=_mirrored(each.measure)) for each in found]
    return found


def _mirrored(measure: Measure) -> Measure:
    place = partial(mirrored_on_link, measure.link)
    if isinstance(measure, Length):
        return replace(measure, start=place(measure.start), end=place(measure.end), way=place(measure.way))
    return replace(measure, vertex=place(measure.vertex), start=place(measure.start), sweep=-measure.sweep)


def _value(task: TaskFile, measure: Measure) -> float:
    """In the file's units."""
    assert task.mechanism
    return measure.size / task.mechanism.unit if isinstance(measure, Length) else abs(math.degrees(measure.sweep))


def _as(task: TaskFile, measure: Measure, value: float) -> Measure | None:
    """The measure, if it has this value. An angle may be taken the long way round."""
    if _same(_value(task, measure), abs(value)):
        return measure
    if isinstance(measure, Angle) and _same(360 - _value(task, measure), abs(value)):
        sweep = measure.sweep - math.copysign(math.tau, measure.sweep)
        return Angle(measure.link, measure.vertex, measure.start, sweep, measure.points)
    return None


def _same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-9)


def _product(name: str, factor: float, others: Mapping[str, float], language: str) -> str:
    if other := next((other for other, value in others.items() if _same(abs(value), factor)), None):
        return f"{name}·{other}"
    if _same(1 / factor, round(1 / factor)):
        return f"{name}/{round(1 / factor)}"
    return f"{number(factor, language)}·{name}"


def _measures(mechanism: Mechanism) -> dict[tuple[object, ...], Measure]:
    """Each by a key that holds when sizes change. Those that a draughtsman would rather show come first."""
    kinds = (_distances, _radii, _offsets, _coordinates, _angles, _from_origin, _driver)
    return {
        (kind, link, *key): measure
        for kind in kinds
        for link in mechanism.links
        if not mechanism.links[link].replaces
        for key, measure in kind(mechanism, link)
    }


_Keyed = Iterator[tuple[tuple[object, ...], Measure]]


def _pairs(mechanism: Mechanism, link: str) -> Iterator[tuple[tuple[str, str], complex, complex]]:
    points = mechanism.links[link].points
    return (((a, b), points[a], points[b]) for a, b in combinations(points, 2))


def _lines(mechanism: Mechanism, link: str) -> list[tuple[Slide, complex, complex]]:
    """Those of the link's prismatic pairs, each with a point and its direction."""
    lines = [
        (Slide(other.name, link), other.slides.through, cmath.rect(1, other.slides.angle))
        for other in mechanism.links.values()
        if other.slides and other.slides.on == link
    ]
    own = mechanism.links[link].slides
    return [*lines, (Slide(link, own.on), 0j, 1 + 0j)] if own else lines


def _distances(mechanism: Mechanism, link: str) -> _Keyed:
    for names, start, end in _pairs(mechanism, link):
        yield names, Length(link, start, end, complex(unit(end - start)) or 1, names)


def _radii(mechanism: Mechanism, link: str) -> _Keyed:
    for contact in (each for each in mechanism.contacts if link in each.links and not isinstance(each, Mesh)):
        if (circle := contact.profile(link)).centre and circle.radius:
            centre = mechanism.links[link].points[circle.centre]
            yield (contact.point,), Length(link, centre, centre + abs(circle.radius), 1, (circle.centre,))


def _offsets(mechanism: Mechanism, link: str) -> _Keyed:
    for pair, through, along in _lines(mechanism, link):
        for name, point in mechanism.links[link].points.items():
            yield (pair, name), Length(link, point, through, 1j * along, (name,), pair)


def _coordinates(mechanism: Mechanism, link: str) -> _Keyed:
    for names, start, end in _pairs(mechanism, link):
        for way in (1, 1j):
            yield (*names, way), Length(link, start, end, way, names)


def _from_origin(mechanism: Mechanism, link: str) -> _Keyed:
    """For what is measured from an origin that has no name, or to a guide's nameless point."""
    places: dict[object, complex] = dict(mechanism.links[link].points.items())
    places |= {pair: through for pair, through, _ in _lines(mechanism, link)}
    for key, place in places.items():
        for way in (1, 1j):
            yield (key, way), Length(link, 0j, place, way, (key,) if isinstance(key, str) else ())


def _angles(mechanism: Mechanism, link: str) -> _Keyed:
    lines, points = _lines(mechanism, link), dict(list(mechanism.links[link].points.items())[:_MOST_POINTS])
    for (one, through, along), (other, other_through, other_along) in combinations(lines, 2):
        crossing = abs(cross(along, other_along)) > 1e-9
        vertex = complex(meet(through, along, other_through, other_along)) if crossing else through
        yield (one, other), Angle(link, vertex, along, cmath.phase(other_along / along))
    centre = mechanism.links[link].centre
    for name, vertex in points.items():
        rays: dict[object, complex] = {
            other: complex(unit(points[other] - vertex))
            for other in sorted(points, key=lambda other: other == centre)
            if abs(points[other] - vertex) > 1e-12
        }
        for (first, start), (second, end) in combinations((rays | {0: 1, 90: 1j}).items(), 2):
            yield (name, first, second), Angle(link, vertex, start, cmath.phase(end / start), (name,))
    for pair, through, along in lines:
        for axis in (1, 1j, -1, -1j):
            yield (pair, axis), Angle(link, through, axis, cmath.phase(along / axis))


def _driver(mechanism: Mechanism, link: str) -> _Keyed:
    """The driver's coordinate, which shows only in the position of the sketch."""
    driver, coordinate = mechanism.links[mechanism.driver.link], mechanism.driver.coordinate
    if link != FRAME:
        return
    if driver.slides and mechanism.slides_in:
        through, along = driver.slides.through, cmath.rect(1, driver.slides.angle)
        yield (), Length(FRAME, through, through + along * coordinate, along)
    for name, pivot in mechanism.links[FRAME].points.items():
        if name in driver.points:
            yield (name,), Angle(FRAME, pivot, 1, math.remainder(coordinate, math.tau), (name,))
