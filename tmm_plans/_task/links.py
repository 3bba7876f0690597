"""The [links] tables: points in their four forms, guides and masses."""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from .._mechanism.model import FRAME, Guide, Link
from .._words.problems import Faults, TaskError
from . import limits
from .entries import TaskEntry, TaskTable
from .masses import with_masses
from .spelling import excerpt, latin, plain
from .units import FORCE, INERTIA, MASS, STANDARD_GRAVITY

_POINT_NAME = re.compile(r"[^\W\d_]\w*'*")
_MOVING_KEYS = ("slides", "mass", "weight", "inertia", "centre", "masses")


def read_links(entry: TaskEntry, faults: Faults) -> dict[str, Link]:
    """A link that cannot be read is left without points, and whatever names it meets its fault again."""
    entries, faulty = link_entries(entry), entry.reading.faulty
    links = {FRAME: Link(FRAME, {})} | {name: Link(name, {}) for name in entries}

    @contextmanager
    def apart(name: str) -> Iterator[None]:
        try:
            yield
        except TaskError as error:
            faults.add(error)
            faulty.setdefault(("links", name), error)

    tables: dict[str, TaskTable] = {}
    stated: dict[str, dict[str, TaskEntry]] = {}
    for name, each in entries.items():
        with apart(name):
            tables[name] = _link_table(name, each)
            stated[name] = named_points(tables[name].get("points"))
    _refuse_near_namesakes(stated)
    taken = {point for points in stated.values() for point in points}
    for name in stated:
        with apart(name):
            links[name] = _link(name, tables[name], stated[name], taken)
    for name, table in tables.items():
        if slides := table.get("slides"):
            with apart(name):
                first, *more = _guides(slides, name, links)
                links[name] = replace(links[name], slides=first, more_guides=tuple(more))
    on_frame = any(link.slides and link.slides.on == FRAME for link in links.values())
    if FRAME not in entries and not on_frame and not faults:
        raise entry.error("link.no_frame")
    return links


def link_name(entry: TaskEntry, links: Collection[str]) -> str:
    """The link that a key such as `on` or `output` names."""
    name = str(entry.whole(0, limits.LINK_NUMBER))
    if name not in links and ("links", name, "profiles") in entry.reading.lines:
        raise entry.reading.source.error(entry.path, "pairs.roller_named", link=name)
    if name not in links:
        raise entry.error("link.unknown", link=name, known=list(links))
    return name


def moving_link_name(entry: TaskEntry, links: Collection[str]) -> str:
    if (name := link_name(entry, links)) == FRAME:
        raise entry.error("link.frame", known=[link for link in links if link != FRAME])
    return name


def whole_link(entry: TaskEntry, links: Mapping[str, Link]) -> Link:
    """The moving link that a key names, for a table that depends on its points or its guide."""
    name = moving_link_name(entry, links)
    entry.reading.need("links", name)
    return links[name]


def point_name(entry: TaskEntry, link: str, points: Collection[str]) -> str:
    """The point of `link` that a key such as `at` names."""
    entry.reading.need("links", link)
    if not entry.is_text:
        raise entry.wrong_form("point_name")
    name = same_point(entry.text(), points)
    if name is None:
        raise entry.error("point.unknown", point=excerpt(entry.text()), link=link, known=list(points) or "—")
    return name


def same_point(typed: str, points: Collection[str]) -> str | None:
    return next((point for point in points if point.lower() == latin(typed).lower()), None)


def link_entries(entry: TaskEntry) -> dict[str, TaskEntry]:
    """By the links' numbers, in order."""
    entries = entry.named(lambda key: plain(key).lstrip("0") or key[:1], limits.LINKS)
    for name, link in entries.items():
        if not re.fullmatch("[0-9]{1,3}", name):
            raise link.error("link.name", link=excerpt(name), most=limits.LINK_NUMBER)
    return {name: entries[name] for name in sorted(entries, key=int)}


def link_tables(entry: TaskEntry) -> dict[str, TaskTable]:
    return {name: _link_table(name, each) for name, each in link_entries(entry).items()}


def _link_table(name: str, entry: TaskEntry) -> TaskTable:
    table = entry.table("points", "profiles", "wheels", *_MOVING_KEYS)
    if name == FRAME:
        table.refuse(_MOVING_KEYS, "link.fixed")
    return table


def named_points(points: TaskEntry | None) -> dict[str, TaskEntry]:
    entries = points.named(latin, limits.POINTS) if points else {}
    for name, entry in entries.items():
        if not _POINT_NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
            raise entry.error("point.name", point=excerpt(name), limit=limits.NAME_LENGTH)
    return entries


def _refuse_near_namesakes(stated: Mapping[str, Mapping[str, TaskEntry]]) -> None:
    """B and b would have one image on a plan, and were surely meant for one hinge."""
    spellings: dict[str, str] = {}
    for entries in stated.values():
        for name, entry in entries.items():
            if (other := spellings.setdefault(name.lower(), name)) != name:
                raise entry.error("point.case", point=name, other=other)


