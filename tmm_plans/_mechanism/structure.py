"""A mechanism's pairs and Assur groups."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import ClassVar

from .._record import record
from .model import FRAME, Contact, Mechanism, Mesh


@record
class Hinge:
    """A revolute pair. The pin belongs to `holder`, the first-placed of the links that meet at the point."""

    point: str
    link: str
    holder: str

    def other(self, link: str) -> str:
        return self.holder if link == self.link else self.link


@record
class Slide:
    """A prismatic pair."""

    slider: str
    guide: str

    def other(self, link: str) -> str:
        return self.guide if link == self.slider else self.slider


Pair = Hinge | Slide
Attachment = tuple[str, Pair]  # a link of a group, and its pair with a link placed before


class _Group:
    """`rank` is its class. Its order is the number of its attachments."""

    rank: ClassVar[int]
    links: tuple[str, ...]

    @property
    def numbers(self) -> tuple[str, ...]:
        return by_number(self.links)

    @property
    def name(self) -> str:
        return "–".join(self.numbers)


@record
class Dyad(_Group):
    """Two links, each with an outer pair to a link placed before, and the inner pair between them.

    The links stand in the order of the letters of `kind`. In an RPR dyad the first is the block.
    """

    rank = 2
    links: tuple[str, str]
    outer: tuple[Pair, Pair]
    inner: Pair
    replacing: str | None = None  # that one of its links which stands for the higher pair `contact`
    contact: Contact | None = None

    @property
    def follower(self) -> Attachment:
        """Of a dyad with a replacing link: the real one."""
        return next(each for each in self.attachments if each[0] != self.replacing)

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        return tuple(zip(self.links, self.outer, strict=True))

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.outer[0], self.inner, self.outer[1]

    @property
    def kind(self) -> str:
        return _letters(self.pairs)


@record
class Lead:
    """A link with two pairs: in a triad, the `outer` to a link placed before and the `inner` to the base."""

    link: str
    outer: Pair
    inner: Pair


@record
class Triad(_Group):
    """A base link held by three leads. The lines of the first two cross in its special point."""

    rank = 3
    links: tuple[str, ...]  # the leads, then the base
    leads: tuple[Lead, ...]

    @property
    def base(self) -> str:
        return self.links[-1]

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        return tuple((lead.link, lead.outer) for lead in self.leads)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple(pair for lead in self._by_number for pair in (lead.outer, lead.inner))

    @property
    def kind(self) -> str:
        return "-".join(_letters((lead.outer, lead.inner)) for lead in self._by_number)

    @property
    def _by_number(self) -> list[Lead]:
        return sorted(self.leads, key=lambda lead: int(lead.link))


@record
class Contour(_Group):
    """Four links in a ring. The first and last are attached; each tie has its `outer` pair with the first."""

    rank = 4
    links: tuple[str, ...]
    outer: tuple[Pair, Pair]
    ties: tuple[Lead, Lead]

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        return (self.links[0], self.outer[0]), (self.links[-1], self.outer[1])

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.outer[0], *(pair for tie in self.ties for pair in (tie.outer, tie.inner)), self.outer[1]

    @property
    def kind(self) -> str:
        return "-".join(map(_letters, (self.pairs[:1], self.pairs[1:-1], self.pairs[-1:])))


@record
class Cylinder(_Group):
    """A swinging cylinder with its piston, which is the driver, and the link that they move.

    The first two are as one link of a changing length, and make a dyad with the third.
    """

    rank = 2
    links: tuple[str, str, str]
    outer: tuple[Pair, Pair]
    inner: Hinge
    driver_pair: Slide

    @property
    def pivot(self) -> Hinge:
        assert isinstance(self.outer[0], Hinge)
        return self.outer[0]

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        return (self.links[0], self.outer[0]), (self.links[2], self.outer[1])

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.outer[0], self.driver_pair, self.inner, self.outer[1]

    @property
    def kind(self) -> str:
        return _letters(self.pairs)


@record
class Wheel(_Group):
    """One link, hinged at the centre of its wheel, and in mesh with a link placed before."""

    rank = 2
    links: tuple[str]
    outer: Hinge
    mesh: Mesh

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        return ((self.links[0], self.outer),)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return (self.outer,)

    @property
    def kind(self) -> str:
        return "RG"


@record
class Passive(_Group):
    """A redundant link: both its pairs are with links placed before, whose motion happens to suit it."""

    rank = 1
    links: tuple[str]
    pairs: tuple[Hinge, Pair]

    @property
    def attachments(self) -> tuple[Attachment, ...]:
        return tuple((self.links[0], pair) for pair in self.pairs)

    @property
    def kind(self) -> str:
        return _letters(self.pairs)


Group = Dyad | Triad | Contour | Cylinder | Wheel | Passive


@record
class Structure:
    driver: str
    driver_pair: Pair
    groups: tuple[Group, ...]
    holder: Mapping[str, str]  # of each point, the first-placed link that has it
    second_pair: Hinge | None = None  # of a second driver

    @property
    def cylinder(self) -> Cylinder | None:
        return next((group for group in self.groups if isinstance(group, Cylinder)), None)

    @property
    def primaries(self) -> list[Attachment]:
        """The drivers that stand on the frame, and so are mechanisms of class I."""
        second = [(self.second_pair.link, self.second_pair)] if self.second_pair else []
        return [] if self.cylinder else [(self.driver, self.driver_pair), *second]

    @property
    def mobility(self) -> int:
        return 2 if self.second_pair else 1

    @property
    def pairs(self) -> list[Pair | Contact]:
        """Those of the real links."""
        return [*(pair for _, pair in self.primaries), *(pair for group in self.groups for pair in real_pairs(group))]

    @property
    def rank(self) -> int:
        return max((group.rank for group in self.groups), default=1)


def real_pairs(group: Group) -> tuple[Pair | Contact, ...]:
    if isinstance(group, Dyad) and group.contact:
        return group.contact, group.follower[1]
    return (group.mesh, group.outer) if isinstance(group, Wheel) else group.pairs


def has_lower_pairs(group: Group) -> bool:
    """Whether its hinges and slides are all its pairs, and none of them only stands for a contact."""
    plain_kind = isinstance(group, Dyad | Triad | Contour | Cylinder) and not getattr(group, "contact", None)
    return plain_kind and all(isinstance(pair, Hinge | Slide) for pair in group.pairs)


def roman(rank: int) -> str:
    return ("I", "II", "III", "IV")[rank - 1]


def _letters(pairs: Iterable[Pair]) -> str:
    return "".join("R" if isinstance(pair, Hinge) else "P" for pair in pairs)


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
    piston = mechanism.slides_in and slider.name == mechanism.driver.link
    rocks = guide.name not in (FRAME, mechanism.driver.link) and not guide.slides and not piston
    return (
        guide.name if rocks and len(set(guide.points.values())) == 1 < len(set(slider.points.values())) else slider.name
    )
