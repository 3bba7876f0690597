"""Finds a mechanism's pairs, its mobility, and the Assur groups in the order in which they attach."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from .._geometry.vectors import cross
from .._words.problems import TaskError
from .assembly import slide_line
from .mirror import as_written
from .mobility import count_of, mobility_error
from .model import FRAME, Contact, Mechanism, Mesh
from .structure import (
    Contour,
    Cylinder,
    Dyad,
    Group,
    Hinge,
    Lead,
    Pair,
    Passive,
    Slide,
    Structure,
    Triad,
    Wheel,
    block_of,
    by_number,
    real_pairs,
    slide,
)


def find_structure(mechanism: Mechanism) -> Structure:
    _check_mobility(mechanism)
    driver, second = mechanism.driver.link, mechanism.second
    groups: list[Group] = [cylinder] if (cylinder := _cylinder(mechanism)) else []
    driver_pair = cylinder.driver_pair if cylinder else _with_frame(mechanism, driver)
    second_pair = _with_frame(mechanism, second.link) if second else None
    assert not isinstance(second_pair, Slide)
    placed = [FRAME, *(cylinder.links if cylinder else [driver]), *([second.link] if second else [])]
    try:
        while len(placed) < len(mechanism.links):
            groups.append(_next_group(mechanism, placed))
            placed += _placing_order(groups[-1])
    except TaskError:
        if _too_stiff(mechanism):
            raise mobility_error(mechanism) from None
        raise
    _check_groups(mechanism, groups)
    holder = {point: link for link in reversed(placed) for point in mechanism.links[link].points}
    holder |= {contact.point: min(contact.links, key=placed.index) for contact in mechanism.contacts}
    return Structure(driver, driver_pair, tuple(groups), holder, second_pair)


def _with_frame(mechanism: Mechanism, driver: str) -> Pair:
    pairs = _pairs_with(mechanism, driver, [FRAME])
    if len(pairs) != 1:
        key = "mechanics.driver_fixed" if pairs else "mechanics.driver_loose"
        raise mechanism.source.error(("driver", "link"), key, link=driver)
    return pairs[0]


def _cylinder(mechanism: Mechanism) -> Cylinder | None:
    """If the driver slides in a moving link."""
    piston = mechanism.links[mechanism.driver.link]
    if not mechanism.slides_in or not piston.slides or (barrel := piston.slides.on) == FRAME:
        return None
    pair, path = Slide(piston.name, barrel), ("driver", "link")
    for link in (link for link in mechanism.links if link not in (FRAME, barrel, piston.name)):
        joints = [_pairs_with(mechanism, *each) for each in ((barrel, [FRAME]), (link, [piston.name]), (link, [FRAME]))]
        if all(len(pairs) == 1 for pairs in joints):
            (pivot,), (inner,), (outer,) = joints
            if isinstance(pivot, Hinge) and isinstance(inner, Hinge):
                through, along = slide_line(mechanism, barrel, pair)
                off = (
                    cross(along, mechanism.links[barrel].points[pivot.point] - through),
                    piston.points[inner.point].imag,
                )
                if max(map(abs, off)) > 1e-9 * mechanism.size:
                    raise mechanism.source.error(path, "drivers.off_axis", one=pivot.point, other=inner.point)
                return Cylinder((barrel, piston.name, link), (pivot, outer), inner, pair)
    raise mechanism.source.error(path, "drivers.cylinder", piston=piston.name, barrel=barrel)


def _check_mobility(mechanism: Mechanism) -> None:
    """Too few freedoms may yet be redundant constraints, which shows only when the links are put together."""
    count = count_of(mechanism)
    if count.chebyshev - len(count.rollers) == 1 < count.drivers:
        raise mechanism.source.error(("driver", 1), "drivers.one_enough")
    if count.redundant < 0:
        raise mobility_error(mechanism)


def _check_groups(mechanism: Mechanism, groups: Sequence[Group]) -> None:
    """Every higher pair must have found its group, and every constraint too many its redundant link."""
    used = [pair for group in groups for pair in real_pairs(group)]
    for contact in (contact for contact in mechanism.contacts if contact not in used):
        raise _unsolved(mechanism, contact)
    guides = sum(len(link.more_guides) for link in mechanism.links.values())
    if count_of(mechanism).redundant != 2 * guides + sum(isinstance(group, Passive) for group in groups):
        raise mobility_error(mechanism)


def _unsolved(mechanism: Mechanism, contact: Contact) -> TaskError:
    path = ("links", contact.links[1], "wheels" if isinstance(contact, Mesh) else "profiles")
    return mechanism.source.error(path, "pairs.no_group", point=contact.point, links=contact.links)


def _single(mechanism: Mechanism, placed: Sequence[str], name: str, outer: Sequence[Pair]) -> Wheel | Passive | None:
    """A link that those placed before it are enough to place."""
    hinges = [pair for pair in outer if isinstance(pair, Hinge)]
    if len(outer) == 2 and hinges and _too_stiff(mechanism) and not mechanism.links[name].replaces:
        first, second = sorted(outer, key=lambda pair: (pair not in hinges, pair.other(name) != FRAME))
        assert isinstance(first, Hinge)
        return Passive((name,), (first, second))
    if len(outer) > 1:
        held_by = by_number({pair.other(name) for pair in outer})
        raise mechanism.source.error(("links", name), "mechanics.held_fast", link=name, links=held_by)
    for mesh in (each for each in mechanism.contacts if isinstance(each, Mesh) and name in each.links):
        if hinges and mesh.other(name) in placed and mesh.profile(name).centre == hinges[0].point:
            written = as_written(mechanism).contacts[mechanism.contacts.index(mesh)]
            if written.profile(mesh.other(name)).angle:
                path = ("links", mesh.other(name), "wheels")
                raise mechanism.source.error(path, "pairs.phase", link=mesh.other(name), driven=name)
            return Wheel((name,), hinges[0], mesh)
    return None


def _too_stiff(mechanism: Mechanism) -> bool:
    return count_of(mechanism).redundant > 2 * sum(len(link.more_guides) for link in mechanism.links.values())


def _with_contact(mechanism: Mechanism, dyad: Dyad, placed: Sequence[str]) -> Dyad | None:
    """None if it has a replacing link, but not the follower of that link's pair."""
    for name, other in (dyad.links, dyad.links[::-1]):
        if contact := mechanism.links[name].replaces:
            fits = other in contact.links and contact.other(other) in placed
            return replace(dyad, replacing=name, contact=contact) if fits else None
    return dyad


