"""Finds a mechanism's pairs, its mobility, and the Assur groups in the order in which they attach."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from .._geometry.vectors import cross
from .._words.catalogue import Phrase
from .assembly import size_of, slide_line
from .model import FRAME, Mechanism
from .structure import (
    Contour,
    Cylinder,
    Dyad,
    Group,
    Hinge,
    Lead,
    Pair,
    Slide,
    Structure,
    Triad,
    block_of,
    by_number,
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
    while len(placed) < len(mechanism.links):
        groups.append(_next_group(mechanism, placed))
        placed += _placing_order(groups[-1])
    holder = {point: link for link in reversed(placed) for point in mechanism.links[link].points}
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
                if max(map(abs, off)) > 1e-9 * size_of(mechanism):
                    raise mechanism.source.error(path, "drivers.off_axis", one=pivot.point, other=inner.point)
                return Cylinder((barrel, piston.name, link), (pivot, outer), inner, pair)
    raise mechanism.source.error(path, "drivers.cylinder", piston=piston.name, barrel=barrel)


def _check_mobility(mechanism: Mechanism) -> None:
    """Chebyshev's formula, W = 3n − 2p₅. A point on k links is k − 1 hinges."""
    links = mechanism.links.values()
    sharing: dict[str, list[str]] = {}
    for link in links:
        for point in link.points:
            sharing.setdefault(point, []).append(link.name)
    slides = [f"{link.name}–{link.slides.on}" for link in links if link.slides]
    moving, pairs = len(links) - 1, sum(len(names) - 1 for names in sharing.values()) + len(slides)
    mobility, drivers = 3 * moving - 2 * pairs, 2 if mechanism.second else 1
    if mobility == 1 < drivers:
        raise mechanism.source.error(("driver", 1), "drivers.one_enough")
    if mobility != drivers:
        hinges = [f"{point} ({'–'.join(names)})" for point, names in sharing.items() if len(names) > 1]
        raise mechanism.source.error(
            ("links", _suspect(mechanism, sharing, loose=mobility > drivers)),
            "mechanics.too_free" if mobility > drivers else "mechanics.too_stiff",
            n=moving,
            p=pairs,
            w=str(mobility).replace("-", "−"),
            hinges=hinges or Phrase("mechanics.none"),
            slides=slides or Phrase("mechanics.none"),
        )


def _suspect(mechanism: Mechanism, sharing: Mapping[str, Sequence[str]], loose: bool) -> str:
    """The link to point at: the one with the fewest pairs if a pair is missing, else the one with the most."""

    def pairs(name: str) -> int:
        guides = [(link.name, link.slides.on) for link in mechanism.links.values() if link.slides]
        return sum(name in names for names in [*sharing.values(), *guides] if len(names) > 1)

    moving = [name for name in mechanism.links if name != FRAME] or [FRAME]
    return min(moving, key=pairs) if loose else max(moving, key=pairs)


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
        if len(outer[name]) > 1:
            held_by = by_number({pair.other(name) for pair in outer[name]})
            raise mechanism.source.error(("links", name), "mechanics.held_fast", link=name, links=held_by)
    for low, high in combinations([name for name in rest if outer[name]], 2):
        inner = [pair for pair in _pairs_with(mechanism, high, [*placed, low]) if pair.other(high) == low]
        if len(inner) == 1:
            dyad = _ordered(mechanism, Dyad((low, high), (outer[low][0], outer[high][0]), inner[0]), placed)
            if dyad.kind == "PPP":
                raise mechanism.source.error(("links", low), "mechanics.three_slides", group=dyad.name)
            return dyad
    larger: list[Group] = [*_triads(mechanism, placed, outer), *_contours(mechanism, placed, outer)]
    for group in larger[:1]:
        if "PP" in group.kind or (group.rank == 4 and "P" in group.kind):
            raise mechanism.source.error(
                ("links", group.numbers[0]), f"mechanics.slides_in_{group.rank}", group=group.name
            )
        return group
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
