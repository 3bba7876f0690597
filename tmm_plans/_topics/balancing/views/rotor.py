"""A rotor from its end and from its side, and the polygons of its unbalances and of their moments."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator
from itertools import accumulate, product

from tmm_plans._drawing.arrows import arc_arrow, dimension
from tmm_plans._drawing.display import Circle, NamedPoint, NamedVector, Pen, Span, View, Words, plain, words
from tmm_plans._drawing.draft import Draft, Label
from tmm_plans._drawing.entries import Entry
from tmm_plans._drawing.panel import Figure, Note, Panel
from tmm_plans._drawing.symbols import cut, ground
from tmm_plans._drawing.vector_plan import Vector, clusters, draw_vectors, joint
from tmm_plans._geometry.vectors import extent_of, middle_of, unit
from tmm_plans._solution.setting import Setting
from tmm_plans._topics.common.turn_graphs import scale_near
from tmm_plans._topics.linkage.views.names import barred

from ..rotor import Rotor
from ..solution import PLANES, bearing
from .symbols import Symbols, draw_weight, part

_MASS, _SHAFT = 2.2, 2.5  # mm: radii
_SMALL = 2.5  # mm: a shorter side is labelled as a point
Side = tuple[str, complex]  # its index, and its vector


def sides_of(rotor: Rotor, moments: bool) -> list[Side]:
    """The last one closes the polygon."""
    known = [(str(number), side) for number, side in enumerate(rotor.moments if moments else rotor.unbalances, 1)]
    if moments:
        return [*known, (PLANES[1], rotor.corrections[1] * rotor.span)]
    return [*known, *list(zip(PLANES, rotor.corrections, strict=False))[::-1]]


def side_name(index: str, moments: bool) -> Span:
    return Span("M" if moments else "D", index)


def rotor_entries(setting: Setting, rotor: Rotor) -> Iterator[Entry]:
    symbols, heights = Symbols(setting.names), setting.heights

    def entry(
        kind: str, factor: Span, quantity: str, draw: Callable[[float], Draft], extent: complex, *notes: Note
    ) -> Entry:
        panel = Panel(
            View(kind, ()),
            setting.heading(f"balancing.heading.{kind}"),
            lambda mu: (setting.names.scale_of(factor, symbols.unit(quantity), mu), heights.caption),
            lambda mu: Figure(draw(mu)),
            extent,
            34 + (34j if extent.imag else 115j),
            notes,
            heights.small,
        )
        wanted = max(extent.real, extent.imag) / (220 * setting.share)
        return Entry(panel, scale_near(wanted), "balancing", panel)

    length, places = setting.names.factor("length"), [0j, *(place for _, place in _masses(rotor) + _weights(rotor))]
    found = (
        Note(
            (
                symbols.equals(Span("m", plane), mass, "mass"),
                *[symbols.equals(Span("α", plane), bearing(side), "degree")] * bool(mass),
            )
        )
        for plane, mass, side in zip(PLANES, rotor.masses, rotor.corrections, strict=False)
    )
    if rotor.dynamic:
        span = complex(max(*rotor.arms, rotor.span) - min(*rotor.arms, 0))
        across = Note((words(symbols.word("not_to_scale")),))
        yield entry("rotor-side", length, "length", lambda mu: _side(setting, rotor, mu), span, across)
    yield entry("rotor", length, "length", lambda mu: _end(setting, rotor, mu), extent_of(places), *found)
    for moments in (True, False) if rotor.dynamic else (False,):
        if sides := [side for side in sides_of(rotor, moments) if side[1]]:
            terms = [barred(side_name(index, moments)) for index, _ in sides]
            quantity = "couple" if moments else "unbalance"
            closing = sides_of(rotor, moments)[-1]
            extent = extent_of(accumulate((side for _, side in sides), initial=0j))
            yield entry(
                "rotor-moments" if moments else "rotor-forces",
                Span("μ", side_name("", moments).base),
                quantity,
                lambda mu, sides=sides, moments=moments: _polygon(sides, moments, heights.name, mu),  # type: ignore[misc]
                extent + 1e-9j * abs(extent),
                Note((*terms[:-1], words(terms[-1], " = 0")), " + "),
                Note((symbols.equals(side_name(closing[0], moments), abs(closing[1]), quantity),)),
            )


def _masses(rotor: Rotor) -> list[Side]:
    return [(str(number), cmath.rect(each.radius, each.angle)) for number, each in enumerate(rotor.given.masses, 1)]


def _weights(rotor: Rotor) -> list[Side]:
    stated = zip(PLANES, rotor.corrections, rotor.given.radii, strict=False)
    return [(plane, unit(side) * radius) for plane, side, radius in stated if side]


def _draw_masses(draft: Draft, spokes: list[tuple[str, complex, complex]], height: float, clear: float) -> None:
    """Each has its index, its foot on the shaft and its place. Those that hide each other share a label."""
    for cluster in clusters([at for _, _, at in spokes], 2 * _MASS):
        for _, start, at in (spokes[index] for index in cluster):
            for piece in cut((start, at), [(start, clear)]):
                draft.line(*piece, Pen.VECTOR)
            draft.add(Circle(at, _MASS, Pen.MAIN, filled=True))
        names: list[Words] = [words(Span("m", spokes[index][0])) for index in cluster]
        draft.labels.append(
            Label(joint(names), height, at, clear=_MASS + 0.4, side=(at - start) * (1 if clear else 1 + 1j))
        )


def _end(setting: Setting, rotor: Rotor, mu: float) -> Draft:
    draft, height = Draft(), setting.heights.name
    places = [(index, place / mu) for index, place in _masses(rotor) + _weights(rotor)]
    reach = 0.3 * max(abs(at) for _, at in places)
    draft.add(Circle(0j, _SHAFT, Pen.MAIN), NamedPoint("O", 0j), *(NamedPoint(f"m{index}", at) for index, at in places))
    for axis in (1, 1j, -1, -1j):
        draft.line(0j, axis * (reach + 22 if axis == 1 else reach), Pen.AXIS)
    _draw_masses(draft, [(index, 0j, place / mu) for index, place in _masses(rotor)], height, _SHAFT)
    for ring, (plane, place) in enumerate(_weights(rotor)):
        with draft.showing(part(f"weight {plane}")):
            draw_weight(draft, Span("m", plane), 0j, place / mu, height, _SHAFT)
            angle, radius = math.radians(bearing(place)), reach * 0.7 + 5 + 11 * ring
            if angle * radius > 5:
                draft.line(place / mu, unit(place) * max(radius + 2, abs(place) / mu))
                draft.add(*arc_arrow(0j, radius, 0, angle, Pen.THIN))
                near, tip = (cmath.rect(radius, angle - min(back / radius, angle)) for back in (14, 6))
                draft.labels.append(Label(words(Span("α", plane)), height, near, tip, side=tip))
    return draft


def _side(setting: Setting, rotor: Rotor, mu: float) -> Draft:
    """True along the shaft. Across it, the projections of the radii are brought to one height."""
    draft, heights, half = Draft(), setting.heights, 7.5 * setting.heights.name
    across = (half - 2 * heights.name) / max(abs(place) for _, place in _masses(rotor) + _weights(rotor))
    xs, planes = [arm / mu for arm in rotor.arms], dict(zip(PLANES, (0, rotor.span / mu), strict=True))
    left, right = min(*xs, 0) - 20, max(*xs, rotor.span / mu) + 20
    draft.line(left + 0j, right + 0j, Pen.MAIN)
    for start, side in product((left + 2, right - 11), (1j, -1j)):  # the bearings
        draft.add(*ground(start + 1.6 * side, start + 9 + 1.6 * side, side))
    spokes = [(name, x + 0j, complex(x, at.imag * across)) for (name, at), x in zip(_masses(rotor), xs, strict=True)]
    _draw_masses(draft, spokes, heights.name, 0)
    for plane, x in planes.items():
        draft.line(complex(x, -half), complex(x, half + 4), Pen.AXIS)
        draft.labels.append(Label(words(plane), heights.name, complex(x, half + 4), side=1j, insists=True))
    for plane, place in _weights(rotor):
        with draft.showing(part(f"weight {plane}")):
            draw_weight(draft, Span("m", plane), planes[plane], planes[plane] + 1j * place.imag * across, heights.name)
    named = [(Span("a", str(number)), x) for number, x in enumerate(xs, 1)] + [(Span("L"), planes[PLANES[1]])]
    rows, level = sorted((each for each in named if abs(each[1]) > 1), key=lambda each: abs(each[1])), -half
    for cluster in clusters([x + 0j for _, x in rows], 0.1):
        x, level = rows[cluster[0]][1], level - 2.2 * heights.name
        draft.line(x + 0j if abs(x - planes[PLANES[1]]) > 0.1 else complex(x, -half), complex(x, level - 2))
        draft.add(*dimension(1j * level, complex(x, level)))
        name = joint([words(rows[index][0]) for index in cluster])
        draft.labels.append(Label(name, heights.name, 1j * level, complex(x, level), side=1j))
    draft.line(-1j * half, 1j * (level - 2))
    return draft


def _polygon(sides: list[Side], moments: bool, height: float, mu: float) -> Draft:
    draft, corners = Draft(), list(accumulate((side / mu for _, side in sides), initial=0j))
    vectors, middle = [], middle_of(corners)
    for (index, _), tail, head in zip(sides, corners, corners[1:], strict=False):
        name, shows = barred(side_name(index, moments)), part(f"side {index}")
        small = abs(head - tail) < _SMALL
        vectors.append(Vector(tail, head, Pen.MAIN if index in PLANES else Pen.VECTOR, () if small else name, (shows,)))
        with draft.showing(shows):
            draft.add(NamedVector(plain(name), tail, head), *[Circle(tail, 0.55, Pen.MAIN, filled=True)] * small)
            draft.labels += [Label(name, height, tail, clear=0.9, side=tail - middle)] * small
    draft.add(Circle(0j, 0.8, Pen.MAIN, filled=True))
    draw_vectors(draft, vectors, height, middle, nested=False)
    return draft
