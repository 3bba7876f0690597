"""From a mechanism's structure, the steps of its velocity plan and of its acceleration plan.

Both plans follow the same relations. For accelerations, the known part of each (normal or Coriolis) is laid off first.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

from tmm_plans._mechanism.model import FRAME, Mechanism
from tmm_plans._mechanism.special_points import special_points
from tmm_plans._mechanism.structure import Cylinder, Dyad, Hinge, Pair, Passive, Structure, Triad, Wheel, pin, slide
from tmm_plans._record import record

from .contact_plans import follower_velocities, passive_plan, wheel_plan
from .draughtsman import Draughtsman
from .higher_plans import contour_plan, cylinder_plan, triad_plan
from .plan_steps import (
    LayOff,
    Node,
    PlanStep,
    Ray,
    Sliding,
    Spot,
    Term,
    Turning,
    node_found,
    ways_of,
)


@record
class PlanConstruction:
    stages: Mapping[tuple[str, ...], tuple[PlanStep, ...]]  # by the links: the driver, then each group
    bases: Mapping[str, Turning]  # two points whose images show how a link turns: its own, or its leader's
    leaders: Mapping[str, str]  # the link that each one turns with; the frame, for one that does not turn
    joined: tuple[Ray, ...]  # vectors that no step draws, since their ends are found otherwise

    @property
    def steps(self) -> list[PlanStep]:
        return [step for stage in self.stages.values() for step in stage]

    @property
    def _reached(self) -> dict[Node, PlanStep]:
        """The steps that reach their points by vectors, each under its point."""
        return {node_found(step): step for step in self.steps if ways_of(step)}

    def equations(self, spot: Spot) -> list[tuple[Spot, list[Term]]]:
        """Those that the spot is found from: each a known point, and the vectors that lead from it."""
        found = self._reached
        equations = []
        for way in ways_of(found[spot]) if spot in found else ():
            terms = [way.term]
            while isinstance(way.start, Term):
                (way,) = ways_of(found[way.start])
                terms.insert(0, way.term)
            assert way.start
            equations.append((way.start, terms))
        return equations

    def served_by(self, term: Term) -> Spot:
        """The spot in whose equation a vector stands."""
        spots = (node for node in self._reached if isinstance(node, Spot))
        return next(
            (spot for spot in spots if any(term in terms for _, terms in self.equations(spot))), term.relation.spot
        )


def construct_plan(mechanism: Mechanism, structure: Structure, accelerations: bool) -> PlanConstruction:
    pen = Draughtsman(mechanism, accelerations)
    stages: dict[tuple[str, ...], tuple[PlanStep, ...]] = {}
    for link, pair in structure.primaries:
        _driver(pen, link, pair)
        stages[link,] = pen.finish([link])
    for group in structure.groups:
        if isinstance(group, Dyad) and group.contact and not accelerations:
            follower_velocities(pen, group)
        elif isinstance(group, Wheel):
            wheel_plan(pen, group)
        elif isinstance(group, Passive):
            passive_plan(pen, group)
        elif isinstance(group, Dyad):
            _DYADS[group.kind](pen, group)
        elif isinstance(group, Triad):
            triad_plan(pen, group, special_points(structure)[group])
        elif isinstance(group, Cylinder):
            cylinder_plan(pen, group)
        else:
            contour_plan(pen, group)
        stages[group.numbers] = pen.finish(list(group.links))
    bases = {link: pen.bases[leader] for link, leader in pen.leaders.items() if leader in pen.bases}
    return PlanConstruction(stages, bases, pen.leaders, tuple(pen.joined))


def crank_pin(mechanism: Mechanism, pivot: str, link: str = "") -> str | None:
    """The point of the crank that the plans begin with: a hinge if it has one, else its farthest point."""
    crank = mechanism.links[link or mechanism.driver.link]
    radii = {name: abs(local - crank.points[pivot]) for name, local in crank.points.items()}
    off_axis = [name for name, radius in radii.items() if radius > 1e-12]
    others = [other for other in mechanism.links.values() if other is not crank]
    hinges = (name for name in off_axis if any(name in other.points for other in others))
    return next(hinges, max(off_axis, key=radii.__getitem__, default=None))


def _driver(pen: Draughtsman, link: str, pair: Pair) -> None:
    """A crank:  v_B = ω·l_AB ⊥ AB;  aⁿ_B = ω²·l_AB ∥ BA,  aᵗ_B = ε·l_AB ⊥ AB.  A slider: given, along its guide."""
    if isinstance(pair, Hinge):
        pen.turn_with(link, None, Spot(pair.point))
        if point := crank_pin(pen.mechanism, pair.point, link):
            pen.find(Spot(point), link)
            pen.bases[link] = Turning(Spot(point), Spot(pair.point), link)
    else:
        spot = Spot(next(iter(pen.mechanism.links[link].points)))
        pen.turn_with(link, FRAME, spot)
        ray = pen.ray(pen.sliding(spot, link, pair))
        pen.add(LayOff(spot, ray.start, ray.term))


def _rrr(pen: Draughtsman, dyad: Dyad) -> None:
    """v_B = v_A + v_BA (⊥ AB);  v_B = v_C + v_BC (⊥ CB)."""
    a, b, c = (Spot(pin(pair)) for pair in (dyad.outer[0], dyad.inner, dyad.outer[1]))
    pen.intersect(Turning(b, a, dyad.links[0]), Turning(b, c, dyad.links[1]))


def _rrp(pen: Draughtsman, dyad: Dyad) -> None:
    """v_B = v_A + v_BA (⊥ AB);  v_B = v_B0 + v_BB0 (∥ the guide), B₀ being the guide's point under B."""
    (rod, slider), a, b = dyad.links, Spot(pin(dyad.outer[0])), Spot(pin(dyad.inner))
    pen.turn_with(slider, dyad.outer[1].other(slider), b)
    pen.intersect(Turning(b, a, rod), pen.sliding(b, slider, dyad.outer[1]))


