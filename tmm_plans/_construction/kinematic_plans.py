"""From a mechanism's structure, the steps of its velocity plan and of its acceleration plan.

Both plans follow the same relations. For accelerations, the known part of each (normal or Coriolis) is laid off first.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from .._mechanism.model import FRAME, Mechanism
from .._mechanism.structure import Dyad, Hinge, Pair, Structure, pin, slide
from .plan_steps import (
    POLE,
    Coincide,
    Intersect,
    LayOff,
    Measure,
    Node,
    PlanStep,
    Ray,
    Relation,
    Similar,
    Sliding,
    Spot,
    Term,
    Turning,
    TurnWith,
)


@dataclass(frozen=True)
class PlanConstruction:
    stages: Mapping[tuple[str, ...], tuple[PlanStep, ...]]  # by the links: the driver, then each group
    bases: Mapping[str, Turning]  # two points whose images show how a link turns: its own, or its leader's
    leaders: Mapping[str, str]  # the link that each one turns with; the frame, for one that does not turn

    @property
    def steps(self) -> list[PlanStep]:
        return [step for stage in self.stages.values() for step in stage]


def construct_plan(mechanism: Mechanism, structure: Structure, accelerations: bool) -> PlanConstruction:
    pen = _Draughtsman(mechanism, accelerations)
    _driver(pen, structure)
    stages: dict[tuple[str, ...], tuple[PlanStep, ...]] = {(structure.driver,): pen.finish([structure.driver])}
    for dyad in structure.dyads:
        _DYADS[dyad.kind](pen, dyad)
        stages[dyad.numbers] = pen.finish(list(dyad.links))
    bases = {link: pen.bases[leader] for link, leader in pen.leaders.items() if leader in pen.bases}
    return PlanConstruction(stages, bases, pen.leaders)


def crank_pin(mechanism: Mechanism, pivot: str) -> str | None:
    """The point of the crank that the plans begin with: a hinge if it has one, else its farthest point."""
    crank = mechanism.links[mechanism.driver.link]
    radii = {name: abs(local - crank.points[pivot]) for name, local in crank.points.items()}
    off_axis = [name for name, radius in radii.items() if radius > 1e-12]
    others = [link for link in mechanism.links.values() if link is not crank]
    hinges = (name for name in off_axis if any(name in link.points for link in others))
    return next(hinges, max(off_axis, key=radii.__getitem__, default=None))


def _driver(pen: _Draughtsman, structure: Structure) -> None:
    """A crank:  v_B = ω·l_AB ⊥ AB;  aⁿ_B = ω²·l_AB ∥ BA,  aᵗ_B = ε·l_AB ⊥ AB.  A slider: given, along its guide."""
    link, pair = structure.driver, structure.driver_pair
    if isinstance(pair, Hinge):
        pen.turn_with(link, None, Spot(pair.point))
        if point := crank_pin(pen.mechanism, pair.point):
            pen.find(Spot(point), link)
            pen.bases[link] = Turning(Spot(point), Spot(pair.point), link)
    else:
        spot = Spot(next(iter(pen.mechanism.links[link].points)))
        pen.turn_with(link, FRAME, spot)
        ray = pen.ray(pen.sliding(spot, link, pair))
        pen.add(LayOff(spot, ray.start, ray.term))


def _rrr(pen: _Draughtsman, dyad: Dyad) -> None:
    """v_B = v_A + v_BA (⊥ AB);  v_B = v_C + v_BC (⊥ CB)."""
    a, b, c = (Spot(pin(pair)) for pair in (dyad.outer[0], dyad.inner, dyad.outer[1]))
    pen.intersect(Turning(b, a, dyad.links[0]), Turning(b, c, dyad.links[1]))


def _rrp(pen: _Draughtsman, dyad: Dyad) -> None:
    """v_B = v_A + v_BA (⊥ AB);  v_B = v_B0 + v_BB0 (∥ the guide), B₀ being the guide's point under B."""
    (rod, slider), a, b = dyad.links, Spot(pin(dyad.outer[0])), Spot(pin(dyad.inner))
    pen.turn_with(slider, dyad.outer[1].other(slider), b)
    pen.intersect(Turning(b, a, rod), pen.sliding(b, slider, dyad.outer[1]))


def _rpr(pen: _Draughtsman, dyad: Dyad) -> None:
    """v_A3 = v_A + v_A3A2 (∥ the slot);  v_A3 = v_C + v_A3C (⊥ CA), A₃ being the slotted link's point under A."""
    (block, slotted), a, c = dyad.links, Spot(pin(dyad.outer[0])), Spot(pin(dyad.outer[1]))
    a3 = Spot(a.point, slotted)
    pen.intersect(Sliding(a3, a, slotted, slide(dyad.inner)), Turning(a3, c, slotted))
    pen.turn_with(block, slotted, a)