def _points(entries: Mapping[str, TaskEntry], link: str) -> dict[str, complex]:
    bases = {name: _bases(entry, link, entries) for name, entry in entries.items()}
    try:
        order = list(TopologicalSorter(bases).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        raise entries[circle[0]].error("point.circle", circle=" → ".join(circle)) from None
    places: dict[str, complex] = {}
    for name in order:
        places[name] = _place(entries[name], [places[base] for base in bases[name]])
    return {name: places[name] for name in entries}


def _bases(point: TaskEntry, link: str, names: Collection[str]) -> list[str]:
    """The points from which this one is measured."""
    if not point.is_table:
        return []
    start = point.table("from", "distance", "angle", "distances", "side")["from"]
    return [point_name(base, link, names) for base in (start.pair("two_points") if start.is_list else [start])]


def _place(point: TaskEntry, bases: list[complex]) -> complex:
    if not bases:
        return point.coordinates() if point.is_list else complex(point.length())
    if len(bases) == 2:
        return _apex(point.table("from", "distances", "side"), *bases)
    table = point.table("from", "distance", "angle")
    angle = table.get("angle")
    return bases[0] + cmath.rect(table["distance"].length(), angle.angle() if angle else 0.0)


def _apex(table: TaskTable, first: complex, second: complex) -> complex:
    """The third corner of a triangle, to the left or right of the ray from `first` to `second`."""
    a, b = (distance.size() for distance in table["distances"].pair())
    base = abs(second - first)
    slack = 1e-9 * (a + b)
    if base <= slack or not abs(a - b) - slack <= base <= a + b + slack:
        unit = table.whole.reading.metres
        raise table["distances"].error("point.triangle", first=a / unit, second=b / unit, base=base / unit)
    along = (a * a - b * b + base * base) / (2 * base)
    flat = min(a + b - base, base - abs(a - b)) <= slack
    across = 0.0 if flat else math.sqrt(max(0.0, a * a - along * along))
    if (table.get("side") or not flat) and table["side"].word(("left", "right")) == "right":
        across = -across
    return first + complex(along, across) * (second - first) / base


def _link(name: str, table: TaskTable, stated: Mapping[str, TaskEntry], taken: Collection[str]) -> Link:
    faults, stated_centre = Faults(), table.get("centre")
    with faults.apart():
        points = _points(stated, name)
    with faults.apart():
        mass = _mass(table)
    with faults.apart():
        inertia = table["inertia"].not_negative(INERTIA) if table.get("inertia") else 0.0
    faults.report()
    if name == FRAME:
        return Link(name, points)
    centre = same_point(f"S{name}", points) or f"S{name}"
    if not points or (mass and not stated_centre and centre not in points):
        if same_point(centre, taken):
            raise table.whole.error("point.centre_taken", point=centre, link=name)
        points = points | {centre: sum(points.values()) / len(points) if points else 0j}
    if stated_centre:
        centre = point_name(stated_centre, name, points)
    link = Link(name, points, mass=mass, inertia=inertia, centre=centre if mass or stated_centre else None)
    if not (masses := table.get("masses")):
        return link
    if mass and centre not in taken and len(points) > 3:  # the mean of the points would move with the added ones
        raise masses.error("link.own_centre", link=name)
    return with_masses(link, _point_masses(masses, link), taken)


def _point_masses(entry: TaskEntry, link: Link) -> dict[str, TaskEntry]:
    if not entry.is_table:
        raise entry.wrong_form("masses")
    masses = entry.named(lambda key: same_point(key, link.points) or latin(key), limits.POINTS)
    for point, mass in masses.items():
        if point not in link.points:
            raise mass.error("point.unknown", point=excerpt(point), link=link.name, known=list(link.points))
    return masses


def _mass(table: TaskTable) -> float:
    match table.at_most_one("mass", "weight"):
        case "mass":
            return table["mass"].not_negative(MASS)
        case "weight":
            return table["weight"].not_negative(FORCE) / STANDARD_GRAVITY
    return 0.0


def _guides(entry: TaskEntry, name: str, links: Mapping[str, Link]) -> list[Guide]:
    """A second guide leaves the link free to slide only if it repeats the first."""
    entries = entry.one_or_more() or [entry]
    guides = [_guide(each, name, links) for each in entries]
    for each, guide in zip(entries, guides, strict=True):
        if guide.on != guides[0].on or abs(math.sin(guide.angle - guides[0].angle)) > 1e-9:
            raise entry.reading.source.error(each.path, "pairs.crossed_guides", link=name)
    return guides


def _guide(entry: TaskEntry, name: str, links: Mapping[str, Link]) -> Guide:
    if not entry.is_table:
        raise entry.wrong_form("guide")
    table = entry.table("on", "through", "angle")
    on = links[link_name(table["on"], links)]
    if on.name == name:
        raise table["on"].error("link.itself", link=name)
    through, angle = table.get("through"), table.get("angle")
    place = 0j
    if through:
        place = through.coordinates() if through.is_list else on.points[point_name(through, on.name, on.points)]
    return Guide(on.name, place, angle.angle() if angle else 0.0)