def _rpr(pen: Draughtsman, dyad: Dyad) -> None:
    """v_A3 = v_A + v_A3A2 (∥ the slot);  v_A3 = v_C + v_A3C (⊥ CA), A₃ being the slotted link's point under A."""
    (block, slotted), a, c = dyad.links, Spot(pin(dyad.outer[0])), Spot(pin(dyad.outer[1]))
    a3 = Spot(a.point, slotted)
    pen.intersect(Sliding(a3, a, slotted, slide(dyad.inner)), Turning(a3, c, slotted))
    pen.turn_with(block, slotted, a)


def _prp(pen: Draughtsman, dyad: Dyad) -> None:
    """v_B = v_B1 + v_BB1 (∥ one guide);  v_B = v_B4 + v_BB4 (∥ the other)."""
    b = Spot(pin(dyad.inner))
    for link, pair in zip(dyad.links, dyad.outer, strict=True):
        pen.turn_with(link, pair.other(link), b)
    pen.intersect(pen.sliding(b, dyad.links[0], dyad.outer[0]), pen.sliding(b, dyad.links[1], dyad.outer[1]))


def _rpp(pen: Draughtsman, dyad: Dyad) -> None:
    """v_A3 = v_A + v_A3A2 (∥ the slot);  v_A3 = v_A0 + v_A3A0 (∥ the guide), A₃ being the yoke's point under A."""
    (block, yoke), a = dyad.links, Spot(pin(dyad.outer[0]))
    a3 = Spot(a.point, yoke)
    pen.turn_with(yoke, dyad.outer[1].other(yoke), a3)
    pen.turn_with(block, yoke, a)
    pen.intersect(Sliding(a3, a, yoke, slide(dyad.inner)), pen.sliding(a3, yoke, dyad.outer[1]))


_DYADS: dict[str, Callable[[Draughtsman, Dyad], None]] = {
    "RRR": _rrr,
    "RRP": _rrp,
    "RPR": _rpr,
    "PRP": _prp,
    "RPP": _rpp,
}
