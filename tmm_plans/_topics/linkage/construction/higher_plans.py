"""The plans of groups past the dyads. No point of theirs has two known neighbours, so a first one takes more work."""

from __future__ import annotations

from dataclasses import replace

from tmm_plans._mechanism.structure import Contour, Cylinder, Hinge, Lead, Slide, Triad, pin

from .draughtsman import Draughtsman
from .plan_steps import (
    Beyond,
    FalsePositions,
    Intersect,
    LayOff,
    Ray,
    Relation,
    Similar,
    Sliding,
    Spot,
    Term,
    Trial,
    Turning,
)


def triad_plan(pen: Draughtsman, triad: Triad, special: str) -> None:
    """By Assur's special point S of the base, where the lines of the leads AB and EC cross.

    v_S = v_A + v_BA + v_SB (both ⊥ AB);  v_S = v_E + v_CE + v_SC (both ⊥ EC). Then the base and the third lead FD are
    a dyad:  v_D = v_S + v_DS;  v_D = v_F + v_DF.
    """
    base, s = triad.base, Spot(special)
    own, rays = list[Ray](), list[Ray]()
    for lead in triad.leads[:2]:
        relation = _relation(pen, lead, base)
        own.append(pen.ray(relation))
        past = pen.ray(Turning(s, relation.spot, base), own[-1].start)
        rays.append(Ray(past.start, Term(Beyond(s, relation.about, base, relation), past.term.part)))
    pen.add(Intersect(s, (rays[0], rays[1])))
    third = _relation(pen, triad.leads[2], base)
    pen.intersect(Turning(third.spot, s, base), third)
    for ray in own:
        pen.join(ray, base)
    for lead in (lead for lead in triad.leads if isinstance(lead.inner, Slide)):
        pen.turn_with(lead.link, base, Spot(pin(lead.outer)))
    hinges = [Spot(lead.inner.point) for lead in triad.leads if isinstance(lead.inner, Hinge)]
    if len(hinges) > 1:  # the link's other points, and its couples, are better referred to points of its own
        pen.bases[base] = Turning(hinges[1], hinges[0], base)


def _relation(pen: Draughtsman, lead: Lead, base: str) -> Relation:
    """Of the base's point on a lead to a point that is known."""
    if isinstance(lead.inner, Slide):
        outer = pin(lead.outer)
        return Sliding(Spot(outer, base), Spot(outer), base, lead.inner)
    spot = Spot(lead.inner.point)
    if isinstance(lead.outer, Hinge):
        return Turning(spot, Spot(lead.outer.point), lead.link)
    pen.turn_with(lead.link, lead.outer.other(lead.link), spot)
    return pen.sliding(spot, lead.link, lead.outer)


def contour_plan(pen: Draughtsman, contour: Contour) -> None:
    """By false positions. Link ABC hangs on A and link DEF on D; BE and CF tie them together.

    From a guess at b come c by similarity, e from B and D, and f from C and E. Only F's turning about D is left open.
    """
    first, one, other, last = contour.links
    a, d = (Spot(pin(pair)) for pair in contour.outer)
    b, e, c, f = (Spot(pin(pair)) for tie in contour.ties for pair in (tie.outer, tie.inner))

    def trial(number: int) -> Trial:
        b1, c1, e1, f1 = (replace(spot, trial=number) for spot in (b, c, e, f))
        before, line = pen.way(Turning(b1, a, first))
        steps: list[LayOff | Intersect | Similar] = [Similar(c1, Turning(b1, a, first))]
        for spot, ends in ((e1, ((b1, one), (d, last))), (f1, ((c1, other), (e1, last)))):
            (known, ray), (more, second) = (pen.way(Turning(spot, about, link)) for about, link in ends)
            steps += [*known, *more, Intersect(spot, (ray, second))]
        return Trial(b1, tuple(before), line, tuple(steps))

    ray = pen.ray(Turning(f, d, last))
    pen.add(FalsePositions(f, ray, (trial(1), trial(2))))
    pen.measure(ray)
    pen.find(e, last)
    pen.intersect(Turning(b, a, first), Turning(b, e, one))
    pen.join(pen.ray(Turning(c, f, other)), first)


def cylinder_plan(pen: Draughtsman, group: Cylinder) -> None:
    """v_B = v_D + v_B2B3 (given, ∥ DB) + v_BD (⊥ DB);  v_B = v_A + v_BA (⊥ AB). B₃ is the cylinder's point."""
    (barrel, piston, link), b, d = group.links, Spot(group.inner.point), Spot(pin(group.outer[0]))
    under = Spot(b.point, barrel)
    given = pen.ray(Sliding(b, under, piston, group.driver_pair), d)
    pen.add(LayOff(given.term, given.start, given.term))
    rays = (
        pen.ray(Turning(b, d, barrel), given.term),
        pen.ray(_relation(pen, Lead(link, group.outer[1], group.inner), piston)),
    )
    pen.add(Intersect(b, rays))
    for ray in rays:
        pen.measure(ray)
    del pen.bases[barrel]  # b is not the image of a point of the cylinder
    pen.find(under, barrel)
    pen.bases[barrel] = Turning(under, d, barrel)
    pen.turn_with(piston, barrel, b)
