"""Writes down the steps of a plan, for whichever group is being solved."""

from __future__ import annotations

from tmm_plans._mechanism.model import FRAME, Mechanism
from tmm_plans._mechanism.structure import Pair, slide

from .plan_steps import (
    POLE,
    Coincide,
    FalsePositions,
    Intersect,
    Join,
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


class Draughtsman:
    """Writes down steps, and remembers which images exist and what is known of each link."""

    def __init__(self, mechanism: Mechanism, accelerations: bool) -> None:
        self.mechanism = mechanism
        self.bases: dict[str, Turning] = {}
        self.leaders = {FRAME: FRAME}
        self.joined: list[Ray] = []
        self.accelerations = accelerations
        self._anchors: dict[str, Spot] = {}  # of each link, the first spot to get an image
        self._found: set[Node] = set()
        self._steps: list[PlanStep] = []
        for point in mechanism.links[FRAME].points:
            self.add(Coincide(Spot(point), POLE))

    def add(self, step: Coincide | LayOff | Intersect | Similar | FalsePositions) -> None:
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

    def ray(self, relation: Relation, start: Node = POLE) -> Ray:
        """Lays off what is known of a relation, and returns the line of what is not."""
        known, ray = self.way(relation, start)
        for step in known:
            self.add(step)
        return ray

    def way(self, relation: Relation, start: Node = POLE) -> tuple[list[LayOff], Ray]:
        """From the point that the relation is about, unless another `start` is given."""
        start = start or relation.about
        if not self.accelerations:
            return [], Ray(start, Term(relation, "whole"))
        turning = isinstance(relation, Turning)
        if not turning and self.leaders.get(relation.link) == FRAME:  # no Coriolis part without rotation
            return [], Ray(start, Term(relation, "sliding"))
        known = Term(relation, "normal" if turning else "coriolis")
        return [LayOff(known, start, known)], Ray(known, Term(relation, "tangential" if turning else "sliding"))

    def intersect(self, one: Relation, other: Relation) -> None:
        rays = self.ray(one), self.ray(other)
        self.add(Intersect(one.spot, rays))
        for ray in rays:
            self.measure(ray)

    def measure(self, ray: Ray, step: type[Measure] = Measure) -> None:
        if isinstance(relation := ray.term.relation, Turning):
            self._steps.append(step(relation.link, ray))
            self.bases[relation.link], self.leaders[relation.link] = relation, relation.link
            self._anchors[relation.link] = relation.about

    def connect(self, relation: Turning) -> None:
        """The turning of a link, two of whose spots have images already."""
        self.measure(self.ray(relation), Join)

    def join(self, ray: Ray, link: str) -> None:
        """The spot is found as a point of that other `link`, which gives the length of its vector along the ray."""
        self.find(ray.term.relation.spot, link)
        self.joined.append(ray)
        self.measure(ray)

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
        same = (Spot(name) for name, local in points.items() if not spot.under and local == points.get(spot.point))
        return next((twin for twin in same if twin in self._found), None)

    def _turn(self, relation: Turning) -> None:
        cranks = (each for each in (self.mechanism.driver, self.mechanism.second) if each and not each.slides)
        if self.accelerations and any(self.leaders[relation.link] == c.link and not c.acceleration for c in cranks):
            self.add(LayOff(relation.spot, relation.about, Term(relation, "normal")))
        else:
            ray = self.ray(relation)
            self.add(LayOff(relation.spot, ray.start, ray.term))