def _pairs_with(mechanism: Mechanism, name: str, placed: Sequence[str]) -> list[Pair]:
    links, pairs = mechanism.links, list[Pair]()
    for point in links[name].points:
        if holders := [other for other in placed if point in links[other].points]:
            pairs.append(Hinge(point, name, holders[0]))
    for other in placed:
        for slider, guide in ((name, other), (other, name)):
            if (slides := links[slider].slides) and slides.on == guide:
                pairs.append(Slide(slider, guide))
    return pairs


def _next_group(mechanism: Mechanism, placed: Sequence[str]) -> Group:
    rest = by_number(name for name in mechanism.links if name not in placed)
    outer = {name: _pairs_with(mechanism, name, placed) for name in rest}
    for name in rest:
        if single := _single(mechanism, placed, name, outer[name]):
            return single
    for low, high in combinations([name for name in rest if outer[name]], 2):
        inner = [pair for pair in _pairs_with(mechanism, high, [*placed, low]) if pair.other(high) == low]
        if len(inner) == 1:
            dyad = _ordered(mechanism, Dyad((low, high), (outer[low][0], outer[high][0]), inner[0]), placed)
            if dyad.kind == "PPP":
                raise mechanism.source.error(("links", low), "mechanics.three_slides", group=dyad.name)
            if found := _with_contact(mechanism, dyad, placed):
                return found
    larger: list[Group] = [*_triads(mechanism, placed, outer), *_contours(mechanism, placed, outer)]
    for group in larger[:1]:
        if "PP" in group.kind or (group.rank == 4 and "P" in group.kind):
            raise mechanism.source.error(
                ("links", group.numbers[0]), f"mechanics.slides_in_{group.rank}", group=group.name
            )
        return group
    for contact in (contact for contact in mechanism.contacts if not set(contact.links) <= set(placed)):
        raise _unsolved(mechanism, contact)
    raise mechanism.source.error(("links", rest[0]), "mechanics.no_groups", links=rest)


def _placing_order(group: Group) -> tuple[str, ...]:
    """The attached links come first, and so hold the pins of the inner hinges."""
    if isinstance(group, Dyad):
        return group.numbers
    attached = by_number(link for link, _ in group.attachments)
    return (*attached, *(link for link in group.numbers if link not in attached))


def _joints(mechanism: Mechanism, link: str, placed: Sequence[str], others: Sequence[str]) -> dict[str, Pair]:
    """A free link's pair with each of the others, if it has just one, and that is not at a point already placed."""
    found = {
        other: [pair for pair in _pairs_with(mechanism, link, [*placed, other]) if pair.other(link) == other]
        for other in others
    }
    return {other: pairs[0] for other, pairs in found.items() if len(pairs) == 1}


def _triads(mechanism: Mechanism, placed: Sequence[str], outer: Mapping[str, Sequence[Pair]]) -> Iterator[Triad]:
    attached = [link for link in outer if outer[link]]
    for base in (link for link in outer if not outer[link]):
        leads = [Lead(link, outer[link][0], pair) for link, pair in _joints(mechanism, base, placed, attached).items()]
        if len(leads) >= 3:
            yield Triad((*(lead.link for lead in leads[:3]), base), tuple(leads[:3]))


def _contours(mechanism: Mechanism, placed: Sequence[str], outer: Mapping[str, Sequence[Pair]]) -> Iterator[Contour]:
    attached = sorted((link for link in outer if outer[link]), key=lambda k: -placed.index(outer[k][0].other(k)))
    joints = {link: _joints(mechanism, link, placed, attached) for link in outer if not outer[link]}
    for first, last in combinations(attached, 2):
        ties = [Lead(link, own[first], own[last]) for link, own in joints.items() if first in own and last in own]
        if len(ties) >= 2:
            links = (first, ties[0].link, ties[1].link, last)
            yield Contour(links, (outer[first][0], outer[last][0]), (ties[0], ties[1]))


def _ordered(mechanism: Mechanism, dyad: Dyad, placed: Sequence[str]) -> Dyad:
    if dyad.kind == "RPR":
        keep = block_of(mechanism, slide(dyad.inner)) == dyad.links[0]
    elif dyad.kind in ("RRR", "PRP"):
        # Textbooks begin with the link that receives the motion.
        first, second = (placed.index(pair.other(link)) for link, pair in zip(dyad.links, dyad.outer, strict=True))
        keep = first >= second
    else:
        keep = isinstance(dyad.outer[0], Hinge)
    return dyad if keep else Dyad(dyad.links[::-1], dyad.outer[::-1], dyad.inner)