def _prp(pen: _Draughtsman, dyad: Dyad) -> None:
    """v_B = v_B1 + v_BB1 (∥ one guide);  v_B = v_B4 + v_BB4 (∥ the other)."""
    b = Spot(pin(dyad.inner))
    for link, pair in zip(dyad.links, dyad.outer, strict=True):
        pen.turn_with(link, pair.other(link), b)
    pen.intersect(pen.sliding(b, dyad.links[0], dyad.outer[0]), pen.sliding(b, dyad.links[1], dyad.outer[1]))


def _rpp(pen: _Draughtsman, dyad: Dyad) -> None:
    """v_A3 = v_A + v_A3A2 (∥ the slot);  v_A3 = v_A0 + v_A3A0 (∥ the guide), A₃ being the yoke's point under A."""
    (block, yoke), a = dyad.links, Spot(pin(dyad.outer[0]))
    a3 = Spot(a.point, yoke)
    pen.turn_with(yoke, dyad.outer[1].other(yoke), a3)
    pen.turn_with(block, yoke, a)
    pen.intersect(Sliding(a3, a, yoke, slide(dyad.inner)), pen.sliding(a3, yoke, dyad.outer[1]))


_DYADS: dict[str, Callable[[_Draughtsman, Dyad], None]] = {
    "RRR": _rrr,
    "RRP": _rrp,
    "RPR": _rpr,
    "PRP": _prp,
    "RPP": _rpp,
}


class _Draughtsman:
    """Writes down steps, and remembers which images exist and what is known of each link."""

    def __init__(self, mechanism: Mechanism, accelerations: bool) -> None:
        self.mechanism = mechanism
        self.bases: dict[str, Turning] = {}
        self.leaders = {FRAME: FRAME}
        self._accelerations = accelerations
        self._anchors: dict[str, Spot] = {}  # of each link, the first spot to get an image
        self._found: set[Node] = set()
        self._steps: list[PlanStep] = []
        for point in mechanism.links[FRAME].points:
            self.add(Coincide(Spot(point), POLE))

    def add(self, step: Coincide | LayOff | Intersect | Similar) -> None:
        self._steps.append(step)
        self._found.add(step.finds)

    def finish(self, links: list[str]) -> tuple[PlanStep, ...]:
        """Finds the other points of the links, and hands over the steps since the last call."""
        for link in links:
            for point in self.mechanism.links[link].points:
                self.find(Spot(point), link)
        steps, self._steps = self._steps, []
        return tuple(steps)

    def turn_with(self, link: str, leader: str | None, anchor: Spot) -> None:
        self._steps.append(TurnWith(link, leader))
        self.leaders[link] = self.leaders[leader] if leader else link
        self._anchors[link] = anchor

    def sliding(self, spot: Spot, link: str, pair: Pair) -> Sliding:
        """The relation of a spot to the point under it of a link that is already solved."""
        under = Spot(spot.point, pair.other(link))
        self.find(under, pair.other(link))
        return Sliding(spot, under, link, slide(pair))

    def ray(self, relation: Relation) -> Ray:
        """Lays off what is known of a relation, and returns the line of what is not."""
        if not self._accelerations:
            return Ray(relation.about, Term(relation, "whole"))
        turning = isinstance(relation, Turning)
        if not turning and self.leaders.get(relation.link) == FRAME:  # no Coriolis part without rotation
            return Ray(relation.about, Term(relation, "sliding"))
        known = Term(relation, "normal" if turning else "coriolis")
        self.add(LayOff(known, relation.about, known))
        return Ray(known, Term(relation, "tangential" if turning else "sliding"))

    def intersect(self, one: Relation, other: Relation) -> None:
        rays = self.ray(one), self.ray(other)
        self.add(Intersect(one.spot, rays))
        for ray in rays:
            if isinstance(relation := ray.term.relation, Turning):
                self._steps.append(Measure(relation.link, ray))
                self.bases[relation.link], self.leaders[relation.link] = relation, relation.link
                self._anchors[relation.link] = relation.about

    def find(self, spot: Spot, link: str) -> None:
        """The image of a further spot of a solved link."""
        if spot in self._found:
            return
        if link == FRAME:
            self.add(Coincide(spot, POLE))
        elif same := self._anchors[link] if self.leaders[link] == FRAME else self._twin(spot, link):
            self.add(Coincide(spot, same))
        elif link in self.bases:
            self.add(Similar(spot, self.bases[link]))
        else:
            self._turn(Turning(spot, self._anchors[link], link))

    def _twin(self, spot: Spot, link: str) -> Spot | None:
        """A point of the link, in the same place under another name, that has an image already."""
        points = self.mechanism.links[link].points
        same = (Spot(name) for name, local in points.items() if not spot.under and local == points[spot.point])
        return next((twin for twin in same if twin in self._found), None)

    def _turn(self, relation: Turning) -> None:
        driver = self.mechanism.driver
        if self._accelerations and self.leaders[relation.link] == driver.link and not driver.acceleration:
            self.add(LayOff(relation.spot, relation.about, Term(relation, "normal")))
        else:
            ray = self.ray(relation)
            self.add(LayOff(relation.spot, ray.start, ray.term))
