"""The sizes of a mechanism that its user could change: [given] names, and lengths that are typed as plain numbers."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations

from tmm_plans._geometry.vectors import cross
from tmm_plans._mechanism.model import FRAME, Link, Mechanism
from tmm_plans._mechanism.sketch import length_words
from tmm_plans._record import record
from tmm_plans._task.model import TaskFile
from tmm_plans._task.rereading import before_changes, with_value
from tmm_plans._words.catalogue import Phrase

_SMALL = 1e-9  # of the mechanism's size
_NUDGE = 1e-4  # of a value
_Measures = dict[tuple[str, ...], float]


@record
class Size:
    """Its values are in the user's unit."""

    name: str | Phrase
    value: float
    scale: float  # the change of the value that moves something by the mechanism's own size
    signed: bool  # it is a coordinate, which may be zero or negative
    of_driver: bool  # it changes the driver's own length
    mechanism_with: Callable[[float], Mechanism | None]
    words: Callable[[float], Phrase]  # a value with its unit
    earlier: float | None = None  # the file's own value, if the user has replaced it


def sizes_of(task: TaskFile) -> list[Size]:
    mechanism = task.mechanism
    assert mechanism
    before, measures = before_changes(task), _measures(mechanism)
    sizes, named = [], set[tuple[str, ...]]()
    for name, value in task.given.items():
        step = _NUDGE * (abs(value) or 1)
        nudged = with_value(task, name, value + step)
        moves = _moves(mechanism, nudged) if nudged else 0.0
        if not nudged or moves < _SMALL * mechanism.size:
            continue
        after = _measures(nudged)
        changed = [key for key in measures if abs(after.get(key, 0) - measures[key]) > _SMALL * mechanism.size]
        named.update(changed)
        # A length is a value with which some distance between two hinges would shrink to nothing.
        is_length = any(
            key[0] == "hinges" and math.isclose(after[key], measures[key] * (1 + _NUDGE), rel_tol=_NUDGE / 100)
            for key in changed
        )
        earlier = before.given.get(name, value) if before else value
        sizes.append(
            Size(
                name,
                value,
                scale=mechanism.size * step / moves,
                signed=not is_length,
                of_driver=any(key[:2] == ("hinges", mechanism.driver.link) for key in changed),
                mechanism_with=partial(with_value, task, name),
                words=partial(_given_words, task.given_units.get(name, "")),
                earlier=earlier if earlier != value else None,
            )
        )
    return sizes + [_plain_size(mechanism, key, size) for key, size in measures.items() if key not in named and size]


def _given_words(unit: str, value: float) -> Phrase:
    gap = "" if unit in ("", "°") else " "
    return Phrase("mechanics.range.amount", {"value": value, "unit": gap + unit})


def _hinges(mechanism: Mechanism, link: Link) -> dict[str, complex]:
    shared = {point for other in mechanism.links.values() if other.name != link.name for point in other.points}
    return {point: place for point, place in link.points.items() if point in shared}


def _moves(mechanism: Mechanism, other: Mechanism) -> float:
    """How far the hinge or guide that moves most does so, each on its own link. A guide's turning counts too."""
    moves = [0.0]
    for name, link in mechanism.links.items():
        changed = other.links.get(name, link)
        moves += [abs(changed.points.get(point, at) - at) for point, at in _hinges(mechanism, link).items()]
        if link.slides and changed.slides:
            moves.append(abs(changed.slides.through - link.slides.through))
            moves.append(abs(changed.slides.angle - link.slides.angle) * mechanism.size)
    return max(moves)


def _measures(mechanism: Mechanism) -> _Measures:
    """The distances between the hinges of each link, and from each guide to a hinge of the link that carries it."""
    measures: _Measures = {}
    for name, link in mechanism.links.items():
        if link.replaces:
            continue
        hinges = _hinges(mechanism, link)
        for one, other in combinations(list(hinges)[:4], 2):
            measures["hinges", name, one, other] = abs(hinges[other] - hinges[one])
        if link.slides and (bases := _hinges(mechanism, mechanism.links[link.slides.on])):
            driver = mechanism.links[mechanism.driver.link]
            base = min(bases, key=lambda point: point not in driver.points)
            measures["guide", name, base] = abs(_offset(link, bases[base]))
    return {key: size if size > _SMALL * mechanism.size else 0.0 for key, size in measures.items()}


def _offset(slider: Link, base: complex) -> float:
    """How far to the left of a point its guide passes."""
    assert slider.slides
    return float(cross(cmath.rect(1, slider.slides.angle), slider.slides.through - base))


def _plain_size(mechanism: Mechanism, key: tuple[str, ...], length: float) -> Size:
    kind, link, *points = key
    name: str | Phrase = "".join(points)
    change: Callable[..., Mechanism | None] = _with_distance
    if kind == "guide":
        name, change = Phrase("mechanics.range.offset", {"point": points[0], "link": link}), _with_offset
    unit = mechanism.unit
    return Size(
        name,
        length / unit,
        scale=mechanism.size / unit,
        signed=False,
        of_driver=key[:2] == ("hinges", mechanism.driver.link),
        mechanism_with=lambda value: change(mechanism, mechanism.links[link], *points, value * unit),
        words=lambda value: length_words(mechanism, value * unit),
    )


def _with_offset(mechanism: Mechanism, slider: Link, base: str, distance: float) -> Mechanism:
    guide = slider.slides
    assert guide
    offset = _offset(slider, mechanism.links[guide.on].points[base])
    through = guide.through + 1j * cmath.rect(math.copysign(distance, offset) - offset, guide.angle)
    return _with_links(mechanism, {slider.name: replace(slider, slides=replace(guide, through=through))})


def _with_distance(mechanism: Mechanism, link: Link, one: str, other: str, distance: float) -> Mechanism | None:
    """The second hinge moves along the line of the two, and takes with it any guide that passes through it."""
    start, end = link.points[one], link.points[other]
    points = {**link.points, other: start + (end - start) * distance / abs(end - start)}
    if link.name != FRAME:  # a triangle keeps its other two sides
        for corner, place in _corners(mechanism, link, start, end):
            a, b = abs(place - start), abs(place - end)
            if not abs(a - b) < distance < a + b:
                return None
            turn = math.acos((a * a + distance * distance - b * b) / (2 * a * distance))
            side = cross(end - start, place - start)
            points[corner] = start + cmath.rect(a, cmath.phase(end - start) + math.copysign(turn, side))
    links = {link.name: replace(link, points=points)}
    for name, slider in mechanism.links.items():
        if slider.slides and slider.slides.on == link.name and slider.slides.through == end:
            links[name] = replace(slider, slides=replace(slider.slides, through=points[other]))
    return _with_links(mechanism, links)


def _corners(mechanism: Mechanism, link: Link, start: complex, end: complex) -> Iterator[tuple[str, complex]]:
    """The link's hinges that lie off a line."""
    for point, place in _hinges(mechanism, link).items():
        if abs(cross(end - start, place - start)) > _SMALL * mechanism.size**2:
            yield point, place


def _with_links(mechanism: Mechanism, links: Mapping[str, Link]) -> Mechanism:
    return replace(mechanism, links={**mechanism.links, **links})
