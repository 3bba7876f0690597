"""Counterweights by the method of substitute masses, group by group from the last to the crank.

A link with no counterweight is *spread*: replaced by masses at its two hinges, with the same sum and the same centre.
A link with one is *gathered*: the counterweight brings the centre of all that it carries into one hinge. What reaches a
fixed hinge stands still. A centre off the line of its hinges gives complex masses: such a mass at the radius r has the
static moment of its size, turned by its angle.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Literal

from tmm_plans._mechanism.model import FRAME, Mechanism
from tmm_plans._mechanism.structure import Dyad, Hinge, Slide, Structure, pin
from tmm_plans._record import record
from tmm_plans._topics.friction.table import has_lower_pairs

from .rotor import closing
from .table import GivenWeights


@record
class Lump:
    """A mass at a point. It is `link`'s own, or what has come of that link."""

    kind: Literal["own", "spread", "gathered", "share"]
    link: str
    point: str
    mass: complex

    @property
    def turned(self) -> bool:
        return abs(self.mass.imag) > 1e-9 * abs(self.mass)

    @property
    def size(self) -> float:
        """With its sign, unless it has an angle instead."""
        return abs(self.mass) if self.turned else self.mass.real + 0.0


@record
class Spread:
    link: str
    lumps: tuple[Lump, ...]
    gives: tuple[Lump, Lump]


@record
class Share:
    """The part of a slider's masses that is taken to turn with the crank pin."""

    link: str
    lumps: tuple[Lump, ...]
    share: float
    gives: Lump


@record
class Gather:
    link: str
    lumps: tuple[Lump, ...]
    radius: float
    unbalance: complex  # of the counterweight about the hinge, in the link's own axes
    gives: Lump

    @property
    def mass(self) -> float:
        return abs(self.unbalance) / self.radius

    @property
    def offset(self) -> complex:
        """From the hinge."""
        return self.unbalance / self.mass if self.mass else complex(-self.radius)


Step = Spread | Share | Gather


class Substitution:
    def __init__(self, mechanism: Mechanism, structure: Structure, given: GivenWeights) -> None:
        self.mechanism, self.given, self.steps = mechanism, given, list[Step]()
        self.left: list[Lump] = []  # masses that move on, unbalanced
        self._on: dict[str, list[Lump]] = defaultdict(list)
        for name, link in mechanism.links.items():
            if link.mass and link.centre:
                self._on[name].append(Lump("own", name, link.centre, link.mass))
        for group in reversed(structure.groups):
            dyad = group if isinstance(group, Dyad) and has_lower_pairs(group) else None
            if dyad and dyad.kind == "RRR":
                self._hinged(dyad)
            elif dyad and dyad.kind == "RRP" and self._on_frame(dyad):
                self._sliding(dyad)
            else:
                raise mechanism.source.error(("balancing",), "balancing.uncovered", group=group.name, kind=group.kind)
        self._gather(structure.driver, pin(structure.driver_pair))
        if given.share is not None and not any(isinstance(step, Share) for step in self.steps):
            raise mechanism.source.error(("balancing", "share"), "balancing.no_share")

    @property
    def weights(self) -> list[Gather]:
        return sorted((step for step in self.steps if isinstance(step, Gather)), key=lambda step: int(step.link))

    @property
    def full(self) -> bool:
        return not closing([abs(lump.mass) for lump in self.left])

    def arm(self, link: str, start: str, end: str) -> complex:
        points = self.mechanism.links[link].points
        return points[end] - points[start]

    def _moment(self, link: str, about: str, lumps: tuple[Lump, ...]) -> complex:
        return -closing([lump.mass * self.arm(link, about, lump.point) for lump in lumps])

    @staticmethod
    def _on_frame(dyad: Dyad) -> bool:
        return isinstance(dyad.outer[1], Slide) and dyad.outer[1].guide == FRAME

    def _hinged(self, dyad: Dyad) -> None:
        """The link that keeps the inner hinge's mass is the one with a counterweight; of two, the coupler."""
        inner = pin(dyad.inner)
        ends = [(link, pair) for link, pair in dyad.attachments if isinstance(pair, Hinge)]
        ends.sort(key=lambda end: (end[0] in self.given.radii, end[1].other(end[0]) != FRAME))
        (first, outer), (last, base) = ends
        if first in self.given.radii:
            self._on[last].append(self._gather(first, inner))
        else:
            (self._on[last] if last in self.given.radii else self.left).extend(self._spread(first, outer, inner))
        self.left += self._settle(last, base, inner)

    def _sliding(self, dyad: Dyad) -> None:
        """Every point of the slider moves as its hinge does."""
        (rod, slider), base, inner = dyad.links, dyad.outer[0], pin(dyad.inner)
        assert isinstance(base, Hinge)
        if slider in self.given.radii:
            path = ("balancing", "counterweights", slider)
            raise self.mechanism.source.error(path, "balancing.on_slider", link=slider, rod=rod)
        carried = [Lump(lump.kind, lump.link, inner, lump.mass) for lump in self._on[slider]]
        if rod in self.given.radii:
            self._on[rod] += carried
            self._settle(rod, base, inner)
            return
        carried += self._settle(rod, base, inner)
        self.left += carried
        crank, share = self.mechanism.driver.link, self.given.share
        if share is not None and base.other(rod) == crank and carried:
            taken = Lump("share", slider, base.point, share * sum(lump.mass for lump in carried))
            self.steps.append(Share(slider, tuple(carried), share, taken))
            self._on[crank].append(taken)

    def _settle(self, link: str, base: Hinge, inner: str) -> list[Lump]:
        """Gives what is left at the inner hinge."""
        if link not in self.given.radii:
            return self._spread(link, base, inner)
        self._on[base.other(link)].append(self._gather(link, base.point))
        return []

    def _spread(self, link: str, outer: Hinge, inner: str) -> list[Lump]:
        if not (lumps := tuple(self._on[link])):
            return []
        near, far = (
            Lump("spread", link, to, self._moment(link, at, lumps) / self.arm(link, at, to))
            for at, to in ((inner, outer.point), (outer.point, inner))
        )
        self.steps.append(Spread(link, lumps, (near, far)))
        self._on[outer.other(link)].append(near)
        return [far]

    def _gather(self, link: str, hinge: str) -> Lump:
        lumps, radius = tuple(self._on[link]), self.given.radii[link]
        unbalance = -self._moment(link, hinge, lumps)
        whole = Lump("gathered", link, hinge, sum(lump.mass for lump in lumps) + abs(unbalance) / radius)
        self.steps.append(Gather(link, lumps, radius, unbalance, whole))
        return whole
