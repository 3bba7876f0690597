"""The scheme of a mechanism in one position, with the names of its [given] sizes on dimension lines."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from tmm_plans._drawing.display import NamedPoint, Part, Pen, Span, View, Words, moved, plain, words
from tmm_plans._drawing.draft import Draft, Segment
from tmm_plans._drawing.labels import place_labels
from tmm_plans._drawing.symbols import PIN
from tmm_plans._geometry.vectors import Reals, cross, dot, extent_of, unit
from tmm_plans._mechanism.assembly import Positions
from tmm_plans._mechanism.model import FRAME
from tmm_plans._solution.wording import lettered
from tmm_plans._task.model import TaskFile

from ...analysis.linkage import linkage_of
from ...analysis.study import Study
from ..annotations import letter_points, number_links
from ..context import Context
from ..posed import Posed
from ..profiles import profile_bounds
from ..skeleton import Skeleton
from ..supports import draw_guides, draw_pivots
from .found import Angle, Dimension, Length
from .lines import Dimensioner

_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "theta": "θ", "phi": "φ", "psi": "ψ"}
_EDGE = 1.5  # mm


def clearest_position(task: TaskFile, sketched: bool = False) -> Study:
    """The task in the position where its links lie least on each other, or else in that of its sketch."""
    linkage = linkage_of(task)
    mechanism, coordinate = linkage.mechanism, linkage.mechanism.driver.coordinate
    if not sketched and linkage.branch.period:
        steps = np.arange(-12, 12)
        coordinates = coordinate + steps * math.tau / len(steps)
        coordinate = coordinates[(_overlap(linkage.branch.positions(coordinates)) + 0.01 * abs(steps)).argmin()]
    return Study(task, [coordinate / mechanism.unit if mechanism.slides_in else math.degrees(coordinate)], linkage)


def scheme_view(
    context: Context, dimensions: Sequence[Dimension], box: complex, room: float = 0.0, full: bool = False
) -> tuple[View, complex]:
    """The view with its size, which is `box` or a little more; its bottom left corner is the origin.

    Only a `full` scheme numbers the links and letters the centres of mass.
    """
    draft, mu = _fitted(context, dimensions, box, full)
    labels, _ = place_labels(draft, {}, context.heights.name, room)
    draft.shows |= {len(draft.items) + index: parts for index, parts in labels.shows.items()}
    draft.add(*labels.items)
    return _centred(draft, mu, box)


def bare_view(context: Context, box: complex) -> tuple[View, complex]:
    """The same with no lettering, for a thumbnail."""
    return _centred(*_fitted(context, (), box, False), box)


def dimension_part(name: str) -> Part:
    return Part("dimension", name)


def _overlap(positions: Positions) -> Reals:
    """For each position, how much points crowd the bars and guides of links to which they do not belong."""
    links, places = positions.mechanism.links, positions.points
    bars = [(link, places[a], places[b]) for link in links.values() for a, b in combinations(list(link.points)[:6], 2)]
    bars += [
        (link, positions.poses[link.slides.on].place(link.slides.through), positions.poses[link.name].origin)
        for link in links.values()
        if link.slides
    ]
    total, near = np.zeros(len(positions.poses[FRAME].origin)), 0.1 * positions.mechanism.size
    for link, start, end in bars:
        others = np.array([place for name, place in places.items() if name not in link.points]).reshape(-1, len(total))
        share = np.clip(dot(others - start, end - start) / (abs(end - start) ** 2 + 1e-30), 0, 1)
        total += np.exp(-abs(others - start - share * (end - start)) / near).sum(axis=0)
    return total


def _fitted(context: Context, dimensions: Sequence[Dimension], box: complex, full: bool) -> tuple[Draft, float]:
    """Symbols and dimensions keep their size on paper, so a first drawing shows how much of the box they take."""
    positions = context.study.positions
    places = [pose.origin for link, pose in positions.poses.items() if link != FRAME] + list(positions.points.values())
    bounds = profile_bounds(positions, list(positions.poses), 0)
    extent = extent_of([*(complex(place[0]) for place in places), *bounds])
    taken = (28 + 28j) if dimensions else (16 + 16j)
    for _ in range(2):
        free = box - taken
        mu = max(extent.real / max(free.real, box.real / 2), extent.imag / max(free.imag, box.imag / 2))
        mu = mu or positions.mechanism.size / box.imag
        draft = _draw(context, dimensions, mu, full)
        edges = 2 * _EDGE + 4 if dimensions else 2 * _EDGE
        taken = extent_of(draft.corners()) - extent / mu + edges * (1 + 1j)
    return draft, mu


def _draw(context: Context, dimensions: Sequence[Dimension], mu: float, full: bool) -> Draft:
    study, draft = context.study, Draft()
    posed = Posed(Skeleton(study.linkage.structure, study.positions, mu), study.positions, 0)
    moving = [link for link in study.mechanism.links if link != FRAME]
    posed.draw(draft, moving)
    guides = draw_guides(draft, context, posed)
    draw_pivots(draft, context, posed)
    for guide in guides:
        _axis(draft, posed, guide.rail)
    draft.labels.clear()  # the letters of guides serve the plans, and would be taken for dimensions here
    letter_points(draft, context, posed, [FRAME, *moving])
    if full:
        number_links(draft, context, posed, moving)
    else:
        needed = posed.skeleton.hinges.union(*(one.measure.points for one in dimensions))
        spare = {link.centre for link in study.mechanism.links.values()} - needed
        draft.labels[:] = [label for label in draft.labels if plain(label.words) not in spare]
    points = tuple(label.at for label in draft.labels if label.to is None)
    dimensioner = Dimensioner(draft, posed, context.heights.name, points)
    # The short ones first, so that they stand nearest.
    for one in sorted(dimensions, key=lambda one: one.measure.size if isinstance(one.measure, Length) else 0):
        with draft.showing(dimension_part(one.name)):
            if isinstance(one.measure, Angle):
                dimensioner.angle(one.measure, _name(one.text))
            else:
                dimensioner.length(one.measure, _name(one.text))
    draft.add(*(NamedPoint(name, posed.point(name)) for name in study.positions.points))
    return draft


def _axis(draft: Draft, posed: Posed, rail: Segment) -> None:
    """Carries a guide's axis on to the pivot that lies on it, to show that there is no offset."""
    along = unit(rail[1] - rail[0])
    for pivot in posed.skeleton.local(FRAME).values():
        end = min(rail, key=lambda end: abs(end - pivot))
        outside = dot(pivot - rail[0], pivot - rail[1]) > 0 and abs(end - pivot) > 8
        if outside and abs(cross(along, pivot - end)) < 0.01 and draft.clutter([[end, pivot]], 0.3)[0] < 0.5:
            draft.line(end + 5 * unit(pivot - end), pivot + PIN * unit(end - pivot), Pen.AXIS)


def _name(text: str) -> Words:
    name = lettered(text)
    return words(Span(_GREEK.get(name.base, name.base), name.sub))


def _centred(draft: Draft, mu: float, box: complex) -> tuple[View, complex]:
    corners = draft.corners()
    ink = extent_of(corners)
    size = complex(max(box.real, ink.real + 2 * _EDGE), max(box.imag, ink.imag + 2 * _EDGE))
    by = (size - ink) / 2 - complex(corners.real.min(), corners.imag.min())
    return View("scheme", tuple(moved(item, by) for item in draft.items), scale=mu, shows=draft.all_shows()), size
