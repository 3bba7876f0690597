"""The `profiles` and `wheels` of links. A name that stands in them on two links is a higher pair between those."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from .._mechanism.model import FRAME, Contact, Link, Mesh, Profile
from .._words.problems import TaskError
from . import limits
from .entries import TaskEntry, TaskTable
from .links import link_tables, named_points, point_name, same_point
from .units import ANGLE

_Sides = list[tuple[Link, TaskEntry]]


def read_contacts(entry: TaskEntry, links: Mapping[str, Link]) -> tuple[dict[str, Link], tuple[Contact, ...]]:
    """The links come back without the rollers, whose circles pass to the links that carry them."""
    tables, contacts = link_tables(entry), list[Contact]()
    taken = [point for link in links.values() for point in link.points]
    for key in ("profiles", "wheels"):
        stated: dict[str, _Sides] = {}
        for link, table in tables.items():
            for name, each in named_points(table.get(key)).items():
                stated.setdefault(same_point(name, stated) or name, []).append((links[link], each))
        for name, sides in stated.items():
            if same_point(name, taken):
                raise _error(sides[0][1], "name_taken", point=name)
            if len(sides) != 2:
                raise _error(sides[-1][1], "not_two", point=name, key=key, links=[link.name for link, _ in sides])
            taken.append(name)
            contacts.append(_contact(name, sides) if key == "profiles" else _mesh(name, sides, links))
    kept = dict(links)
    for name in links:
        if carrier := _carrier(kept, name, contacts):
            if links[name].mass or links[name].inertia:
                raise _error(tables[name].whole, "roller_mass", link=name, carrier=carrier[0], point=carrier[1])
            contacts = [_handed_over(contact, name, carrier[0]) for contact in contacts]
            del kept[name]
    return kept, tuple(contacts)


def _error(entry: TaskEntry, problem: str, /, **values: object) -> TaskError:
    return entry.reading.source.error(entry.path, f"pairs.{problem}", **values)


def _contact(name: str, sides: _Sides) -> Contact:
    one, other = (_profile(*side) for side in sides)
    low, high = sorted(profile.radius if profile.centre else math.inf for profile in (one, other))
    # Side by side the two curvatures must leave a gap: 1/r₁ + 1/r₂ > 0, and not by two knife edges.
    if low == math.inf or high <= 0 <= low or (low < 0 and not 0 <= high < -low * (1 - 1e-9)):
        raise _error(sides[1][1], "misfit", point=name)
    if one.centre == other.centre:
        raise _error(sides[1][1], "one_centre", point=name, centre=one.centre)
    return Contact(name, (one, other))


def _profile(link: Link, entry: TaskEntry) -> Profile:
    if entry.is_text:
        return Profile(link.name, point_name(entry, link.name, link.points))
    if not entry.is_table:
        raise _error(entry, "profile_form")
    kind = entry.table("centre", "radius", "internal", "through", "angle", "side").at_most_one("centre", "through")
    if not kind:
        raise _error(entry, "profile_form")
    if kind == "centre":
        table = entry.table("centre", "radius", "internal")
        radius = table.required("radius", "radius = 40").size() * _sign(table)
        return Profile(link.name, point_name(table["centre"], link.name, link.points), radius)
    table = entry.table("through", "angle", "side")
    through, angle, side = table["through"], table.get("angle"), table.get("side")
    place = through.coordinates() if through.is_list else link.points[point_name(through, link.name, link.points)]
    back = math.pi if side and side.word(("left", "right")) == "right" else 0.0
    return Profile(link.name, None, through=place, angle=(angle.angle() if angle else 0.0) + back)


def _sign(table: TaskTable) -> int:
    internal = table.get("internal")
    return -1 if internal and internal.truth() else 1


def _mesh(name: str, sides: _Sides, links: Mapping[str, Link]) -> Mesh:
    """The pitch circles divide the distance between the centres as the numbers of teeth."""
    wheels, pressures = list[Profile](), list[float]()
    for link, entry in sides:
        table = entry.table("centre", "teeth", "internal", "angle", "pressure_angle")
        centre = point_name(table.required("centre", 'centre = "O"'), link.name, link.points)
        teeth, angle = table.required("teeth", "teeth = 20").whole(1, limits.ITEMS), table.get("angle")
        wheels.append(Profile(link.name, centre, teeth * _sign(table), 0j, angle.angle() if angle else 0, teeth=teeth))
        if pressure := table.get("pressure_angle"):
            if not 0 <= pressure.number(ANGLE) <= 60:
                raise pressure.error("range", value=pressure.number(ANGLE), least=0, most=60)
            pressures.append(pressure.angle())
    (one, other), last = wheels, sides[1][1]
    if len(set(pressures)) > 1:
        raise _error(last, "two_angles", point=name)
    if min(one.radius, other.radius) < 0 <= one.radius + other.radius or max(one.radius, other.radius) < 0:
        raise _error(last, "ring", point=name)
    first, second = str(one.centre), str(other.centre)
    spans = (abs(k.points[first] - k.points[second]) for k in links.values() if {first, second} <= k.points.keys())
    if not (distance := next(spans, 0.0)):
        raise _error(last, "no_carrier", point=name, centres=[first, second])
    one, other = (replace(each, radius=each.radius * distance / abs(one.radius + other.radius)) for each in wheels)
    return Mesh(name, (one, other), pressures[0] if pressures else math.radians(20))


def _carrier(links: Mapping[str, Link], name: str, contacts: list[Contact]) -> tuple[str, str] | None:
    """Of a roller, the link that it spins on and its pin. Its spinning moves nothing, and so is a local freedom."""
    link, own = links[name], [contact for contact in contacts if name in contact.links]
    guides = any(other.slides and name in (other.name, other.slides.on) for other in links.values())
    if name == FRAME or not own or guides or len(set(link.points.values())) > 1:
        return None
    centres = {contact.profile(name).centre for contact in own}
    if len(centres) > 1 or any(
        isinstance(c, Mesh) or not c.profile(name).radius or c.profile(name).roller for c in own
    ):
        return None
    (centre,), others = centres, [other for other in links.values() if other is not link]
    if any(point != centre and point in other.points for point in link.points for other in others):
        return None
    # On a compound hinge it goes to a link that the frame guides, which the cam can then place alone.
    pinned = sorted((other for other in others if centre in other.points), key=lambda other: not _guided(links, other))
    return (pinned[0].name, str(centre)) if pinned else None


def _guided(links: Mapping[str, Link], link: Link) -> bool:
    return bool(link.points.keys() & links[FRAME].points.keys() or (link.slides and link.slides.on == FRAME))


def _handed_over(contact: Contact, roller: str, carrier: str) -> Contact:
    one, other = (replace(p, link=carrier, roller=roller) if p.link == roller else p for p in contact.profiles)
    return replace(contact, profiles=(one, other))
