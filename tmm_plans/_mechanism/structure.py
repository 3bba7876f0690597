"""Finds a mechanism's pairs, its mobility, and the Assur groups in the order in which they attach."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from .._words.catalogue import Phrase
from .model import FRAME, Mechanism


@dataclass(frozen=True)
class Hinge:
    """A revolute pair. The pin belongs to `holder`, the first-placed of the links that meet at the point."""

    point: str
    link: str
    holder: str

    def other(self, link: str) -> str:
        return self.holder if link == self.link else self.link


@dataclass(frozen=True)
class Slide:
    """A prismatic pair."""

    slider: str
    guide: str

    def other(self, link: str) -> str:
        return self.guide if link == self.slider else self.slider


Pair = Hinge | Slide


@dataclass(frozen=True)
class Dyad:
    """Two links, each with an outer pair to a link placed before, and the inner pair between them.

    The links stand in the order of the letters of `kind`. In an RPR dyad the first is the block.
    """

    links: tuple[str, str]
    outer: tuple[Pair, Pair]
    inner: Pair

    @property
    def kind(self) -> str:
        return "".join("R" if isinstance(pair, Hinge) else "P" for pair in (self.outer[0], self.inner, self.outer[1]))

    @property
    def numbers(self) -> tuple[str, ...]:
        return by_number(self.links)

    @property
    def name(self) -> str:
        return "–".join(self.numbers)


@dataclass(frozen=True)
class Structure:
    driver: str
    driver_pair: Pair
    dyads: tuple[Dyad, ...]
    holder: Mapping[str, str]  # of each point, the first-placed link that has it

    @property
    def pairs(self) -> list[Pair]:
        return [self.driver_pair, *(pair for dyad in self.dyads for pair in (dyad.outer[0], dyad.inner, dyad.outer[1]))]


def by_number(links: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(links, key=lambda name: (len(name), name)))


def pin(pair: Pair) -> str:
    """The point of a pair that the kind of its dyad says is a hinge."""
    assert isinstance(pair, Hinge)
    return pair.point


def slide(pair: Pair) -> Slide:
    assert isinstance(pair, Slide)
    return pair


def block_of(mechanism: Mechanism, pair: Slide) -> str:
    """Which link of the pair is the block: the one that slides, unless it is a rod through a block that rocks."""
    slider, guide = mechanism.links[pair.slider], mechanism.links[pair.guide]
    rocks = guide.name not in (FRAME, mechanism.driver.link) and not guide.slides
    return (
        guide.name if rocks and len(set(guide.points.values())) == 1 < len(set(slider.points.values())) else slider.name
    )


def find_structure(mechanism: Mechanism) -> Structure:
    _check_mobility(mechanism)
    driver = mechanism.driver.link
    to_frame = _pairs_with(mechanism, driver, [FRAME])
    if len(to_frame) != 1:
        key = "mechanics.driver_fixed" if to_frame else "mechanics.driver_loose"
        raise mechanism.source.error(("driver", "link"), key, link=driver)
    placed, dyads = [FRAME, driver], []
    while len(placed) < len(mechanism.links):
        dyads.append(_next_dyad(mechanism, placed))
        placed += dyads[-1].numbers
    holder = {point: link for link in reversed(placed) for point in mechanism.links[link].points}
    return Structure(driver, to_frame[0], tuple(dyads), holder)


def _check_mobility(mechanism: Mechanism) -> None:
    """Chebyshev's formula, W = 3n − 2p₅. A point on k links is k − 1 hinges."""
    links = mechanism.links.values()
    sharing: dict[str, list[str]] = {}
    for link in links:
        for point in link.points:
            sharing.setdefault(point, []).append(link.name)
    slides = [f"{link.name}–{link.slides.on}" for link in links if link.slides]
    moving, pairs = len(links) - 1, sum(len(names) - 1 for names in sharing.values()) + len(slides)
    if (mobility := 3 * moving - 2 * pairs) != 1:
        hinges = [f"{point} ({'–'.join(names)})" for point, names in sharing.items() if len(names) > 1]
        raise mechanism.source.error(
            ("links", _suspect(mechanism, sharing, loose=mobility > 1)),
            "mechanics.too_free" if mobility > 1 else "mechanics.too_stiff",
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


def _next_dyad(mechanism: Mechanism, placed: Sequence[str]) -> Dyad:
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
    raise mechanism.source.error(("links", rest[0]), "mechanics.not_dyads", links=rest)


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
